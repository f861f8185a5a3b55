"""Exercises as files, as copies, and as the starter set."""

import base64
import binascii
import tomllib
from contextlib import suppress
from functools import cache
from importlib.resources import files
from typing import Any

from django.db import transaction
from pydantic import ValidationError

from calculations.engine.errors import InputError
from calculations.request_files import read_requests
from calculations.subjects.shared.material import MATERIAL, MaterialValues
from exercises.models import Course, Exercise
from exercises.problem.definition import Definition, Variation
from exercises.problem.editable_inputs import (
    EditableInput,
    editables_of,
    material_values,
    standalone,
    under_convention,
)
from exercises.problem.solving import askable, solve
from materials.catalogue import BUILT_IN
from materials.pictures import picture_type
from notation.messages import RefusalError, _

FORMAT, VERSION = "fatigueweb-exercise", 1
LARGEST_PICTURE, LARGEST_FILE = 2_000_000, 4_000_000
SETTINGS = (
    "is_practice",
    "attempts",
    "late_days",
    "late_penalty",
    "release",
    "holds_marks",
    "closes_calculators",
)
TIMES = ("opens_at", "due_at", "release_at")


def as_file(exercise: Exercise) -> dict[str, Any]:
    definition = exercise.drafted
    content = {"format": FORMAT, "version": VERSION} | definition.stored()
    content.pop("picture", None)
    if picture := exercise.pictures.filter(pk=definition.picture or 0).first():
        content["picture"] = base64.b64encode(picture.content).decode()
    return content


def read_file(content: bytes) -> tuple[Definition, bytes]:
    """The definition and its picture. Raises RefusalError."""
    if len(content) > LARGEST_FILE:
        raise RefusalError("", _("The file is larger than the limit of 4 MB."))
    found = read_requests(content)
    if not isinstance(found, dict) or found.pop("format", None) != FORMAT:
        raise RefusalError("", _("This is not an exercise that Fatigueweb saved."))
    if found.pop("version", None) != VERSION:
        raise RefusalError("", _("This exercise was saved by a later version of Fatigueweb."))
    try:
        picture = base64.b64decode(found.pop("picture", None) or "", validate=True)
        if picture and not (picture_type(picture) and len(picture) <= LARGEST_PICTURE):
            raise ValueError
    except (TypeError, ValueError, binascii.Error):
        raise RefusalError("", _("Choose a JPEG, PNG or WebP picture of up to 2 MB.")) from None
    return _checked(found), picture


def _checked(stored: dict[str, Any]) -> Definition:
    try:
        definition = Definition.model_validate(stored)
        inputs = standalone(definition.solver, definition.inputs, BUILT_IN)
        editables = editables_of(definition.solver, inputs)
        variations = [_with_materials(v, editables.get(v.path)) for v in definition.variations]
        definition = Definition.model_validate(
            stored | {"inputs": inputs, "variations": variations}
        )
        for variation in definition.variations:
            editable = editables.get(variation.path)
            if editable is None or any(
                type(v) is not type(editable.value) for v in variation.options
            ):
                text = _("The input “{name}” cannot vary in that way.")
                raise RefusalError("", text, name=variation.path)
        solve(definition, {})
        return definition
    except ValidationError as invalid:
        fault = invalid.errors()[0]
        place = ".".join(map(str, fault["loc"]))[:120]
        raise RefusalError(
            "", "{place}: {fault}", place=place or "exercise", fault=fault["msg"]
        ) from None
    except InputError as refused:
        place, message = next(iter(refused.errors.items()))
        raise RefusalError("", "{place}: {fault}", place=place[:120], fault=message) from None


def _with_materials(variation: Variation, editable: EditableInput | None) -> Variation:
    """A file may name the built-in materials that students get, as it may the example's."""
    if editable is None or editable.spec is not MATERIAL:
        return variation
    values = []
    for option in variation.values:
        found = MATERIAL.check(option, BUILT_IN) if isinstance(option, str) else option
        values.append(material_values(found) if isinstance(found, MaterialValues) else found)
    return variation.model_copy(update={"values": values})


def _asking_as_the_textbook_does(definition: Definition) -> Definition:
    """A step that the course's textbook does without gives way to its counterpart there."""
    keys = definition.solver.counterparts
    if sum(question.key in keys for question in definition.questions) != 1:
        return definition
    with suppress(InputError):
        steps = askable(solve(definition, {}))
        if worked := [key for key in keys if key in steps]:
            questions = [
                q.model_copy(update={"key": worked[-1]}) if q.key in keys else q
                for q in definition.questions
            ]
            return definition.model_copy(update={"questions": questions})
    return definition


@transaction.atomic
def add_exercise(
    course: Course, definition: Definition, picture: bytes = b"", **settings: Any
) -> Exercise:
    """As a draft, under the course's textbook."""
    inputs = under_convention(definition.solver, definition.inputs, course.convention)
    definition = _asking_as_the_textbook_does(
        definition.model_copy(update={"inputs": inputs, "picture": None})
    )
    exercise = course.exercises.create(draft=definition.stored(), **settings)
    if picture:
        stored = exercise.pictures.create(content=picture, content_type=picture_type(picture) or "")
        exercise.draft = definition.model_copy(update={"picture": stored.pk}).stored()
        exercise.save(update_fields=["draft"])
    return exercise


def copy_exercise(exercise: Exercise, course: Course, shift: Any = None) -> Exercise:
    """Its times are moved by `shift` on the course's own clock, or else cleared."""
    settings = {name: getattr(exercise, name) for name in SETTINGS}
    for name in TIMES if shift is not None else ():
        if time := getattr(exercise, name):
            settings[name] = (
                time.astimezone(exercise.course.zone).replace(tzinfo=course.zone) + shift
            )
    picture = exercise.pictures.filter(pk=exercise.drafted.picture or 0).first()
    return add_exercise(
        course, exercise.drafted, bytes(picture.content) if picture else b"", **settings
    )


@cache
def starters() -> dict[str, Definition]:
    text = (files("exercises") / "data" / "starters.toml").read_text(encoding="utf-8")
    return {name: _checked(stored) for name, stored in tomllib.loads(text).items()}
