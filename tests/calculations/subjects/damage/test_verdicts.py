import pytest

from calculations.engine.errors import validate
from calculations.engine.failures import Failure
from calculations.engine.working import Working
from calculations.subjects.damage.curve_inputs import Estimate
from calculations.subjects.stress_life.endurance import endurance_steps
from calculations.subjects.stress_life.metal import metal_steps
from materials.catalogue import BUILT_IN
from notation.text import plain
from tests.calculations.soundness import assert_sound
from tests.calculations.strategies import THEORIES
from tests.helpers import example, report

KNEE = {"limit": 100, "knee_cycles": 1e6, "slope": 5}
# Polished and small, so that Se = 300 MPa and the line meets 540 MPa at 1000 cycles.
PART = {"material": {"sut": 600, "sy": 500}, "finish": "polished", "diameter": 5}
IRON = {"family": "grey-iron", "sut": 200}


def judged(amplitude=None, mean=0, cycles=1000, *, curve=KNEE, **more):
    load = {"blocks": [{"amplitude": amplitude, "mean": mean, "cycles": cycles}]}
    inputs = {"curve": curve, "theories": {"miner": {}}, **(load if amplitude else {}), **more}
    solved = report("damage", **inputs)
    assert_sound(solved)
    return solved


def part(**changes):
    return {"estimate": PART | changes}


def doubts(solved):
    return {w.about: plain(w.message) for w in solved.warnings if w.is_decisive}


def failures(solved):
    return [check.failure for check in solved.checks if check.level == "unsafe"]


@pytest.mark.parametrize(
    ("load", "level"),
    [
        ({"amplitude": 90}, "safe"),
        ({"amplitude": 150, "mean": 50, "curve": part()}, "safe"),
        ({"amplitude": 200}, "neutral"),  # lasts 31,250 cycles
        ({"amplitude": 200, "cycles": 40_000}, "unsafe"),
        ({"amplitude": 1, "mean": 4000, "mean_correction": "swt"}, "neutral"),  # no strength known
    ],
)
def test_an_ordinary_load_is_judged_without_a_warning(load, level):
    solved = judged(**load)
    assert (solved.verdict.level, solved.warnings) == (level, [])


def test_a_life_under_1000_cycles_is_unsafe_however_few_are_applied():
    solved = judged(500, cycles=1)  # lasts 320 cycles
    assert failures(solved) == [Failure.FATIGUE]
    assert "under 1000 cycles" in plain(solved.verdict.headline)


def test_a_theory_that_fails_the_part_is_a_doubt_about_one_that_does_not():
    broke = [{"amplitude": 820, "cycles": 6200}, {"amplitude": 614, "cycles": 52_000}]
    solved = report(
        "damage", **example("damage", blocks=broke, theories={"miner": {}, "henry": {}})
    )
    assert (solved.verdict.level, list(doubts(solved))) == ("caution", ["henry.repeats"])


@pytest.mark.parametrize(
    "load",
    [
        {"amplitude": 50, "mean": 560},
        {"amplitude": 50, "mean": 700, "mean_correction": "goodman"},
        {"amplitude": 50, "mean": 260, "kf": 2},
        {"history": [700, 700]},
    ],
)
def test_a_peak_beyond_the_ultimate_strength_leaves_no_life(load):
    solved = judged(sut=600, **load)
    assert (failures(solved), solved.results["miner"]["repeats"]) == ([Failure.RUPTURE], 0)


@pytest.mark.parametrize(
    ("mean", "changes", "expected"),
    [
        (510, {}, [Failure.YIELD]),
        (-650, {"loading": "axial"}, [Failure.RUPTURE, Failure.YIELD]),
        (-650, {"loading": "axial", "material": IRON}, []),
        (-750, {"loading": "axial", "material": IRON}, [Failure.RUPTURE]),
        (-250, {"material": IRON}, [Failure.RUPTURE]),
        (420, {"temperature": 550}, [Failure.RUPTURE, Failure.YIELD]),  # 0.672 of each strength
        (350, {"temperature": 550}, [Failure.YIELD]),
    ],
)
def test_the_peak_is_checked_in_compression_and_when_hot(mean, changes, expected):
    assert failures(judged(1, mean, curve=part(**changes))) == expected


