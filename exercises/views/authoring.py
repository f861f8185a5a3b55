"""Writing an exercise."""

import copy
import hashlib
import json

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from calculations import jobs
from calculations.engine.errors import InputError
from exercises.authoring import publishing
from exercises.authoring.editor import Editor
from exercises.course import timed_tests
from exercises.course.forms import RulesForm
from exercises.course.rule_changes import RuleChanges
from exercises.exchange.exercise_files import LARGEST_PICTURE
from exercises.models import Exercise
from exercises.problem.definition import Definition
from exercises.views.access import for_instructors
from materials.catalogue import Stored
from materials.pictures import picture_type
from notation.unit_warnings import warns_of_units

MARKS_MOVED = "marks-moved"  # the tag of the message that says so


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
    under_old_rules = copy.copy(exercise)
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
            if rules.has_changed():
                _tell_of(request, RuleChanges(under_old_rules, exercise))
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


def _tell_of(request: HttpRequest, changes: RuleChanges) -> None:
    if on_marks := changes.on_marks():
        messages.warning(request, on_marks, extra_tags=MARKS_MOVED)
    for text in changes.on_access():
        messages.warning(request, text)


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
