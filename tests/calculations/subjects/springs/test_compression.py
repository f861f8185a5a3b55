import math

import pytest

from notation.text import plain
from tests.helpers import errors, report, results, warnings

SPRING = {"wire": "oil-tempered", "wire_diameter": 4, "mean_diameter": 32, "active_coils": 10}
SPRING |= {"free_length": 110, "force": {"min": 50, "max": 250}}
RATE, SUT = 4**4 * 77_200 / (8 * 32**3 * 10), 1855 / 4**0.187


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
        (
            {"wire": "phosphor-bronze", "force": {"min": 0, "max": 50}},
            "wire",
            "Fatigue is not checked",
        ),
    ],
)
def test_a_fault_outranks_a_good_factor_of_safety(changes, about, start):
    solved = report("compression-spring", **SPRING | changes)
    assert plain(solved.verdict.headline).startswith(start)
    assert about in [warning.about for warning in solved.warnings]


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
