import pytest

from calculations.studies import STUDIES
from notation.text import plain
from tests.calculations.soundness import assert_sound
from tests.helpers import KSI, errors, example, report, results

NOTCH = {"calculator": "notch", "inputs": example("notch")}
SWEEP = NOTCH | {
    "vary": "geometry.radius",
    "start": 1,
    "stop": 5,
    "points": 5,
    "results": ["safety"],
}


def test_least_diameter_against_ultimate_strength():
    problem = example("notch", size_for={"safety": 2})
    found = results(
        "sweep",
        calculator="notch",
        inputs=problem,
        vary="material.sut",
        start="30 ksi",
        stop="250 ksi",
        points=12,
        results=["required_diameter"],
    )
    assert found["values"] == pytest.approx([ksi * KSI for ksi in range(30, 251, 20)])
    assert found["refused"] == [None] * 12
    alone = results("notch", **problem | {"material": {"sut": "90 ksi"}})["required_diameter"]
    assert found["series"]["required_diameter"][3] == pytest.approx(alone)


def test_refused_points_are_gaps_with_their_reason():
    solved = report("sweep", **SWEEP | {"vary": "geometry.small_diameter", "start": 30, "stop": 70})
    assert solved.results["refused"] == [None, None] + ["geometry.small_diameter"] * 3
    assert solved.figures[0].curves[0].y[2:] == [None] * 3
    assert "Refused from 50 mm to 70 mm: This must be less than" in solved.answer()["warnings"][0]
    assert plain(solved.tables[0].rows[4].cells[-1]).startswith("Refused")
    assert_sound(solved)


def test_the_yield_strength_can_be_held_instead():
    changes = {"vary": "material.sut", "start": 300, "stop": 700, "keep_yield_ratio": False}
    assert results("sweep", **SWEEP | changes)["refused"] == ["material.sy", None, None, None, None]


def test_a_logarithmic_sweep_of_an_input_that_was_left_out():
    changes = {"vary": "design_life", "start": 1e3, "stop": 1e7, "logarithmic": True}
    found = results("sweep", **SWEEP | changes | {"results": ["strength_at_design_life"]})
    assert found["values"] == pytest.approx([1e3, 1e4, 1e5, 1e6, 1e7])
    assert found["series"]["strength_at_design_life"][0] == pytest.approx(0.9 * 470)


def test_a_sweep_reports_its_progress():
    shares = []
    STUDIES["sweep"].solve(SWEEP, progress=shares.append)
    assert shares == pytest.approx([0, 0.2, 0.4, 0.6, 0.8])


def test_a_row_of_a_shaft_can_be_swept():
    found = results(
        "sweep",
        calculator="shaft",
        inputs=example("shaft"),
        vary="pulleys.0.power",
        start="6 kW",
        stop="12 kW",
        points=2,
        results=["critical.safety.goodman"],
    )
    light, heavy = found["series"]["critical.safety.goodman"]
    assert light == pytest.approx(2 * heavy)


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"vary": "finish"}, "vary"),
        ({"vary": "geometry.width"}, "vary"),
        ({"vary": "bending.amplitude.x"}, "vary"),
        ({"start": "3 MPa"}, "start"),
        ({"stop": 1}, "stop"),
        ({"start": -9, "stop": -1}, "start"),
        ({"start": 0, "logarithmic": True}, "start"),
        ({"points": 2.5}, "points"),
        ({"points": 1e6}, "points"),
        ({"results": ["safety", "nothing"]}, "results.1"),
        ({"calculator": "sweep"}, "calculator"),
        ({"inputs": example("notch", material="?")}, "inputs.material"),
        ({"inputs": example("notch", reliability=2)}, "inputs.reliability"),
    ],
)
def test_a_bad_sweep_is_refused_on_its_own_field(changes, path):
    assert list(errors("sweep", **SWEEP | changes)) == [path]
