"""The endurance limit of a polished specimen, and Marin's factors that take it to a part.

Sources: Galeano, *Teorías de falla bajo condiciones de carga fluctuante: Fatiga*; Shigley's
*Mechanical Engineering Design*, chapter 6; Norton, *Machine Design*, chapter 6.
"""

import math
from dataclasses import dataclass
from statistics import NormalDist

from calculations.solvers.interpolation import interpolate, polynomial
from calculations.solvers.ranges import OutOfRangeError, Range, at_most


@dataclass(frozen=True)
class SpecimenRule:
    """The estimate Se′ = min(ratio · Sut, cap) of a family of metals, with `cap` in MPa.

    It is reached at `cycles`. Without a knee it is only the strength at that life. The rules below
    are Galeano's, apart from Norton's lower cap for iron.
    """

    ratio: float
    cap: float
    cycles: float
    has_knee: bool

    def limit(self, sut: float) -> float:
        """The limit Se′ of a polished specimen in rotating bending, in MPa, for Sut in MPa.

        >>> STEEL.limit(sut=1000), STEEL.limit(sut=1600)
        (500.0, 700)
        """
        return min(self.ratio * sut, self.cap)


STEEL = SpecimenRule(0.5, 700, 1e6, has_knee=True)
IRON = SpecimenRule(0.4, 170, 1e6, has_knee=True)
IRON_NORTON = SpecimenRule(0.4, 160, 1e6, has_knee=True)
ALUMINIUM = SpecimenRule(0.4, 130, 5e8, has_knee=False)
COPPER = SpecimenRule(0.4, 100, 5e8, has_knee=False)

BRINELL_TO_MPA = 3.45  # steels only
ULTIMATE_SHEAR_RATIO = 0.67
YIELD_SHEAR_RATIO = 0.577
GREY_IRON_IN_COMPRESSION = 3.5  # its strength over S_ut, known at second hand
TORSION_LOAD_FACTOR = 0.59

# Finish: (a, b) in a · Sut^b, with Sut in MPa.
SURFACE_SHIGLEY_10 = {
    "ground": (1.58, -0.085),
    "machined": (4.51, -0.265),
    "cold-drawn": (4.51, -0.265),
    "hot-rolled": (57.7, -0.718),
    "as-forged": (272.0, -0.995),
}
SURFACE_SHIGLEY_11 = {
    "ground": (1.38, -0.067),
    "machined": (3.04, -0.217),
    "cold-drawn": (3.04, -0.217),
    "hot-rolled": (38.6, -0.650),
    "as-forged": (54.9, -0.758),
}


def surface_factor(sut: float, a: float, b: float) -> float:
    """Marin's surface factor a · Sut^b, for Sut in MPa and the constants of a finish (Shigley).

    It is capped at 1, which the fits pass below about 290 MPa.

    >>> round(surface_factor(sut=690, a=4.51, b=-0.265), 3)
    0.798
    """
    return min(a * math.pow(sut, b), 1.0)


@dataclass(frozen=True)
class SizeRule:
    """The size factor a · d^b in pieces, each (largest d, a, b), from `smallest` mm up.

    The rules below are Shigley's and Norton's, for bending and torsion. That the 11th edition's
    starts at 7.62 mm is known at second hand.
    """

    smallest: float
    pieces: tuple[tuple[float, float, float], ...]
    one_below: bool  # whether the factor is 1 under `smallest`, or not stated

    @property
    def diameters(self) -> Range:
        """The diameters that the fit holds for, in mm."""
        return Range(self.smallest, self.pieces[-1][0])

    def constants(self, diameter: float) -> tuple[float, float]:
        """The (a, b) for a diameter in mm. Outside `diameters` it raises OutOfRangeError."""
        self.diameters.require(diameter, "diameter")
        return next((a, b) for largest, a, b in self.pieces if at_most(diameter, largest))

    def factor(self, diameter: float) -> float:
        """Marin's size factor a · d^b, for a diameter in mm.

        With `one_below` it is 1 up to `smallest`. Any other diameter outside `diameters` raises
        OutOfRangeError.

        >>> round(SIZE_SHIGLEY_10.factor(diameter=51), 3)
        0.814
        """
        if self.one_below and at_most(diameter, self.smallest):
            return 1.0
        a, b = self.constants(diameter)
        return a * math.pow(diameter, b)


_SHIGLEY_PIECES = ((51.0, 1.24, -0.107), (254.0, 1.51, -0.157))
SIZE_SHIGLEY_10 = SizeRule(2.79, _SHIGLEY_PIECES, one_below=False)
SIZE_SHIGLEY_11 = SizeRule(7.62, _SHIGLEY_PIECES, one_below=True)
SIZE_NORTON = SizeRule(8.0, ((250.0, 1.189, -0.097),), one_below=True)
SIZE_FACTOR_BEYOND_FITS = 0.6


