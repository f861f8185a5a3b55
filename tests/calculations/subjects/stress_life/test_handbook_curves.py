import math

import pytest

from calculations.diagrams import plotly_figure
from materials.handbook_curves import curves_for
from materials.handbook_curves import handbook_curves as all_curves
from notation.text import plain
from tests.calculations.soundness import assert_sound
from tests.helpers import KSI, errors, report, results

SHEET = {"material": "AA 2024 T3", "loading": "axial", "tested_curve": "3.2.3.1.8(e)"}
SHEET |= {"stress": {"min": "4 ksi", "max": "40 ksi"}}
LOG_LIFE = 11.1 - 3.97 * math.log10(40 * 0.9**0.56 - 15.8)


def test_the_handbooks_equation_gives_the_life_and_leads_the_verdict():
    solved = report("stress-life", **SHEET)
    assert solved.results["life"]["tested"] == pytest.approx(10**LOG_LIFE)
    assert plain(solved.verdict.headline).startswith("By the tests")
    assert any("stress ratios tested" in text for text in solved.answer()["warnings"])


def test_another_alloys_tests_do_not_lead_the_verdict():
    verdict = report("stress-life", **SHEET | {"material": "AA 7075 T6"}).verdict
    assert not plain(verdict.headline).startswith("By the tests")


def test_scatter_lowers_the_life_for_a_reliability():
    found = results("stress-life", **SHEET, reliability=0.975)
    assert found["tested_life_at_reliability"] == pytest.approx(
        10 ** (LOG_LIFE - 1.96 * 0.38), rel=1e-4
    )


def test_the_master_diagram_follows_the_equation_and_is_cut_at_the_ultimate():
    plot = plotly_figure(report("stress-life", **SHEET).figures[0], "us")
    curve = next(trace for trace in plot["data"] if trace.get("name") == "10⁵")
    reversed_strength = (15.8 + 10 ** (6.1 / 3.97)) / 2**0.56
    assert (curve["x"][0], curve["y"][0]) == pytest.approx(
        (-reversed_strength, reversed_strength), rel=1e-4
    )
    assert max(curve["y"]) == pytest.approx(482 / KSI, rel=1e-4)


@pytest.mark.parametrize("figure", all_curves())
def test_every_curve_can_be_used(figure):
    material = {"family": all_curves()[figure].family, "sut": 590, "sy": 500}
    assert_sound(report("stress-life", **SHEET | {"material": material, "tested_curve": figure}))


@pytest.mark.parametrize(
    "changes",
    [
        {"material": "AISI 1020 CD"},
        {"loading": "torsion", "diameter": 10},
        {"tested_curve": "3.2.3.1.8(g)", "given": {"kf": 1.8}},
    ],
)
def test_a_curve_that_does_not_apply_is_refused(changes):
    assert list(errors("stress-life", **SHEET | changes)) == ["tested_curve"]


def test_a_material_leads_with_its_nearest_plain_curve():
    assert curves_for("AISI 4340 Q&T 425 C", 1470)[0].figure == "2.3.1.3.8(k)"
    assert curves_for("AA 2024 O", 186) == []
