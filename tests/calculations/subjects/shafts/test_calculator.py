import math

import pytest
from hypothesis import given, reject
from scipy.integrate import quad

from calculations.engine.errors import InputError
from notation.text import plain
from tests.calculations.strategies import shafts
from tests.helpers import STEEL, errors, example, report, results, warnings

BAR = {"material": STEEL, "segments": [{"length": 600, "diameter": 40}], "bearings": [0, 600]}
BAR |= {"forces": [{"at": 300, "y": -2000}]}
STEPPED = BAR | {
    "fillet_radius": 2,
    "segments": [{"length": 200, "diameter": 30}, {"length": 400, "diameter": 40}],
}
EI, Z, AREA = 207e3 * math.pi * 40**4 / 64, math.pi * 40**3 / 32, math.pi * 40**2 / 4


def solve(**changes):
    return results("shaft", **BAR | changes)


def rows_of(found, *names):
    return [row for name in names for row in found.get(name, [])]


def assert_the_loads_balance(inputs, found):
    forces = [*inputs["forces"], *found["reactions"], *rows_of(found, "gears", "pulleys")]
    for axis in "xyz":
        assert sum(force.get(axis, 0) for force in forces) == pytest.approx(0, abs=1e-5)
    about_z = sum(f["y"] * f["at"] for f in forces) + 1000 * sum(c["z"] for c in inputs["couples"])
    about_y = sum(-f["z"] * f["at"] for f in forces) + 1000 * sum(c["y"] for c in inputs["couples"])
    assert [about_z, about_y] == pytest.approx([0, 0], abs=1e-3)


def assert_the_torques_balance(found):
    drives = rows_of(found, "torques", "gears", "pulleys")
    assert sum(drive["torque"] for drive in drives) == pytest.approx(0, abs=1e-9)


def assert_the_bearings_stay_put(bearings, diagram):
    for panel in diagram.panels:
        if plain(panel.y.title) == "Deflection":
            for curve in panel.curves:
                at_bearings = [y for x, y in zip(curve.x, curve.y, strict=True) if x in bearings]
                assert max(map(abs, at_bearings)) < 1e-9


def assert_the_critical_section_is_the_least_safe(found):
    def safety(section):
        return section["safety"][found["criterion"]] or math.inf

    checked = [section for section in found["sections"] if "safety" in section]
    assert safety(found["critical"]) == min(map(safety, checked))


@given(shafts())
def test_the_shaft_is_in_equilibrium_and_does_not_move_at_its_bearings(inputs):
    try:
        solved = report("shaft", **inputs)
    except InputError:
        reject()
    assert_the_loads_balance(inputs, solved.results)
    assert_the_torques_balance(solved.results)
    assert_the_bearings_stay_put(inputs["bearings"], solved.figures[0])
    assert_the_critical_section_is_the_least_safe(solved.results)


def test_a_central_load_on_a_uniform_shaft():
    found = solve()
    assert found["max_deflection"] == pytest.approx(2000 * 600**3 / (48 * EI))
    assert found["reactions"][0]["slope"] == pytest.approx(2000 * 600**2 / (16 * EI))
    assert (found["critical"]["kind"], found["critical"]["at"]) == ("plain", 300)
    assert found["critical"]["stress_amplitude"] == pytest.approx(300e3 / Z)


def test_an_overhang_deflects_at_its_tip():
    found = solve(bearings=[400, 0], forces=[{"at": 600, "z": 1000}])
    assert [reaction["z"] for reaction in found["reactions"]] == pytest.approx([-1500, 500])
    assert found["max_deflection"] == pytest.approx(1000 * 200**2 * 600 / (3 * EI))


@pytest.mark.parametrize(("axis", "reaction", "sign"), [("z", "y", 1), ("y", "z", -1)])
def test_a_couple_at_one_end(axis, reaction, sign):
    found = solve(forces=[], couples=[{"at": 600, axis: 300}])
    assert found["reactions"][0][reaction] == pytest.approx(sign * 500)
    assert found["max_deflection"] == pytest.approx(
        300e3 * 600**2 / (9 * math.sqrt(3) * EI), rel=1e-4
    )


def test_a_stepped_shafts_slope_meets_virtual_work():
    def integrand(x):
        return 1000 * min(x, 600 - x) * (1 - x / 600) / (EI * (0.75**4 if x < 200 else 1))

    slope = quad(integrand, 0, 600, points=[200, 300])[0]
    assert results("shaft", **STEPPED)["reactions"][0]["slope"] == pytest.approx(slope)


def test_a_uniform_shaft_whirls_at_the_exact_speed():
    exact = (math.pi / 0.6) ** 2 * math.sqrt(EI * 1e-6 / (7860 * AREA * 1e-6)) / math.tau
    assert exact < solve()["rayleigh_speed"] < 1.001 * exact
    assert solve()["critical_speed"] == pytest.approx(exact, rel=1e-4)


