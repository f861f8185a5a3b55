"""What a crack's own factor hides: its section, the required factor, and swings between blocks."""

import math

import numpy as np
import pytest

from calculations.solvers.cracks import geometry
from notation.text import plain
from tests.calculations.soundness import assert_sound
from tests.helpers import errors, report, results

EDGE = {"geometry": {"kind": "edge-crack", "width": 200, "thickness": 40}, "toughness": 70}
WIDE = {"geometry": {"kind": "constant-factor"}, "toughness": 70}
STEEL = {"material": {"sut": 900, "sy": 750}}
PARIS = {"law": {"kind": "paris", "c": 8e-12, "m": 3.1, "threshold": 6}}
BAR = {"kind": "round-bar-surface", "diameter": 30, "front": "dowling"}
THREAD = {"kind": "thread-root", "major_diameter": 24, "minor_diameter": 20.32}
BENT = [
    BAR,
    BAR | {"front": "flat"},
    {"kind": "edge-crack-bending", "width": 30},
    {"kind": "bend", "width": 30, "thickness": 15},
    {"kind": "surface-crack", "thickness": 10, "width": 200, "aspect": 0.5, "bending_share": 1},
]


def judged(name, request):
    """The level, the headline, and the warnings as one text."""
    solved = report(name, **request)
    assert_sound(solved)
    warnings = " ".join(plain(warning.message) for warning in solved.warnings)
    return solved.verdict.level, plain(solved.verdict.headline), warnings


def steady(peak):
    return PARIS | {"stress": {"min": peak - 0.5, "max": peak}}


def blocks(*rows):
    return {"blocks": [dict(zip(("min", "max", "cycles"), row, strict=True)) for row in rows]}


def test_the_swing_between_blocks_starts_a_crack_that_no_block_does():
    request = EDGE | STEEL | PARIS | {"initial_crack": 2} | blocks((0, 10, 10), (295, 300, 10))
    level, headline, _warnings = judged("crack-growth", request)
    assert (level, "swing" in headline) == ("caution", True)
    found = results("crack-growth", **request)
    swings = results("crack-growth", **request | blocks((0, 300, 1)))["cycles"]
    assert (found["cycles"], found["swing_cycles"]) == (None, pytest.approx(20 * swings, rel=0.01))


@pytest.mark.parametrize(
    ("rows", "is_doubted"),
    [
        ([(0, 100, 10), (200, 300, 10)], True),  # 20 cycles' harm becomes 18 + 3^3.1
        ([(0, 100, 1000), (200, 300, 1000)], False),
        ([(1, 200, 1), (0, 199, 1)], False),
        ([(0, 10, 10), (20, 30, 10)], False),
    ],
)
def test_the_swing_is_named_only_where_it_matters(rows, is_doubted):
    request = EDGE | STEEL | PARIS | {"initial_crack": 2} | blocks(*rows)
    assert ("swing" in judged("crack-growth", request)[2]) == is_doubted


def test_a_swing_under_the_threshold_is_held_against_the_plain_limit():
    request = WIDE | STEEL | PARIS | {"initial_crack": 0.02}
    found = judged("crack-growth", request | blocks((-600, -590, 10), (590, 600, 10)))
    assert (found[0], "uncracked" in found[1]) == ("caution", True)


@pytest.mark.parametrize(("material", "limit"), [(STEEL["material"], 750), ({"sut": 900}, 900)])
def test_the_allowable_stress_covers_the_section(material, limit):
    request = EDGE | {"material": material, "crack": 0.3, "required_safety": 2}
    assert results("fracture", **request)["allowable_stress"] == pytest.approx(limit / 2, rel=0.005)
    assert judged("fracture", request)[0] == "caution"


def test_the_allowable_crack_covers_the_section():
    plate = {"geometry": {"kind": "centre-crack", "width": 20}, "toughness": 200, "stress": 300}
    found = results("fracture", **plate | STEEL, required_safety=2)
    assert found["allowable_crack"] == pytest.approx(10 * (1 - 600 / 750))


@pytest.mark.parametrize("given", [{}, {"crack": 1, "toughness": None}])
@pytest.mark.parametrize(("required", "level"), [(2, "neutral"), (3, "caution")])
def test_nothing_that_is_sought_makes_up_for_a_weak_section(given, required, level):
    request = EDGE | STEEL | {"stress": 300, "required_safety": required} | given
    assert judged("fracture", request)[0] == level


@pytest.mark.parametrize(
    ("part", "is_left"),
    [
        (geometry.HalfRoundCrack(1), lambda x, y: (x**2 < y * (1 - y)) & (x**2 + y**2 > 0.09)),
        (
            geometry.RoundBarSurfaceCrack(1),
            lambda x, y: (x**2 < y * (1 - y)) & ((x / 5) ** 2 + y**2 > 0.09),
        ),
        (
            geometry.SurfaceCrack(1, thickness=1, half_length=0.2, bending_share=1),
            lambda x, y: (x / 0.2) ** 2 + (y / 0.3) ** 2 > 1,
        ),
    ],
)
def test_the_elastic_modulus_of_a_ligament_is_that_of_a_fine_grid(part, is_left):
    across = (np.arange(1500) + 0.5) / 1500
    x, y = np.meshgrid(across - 0.5, across)
    arms = y[is_left(x, y)] - y[is_left(x, y)].mean()
    whole = 1 / 6 if isinstance(part, geometry.SurfaceCrack) else math.pi / 32
    modulus = (arms**2).sum() / 1500**2 / np.abs(arms).max()
    assert part.first_yield_ratio(0.3) == pytest.approx(modulus / whole, rel=0.005)


