import math

import pytest

from tests.helpers import results


def test_the_moment_for_a_rotating_beam():
    found = results("machine-moment", stress=400, diameter=10, arm=200)
    assert (found["moment"], found["load"]) == pytest.approx((12.5 * math.pi, 62.5 * math.pi))
