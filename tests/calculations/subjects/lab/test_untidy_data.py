"""Test data as machines and people really write it."""

import pytest

from tests.helpers import errors, example, report, results, warnings

SIZES = {"crack": 25, "width": 50, "thickness": 25, "load": 20_000}
UNIT_K = 20_000 / 25 / 50**0.5 / 1000**0.5  # P/(B√W), which ASTM E399's f(0.5) multiplies


@pytest.mark.parametrize(
    ("geometry", "factor"),
    [
        ("C(T)", 9.66),
        ("DC(T)", 10.17),
        ("disc-compact", 10.17),
        ("SE(B)", 10.65),
        ("Flexión", 10.65),
    ],
)
def test_a_specimens_shape_is_known_by_its_usual_names(geometry, factor):
    found = results("toughness-test", specimens=[SIZES | {"geometry": geometry}], sy=1500)
    assert found["specimens"][0]["kq"] == pytest.approx(factor * UNIT_K, rel=1e-3)


@pytest.mark.parametrize("heading", ["P_max", "Maximum load", "Peak load", "Carga máxima"])
def test_the_greatest_load_counts_under_any_heading(heading):
    text = f"a,W,B,P_Q (kN),{heading} (kN),yield_kgf_mm2\n25,50,25,20,30,150"
    [specimen] = results("toughness-test", specimens={"text": text})["specimens"]
    assert (specimen["checks"]["load_ratio"], specimen["checks"]["thickness"]) == (False, True)


def test_nothing_in_a_table_is_passed_over_in_silence():
    text = "a,W,B,load,geometry,top\n25,50,25,20000,arc,9"
    said = " ".join(report("toughness-test", specimens={"text": text}).answer()["warnings"])
    assert all(words in said for words in ("“arc”", "no part: top", "“Load” states no unit"))
    assert list(errors("toughness-test", specimens=[SIZES], max_load=3e4)) == ["max_load"]


@pytest.mark.parametrize("heading", ["Stress (%)", "Stress %"])
def test_a_percentage_is_not_taken_for_the_usual_unit(heading):
    text = f"{heading},cycles\n70,1000\n60,9000"
    assert "“%”" in errors("sn-fit", specimens={"text": text})["specimens"]


def test_readings_after_the_break_are_left_out():
    points = [(0, 0), (0.04, 12566), (0.08, 25133), (0.12, 37699), (0.225, 70686)]
    points += [(0.235, 37000), (0.245, 0), (13, 0)]
    curve = [{"displacement": x, "load": f} for x, f in points]
    found = results("tensile-test", curve=curve, diameter=10, gauge_length=50)
    assert found["sy"] is None
    assert found["elongation"] == pytest.approx(0, abs=0.01)


def test_an_area_must_agree_with_a_diameter():
    assert list(errors("tensile-test", **example("tensile-test", area=50))) == ["area"]


def test_a_slope_lost_in_scatter_is_pointed_out():
    lives = {400: (1e4, 2e5, 5e5), 380: (2e4, 3e5, 3e5), 360: (1e4, 5e5, 3e5)}
    rows = [{"stress": s, "cycles": n} for s, ns in lives.items() for n in ns]
    assert "e739.b" in warnings("sn-fit", specimens=rows)


def test_a_notch_of_size_zero_is_no_notch():
    rows = [row | {"notch": "0"} for row in example("sn-fit")["specimens"]]
    assert report("sn-fit", specimens=rows).offers


def test_a_staircase_never_gives_a_negative_limit():
    levels = (100, 150, 200, 250, 300, 250, 200, 150, 100, 50)
    tests = [{"stress": s, "failed": 4 <= i <= 8} for i, s in enumerate(levels)]
    assert list(errors("staircase", tests=tests, survival=0.999)) == ["survival"]
