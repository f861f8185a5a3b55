"""Trying an exercise without a course: a request names it, a variant and some answers."""

import json
import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Annotated, Any, Self

from pydantic import Field, StrictInt, ValidationError, model_validator

from calculations.engine.errors import InputError
from calculations.engine.paths import join_path
from calculations.engine.steps import Role
from exercises.exchange import exercise_files
from exercises.exchange.exercise_files import starters
from exercises.marking.answers import Answer, read_answer
from exercises.marking.marker import mark
from exercises.marking.quantities import NOT_FINITE
from exercises.problem import variants
from exercises.problem.definition import MOST_QUESTIONS, Definition, Part, Values, points_of
from exercises.problem.editable_inputs import editables_of, standalone
from exercises.problem.solving import askable, solve, within_time
from materials.catalogue import BUILT_IN
from notation.messages import Message, RefusalError, _, say

_SEED = "trial"


class Trial(Part):
    exercise: Any
    values: Annotated[dict[str, Any], Field(max_length=200)] | None = None
    variant: Annotated[StrictInt, Field(ge=0)] | None = None
    answers: Annotated[dict[str, Any], Field(max_length=MOST_QUESTIONS)] | None = None

    @model_validator(mode="after")
    def _one_way_to_the_numbers(self) -> Self:
        if self.values is not None and self.variant is not None:
            raise ValueError("give values or variant, not both")
        return self


def marked(request: Any) -> dict[str, Any]:
    """With neither values nor a variant, it is the exercise's own example. Raises InputError."""
    trial = _trial_of(request)
    definition = _definition_of(trial.exercise)
    if trial.variant is None:
        values = _checked_values(definition, trial.values or {})
    else:
        values = _variants_of(definition.model_dump_json()).at(trial.variant)
    solved = variants.try_variant(definition, values, within_time())
    solution = {question.key: solved.values[question.key] for question in definition.questions}
    answers = _read_answers(trial.answers or {}, solution, solved.roles)
    marks = mark(definition, values, answers, "si")
    return {
        "points": round(points_of(marks), 6),
        "out_of": definition.points,
        "values": values,
        "solution": {key: None if v == math.inf else float(v) for key, v in solution.items()},
        "steps": {
            key: {
                "outcome": own["outcome"],
                "points": own["points"],
                "mistake": own["mistake"] and own["mistake"]["kind"],
            }
            for key, own in marks.items()
        },
    }


def _trial_of(request: Any) -> Trial:
    if not isinstance(request, dict):
        raise InputError({"request": say(_("A request is a JSON object that names an exercise."))})
    try:
        return Trial.model_validate(request)
    except ValidationError as invalid:
        raise InputError(
            {
                ".".join(map(str, fault["loc"]))[:120] or "variant": say(
                    "{fault}", fault=fault["msg"].removeprefix("Value error, ")
                )
                for fault in invalid.errors()
            }
        ) from None


def _definition_of(exercise: Any) -> Definition:
    if isinstance(exercise, dict):
        try:
            return _read_exercise(json.dumps(exercise))
        except RefusalError as refusal:
            raise InputError({"exercise": refusal.message}) from None
    if not isinstance(exercise, str) or exercise not in starters():
        text = _("Give the contents of an exercise file, or one of these starters: {names}.")
        raise InputError({"exercise": say(text, names=", ".join(starters()))})
    return starters()[exercise]


@lru_cache(maxsize=8)
def _read_exercise(text: str) -> Definition:
    definition = exercise_files.read_file(text.encode())[0]
    steps = askable(solve(definition, {}))
    for question in definition.questions:
        if question.key not in steps:
            text = _("“{name}” is not a step that can be asked. These are: {names}.")
            raise RefusalError("", text, name=question.key, names=", ".join(steps))
    return definition


def _checked_values(definition: Definition, values: Values) -> Values:
    """As a student's would be stored, with the inputs that follow them in proportion."""
    editables = editables_of(definition.solver, definition.inputs)
    text = _("This exercise has no such input. It has: {names}.")
    if unknown := [path for path in values if path not in editables]:
        names = ", ".join(editables)
        raise InputError({join_path("values", p[:120]): say(text, names=names) for p in unknown})
    try:
        inputs = standalone(definition.solver, definition.inputs_with(values), BUILT_IN)
        stated = editables_of(definition.solver, inputs)
    except InputError as refused:
        raise InputError(
            {join_path("values", path): fault for path, fault in refused.errors.items()}
        ) from None
    values = {path: stated[path].value for path in values if path in stated}
    return variants.followers(definition, editables, values) | values


def _read_answers(
    typed: dict[str, Any], solution: dict[str, Any], roles: dict[str, Role]
) -> dict[str, Answer]:
    answers: dict[str, Answer] = {}
    errors: dict[str, Message] = {}
    for key, text in typed.items():
        try:
            if key not in solution:
                asked = _("This step is not asked. These are: {names}.")
                raise RefusalError("", asked, names=", ".join(solution))
            if isinstance(text, bool | list | dict):
                raise RefusalError("", NOT_FINITE)
            if text is not None and str(text).strip():
                dimension = solution[key].dimension
                written = text if isinstance(text, str) else f"{text:.12e}"
                answers[key] = read_answer(
                    written, dimension, "si", bare_unit=dimension.inside, role=roles.get(key)
                )
        except RefusalError as refusal:
            errors[join_path("answers", key[:120])] = refusal.message
    if errors:
        raise InputError(errors)
    return answers


class _Variants:
    """The solvable ones, in an order that is the same on every run. They are solved on demand."""

    def __init__(self, definition: Definition) -> None:
        drawn = variants.draw(definition, _SEED)
        self.found: list[Values] = []
        self.others: Iterator[Values] = (v for v in drawn if variants.is_solvable(definition, v))

    def at(self, place: int) -> Values:
        while len(self.found) <= place:
            if (values := next(self.others, None)) is None:
                text = _("Variants that can be solved: {count}. They are numbered from 0.")
                raise InputError({"variant": say(text, count=str(len(self.found)))})
            self.found.append(values)
        return self.found[place]


@lru_cache(maxsize=16)
def _variants_of(definition: str) -> _Variants:
    return _Variants(Definition.model_validate_json(definition))