def test_a_slender_overhang_whirls_as_a_cantilever_whatever_rayleigh_says():
    segments = [{"length": 200, "diameter": 150}, {"length": 500, "diameter": 15}]
    found = solve(
        segments=segments, fillet_radius=5, bearings=[0, 200], masses=[{"at": 100, "mass": 1e4}]
    )
    cantilever = 1.8751**2 / 0.5**2 * (0.015 / 4) * math.sqrt(207e9 / 7860) / math.tau
    assert found["critical_speed"] == pytest.approx(cantilever, rel=2e-3)


def test_running_at_the_critical_speed_is_never_called_safe():
    assert report("shaft", **BAR, speed=solve()["critical_speed"]).verdict.level == "unsafe"


@pytest.mark.parametrize(
    ("rotating", "force", "bending"),
    [(False, 0, {"amplitude": 450, "mean": 450}), (True, -6000, {"amplitude": 900, "mean": 0})],
)
def test_a_reversing_belt_goes_slack_in_between(rotating, force, bending):
    # The belt pulls 6 kN upwards whichever way it drives.
    pulley = {"at": 300, "diameter": 100, "torque": 100, "ratio": -1, "tension_ratio": 2}
    found = solve(
        rotating=rotating, forces=[{"at": 300, "y": force}], pulleys=[pulley], torques=[{"at": 600}]
    )
    assert found["critical"]["loads"]["bending"] == pytest.approx(bending)


def test_a_value_given_for_the_critical_section_reaches_its_row():
    found = solve(given={"steps": [{"name": "critical.se", "value": 50}]})
    assert found["sections"][0]["safety"]["goodman"] == pytest.approx(50 / (300e3 / Z))


def test_a_tested_curve_is_for_the_critical_section_alone():
    torques = [{"at": 300, "torque": 50}, {"at": 600}]
    found = solve(material="AA 2024 T3", tested_curve="3.2.3.1.8(e)", torques=torques)
    assert "tested" in found["critical"]["life"]


@pytest.mark.parametrize(
    ("bearings", "at", "stiffness"),
    [([0, 600], 300, 48 * EI / 600**3), ([0, 400], 600, 3 * EI / (200**2 * 600))],
)
def test_a_heavy_disc_whirls_as_a_mass_on_a_spring(bearings, at, stiffness):
    found = solve(bearings=bearings, masses=[{"at": at, "mass": 1e4}])
    expected = math.sqrt(1000 * stiffness / 1e4) / math.tau
    assert found["critical_speed"] == pytest.approx(expected, rel=1e-3)


def test_power_goes_in_at_a_pulley_and_out_at_a_gear():
    found = solve(
        forces=[],
        speed="600 rpm",
        pulleys=[{"at": 9, "power": 12e3, "diameter": 250, "tension_ratio": 3, "belt_angle": 90}],
        gears=[{"at": 400, "pitch_diameter": 100}],
    )
    torque = 12_000 / (20 * math.pi)
    [pulley], [gear] = found["pulleys"], found["gears"]
    assert (pulley["y"], pulley["z"]) == pytest.approx((0, 2 * torque / 0.125))
    # A driven load above the gear pushes it down, and holds back its top, which moves along +z.
    tangential = torque / 0.05
    assert (gear["y"], gear["z"]) == pytest.approx(
        (-tangential * math.tan(math.pi / 9), -tangential)
    )


@pytest.mark.parametrize(("rotating", "amplitude", "mean"), [(True, 300, 0), (False, 150, 150)])
def test_a_pulsating_force(rotating, amplitude, mean):
    found = solve(rotating=rotating, forces=[{"at": 300, "y": -2000, "ratio": 0}])["critical"]
    assert found["loads"]["bending"] == pytest.approx({"amplitude": amplitude, "mean": mean})


@pytest.mark.parametrize(("bearing", "sign"), [("first", 1), ("second", -1)])
def test_the_thrust_bearing_decides_between_tension_and_compression(bearing, sign):
    found = solve(forces=[{"at": 300, "x": 9000}], thrust_bearing=bearing)["critical"]
    assert found["stress_mean"] == pytest.approx(sign * 9000 / AREA)


def test_a_long_keyseat_is_checked_where_its_moment_is_greatest():
    found = solve(features=[{"kind": "keyseat", "at": 200, "length": 60}])["critical"]
    assert (found["kind"], found["at"], found["moment"]) == ("keyseat", 230, pytest.approx(230))


def test_a_feature_under_a_gear_takes_the_side_with_the_torque():
    torques = [{"at": 0, "torque": 400}, {"at": 300, "torque": -400}]
    found = solve(torques=torques, features=[{"kind": "hole", "at": 300, "diameter": 4}])
    assert found["critical"]["torque"] == 400


