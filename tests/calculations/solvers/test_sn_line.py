import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.solvers import sn_line
from tests.helpers import KSI


@pytest.mark.parametrize(("kpsi", "f"), [(70.01, 0.899), (100, 0.844), (200, 0.773)])
def test_the_strength_fraction_follows_shigleys_figure(kpsi, f):
    sut = kpsi * KSI
    assert sn_line.fraction_shigley_10(sut, sut / 2) == pytest.approx(f, abs=1e-3)
    assert sn_line.fraction_shigley_11(sut) == pytest.approx(f, abs=0.008)


@given(st.floats(1.5, 9e5), st.booleans())
def test_life_undoes_strength(cycles, has_knee):
    a, b = 1280, -math.log10(3.2) / 3 * 0.8
    line = sn_line.SNLine(
        a,
        b,
        limit=a * 1e6**b,
        limit_cycles=1e6,
        ultimate=800,
        has_knee=has_knee,
        bends_to_ultimate=True,
    )
    assert line.life(line.strength(cycles)) == pytest.approx(cycles)
