"""However large a slip, the working goes on to the steps after it."""

import time
from fnmatch import fnmatch

import pytest

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.steps import Role
from tests.calculations.following.problems import examples

SLIPS = (2, 1 / 2, 1000, 1 / 1000)
MOST_SECONDS = 3  # of the processor, for one working
CURVE_OR_BLOCK = ("curve.*", "blocks.*")
# By calculator: the steps that slip, those that may then be lost, and why.
UNREACHED = {
    "spring-design": [(("rate",), "springs.*", "No standard spring has that rate and fits.")],
    "extension-spring": [
        (("force.*",), "body.force_*", "The coils no longer close, so the load is used as it is.")
    ],
    "crack-growth": [
        (
            ("sy", "toughness", "initial_factor*", "critical_crack", "yield_crack"),
            "undetectable_cycles inspection_interval",
            "Growth ends before the crack can be found.",
        )
    ],
    "small-notch": [
        (("plain_limit",), "lukas.fitted_length", "No test lies where it would fix the length.")
    ],
    "tensile-test": [(("read_stiffness",), "sy", "The curve never reaches 0.2 % plastic strain.")],
    "damage": [
        (
            (*CURVE_OR_BLOCK, "two_stage_crack.paris_c"),
            "two_stage_crack.*",
            "No size of crack makes the two stages last that life.",
        ),
        (CURVE_OR_BLOCK, "manson_rotation.*", "A life is short of the pivot, or all are endless."),
        (("curve.slope", "manson_halford.exponent"), "manson_halford.*", "N^β overflows."),
        (("curve.slope", "manson_double_linear.exponent"), "manson_double*", "N^p overflows."),
        (("curve.slope",), "henry.*", "A life is nothing."),
        (CURVE_OR_BLOCK, "safety.fatigue", "Only a harmless load has this factor."),
    ],
    "damage-tests": [(("curve.*",), "henry.* manson_* two_stage_crack.*", "As for damage.")],
}


def is_forbidden(role, value):
    """Marking carries nothing forward from such a value."""
    if role in (Role.STRESS_CONCENTRATION, Role.NOTCH_FACTOR):
        return value < 1
    return role is Role.NOTCH_SENSITIVITY and value > 1


def is_excused(name, slipped, lost):
    return any(
        any(fnmatch(slipped, cause) for cause in causes)
        and any(fnmatch(lost, effect) for effect in effects.split())
        for causes, effects, _reason in UNREACHED.get(name, [])
    )


def reached(problem, instead, later):
    """As marking asks: if the whole working fails, each step is sought by itself."""
    try:
        values = problem.run(instead).values
    except InputError:
        values = {}
        for key in later:
            try:
                values = problem.run(instead, until=key).values
            except InputError:
                break
    return {key for key in later if values.get(key) is not None}


@pytest.mark.slow
@pytest.mark.parametrize("name", CALCULATORS)
def test_every_later_step_is_reached(name):
    faults = []
    for problem in examples(name):
        asked, is_sized = problem.asked, getattr(problem.inputs, "size_for", None)
        for index, (key, value) in enumerate(problem.answers.items()):
            later = asked[asked.index(key) + 1 :]
            # A search for a size is slow, so its steps take the slips in turn.
            for factor in [SLIPS[index % len(SLIPS)]] if is_sized else SLIPS:
                if is_forbidden(problem.solved.roles[key], factor * value):
                    continue
                start = time.process_time()
                lost = set(later) - reached(problem, problem.times(key, factor), later)
                assert time.process_time() - start < MOST_SECONDS, (problem.name, key, factor)
                if lost := sorted(step for step in lost if not is_excused(name, key, step)):
                    faults.append((problem.name, key, factor, lost[0]))
    assert faults == []