def test_a_segment_has_its_own_finish_and_bore_and_a_fillet_its_own_radius():
    segments = [STEPPED["segments"][0] | {"finish": "ground", "bore": 10}, STEPPED["segments"][1]]
    fillet = {"kind": "fillet", "at": 200, "radius": 1}
    found = results("shaft", **STEPPED | {"segments": segments, "features": [fillet]})["critical"]
    geometry = {
        "kind": "shaft-shoulder",
        "large_diameter": 40,
        "small_diameter": 30,
        "radius": 1,
        "bore": 10,
    }
    alone = results(
        "notch", material=STEEL, finish="ground", geometry=geometry, bending={"amplitude": 200}
    )
    assert found["safety"] == pytest.approx(alone["safety"])


def test_a_section_that_yields_is_named_even_when_another_is_worse_in_fatigue():
    solved = report(
        "shaft",
        **STEPPED
        | {"bearings": [200, 600], "forces": [{"at": 400, "y": -4000}, {"at": 0, "x": 240e3}]},
    )
    assert solved.verdict.level == "unsafe"
    assert plain(solved.verdict.headline).startswith(
        "Shoulder at 200 mm. Yields on the first cycle"
    )


@pytest.mark.parametrize(
    ("changes", "about"),
    [
        ({"speed": "9000 rpm"}, "speed"),
        ({"forces": [{"at": 600, "x": -300e3}]}, "forces"),
        (
            {
                "features": [
                    {"kind": "keyseat", "at": 200, "length": 80},
                    {"kind": "hole", "at": 170, "diameter": 3},
                ]
            },
            "features.0",  # the later of the two along the shaft
        ),
        (
            {
                "features": [
                    {"kind": "keyseat", "at": 300},
                    {"kind": "hole", "at": 301, "diameter": 3},
                ]
            },
            "features.1",
        ),
        ({"gears": [{"at": 50, "pitch_diameter": 90, "torque": 0}]}, "critical_speed"),
    ],
)
def test_doubts_are_pointed_out(changes, about):
    assert about in warnings("shaft", **BAR | changes)


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"forces": [{"at": 10, "y": 1}, {"at": 601, "y": 1}]}, "forces.1.at"),
        ({"bearings": [0, -5]}, "bearings.1"),
        ({"bearings": [300, 300]}, "bearings.1"),
        ({"bearings": [0, 300, 600]}, "bearings"),
        ({"torques": [{"at": 0, "torque": 50}, {"at": 9, "torque": 50}]}, "torques.1.torque"),
        (
            {"torques": [{"at": 0, "torque": 50}, {"at": 9, "torque": -50, "ratio": 0}]},
            "torques.1.ratio",
        ),
        ({"torques": [{"at": 0}, {"at": 9}]}, "torques.1.torque"),
        ({"torques": [{"at": 0, "power": 500}, {"at": 9}]}, "speed"),
        ({"fillet_radius": None}, "fillet_radius"),
        ({"bore": 30}, "bore"),
        ({"features": [{"kind": "fillet", "at": 250, "radius": 1}]}, "features.0.at"),
        (
            {"features": [{"kind": "groove", "at": 50, "depth": 15, "radius": 1}]},
            "features.0.depth",
        ),
        ({"features": [{"kind": "keyseat", "at": 190, "length": 40}]}, "features.0.length"),
        ({"forces": [{"at": 0, "y": 500}]}, "forces"),
        (
            {
                "segments": [*BAR["segments"], {"length": 90, "diameter": 40, "bore": 30}],
                "features": [{"kind": "keyseat", "at": 590, "length": 40}],
            },
            "features.0.length",
        ),
        ({"segments": []}, "segments"),
    ],
)
def test_bad_input_names_its_row(changes, path):
    assert list(errors("shaft", **STEPPED | changes)) == [path]


def test_each_section_of_a_shaft_is_sized_as_the_notch_calculator_would():
    target = {"safety": 3, "criterion": "gerber"}
    solved = report("shaft", **example("shaft", size_for=target))
    for section, row in zip(solved.results["sections"], solved.tables[0].rows, strict=True):
        alone = results("notch", material="AISI 1050 CD", **row.link.inputs, size_for=target)
        assert section["required_diameter"] == pytest.approx(alone["required_diameter"])


def test_sizing_against_yield_finds_the_segment_that_yields_first():
    found = solve(
        segments=[{"length": 200, "diameter": 30}] * 2,
        bearings=[0, 200],
        forces=[{"at": 100, "y": -4000}],
        torques=[{"at": 250, "torque": 700}, {"at": 400}],
        size_for={"safety": 3, "criterion": "langer"},
    )
    needed = (16 * 700e3 * 3 / (math.pi * 0.577 * 560)) ** (1 / 3)
    assert max(section["required_diameter"] for section in found["sections"]) == pytest.approx(
        needed
    )


def test_a_shaft_under_thrust_can_be_sized():
    found = solve(forces=[{"at": 300, "y": -2000, "x": -500}], size_for={"safety": 2})
    expected = solve(size_for={"safety": 2})["critical"]["required_diameter"]
    assert found["critical"]["required_diameter"] == pytest.approx(expected, rel=1e-3)
