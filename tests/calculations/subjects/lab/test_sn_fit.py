import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from notation.text import plain
from tests.calculations.simulated_lives import simulated
from tests.calculations.soundness import assert_sound
from tests.helpers import CASES, errors, example, report, results, warnings

NOTCHED = next(case["inputs"]["specimens"] for case in CASES if case["id"] == "ti6al4v-0.25")


def as_rows(stress, cycles, runout):
    return [
        {"stress": s, "cycles": n, "runout": r}
        for s, n, r in zip(stress.tolist(), cycles.tolist(), runout.tolist(), strict=True)
    ]


def test_a_limit_is_fitted_only_where_the_data_show_one():
    solved = report("sn-fit", specimens=as_rows(*simulated(60)))
    assert solved.results["random_limit"]["median_limit"] == pytest.approx(200, rel=0.05)
    assert "fatigue_limit" in solved.offers[-1].values
    assert_sound(solved)
    straight = report("sn-fit", specimens=NOTCHED)
    assert straight.results["random_limit"] is None
    assert "no run-out" in plain(straight.verdict.details[1])


@settings(max_examples=20)
@given(st.permutations(NOTCHED), st.floats(0.5, 2))
def test_order_does_not_matter_and_scaling_stress_scales_the_curve(rows, factor):
    scaled = [row | {"stress": f"{factor * row['stress'] / 1000:.15e} GPa"} for row in rows]
    found = results("sn-fit", specimens=scaled)["basquin"]
    assert (found["coefficient"], found["exponent"]) == pytest.approx(
        (factor * 10256.5, -0.3063), rel=1e-3
    )


def test_kf_is_the_ratio_of_the_two_curves():
    solved = report("sn-fit", specimens=NOTCHED, plain=example("sn-fit")["specimens"], kt=2)
    kf = solved.results["kf"]
    assert (kf["coefficient"], kf["exponent"]) == pytest.approx(
        (2420 / 10256.5, 0.3063 - 0.1177), rel=1e-3
    )
    assert kf["q"] == pytest.approx([value - 1 for value in kf["values"]])
    assert solved.offers == []
    assert_sound(solved)


def test_series_at_two_ratios_give_points_on_the_master_diagram():
    pulsating = [row | {"stress": row["stress"] / 2} for row in NOTCHED]
    solved = report("sn-fit", specimens=NOTCHED, others=[{"specimens": pulsating, "ratio": 0}])
    [curve] = next(figure for figure in solved.figures if figure.key == "master").curves
    strength = 10256.5 * 1e4**-0.3063
    assert [*curve.x, *curve.y] == pytest.approx(
        [0, strength / 2, strength, strength / 2], rel=1e-3
    )
    assert_sound(solved)


def test_lives_stopped_at_a_round_number_are_queried_until_marked():
    rows = as_rows(*simulated(30)[:2], np.zeros(30, bool))
    assert "runout_at" in warnings("sn-fit", specimens=rows)
    assert results("sn-fit", specimens=rows, runout_at=1e7)["runouts"] == simulated(30)[2].sum()


def test_two_failures_give_a_line_and_nothing_more():
    solved = report(
        "sn-fit", specimens=[{"stress": 400, "cycles": 1e4}, {"stress": 200, "cycles": 1e7}]
    )
    assert solved.results["basquin"]["exponent"] == pytest.approx(-math.log10(2) / 3)
    assert solved.results["censored"] is None
    assert_sound(solved)


@pytest.mark.parametrize("heading", ["Stress (%)", "Stress %"])
def test_a_percentage_is_not_taken_for_the_usual_unit(heading):
    text = f"{heading},cycles\n70,1000\n60,9000"
    assert "“%”" in errors("sn-fit", specimens={"text": text})["specimens"]


def test_a_slope_lost_in_scatter_is_pointed_out():
    lives = {400: (1e4, 2e5, 5e5), 380: (2e4, 3e5, 3e5), 360: (1e4, 5e5, 3e5)}
    rows = [{"stress": s, "cycles": n} for s, ns in lives.items() for n in ns]
    assert "e739.b" in warnings("sn-fit", specimens=rows)


def test_a_notch_of_size_zero_is_no_notch():
    rows = [row | {"notch": "0"} for row in example("sn-fit")["specimens"]]
    assert report("sn-fit", specimens=rows).offers
