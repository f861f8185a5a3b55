import math

import pytest

from notation.text import plain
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


def test_each_criterion_is_a_check_with_its_margin():
    solved = report("toughness-test", **SIZES, max_load=21_000, sy=700)
    size = 25 / (2500 * (9.659 * UNIT_K / 700) ** 2)
    margins = [check.margin for check in solved.checks]
    assert margins == pytest.approx([1.1, size, size, size, 1.1 / 1.05], rel=1e-3)
    assert (solved.verdict.level, solved.warnings, solved.unchecked) == ("safe", [], [])


@pytest.mark.parametrize(
    ("changes", "level", "words"),
    [
        ({"sy": 700}, "neutral", "large enough"),
        ({"sy": 700, "max_load": 23e3}, "caution", "1.15, over the limit"),
        ({"sy": 300, "max_load": 21e3}, "caution", "Thickness: 25 mm, under"),
        ({"max_load": 21e3}, "caution", "not everything could be checked"),
        ({"sy": 700, "load": 20, "max_load": 21}, "caution", "so brittle"),  # kN typed as N
    ],
)
def test_the_headline_says_what_keeps_a_test_from_being_valid(changes, level, words):
    verdict = report("toughness-test", **SIZES | changes).verdict
    assert verdict.level == level
    assert words in plain(verdict.headline).replace("\xa0", " ")


def test_a_series_names_the_specimen_that_falls_short():
    rows = [SIZES | {"identifier": "A"}, SIZES | {"identifier": "B", "crack": 30}]
    verdict = report("toughness-test", specimens=rows, sy=1500).verdict
    assert "Specimen B. a/W is 0.6, outside" in plain(verdict.headline)


@pytest.mark.parametrize("recorded", [{}, {"sy": 900}, {"load": 2e4}, {"geometry": "arc"}])
def test_a_recorded_toughness_is_not_said_to_lack_a_yield_strength(recorded):
    rows = [SIZES | {"sy": 900, "max_load": 21e3}, {"toughness": 50} | recorded]
    solved = report("toughness-test", specimens=rows)
    assert (solved.verdict.level, solved.warnings) == ("neutral", [])
    [unchecked] = solved.unchecked
    assert "recorded toughness" in plain(unchecked.reason)
