import math

import pytest

from calculations.solvers import notch_sensitivity
from calculations.solvers.ranges import OutOfRangeError
from tests.helpers import KSI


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
