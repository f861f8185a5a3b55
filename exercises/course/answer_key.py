"""The right answers as they were at publishing, which a later program may no longer give.

They are stored by problem, then by step. None is an infinite life, and a problem with no answers
could not be solved.
"""

import json
import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from importlib.resources import files
from typing import Any

from django.db.models.fields.json import KeyTransform

from calculations.engine.errors import InputError
from exercises.marking.answers import Answer
from exercises.marking.closeness import is_within, miss
from exercises.models import AnswerKey, Exercise, Submission
from exercises.problem import fingerprints
from exercises.problem.definition import Definition, Values
from exercises.problem.roles import TRACE
from exercises.problem.solving import Askable, askable, solve
from notation.messages import from_json, to_json

Answers = dict[str, float]  # by step
_NOTICEABLE = 0.001  # a smaller change in a step is told only if it moves a mark


def name_of(definition: Definition, values: Values) -> str:
    return fingerprints.of_problem(definition.calculator, definition.inputs_with(values))


def stored(answers: Mapping[str, float]) -> dict[str, float | None]:
    return {key: None if value == math.inf else float(value) for key, value in answers.items()}


def loaded(answers: Mapping[str, float | None]) -> Answers:
    return {key: math.inf if value is None else float(value) for key, value in answers.items()}


def has_changed(today: float, before: float) -> bool:
    """A trace that rounding leaves is the same as 0.

    >>> has_changed(1.002, 1), has_changed(5e-17, 0), has_changed(9e-13, 5e-13)
    (True, False, True)
    """
    is_a_trace = 0 in (today, before) and abs(today - before) < TRACE
    return miss(today, float(before)) > _NOTICEABLE and not is_a_trace


@cache
def _of_first_starters() -> dict[str, Any]:
    """The first release stored no answer keys. These are what its code gave for its starter set:
    each example, and every variant of an exercise that has up to 100.
    """
    text = (files("exercises") / "data" / "first_answer_keys.json").read_text(encoding="utf-8")
    return {
        name: dict(zip(starter["steps"], answers, strict=True))
        for starter in json.loads(text)
        for name, answers in starter["answers"].items()
    }


def on_record(exercise: Exercise) -> Mapping[str, Any]:
    key = AnswerKey.objects.filter(exercise=exercise).first()
    return key.answers if key else _of_first_starters()


def on_record_for(exercise: Exercise, values: Values) -> Answers:
    name = name_of(exercise.definition, values)
    own = AnswerKey.objects.filter(exercise=exercise).values_list(KeyTransform(name, "answers"))
    row = own.first()
    return loaded((row[0] if row else _of_first_starters().get(name)) or {})


def contradicted(
    definition: Definition, attempts: Iterable[Submission], today: Mapping[str, float]
) -> Iterator[tuple[str, float | None]]:
    """The steps whose stored marks rest on another value than today's.

    Each comes with the answer that was marked right, or None if it was not marked right but is.
    """
    for attempt in attempts:
        for question in definition.questions:
            key = question.key
            if key not in attempt.answers or not (mark := (attempt.marks or {}).get(key)):
                continue
            if mark.get("is_indirect"):  # it never had to be near the solution
                continue
            value = Answer.load(attempt.answers[key]).value
            was_right = mark["outcome"] == "right"
            is_guess = (mark["mistake"] or {}).get("kind") == "same"
            if was_right != is_within(value, today[key], question) and not is_guess:
                yield key, value if was_right else None


def still_accepted(
    exercise: Exercise, values: Values, attempts: Iterable[Submission], today: Mapping[str, float]
) -> Answers:
    """What earns a mark beside today's answers, until the instructor marks again.

    Where nothing is on record, a student keeps at least what they were told is right.
    """
    told: Answers = {}
    for key, value in contradicted(exercise.definition, attempts, today):
        if value is not None:
            told.setdefault(key, value)
    return told | on_record_for(exercise, values)


def described_steps(definition: Definition, values: Values) -> dict[str, Any]:
    """Enough to show each question, should the calculator cease to give its step."""
    steps = askable(solve(definition, values))
    return {
        step.key: [to_json(step.heading), to_json(step.label), to_json(step.value)]
        for question in definition.questions
        if (step := steps.get(question.key))
    }


def asked_steps(
    definition: Definition, values: Values, exercise: Exercise | None
) -> dict[str, Askable]:
    """From the variant, or else the example, or else the record. A step may be in none of them."""
    steps: dict[str, Askable] = {}
    for tried in (values, {}):
        with suppress(InputError):
            steps = askable(solve(definition, tried)) | steps
        if all(question.key in steps for question in definition.questions):
            return steps
    record = AnswerKey.objects.filter(exercise=exercise).values_list("steps", flat=True).first()
    return {key: Askable(key, *map(from_json, s)) for key, s in (record or {}).items()} | steps
