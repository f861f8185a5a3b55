"""An exercise as a student does it: for marks, for practice, or in an instructor's preview."""

import random
import secrets
from itertools import islice
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRedirect, HttpResponseClientRefresh

from calculations.engine.errors import InputError
from calculations.views.panel import is_htmx
from exercises.authoring.faults import faults_of
from exercises.course import answer_sheet, changed_units, notices, submissions, timed_tests
from exercises.course.student_status import StudentStatus
from exercises.marking.marker import mark
from exercises.models import Exercise, Sheet
from exercises.problem import variants
from exercises.problem.definition import Definition, Values, points_of
from exercises.problem.solving import within_time
from exercises.views import corrections, reviewing
from exercises.views.access import enrolment_in, for_instructors, for_members, teaches
from materials.pictures import picture_response
from notation.messages import RefusalError
from notation.preferences import as_system
from notation.text import plain

_PREFIX = "answer:"


def _typed(request: HttpRequest, exercise: Exercise, definition: Definition) -> dict[str, str]:
    typed = {
        name.removeprefix(_PREFIX): text
        for name, text in request.POST.dict().items()
        if name.startswith(_PREFIX)
    }
    typed_in = as_system(request.POST.get("typed_in", exercise.course.units))
    if typed_in == exercise.course.system:
        return typed
    return changed_units.with_units(typed, typed_in, definition, exercise)


def _own_status(request: HttpRequest, exercise: Exercise) -> StudentStatus:
    return StudentStatus.of(exercise, _own_sheet(request, exercise))


def _own_sheet(request: HttpRequest, exercise: Exercise) -> Sheet:
    """A student gets their numbers when they first open an exercise that is open."""
    now, enrolment = timezone.now(), enrolment_in(request, exercise.course)
    if (
        not exercise.published
        or exercise.is_hidden
        or (exercise.opens_at and now < exercise.opens_at)
    ):
        raise Http404
    return submissions.sheet_for(exercise, enrolment)


def _keep_draft(sheet: Sheet, lines: list[answer_sheet.Line]) -> None:
    if (draft := {line.key: line.text for line in lines if line.text}) != sheet.draft:
        Sheet.objects.filter(pk=sheet.pk).update(draft=draft)


