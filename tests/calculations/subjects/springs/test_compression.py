import math
from statistics import NormalDist

import pytest

from notation.text import plain
from tests.helpers import errors, report, results, warnings

SPRING = {"wire": "oil-tempered", "wire_diameter": 4, "mean_diameter": 32, "active_coils": 10}
SPRING |= {"free_length": 110, "force": {"min": 50, "max": 250}}
RATE, SUT = 4**4 * 77_200 / (8 * 32**3 * 10), 1855 / 4**0.187
PER_NEWTON = 34 / 29 * 8 * 32 / (math.pi * 64)  # of stress, with Bergsträsser's factor


def judged(**changes):
    return report("compression-spring", **SPRING | changes)


def stressed(low, high):
    return {"min": low / PER_NEWTON, "max": high / PER_NEWTON}


def given_steps(**values):
    return {"steps": [{"name": name, "value": value} for name, value in values.items()]}


@pytest.mark.parametrize(
    ("ends", "solid"),
    [("plain", 44), ("plain-ground", 44), ("squared", 52), ("squared-ground", 48)],
)
def test_solid_length_follows_the_ends(ends, solid):
    found = results("compression-spring", **SPRING, ends=ends)
    assert found["solid_length"] == solid
    assert found["solid_force"] == pytest.approx(RATE * (110 - solid))


def test_a_spring_may_be_given_by_total_coils_and_deflection():
    changes = {"active_coils": None, "total_coils": 12, "force": None}
    changes["deflection"] = {"min": 50 / RATE, "max": 250 / RATE}
    expected = results("compression-spring", **SPRING)["safety"]
    assert results("compression-spring", **SPRING | changes)["safety"] == pytest.approx(expected)


def test_wahl_peening_and_a_preload_line():
    found = results(
        "compression-spring", **SPRING, curvature="wahl", peened=True, load_line="constant-min"
    )
    per_newton = (31 / 28 + 0.615 / 8) * 8 * 32 / (math.pi * 64)
    ssu = 0.67 * SUT
    sse = 398 / (1 - 534 / ssu)
    allowed = sse * (ssu - 50 * per_newton) / (ssu + sse)
    assert found["safety"]["goodman"] == pytest.approx(allowed / (100 * per_newton))


def test_with_the_set_removed_yield_goes_by_direct_shear():
    found = results("compression-spring", **SPRING, set_removed=True)
    stress = (1 + 0.5 / 8) * 8 * 250 * 32 / (math.pi * 64)
    assert found["safety"]["langer"] == pytest.approx(0.65 * SUT / stress)


@pytest.mark.parametrize(
    ("changes", "about", "start"),
    [
        ({"free_length": 70}, "free_length", "The spring closes solid"),
        ({"forcing_frequency": 130}, "surge_ratio", "The spring surges"),
        ({"seating": "clamped-free"}, "buckling_deflection", "The spring buckles"),
    ],
)
def test_a_fault_outranks_a_good_factor_of_safety(changes, about, start):
    solved = report("compression-spring", **SPRING | changes)
    assert plain(solved.verdict.headline).startswith(start)
    assert about in [warning.about for warning in solved.warnings]
    assert solved.verdict.level == "unsafe"


@pytest.mark.parametrize(
    ("changes", "about"),
    [
        ({"forcing_frequency": "1800 rpm"}, "surge_ratio"),
        ({"mean_diameter": 60}, "index"),
        ({"wire": "music", "wire_diameter": 7, "free_length": 150}, "sut"),
        ({"free_length": None}, "free_length"),
        ({"free_length": 150}, "solid_safety"),
    ],
)
def test_design_ranges_are_pointed_out(changes, about):
    assert about in warnings("compression-spring", **SPRING | changes)


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"mean_diameter": 5}, "mean_diameter"),
        ({"outer_diameter": 36}, "mean_diameter"),
        ({"free_length": 48}, "free_length"),
        ({"force": {"min": -5, "max": 50}}, "force"),
    ],
)
def test_an_impossible_spring_is_refused(changes, path):
    assert list(errors("compression-spring", **SPRING | changes)) == [path]


def test_each_way_to_fail_is_checked_with_its_margin():
    solved = judged(seating="pivoted", forcing_frequency=5)
    margins = {
        (check.failure, check.about): check.margin
        for check in solved.checks
        if not check.is_second_opinion
    }
    found = solved.results
    assert margins == pytest.approx(
        {
            ("fatigue", "safety.gerber"): found["safety"]["gerber"],
            ("yield", "safety.yield"): 0.5 * SUT / (250 * PER_NEWTON),
            ("rupture", "peak_stress"): 0.67 * SUT / (250 * PER_NEWTON),
            ("closing", "solid_force"): RATE * 62 / 250,
            ("yield", "solid_safety"): 0.5 * SUT / (RATE * 62 * PER_NEWTON),
            ("buckling", "buckling_deflection"): found["buckling_deflection"] * RATE / 250,
            ("resonance", "surge_ratio"): found["surge_frequency"] / 5 / 15,
        }
    )
    assert [unchecked.failure for unchecked in solved.unchecked] == ["creep", "corrosion"]


