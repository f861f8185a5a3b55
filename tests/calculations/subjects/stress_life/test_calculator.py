import math

import pytest

from notation.text import plain
from tests.helpers import KSI, STEEL, errors, report, results, warnings

BAR = {"material": STEEL, "diameter": 30, "stress": {"amplitude": 100, "mean": 50}}
GIVEN_SE = {"material": {"family": "steel", "sut": 800, "sy": 650}, "given": {"se": 250}}


def solve(**changes):
    return results("stress-life", **BAR | changes)


def headline(**changes):
    return plain(report("stress-life", **BAR | changes).verdict.headline)


def test_shigley_example_6_8_lowers_the_ultimate_strength_when_hot():
    # 1015 hot-rolled steel, machined, at 550 °F and 99 % in reversed axial load.
    found = solve(
        convention="shigley-10",
        material={"sut": "50 ksi"},
        loading="axial",
        temperature="550 degF",
        reliability=0.99,
        design_life=70_000,
    )
    assert found["sut_at_temperature"] == pytest.approx(49.0 * KSI, rel=0.003)
    assert found["marin"]["temperature"] == 1
    assert found["se"] == pytest.approx(16.3 * KSI, rel=0.005)
    assert found["strength_at_design_life"] == pytest.approx(23.9 * KSI, rel=0.005)


def test_with_a_measured_limit_shigley_applies_the_heat_as_a_factor():
    found = solve(convention="shigley-10", temperature=400, given={"se_prime": 300})
    assert found["marin"]["temperature"] == pytest.approx(0.9)
    assert "sut_at_temperature" not in found


def test_norton_takes_torsion_through_von_mises():
    found = solve(convention="norton", loading="torsion")
    se = 4.51 * 700**-0.265 * 1.189 * 30**-0.097 * 350
    assert found["safety"]["goodman"] == pytest.approx(1 / math.sqrt(3) / (100 / se + 50 / 700))


def test_nortons_notch_relaxes_the_mean_but_the_yield_check_still_sees_it():
    found = solve(convention="norton", given={"kf": 2}, stress={"amplitude": 100, "mean": 300})
    assert found["stress_mean"] == pytest.approx(560 - 200)
    assert found["safety"]["langer"] == pytest.approx(560 / 800)


@pytest.mark.parametrize(
    ("section", "area"),
    [
        ({"kind": "rectangle", "width": 20, "height": 40}, 40),
        ({"kind": "i-beam", "width": 60, "height": 100, "flange_thickness": 8}, 300),
        ({"kind": "i-beam", "width": 60, "height": 100, "flange_thickness": 8, "axis": "1-1"}, 48),
        ({"kind": "channel", "width": 100, "height": 50, "flange_thickness": 8}, 250),
        (
            {
                "kind": "channel",
                "width": 100,
                "height": 50,
                "flange_thickness": 8,
                "axis": "2-2",
                "centroid": 16,
            },
            80 + 272,
        ),
    ],
)
def test_sections_enter_by_their_stressed_area(section, area):
    found = solve(section=section, diameter=None)
    assert found["equivalent_diameter"] == pytest.approx(math.sqrt(area / 0.0766))


@pytest.mark.parametrize(
    ("family", "sut", "convention", "limit", "cycles"),
    [
        ("steel", 1600, "galeano", 700, 1e6),
        ("iron", 500, "galeano", 170, 1e6),
        ("iron", 500, "norton", 160, 1e6),
        ("aluminium", 200, "galeano", 80, 5e8),
        ("copper", 400, "galeano", 100, 5e8),
    ],
)
def test_each_family_has_its_specimen_limit(family, sut, convention, limit, cycles):
    found = solve(material={"family": family, "sut": sut}, convention=convention)
    assert (found["se_prime"], found["sn"]["cycles"]) == pytest.approx((limit, cycles))


@pytest.mark.parametrize(
    ("line", "goodman", "langer"),
    [
        ("constant-mean", 1.875, 4.5),
        ("constant-amplitude", 2.4, 2.75),
        ("constant-min", 5 / 3, 2.75),
    ],
)
def test_load_lines(line, goodman, langer):
    safety = solve(**GIVEN_SE, load_line=line, stress={"amplitude": 100, "mean": 200})["safety"]
    assert (safety["goodman"], safety["langer"]) == pytest.approx((goodman, langer))


def test_grey_iron_leads_with_smith_dolan_and_leaves_out_what_needs_a_yield_strength():
    # At n = 2: 40/80 = (1 − 1/3)/(1 + 1/3).
    inputs = {"material": {"family": "grey-iron", "sut": 300}, "given": {"se": 80}}
    inputs["stress"] = {"amplitude": 20, "mean": 50}
    assert headline(**inputs) == "Infinite life. n = 2.00 by Smith-Dolan."
    assert set(solve(**inputs)["safety"]) == {"smith_dolan", "goodman", "gerber", "rupture"}


