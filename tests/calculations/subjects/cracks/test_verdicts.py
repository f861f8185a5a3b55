"""What the checks and doubts make of a crack."""

import math

import pytest

from calculations.calculators import CALCULATORS
from notation.text import plain
from tests.calculations.soundness import assert_sound
from tests.helpers import errors, example, report, results

PARIS = {"kind": "paris", "c": 1e-11, "m": 3, "threshold": 6}
STEEL = {"sut": 690, "sy": 580}
WIDE = {"geometry": {"kind": "constant-factor"}, "crack": 10 / math.pi}  # K = 0.1 S
GROWING = {"geometry": WIDE["geometry"], "initial_crack": WIDE["crack"], "toughness": 200}
GROWING |= {"law": PARIS, "stress": {"min": 0, "max": 50}}
BAR = {"kind": "round-bar-surface", "diameter": 50}
ROOT = math.sqrt(math.pi * 0.005)  # of a crack of 5 mm, at which Toribio's factors are
FLAT_CENTRE, FLAT_SURFACE, ROUND_SURFACE = 0.79243, 0.57787, 0.53173


def judged(name, request):
    solved = report(name, **request)
    assert_sound(solved)
    return solved.verdict.level, plain(solved.verdict.headline)


def cycle(low, high):
    return {"stress": {"min": low, "max": high}}


@pytest.mark.parametrize("system", ["si", "us"])
@pytest.mark.parametrize(("name", "level"), [("fracture", "safe"), ("crack-growth", "caution")])
def test_the_examples_have_no_doubt(name, level, system):
    solved = report(name, **CALCULATORS[name].example_in(system))
    assert (solved.verdict.level, solved.warnings) == (level, [])


@pytest.mark.parametrize(("required", "level"), [(1.6, "safe"), (1.8, "caution")])
def test_a_factor_of_1_7_is_held_against_the_required_one(required, level):
    assert judged("fracture", example("fracture", required_safety=required))[0] == level


@pytest.mark.parametrize(
    ("sought", "key", "value"),
    [
        ("stress", "allowable_stress", 250),
        ("crack", "allowable_crack", 62.5 / math.pi),
        ("toughness", "design_toughness", 20),
    ],
)
def test_what_is_sought_is_given_with_the_required_factor_too(sought, key, value):
    request = WIDE | {"stress": 100, "toughness": 50, "required_safety": 2, sought: None}
    assert results("fracture", **request)[key] == pytest.approx(value)
    assert judged("fracture", request)[0] == "neutral"


def test_fracture_goes_by_the_worst_point_whichever_is_shown():
    request = {"geometry": BAR | {"point": "surface"}, "crack": 5, "stress": 400, "sy": 1500}
    found = results("fracture", **request, toughness=35)
    assert found["safety"] == pytest.approx(35 / (FLAT_SURFACE * 400 * ROOT))
    assert found["worst_point"]["safety"] == pytest.approx(35 / (FLAT_CENTRE * 400 * ROOT))
    assert judged("fracture", request | {"toughness": 35})[0] == "unsafe"
    assert "K = 39.7" in judged("fracture", request)[1]


def test_growth_goes_by_the_worst_point_whichever_is_shown():
    request = GROWING | {"initial_crack": 5, "geometry": BAR} | cycle(0, 70)
    at_surface = request | {"geometry": BAR | {"point": "surface"}}
    found = results("crack-growth", **at_surface)
    assert found["cycles"] is None  # ΔK is 5.07 there, and 6.95 at the centre
    assert found["worst_point"]["cycles"] == results("crack-growth", **request)["cycles"]
    assert judged("crack-growth", at_surface) == judged("crack-growth", request)


@pytest.mark.parametrize(("toughness", "level"), [(30, "caution"), (40, "safe")])
def test_dowling_is_a_second_opinion_on_a_semicircular_front(toughness, level):
    bar = BAR | {"front": "semicircular", "point": "surface"}
    solved = report("fracture", geometry=bar, crack=5, stress=400, toughness=toughness, sy=1500)
    opinion = next(check for check in solved.checks if check.is_second_opinion)
    assert solved.results["safety"] == pytest.approx(toughness / (ROUND_SURFACE * 400 * ROOT))
    assert opinion.margin == pytest.approx(toughness / (0.728 * 400 * ROOT))
    assert solved.verdict.level == level


@pytest.mark.parametrize(("stress", "level"), [(60, "safe"), (80, "caution")])
def test_a_crack_stops_only_if_it_does_by_dowling_too(stress, level):
    bar = {"geometry": BAR | {"front": "semicircular", "point": "surface"}, "initial_crack": 5}
    assert judged("crack-growth", GROWING | bar | cycle(0, stress))[0] == level


