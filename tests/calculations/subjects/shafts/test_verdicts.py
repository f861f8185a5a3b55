"""Weights, transverse shear and the findings of every section. Values are closed forms."""

import math

import pytest

from notation.text import plain
from tests.helpers import STEEL, errors, report

GRAVITY = 9.80665
BAR = {
    "material": STEEL,
    "segments": [{"length": 1000, "diameter": 30}],
    "bearings": [0, 1000],
    "density": 8000,
    "reliability": 0.9,
}
OWN_WEIGHT = 8000 * math.pi * 0.015**2 * GRAVITY


def test_a_shaft_sags_under_its_own_weight():
    found = report("shaft", **BAR, include_weights=True).results
    assert found["critical"]["moment"] == pytest.approx(OWN_WEIGHT / 8)
    assert found["reactions"][0]["y"] == pytest.approx(OWN_WEIGHT / 2)
    rigidity = 207e3 * math.pi * 30**4 / 64
    assert found["max_deflection"] == pytest.approx(5 * OWN_WEIGHT * 1e9 / (384 * rigidity), 1e-4)


def test_weights_left_out_are_a_second_opinion_that_the_input_confirms():
    heavy = BAR | {"masses": [{"at": 500, "mass": 300}], "forces": [{"at": 500, "y": -10}]}
    left_out, included = (report("shaft", **heavy, include_weights=flag) for flag in (False, True))
    moment = (300 * GRAVITY + 10) / 4 + OWN_WEIGHT / 8
    assert included.results["critical"]["moment"] == pytest.approx(moment)
    opinion = left_out.results["second_opinions"]["weights"]
    assert opinion == pytest.approx(included.results["critical"]["safety"]["goodman"])
    assert left_out.verdict.level == "caution"


@pytest.mark.parametrize(("bore", "factor"), [(0, 4 / 3), (15, 28 / 15)])
def test_a_load_beside_a_bearing_is_judged_in_shear(bore, factor):
    load = {"forces": [{"at": 1, "y": -1e5}], "bore": bore, "given": {"se": 250}}
    solved = report("shaft", **BAR | load)
    shear = factor * 0.999e5 / (math.pi * (30**2 - bore**2) / 4)
    opinion = solved.results["second_opinions"]["transverse_shear"]
    assert opinion == pytest.approx(250 / (math.sqrt(3) * shear))
    assert solved.verdict.level == "caution"


def test_a_thin_segment_that_is_not_listed_may_still_buckle():
    segments = [{"length": 100, "diameter": 100, "bore": 99.8}] * 2
    segments[1] = segments[1] | {"bore": 90, "finish": "as-forged"}
    torques = [{"at": 0, "torque": 20}, {"at": 200}]
    shaft = BAR | {"segments": segments, "bearings": [100, 200], "torques": torques}
    solved = report("shaft", **shaft, forces=[{"at": 150, "y": -50000}])
    assert solved.results["critical"]["at"] == 150
    assert plain(solved.verdict.headline).endswith("But the wall may buckle.")


def test_the_required_factor_holds_for_every_way_to_fail():
    loaded = BAR | {"forces": [{"at": 500, "y": -600}]}
    levels = [report("shaft", **loaded, required_safety=n).verdict.level for n in (2, 5)]
    assert levels == ["safe", "caution"]


def test_transverse_shear_is_judged_at_the_root_of_a_groove():
    groove = {"kind": "groove", "at": 20.3, "depth": 7, "radius": 1}
    load = {"bearings": [20, 1000], "forces": [{"at": 22, "y": -40000}], "given": {"se": 250}}
    solved = report("shaft", **BAR | load, features=[groove])
    shear = 4 / 3 * 40000 * (978 / 980) / (math.pi * 8**2)
    opinion = solved.results["second_opinions"]["transverse_shear"]
    assert opinion == pytest.approx(250 / (math.sqrt(3) * shear))


def test_a_moment_beyond_any_real_part_is_refused():
    vast = BAR | {"segments": [{"length": 1000, "diameter": 1e14}], "include_weights": True}
    assert list(errors("shaft", **vast)) == ["segments"]
