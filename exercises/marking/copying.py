"""What a student would earn by handing in a classmate's right answers."""

import math
import statistics
import time
from collections.abc import Mapping, Sequence

from calculations.engine.working import Progress
from exercises.marking import marker
from exercises.marking.answers import Answer
from exercises.problem.definition import Definition, Values
from notation.dimensions import System
from notation.messages import Term
from notation.units import to_inside, to_shown

MOST_SHEETS = 30
PATIENCE = 4  # seconds, after which the sheets marked so far will do


def copying_share(
    definition: Definition,
    variants: Sequence[Values],
    answers: Mapping[str, Sequence[Term]],
    system: System = "si",
    progress: Progress = lambda share: None,
) -> float:
    """The mean share of the points, when each variant gets the answers of the one before.

    `answers` are the right ones by step, in the order of `variants`, of which there must be one.
    """
    count, started = min(len(variants), MOST_SHEETS), time.monotonic()
    shares: list[float] = []
    for place in range(count):
        done = place / count
        progress(done)
        copied = {
            question.key: _written(answers[question.key][(place - 1) % count], system)
            for question in definition.questions
        }
        marks = marker.mark(definition, variants[place], copied, system, _held_at(done, progress))
        shares.append(sum(mark["points"] for mark in marks.values()) / definition.points)
        if time.monotonic() - started > PATIENCE:
            break
    return statistics.fmean(shares)


def _held_at(done: float, progress: Progress) -> Progress:
    return lambda share: progress(done)


def _written(right: Term, system: System) -> Answer:
    """To four figures, in the course's unit."""
    if right == math.inf:
        return Answer("∞", math.inf, math.inf)
    text, dimension = f"{to_shown(right, right.dimension, system):.4g}", right.dimension
    return Answer(text, float(text), to_inside(float(text), dimension.unit(system), dimension))
