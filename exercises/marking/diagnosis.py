"""Finding the mistake that best explains a wrong answer."""

import math
from collections.abc import Iterator

from calculations.engine.mistakes import Mistake
from calculations.engine.steps import Role
from exercises.marking import mistakes
from exercises.marking.answers import Answer
from exercises.marking.closeness import miss
from exercises.marking.reworking import Reworking, Way
from notation.dimensions import System

# How nearly a mistake must give the answer. A life magnifies an error, and a size shrinks it.
_NEAR: dict[Role | None, float] = {Role.LIFE: 0.04, Role.REQUIRED_SIZE: 0.005}
_USUALLY_NEAR = 0.01
_NO_NEARER = 0.3  # of that. Rounding alone can put one mistake this far ahead of another.


def best_explanation(
    problem: Reworking, key: str, answer: Answer, way: Way, system: System
) -> Mistake | None:
    """The mistake that comes nearest or, of those that come as near, the commonest.

    `way` has the student's earlier values, so a mistake behind one of them explains nothing here.
    """
    own = problem.value(key, way)
    if own is None or answer.value in (0, math.inf):  # which any absurd mistake could give
        return None
    near = _NEAR.get(problem.role(key), _USUALLY_NEAR)
    misses = [
        (mistake, out)
        for mistake, value in _candidates(problem, key, answer, way, system)
        if (out := miss(answer.value, value)) <= near < miss(value, own)
    ]
    least = min((out for _mistake, out in misses), default=0)
    return next((mistake for mistake, out in misses if out <= least + _NO_NEARER * near), None)


def _candidates(
    problem: Reworking, key: str, answer: Answer, way: Way, system: System
) -> Iterator[tuple[Mistake, float]]:
    reached = {key, *problem.before(key), *problem.given}
    for mistake in mistakes.likely_mistakes(problem, problem.working(way)):
        can_act = mistake.inputs or not reached.isdisjoint(mistake.steps)
        if can_act and mistake.only_at in ("", key):
            value = problem.value(key, way.with_mistakes(mistake))
            if value is not None:
                yield mistake, value
    if (own := problem.value(key, way)) and math.isfinite(own):
        dimension = problem.solution.values[key].dimension
        yield from mistakes.unit_slips(answer, own, dimension, system)
