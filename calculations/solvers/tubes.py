"""Round bars and tubes in shear, and the buckling of a thin wall."""

import math

POISSON_RATIO = 0.3


def transverse_shear_factor(diameter: float, bore: float = 0.0) -> float:
    """The greatest shear stress from a transverse force V, over V/A (Jourawski).

    It is (4/3)(D² + D d + d²)/(D² + d²), for a diameter D and bore d in any one unit, and acts on
    the neutral axis. It runs from 4/3 for a solid bar to 2 for a thin tube.

    >>> round(transverse_shear_factor(diameter=20), 3), transverse_shear_factor(20, bore=20)
    (1.333, 2.0)
    """
    return 4 / 3 * (diameter**2 + diameter * bore + bore**2) / (diameter**2 + bore**2)


def wall_over_radius(diameter: float, bore: float) -> float:
    """A tube's wall t over its mean radius r, for sizes in any one unit.

    >>> wall_over_radius(diameter=102, bore=98)
    0.04
    """
    return 2 * (diameter - bore) / (diameter + bore)


def torsional_buckling_stress(diameter: float, bore: float, modulus: float) -> float:
    """The shear stress at which a long, thin tube buckles, 0.272 E (t/r)^1.5/(1 − ν²)^0.75.

    It is in the unit of the modulus E, with ν = 0.3. A short tube is stronger. The formula is
    Donnell's, and known here at second hand.

    >>> round(torsional_buckling_stress(diameter=102, bore=98, modulus=200e3))
    467
    """
    thinness = wall_over_radius(diameter, bore)
    return 0.272 * modulus * math.pow(thinness, 1.5) / math.pow(1 - POISSON_RATIO**2, 0.75)
