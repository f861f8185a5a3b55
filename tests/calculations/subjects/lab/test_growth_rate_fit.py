import math

import numpy as np
import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.lab_data import LabData
from calculations.subjects.lab.growth_rate_fit.inputs import GrowthRateInputs
from notation.text import plain
from tests.calculations.soundness import assert_sound
from tests.helpers import CASES, errors, example, results

READINGS = next(case["inputs"] for case in CASES if case["id"] == "paris-from-readings")


def test_the_seven_point_method_and_a_range_give_the_same_law():
    found = results(
        "growth-rate-fit", **READINGS | {"method": "polynomial", "fit_from": 10, "fit_to": 16}
    )
    assert found["c"] * 13 ** found["m"] == pytest.approx(9e-11 * 13**2.9, rel=0.005)
    assert found["m"] == pytest.approx(2.9, rel=0.005)


def test_a_compact_specimen_takes_a_load():
    readings = [{"cycles": n, "crack": a} for n, a in ((0, 23), (1e4, 24), (25e3, 26), (3e4, 27))]
    geometry = {"kind": "compact", "width": 50, "thickness": 10}
    found = results(
        "growth-rate-fit", readings=readings, geometry=geometry, load={"min": 1e3, "max": 6e3}
    )
    assert found["k_ranges"][1] == pytest.approx(0.005 * 9.659 / (0.01 * math.sqrt(0.05)), rel=1e-4)


def paris(k_ranges=(8, 10, 14, 20, 28), **columns):
    return [{"k_range": k, "rate": 1e-11 * k**3} | columns for k in k_ranges]


def whole_curve():
    """Paris's line, with a threshold at 4 MPa·√m and fracture at 60."""
    return [
        {"k_range": k, "rate": 1e-11 * k**3 * (1 - (4 / k) ** 6) / (1 - (k / 60) ** 6)}
        for k in np.geomspace(4.02, 59.5, 40).tolist()
    ]


def from_rates(rows, series_ratio=None, **others):
    inputs = GrowthRateInputs.model_construct(readings=LabData(rows, ratio=series_ratio), **others)
    return CALCULATORS["growth-rate-fit"].run(inputs._loaded()).report()


def said(solved):
    return " ".join(map(plain, solved.verdict.details))


def test_a_table_of_rates_needs_no_specimen_or_load():
    solved = from_rates(paris(ratio=0.1))
    assert solved.offers[0].values == pytest.approx({"paris_c": 1e-11, "paris_m": 3}, 1e-9, abs=0)
    assert (solved.verdict.level, solved.warnings) == ("neutral", [])
    assert "at R = 0.1" in said(solved)
    assert_sound(solved)


def test_crack_lengths_still_need_their_specimen():
    assert list(errors("growth-rate-fit", **example("growth-rate-fit", geometry=None))) == [
        "geometry"
    ]


def test_the_ratio_of_rates_never_comes_from_a_load_that_was_left_in_the_form():
    left = CALCULATORS["growth-rate-fit"].validate(example("growth-rate-fit"))
    solved = from_rates(paris(), geometry=left.geometry, stress=left.stress)
    assert solved.results["ratio"] is None
    assert "not stated" in said(solved)
    assert "play no part" in said(solved)


def test_a_row_states_the_ratio_before_the_form_and_the_form_before_the_series():
    assert from_rates(paris(), 0.5).results["ratio"] == 0.5
    assert from_rates(paris(), 0.5, ratio=0.3).results["ratio"] == 0.3
    assert from_rates(paris(ratio=0.1), 0.5, ratio=0.3).results["ratio"] == 0.1


def test_specimens_are_fitted_together_only_at_one_ratio():
    first = paris(identifier="A", ratio=0.1)
    assert "From 10 rates" in said(from_rates(first + paris(identifier="B", ratio=0.1)))
    mixed = first + paris(identifier="B", ratio=0.7)
    with pytest.raises(InputError) as refused:
        from_rates(mixed)
    assert "R from 0.1 to 0.7" in refused.value.texts()["readings"]
    assert from_rates(mixed, specimen="B").results["ratio"] == 0.7


def test_the_ends_of_the_curve_are_doubted_until_they_are_left_out():
    whole = from_rates(whole_curve())
    assert [caution.about for caution in whole.warnings] == ["fit_from", "fit_to"]
    assert whole.verdict.level == "caution"
    middle = from_rates(whole_curve(), fit_from=9, fit_to=28)
    assert middle.results["m"] == pytest.approx(3, rel=0.005)
    assert middle.warnings == []


def test_rates_that_are_all_near_the_threshold_are_doubted():
    rows = [{"k_range": k, "rate": 1e-10 * (k / 4) ** 7} for k in (4, 4.2, 4.5, 5, 5.5)]
    assert "not in the Paris range" in plain(from_rates(rows).verdict.headline)


def test_a_range_that_may_include_compression_is_doubted():
    assert "compression" in plain(from_rates(paris(ratio=-1)).verdict.headline)


@pytest.mark.parametrize(
    ("rows", "bounds", "path"),
    [(paris((8, 8, 10)), {}, "readings"), (paris(), {"fit_to": 11}, "fit_to")],
)
def test_too_few_rates_are_refused(rows, bounds, path):
    with pytest.raises(InputError) as refused:
        from_rates(rows, **bounds)
    assert "three values of ΔK" in refused.value.texts()[path]


@seed(1)
@given(st.lists(st.integers(5, 80), min_size=3, max_size=40, unique=True), st.floats(2, 5))
def test_a_power_law_in_any_order_is_recovered_with_no_doubt(k_ranges, m):
    solved = from_rates([{"k_range": k, "rate": 1e-7 * (k / 20) ** m} for k in k_ranges])
    assert (solved.results["m"], solved.verdict.level) == (pytest.approx(m), "neutral")
