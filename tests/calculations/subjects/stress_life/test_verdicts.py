"""First loading, margins, heat, surroundings and measured curves. Values are closed forms."""

import math
from statistics import NormalDist

import pytest

from notation.text import plain
from tests.helpers import errors, report

STEEL = {"family": "steel", "sut": 800, "sy": 600}
# Polished and thin, so that every Marin factor is 1 and Se is 400 MPa.
BAR = {"material": STEEL, "finish": "polished", "diameter": 5, "rotating": False}


def solve(amplitude, mean=0, **changes):
    return report(
        "stress-life", **BAR | {"stress": {"amplitude": amplitude, "mean": mean}} | changes
    )


def headline(solved):
    return plain(solved.verdict.headline)


def warned(solved):
    return " ".join(solved.answer()["warnings"])


def test_an_ordinary_part_is_plainly_safe_and_lists_its_checks():
    solved = solve(100, 100)
    assert (solved.verdict.level, solved.warnings) == ("safe", [])
    margins = {(check.failure, check.is_second_opinion): check.margin for check in solved.checks}
    assert margins == pytest.approx(
        {
            ("fatigue", False): 1 / (100 / 400 + 100 / 800),
            ("yield", False): 3,
            ("rupture", False): 4,
            ("fatigue", True): 1 / (100 / (0.8139 * 400) + 100 / 800),
        },
        rel=1e-4,
    )


def test_in_torsion_the_peak_is_a_von_mises_stress_and_breaking_goes_by_shear():
    found = solve(100, -150, loading="torsion").results
    assert found["peak_stress"] == pytest.approx(250 * math.sqrt(3))
    assert found["safety"]["yield"] == pytest.approx(600 / (250 * math.sqrt(3)))
    assert found["safety"]["rupture"] == pytest.approx(0.67 * 800 / 250)


def test_no_proportional_factor_passes_the_static_strength():
    safety = solve(20, -380, loading="axial").results["safety"]
    assert safety["goodman"] == safety["gerber"] == pytest.approx(2)


@pytest.mark.parametrize(
    ("amplitude", "mean", "factor"), [(20, -330, 3), (150, -50, 3), (50, 100, 2)]
)
def test_grey_iron_bears_more_in_compression(amplitude, mean, factor):
    solved = solve(amplitude, mean, loading="axial", material={"family": "grey-iron", "sut": 300})
    assert solved.results["safety"]["rupture"] == pytest.approx(factor)


@pytest.mark.parametrize(("mean", "level"), [(100, "safe"), (500, "caution")])
def test_a_missing_yield_strength_forbids_safe_only_where_the_part_might_yield(mean, level):
    solved = solve(20, mean, material={"family": "steel", "sut": 800})
    assert solved.verdict.level == level
    assert [item.failure for item in solved.unchecked] == ["yield"]


@pytest.mark.parametrize("convention", ["galeano", "shigley-10", "shigley-11", "norton"])
def test_hot_strength_is_checked_under_every_convention(convention):
    solved = solve(10, 540, temperature=400, convention=convention)
    assert solved.results["safety"]["yield"] == pytest.approx(600 / 550)
    assert solved.results["hot"]["yield"] == pytest.approx(0.9 * 600 / 550)
    assert solved.verdict.level == "unsafe"
    assert headline(solved).startswith("At 400 °C. Yields")


def test_a_warm_steel_is_no_stronger_than_a_cold_one():
    material = {"family": "steel", "sut": 800}
    solved = solve(1, 805, temperature=150, convention="shigley-10", material=material)
    assert solved.verdict.level == "unsafe"


@pytest.mark.parametrize(
    ("family", "celsius", "level"),
    [("aluminium", 150, "safe"), ("aluminium", 160, "caution"), ("copper", 260, "caution")],
)
def test_other_metals_are_in_doubt_when_hot(family, celsius, level):
    material = {"family": family, "sut": 400, "sy": 300}
    assert solve(20, material=material, temperature=celsius).verdict.level == level