def test_goodman_is_the_second_opinion_on_uncorrected_means():
    solved = judged(200, 120, sut=600)  # 250 MPa, which lasts 10,240 cycles
    assert solved.verdict.level == "caution"
    assert solved.results["miner"]["repeats"] == pytest.approx(31.25)
    assert "10.2 times, not 31.2" in doubts(solved)["mean_correction"]


def test_less_than_twice_the_damage_is_a_doubt_only_if_it_fails_the_part():
    mild = judged(200, 50, sut=600)  # 1.55 times the damage
    assert (mild.verdict.level, len(mild.warnings)) == ("neutral", 1)
    assert judged(200, 50, 25_000, sut=600).verdict.level == "caution"


@pytest.mark.parametrize("name", THEORIES)
@pytest.mark.parametrize("strength", [{"sut": 1198}, {}])
def test_means_that_cancel_on_average_are_still_a_doubt(name, strength):
    blocks = [{"amplitude": 650, "mean": mean, "cycles": 100} for mean in (300, -300)]
    curve, theories = example("damage")["curve"], {name: THEORIES[name]}
    solved = judged(curve=curve, blocks=blocks, theories=theories, **strength)
    assert "mean_correction" in doubts(solved)


@pytest.mark.parametrize("correction", ["none", "goodman", "swt"])
def test_in_bending_a_negative_mean_is_tried_on_the_opposite_fibre(correction):
    load = {"amplitude": 220, "mean": -250, "mean_correction": correction}
    assert list(doubts(judged(curve=part(), **load))) == ["curve.estimate.loading"]
    assert judged(curve=part(loading="axial", reliability=0.6), **load).verdict.level == "safe"


def test_a_curve_that_may_be_for_bending_gets_a_warning_and_is_not_safe():
    solved = judged(90, -200, mean_correction="goodman", sut=600, sy=500)
    assert solved.verdict.level == "neutral"
    assert "opposite fibre" in plain(solved.warnings[0].message)


def test_a_gate_that_hides_damage_is_a_doubt():
    history = [-200, 200, -200] + [150, -150] * 50
    assert list(doubts(judged(history=history, gate=350))) == ["gate"]
    assert not judged(history=history, gate=100).warnings


def test_a_load_just_under_a_median_limit_is_not_safe():
    solved = judged(276, curve=part())  # one deviation under it
    assert solved.verdict.level == "caution"
    assert "about 16 in 100" in plain(solved.verdict.headline)
    assert judged(240, curve=part()).verdict.level == "safe"


@pytest.mark.parametrize(
    "changes",
    [
        {"temperature": 500},
        {"temperature": 300, "material": "AA 2024 T3"},
        {"material": {"sut": 4500}},
    ],
)
def test_every_doubt_about_the_estimate_reaches_the_result(changes):
    service, alone = validate(Estimate, PART | changes, BUILT_IN).service(), Working(detailed=False)
    endurance_steps(alone, service, metal_steps(alone, service), "bending", 5)
    said = {(plain(w.message), w.is_decisive) for w in judged(50, curve=part(**changes)).warnings}
    assert {(plain(w.message), w.is_decisive) for w in alone.warnings} <= said


def test_on_a_line_without_a_knee_every_cycle_counts():
    solved = judged(40, curve=part(material="AA 2024 T3"), theories=THEORIES)
    line = solved.results["curve"]["sn"]
    for name in ("miner", "miner_haibach", "manson_rotation", "manson_double_linear"):
        life = solved.results[name]["total_cycles"]
        assert life == pytest.approx((40 / line["a"]) ** (1 / line["b"]))
    assert (solved.verdict.level, solved.results["henry"]) == (
        "neutral",
        {"missing": ["curve.limit"]},
    )


def test_a_coating_and_water_reach_the_estimated_curve():
    estimate = {"material": {"family": "steel", "sut": 800, "sy": 600}, "loading": "axial"}
    estimate |= {"finish": "polished", "coating": "chromium", "environment": "fresh-water"}
    solved = report("damage", curve={"estimate": estimate}, blocks=[{"amplitude": 20, "cycles": 9}])
    assert solved.results["curve"]["se"] == pytest.approx(100 * 0.85 * 0.5)
    assert solved.results["miner"]["damage"] > 0
    assert solved.verdict.level == "caution"
