"""Telling a student that their exercise, its rules or their mark is no longer what they last saw.

A sheet remembers what its student was last shown, and each visit compares that with today. So a
change is told whatever made it, and a mark that is kept back is neither remembered nor told.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext

from exercises.course.counted_marks import points_text
from exercises.course.student_status import StudentStatus
from exercises.models import Sheet
from notation.messages import _

Notice = dict[str, Any]

_MOST_KEPT = 6
_CAUSES = {
    "by-hand": _("Your instructor set your mark by hand."),
    "not-by-hand": _("Your instructor took back the mark that was set by hand."),
    "marked-again": _("Your answers were marked again."),
    "penalty": _("Your late penalty has changed."),
}
# Things that need no more than a sentence, by their names in what was last shown.
_CHANGES = {
    "deadline": _("Your deadline has changed."),
    "allowed": _("The number of attempts that you are allowed has changed."),
    "late_penalty": _("The penalty for late answers has changed."),
    "units": _("The course now uses other units. What you had typed keeps the unit that it had."),
}


def catch_up(status: StudentStatus) -> list[str]:
    """For a page that the student is about to see. A notice stays until it is dismissed."""
    sheet = status.sheet
    if not sheet.pk or not status.has_opened or status.exercise.is_practice:
        return []
    shown = sheet.last_shown | _shown(status)
    if shown != sheet.last_shown:
        new = list(_differences(sheet.last_shown, shown))
        outdated = {notice["kind"] for notice in new} - {"mark"}
        kept = [notice for notice in sheet.notices if notice["kind"] not in outdated]
        sheet.last_shown, sheet.notices = shown, [*kept, *new][-_MOST_KEPT:]
        sheet.save(update_fields=["last_shown", "notices"])
    return [_text(n) for n in sheet.notices if n["kind"] != "mark" or status.shows_marks]


def dismiss(sheet: Sheet) -> None:
    Sheet.objects.filter(pk=sheet.pk).update(notices=[])


def _shown(status: StudentStatus) -> dict[str, Any]:
    exercise = status.exercise
    shown: dict[str, Any] = {"deadline": [_stamp(status.due_at), _stamp(status.closes_at)]}
    shown["allowed"] = exercise.attempts + status.sheet.extra_attempts
    if status.may_submit:
        shown["units"] = exercise.course.units
        if exercise.late_days:
            shown["late_penalty"] = exercise.late_penalty
    if status.sheet.values is not None:
        shown["corrected"] = _stamp(exercise.corrected_at)
    if status.shows_marks:
        shown["mark"] = [status.mark, status.out_of]
        shown["override"] = status.sheet.override
        shown["attempts"] = {
            str(attempt.number): [points, status.penalty(attempt)]
            for attempt in status.submissions
            if (points := status.points(attempt)) is not None
        }
    return shown


def _stamp(time: datetime | None) -> int | None:
    """In milliseconds, which every database gives back as they were."""
    return None if time is None else round(1000 * time.timestamp())


def _differences(before: dict[str, Any], now: dict[str, Any]) -> Iterator[Notice]:
    if before.get("corrected", now.get("corrected")) != now.get("corrected"):
        yield {"kind": "corrected", "time": now["corrected"]}
    yield from ({"kind": kind} for kind in _CHANGES if kind in before and before[kind] != now[kind])
    if "mark" not in now:
        return
    causes, old = list(_causes(before, now)), before.get("mark", [None, None])
    if causes or (old[0] is not None and old[1] != now["mark"][1]):
        yield {"kind": "mark", "causes": causes, "before": old, "after": now["mark"]}


def _causes(before: dict[str, Any], now: dict[str, Any]) -> Iterator[str]:
    """A student's own new attempt is no news."""
    pairs = [(old, now["attempts"].get(n, old)) for n, old in before.get("attempts", {}).items()]
    if any(old[0] != new[0] for old, new in pairs):
        yield "marked-again"
    if any(old[1] != new[1] for old, new in pairs):
        yield "penalty"
    if before.get("override") != now["override"]:
        yield "not-by-hand" if now["override"] is None else "by-hand"


def _text(notice: Notice) -> str:
    if notice["kind"] == "corrected":
        time = datetime.fromtimestamp(notice["time"] / 1000, timezone.get_current_timezone())
        text = gettext("Your instructor changed this exercise on {time}. Read it again.")
        return text.format(time=date_format(time, "DATETIME_FORMAT"))
    if notice["kind"] in _CHANGES:
        return gettext(_CHANGES[notice["kind"]])
    causes = [gettext(_CAUSES[cause]) for cause in notice["causes"]]
    return " ".join([*causes, _effect(notice["before"], notice["after"])]).strip()


def _effect(before: list[Any], after: list[Any]) -> str:
    if None in (before[0], after[0]):
        return ""
    if before == after:
        return gettext("Your mark stayed the same.")
    old, new = (
        gettext("{mark} of {most}").format(mark=points_text(mark), most=points_text(most))
        for mark, most in (before, after)
    )
    return gettext("Your mark went from {old} to {new}.").format(old=old, new=new)
