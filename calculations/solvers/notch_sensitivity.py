"""From the stress-concentration factor Kt to the fatigue notch factor Kf."""

import math
from dataclasses import dataclass

from calculations.solvers.interpolation import interpolate, polynomial
from calculations.solvers.ranges import INCH, KSI, Range

GREY_IRON_SENSITIVITY = 0.2
PETERSON_STRENGTHS = Range(345, 2070)  # MPa


@dataclass(frozen=True)
class NeuberTable:
    """Neuber's √a in √in by Sut in ksi, from Norton; entered at Sut + `shift` ksi."""

    rows: dict[float, float]
    shift: float = 0.0

    @property
    def strengths(self) -> Range:
        """The ultimate strengths that the table covers, in MPa, with its shift allowed for."""
        return Range((min(self.rows) - self.shift) * KSI, (max(self.rows) - self.shift) * KSI)

    def constant(self, sut: float) -> float:
        """Neuber's √a in √mm, interpolated linearly, for Sut in MPa.

        Outside `strengths` it raises OutOfRangeError. At 100 ksi Norton lists 0.062 √in:

        >>> round(STEEL_TABLE.constant(sut=100 * KSI), 3)
        0.312
        """
        self.strengths.require(sut, "Sut")
        return interpolate(self.rows, sut / KSI + self.shift) * math.sqrt(INCH)


@dataclass(frozen=True)
class NeuberCubic:
    """Shigley's fit of √a in √mm to Sut in MPa. Past its range the torsion fit goes negative."""

    coefficients: tuple[float, float, float, float]
    strengths: Range

    def constant(self, sut: float) -> float:
        """Neuber's √a = c₀ + c₁ Sut + c₂ Sut² + c₃ Sut³ in √mm, for Sut in MPa.

        Outside `strengths` it raises OutOfRangeError.

        >>> round(STEEL_CUBIC.constant(sut=1000), 3)
        0.179
        """
        self.strengths.require(sut, "Sut")
        return polynomial(self.coefficients, sut)


STEEL_TABLE = NeuberTable(
    {
        50: 0.130,
        55: 0.118,
        60: 0.108,
        70: 0.093,
        80: 0.080,
        90: 0.070,
        100: 0.062,
        110: 0.055,
        120: 0.049,
        130: 0.044,
        140: 0.039,
        160: 0.031,
        180: 0.024,
        200: 0.018,
        220: 0.013,
        240: 0.009,
    }
)
STEEL_TORSION_TABLE = NeuberTable(STEEL_TABLE.rows, shift=20)
ANNEALED_ALUMINIUM_TABLE = NeuberTable(
    {
        10: 0.500,
        15: 0.341,
        20: 0.264,
        25: 0.217,
        30: 0.180,
        35: 0.152,
        40: 0.126,
        45: 0.111,
    }
)
HARDENED_ALUMINIUM_TABLE = NeuberTable(
    {
        15: 0.475,
        20: 0.380,
        30: 0.278,
        40: 0.219,
        50: 0.186,
        60: 0.162,
        70: 0.144,
        80: 0.131,
        90: 0.122,
    }
)
STEEL_CUBIC = NeuberCubic((1.24, -2.25e-3, 1.60e-6, -4.11e-10), Range(340, 1700))
STEEL_TORSION_CUBIC = NeuberCubic((0.958, -1.83e-3, 1.43e-6, -4.11e-10), Range(340, 1500))


def neuber_sensitivity(radius: float, neuber_constant: float) -> float:
    """Notch sensitivity q = 1/(1 + √a/√r), with the notch radius r in mm and √a in √mm.

    It is Neuber's, as given in Shigley, chapter 6. The radius must be above zero.

    >>> round(neuber_sensitivity(radius=4, neuber_constant=0.5), 3)
    0.8
    """
    return 1 / (1 + neuber_constant / math.sqrt(radius))


def fatigue_notch_factor(kt: float, sensitivity: float) -> float:
    """The fatigue notch factor Kf = 1 + q (Kt − 1), for q from 0 to 1 (Shigley, chapter 6).

    >>> round(fatigue_notch_factor(kt=2.5, sensitivity=0.8), 3)
    2.2
    """
    return 1 + sensitivity * (kt - 1)


def norton_mean_factor(kf: float, amplitude: float, mean: float, sy: float) -> float:
    """Norton's factor Kfm on the mean stress, which yielding at the notch relaxes.

    It is Kf while Kf (σa + |σm|) ≤ Sy, then (Sy − Kf σa)/|σm|, and 0 once Kf σa ≥ Sy. The stresses
    are nominal, in MPa. Where it falls to zero is known at second hand.

    >>> [norton_mean_factor(kf=2, amplitude=a, mean=100, sy=400) for a in (50, 150, 250)]
    [2.0, 1.0, 0.0]
    """
    if kf * amplitude >= sy:
        return 0.0
    if kf * (amplitude + abs(mean)) <= sy:
        return float(kf)
    return (sy - kf * amplitude) / abs(mean)


def peterson_length(sut: float) -> float:
    """Peterson's length a = 0.0254 (2070/Sut)^1.8 in mm, for Sut in MPa.

    It is for steels in bending or tension. Their range, PETERSON_STRENGTHS, is not checked here.

    >>> round(peterson_length(sut=690), 3)
    0.184
    """
    return 0.0254 * math.pow(2070 / sut, 1.8)


def peterson_sensitivity(radius: float, length: float) -> float:
    """Peterson's notch sensitivity q = 1/(1 + a/r), with his length a and the radius r in mm.

    >>> round(peterson_sensitivity(radius=3, length=0.184), 2)
    0.94
    """
    return 1 / (1 + length / radius)
