import math

import numpy as np
import pytest

from tests.helpers import errors, example, report, results, warnings


@pytest.mark.parametrize("modulus", [None, 200e3])
def test_a_tension_test_gives_back_its_material_whatever_the_machine(modulus):
    # Ramberg-Osgood, with 0.2 % plastic strain at 400 MPa; with slack, and a machine of 30 kN/mm.
    stress = np.linspace(0, 560, 561)
    strain, load = stress / 200e3 + 0.002 * (stress / 400) ** 12, 50 * stress
    displacement = 0.3 + 40 * strain + (load / 30e3 if modulus else 0)
    curve = [
        {"displacement": x, "load": f}
        for x, f in zip(displacement.tolist(), load.tolist(), strict=True)
    ]
    found = results(
        "tensile-test", curve=curve, area=50, gauge_length=40, modulus=modulus, final_diameter=6
    )
    expected = {"sy": 400, "sut": 560, "modulus": 200e3, "elongation": 0.2 * 1.4**12}
    expected |= {"true_ultimate": 560 * (1 + strain[-1]), "reduction_of_area": 100 - 18 * math.pi}
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=2e-3)


def test_a_soft_machine_is_pointed_out():
    assert "modulus" in warnings("tensile-test", **example("tensile-test", modulus=None))


def test_a_brittle_curve_has_no_yield_strength():
    curve = [{"displacement": i / 100, "load": 2500 * i} for i in range(11)]
    assert results("tensile-test", curve=curve, diameter=10, gauge_length=50)["sy"] is None


def test_readings_after_the_break_are_left_out():
    points = [(0, 0), (0.04, 12566), (0.08, 25133), (0.12, 37699), (0.225, 70686)]
    points += [(0.235, 37000), (0.245, 0), (13, 0)]
    curve = [{"displacement": x, "load": f} for x, f in points]
    found = results("tensile-test", curve=curve, diameter=10, gauge_length=50)
    assert found["sy"] is None
    assert found["elongation"] == pytest.approx(0, abs=0.01)


def test_an_area_must_agree_with_a_diameter():
    assert list(errors("tensile-test", **example("tensile-test", area=50))) == ["area"]


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"area": 50, "curve": [{"displacement": 0, "load": 0}]}, "area"),
        ({"diameter": None, "curve": [{"displacement": 0, "load": 0}]}, "diameter"),
        ({"elastic_from": 0.5}, "elastic_to"),
    ],
)
def test_the_sizes_and_the_range_are_asked_for_before_the_curve_is_blamed(changes, path):
    assert list(errors("tensile-test", **example("tensile-test", **changes))) == [path]


@pytest.mark.parametrize(
    ("changes", "level"),
    [
        ({"modulus": None}, "neutral"),
        ({"elastic_to": 0.9}, "caution"),
        ({"modulus": 7e3}, "caution"),
    ],
)
def test_only_what_could_move_a_strength_is_a_doubt(changes, level):
    assert report("tensile-test", **example("tensile-test", **changes)).verdict.level == level


def test_a_flat_specimen():
    flat = example("tensile-test", diameter=None, final_diameter=None, width=20, thickness=4)
    found = results("tensile-test", **flat, final_width=16, final_thickness=3)
    assert (found["sut"], found["reduction_of_area"]) == pytest.approx((47_000 / 80, 40))


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"width": 20, "thickness": 4}, "diameter"),
        ({"diameter": None, "width": 20}, "thickness"),
        ({"diameter": None, "width": 20, "thickness": 4, "area": 70}, "area"),
        ({"diameter": None, "width": 20, "thickness": 4}, "final_diameter"),
        ({"final_diameter": None, "final_width": 5}, "final_thickness"),
        ({"final_diameter": None, "final_width": 20, "final_thickness": 5}, "final_width"),
    ],
)
def test_sizes_must_describe_one_specimen(changes, path):
    assert list(errors("tensile-test", **example("tensile-test", **changes))) == [path]
