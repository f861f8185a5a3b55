import math

import pytest
from hypothesis import given

from notation.text import plain
from tests.calculations.strategies import REQUESTS
from tests.calculations.subjects.sizing import TARGETS, assert_meets_the_target, factor, sized
from tests.helpers import STEEL, errors, example, report, results, warnings

LEAF = {"material": STEEL, "length": 200, "width": 20, "thickness": 3}


@given(REQUESTS["flat-spring"], TARGETS)
def test_checking_a_sized_leaf_returns_the_target(inputs, target):
    inputs = inputs | {"criterion": None}

    def check(thickness):
        return factor(results("flat-spring", **inputs | {"thickness": thickness}), inputs, target)

    assert_meets_the_target(
        check, sized("flat-spring", inputs, target)["required_thickness"], target, 1 + 1e-6
    )


@pytest.mark.parametrize(
    ("load", "thickness", "word"),
    [
        ({"force": {"amplitude": 50}}, math.sqrt(6 * 50 * 200 / (20 * 100)), "Least"),
        ({"deflection": {"amplitude": 5}}, 100 * 2 * 200**2 / (3 * 207e3 * 5), "Greatest"),
    ],
)
def test_a_force_needs_a_thick_leaf_and_a_deflection_a_thin_one(load, thickness, word):
    solved = report(
        "flat-spring",
        material=STEEL,
        length=200,
        width=20,
        thickness=1,
        **load,
        given={"se": 200},
        size_for={"safety": 2},
    )
    assert solved.results["required_thickness"] == pytest.approx(thickness)
    assert plain(solved.verdict.headline).startswith(word)


def test_a_leaf_that_no_thickness_saves_says_what_is_possible():
    inputs = example("flat-spring", preload={"force": 500}, size_for={"safety": 3})
    assert "The best is" in errors("flat-spring", **inputs)["size_for.safety"]


def test_a_simply_supported_leaf_under_a_force_and_a_preload():
    found = results(
        "flat-spring",
        **LEAF,
        support="simply-supported",
        force={"min": 0, "max": 60},
        preload={"deflection": 1},
    )
    rate = 48 * 207e3 * 45 / 200**3
    assert found["rate"] == pytest.approx(rate)
    assert found["stress_mean"] == pytest.approx(3 * (30 + rate) * 200 / (2 * 20 * 9))


def test_a_leaf_bent_the_other_way_is_no_safer():
    up, down = ({"amplitude": 3, "mean": mean} for mean in (5, -5))
    safeties = [results("flat-spring", **LEAF, deflection=y)["safety"] for y in (up, down)]
    assert safeties[0] == safeties[1]


def test_a_large_deflection_is_pointed_out():
    assert "max_deflection" in warnings("flat-spring", **LEAF, deflection={"min": 0, "max": 21})


def test_a_leaf_takes_a_force_or_a_deflection_not_both():
    assert list(errors("flat-spring", **example("flat-spring", force={"amplitude": 5}))) == [
        "force"
    ]
