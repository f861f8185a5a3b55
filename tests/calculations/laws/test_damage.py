"""The laws that every calculator obeys, for counting and cumulative damage."""

import copy
import math

import numpy as np
import pytest
from hypothesis import assume, given, reject
from hypothesis import strategies as st

from calculations.engine.errors import InputError
from calculations.engine.failures import Failure
from calculations.studies import runnables
from calculations.subjects.damage.theory_inputs import THEORY_NAMES
from notation.dimensions import SAFETY
from tests.calculations.laws.damage_strategies import (
    ESTIMATES,
    LINEAR,
    NOTCH_FACTORS,
    constants,
    curves,
    problems,
)
from tests.calculations.soundness import assert_sound
from tests.calculations.strategies import between, one_of
from tests.helpers import report

# The other theories weigh one level against another, by constants that are the user's to choose.
# There more load on one level can truly lengthen life, as a change in the order of blocks can.
MONOTONIC = [*LINEAR, "manson_halford", "manson_double_linear"]
# Shigley's table of a steel's strength when hot, where it is not above 1.
HOT_STRENGTHS = (
    (250, 300, 350, 400, 450, 500, 550, 600),
    (1, 0.975, 0.943, 0.9, 0.843, 0.768, 0.672, 0.549),
)
SIGNALS = st.lists(
    st.tuples(between(1e-6, 1e9), one_of([1, -1, 0])).map(math.prod), min_size=2, max_size=30
)


def worked(name, inputs):
    calculator = runnables()[name]
    try:
        return calculator.run(calculator.validate(inputs), detailed=False)
    except InputError:
        reject()


def margins(inputs):
    """By way to fail. That in fatigue is in repeats: none if the part breaks at once."""
    checks = worked("damage", inputs).findings.checks
    found = {c.failure: c.margin for c in checks if not c.is_second_opinion}
    assume(found.get(Failure.FATIGUE, 0) is not None)  # the theory could not be run
    if getattr(found.get(Failure.FATIGUE), "dimension", None) is SAFETY:
        found |= {"any damage": found[Failure.FATIGUE], Failure.FATIGUE: math.inf}
    return {Failure.FATIGUE: 0} | {
        failure: math.inf if m is None else m for failure, m in found.items()
    }


def assert_no_better(worse, inputs, tolerance=1.002):
    before = margins(inputs)
    for failure, margin in margins(worse).items():
        assert margin <= before.get(failure, math.inf) * tolerance, failure


def scaled(inputs, factor):
    if "history" in inputs:
        return inputs | {"history": [factor * sample for sample in inputs["history"]]}
    blocks = [
        {key: value * (1 if key == "cycles" else factor) for key, value in block.items()}
        for block in inputs["blocks"]
    ]
    return inputs | {"blocks": blocks}


def extremes(inputs):
    return inputs.get("history") or [
        block.get("mean", 0) + sign * block["amplitude"]
        for block in inputs["blocks"]
        for sign in (1, -1)
    ]


@given(problems(LINEAR), between(1.001, 3))
def test_more_load_or_a_worse_notch_improves_no_check(inputs, factor):
    assert_no_better(scaled(inputs, factor), inputs)
    assert_no_better(inputs | {"kf": min(inputs["kf"] * factor, 50)}, inputs)


@given(problems(MONOTONIC), between(1.001, 3))
def test_more_load_improves_no_check_where_order_matters(inputs, factor):
    assert_no_better(scaled(inputs, factor), inputs)


@given(problems(LINEAR), between(0.3, 0.999))
def test_a_lower_strength_improves_no_check(inputs, share):
    peak = inputs["kf"] * max(map(abs, extremes(inputs)))
    sut = min(max(4 * peak, 40), 5000)
    stronger = inputs | {"sut": sut, "sy": 0.8 * sut}
    assert_no_better(inputs | {"sut": share * sut, "sy": share * 0.8 * sut}, stronger)


