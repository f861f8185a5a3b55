import math

import pytest

from tests.helpers import CASES, results

READINGS = next(case["inputs"] for case in CASES if case["id"] == "paris-from-readings")


def test_the_seven_point_method_and_a_range_give_the_same_law():
    found = results(
        "growth-rate-fit", **READINGS | {"method": "polynomial", "fit_from": 10, "fit_to": 16}
    )
    assert found["c"] * 13 ** found["m"] == pytest.approx(9e-11 * 13**2.9, rel=0.005)
    assert found["m"] == pytest.approx(2.9, rel=0.005)


def test_a_compact_specimen_takes_a_load():
    readings = [{"cycles": n, "crack": a} for n, a in ((0, 23), (1e4, 24), (25e3, 26), (3e4, 27))]
    geometry = {"kind": "compact", "width": 50, "thickness": 10}
    found = results(
        "growth-rate-fit", readings=readings, geometry=geometry, load={"min": 1e3, "max": 6e3}
    )
    assert found["k_ranges"][1] == pytest.approx(0.005 * 9.659 / (0.01 * math.sqrt(0.05)), rel=1e-4)
