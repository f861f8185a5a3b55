import pytest

from calculations.solvers import helical_springs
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
