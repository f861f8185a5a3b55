"""Telling instructors that an exercise solves differently since an upgrade, and marking again."""

from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from calculations import jobs
from calculations.models import Status
from exercises.authoring import corrections
from exercises.course import answer_sheet
from exercises.course.mark_changes import mark_changes
from exercises.course.student_status import StudentStatus
from exercises.models import AnswerKey, Exercise, Recheck
from exercises.views.access import for_instructors
from notation.messages import RefusalError, from_json
from notation.text import html, plain


def of_course(exercises: Iterable[Exercise]) -> dict[str, Any]:
    """For corrections.html."""
    found = [(each, recheck) for each in exercises if (recheck := corrections.recheck_of(each))]
    return {
        "is_rechecking": any(recheck.is_unfinished for _each, recheck in found),
        "corrected": [(each, recheck) for each, recheck in found if not recheck.is_unfinished],
    }


def pending(exercise: Exercise) -> Recheck | None:
    """For corrected.html: a change that waits for the instructor to mark again."""
    recheck = corrections.recheck_of(exercise)
    return recheck if recheck and recheck.changes is not None else None


def of_exercise(exercise: Exercise, statuses: list[StudentStatus]) -> dict[str, Any]:
    """For correction.html."""
    recheck = corrections.recheck_of(exercise)
    if recheck is None:
        return {"is_assumed": AnswerKey.objects.filter(exercise=exercise, is_assumed=True).exists()}
    if recheck.changes is None:
        return {"recheck": recheck, "errors": list(map(html, recheck.load_errors().values()))}
    findings, system = recheck.findings or {}, exercise.course.system
    unsolved = [status for status in statuses if status.sheet.pk in findings["unsolved"]]
    return {
        "recheck": recheck,
        "steps": _changed_steps(exercise, recheck.changes["steps"]),
        "reason": html(from_json(recheck.changes["reason"]), system),
        "unsolved": [status.sheet.enrolment for status in unsolved],
        "marks": mark_changes(exercise, exercise.definition, findings),
    }


def _changed_steps(exercise: Exercise, steps: dict[str, Any]) -> list[dict[str, Any]]:
    system = exercise.course.system
    names: dict[int | str, str] = dict(exercise.sheets.values_list("pk", "enrolment__name"))
    names |= {"example": gettext("The example"), "variant": gettext("One of the variants")}
    lines = answer_sheet.question_lines(exercise.definition, {}, system, {}, exercise=exercise)

    def shown(stored: Any) -> str:
        term = from_json(stored)
        return "" if term is None else answer_sheet.value_text(term, term.dimension, system)

    return [
        {
            "line": line,
            "whose": names.get(step["whose"], ""),
            "before": shown(step["before"]),
            "is_estimate": step["is_estimate"],
            "after": shown(step["after"]),
        }
        for line in lines
        if (step := steps.get(line.key))
    ]


@for_instructors
@require_POST
def mark_again(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    if "retry" in request.POST:
        jobs.run_again(exercise.rechecks.filter(status=Status.FAILED))
        return redirect(exercise)
    try:
        corrections.mark_again(exercise, request.POST.get("recheck", ""))
        messages.success(request, gettext("The exercise now follows the new solution."))
    except RefusalError as refusal:
        messages.error(request, plain(refusal.message))
    return redirect(exercise)
