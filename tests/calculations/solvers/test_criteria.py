import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from calculations.solvers.criteria import LimitCurve, langer_safety, limit_point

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