def test_a_design_life_gets_its_own_factors():
    found = solve(**GIVEN_SE, design_life=1e5, stress={"amplitude": 300})
    strength = 720 * (250 / 720) ** (2 / 3)
    assert found["safety_at_design_life"]["goodman"] == pytest.approx(strength / 300)


def test_a_notch_radius_turns_kt_into_kf():
    found = solve(material={"sut": "100 ksi"}, given={"kt": 2}, notch_radius="0.04 in")
    assert found["kf"] == pytest.approx(1 + 1 / (1 + 0.062 / 0.2))


def test_shigleys_low_cycle_line_runs_to_the_ultimate_strength():
    stress = {"amplitude": 800 * 100 ** (math.log10(0.8) / 3)}
    found = solve(
        **GIVEN_SE | {"given": {"se": 250, "f": 0.8}}, convention="shigley-10", stress=stress
    )
    assert found["life"]["goodman"] == pytest.approx(100)


@pytest.mark.parametrize(
    ("stress", "start"),
    [
        ({"amplitude": 10, "mean": 900}, "Fails on the first load"),
        ({"amplitude": 10, "mean": 700}, "Yields on the first cycle"),
        ({"amplitude": 100, "mean": -600}, "Yields on the first cycle"),
        ({"amplitude": 250.1}, "Finite life: about 997,000 cycles. n = 0.999"),
    ],
)
def test_the_verdict_leads_with_the_worst_news(stress, start):
    assert headline(**GIVEN_SE, stress=stress).startswith(start)


@pytest.mark.parametrize(
    ("changes", "about", "mention"),
    [
        ({"temperature": 300}, "temperature", "room-temperature"),
        ({"temperature": 380, "given": {"se": 200}}, "temperature", "room-temperature"),
        ({"stress": {"amplitude": 50, "mean": -90}}, "stress", "opposite fibre"),
        ({"stress": {"amplitude": 50, "mean": -900}}, "peak_stress", "crush"),
        (
            {"convention": "norton", "given": {"kf": 2}, "stress": {"amplitude": 50, "mean": 900}},
            "kfm",
            "whole section",
        ),
        ({"temperature": 450}, "temperature", "creep"),
        ({"material": "AA 2024 T3", "temperature": 150}, "marin.temperature", "steels"),
        ({"material": "AA 2024 T3", "stress": {"amplitude": 40}}, "life.goodman", "beyond"),
        ({"stress": {"amplitude": 650}}, "life.goodman", "1000 cycles"),
        ({"material": {"sut": 600}}, "material.sy", "yielding is not checked"),
        ({"convention": "shigley-10", "diameter": 2}, "marin.size", "fitted only from"),
        ({"convention": "shigley-11", "material": {"sut": 1800}}, "f", "uncertain"),
        ({"diameter": "52.000 mm"}, "diameter", "read as the decimal 52"),
    ],
)
def test_leaving_a_rules_range_is_pointed_out(changes, about, mention):
    found = report("stress-life", **BAR | changes).warnings
    assert any(w.about == about and mention in plain(w.message) for w in found)


def test_room_temperature_in_fahrenheit_needs_no_warning():
    assert warnings("stress-life", **BAR, temperature="70.1 degF") == {}


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"material": {"family": "titanium", "sut": 1000}}, "material"),
        ({"material": {"family": "aluminium", "hardness": 90}}, "material.sut"),
        ({"material": "unobtainium"}, "material"),
        ({"temperature": 650}, "temperature"),
        ({"temperature": 560, "convention": "norton"}, "temperature"),
        ({"reliability": 1}, "reliability"),
        ({"reliability": 99}, "reliability"),
        ({"diameter": None}, "diameter"),
        ({"diameter": math.nan}, "diameter"),
        ({"diameter": "1,500 mm"}, "diameter"),
        ({"stress": {"min": 5, "max": 1}}, "stress.min"),
        ({"stress": {"max": 5}}, "stress.min"),
        ({"stress": {"min": 1, "max": 5, "mean": 3}}, "stress"),
        ({"stress": {"amplitude": -5}}, "stress.amplitude"),
        ({"stress": {"amplitude": 0}}, "stress"),
        ({"given": {"se": 690}}, "given.se"),
        ({"given": {"sse": 200}}, "given.sse"),
        ({"given": {"kf": 0.5}}, "given.kf"),
        ({"material": {"sut": 600}, "criterion": "soderberg"}, "criterion"),
    ],
)
def test_bad_input_is_refused_on_its_own_field(changes, path):
    assert list(errors("stress-life", **BAR | changes)) == [path]


def test_a_misspelt_name_gets_a_suggestion():
    assert "temperature" in errors("stress-life", **BAR, temprature=30)["temprature"]
