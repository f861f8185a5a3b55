"""The estimated S-N line, S = a N^b, from a thousand cycles to the endurance limit."""

import math
from dataclasses import dataclass

from calculations.solvers.interpolation import polynomial
from calculations.solvers.ranges import KSI, Range

LOW_CYCLE = 1e3
FRACTION_10_STRENGTHS = Range(70 * KSI, 1400)
FRACTION_11_STRENGTHS = Range(500, 1400)


def fraction_shigley_10(sut: float, specimen_limit: float) -> float:
    """The fraction f of a steel's Sut that lasts 1000 cycles, by Shigley's 9th and 10th editions.

    Basquin's law in reversals gives f = (σF/Sut) 2000^b, with σF = Sut + 345 MPa and
    b = −log(σF/Se′)/log(2·10⁶). Sut and the specimen's limit Se′ are in MPa. Under 70 ksi f is 0.9.
    The book's curve ends near 1400 MPa, but the formula is carried on without a check.

    >>> round(fraction_shigley_10(sut=100 * KSI, specimen_limit=50 * KSI), 3)
    0.844
    """
    if sut < FRACTION_10_STRENGTHS.low:
        return 0.9
    true_strength = sut + 345
    exponent = -math.log10(true_strength / specimen_limit) / math.log10(2e6)
    return true_strength / sut * math.pow(2000, exponent)


def fraction_shigley_11(sut: float) -> float:
    """The fraction f of a steel's Sut that lasts 1000 cycles, by Shigley's 11th edition.

    The fit is f = 1.06 − 4.1·10⁻⁴ Sut + 1.5·10⁻⁷ Sut², for Sut from 500 to 1400 MPa. Below that f
    is 0.9, and above it OutOfRangeError is raised.

    >>> round(fraction_shigley_11(sut=1000), 3)
    0.8
    """
    if sut < FRACTION_11_STRENGTHS.low:
        return 0.9
    FRACTION_11_STRENGTHS.require(sut, "Sut")
    return polynomial((1.06, -4.1e-4, 1.5e-7), sut)


def slope(low_cycle_strength: float, limit: float, limit_cycles: float) -> float:
    """The exponent b = log(Se/Sm)/(log Ne − 3) of the line S = a N^b (Galeano; Norton).

    Sm is the strength at 1000 cycles and Se the limit, both in MPa. The limit is reached at Ne
    cycles, which must be more than 1000.

    >>> round(slope(low_cycle_strength=800, limit=200, limit_cycles=1e6), 4)
    -0.2007
    """
    return math.log10(limit / low_cycle_strength) / (math.log10(limit_cycles) - 3)


def coefficient(low_cycle_strength: float, exponent: float) -> float:
    """The coefficient a = Sm/1000^b in MPa, for the strength Sm at 1000 cycles in MPa (Norton).

    >>> round(coefficient(low_cycle_strength=500, exponent=-1 / 3))
    5000
    """
    return low_cycle_strength / math.pow(LOW_CYCLE, exponent)


@dataclass(frozen=True)
class SNLine:
    """The line S = a N^b, for a fully reversed amplitude S and a life of N cycles.

    `a`, `limit` and `ultimate` are in MPa. With `has_knee` the line is level at `limit` from
    `limit_cycles` on; without, it goes on falling. It is meant for 1000 cycles or more. For shorter
    lives it is extended as far as Sut or, with `bends_to_ultimate`, Shigley's second line runs from
    1000 cycles to Sut at one cycle.

    >>> line = SNLine(a=1000, b=-0.1, limit=251.2, limit_cycles=1e6, ultimate=600)
    >>> round(line.life(reversed_stress=400)), line.life(reversed_stress=250)
    (9537, inf)
    >>> round(line.strength(cycles=1e4), 1)
    398.1
    """

    a: float
    b: float
    limit: float
    limit_cycles: float
    ultimate: float
    has_knee: bool = True
    bends_to_ultimate: bool = False

    @property
    def low_cycle_strength(self) -> float:
        """The strength at 1000 cycles, Sm = a 1000^b, in MPa."""
        return self.a * math.pow(LOW_CYCLE, self.b)

    @property
    def _low_cycle_slope(self) -> float:
        return math.log10(self.low_cycle_strength / self.ultimate) / 3

    def strength(self, cycles: float) -> float:
        """The amplitude S = a N^b in MPa that lasts this many cycles, from one cycle up.

        It is the limit beyond a knee, and never more than Sut. Shigley's second line, where it
        applies, is S = Sut N^(log(Sm/Sut)/3).
        """
        if self.has_knee and cycles >= self.limit_cycles:
            return float(self.limit)
        if self.bends_to_ultimate and cycles < LOW_CYCLE:
            return self.ultimate * math.pow(cycles, self._low_cycle_slope)
        return min(self.a * math.pow(cycles, self.b), float(self.ultimate))

    def life(self, reversed_stress: float) -> float:
        """The cycles to failure, N = (S/a)^(1/b), at a fully reversed amplitude in MPa.

        The life is infinite up to the limit if there is a knee, and 0 from the ultimate strength
        on. Shigley's second line, where it applies, serves above the strength at 1000 cycles.
        """
        if reversed_stress >= self.ultimate:
            return 0.0
        if reversed_stress <= (self.limit if self.has_knee else 0):
            return math.inf
        if self.bends_to_ultimate and reversed_stress > self.low_cycle_strength:
            return math.pow(reversed_stress / self.ultimate, 1 / self._low_cycle_slope)
        log_life = math.log10(reversed_stress / self.a) / self.b
        return math.pow(10, min(log_life, 300))
