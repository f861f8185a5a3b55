import math

import pytest
from hypothesis import assume, given

from calculations.calculators import CALCULATORS
from materials.builtin import read_data
from materials.catalogue import Stored
from notation.text import plain
from tests.calculations.strategies import between, cracks
from tests.helpers import errors, example, report, results, warnings

WIDE = {"geometry": {"kind": "constant-factor"}, "crack": 10 / math.pi}  # K = 0.1 S


@given(cracks(), between(20, 600))
def test_any_two_give_back_the_third(cracked, stress):
    geometry, crack = cracked
    assume(not geometry.get("bending_share"))  # in bending, two depths can have one K
    needed = results("fracture", geometry=geometry, crack=crack, stress=stress)[
        "required_toughness"
    ]
    part = {"geometry": geometry, "toughness": needed}
    assert results("fracture", **part, crack=crack)["critical_stress"] == pytest.approx(stress)
    assert results("fracture", **part, stress=stress)["critical_crack"] == pytest.approx(crack)


@pytest.mark.parametrize(
    "row", [r for r in read_data("aisi4140-notched-bars.csv") if r["failed_at"] == "notch"]
)
def test_notched_bars_break_a_little_above_the_prediction_and_far_above_the_kt_limit(row):
    found = results(
        "fracture",
        geometry={"kind": "round-bar-circumferential", "diameter": 12.7},
        crack=1,
        kt=3,
        toughness=f"{row['toughness_kgf_per_mm1.5']} kgf/mm^1.5",
        sy=f"{row['yield_kgf_mm2']} kgf/mm^2",
    )
    tested = 9.80665 * float(row["tested_load_kgf"])
    assert 0.025 < 1 - found["critical_load"] / tested < 0.155
    assert 2 < tested / found["traditional_load"] < 4.5


def test_a_second_principal_stress_eases_the_kt_limit():
    bar = {"geometry": {"kind": "round-bar-circumferential", "diameter": 12}, "crack": 1, "kt": 3}
    found = results("fracture", **bar, toughness=50, sy=900, second_stress=0.25)
    assert found["traditional_load"] == pytest.approx(900 * 25 * math.pi / (3 * 0.8125**0.5))


THREAD = {"kind": "thread-root", "major_diameter": 20, "minor_diameter": 16}


def test_a_crack_in_a_thread_is_as_one_as_deep_as_both():
    found = results("fracture", geometry=THREAD, crack=1, load="100 kN", toughness=60, sy=900)
    dieter = 0.1 / 0.02**1.5 * (1.72 * 20 / 14 - 1.27)  # within 1.3 % of Tada's
    assert found["k"] == pytest.approx(dieter, rel=0.013)
    assert found["yield_safety"] == pytest.approx(900 * math.pi * 7**2 / 1e5)


def test_a_threads_root_is_inside_its_crest():
    request = {"geometry": THREAD | {"minor_diameter": 21}, "crack": 1, "toughness": 60}
    assert list(errors("fracture", **request)) == ["geometry.minor_diameter"]


def test_dowlings_half_round_crack_holds_to_its_depth():
    bar = {"geometry": {"kind": "round-bar-surface", "diameter": 50, "front": "dowling"}}
    assert results("fracture", **WIDE | bar, stress=100)["k"] == pytest.approx(7.28)
    assert list(errors("fracture", **bar, crack=18, stress=100)) == ["crack"]


def test_the_field_at_the_tip():
    found = results("fracture", **WIDE, stress=100, tip_distance=0.5 / math.pi, tip_angle=60)["tip"]
    scale = 10 / 1e-3**0.5 * 0.75**0.5
    assert found == pytest.approx({"sx": scale / 2, "sy": 1.5 * scale, "txy": 0}, abs=1e-6)


@pytest.mark.parametrize(
    ("constraint", "factor"), [("plane-stress", 1), ("plane-strain", 1 / 0.9375)]
)
def test_griffiths_stress_for_glass(constraint, factor):
    glass = {"modulus": "70 GPa", "surface_energy": "1 J/m^2", "constraint": constraint}
    found = results("fracture", **WIDE, griffith=glass)
    assert found["griffith_stress"] == pytest.approx(math.sqrt(2 * 70e9 * factor / 0.01) / 1e6)
    assert found["critical_stress"] == pytest.approx(found["griffith_stress"])


@pytest.mark.parametrize(("thickness", "holds"), [(2.6, True), (2.4, False), (None, None)])
def test_plane_strain_needs_the_thickness_too(thickness, holds):
    geometry = {"kind": "constant-factor", "thickness": thickness}
    found = results("fracture", **WIDE | {"geometry": geometry}, stress=100, sy=10 * 1000**0.5)
    assert (found["plane_strain_size"], found["plane_strain"]) == (pytest.approx(2.5), holds)


def test_a_tough_plate_that_yields_is_not_called_safe():
    plate = {"geometry": {"kind": "centre-crack", "width": 40}, "crack": 10, "stress": 160}
    solved = report("fracture", **plate, toughness=200, sy=300)
    assert solved.results["yield_safety"] == pytest.approx(150 / 160)
    assert (solved.verdict.level, "yields" in plain(solved.verdict.headline)) == ("unsafe", True)


def test_a_toughness_from_hardness_is_below_every_test_and_marked_as_an_estimate():
    for row in read_data("toughness-by-hardness.csv"):
        found = results("fracture", **WIDE, hardness=float(row["hardness_hrc"]))
        assert 0 < found["toughness"] <= 0.310114 * float(row["toughness_kgf_per_mm1.5"]) * 1.00001
    assert "estimate" in warnings("fracture", **WIDE, hardness=40)["toughness"]


def test_a_toughness_from_the_labs_tests(published):
    inputs = WIDE | {"tests": "AISI 4340 toughness by hardness", "hardness": 50}
    found = CALCULATORS["fracture"].solve(inputs, Stored()).results
    assert found["toughness"] == pytest.approx(160 * 0.310114, rel=1e-5)


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"crack": None, "stress": None}, "stress"),
        ({"crack": 80}, "crack"),
        ({"load": 5}, "load"),
        ({"toughness": None, "hardness": 65}, "hardness"),
        ({"kt": 3}, "kt"),
        ({"geometry": {"kind": "compact", "width": 200, "thickness": 20}}, "crack"),
        (
            {"geometry": {"kind": "surface-crack", "thickness": 22, "width": 900, "aspect": 1}},
            "crack",
        ),
        (
            {
                "geometry": {
                    "kind": "round-bar-circumferential",
                    "diameter": 400,
                    "formula": "dieter",
                }
            },
            "crack",
        ),
        ({"geometry": {"kind": "table", "points": [[1, 1], [1, 2]]}}, "geometry.points.1.0"),
        ({"geometry": {"kind": "table", "points": [[1, 1], [2, 1]]}, "crack": None}, "geometry"),
        (
            {"geometry": {"kind": "edge-crack", "width": 80}, "stress": None, "load": 5},
            "geometry.thickness",
        ),
    ],
)
def test_bad_input_is_refused_on_its_own_field(changes, path):
    assert list(errors("fracture", **example("fracture", **changes))) == [path]
