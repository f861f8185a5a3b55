"""Where exercises come from: a result, the starter set, a file, or another exercise."""

import json
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.text import slugify
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.models import Calculation, Status
from calculations.views.access import readable_job
from exercises.authoring.first_draft import first_draft, with_problem
from exercises.exchange import exercise_files
from exercises.models import Course, Exercise
from exercises.problem.definition import Definition
from exercises.problem.editable_inputs import standalone, under_convention
from exercises.problem.round_numbers import in_round_us_numbers, without_long_numbers
from exercises.problem.variants import is_solvable
from exercises.views.access import for_instructors
from materials.catalogue import Copied
from notation.messages import RefusalError
from notation.text import plain
from notation.unit_warnings import warns_of_units


def _chosen(request: HttpRequest, name: str) -> int:
    text = request.POST.get(name, "")
    return int(text) if text.isascii() and text.isdecimal() and len(text) < 10 else 0


@login_required
def from_result(request: HttpRequest, job_id: UUID) -> HttpResponse:
    """A new exercise, or a new problem for one that exists."""
    if not getattr(request.user, "teaches", False):
        raise PermissionDenied
    job = readable_job(request, job_id, status=Status.DONE, calculator__in=CALCULATORS)
    courses = Course.objects.filter(instructors=request.user.pk)
    alike = Exercise.objects.filter(course__in=courses, draft__calculator=job.calculator)
    faults: list[str] = []
    try:
        if "replace" in request.POST:
            exercise = get_object_or_404(alike, pk=_chosen(request, "exercise"))
            problem = _problem(request, job, exercise.course)
            exercise.draft = with_problem(exercise.drafted, problem).stored()
            exercise.save(update_fields=["draft"])
            return redirect("exercise-edit", exercise.pk)
        if request.method == "POST":
            course = get_object_or_404(courses, pk=_chosen(request, "course"))
            problem = _problem(request, job, course)
            definition = first_draft(problem, job.name)
            if problem.inputs.get("convention") not in (
                None,
                (job.report or {})["results"].get("convention"),
            ):
                messages.info(
                    request,
                    gettext("The exercise follows the course’s textbook, not the result’s."),
                )
            return redirect("exercise-edit", exercise_files.add_exercise(course, definition).pk)
    except InputError as refused:
        faults = list(refused.texts().values())
    context = {"job": job, "courses": courses, "faults": faults}
    context["rounds"] = not CALCULATORS[job.calculator].is_analysis  # whose numbers are readings
    return render(
        request,
        "exercises/new.html",
        context | {"alike": alike.select_related("course").defer("variants")},
    )


def _problem(request: HttpRequest, job: Calculation, course: Course) -> Definition:
    calculator = CALCULATORS[job.calculator]
    inputs = standalone(calculator, job.inputs, Copied(job.records))
    problem = Definition(
        calculator=job.calculator, inputs=under_convention(calculator, inputs, course.convention)
    )
    if "round" not in request.POST:
        return problem
    rounded = without_long_numbers(problem, course.system)
    if rounded.inputs == problem.inputs:
        return problem
    if not is_solvable(rounded, {}):
        messages.warning(
            request, gettext("It cannot be solved in round numbers, so none was changed.")
        )
        return problem
    messages.info(request, gettext("Some numbers were rounded in the course’s units. Check them."))
    return rounded


@for_instructors
@warns_of_units
def add_exercises(request: HttpRequest, course: Course) -> HttpResponse:
    starters, fault = exercise_files.starters(), ""
    chosen = [starters[name] for name in starters if name in request.POST.getlist("starter")]
    try:
        with transaction.atomic():
            for definition in chosen:
                is_us = course.units == "us"
                exercise_files.add_exercise(
                    course, in_round_us_numbers(definition) if is_us else definition
                )
            for file in (files := request.FILES.getlist("files")):
                fault = f"{file.name}: "
                exercise_files.add_exercise(
                    course, *exercise_files.read_file(file.read(exercise_files.LARGEST_FILE + 1))
                )
        if chosen or files:
            messages.success(
                request,
                gettext("They were added as drafts. Open each to set its dates and publish it."),
            )
            return redirect(course)
        fault = gettext("Choose an exercise or a file.") if request.method == "POST" else ""
    except RefusalError as refusal:
        fault += plain(refusal.message)
    listed = [
        (name, definition.words.title, gettext(definition.solver.title))
        for name, definition in starters.items()
    ]
    return render(
        request, "exercises/add.html", {"course": course, "starters": listed, "fault": fault}
    )


@for_instructors
@require_safe
def export_exercise(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    name = slugify(str(exercise))[:80] or "exercise"
    return HttpResponse(
        json.dumps(exercise_files.as_file(exercise), indent=2, ensure_ascii=False) + "\n",
        "application/json; charset=utf-8",
        headers={"Content-Disposition": f'attachment; filename="{name}.json"'},
    )


@for_instructors
@require_POST
def duplicate(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    return redirect("exercise-edit", exercise_files.copy_exercise(exercise, exercise.course).pk)


@for_instructors
@require_POST
@transaction.atomic
def delete(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    if exercise.sheets.exclude(submissions=None, override=None).exists():
        messages.error(
            request, gettext("Students have marks for it. Hide it instead, under its rules.")
        )
        return redirect(exercise)
    exercise.delete()
    messages.success(request, gettext("The exercise was deleted."))
    return redirect(exercise.course)
