import math

import pytest

from calculations.solvers import helical_springs
from calculations.solvers.ranges import OutOfRangeError
from calculations.solvers.spring_search import Duty, candidates
from calculations.solvers.spring_wire import WIRES
from tests.helpers import KSI


@pytest.mark.parametrize(
    ("wire", "inches", "a_kpsi", "m"),
    [
        ("music", 0.1, 201, 0.145),
        ("oil-tempered", 0.1, 147, 0.187),
        ("hard-drawn", 0.1, 140, 0.190),
        ("chrome-vanadium", 0.1, 169, 0.168),
        ("chrome-silicon", 0.1, 202, 0.108),
        ("stainless-302", 0.05, 169, 0.146),
        ("stainless-302", 0.15, 128, 0.263),
        ("stainless-302", 0.3, 90, 0.478),
        ("phosphor-bronze", 0.01, 145, 0),
        ("phosphor-bronze", 0.05, 121, 0.028),
        ("phosphor-bronze", 0.2, 110, 0.064),
    ],
)
def test_wire_strengths_agree_with_the_published_inch_constants(wire, inches, a_kpsi, m):
    a, exponent = WIRES[wire].strength_constants(25.4 * inches)
    assert a / (25.4 * inches) ** exponent == pytest.approx(KSI * a_kpsi / inches**m, rel=0.003)


def test_steel_springs_are_stable_to_about_2_6_diameters_over_alpha():
    stable = helical_springs.stable_length(1, 1, 30e6, 11.5e6)
    assert stable == pytest.approx(2.63, abs=0.01)


def test_phosphor_bronze_weighs_0_320_pounds_a_cubic_inch():
    pounds = WIRES["phosphor-bronze"].density * 0.0254**3 / 0.45359237
    assert pounds == pytest.approx(0.320, abs=0.0005)


def test_the_search_keeps_to_the_wire_that_zimmerli_tested():
    duty = Duty(rate=100, least_force=500, greatest_force=2000)
    sizes = {spring.wire_diameter for spring in candidates(duty, "oil-tempered", [9, 10, 12])}
    assert sizes == {9, 10}
    with pytest.raises(OutOfRangeError):
        list(candidates(duty, "phosphor-bronze", [5]))


@pytest.mark.parametrize(
    "changes",
    [
        {"rate": 0},
        {"least_force": -1},
        {"least_force": 301},
        {"least_force": 0, "greatest_force": 0},
        {"ends": "open"},
        {"criterion": "soderberg"},
    ],
)
def test_the_search_refuses_a_duty_outside_its_range(changes):
    with pytest.raises(ValueError, match=r"must|unknown"):
        Duty(**{"rate": 10, "least_force": 80, "greatest_force": 300} | changes)


@pytest.mark.parametrize("least_force", [290, 300])
def test_the_search_gives_no_factor_beyond_breaking(least_force):
    duty = Duty(rate=10, least_force=least_force, greatest_force=300, criterion="sines")
    spring = next(candidates(duty, "music", [3]))
    index = spring.index
    peak = (4 * index + 2) / (4 * index - 3) * 8 * 300 * index / (math.pi * 3**2)
    assert spring.safety == pytest.approx(0.67 * 2211 / 3**0.145 / peak)
