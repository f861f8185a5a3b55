"""The fracture-toughness specimens of ASTM E399, with x = a/W."""

import math
from typing import NamedTuple

from calculations.solvers.interpolation import polynomial
from calculations.solvers.ranges import Range
from calculations.solvers.sn_fit import Line

COMPACT_POLYNOMIALS = {
    "compact": (0.886, 4.64, -13.32, 14.72, -5.6),
    "disk-compact": (0.76, 4.8, -11.58, 11.43, -4.08),
}
COMPACT_DEPTHS = Range(0.2, 1)
VALID_DEPTHS = Range(0.45, 0.55)
GREATEST_LOAD_RATIO = 1.10
SPAN_OVER_WIDTH = 4


def shape_factor(specimen: str, x: float) -> float:
    """The factor f(x) of a "compact", "disk-compact" or "bend" specimen of ASTM E399.

        compact ones   f = (2 + x) P(x)/(1 − x)^1.5, with P from COMPACT_POLYNOMIALS
        bend           f = 3 √x (1.99 − x (1 − x) (2.15 − 3.93 x + 2.7 x²))/(2 (1 + 2x) (1 − x)^1.5)

    The ratio x = a/W must be under 1, and the compact ones raise OutOfRangeError under 0.2. A valid
    test has x from 0.45 to 0.55, which is not checked here.

    >>> names = "compact", "disk-compact", "bend"
    >>> [round(shape_factor(specimen=name, x=0.5), 2) for name in names]
    [9.66, 10.17, 2.66]
    """
    if specimen != "bend":
        COMPACT_DEPTHS.require(x, "a/W")
    return unchecked_shape_factor(specimen, x)


def unchecked_shape_factor(specimen: str, x: float) -> float:
    """The formula of `shape_factor` at any x = a/W from 0 to under 1, whether it holds or not.

    >>> round(unchecked_shape_factor(specimen="compact", x=0), 3)
    1.772
    """
    if specimen == "bend":
        bracket = 1.99 - x * (1 - x) * (2.15 - 3.93 * x + 2.7 * x**2)
        return 3 * math.sqrt(x) * bracket / (2 * (1 + 2 * x) * math.pow(1 - x, 1.5))
    return (2 + x) * polynomial(COMPACT_POLYNOMIALS[specimen], x) / math.pow(1 - x, 1.5)


def specimen_intensity(
    specimen: str, factor: float, load: float, width: float, thickness: float
) -> float:
    """A specimen's K = P f/(B √W) in MPa·√m, for a load in N and sizes in mm (ASTM E399).

    The factor f is the `shape_factor`. A bend specimen spans four widths, which multiplies K by 4.

    >>> specimen_intensity(specimen="compact", factor=10, load=10_000, width=40, thickness=20)
    25.0
    """
    arm = SPAN_OVER_WIDTH if specimen == "bend" else 1
    return arm * factor * load / (thickness * math.sqrt(1000 * width))


def plane_strain_size(k: float, sy: float) -> float:
    """The size 2.5 (K/Sy)² in mm that thickness, crack and ligament must each reach (ASTM E399).

    K is in MPa·√m and Sy in MPa.

    >>> round(plane_strain_size(k=50, sy=1000), 2)
    6.25
    """
    return 2500 * (k / sy) ** 2


class HardnessBand(NamedTuple):
    """Toughness against hardness: a fitted line, and the parallels that enclose every test.

    `below` and `above` are the signed offsets of those parallels, in MPa·√m. `hardnesses` is the
    range tested, on whatever scale the tests used.

    >>> band = HardnessBand.around(hardnesses=[30, 40, 50], toughnesses=[100, 50, 60])
    >>> band.edges(hardness=40)
    (50.0, 80.0)
    """

    line: Line
    below: float
    above: float
    hardnesses: Range

    @classmethod
    def around(cls, hardnesses: list[float], toughnesses: list[float]) -> "HardnessBand":
        """The band about the least-squares line, for tests at two hardnesses or more."""
        line = Line.through(hardnesses, toughnesses)
        misses = [k - line.a - line.b * h for h, k in zip(hardnesses, toughnesses, strict=True)]
        return cls(line, min(misses), max(misses), Range(min(hardnesses), max(hardnesses)))

    def edges(self, hardness: float) -> tuple[float, float]:
        """The least and greatest toughness in MPa·√m. Beyond `hardnesses` the band is extended."""
        middle = self.line.a + self.line.b * hardness
        return middle + self.below, middle + self.above