def test_a_bar_whose_net_stress_passes_the_ultimate_is_not_safe():
    request = {"geometry": BAR, "crack": 10, "stress": 330, "toughness": 150}
    request |= {"material": {"sut": 440, "sy": 370}}
    level, headline, warnings = judged("fracture", request)
    assert (level, "outer fibre" in headline, "passes" in warnings) == ("caution", True, True)
    checks = report("fracture", **request).checks
    assert "collapse" in plain(next(c.finding for c in checks if c.about == "yield_safety"))


@pytest.mark.parametrize("shape", BENT)
@pytest.mark.parametrize(
    ("stress", "required", "level"),
    [(100, 1.5, "safe"), (205, 1.5, "caution"), (291, 1, "caution")],
)
def test_the_outer_fibre_is_held_to_the_required_factor(shape, stress, required, level):
    request = {"geometry": shape, "toughness": 150, "material": {"sut": 520, "sy": 300}}
    request |= {"required_safety": required}
    crack = 3.5
    assert judged("fracture", request | {"crack": crack, "stress": stress})[0] == level
    assert judged("crack-growth", request | {"initial_crack": crack} | steady(stress))[0] == level


@pytest.mark.parametrize(
    ("changes", "peak", "level"),
    [
        ({"material": {"sut": 800}}, 785, "caution"),
        ({"material": {"sut": 800}}, 300, "safe"),
        ({"material": {"sut": 800}, "required_safety": 2}, 300, "caution"),
        ({"material": {"sut": 800, "family": "stainless-steel"}}, 300, "caution"),
        ({}, 1510, "caution"),
        ({}, -1510, "caution"),
        ({}, 120, "safe"),
    ],
)
def test_without_a_yield_strength_only_a_low_peak_is_safe(changes, peak, level):
    request = EDGE | {"toughness": 150, "initial_crack": 1.2} | steady(peak) | changes
    assert judged("crack-growth", request)[0] == level


def test_a_crack_that_stops_shows_its_least_factor():
    request = EDGE | STEEL | {"initial_crack": 20} | steady(233)
    assert "does not fracture: n = 1.00" in judged("crack-growth", request)[1]
    level, headline, _warnings = judged("crack-growth", request | {"required_safety": 1.5})
    assert (level, "under the required 1.5" in headline) == ("caution", True)


@pytest.mark.parametrize(("required", "level"), [(1.4, "safe"), (1.6, "caution")])
def test_the_threshold_is_held_to_the_required_factor(required, level):
    request = WIDE | STEEL | PARIS | {"initial_crack": 10 / math.pi, "required_safety": required}
    assert judged("crack-growth", request | {"stress": {"min": 0, "max": 40}})[0] == level  # ΔK = 4


def test_a_factor_that_falls_short_leaves_the_life_in_the_headline():
    request = EDGE | STEEL | PARIS | {"initial_crack": 2, "stress": {"min": 0, "max": 200}}
    headline = judged("crack-growth", request | {"required_safety": 4})[1]
    assert headline.startswith("Fracture after")
    assert "under the required" in headline


@pytest.mark.parametrize(("crack", "is_said"), [(0.001, True), (1, False)])
def test_a_shallow_crack_in_a_thread_is_said_to_be_judged_harshly(crack, is_said):
    request = {"geometry": THREAD, "toughness": 30} | STEEL
    checked = judged("fracture", request | {"crack": crack, "load": "200 kN"})
    grown = judged("crack-growth", request | {"initial_crack": crack} | steady(100))
    assert ["very cautious" in found[2] for found in (checked, grown)] == [is_said, is_said]


def test_a_thread_that_is_critical_with_no_crack_says_why():
    refused = errors("fracture", geometry=THREAD, load="200 kN", toughness=30, **STEEL)
    assert "depth of the thread" in str(refused["geometry"])


@pytest.mark.parametrize(
    ("closure", "is_fitted"),
    [({}, True), ({"closure": "newman"}, False), ({"opening_stress": 20}, False)],
)
def test_elbers_fit_is_named_only_where_it_is_used(closure, is_fitted):
    request = EDGE | STEEL | blocks((0, 200, 1), (0, 150, 99)) | {"initial_crack": 5}
    request |= {"law": {"kind": "elber", "c": 1e-10, "m": 3} | closure}
    warnings = judged("crack-growth", request | {"retardation": {"kind": "willenborg"}})[2]
    assert ("counted twice" in warnings, "his fit" in warnings) == (True, is_fitted)
