import math
from itertools import pairwise

import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from notation.text import plain
from tests.calculations.soundness import assert_sound
from tests.helpers import errors, report, results, warnings

# Failures on rungs 1, 2, 2, 3, 3, 3 and 4: from rung 1, F = 7, A = 11 and B = 23.
RUNGS = (0, 1, 2, 3, 2, 3, 2, 1, 0, 1, 2, 1, 2, 3, 4, 3, 2, 3)
MEAN_RUNG = 1 + 11 / 7 - 0.5
DEVIATION_IN_RUNGS = 1.62 * (40 / 49 + 0.029)


def staircase(level, errors=(0,)):
    return [
        {"stress": level(rung) + errors[n % len(errors)], "runout": following > rung}
        for n, (rung, following) in enumerate(pairwise(RUNGS))
    ]


def even(rung):
    return 260 + 20 * rung


def geometric(rung):
    return 200 * 1.12**rung


def said(solved):
    return " ".join(map(plain, solved.verdict.details))


def test_a_staircase_counts_the_rarer_outcome():
    levels = [130, 120, 110, 100, 110, 120, 110, 120, 130, 120, 110]
    failed = [True, True, True, False, False, True, False, False, True, True, True]
    found = results(
        "staircase", tests=[{"stress": s, "failed": f} for s, f in zip(levels, failed, strict=True)]
    )
    # Run-outs at 100, 110, 110 and 120: F = 4, A = 4, B = 6, so v = 0.5.
    assert (found["mean"], found["deviation"]) == pytest.approx((115, 16.2 * 0.529))


def test_a_staircase_never_gives_a_negative_limit():
    levels = (100, 150, 200, 250, 300, 250, 200, 150, 100, 50)
    tests = [{"stress": s, "failed": 4 <= i <= 8} for i, s in enumerate(levels)]
    assert list(errors("staircase", tests=tests, survival=0.999)) == ["survival"]


def test_levels_in_equal_ratios_are_worked_on_the_logarithm():
    solved = report("staircase", tests=staircase(geometric))
    found, of_log = solved.results, math.log(1.12) * DEVIATION_IN_RUNGS
    median = geometric(MEAN_RUNG)
    assert (found["mean"], found["log_deviation"]) == pytest.approx((median, of_log))
    assert found["limit_at_survival"] == pytest.approx(median * math.exp(-1.28155 * of_log), 1e-3)
    assert "1.12 times the one below" in said(solved)
    assert (solved.verdict.level, solved.warnings) == ("neutral", [])
    assert_sound(solved)


@pytest.mark.parametrize("levels", [(200, 224, 251, 281, 315), (200, 225, 250, 280, 315)])
def test_rounded_levels_are_still_in_equal_ratios(levels):
    found = results("staircase", tests=staircase(levels.__getitem__))
    assert found["spacing"] == "geometric"
    assert found["mean"] == pytest.approx(geometric(MEAN_RUNG), rel=0.003)


def test_levels_rounded_by_over_a_tenth_of_a_step_are_pointed_out():
    tests = staircase(lambda rung: 5 * round(203 * 1.07**rung / 5))
    assert results("staircase", tests=tests)["mean"] == pytest.approx(203 * 1.07**MEAN_RUNG, 0.01)
    assert "scatter about 5 levels" in warnings("staircase", tests=tests)["lowest"]


@pytest.mark.parametrize(("level", "spacing"), [(even, "even"), (geometric, "geometric")])
def test_measured_stresses_are_counted_at_their_levels(level, spacing):
    solved = report("staircase", tests=staircase(level, errors=(-0.4, 0.3, 0.4, -0.2, 0)))
    assert solved.results["spacing"] == spacing
    assert solved.results["mean"] == pytest.approx(level(MEAN_RUNG), rel=1e-3)
    assert solved.verdict.level == "neutral"
    assert "scatter about 5 levels" in solved.answer()["warnings"][0]
    assert_sound(solved)


def test_scatter_in_whole_numbers_is_not_taken_for_the_step():
    tests = staircase(lambda rung: 300 + 6 * rung, errors=(0, 1, -1))
    assert results("staircase", tests=tests)["step"] == pytest.approx(6, rel=0.05)


@seed(1)
@given(st.lists(st.floats(-1.5, 1.5), min_size=17, max_size=17), st.sampled_from([even, geometric]))
def test_errors_of_measurement_move_the_limit_by_no_more_than_their_size(errors, level):
    solved = report("staircase", tests=staircase(level, errors))
    assert solved.results["first_moment"] == 11
    assert solved.results["mean"] == pytest.approx(level(MEAN_RUNG), abs=3)
    assert solved.verdict.level == "neutral"


def test_even_levels_are_said_to_be_so():
    solved = report("staircase", tests=staircase(even))
    assert solved.results["mean"] == pytest.approx(even(MEAN_RUNG))
    assert "evenly spaced, 20 MPa apart" in said(solved)
    assert solved.warnings == []


@pytest.mark.parametrize("mistyped", [313, 3000])
def test_one_stress_off_the_levels_is_refused_by_name(mistyped):
    tests = staircase(even)
    tests[4]["stress"] = mistyped
    assert f"{mistyped} MPa is not" in errors("staircase", tests=tests)["tests"].replace(",", "")


def test_a_wrong_outcome_among_measured_stresses_is_a_doubt():
    tests = staircase(even, errors=(-0.4, 0.3, 0.4))
    tests[4]["runout"] = False
    assert "Test 6 is not one step" in warnings("staircase", tests=tests)["tests"]


@pytest.mark.parametrize(
    ("typed", "own", "is_offered"),
    [(None, None, True), (0.1, None, False), (-1, 0.1, False), (0.1, -1, True), (None, 10, False)],
)
def test_only_tests_that_are_all_fully_reversed_are_offered(typed, own, is_offered):
    tests = [row if own is None else row | {"ratio": own} for row in staircase(even)]
    solved = report("staircase", tests=tests, ratio=typed)
    assert bool(solved.offers) == is_offered
    assert bool(solved.warnings) == (None not in (typed, own))


def test_a_staircase_at_one_mean_stress_says_so():
    tests = [
        row | {"ratio": (100 - row["stress"]) / (100 + row["stress"])} for row in staircase(even)
    ]
    solved = report("staircase", tests=tests)
    assert "a mean stress of 100 MPa" in said(solved)
    assert (solved.verdict.level, solved.offers) == ("neutral", [])