def equivalent_diameter(area_95: float) -> float:
    """The rotating round bar with the same area above 95 % of the peak stress (Kuguel).

    Its diameter is √(A95/0.0766) in mm, for that area in mm², as given in Shigley and Norton. A95
    is 0.010462 d² for a round bar that does not rotate, and 0.05 b h for a rectangle.

    >>> [round(equivalent_diameter(area_95=area), 3) for area in (0.010462, 0.05)]
    [0.37, 0.808]
    """
    return math.sqrt(area_95 / 0.0766)


ROOM_TEMPERATURE = (70 - 32) / 1.8
STEEL_WEAKENS_ABOVE = 250.0
CREEP_TEMPERATURE = 400.0

# Tensile strength of steel when hot over that at room temperature, by °C.
STRENGTH_RATIO_TABLE: dict[float, float] = {
    20: 1.000,
    50: 1.010,
    100: 1.020,
    150: 1.025,
    200: 1.020,
    250: 1.000,
    300: 0.975,
    350: 0.943,
    400: 0.900,
    450: 0.843,
    500: 0.768,
    550: 0.672,
    600: 0.549,
}
TABLE_TEMPERATURES = Range(20, 600)
QUARTIC_TEMPERATURES = Range(ROOM_TEMPERATURE, (1000 - 32) / 1.8)
QUADRATIC_TEMPERATURES = Range(20, 550)
NORTON_TEMPERATURES = Range(450, 550)


def strength_ratio_table(celsius: float) -> float:
    """A steel's tensile strength when hot over that at room temperature, from Shigley's table.

    It is interpolated linearly from 20 to 600 °C, and raises OutOfRangeError outside that.

    >>> round(strength_ratio_table(celsius=375), 4)
    0.9215
    """
    TABLE_TEMPERATURES.require(celsius, "temperature")
    return interpolate(STRENGTH_RATIO_TABLE, celsius)


def strength_ratio_quartic(celsius: float) -> float:
    """A steel's hot strength over its cold one, by the fit in Shigley's 9th and 10th editions.

    The argument is in °C, but the fit was made for T in °F:

        0.975 + 0.432·10⁻³ T − 0.115·10⁻⁵ T² + 0.104·10⁻⁸ T³ − 0.595·10⁻¹² T⁴

    Outside 70 to 1000 °F (21 to 538 °C) it raises OutOfRangeError.

    >>> round(strength_ratio_quartic(celsius=260), 4)
    0.9963
    """
    QUARTIC_TEMPERATURES.require(celsius, "temperature")
    return polynomial((0.975, 0.432e-3, -0.115e-5, 0.104e-8, -0.595e-12), 1.8 * celsius + 32)


def strength_ratio_quadratic(celsius: float) -> float:
    """A steel's hot strength over its cold one, by the fit in Shigley's 11th edition.

    It is 0.99 + 5.9·10⁻⁴ T − 2.1·10⁻⁶ T² for T in °C. Outside 20 to 550 °C it raises
    OutOfRangeError.

    >>> round(strength_ratio_quadratic(celsius=400), 3)
    0.89
    """
    QUADRATIC_TEMPERATURES.require(celsius, "temperature")
    return polynomial((0.99, 5.9e-4, -2.1e-6), celsius)


def norton_temperature_factor(celsius: float) -> float:
    """Norton's temperature factor for steels, 1 − 0.0058 (T − 450), for T in °C.

    It is 1 up to 450 °C, and raises OutOfRangeError above 550 °C. It is known at second hand.

    >>> round(norton_temperature_factor(celsius=500), 2)
    0.71
    """
    if celsius <= NORTON_TEMPERATURES.low:
        return 1.0
    NORTON_TEMPERATURES.require(celsius, "temperature")
    return 1 - 0.0058 * (celsius - 450)


def standard_score(reliability: float) -> float:
    """The score z under which this share of a standard normal distribution lies.

    The reliability runs from 0.5 up to, but not including, 1. Any other raises OutOfRangeError.

    >>> round(standard_score(reliability=0.99), 3)
    2.326
    """
    if not 0.5 <= reliability < 1:
        raise OutOfRangeError("reliability must be from 0.5 up to, but not including, 1")
    return NormalDist().inv_cdf(reliability)


def reliability_factor(score: float) -> float:
    """Marin's reliability factor 1 − 0.08 z, for the standard score z (Shigley; Norton).

    It takes the endurance limit to scatter normally, with a deviation of 8 %.

    >>> round(reliability_factor(score=standard_score(reliability=0.99)), 3)
    0.814
    """
    return 1 - 0.08 * score
