"""Whether an answer follows from a way of working, allowing for what the student did not write."""

import math
from collections.abc import Collection, Iterator
from itertools import chain

from calculations.engine.stand_ins import Scaled
from calculations.engine.steps import Role
from exercises.marking.closeness import is_within, miss
from exercises.marking.reworking import Reworking, Way
from exercises.problem.definition import Question
from exercises.problem.roles import CHART_READINGS, is_a_trace, is_possible
from notation.dimensions import CYCLES

_ROUNDING = 0.005  # the most that three figures lose


def published_readings(problem: Reworking, key: str) -> list[float]:
    """What the other fits of a step's chart give."""
    fits = problem.solution.other_readings.get(key)
    right = problem.solution.values[key]
    return [reading for reading in (fits() if fits else ()) if miss(reading, right) > 1e-6]


def follows(problem: Reworking, question: Question, value: float, way: Way) -> bool:
    is_in_cycles = problem.solution.values[question.key].dimension is CYCLES
    for target in problem.values_of(question.key, way):
        if value == 0 and is_a_trace(problem.role(question.key), target):
            return True
        # Any life under one cycle says the same: the part breaks at once.
        if is_within(value, target, question) or (is_in_cycles and 0 <= value < 1 > target):
            return True
    return _is_at_the_knee(problem, question, value, way)


def _is_at_the_knee(problem: Reworking, question: Question, value: float, way: Way) -> bool:
    """Where rounding decides whether a life is infinite, either answer is sound."""
    key = question.key
    if problem.role(key) is not Role.LIFE or math.inf not in (value, problem.value(key, way)):
        return False
    amplitudes = [step for step in problem.before(key) if problem.role(step) is Role.AMPLITUDE]
    if not amplitudes:
        return False
    stress, nudge = amplitudes[-1], 1 - _ROUNDING if value == math.inf else 1 + _ROUNDING
    own = way.steps.get(stress)
    nudged = own * nudge if isinstance(own, float) else Scaled(nudge)
    return is_within(value, problem.value(key, way.with_steps({stress: nudged})), question)


def follows_from_charts(
    problem: Reworking, question: Question, value: float, way: Way, answered: Collection[str]
) -> bool:
    """With any published fit for each chart reading that the student did not write down."""
    key = question.key
    unwritten = [
        step
        for step in problem.before(key)
        if problem.role(step) in CHART_READINGS and step not in answered and step not in way.steps
    ]
    if not unwritten or (plain := problem.value(key, way)) is None:
        return False

    def with_reading(step: str, reading: float) -> float:
        found = problem.value(key, way.with_steps({step: reading}))
        return plain if found is None else found

    by_fit = [[with_reading(s, fit) for fit in published_readings(problem, s)] for s in unwritten]
    if not all(0 < abs(found) < math.inf for found in chain([plain], *by_fit)):
        return any(is_within(value, found, question) for each in by_fit for found in each)
    # Readings differ by a few per cent, so their effects multiply.
    targets = {plain}
    for each in by_fit:
        targets |= {target * found / plain for target in targets for found in each}
    least, most = 1 - _ROUNDING, 1 + _ROUNDING
    for step, ends in _blank_boxes(problem, key, unwritten):
        ratios = [1, *(with_reading(step, end) / plain for end in ends)]
        least, most = least * min(ratios), most * max(ratios)
    return any(
        is_within(value, target, question) or least <= value / target <= most < math.inf
        for target in targets
    )


def _blank_boxes(
    problem: Reworking, key: str, unwritten: list[str]
) -> Iterator[tuple[str, list[float]]]:
    """Each asked reading that this step is the first to show, with the ends of its tolerance.

    Further on, where an error in a reading grows, that much room would accept a guess.
    """
    asked = {question.key: question for question in problem.definition.questions}
    nearest = problem.dependence.sources(key, not_past=asked)
    for step in unwritten:
        if step in asked and step in nearest:
            right, tolerance = problem.solution.values[step], asked[step].tolerance
            ends = (right * (1 - tolerance), right * (1 + tolerance))
            yield step, [end for end in ends if is_possible(problem.role(step), end)]
