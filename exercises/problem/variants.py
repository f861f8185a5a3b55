"""Drawing the variants of an exercise, and setting aside those that no student should get."""

import itertools
import math
import random
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from calculations.engine.errors import InputError
from calculations.engine.working import Progress, Working
from exercises.problem.definition import Definition, Values
from exercises.problem.editable_inputs import EditableInput, editables_of
from exercises.problem.roles import is_a_trace
from exercises.problem.solving import within_time
from notation.dimensions import CYCLES
from notation.messages import Message, Term, _, say

POOL = 500
_FEW = 20
_HASTE = 1  # seconds, after which enough will do
_PATIENCE = 15  # seconds, after which a slow problem makes do with a smaller pool


@dataclass
class Pool:
    variants: list[Values] = field(default_factory=list)
    refusals: Counter[str] = field(default_factory=Counter)
    warnings: Counter[str] = field(default_factory=Counter)
    messages: dict[str, Message] = field(default_factory=dict)
    answers: dict[str, list[Term]] = field(default_factory=dict)

    def note(self, tally: Counter[str], message: Message) -> None:
        tally[message.key] += 1
        self.messages.setdefault(message.key, message)


def combinations(definition: Definition) -> int:
    return math.prod(len(v.options) for v in definition.variations if not v.follows)


def draw(definition: Definition, seed: str) -> Iterator[Values]:
    """Distinct variants, in an order that the seed fixes."""
    free = [variation for variation in definition.variations if not variation.follows]
    options, chance = [variation.options for variation in free], random.Random(seed)
    editables = editables_of(definition.solver, definition.inputs)
    if combinations(definition) <= 10 * POOL:
        picks = list(itertools.product(*(range(len(each)) for each in options)))
        chance.shuffle(picks)
    else:
        drawn = (tuple(chance.randrange(len(each)) for each in options) for _try in range(4 * POOL))
        picks = list(dict.fromkeys(drawn))
    for pick in picks:
        values = {v.path: each[i] for v, each, i in zip(free, options, pick, strict=True)}
        yield values | followers(definition, editables, values)


def followers(
    definition: Definition, editables: dict[str, EditableInput], values: Values
) -> Values:
    return {
        v.path: float(
            f"{editables[v.path].value * values[v.follows] / editables[v.follows].value:.12g}"
        )
        for v in definition.variations
        if v.follows in values
    }


def try_variant(definition: Definition, values: Values, progress: Progress) -> Working:
    """Raises InputError if the calculator refuses it, or if something asked has no answer."""
    solver = definition.solver
    work = solver.run(solver.validate(definition.inputs_with(values)), False, progress)
    for question in definition.questions:
        value = work.values.get(question.key)
        if not isinstance(value, Term) or (value == math.inf and value.dimension is not CYCLES):
            text = _("The step “{name}” has no value.")
            raise InputError({"questions": say(text, name=question.key)})
        if value.dimension is CYCLES and value == 0:
            raise InputError({"questions": say(_("The part fails on the first load."))})
    return work


def right_answers(definition: Definition, values: Values, progress: Progress) -> dict[str, float]:
    """By step. Raises InputError, as `try_variant` does."""
    solved = try_variant(definition, values, progress)
    answers = {question.key: solved.values[question.key] for question in definition.questions}
    return {
        key: Term(0, right.dimension, right.symbol)
        if is_a_trace(solved.roles.get(key), right)
        else right
        for key, right in answers.items()
    }


def is_solvable(definition: Definition, values: Values) -> bool:
    try:
        try_variant(definition, values, within_time())
    except InputError:
        return False
    return True


def first_solvable(definition: Definition, candidates: list[Values]) -> Values:
    """For a pool that another program checked. A page waits for this, so only a few are tried."""
    return next((v for v in candidates[:_FEW] if is_solvable(definition, v)), candidates[0])


def fill_pool(definition: Definition, seed: str, progress: Progress, enough: int = POOL) -> Pool:
    pool, started = Pool(), time.monotonic()
    wanted = min(POOL, combinations(definition))
    for values in draw(definition, seed):
        share = max(len(pool.variants) / wanted, (time.monotonic() - started) / _PATIENCE)
        if share >= 1 or (len(pool.variants) >= enough and time.monotonic() - started > _HASTE):
            break
        progress(share)
        try:
            work = try_variant(definition, values, lambda inner, share=share: progress(share))  # type: ignore[misc]
        except InputError as refused:
            pool.note(pool.refusals, next(iter(refused.errors.values())))
            continue
        pool.variants.append(values)
        for caution in work.warnings:
            assert isinstance(caution.message, Message)
            pool.note(pool.warnings, caution.message)
        for question in definition.questions:
            pool.answers.setdefault(question.key, []).append(work.values[question.key])
    return pool
