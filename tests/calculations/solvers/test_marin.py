import pytest

from calculations.solvers import marin
from tests.helpers import KSI


@pytest.mark.parametrize(
    ("reliability", "factor"),
    [(0.5, 1), (0.9, 0.897), (0.95, 0.868), (0.999, 0.753), (0.9999, 0.702), (0.999999, 0.620)],
)
def test_reliability_factors_are_shigleys_table(reliability, factor):
    score = marin.standard_score(reliability)
    assert marin.reliability_factor(score) == pytest.approx(factor, abs=6e-4)


@pytest.mark.parametrize(
    ("table", "finish", "in_kpsi"),
    [
        *(
            (marin.SURFACE_SHIGLEY_10, *row)
            for row in (
                ("ground", 1.34),
                ("machined", 2.70),
                ("hot-rolled", 14.4),
                ("as-forged", 39.9),
            )
        ),
        *(
            (marin.SURFACE_SHIGLEY_11, *row)
            for row in (
                ("ground", 1.21),
                ("machined", 2.00),
                ("hot-rolled", 11.0),
                ("as-forged", 12.7),
            )
        ),
    ],
)
def test_surface_constants_agree_with_the_published_kpsi_ones(table, finish, in_kpsi):
    a, b = table[finish]
    assert marin.surface_factor(100 * KSI, a, b) == pytest.approx(in_kpsi * 100**b, rel=0.003)


@pytest.mark.parametrize("celsius", range(50, 551, 50))
def test_the_temperature_fits_follow_the_table(celsius):
    table = marin.STRENGTH_RATIO_TABLE[celsius]
    assert marin.strength_ratio_quadratic(celsius) == pytest.approx(table, abs=0.015)
    if celsius < 550:
        assert marin.strength_ratio_quartic(celsius) == pytest.approx(table, abs=0.004)