@given(data=st.data(), estimate=ESTIMATES, risk=between(0.01, 0.99))
def test_a_rougher_or_more_reliable_part_improves_no_check(data, estimate, risk):
    """From 1000 cycles on. The textbook's line turns about that life, so below it the worse part
    lasts longer; both are unsafe there."""
    amplitude = estimate["material"]["sut"] * data.draw(between(0.01, 0.7))
    inputs = {
        "blocks": [{"amplitude": amplitude, "cycles": 1000}],
        "theories": {data.draw(one_of(LINEAR)): {}},
    }

    def part(**changes):
        return inputs | {"curve": {"estimate": estimate | changes}}

    assume(margins(part())[Failure.FATIGUE] > 1)
    assert_no_better(part(), part(finish="polished"))
    if estimate["material"]["sut"] > 320:  # the textbooks' fits for the finishes cross below it
        assert_no_better(part(finish="as-forged"), part(finish="ground"))
    assert_no_better(part(reliability=1 - risk * (1 - estimate.get("reliability", 0.5))), part())


@given(problems(THEORY_NAMES), st.data())
def test_a_negligible_extra_load_lengthens_no_life(inputs, data):
    more, trace = copy.deepcopy(inputs), 1e-6 * max(map(abs, extremes(inputs)))
    if "blocks" in inputs:
        place = data.draw(st.integers(0, len(inputs["blocks"])))
        cycles = max(1e-3 * min(block["cycles"] for block in inputs["blocks"]), 1e-6)
        more["blocks"].insert(place, {"amplitude": trace, "cycles": cycles})
    else:
        place = data.draw(st.integers(0, len(inputs["history"]) - 1))
        sample = inputs["history"][place]
        more["history"][place:place] = [sample, sample - math.copysign(trace, sample)]
    # The last repeat counts by its share of cycles, to which even harmless ones add.
    assume(margins(inputs)[Failure.FATIGUE] > 25)
    assert_no_better(more, inputs, tolerance=1.04)


@given(
    data=st.data(),
    estimate=ESTIMATES,
    kf=NOTCH_FACTORS,
    correction=one_of(["goodman", "gerber", "swt", "walker"]),
    name=one_of(name for name in THEORY_NAMES if not name.startswith("miner_")),
)
def test_one_block_has_the_life_of_the_stress_life_check(data, estimate, kf, correction, name):
    """Not by the two rules that carry the line on below its limit. Nor by Norton once the notch
    yields: he lowers the mean there, which a load of many levels cannot count on."""
    sut = estimate["material"]["sut"]
    size = between(0.03, 0.8).map(lambda share: share * sut / kf)
    signs = [0, 1] if estimate.get("loading", "bending") == "bending" else [0, 1, -1]
    stress = {"amplitude": data.draw(size), "mean": data.draw(size) * data.draw(one_of(signs))}
    yields = kf * (stress["amplitude"] + abs(stress["mean"])) > estimate["material"].get("sy", sut)
    assume(not (yields and estimate.get("convention") == "norton"))
    theories = {name: data.draw(constants(name, 0.3 * sut))}
    found = worked(
        "damage",
        {"curve": {"estimate": estimate}, "kf": kf, "blocks": [stress | {"cycles": 1}]}
        | {"mean_correction": correction, "walker_exponent": 0.7, "theories": theories},
    ).values
    lives = worked(
        "stress-life", estimate | {"stress": stress, "given": {"kf": kf}, "walker_exponent": 0.7}
    ).values
    assume(f"{name}.total_cycles" in found and f"life.{correction}" in lives)
    # Beyond 10¹⁸ cycles a life counts as endless.
    life, expected = (
        min(x, 1e18) for x in (found[f"{name}.total_cycles"], lives[f"life.{correction}"])
    )
    assume(name != "two_stage_crack" or expected < 1e18)  # whose crack grows below the limit too
    assert life == pytest.approx(expected, rel=1e-4)


@given(problems(LINEAR, loads=["history"]))
def test_repeats_agree_with_the_damage_of_copies_end_to_end(inputs):
    name = next(iter(inputs["theories"]))

    def damage_of(copies):
        joined = inputs | {"history": inputs["history"] * copies, "residue": "half"}
        return worked("damage", joined).values[f"{name}.damage"]

    repeats = worked("damage", inputs).values[f"{name}.repeats"]
    assume(repeats)
    assert (damage_of(13) - damage_of(3)) / 10 == pytest.approx(1 / repeats, rel=1e-6, abs=1e-18)


