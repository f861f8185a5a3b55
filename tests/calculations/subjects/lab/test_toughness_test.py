import math

import pytest

from tests.calculations.soundness import assert_sound
from tests.helpers import errors, example, report, results

SIZES = {"crack": 25, "width": 50, "thickness": 25, "load": 20_000}
UNIT_K = 20_000 / 25 / 50**0.5 / 1000**0.5  # P/(B√W), which ASTM E399's f(0.5) multiplies


@pytest.mark.parametrize(
    ("specimen", "factor"), [("compact", 9.659), ("disk-compact", 10.173), ("bend", 4 * 2.663)]
)
def test_each_toughness_specimen(specimen, factor):
    solved = report(
        "toughness-test", specimen=specimen, crack=25, width=50, thickness=25, load=20e3, sy=1400
    )
    assert solved.results["kq"] == pytest.approx(
        0.02 * factor / (0.025 * math.sqrt(0.05)), rel=3e-4
    )
    assert_sound(solved)


@pytest.mark.parametrize(
    ("changes", "valid", "failing"),
    [
        ({"max_load": 14e3}, False, ["load_ratio"]),
        ({"sy": 350}, False, ["crack"]),
        ({"sy": None}, None, []),
    ],
)
def test_each_validity_check_is_listed(changes, valid, failing):
    solved = report("toughness-test", **example("toughness-test", **changes))
    assert (solved.results["valid"], solved.offers) == (valid, [])
    assert [name for name, holds in solved.results["checks"].items() if holds is False] == failing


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
