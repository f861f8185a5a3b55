"""Spring wires: strength by size, stiffness and allowable stresses (Shigley, chapter 10)."""

import math
from dataclasses import dataclass

from calculations.solvers.ranges import INCH, Range, at_most


@dataclass(frozen=True)
class Allowables:
    """Static allowable stresses as fractions of Sut; the low end where a range is published."""

    compression: float
    set_removed: float
    extension_body: float
    hook_torsion: float
    hook_bending: float
    torsion_spring: float


_COLD_DRAWN = Allowables(
    compression=0.45,
    set_removed=0.60,
    extension_body=0.45,
    hook_torsion=0.40,
    hook_bending=0.75,
    torsion_spring=0.78,
)
_TEMPERED = Allowables(
    compression=0.50,
    set_removed=0.65,
    extension_body=0.45,
    hook_torsion=0.40,
    hook_bending=0.75,
    torsion_spring=0.87,
)
_AUSTENITIC_OR_NONFERROUS = Allowables(
    compression=0.35,
    set_removed=0.55,
    extension_body=0.35,
    hook_torsion=0.30,
    hook_bending=0.55,
    torsion_spring=0.61,
)
_MODULUS_BANDS = (0.032 * INCH, 0.063 * INCH, 0.125 * INCH)


@dataclass(frozen=True)
class Wire:
    """A kind of spring wire, made from `smallest` mm up.

    `strengths` has (largest d, A, m) for Sut = A/d^m, with d in mm and Sut in MPa. `moduli` has (E,
    G) in GPa, for all sizes or for each band of `elastic_moduli`. No wire of its metal, of any
    size, has an Sut above about `strongest` MPa.
    """

    smallest: float
    strengths: tuple[tuple[float, float, float], ...]
    moduli: tuple[tuple[float, float], ...]
    allowables: Allowables
    density: float = 7860.0  # kg/m³
    is_steel: bool = True
    strongest: float = 3500.0  # the finest music wire has about 3100

    @property
    def diameters(self) -> Range:
        """The diameters for which the strength is published, in mm."""
        return Range(self.smallest, self.strengths[-1][0])

    def strength_constants(self, diameter: float) -> tuple[float, float]:
        """The (A, m) of Sut = A/d^m in MPa, for a diameter in mm.

        Outside `diameters` it raises OutOfRangeError.

        >>> WIRES["stainless-302"].strength_constants(diameter=3)
        (2065, 0.263)
        """
        self.diameters.require(diameter, "wire diameter")
        return next((a, m) for largest, a, m in self.strengths if at_most(diameter, largest))

    def elastic_moduli(self, diameter: float) -> tuple[float, float]:
        """E and G in MPa, for any diameter in mm.

        Where they depend on size, the bands end at 0.032, 0.063 and 0.125 in.

        >>> WIRES["music"].elastic_moduli(diameter=2)
        (196500.0, 81000.0)
        """
        band = sum(not at_most(diameter, limit) for limit in _MODULUS_BANDS)
        young, shear = self.moduli[min(band, len(self.moduli) - 1)]
        return 1000 * young, 1000 * shear


WIRES = {
    "music": Wire(
        0.10,
        ((6.5024, 2211, 0.145),),  # 0.256 in
        ((203.4, 82.7), (200.0, 81.7), (196.5, 81.0), (193.0, 80.0)),
        _COLD_DRAWN,
    ),
    "oil-tempered": Wire(0.5, ((12.7, 1855, 0.187),), ((196.5, 77.2),), _TEMPERED),
    "hard-drawn": Wire(
        0.7,
        ((12.7, 1783, 0.190),),
        ((198.6, 80.7), (197.9, 80.0), (197.2, 79.3), (196.5, 78.6)),
        _COLD_DRAWN,
    ),
    "chrome-vanadium": Wire(0.8, ((11.1, 2005, 0.168),), ((203.4, 77.2),), _TEMPERED),
    "chrome-silicon": Wire(1.6, ((9.525, 1974, 0.108),), ((203.4, 77.2),), _TEMPERED),
    "stainless-302": Wire(
        0.3,
        ((2.5, 1867, 0.146), (5, 2065, 0.263), (10, 2911, 0.478)),
        ((193.0, 69.0),),
        _AUSTENITIC_OR_NONFERROUS,
        strongest=2600.0,
    ),
    "phosphor-bronze": Wire(
        0.1,
        ((0.6, 1000, 0.0), (2, 913, 0.028), (7.5, 932, 0.064)),
        ((103.4, 41.4),),
        _AUSTENITIC_OR_NONFERROUS,
        density=8860.0,  # 0.320 lb/in³, from Concast's data sheet for alloy C51000
        is_steel=False,
        strongest=1500.0,
    ),
}

ZIMMERLI_LARGEST_WIRE = 10.0


def zimmerli_point(peened: bool) -> tuple[float, float]:
    """The shear amplitude and mean in MPa that steel spring wire bears without end.

    These are Zimmerli's data, for wire up to 10 mm. They mark where his springs began to break,
    with no allowance for scatter. They are known at second hand.

    >>> zimmerli_point(peened=False)
    (241.0, 379.0)
    """
    return (398.0, 534.0) if peened else (241.0, 379.0)


# The peak of a repeated bending stress that a torsion spring bears, over Sut:
# by wire, then peening, at 1e5 and 1e6 cycles.
_A228_REPEATED = {False: (0.53, 0.50), True: (0.62, 0.60)}
REPEATED_BENDING = {
    "music": _A228_REPEATED,
    "stainless-302": _A228_REPEATED,
    "chrome-vanadium": {False: (0.55, 0.53), True: (0.64, 0.62)},
}
REPEATED_BENDING_LIVES = Range(1e5, 1e6)


def repeated_bending_share(wire: str, peened: bool, cycles: float) -> float:
    """The peak of a repeated bending stress (R = 0) that a torsion spring bears, over Sut.

    It is interpolated in log N from 10⁵ to 10⁶ cycles, and raises OutOfRangeError outside that. The
    wire must be a key of REPEATED_BENDING.

    >>> repeated_bending_share(wire="music", peened=False, cycles=1e6)
    0.5
    """
    REPEATED_BENDING_LIVES.require(cycles, "life")
    short, long = REPEATED_BENDING[wire][peened]
    return short + (long - short) * (math.log10(cycles) - 5)


_R20 = (1, 1.12, 1.25, 1.4, 1.6, 1.8, 2, 2.24, 2.5, 2.8, 3.15, 3.55, 4, 4.5, 5, 5.6, 6.3, 7.1, 8, 9)
_THOUSANDTHS = (
    10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32, 35, 38, 42, 45, 48, 51, 55, 59, 63, 67, 72, 76,
    80, 85, 92, 98, 105, 112, 125, 135, 148, 162, 177, 192, 207, 225, 250, 281, 312, 343, 375,
)  # fmt: skip
# In mm: the R20 series of preferred numbers, and the inch sizes commonly stocked.
WIRE_SIZES = {
    "metric": [round(size * scale, 4) for scale in (0.1, 1) for size in _R20] + [10.0],
    "inch": [round(size * INCH / 1000, 4) for size in _THOUSANDTHS],
}
