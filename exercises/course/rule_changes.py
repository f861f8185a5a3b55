"""What a change of an exercise's rules has done to its class, for the instructor who made it."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from django.utils.translation import gettext

from exercises.course.counted_marks import points_text
from exercises.course.student_status import StudentStatus, statuses_of
from exercises.models import Exercise

_MOST_NAMED = 10


class RuleChanges:
    """`before` and `after` are one exercise, under its old rules and its new ones."""

    def __init__(self, before: Exercise, after: Exercise) -> None:
        students = list(after.course.enrolments.filter(is_removed=False)) if after.published else []
        self.students = [
            (student.name, replace(status, exercise=before), status)
            for student, status in zip(
                students, statuses_of([after], students).values(), strict=True
            )
        ]

    def on_marks(self) -> str:
        moved = [
            f"{name} ({points_text(old.mark)} → {points_text(new.mark)})"
            for name, old, new in self.students
            if old.mark is not None and new.mark is not None and old.mark != new.mark
        ]
        text = gettext("The new rules are in force, and have changed these marks: {names}.")
        return text.format(names=_listed(moved)) if moved else ""

    def on_access(self) -> Iterator[str]:
        if names := self._newly(lambda now: now.may_submit and bool(now.sheet.solution_seen)):
            text = gettext("These students have seen the solution, and can now answer: {names}.")
            yield text.format(names=names)
        if names := self._newly(lambda now: now.is_finished):
            yield gettext("These students can no longer answer: {names}.").format(names=names)
        if names := self._newly(lambda now: now.shows_solution):
            text = gettext("These students can now see the worked solution: {names}.")
            yield text.format(names=names)

    def _newly(self, holds: Callable[[StudentStatus], bool]) -> str:
        return _listed([name for name, old, new in self.students if holds(new) and not holds(old)])


def _listed(names: list[str]) -> str:
    shown, others = "; ".join(names[:_MOST_NAMED]), len(names) - _MOST_NAMED
    if others <= 0:
        return shown
    return gettext("{names}; and {count} more").format(names=shown, count=others)
