import pytest
from pytest import approx  # noqa: PT013

from calculations.solvers.cracks import laws


@pytest.mark.parametrize(
    ("steel", "in_inches"),
    [("ferritic-pearlitic", 3.6e-10), ("martensitic", 6.6e-9), ("austenitic-stainless", 3e-10)],
)
def test_barsoms_constants_agree_with_those_in_inches(steel, in_inches):
    law = laws.BARSOM[steel]
    assert law.c == approx(0.0254 * in_inches / 1.098843**law.m, rel=0.004, abs=0)


def test_newmans_opening_function():
    closure = laws.newman_coefficients(2.5, 0.3)
    found = [laws.newman_opening(*closure, ratio) for ratio in (-1, 0, 0.5, 1)]
    assert found == approx([0.2033, 0.2745, 0.5212, 1], abs=5e-5)


def test_nasgro_gives_the_rate_worked_by_hand():
    a0, a1 = laws.newman_coefficients(2.5, 0.3)
    law = laws.Nasgro(c=1e-10, m=3, p=0.5, q=0.25, toughness=60, threshold=4, cth=2, a0=a0, a1=a1)
    threshold = 4 * (2 / 2.0381) ** 0.5 / (0.4788 / (0.7255 * 0.5)) ** 2
    expected = 1e-10 * (0.4788 * 20) ** 3 * (1 - threshold / 10) ** 0.5 / (1 - 20 / 60) ** 0.25
    assert law.rate(10, 0.5, 2) == pytest.approx(expected, rel=5e-4)
