import math

import pytest
from hypothesis import given

from tests.calculations.strategies import REQUESTS
from tests.calculations.subjects.sizing import TARGETS, assert_meets_the_target, factor, sized
from tests.helpers import STEEL, results


@given(REQUESTS["notch"], TARGETS)
def test_checking_a_sized_notch_returns_the_target(inputs, target):
    inputs = inputs | {"criterion": None}
    geometry = inputs["geometry"] | sized("notch", inputs, target)["sized"]

    def check(scale):
        lengths = {k: scale * v for k, v in geometry.items() if k not in ("kind", "kt", "kts")}
        return factor(results("notch", **inputs | {"geometry": geometry | lengths}), inputs, target)

    assert_meets_the_target(check, 1, target, 1 - 1e-6)


def test_with_everything_given_the_diameter_is_the_de_goodman_closed_form():
    found = results(
        "notch",
        material=STEEL,
        geometry={"kind": "plain", "diameter": 5, "kt": 1.7, "kts": 1.5},
        bending={"amplitude": 400},
        torque={"mean": 500},
        given={"se": 200},
        size_for={"safety": 2},
    )
    a, b = 2 * 1.7 * 400e3, math.sqrt(3) * 1.5 * 500e3
    assert found["required_diameter"] == pytest.approx(
        (32 / math.pi * (a / 200 + b / 700)) ** (1 / 3)
    )
