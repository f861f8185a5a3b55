"""Designing with a material's measured values."""

import pytest

from tests.calculations.soundness import assert_sound
from tests.helpers import errors, example, report, results, warnings

TITANIUM = {
    "family": "titanium",
    "sut": 1133,
    "sy": 932,
    "sn_coefficient": 10256.5,
    "sn_exponent": -0.3063,
}
TITANIUM |= {"sn_shortest": 5100, "sn_longest": 12_300}
SPECIMEN = {"finish": "polished", "diameter": 6, "stress": {"amplitude": 650}}


@pytest.mark.parametrize("convention", ["galeano", "shigley-10", "shigley-11", "norton"])
def test_a_specimen_gets_back_its_own_curve(convention):
    solved = report(
        "stress-life",
        material=TITANIUM,
        convention=convention,
        given={"marin": {"size": 1}},
        **SPECIMEN,
    )
    assert solved.results["life"]["goodman"] == pytest.approx((650 / 10256.5) ** (-1 / 0.3063))
    assert_sound(solved)


def test_no_endless_life_is_claimed_beyond_the_tests():
    inputs = SPECIMEN | {"material": TITANIUM, "stress": {"amplitude": 100}}
    assert results("stress-life", **inputs)["life"]["goodman"] == pytest.approx(
        (100 / 10256.5) ** (-1 / 0.3063)
    )
    assert "tested only from" in " ".join(report("stress-life", **inputs).answer()["warnings"])


def test_a_measured_limit_and_curve_meet_and_take_the_marin_factors():
    found = results(
        "stress-life", material="AISI 4340 Q&T, block tests", **SPECIMEN | {"finish": "ground"}
    )
    assert found["se"] == pytest.approx(591.5 * 1.58 * 1198**-0.085)
    assert found["sn"]["cycles"] == pytest.approx((591.5 / 3288) ** (-1 / 0.14))


def test_the_estimate_can_still_be_chosen():
    found = results(
        "stress-life", material="AISI 4340 Q&T, block tests", use_measured=False, **SPECIMEN
    )
    assert found["se_prime"] == 599


def test_a_crack_grows_by_the_materials_own_law():
    material = {"sut": 900, "sy": 800, "toughness": 60, "paris_c": 1e-11, "paris_m": 3}
    inputs = {
        "geometry": {"kind": "constant-factor"},
        "initial_crack": 1,
        "stress": {"min": 0, "max": 60},
    }
    found = results("crack-growth", material=material, law={"kind": "material"}, **inputs)
    assert found["cycles"] == pytest.approx(4_963_642, rel=1e-6)
    assert "law.kind" in warnings("crack-growth", **example("crack-growth", material=material))
    assert list(errors("crack-growth", toughness=60, law={"kind": "material"}, **inputs)) == [
        "law.kind"
    ]


STEEL = {"sut": 700, "sy": 560, "sn_coefficient": 1200, "sn_exponent": -0.1}


def life_of(material, amplitude):
    inputs = SPECIMEN | {"material": material, "stress": {"amplitude": amplitude}}
    return results("stress-life", **inputs)["life"]["goodman"]


def test_life_is_finite_wherever_specimens_broke():
    tested = STEEL | {"sn_shortest": 1e4, "sn_longest": 2e7}
    assert life_of(tested, 280) == pytest.approx((280 / 1200) ** -10)
    inputs = SPECIMEN | {"material": tested, "stress": {"amplitude": 100}, "design_life": 2000}
    assert {"se_prime", "design_life"} <= warnings("stress-life", **inputs).keys()


def test_a_measured_slope_is_kept_or_the_change_is_pointed_out():
    early = STEEL | {"sn_coefficient": 1500, "sn_exponent": -0.15, "fatigue_limit": 420}
    assert life_of(early, 450) == pytest.approx((450 / 1500) ** (-1 / 0.15))
    never = STEEL | {"sn_coefficient": 700, "sn_exponent": -0.04, "fatigue_limit": 250}
    assert "sn.cycles" in warnings("stress-life", material=never, **SPECIMEN)