@pytest.mark.parametrize(
    ("changes", "level"),
    [
        ({}, "safe"),
        ({"material": STEEL}, "safe"),
        ({"material": STEEL, "initial_crack": 0.05} | cycle(-300, 300), "safe"),
        ({"material": STEEL, "initial_crack": 0.05} | cycle(-400, 400), "caution"),
        # At a mean of 240 MPa, Goodman leaves 225 MPa of the limit of 345.
        ({"material": STEEL, "initial_crack": 0.04} | cycle(0, 480), "caution"),
        ({"initial_crack": 0.5} | cycle(0, 100), "caution"),
        ({"initial_crack": 0.5} | cycle(0, 20), "safe"),
        (cycle(10, 50), "safe"),
        # At R = 0.85 the threshold is 1.82.
        (cycle(102, 120), "safe"),
        (cycle(255, 300), "caution"),
        ({"material": {"family": "grey-iron", "sut": 200}} | cycle(-500, -480), "caution"),
        ({"material": {"sut": 200}} | cycle(-500, -480), "unsafe"),
        ({"material": {"sut": 400}} | cycle(880, 900), "unsafe"),
    ],
)
def test_a_crack_under_the_threshold(changes, level):
    assert results("crack-growth", **GROWING | changes)["ends_by"] == "threshold"
    assert judged("crack-growth", GROWING | changes)[0] == level


def test_a_small_crack_at_a_hole_lies_in_three_times_the_stress():
    hole = {"kind": "hole-crack", "width": 200, "hole_diameter": 20}
    request = GROWING | {"geometry": hole, "initial_crack": 0.01, "material": STEEL}
    assert judged("crack-growth", request | cycle(-100, 100))[0] == "safe"
    assert "uncracked" in judged("crack-growth", request | cycle(-200, 200))[1]


@pytest.mark.parametrize(
    ("changes", "level"),
    [({}, "caution"), ({"toughness": 50.5}, "unsafe"), ({"final_crack": 3.2}, "caution")],
)
def test_failing_within_a_thousand_cycles_is_unsafe(changes, level):
    assert judged("crack-growth", GROWING | cycle(0, 500) | changes)[0] == level


@pytest.mark.parametrize(("valley", "is_doubted"), [(0, False), (-150, True)])
def test_underloads_put_the_life_without_retardation_in_the_headline(valley, is_doubted):
    blocks = [{"max": 200, "min": valley, "cycles": 1}, {"max": 100, "min": 0, "cycles": 99}]
    wheeler = {"kind": "wheeler", "exponent": 1.5, "sy": 450}
    request = GROWING | {"stress": None, "blocks": blocks, "retardation": wheeler}
    assert ("without retardation" in judged("crack-growth", request)[1]) == is_doubted


def test_a_crack_that_only_retardation_stops_is_not_safe():
    blocks = [{"max": 300, "min": 300, "cycles": 1}, {"max": 100, "min": 0, "cycles": 99}]
    retarded = {"blocks": blocks, "retardation": {"kind": "willenborg", "sy": 900}}
    request = GROWING | {"stress": None} | retarded
    assert results("crack-growth", **request)["ends_by"] == "threshold"
    assert judged("crack-growth", request)[0] == "caution"


def test_without_a_yield_strength_the_ligament_still_breaks():
    plate = {"geometry": {"kind": "centre-crack", "width": 40}, "material": {"sut": 400}}
    assert "breaks sooner" in judged("crack-growth", GROWING | plate | cycle(0, 200))[1]
    found = report("fracture", **plate, crack=12, stress=200, toughness=200)
    assert (found.verdict.level, found.results["rupture_safety"]) == ("unsafe", pytest.approx(0.8))


@pytest.mark.parametrize(("stress", "level"), [(260, "safe"), (380, "caution")])
def test_a_large_plastic_zone_matters_only_with_little_to_spare(stress, level):
    solved = report("fracture", **WIDE, stress=stress, toughness=60, sy=450)
    assert (solved.verdict.level, solved.warnings[0].about) == (level, "plastic_zone")


def test_a_toughness_in_the_wrong_unit_is_doubted():
    assert judged("fracture", example("fracture", toughness=2200))[0] == "caution"


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"sy": 500}, "sy"),
        ({"retardation": {"kind": "wheeler", "exponent": 1, "sy": 500}}, "retardation.sy"),
    ],
)
def test_growth_refuses_a_yield_strength_above_the_ultimate(changes, path):
    assert list(errors("crack-growth", **GROWING | changes, material={"sut": 400})) == [path]


def given(name, value):
    return {"given": {"steps": [{"name": name, "value": value}]}}


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("fracture", WIDE | {"stress": 100} | given("factor", 2)),
        (
            "fracture",
            {"geometry": {"kind": "edge-crack", "width": 80}, "stress": 100} | given("factor", 2),
        ),
        ("crack-growth", GROWING | cycle(0, 100) | given("initial_factor", 2)),
    ],
)
def test_the_critical_crack_follows_a_given_factor(name, inputs):
    solved = report(name, **inputs | {"toughness": 60})
    assert solved.results["critical_crack"] == pytest.approx(90 / math.pi)
    assert solved.results.get("final_crack", 90 / math.pi) == pytest.approx(90 / math.pi)
    assert_sound(solved)


def test_a_crack_that_a_given_factor_makes_critical_is_the_critical_crack():
    plate = {"geometry": {"kind": "edge-crack", "width": 80}, "crack": WIDE["crack"]}
    found = results("fracture", **plate | given("factor", 2), stress=100, toughness=20)
    assert (found["safety"], found["critical_crack"]) == pytest.approx((1, WIDE["crack"]))
