"""Answers that a formula gives readily, but that are not to be trusted."""

import numpy as np
import pytest
from scipy.optimize import linprog

from calculations.engine.working import UNCONFIRMED
from notation.text import plain
from tests.helpers import report, results

PARIS = {"kind": "paris", "c": 6.89e-12, "m": 3}
PLATE = {"geometry": {"kind": "centre-crack", "width": 150}, "initial_crack": 2, "toughness": 60}
BAR = {"kind": "round-bar-surface", "diameter": 100}


def test_a_shallow_crack_in_a_bar_is_never_called_safe():
    checked = report("fracture", geometry=BAR, crack=0.5, stress=500, toughness=20, sy=1800)
    grown = report(
        "crack-growth",
        geometry=BAR,
        law=PARIS | {"threshold": 6},
        initial_crack=0.5,
        toughness=100,
        stress={"min": -180, "max": 180},
    )
    assert (checked.verdict.level, grown.verdict.level) == ("caution", "caution")


@pytest.mark.parametrize("crack", [1, 20, 35, 44])
def test_one_crack_at_a_hole_yields_at_the_limit_load_with_no_moment(crack):
    x = np.linspace(-49.975, 49.975, 2000)
    x = x[(x < -5) | (x > 5 + crack)]
    limit = -linprog(-np.ones_like(x), A_eq=[x], b_eq=[0], bounds=(-1, 1)).fun / 2000
    plate = {"kind": "hole-crack", "width": 100, "hole_diameter": 10}
    found = results("fracture", geometry=plate, crack=crack, toughness=200, sy=300)
    assert found["yield_stress"] == pytest.approx(300 * limit, rel=1e-3)


def test_a_threshold_in_the_wrong_unit_is_doubted():
    found = report(
        "crack-growth", law=PARIS | {"threshold": 50}, stress={"min": 0, "max": 150}, **PLATE
    )
    assert (found.verdict.level, found.warnings[0].about) == ("caution", "law.threshold")


def test_barsoms_estimate_does_not_promise_an_infinite_life_to_a_growing_crack():
    blocks = [{"min": 0, "max": 150, "cycles": 100}, {"min": 0, "max": 40, "cycles": 1000}]
    found = report("crack-growth", law=PARIS | {"threshold": 6}, blocks=blocks, **PLATE)
    details = " ".join(map(plain, found.verdict.details))
    assert "infinite" not in details
    assert "yielding" in details
    assert "rms_cycles" in {warning.about for warning in found.warnings}


def test_a_rule_known_at_second_hand_says_so():
    bar = {"kind": "round-bar-circumferential", "diameter": 20}
    found = report("fracture", geometry=bar, crack=2, toughness=50)
    assert any(UNCONFIRMED in plain(step.note) for part in found.sections for step in part.steps)
