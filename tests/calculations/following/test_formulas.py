"""Whatever step is replaced, the steps after it are worked from the new value."""

import math

import pytest

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.stand_ins import Unchecked
from notation.messages import Term
from tests.calculations.following.problems import examples, spread, steps_of
from tests.calculations.soundness import assert_a_student_would_get_it

pytestmark = [pytest.mark.slow, pytest.mark.parametrize("name", CALCULATORS)]
NUDGE = 0.9973


def with_one_replaced(problem, key):
    """The strict working, or the lenient one where that refuses. Diagrams are not waited for."""
    last = list(problem.steps)[-1]
    try:
        return problem.run(problem.times(key, NUDGE, Term), detailed=True, until=last)
    except InputError:
        return problem.run(problem.times(key, NUDGE), detailed=True, until=last)


def shows(term, value, steps):
    """Whether a formula's term is this step's value, or a copy of it that is no other step's."""
    is_copy = (term, term.symbol, term.dimension) == (value, value.symbol, value.dimension)
    return term is value or (is_copy and not any(term is step.value for step in steps.values()))


def keys_to_replace(problem):
    """A shaft's critical section is the notch's working, so once is enough for it."""
    is_example = problem.name == "example"
    return [key for key in problem.answers if is_example or not key.startswith("critical.")]


def test_later_formulas_hold_and_show_the_replaced_value(name):
    faults = []
    for problem in spread(name):
        before, order = problem.steps, list(problem.steps)
        for key in keys_to_replace(problem):
            work = with_one_replaced(problem, key)
            after = steps_of(work)
            for later in order[order.index(key) + 1 : -1]:
                step = after[later]
                if step.formula and "integral" not in step.formula:
                    assert_a_student_would_get_it(step, "si")
                faults += [
                    (problem.name, key, later, letter)
                    for letter, term in before[later].terms.items()
                    if shows(term, before[key].value, before)
                    and step.terms.get(letter, work.values[key]) != pytest.approx(work.values[key])
                ]
    assert faults == []


def test_a_right_answer_in_place_of_a_step_changes_nothing(name):
    """It must not switch the method, as the same value would if the problem gave it."""
    for problem in examples(name):
        if getattr(problem.inputs, "size_for", None):
            continue  # a value that is held changes the search; see test_sizing
        right = problem.solved.values
        trials = [problem.times(key, 1) for key in keys_to_replace(problem)]
        trials.append({key: Unchecked(right[key]) for key in problem.answers})
        for instead in trials:
            values = problem.run(instead).values
            start = min(problem.asked.index(key) for key in instead)
            # Under blocks a crack passes its critical size, and breaks at the next peak.
            overshoots = "critical_crack" in instead and "passes" in right
            tolerance = 1e-2 if overshoots else 1e-6
            for key in problem.asked[start:]:
                is_same = math.isclose(values[key], right[key], rel_tol=tolerance)
                assert is_same, (problem.name, list(instead), key)