@given(problems(THEORY_NAMES, loads=["history"]))
def test_the_choice_of_residue_changes_no_life(inputs):
    name = next(iter(inputs["theories"]))
    half, closed = (worked("damage", inputs | {"residue": r}).values for r in ("half", "repeat"))
    assume(f"{name}.repeats" in half)
    for key in (f"{name}.repeats", f"{name}.total_cycles"):
        assert half[key] == closed[key]


@given(data=st.data(), drawn=curves(), name=one_of(THEORY_NAMES), kf=NOTCH_FACTORS)
def test_a_block_test_is_predicted_as_damage_predicts_its_blocks(data, drawn, name, kf):
    curve, stress = drawn
    level = st.tuples(between(0.6, 1.5).map(lambda x: x * stress / kf), between(1, 1e7))
    levels = data.draw(st.lists(level, min_size=1, max_size=4))
    model = {"curve": curve, "kf": kf, "theories": {name: data.draw(constants(name, stress))}}
    tests = [{"identifier": "A", "stress": s, "cycles": n} for s, n in levels]
    against_tests = worked("damage-tests", model | {"tests": tests})
    blocks = [{"amplitude": s, "cycles": n} for s, n in levels]
    life = worked("damage", model | {"blocks": blocks}).values.get(f"{name}.total_cycles")
    assume(life)
    assert against_tests.values[f"{name}.total_cycles"] == [life]
    assert against_tests.verdict.level in ("neutral", "caution")


@given(problems(THEORY_NAMES))
def test_a_peak_beyond_the_strength_is_unsafe_and_any_report_is_sound(inputs):
    try:
        solved = report("damage", **inputs)
    except InputError:
        reject()
    assert_sound(solved)
    estimate = inputs["curve"].get("estimate", {})
    material = estimate.get("material", {})
    strength = inputs.get("sut") or material.get("sut", math.inf)
    if material.get("family") in ("steel", "stainless-steel"):
        strength *= np.interp(estimate.get("temperature", 20), *HOT_STRENGTHS)
    in_compression = material.get("family") == "grey-iron" and estimate.get("loading") == "axial"
    reached = extremes(inputs)
    peak = inputs["kf"] * max(max(reached), -min(reached) / (3.5 if in_compression else 1))
    if peak > 1.0001 * strength:
        assert solved.verdict.level == "unsafe"


@given(problems(["miner"], loads=["blocks"]))
def test_no_blocks_are_safe_that_do_harm_as_a_history(inputs):
    if worked("damage", inputs).verdict.level == "safe":
        as_history = inputs | {"blocks": None, "history": extremes(inputs)}
        assert worked("damage", as_history).values["miner.damage"] < 1e-17


@given(problems(THEORY_NAMES))
def test_no_theory_calls_a_load_safe_that_does_harm_by_miner(inputs):
    if worked("damage", inputs).verdict.level == "safe":
        assert not worked("damage", inputs | {"theories": {"miner": {}}}).values["miner.damage"]


@given(SIGNALS, one_of(["half", "repeat"]), between(1.001, 100), between(1, 50))
def test_a_larger_signal_has_larger_ranges_and_no_verdict(signal, residue, factor, exponent):
    common = {"residue": residue, "exponent": exponent}
    before, after = (
        worked("rainflow", common | {"history": [scale * x for x in signal]})
        for scale in (1, factor)
    )
    for key in ("max_range", "equivalent_range"):
        assert after.values[key] == pytest.approx(factor * before.values[key], rel=1e-6)
    assert after.verdict.level == "neutral"


@given(SIGNALS)
def test_a_closed_count_is_what_each_further_copy_adds(signal):
    def sums(samples, residue):
        """Of the counts, of the ranges, and of their cubes."""
        found = worked("rainflow", {"history": samples, "residue": residue}).values
        return np.array([np.dot(found["counts"], np.power(found["ranges"], k)) for k in (0, 1, 3)])

    added = sums(signal * 3, "half") - sums(signal * 2, "half")
    assert added == pytest.approx(sums(signal, "repeat"))