@for_members
def exercise_page(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    if teaches(request, exercise.course):
        return reviewing.overview(request, exercise)
    received, sheet = timezone.now(), _own_sheet(request, exercise)
    if exercise.is_practice:
        return redirect("exercise-practice", exercise.pk)
    if "dismiss" in request.POST:
        notices.dismiss(sheet)
        return HttpResponse() if is_htmx(request) else redirect(request.path)
    definition, system, status = exercise.definition, exercise.course.system, None
    typed = _typed(request, exercise, definition) if request.method == "POST" else sheet.draft
    lines = answer_sheet.question_lines(
        definition, sheet.values or {}, system, typed, exercise=exercise
    )
    context: dict[str, Any] = {"course": exercise.course, "exercise": exercise}
    if request.method == "POST":
        _keep_draft(sheet, lines)
        if not (fault := _unread_correction(request, exercise) or _unsendable(lines)):
            text = request.POST.get("attempt", "")[:4]
            number = int(text) if text.isdecimal() else 0
            answers = {line.key: line.answer for line in lines if line.answer}
            try:
                status = submissions.submit(exercise, sheet, number, answers, received)
            except RefusalError as refusal:
                messages.error(request, plain(refusal.message))
                return (HttpResponseClientRedirect if is_htmx(request) else redirect)(request.path)
            if not is_htmx(request):
                return redirect(f"{request.path}#attempts")
        context["fault"] = fault
    status = context["status"] = status or StudentStatus.of(exercise, sheet)
    context |= {
        "problem": answer_sheet.problem(definition, sheet.values or {}, system),
        "lines": lines,
        "version": _version(exercise),
        "notices": notices.catch_up(status),
        "pending": corrections.pending(exercise),
        "attempts": answer_sheet.attempts(
            status, lines, with_marks=status.shows_marks, most=None if "all" in request.GET else 1
        ),
    }
    template = "sheet" if is_htmx(request) else "exercise"
    return render(request, f"exercises/{template}.html", context)


def _version(exercise: Exercise) -> str:
    return exercise.corrected_at.isoformat() if exercise.corrected_at else "first"


def _unread_correction(request: HttpRequest, exercise: Exercise) -> str:
    if request.POST.get("version") in (None, _version(exercise)):
        return ""
    return gettext(
        "The exercise changed while this page was open, so nothing was sent and no attempt was "
        "used. Check your answers, and send them again."
    )


def _unsendable(lines: list[answer_sheet.Line]) -> str:
    if any(line.is_lost for line in lines):
        return gettext(
            "The program can no longer solve this exercise, so nothing was sent and no attempt "
            "was used. Tell your instructor."
        )
    if any(line.error for line in lines):
        return gettext("An answer could not be read, so nothing was sent and no attempt was used.")
    return "" if any(line.answer for line in lines) else gettext("Answer at least one step.")


@for_members
@require_POST
def read_answers(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    """As they are typed: says how each is read, and keeps those that are for marks."""
    values: Values = {}
    if teaches(request, exercise.course):
        definition, sheet = exercise.drafted, None
    else:
        sheet = _own_sheet(request, exercise)
        definition, values = exercise.definition, sheet.values or {}
    lines = answer_sheet.question_lines(
        definition,
        values,
        exercise.course.system,
        _typed(request, exercise, definition),
        exercise=exercise,
    )
    if is_kept := sheet is not None and "attempt" in request.POST:
        _keep_draft(sheet, lines)
    return render(request, "exercises/readings.html", {"lines": lines, "is_kept": is_kept})


@for_members
@require_safe
def marking(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    """Polled while an attempt waits for its marks."""
    is_waiting = _own_status(request, exercise).is_being_marked
    return HttpResponse(status=204) if is_waiting else HttpResponseClientRefresh()


@for_members
@require_safe
def solution(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    status = _own_status(request, exercise)
    if not status.shows_solution or exercise.is_practice or _is_sitting_a_test(request):
        raise Http404
    sheet, system = status.sheet, exercise.course.system
    _note_solution_seen(status)
    context = {
        "course": exercise.course,
        "exercise": exercise,
        "problem": answer_sheet.problem(exercise.definition, sheet.values or {}, system),
        "report": answer_sheet.solution(exercise.definition, sheet.values or {}, system),
        "pending": corrections.pending(exercise),
    }
    return render(request, "exercises/solution.html", context)


def _note_solution_seen(status: StudentStatus) -> None:
    unseen = Sheet.objects.filter(pk=status.sheet.pk, solution_seen=None)
    unseen.update(solution_seen=status.now)


def _is_sitting_a_test(request: HttpRequest) -> bool:
    return timed_tests.open_test(request.user) is not None


@for_members
def practice(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    status = _own_status(request, exercise)
    if not status.may_practise or _is_sitting_a_test(request):
        raise Http404
    if "numbers" not in request.GET:
        return redirect(f"{request.path}?numbers={secrets.token_hex(3)}")
    if not exercise.is_practice:
        _note_solution_seen(status)
    seed = f"{exercise.seed}{status.sheet.pk}{request.GET['numbers']}"
    # Classmates may still be working on theirs.
    taken = [] if exercise.is_practice else list(exercise.sheets.values_list("values", flat=True))
    free = [values for values in exercise.variants if values not in taken] or [status.sheet.values]
    chance = random.Random(seed)
    values = chance.choice(free)
    if exercise.is_from_another_program:
        others = chance.sample(free, len(free))
        values = variants.first_solvable(exercise.definition, [values, *others])
    return _unmarked(request, exercise, exercise.definition, values)


@for_instructors
def preview(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    if "numbers" not in request.GET:
        return redirect(f"{request.path}?numbers={secrets.token_hex(3)}")
    definition, fault, tick = (
        exercise.drafted,
        gettext("None of the variants can be solved."),
        within_time(),
    )
    if faults := [plain(message) for message in faults_of(definition)]:
        messages.error(request, " ".join(faults))
        return redirect("exercise-edit", exercise.pk)
    for values in islice(variants.draw(definition, request.GET["numbers"]), 50):
        try:
            variants.try_variant(definition, values, tick)
        except InputError as refused:
            fault = " ".join(refused.texts(exercise.course.system).values())
        else:
            return _unmarked(request, exercise, definition, values, is_preview=True)
    messages.error(request, fault)
    return redirect("exercise-edit", exercise.pk)


def _unmarked(
    request: HttpRequest,
    exercise: Exercise,
    definition: Definition,
    values: Values,
    is_preview: bool = False,
) -> HttpResponse:
    """Nothing is at stake or stored, so the answers are marked here and now."""
    system = exercise.course.system
    lines = answer_sheet.question_lines(
        definition, values, system, _typed(request, exercise, definition), exercise=exercise
    )
    context: dict[str, Any] = {
        "course": exercise.course,
        "exercise": exercise,
        "problem": answer_sheet.problem(definition, values, system),
        "lines": lines,
        "is_preview": is_preview,
    }
    if request.method == "POST" and not variants.is_solvable(definition, values):
        fault = gettext("The program can no longer solve the exercise with these numbers.")
        return render(request, "exercises/practice.html", context | {"fault": fault})
    if "solution" in request.POST:
        context["report"] = answer_sheet.solution(definition, values, system)
    elif request.method == "POST":
        context["fault"] = _unsendable(lines)
    if request.method == "POST" and not _unsendable(lines):
        answers = {line.key: line.answer for line in lines if line.answer}
        marks = mark(definition, values, answers, system)
        if is_preview:
            answer_sheet.show_expected(lines, definition, values)
        stored = {key: answer.stored() for key, answer in answers.items()}
        context["attempts"] = [
            {
                "points": points_of(marks),
                "rows": answer_sheet.feedback(definition, lines, stored, marks),
            }
        ]
    return render(request, "exercises/practice.html", context)


@for_members
@require_safe
def picture(request: HttpRequest, exercise: Exercise, picture_id: int) -> HttpResponse:
    if not teaches(request, exercise.course):
        _own_sheet(request, exercise)
        if picture_id != exercise.definition.picture:
            raise Http404
    found = get_object_or_404(exercise.pictures, pk=picture_id)
    return picture_response(found.content, found.content_type)
