import math

import pytest

from notation.text import plain
from tests.helpers import CASES, STEEL, errors, example, report, results, warnings

LEAF = {"material": STEEL, "length": 200, "width": 20, "thickness": 3}
SPRING = {"wire": "oil-tempered", "wire_diameter": 4, "mean_diameter": 32, "active_coils": 10}
SPRING |= {"free_length": 110, "force": {"min": 50, "max": 250}}
RATE, SUT = 4**4 * 77_200 / (8 * 32**3 * 10), 1855 / 4**0.187


def test_a_simply_supported_leaf_under_a_force_and_a_preload():
    found = results(
        "flat-spring", **LEAF, support="simply-supported",
        force={"min": 0, "max": 60}, preload={"deflection": 1},
    )  # fmt: skip
    rate = 48 * 207e3 * 45 / 200**3
    assert found["rate"] == pytest.approx(rate)
    assert found["stress_mean"] == pytest.approx(3 * (30 + rate) * 200 / (2 * 20 * 9))


def test_a_leaf_bent_the_other_way_is_no_safer():
    up, down = ({"amplitude": 3, "mean": mean} for mean in (5, -5))
    safeties = [results("flat-spring", **LEAF, deflection=y)["safety"] for y in (up, down)]
    assert safeties[0] == safeties[1]


def test_a_large_deflection_is_pointed_out():
    assert "max_deflection" in warnings("flat-spring", **LEAF, deflection={"min": 0, "max": 21})


def test_a_leaf_takes_a_force_or_a_deflection_not_both():
    assert list(errors("flat-spring", **example("flat-spring", force={"amplitude": 5}))) == [
        "force"
    ]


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


EXTENSION = next(case["inputs"] for case in CASES if case["id"] == "shigley-10-7")
TORSION = next(case["inputs"] for case in CASES if case["id"] == "shigley-10-8")


def test_shigley_example_10_6_static_checks_of_an_extension_spring():
    found = results(
        "extension-spring", **EXTENSION | {"force": {"min": "1.5 lbf", "max": "5.25 lbf"}}
    )
    assert found["free_length"] == pytest.approx(0.817 * 25.4, rel=0.002)
    yields = [
        found[place]["safety"]["langer"] for place in ("body", "hook_bending", "hook_torsion")
    ]
    assert yields == pytest.approx([1.45, 1.27, 1.35], rel=0.01)


def test_an_extension_spring_is_as_safe_as_its_weakest_place():
    found = results("extension-spring", **EXTENSION)
    assert found["critical"] == "hook_bending"
    assert found["safety"]["gerber"] == pytest.approx(1.08, rel=0.015)


def test_below_the_initial_tension_only_the_hooks_unload():
    slack, taut = (
        results("extension-spring", **EXTENSION | {"force": {"min": low, "max": "5 lbf"}})
        for low in (0, "1.19 lbf")
    )
    assert slack["body"]["safety"] == pytest.approx(taut["body"]["safety"])
    assert slack["hook_bending"]["safety"]["gerber"] < taut["hook_bending"]["safety"]["gerber"]


def test_a_torsion_spring_winds_up_and_shrinks():
    d, coil, moment = 0.072, 0.59375 - 0.072, 5  # inches and lbf·in, with E = 28.5 Mpsi
    turns_per_coil = 10.8 * moment * coil / (d**4 * 28.5e6)
    found = results("torsion-spring", **TORSION)
    active = 4.25 + 2 / (3 * math.pi * coil)
    assert found["max_angle"] == pytest.approx(360 * turns_per_coil * active, rel=1e-3)
    assert found["loaded_diameter"] == pytest.approx(25.4 * coil / (1 + turns_per_coil), rel=1e-4)


@pytest.mark.parametrize(
    ("life", "share"), [(1e4, 0.62), (1e5, 0.62), (10**5.5, 0.61), (1e6, 0.60)]
)
def test_a_torsion_springs_strength_follows_its_life(life, share):
    found = results("torsion-spring", **TORSION | {"peened": True, "design_life": life})
    assert found["repeated_strength"] / found["sut"] == pytest.approx(share)


@pytest.mark.parametrize(
    ("changes", "about"),
    [
        ({"design_life": 1e8}, "design_life"),
        ({"wire": "hard-drawn"}, "repeated_strength"),
        ({"pin_diameter": "0.44 in"}, "pin_diameter"),
    ],
)
def test_a_torsion_springs_limits_are_pointed_out(changes, about):
    assert about in warnings("torsion-spring", **TORSION | changes)


def test_a_torsion_spring_never_claims_a_life_beyond_its_data():
    headline = report("torsion-spring", **TORSION | {"design_life": 1e8}).verdict.headline
    assert plain(headline).startswith("It lasts at least 10⁶ cycles")
