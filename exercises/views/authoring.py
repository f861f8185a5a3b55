"""Writing an exercise, checking it and publishing it."""

import hashlib
import json
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from calculations import jobs
from calculations.engine.errors import InputError
from calculations.models import Status
from calculations.views.panel import is_htmx
from exercises.authoring import publishing
from exercises.authoring.editor import Editor
from exercises.course import answer_sheet, timed_tests
from exercises.course.forms import RulesForm
from exercises.course.student_status import statuses_of
from exercises.exchange.exercise_files import LARGEST_PICTURE
from exercises.models import Check, Exercise
from exercises.problem.definition import Definition
from exercises.views.access import for_instructors
from materials.catalogue import Stored
from materials.pictures import picture_type
from notation.messages import RefusalError, from_json
from notation.text import html, plain
from notation.unit_warnings import warns_of_units


def _fingerprint(exercise: Exercise) -> str:
    return hashlib.sha256(json.dumps(exercise.draft, sort_keys=True).encode()).hexdigest()


@for_instructors
@warns_of_units
def edit(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    """Rules take effect when saved; the rest stays a draft until it is checked and published."""
    course = exercise.course
    try:
        editor = Editor(exercise.drafted, course.system, Stored(request.user))
    except InputError as refused:
        messages.error(request, " ".join(refused.texts().values()))
        return redirect(exercise)
    rules = RulesForm(request.POST or None, instance=exercise, label_suffix="")
    if request.method == "POST":
        definition, picture = editor.read(request.POST), request.FILES.get("picture")
        content = picture.read(LARGEST_PICTURE + 1) if picture else b""
        if picture and not (picture_type(content) and len(content) <= LARGEST_PICTURE):
            editor.errors.append(gettext("Choose a JPEG, PNG or WebP picture of up to 2 MB."))
        if request.POST.get("seen") != _fingerprint(exercise):
            editor.errors.append(
                gettext(
                    "Someone saved this while you were editing. Saving again replaces their "
                    "changes."
                )
            )
        if rules.is_valid() and definition and not editor.errors:
            _save(exercise, definition, content, "no_picture" in request.POST)
            if "preview" in request.POST:
                return redirect("exercise-preview", exercise.pk)
            if "check" in request.POST:
                publishing.start_check(exercise, request.user)
                return redirect("exercise-check", exercise.pk)
            messages.success(request, gettext("Saved."))
            return redirect(exercise)
    context = {
        "course": course,
        "exercise": exercise,
        "editor": editor,
        "rules": rules,
        "seen": _fingerprint(exercise),
        "is_easily_evaded": timed_tests.is_easily_evaded(),
    }
    return render(request, "exercises/edit.html", context)


@transaction.atomic
def _save(exercise: Exercise, definition: Definition, picture: bytes, drops_picture: bool) -> None:
    if picture:
        stored = exercise.pictures.create(content=picture, content_type=picture_type(picture) or "")
        definition = definition.model_copy(update={"picture": stored.pk})
    elif drops_picture:
        definition = definition.model_copy(update={"picture": None})
    exercise.draft = definition.stored()
    exercise.save(update_fields=["draft", *RulesForm.Meta.fields])
    in_use = [definition.picture or 0, (exercise.published or {}).get("picture", 0)]
    exercise.pictures.exclude(pk__in=in_use).delete()


@for_instructors
@require_POST
def discard(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    if exercise.published:
        Exercise.objects.filter(pk=exercise.pk).update(draft=exercise.published)
    return redirect(exercise)


@for_instructors
@require_POST
def open_problem(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    """In its calculator, from whose result a changed problem can be put back."""
    definition = exercise.drafted
    try:
        job = jobs.submit(definition.solver, definition.inputs, request.user)
    except InputError as refused:
        messages.error(request, " ".join(refused.texts().values()))
        return redirect(exercise)
    messages.info(
        request, gettext("Change it, calculate, and press “Make an exercise” to put it back.")
    )
    return redirect(f"{reverse('calculator', args=[definition.calculator])}?from={job.pk}")


@for_instructors
def check_page(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    check = exercise.checks.order_by("created").last()
    if check and "publish" in request.POST:
        try:
            if request.POST["publish"] != str(check.pk):
                raise Http404
            publishing.publish(check)
            messages.success(request, gettext("The exercise is published."))
            return redirect(exercise)
        except RefusalError as refusal:
            messages.error(request, plain(refusal.message))
    elif check and "cancel" in request.POST:
        check.delete()
    elif "start" in request.POST:
        publishing.start_check(exercise, request.user)
    if request.method == "POST":
        return redirect(request.path)
    if is_htmx(request) and not (check and check.is_unfinished):
        return HttpResponseClientRefresh()
    if check is None:
        return redirect(exercise)
    context: dict[str, Any] = {"course": exercise.course, "exercise": exercise, "check": check}
    if check.status == Status.DONE:
        context |= _findings(exercise, check)
    context.setdefault("faults", [html(message) for message in check.load_errors().values()])
    return render(request, "exercises/check.html", context)


def _findings(exercise: Exercise, check: Check) -> dict[str, Any]:
    found, system = check.findings or {}, exercise.course.system
    definition = Definition.model_validate(check.definition)

    def shown(stored: Any) -> Any:
        return html(from_json(stored), system)

    is_outdated = publishing.is_outdated(check, exercise)
    context = {
        "faults": list(map(shown, found["faults"])),
        "advice": list(map(shown, found["advice"])),
        "set_aside": [(count, shown(text)) for count, text in found.get("set_aside", [])],
        "is_outdated": is_outdated,
    }
    if found["faults"] or is_outdated:
        return context
    students = list(exercise.course.enrolments.filter(is_removed=False))
    changes = [
        (student, status, after)
        for student, status in zip(
            students, statuses_of([exercise], students).values(), strict=True
        )
        if (after := status.earned(found["marks"])) != status.earned()
    ]
    lines = answer_sheet.question_lines(definition, {}, system, {})
    return context | {
        "variants": len(found["variants"]),
        "students": len(students),
        "ranges": [(line, *map(shown, found["answers"][line.key])) for line in lines],
        "marked": len(found["marks"]),
        "changes": changes,
        "points": definition.points,
        "is_easily_evaded": timed_tests.is_easily_evaded(),
    }