@pytest.mark.parametrize(
    ("family", "celsius"), [("aluminium", 500), ("copper", 900), ("steel", 1150)]
)
def test_a_molten_metal_is_refused_whatever_is_given(family, celsius):
    inputs = BAR | {"material": {"family": family, "sut": 400}, "stress": {"amplitude": 9}}
    refused = errors("stress-life", **inputs, temperature=celsius, given={"se": 100})
    assert "melt" in refused["temperature"]


@pytest.mark.parametrize("amplitude", [340, 370, 395])
def test_against_a_median_the_verdict_says_how_many_parts_fail(amplitude):
    failing = round(100 * NormalDist(400, 0.08 * 400).cdf(amplitude))
    solved = solve(amplitude)
    assert solved.verdict.level == "caution"
    assert headline(solved).endswith(f"But about {failing} in 100 would fail.")


def test_at_a_design_life_the_opinion_is_the_factor_at_99_per_cent():
    at_99 = solve(480, design_life=1e5, reliability=0.99).results["safety_at_design_life"]
    opinions = solve(480, design_life=1e5).results["second_opinions"]
    assert opinions["reliability"] == pytest.approx(at_99["goodman"])


def test_a_given_limit_is_not_taken_for_a_median():
    assert solve(395, given={"se": 400}).verdict.level == "safe"


def test_a_metal_without_a_knee_is_judged_at_its_reference_life():
    aluminium = {"material": {"family": "aluminium", "sut": 300, "sy": 250}, "reliability": 0.9}
    assert [solve(a, **aluminium).verdict.level for a in (100, 115)] == ["safe", "caution"]


def test_a_strength_of_no_alloy_names_the_likely_slip():
    solved = solve(100, material={"family": "aluminium", "sut": "310 ksi", "sy": "275 ksi"})
    assert solved.verdict.level == "caution"
    assert "a box for ksi" in warned(solved)


def test_turning_reverses_a_mean_bending_stress():
    still, turning = (solve(50, 400, reliability=0.9, rotating=turns) for turns in (False, True))
    assert (still.verdict.level, turning.verdict.level) == ("safe", "caution")
    assert turning.results["second_opinions"]["turning"] == pytest.approx(0.8975 * 400 / 450, 1e-4)


def test_a_negative_bending_mean_is_judged_at_the_opposite_fibre_too():
    solved = solve(280, -280, given={"se": 400})
    assert solved.results["second_opinions"]["opposite_fibre"] == pytest.approx(1 / 1.05)
    assert solved.verdict.level == "caution"


@pytest.mark.parametrize(("coating", "factor"), [("tin", 1), ("nickel", 0.5), ("sprayed", 0.86)])
def test_a_coating_scales_the_limit_unless_its_factor_is_given(coating, factor):
    assert solve(100, coating=coating).results["se"] == pytest.approx(400 * factor)
    own = solve(100, coating=coating, given={"marin": {"other": 0.9}})
    assert own.results["se"] == pytest.approx(360)


def test_only_aluminium_is_anodised():
    assert "coating" in errors("stress-life", **BAR, stress={"amplitude": 9}, coating="anodised")


@pytest.mark.parametrize(("family", "strength"), [("steel", 100), ("stainless-steel", 400)])
def test_in_water_the_line_goes_on_falling(family, strength):
    solved = solve(50, material=STEEL | {"family": family}, environment="salt-water")
    slope = math.log10(strength / 720) / 3
    assert solved.results["life"]["goodman"] == pytest.approx(1e6 * (50 / strength) ** (1 / slope))
    assert solved.verdict.level == "caution"
    assert "Only tests can tell" in warned(solved)


@pytest.mark.parametrize(
    ("residual", "mean"), [(100, 200), (500, 400), (-300, -200), (-900, -400), (0, 100)]
)
def test_residual_stress_joins_the_mean_as_far_as_yielding_leaves_it(residual, mean):
    found = solve(200, 100, residual_stress=residual).results
    assert found["stress_mean"] == pytest.approx(mean)
    assert (found["peak_stress"], found["safety"]["langer"]) == pytest.approx((300, 2))


