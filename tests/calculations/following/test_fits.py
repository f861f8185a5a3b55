"""What is fitted or counted follows the steps before it. Formulas are in test_formulas."""

import numpy as np
import pytest

from tests.calculations.following.problems import problem


def test_paris_c_is_fitted_anew_for_a_students_exponent():
    values = problem("growth-rate-fit").after_slip("m", 1.2)
    logs = np.log10(values["rates"]) - values["m"] * np.log10(values["k_ranges"])
    assert values["c"] == pytest.approx(10 ** logs.mean(), rel=1e-9, abs=0)


def test_paris_c_from_lives_is_the_fitted_one_at_the_fitted_exponent_and_falls_as_it_rises():
    solved = problem("paris-from-sn")
    right = solved.solved.values["c"]
    assert solved.after_slip("m", 1 + 1e-9)["c"] == pytest.approx(right, rel=1e-6, abs=0)
    assert solved.after_slip("m", 1.2)["c"] < right / 2


def test_the_equivalent_range_follows_the_count():
    solved = problem("rainflow")
    halved = solved.after_slip("cycles", 8)["equivalent_range"]
    assert halved == pytest.approx(solved.solved.values["equivalent_range"] / 2)
