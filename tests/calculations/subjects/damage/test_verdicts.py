import pytest

from calculations.engine.errors import validate
from calculations.engine.failures import Failure
from calculations.engine.working import Working
from calculations.subjects.damage.curve_inputs import Estimate
from calculations.subjects.stress_life.endurance import endurance_steps
from calculations.subjects.stress_life.metal import metal_steps
from materials.catalogue import BUILT_IN
from notation.dimensions import SAFETY
from notation.text import plain
from tests.calculations.soundness import assert_sound
from tests.calculations.strategies import THEORIES
from tests.helpers import errors, example, report, results, warnings

KNEE = {"limit": 100, "knee_cycles": 1e6, "slope": 5}
# Polished and small, so that Se = 300 MPa and the line meets 540 MPa at 1000 cycles.
PART = {"material": {"sut": 600, "sy": 500}, "finish": "polished", "diameter": 5}
IRON = {"family": "grey-iron", "sut": 200}
STEEL = {
    "curve": {"limit": 210, "knee_cycles": 2e6, "slope": 7},
    "sut": 800,
    "sy": 600,
    "mean_correction": "goodman",
}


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
        ({"amplitude": 200}, "caution"),  # lasts 31,250 cycles
        ({"amplitude": 200, "cycles": 40_000}, "unsafe"),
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
    mild = judged(200, 50, sut=600, sy=500)  # 1.55 times the damage
    assert (doubts(mild), len(mild.warnings)) == ({}, 1)
    assert "mean_correction" in doubts(judged(200, 50, 25_000, sut=600, sy=500))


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
        "caution",
        {"missing": ["curve.limit"]},
    )


def test_a_coating_and_water_reach_the_estimated_curve():
    estimate = {"material": {"family": "steel", "sut": 800, "sy": 600}, "loading": "axial"}
    estimate |= {"finish": "polished", "coating": "chromium", "environment": "fresh-water"}
    solved = report("damage", curve={"estimate": estimate}, blocks=[{"amplitude": 20, "cycles": 9}])
    assert solved.results["curve"]["se"] == pytest.approx(100 * 0.85 * 0.5)
    assert solved.results["miner"]["damage"] > 0
    assert solved.verdict.level == "caution"


def blocks(*rows):
    return [dict(zip(("amplitude", "mean", "cycles"), row, strict=True)) for row in rows]


@pytest.mark.parametrize(("swings", "repeats"), [(1, "7110"), (5, "1420")])
def test_each_swing_between_harmless_blocks_is_counted_in_a_doubt(swings, repeats):
    solved = judged(blocks=blocks((20, -450, 10), (20, 450, 10)) * swings, **STEEL)
    assert (solved.verdict.level, solved.results["miner"]["repeats"]) == ("caution", None)
    assert f"{repeats} times, not for ever" in doubts(solved)["blocks"]  # 2e6 (210/470)⁷ swings


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([(250, 0, 1), (20, 450, 10)], ["blocks"]),
        ([(250, 0, 60), (20, 450, 10)], []),  # the swing is worth 38 of the 60 cycles
        ([(300, 0, 1), (300, 1, 1)], []),
        ([(100, 0, 0.999), (300, 50, 0.001)], []),
        ([(20, 0, 10), (20, 200, 10)], []),
    ],
)
def test_a_swing_is_mentioned_only_if_it_more_than_doubles_the_damage(rows, expected):
    assert [w.about for w in judged(blocks=blocks(*rows), **STEEL).warnings] == expected


def test_a_swing_that_does_harm_only_with_its_mean_is_a_doubt():
    load = blocks((10, 100, 10), (10, 480, 10))  # 200 MPa on a mean of 290
    assert list(doubts(judged(blocks=load, **STEEL | {"mean_correction": "none"}))) == [
        "mean_correction"
    ]


@pytest.mark.parametrize(
    ("changes", "about"),
    [
        ({"sut": "700 ksi", "sy": "550 ksi"}, "sut"),
        ({"sy": "550 ksi"}, "sy"),
        ({"curve": part(material=IRON), "sut": "200 ksi"}, "sut"),
        ({"curve": KNEE | {"limit": "210 ksi"}}, "curve.limit"),
        ({"curve": {"points": [["300 ksi", 1e6], ["400 ksi", 1e5]], "limit": 90}}, "curve"),
        ({"curve": {"points": [["100 ksi", 1e6], ["150 ksi", 1e5]]}, "sut": 400}, "curve"),
    ],
)
def test_a_strength_that_cannot_be_is_a_doubt(changes, about):
    solved = judged(20, **changes)
    assert (solved.verdict.level, list(doubts(solved))) == ("caution", [about])


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"curve": KNEE | {"limit": "210 ksi"}}, "curve.limit"),
        ({"curve": KNEE | {"limit": 800}}, "curve.limit"),
        ({"curve": part(), "sut": 250, "sy": 200}, "sut"),
        ({"sy": "550 ksi"}, "sy"),
    ],
)
def test_a_limit_or_a_yield_strength_past_the_ultimate_is_refused(changes, path):
    assert list(errors("damage", blocks=blocks((100, 0, 1)), **STEEL | changes)) == [path]