def test_residual_stress_plays_no_part_in_torsion_alone():
    solved = solve(100, loading="torsion", residual_stress=300)
    assert solved.results["stress_mean"] == 0
    assert "no part under torsion alone" in warned(solved)


CURVE = STEEL | {"sn_coefficient": 900, "sn_exponent": -0.1}


@pytest.mark.parametrize("convention", ["galeano", "shigley-10", "norton"])
@pytest.mark.parametrize("loading", ["bending", "axial", "torsion"])
def test_a_part_loaded_as_its_tests_were_lasts_as_long_as_they_did(loading, convention):
    material = CURVE | {"sn_loading": loading}
    same_size = {"marin": {"size": 1}}
    solved = solve(300, material=material, loading=loading, convention=convention, given=same_size)
    assert solved.results["life"]["goodman"] == pytest.approx(3**10)


@pytest.mark.parametrize(
    ("tests", "part", "factor"),
    [("axial", "bending", 1 / 0.85), ("torsion", "axial", 0.85 / 0.59), (None, "axial", 0.85)],
)
def test_the_load_factor_converts_from_the_loading_of_the_tests(tests, part, factor):
    solved = solve(100, material=CURVE | {"sn_loading": tests}, loading=part)
    assert solved.results["marin"]["load"] == pytest.approx(factor)
    assert ("bending is assumed" in warned(solved)) == (tests is None)


@pytest.mark.parametrize(
    ("material", "coefficient"),
    [(STEEL, 1145), (CURVE, 900 * 2**0.1), (CURVE | {"strength_coefficient": 1500}, 1500)],
)
def test_morrows_coefficient_comes_from_the_best_source(material, coefficient):
    found = solve(300, 200, material=material).results
    assert found["reversed_stress"]["morrow"] == pytest.approx(300 / (1 - 200 / coefficient))


def test_morrow_needs_a_coefficient_for_aluminium_and_suits_it_badly():
    aluminium = {"family": "aluminium", "sut": 480, "sy": 340}
    assert "morrow" not in solve(150, 50, material=aluminium).results["life"]
    solved = solve(150, 50, material=aluminium | {"strength_coefficient": 900})
    assert "suits aluminium badly" in warned(solved)


def test_peening_is_not_credited_with_growing_in_an_overload():
    solved = solve(200, 300, residual_stress=-300, required_safety=1.8, given={"se": 400})
    assert solved.results["safety"]["goodman"] == pytest.approx(800 / 500)
    held = (1 + 300 / 800) / (200 / 400 + 300 / 800)
    assert solved.results["second_opinions"]["residual_held"] == pytest.approx(held)


def test_an_infinite_factor_on_another_load_line_does_not_pass_for_a_margin():
    near_the_limit = solve(395, load_line="constant-amplitude")
    assert "in 100 would fail" in headline(near_the_limit)
    wanting = solve(250, load_line="constant-amplitude", required_safety=2)
    assert headline(wanting).endswith("But on the whole load, n = 1.60.")


@pytest.mark.parametrize(
    ("design_life", "level"), [(None, "unsafe"), (10, "caution"), (900, "unsafe")]
)
def test_a_life_under_1000_cycles_is_never_safe(design_life, level):
    strong = STEEL | {"sy": 790}
    assert solve(750, material=strong, design_life=design_life).verdict.level == level


def test_an_input_that_a_given_value_overrides_is_pointed_out():
    assert "replaces the coating's" in warned(
        solve(9, coating="nickel", given={"marin": {"other": 1}})
    )
    assert "the reliability" in warned(solve(9, reliability=0.99, given={"se": 300}))


def test_no_load_lets_a_residual_stress_pass_the_yield_strength():
    found = solve(50, -200, loading="axial", residual_stress=700).results
    assert found["residual_stress"] == pytest.approx(600)
