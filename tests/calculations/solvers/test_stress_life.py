import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from calculations.solvers import marin, notch_sensitivity, sn_line
from calculations.solvers.criteria import LimitCurve, langer_safety, limit_point
from calculations.solvers.ranges import OutOfRangeError
from tests.helpers import KSI

# Each criterion as textbooks state it: zero on the curve, for x = sa/Se and y = sm/S.
EQUATIONS = {
    "line": lambda x, y: x + y - 1,
    "parabola": lambda x, y: x + y**2 - 1,
    "ellipse": lambda x, y: x**2 + y**2 - 1,
    "smith-dolan": lambda x, y: x - (1 - y) / (1 + y),
}
LOAD_LINES = ["proportional", "constant-mean", "constant-amplitude", "constant-min"]


@given(
    st.sampled_from(list(EQUATIONS)),
    st.sampled_from(LOAD_LINES),
    st.floats(1, 240),
    st.floats(-600, 600),
)
def test_each_closed_form_finds_where_the_load_line_meets_the_curve(shape, line, amplitude, mean):
    def excess(n):
        m, a = limit_point(amplitude, mean, n, line)
        return EQUATIONS[shape](a / 250, max(m, 0) / 800)

    safety = LimitCurve(shape, 250, 800).safety(amplitude, mean, line)
    if excess(1e9) < 0:
        assert safety > 1e9
    else:
        assert safety == pytest.approx(brentq(excess, 0, 1e9, maxiter=500), rel=1e-6)


@given(st.sampled_from(LOAD_LINES), st.floats(1, 240), st.floats(1, 300), st.sampled_from([-1, 1]))
def test_langers_limit_point_is_on_the_yield_line(line, amplitude, size, sign):
    safety = langer_safety(amplitude, sign * size, 600, line)
    m, a = limit_point(amplitude, sign * size, safety, line)
    assert a + abs(m) == pytest.approx(600)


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


@pytest.mark.parametrize(("kpsi", "f"), [(70.01, 0.899), (100, 0.844), (200, 0.773)])
def test_the_strength_fraction_follows_shigleys_figure(kpsi, f):
    sut = kpsi * KSI
    assert sn_line.fraction_shigley_10(sut, sut / 2) == pytest.approx(f, abs=1e-3)
    assert sn_line.fraction_shigley_11(sut) == pytest.approx(f, abs=0.008)


@given(st.floats(1.5, 9e5), st.booleans())
def test_life_undoes_strength(cycles, has_knee):
    line = sn_line.SNLine(1280, -math.log10(3.2) / 3 * 0.8, 250, 1e6, 800, has_knee, True)
    line = replace(line, limit=line.a * 1e6**line.b)
    assert line.life(line.strength(cycles)) == pytest.approx(cycles)


@pytest.mark.parametrize(
    ("data", "root_inches"),
    [
        (notch_sensitivity.STEEL_CUBIC, 0.0623),
        (notch_sensitivity.STEEL_TABLE, 0.062),
        (notch_sensitivity.STEEL_TORSION_TABLE, 0.049),
    ],
)
def test_neubers_constant_at_100_kpsi(data, root_inches):
    assert data.constant(100 * KSI) / math.sqrt(25.4) == pytest.approx(root_inches, abs=7e-4)


def test_the_torsion_cubic_is_refused_where_it_goes_negative():
    with pytest.raises(OutOfRangeError):
        notch_sensitivity.STEEL_TORSION_CUBIC.constant(240 * KSI)
