import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.calculators import CALCULATORS
from materials.catalogue import Copied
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
    assert any("no run-out" in plain(detail) for detail in straight.verdict.details)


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
    master = next(figure for figure in solved.figures if figure.key == "master")
    [curve] = [curve for curve in master.curves if curve.label == "10⁴"]
    strength = 10256.5 * 1e4**-0.3063  # Basquin's, and Walker's line is regressed the other way
    assert [curve.x[0], curve.x[-1], curve.y[0], curve.y[-1]] == pytest.approx(
        [0, strength / 2, strength, strength / 2], rel=5e-3, abs=1e-9
    )
    assert_sound(solved)


def test_lives_stopped_at_a_round_number_are_queried_until_marked():
    rows = as_rows(*simulated(30)[:2], np.zeros(30, bool))
    assert "runout_at" in warnings("sn-fit", specimens=rows)
    assert "may be run-outs" in plain(report("sn-fit", specimens=rows).verdict.headline)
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
    solved = report("sn-fit", specimens=rows)
    assert (solved.verdict.level, solved.offers) == ("caution", [])


def test_a_notch_of_size_zero_is_no_notch():
    rows = [row | {"notch": "0"} for row in example("sn-fit")["specimens"]]
    assert report("sn-fit", specimens=rows).offers


def bent_lives(jitter):
    """Three levels, evenly spaced in log S, with the middle one 0.5 above the others' line."""
    logs = {100: 6, 200: 5.5, 400: 4}
    return [
        {"stress": stress * (1 + jitter) ** side, "cycles": 10 ** (log + side / 10)}
        for stress, log in logs.items()
        for side in (-1, 1)
    ]


@pytest.mark.parametrize("jitter", [0, 0.004])
def test_stresses_within_one_percent_are_one_level_in_the_test_of_lack_of_fit(jitter):
    solved = report("sn-fit", specimens=bent_lives(jitter))
    test = solved.results["e739"]["lack_of_fit"]
    # The means miss their line by −1/6, 1/3 and −1/6. Pure error: 0.06 on 3 degrees of freedom.
    assert (test["f"], *test["levels"]) == pytest.approx(((1 / 3) / 0.02, 100, 200, 400))
    assert (test["linear"], solved.verdict.level) == (False, "caution")
    assert solved.checks[0].margin == pytest.approx(10.128 / test["f"], rel=1e-4)
    said = " ".join(solved.answer()["warnings"])
    assert ("grouped: 6 stresses make 3 levels" in said) == bool(jitter)


def test_a_run_of_close_stresses_is_not_chained_into_one_level():
    rows = [{"stress": 400 * 1.004**i, "cycles": 1e6 * 0.95**i * (2 + i % 2)} for i in range(30)]
    levels = results("sn-fit", specimens=rows)["e739"]["lack_of_fit"]["levels"]
    assert 10 <= len(levels) <= 15  # two or three stresses in each


def test_without_repeats_the_lack_of_fit_is_listed_as_not_checked():
    solved = report("sn-fit", specimens=bent_lives(0.01))
    assert solved.results["e739"]["lack_of_fit"] is None
    assert "repeated tests" in plain(solved.unchecked[0].reason)


def test_one_level_that_the_machine_did_not_quite_repeat_gives_no_slope():
    rows = [{"stress": s, "cycles": n} for s, n in ((499, 9e4), (500, 7e4), (501, 5e4))]
    assert "two stress levels" in errors("sn-fit", specimens=rows)["specimens"]


@pytest.mark.parametrize("stress", [500, 700, 900])
def test_runouts_above_the_failures_put_the_curve_in_doubt(stress):
    stopped = [{"stress": stress, "cycles": 1e7, "runout": True}] * 3
    failures = [{"stress": s, "cycles": n} for s, n in ((300, 2e5), (350, 1.1e5), (400, 5e4))]
    solved = report("sn-fit", specimens=failures + stopped)
    assert solved.verdict.level == "caution"
    assert_sound(solved)


def fitted_to_stored(*, plain_series, **inputs):
    """With the notched lives in a series of rotating bending."""
    rows = example("sn-fit")["specimens"]
    common = {"id": 1, "name": "", "kind": "life", "ratio": None}
    series = {
        "notched": common | {"rows": NOTCHED, "loading": "bending"},
        "plain": common | {"rows": rows} | plain_series,
    }
    request = {"specimens": "notched", "plain": "plain"} | inputs
    return CALCULATORS["sn-fit"].solve(request, Copied({"series": series}))


def test_a_plain_series_keeps_its_own_ratio():
    solved = fitted_to_stored(plain_series={"ratio": -1}, ratio=0)
    [master] = [figure for figure in solved.figures if figure.key == "master"]
    [mean] = master.curves[-1].x  # only the plain specimens reach the longest life
    assert mean == 0
    assert "tested at R = −1, and the notched ones at R = 0" in solved.answer()["warnings"][0]
    assert solved.verdict.level == "caution"


@pytest.mark.parametrize(("loading", "is_alike"), [("", True), ("bending", True), ("axial", False)])
def test_kf_is_in_doubt_between_series_of_different_loadings(loading, is_alike):
    solved = fitted_to_stored(plain_series={"loading": loading}, ratio=0)
    assert ("loaded differently" not in plain(solved.verdict.headline)) == is_alike