def test_below_the_limit_only_the_first_theory_judges():
    shaft = {"material": {"sut": 820, "sy": 640}, "diameter": 32, "reliability": 0.99}
    inputs = {"curve": {"estimate": shaft}, "blocks": blocks((150, 0, 1e7))}
    solved = report("damage", **inputs)
    assert (solved.verdict.level, solved.warnings) == ("safe", [])
    assert solved.results["safety"]["fatigue"] == pytest.approx(1.45, abs=0.005)
    assert report("damage", theories={"miner_elementary": {}}, **inputs).verdict.level == "unsafe"
    inputs["blocks"] += blocks((300, 0, 1))
    assert list(doubts(report("damage", **inputs))) == ["miner_elementary.repeats"]


@pytest.mark.parametrize(
    ("theories", "warned"),
    [
        ({name: {} for name in THEORIES}, []),  # as the form sends the default
        ({"miner": {}, "marin": {}}, ["theories.marin"]),
        (
            {name: {} for name in THEORIES} | {"two_stage_crack": {"diameter": 9}},
            ["theories.two_stage_crack"],
        ),
    ],
)
def test_a_lack_of_constants_is_a_warning_only_if_the_theory_was_asked_for(theories, warned):
    inputs = {"curve": KNEE, "blocks": blocks((200, 0, 10)), "theories": theories}
    assert list(warnings("damage", **inputs)) == warned


def test_a_finite_life_is_a_caution_and_no_doubt():
    solved = judged(300, cycles=1.6e5, **STEEL)
    assert (solved.verdict.level, solved.warnings) == ("caution", [])


@pytest.mark.parametrize(
    ("inputs", "level", "doubted"),
    [
        ({"mean": 700, "sut": 800, "mean_correction": "goodman"}, "caution", ["sy"]),
        ({"mean": 100, "sut": 800, "mean_correction": "goodman"}, "safe", []),
        ({"mean": 700, "mean_correction": "swt"}, "caution", ["sy"]),
        ({"mean": 300, "sy": 600, "mean_correction": "soderberg"}, "safe", []),
    ],
)
def test_a_peak_that_could_yield_unchecked_is_a_doubt(inputs, level, doubted):
    solved = judged(20, curve=STEEL["curve"], **inputs)
    assert (solved.verdict.level, list(doubts(solved))) == (level, doubted)


def test_each_margin_of_a_harmless_load_is_a_factor_of_safety():
    margins = {check.failure: check.margin for check in judged(20, 380, **STEEL).checks}
    assert margins == pytest.approx(
        {Failure.FATIGUE: 1 / (20 / 210 + 380 / 800), Failure.RUPTURE: 2, Failure.YIELD: 1.5}
    )
    assert all(margin.dimension is SAFETY for margin in margins.values())


@pytest.mark.parametrize(
    "load",
    [
        {"amplitude": 20, "mean": 380},  # 1.5 against yielding
        {"amplitude": 140},  # 1.5 in fatigue
        {"blocks": blocks((20, 0, 10), (20, 200, 10))},  # 1.44 for the swing
        {"amplitude": 100, "mean": 150, "mean_correction": "none"},  # 1.51 by Goodman
    ],
)
def test_a_factor_under_the_required_one_is_a_caution(load):
    levels = [judged(required_safety=n, **STEEL | load).verdict.level for n in (1.4, 1.6)]
    assert levels == ["safe", "caution"]


def test_a_wide_static_margin_does_not_settle_a_doubt_about_the_curve():
    hard = part(material={"hardness": 550, "sy": 1700}, reliability=0.99)
    limit = results("damage", curve=hard, blocks=blocks((1, 0, 1)))["curve"]["limit"]
    doubted = [bool(doubts(judged(share * limit, curve=hard))) for share in (0.3, 0.95, 1.1)]
    assert doubted == [False, True, True]