@pytest.mark.parametrize(
    ("changes", "level", "words"),
    [
        ({}, "safe", "Infinite life"),
        ({"required_safety": 3}, "caution", "under the required 3"),
        ({"free_length": None}, "caution", "not everything could be checked"),
        ({"free_length": None, "seating": "guided"}, "caution", "not everything could be checked"),
        ({"free_length": 150}, "caution", "permanent set"),
        ({"forcing_frequency": 30}, "caution", "harmonic"),
        ({"given": {"sut": "1400 ksi"}}, "caution", "no such wire is that strong"),
        ({"wire": "phosphor-bronze", "force": stressed(0, 50)}, "caution", "fatigue is not"),
        (
            {"wire": "phosphor-bronze", "force": stressed(50, 50), "free_length": 70},
            "safe",
            "No yielding",
        ),
        ({"force": stressed(900, 1000), "free_length": 200}, "unsafe", "breaks on the first"),
        ({"force": stressed(900, 1000)}, "unsafe", "closes solid"),
    ],
)
def test_the_verdict(changes, level, words):
    verdict = judged(**changes).verdict
    assert verdict.level == level
    assert words in plain(verdict.headline)


@pytest.mark.parametrize("load_line", ["proportional", "constant-mean", "constant-min"])
@pytest.mark.parametrize("criterion", ["gerber", "goodman", "sines"])
def test_zimmerlis_data_are_medians(criterion, load_line):
    # At his mean every criterion allows 241 MPa, and 92 % of that is one deviation down.
    changes = {"force": stressed(379 - 0.92 * 241, 379 + 0.92 * 241), "free_length": 112}
    solved = judged(**changes, criterion=criterion, load_line=load_line)
    assert solved.verdict.level == "caution"
    assert f"about {100 * NormalDist().cdf(-1):.0f} in 100" in plain(solved.warnings[0].message)


def test_the_factor_for_99_percent_takes_marins_reliability_factor():
    solved = judged(force=stressed(0, 440), criterion="sines")
    opinion = next(check for check in solved.checks if check.is_second_opinion)
    assert opinion.margin == pytest.approx(0.814 * 241 / 220, rel=1e-3)


def test_a_given_limit_gets_no_second_opinion():
    solved = judged(force=stressed(0, 440), criterion="sines", given={"se": 241})
    assert solved.verdict.level == "safe"
    assert not any(check.is_second_opinion for check in solved.checks)


@pytest.mark.parametrize(("high", "level"), [(300, "safe"), (500, "caution")])
def test_data_too_hopeful_for_the_wire_matter_only_with_a_thin_margin(high, level):
    solved = judged(peened=True, force=stressed(0, high), given={"sut": 1350}, free_length=100)
    assert solved.verdict.level == level
    assert "wire" in [warning.about for warning in solved.warnings]


def test_sines_allows_no_more_than_breaks_the_wire():
    found = judged(force=stressed(490, 500)).results
    assert found["safety"]["sines"] == pytest.approx(0.67 * SUT / 500)


def test_yield_is_strength_over_peak_on_any_load_line():
    found = judged(force=stressed(300, 500), load_line="constant-mean").results
    assert found["peak_stress"] == pytest.approx(500)
    assert found["safety"]["yield"] == pytest.approx(0.5 * SUT / 500)
    assert found["safety"]["langer"] == pytest.approx((0.5 * SUT - 400) / 100)


def test_a_preset_spring_within_its_allowable_is_not_said_to_break():
    peak = 0.68 * SUT  # and 0.62 Sut with the factor for direct shear alone
    solved = judged(set_removed=True, force=stressed(peak, peak), free_length=170)
    breaking = [check.level for check in solved.checks if check.failure == "rupture"]
    assert breaking == ["safe", "caution"]


def test_given_active_coils_reach_the_solid_length():
    found = judged(given=given_steps(active_coils=12)).results
    assert (found["total_coils"], found["solid_length"]) == (14, 56)
    too_many = SPRING | {"given": given_steps(active_coils=30)}
    assert list(errors("compression-spring", **too_many)) == ["free_length"]


def test_coils_that_were_counted_stay_as_they_are():
    found = judged(active_coils=None, total_coils=12, given=given_steps(active_coils=10.5)).results
    assert (found["total_coils"], found["solid_length"]) == (12, 48)


def test_the_refusal_of_moduli_states_the_limit_that_it_keeps():
    judged(given={"modulus": 3.1 * 77_200})
    refused = errors("compression-spring", **SPRING, given={"modulus": 3.3 * 77_200})
    assert "2 to 3.2 times" in refused["given.modulus"]
