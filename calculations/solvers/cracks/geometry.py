"""Cracked parts: the factor of each, the cracks that it holds for, and when the part yields.

Sizes are in mm. `crack` is a in K = F S √(π a): the half-length of a centre crack, and the depth of
any other. The formulas for F, and their sources, are in `factors`. Unless a method says so it does
not check its range, which `cracks` and `holds_for` give.

The limit loads are the fully plastic ones, with no allowance for constraint or hardening.
"""

import math
from dataclasses import dataclass

import numpy as np

from calculations.solvers import toughness
from calculations.solvers.arrays import Array
from calculations.solvers.cracks import factors
from calculations.solvers.interpolation import interpolate, polynomial
from calculations.solvers.ranges import Range
from calculations.solvers.sections import round_area

TORIBIO_TESTED_DEPTH = 0.62  # a/D
HALF_ROUND_DEPTH = 0.35  # a/D
FRONT_ASPECTS = {"flat": 0.2, "semicircular": 1.0}  # depth over half-width
DIETER_LIGAMENTS = Range(0.5, 0.8)  # d/D
SURFACE_DEPTH, SURFACE_ASPECT, SURFACE_SPREAD = 0.8, 2.0, 0.5  # the most a/t, a/c and 2c/W
_ALMOST = 0.9995  # of the way through, where the factors that have a pole stop


class CrackGeometry:
    """A part with a crack. A subclass gives `factor`, and overrides whatever else differs.

    Only a surface crack has a second size, its half-length c, and a second point that grows.
    """

    thickness: float | None = None

    @property
    def largest_crack(self) -> float:
        """The crack that cuts the part in two, in mm; infinite unless a subclass has a size."""
        return math.inf

    @property
    def cracks(self) -> Range:
        """The cracks that the formula holds for, in mm: by default, to 99.95 % of the largest."""
        return Range(0, _ALMOST * self.largest_crack)

    @property
    def area(self) -> float | None:
        """The area in mm² that turns a force into the nominal stress S, or None if none does."""
        return None

    @property
    def notch_depth(self) -> float:
        """The depth in mm of a notch that counts as part of the crack at its root; by default 0."""
        return 0.0

    @property
    def corners(self) -> tuple[float, ...]:
        """The sizes at which the factor is not smooth, in mm and ascending."""
        return ()

    def factor(self, crack: float) -> float:
        """The factor F in K = F S √(π a), for a crack in mm."""
        raise NotImplementedError

    def half_length_at(self, crack: float) -> float:
        """The half-length c in mm that goes with a depth. A crack with none has a stand-in of 1."""
        return 1.0

    def factors(self, crack: float, half_length: float) -> tuple[float, float]:
        """F at the deepest point and at the surface; the second is 0 if only one point grows."""
        return self.factor(crack), 0.0

    def holds_for(self, crack: float, half_length: float) -> bool:
        """Whether the crack is short of the upper end of `cracks`. The lower end is not checked."""
        return crack < self.cracks.high

    def yield_stress_ratio(self, crack: float, half_length: float | None = None) -> float:
        """The nominal stress at which the whole remaining section yields, over Sy.

        By default it is the share of the section that is left, 1 − a/`largest_crack`.
        """
        return 1 - crack / self.largest_crack

    def first_yield_ratio(self, crack: float, half_length: float | None = None) -> float:
        """The nominal stress at which the remaining section starts to yield, over Sy; at most 1.

        A part in bending has it from the elastic stress on its ligament's outer fibre, by beam
        theory and without the crack's tip. For one in tension it is `yield_stress_ratio`.
        """
        return self.yield_stress_ratio(crack, half_length)


def stress_intensity(geometry: CrackGeometry, stress: float, crack: float) -> float:
    """The stress intensity K = F S √(π a) in MPa·√m, for a nominal stress in MPa and a in mm.

    It is taken where the geometry's `factor` is: for a surface crack in a plate, at the worse of
    its two points. The geometry's range is not checked here.

    >>> round(stress_intensity(geometry=ConstantFactor(value=1), stress=100, crack=10), 2)
    17.72
    """
    return geometry.factor(crack) * stress * math.sqrt(math.pi * crack / 1000)


def unit_intensities(
    geometry: CrackGeometry, crack: float, half_length: float
) -> tuple[float, float]:
    """The K for each MPa, F √(π a) in √m, at the deepest point and at the surface.

    Sizes are in mm. The second is 0 for a crack that grows at one point only.

    >>> deep, surface = unit_intensities(geometry=ConstantFactor(value=1), crack=10, half_length=1)
    >>> round(deep, 4), surface
    (0.1772, 0.0)
    """
    root = math.sqrt(math.pi * crack / 1000)
    deep, surface = geometry.factors(crack, half_length)
    return deep * root, surface * root


@dataclass(frozen=True)
class ConstantFactor(CrackGeometry):
    """A crack that stays small beside its part, so that F keeps one `value`."""

    value: float
    thickness: float | None = None

    def factor(self, crack: float) -> float:
        """The given F, whatever the crack."""
        return self.value


@dataclass(frozen=True)
class FactorTable(CrackGeometry):
    """A part whose F is given by crack size in mm, at two sizes or more in ascending order."""

    points: dict[float, float]
    thickness: float | None = None

    @property
    def cracks(self) -> Range:
        """The sizes from the table's first to its last, in mm."""
        return Range(min(self.points), max(self.points))

    @property
    def corners(self) -> tuple[float, ...]:
        """Every size in the table, in mm."""
        return tuple(self.points)

    def factor(self, crack: float) -> float:
        """F on a straight line between the table's points, which is extended beyond its ends."""
        return interpolate(self.points, crack)


@dataclass(frozen=True)
class Plate(CrackGeometry):
    """The base of the flat parts, with the whole width W and, if known, the thickness t in mm."""

    width: float
    thickness: float | None = None

    @property
    def largest_crack(self) -> float:
        """The width, in mm."""
        return self.width

    @property
    def area(self) -> float | None:
        """The gross section W t in mm², or None without a thickness."""
        return self.thickness and self.width * self.thickness


class CentreCrack(Plate):
    """A plate in tension, with a through crack of length 2a at its centre."""

    @property
    def largest_crack(self) -> float:
        """Half the width, in mm."""
        return self.width / 2

    def factor(self, crack: float) -> float:
        """F by `factors.centre_crack`, at x = 2a/W."""
        return factors.centre_crack(2 * crack / self.width)


class DoubleEdgeCrack(CentreCrack):
    """A plate in tension, with a through crack of depth a in each edge."""

    def factor(self, crack: float) -> float:
        """F by `factors.double_edge_crack`, at x = 2a/W."""
        return factors.double_edge_crack(2 * crack / self.width)


class EdgeCrack(Plate):
    """A plate in tension, with a through crack of depth a in one edge and ends free to turn."""

    def factor(self, crack: float) -> float:
        """F by `factors.edge_crack`, at x = a/W."""
        return factors.edge_crack(crack / self.width)

    def yield_stress_ratio(self, crack: float, half_length: float | None = None) -> float:
        """The limit stress over Sy, √(x² + (1 − x)²) − x, with x = a/W.

        The load acts off the ligament's centre, and so bends it too.

        >>> round(EdgeCrack(width=100).yield_stress_ratio(crack=50), 3)
        0.207
        """
        x = crack / self.width
        return math.hypot(x, 1 - x) - x


class EdgeCrackInBending(Plate):
    """A plate bent in its plane, with a through crack of depth a in one edge; S = 6M/(tW²)."""

    @property
    def area(self) -> float | None:
        """None, as the load is a moment."""
        return None

    def factor(self, crack: float) -> float:
        """F by `factors.edge_crack_in_bending`, at x = a/W."""
        return factors.edge_crack_in_bending(crack / self.width)

    def yield_stress_ratio(self, crack: float, half_length: float | None = None) -> float:
        """The limit stress over Sy, 1.5 (1 − a/W)², from the plastic moment of the ligament.

        >>> EdgeCrackInBending(width=100).yield_stress_ratio(crack=50)
        0.375
        """
        return 1.5 * (1 - crack / self.width) ** 2

    def first_yield_ratio(self, crack: float, half_length: float | None = None) -> float:
        """The ligament's elastic modulus over the whole section's, (1 − a/W)².

        >>> EdgeCrackInBending(width=100).first_yield_ratio(crack=50)
        0.25
        """
        return (1 - crack / self.width) ** 2


@dataclass(frozen=True, kw_only=True)
class CracksAtAHole(Plate):
    """A plate in tension, with one or two through cracks at a central hole of radius R in mm.

    The crack a is measured from the hole's edge, and S is on the gross section.
    """

    radius: float
    count: int = 1

    @property
    def largest_crack(self) -> float:
        """The distance from the hole's edge to the plate's, W/2 − R, in mm."""
        return self.width / 2 - self.radius

    def factor(self, crack: float) -> float:
        """F as the product of `factors.cracks_at_a_hole` and `factors.hole_width_factor`."""
        wide = factors.cracks_at_a_hole(self.count, self.radius / (self.radius + crack))
        return wide * factors.hole_width_factor(self.count, crack, self.radius, self.width)

    def yield_stress_ratio(self, crack: float, half_length: float | None = None) -> float:
        """The limit stress over Sy, 1 − (2R + n a + 2s)/W, for n cracks.

        One crack leaves the load off centre. A compressed strip at the plate's edge balances it,
        with a width s such that s (W − s) = a (R + a/2). With two cracks s is 0.

        >>> CracksAtAHole(width=100, radius=10, count=2).yield_stress_ratio(crack=15)
        0.5
        """
        moment = crack * (self.radius + crack / 2) if self.count == 1 else 0
        strip = (self.width - math.sqrt(self.width**2 - 4 * moment)) / 2
        return 1 - (2 * self.radius + self.count * crack + 2 * strip) / self.width


@dataclass(frozen=True, kw_only=True)
class Specimen(Plate):
    """A specimen of ASTM E399, whose `name` is "compact", "disk-compact" or "bend".

    S is P/(BW); in the bend specimen it is the outer-fibre stress, 6P/(BW). Without a thickness, B
    is taken as 1 mm.
    """

    name: str

    @property
    def cracks(self) -> Range:
        """The cracks in mm from 0.2 W, or from 0 in the bend specimen, to almost the width."""
        least = 0 if self.name == "bend" else toughness.COMPACT_DEPTHS.low
        return Range(least * self.width, _ALMOST * self.width)

    @property
    def area(self) -> float:
        """The area BW in mm², or a sixth of it for the bend specimen."""
        return self.width * (self.thickness or 1) / (6 if self.name == "bend" else 1)

    def factor(self, crack: float) -> float:
        """The standard's K over S √(π a). A compact one raises OutOfRangeError under 0.2 W."""
        shape = toughness.shape_factor(self.name, crack / self.width)
        k = toughness.specimen_intensity(
            self.name, shape, self.area, self.width, self.thickness or 1
        )
        return k / math.sqrt(math.pi * crack / 1000)

    def yield_stress_ratio(self, crack: float, half_length: float | None = None) -> float:
        """The limit stress over Sy: 1.5 (1 − x)² in bending, else √(2 + 2x²) − 1 − x, at x = a/W.

        >>> round(Specimen(name="compact", width=50).yield_stress_ratio(crack=25), 4)
        0.0811
        """
        x = crack / self.width
        return 1.5 * (1 - x) ** 2 if self.name == "bend" else math.sqrt(2 + 2 * x**2) - 1 - x

    def first_yield_ratio(self, crack: float, half_length: float | None = None) -> float:
        """S over the ligament's elastic stress: (1 − x)² in bending, else (1 − x)²/(4 + 2x).

        >>> Specimen(name="compact", width=50).first_yield_ratio(crack=25)
        0.05
        """
        x = crack / self.width
        return (1 - x) ** 2 / (1 if self.name == "bend" else 4 + 2 * x)


@dataclass(frozen=True, kw_only=True)
class SurfaceCrack(Plate):
    """A semi-elliptical surface crack in a plate, of depth a and half-length c (Newman and Raju).

    Alone, a depth has the given `half_length` or, failing that, the `aspect` a/c. S is the sum of
    the tensile and bending stresses, and `bending_share` is the share of it that is bending.
    """

    thickness: float = 1.0
    half_length: float | None = None
    aspect: float = 1.0
    bending_share: float = 0.0

    @property
    def largest_crack(self) -> float:
        """The thickness, in mm."""
        return self.thickness

    @property
    def cracks(self) -> Range:
        """The depths in mm up to 0.8 t, and to a = 2c for a given length or 2c = W/2 otherwise."""
        by_length = (
            SURFACE_ASPECT * self.half_length
            if self.half_length
            else self.aspect * SURFACE_SPREAD * self.width / 2
        )
        return Range(0, min(SURFACE_DEPTH * self.thickness, by_length))

    @property
    def area(self) -> float | None:
        """The gross section W t in mm², or None if any of the stress is bending."""
        return None if self.bending_share else self.width * self.thickness

    def half_length_at(self, crack: float) -> float:
        """The given half-length or, failing that, the depth over the aspect, in mm."""
        return self.half_length or crack / self.aspect

    def factors(self, crack: float, half_length: float) -> tuple[float, float]:
        """F at the deepest point and at the surface, by `factors.newman_raju`."""
        terms = factors.newman_raju(crack, half_length, self.thickness, self.width)
        return terms.factors(self.bending_share)

    def factor(self, crack: float) -> float:
        """The greater F of the deepest point and the surface, for a depth in mm."""
        return max(self.factors(crack, self.half_length_at(crack)))

    def holds_for(self, crack: float, half_length: float) -> bool:
        """Whether a/t < 0.8, a/c ≤ 2 and 2c/W < 0.5, which is Newman and Raju's range."""
        return (
            crack < SURFACE_DEPTH * self.thickness
            and crack / half_length in Range(0, SURFACE_ASPECT)
            and 2 * half_length < SURFACE_SPREAD * self.width
        )

    def yield_stress_ratio(self, crack: float, half_length: float | None = None) -> float:
        """The limit stress over Sy, 1 − π a c/(2 W t): as in tension, which is cautious in bending.

        >>> round(SurfaceCrack(width=100, thickness=10).yield_stress_ratio(crack=5), 4)
        0.9607
        """
        lost = math.pi * crack * (half_length or self.half_length_at(crack)) / 2
        return 1 - lost / (self.width * self.thickness)

    def first_yield_ratio(self, crack: float, half_length: float | None = None) -> float:
        """S over the elastic stress on the cracked face, for the section less half an ellipse.

        The tensile share acts on the area that is left, and the bending one on its modulus.

        >>> bent = SurfaceCrack(width=100, thickness=10, bending_share=1)
        >>> round(bent.first_yield_ratio(crack=5), 3)
        0.929
        """
        left, u = self.yield_stress_ratio(crack, half_length), crack / self.thickness
        # Moments about the cracked face, of a section of unit width and thickness.
        first = 1 / 2 - (1 - left) * 4 * u / (3 * math.pi)
        second = 1 / 3 - (1 - left) * u**2 / 4
        axis = first / left
        modulus = min(6 * (second - left * axis**2) / axis, left)
        return 1 / ((1 - self.bending_share) / left + self.bending_share / modulus)


@dataclass(frozen=True)
class CircumferentialCrack(CrackGeometry):
    """A round bar of diameter D in mm, in tension, with a crack of depth a all round it.

    The `formula` is "tada" or "dieter". Both are known at second hand.
    """

    diameter: float
    formula: str = "tada"

    @property
    def largest_crack(self) -> float:
        """The bar's radius, in mm."""
        return self.diameter / 2

    @property
    def cracks(self) -> Range:
        """The depths in mm: almost to the axis by Tada, and for d/D from 0.5 to 0.8 by Dieter."""
        if self.formula == "tada":
            return super().cracks
        radius = self.diameter / 2
        return Range((1 - DIETER_LIGAMENTS.high) * radius, (1 - DIETER_LIGAMENTS.low) * radius)

    @property
    def area(self) -> float:
        """The gross section π D²/4, in mm²."""
        return round_area(self.diameter)

    def factor(self, crack: float) -> float:
        """F by `factors.circumferential_crack` or by Dieter's formula, at x = 1 − 2a/D."""
        x = 1 - 2 * crack / self.diameter
        if self.formula == "tada":
            return factors.circumferential_crack(x)
        return factors.circumferential_crack_by_dieter(x)

    def yield_stress_ratio(self, crack: float, half_length: float | None = None) -> float:
        """The limit stress over Sy, (1 − 2a/D)², which is the share of the section that is left.

        >>> CircumferentialCrack(diameter=20).yield_stress_ratio(crack=5)
        0.25
        """
        return (1 - 2 * crack / self.diameter) ** 2


@dataclass(frozen=True)
class ThreadRootCrack(CrackGeometry):
    """A threaded bar in tension, with a crack of depth a all round the root of its thread.

    The thread's depth h = (D − d)/2 counts as part of a circumferential crack in a bar of the major
    diameter D, on which S is taken. That overstates K while a is small beside the root's radius,
    and leaves out the load that a nut puts on the flanks. Sizes are in mm.
    """

    major_diameter: float
    minor_diameter: float

    @property
    def largest_crack(self) -> float:
        """The radius at the root, in mm."""
        return self.minor_diameter / 2

    @property
    def notch_depth(self) -> float:
        """The thread's depth h, in mm."""
        return (self.major_diameter - self.minor_diameter) / 2

    @property
    def area(self) -> float:
        """The gross section π D²/4, in mm²."""
        return round_area(self.major_diameter)

    def ligament_share(self, crack: float) -> float:
        """The diameter that is left over the major one, x = (d − 2a)/D, for a crack in mm."""
        return (self.minor_diameter - 2 * crack) / self.major_diameter

    def factor(self, crack: float) -> float:
        """F = F_bar √(1 + h/a), with F_bar by `factors.circumferential_crack`, for any a above 0.

        >>> round(ThreadRootCrack(major_diameter=20, minor_diameter=16).factor(crack=3), 2)
        2.45
        """
        bar = factors.circumferential_crack(self.ligament_share(crack))
        return bar * math.sqrt(1 + self.notch_depth / crack)

    def yield_stress_ratio(self, crack: float, half_length: float | None = None) -> float:
        """The limit stress over Sy, ((d − 2a)/D)², which is the share of the section that is left.

        >>> ThreadRootCrack(major_diameter=20, minor_diameter=16).yield_stress_ratio(crack=3)
        0.25
        """
        return self.ligament_share(crack) ** 2


_STRIPS = (np.arange(2000) + 0.5) / 2000
_CHORDS = np.sqrt(_STRIPS * (1 - _STRIPS))


@dataclass(frozen=True)
class RoundBarSurfaceCrack(CrackGeometry):
    """A surface crack of depth a in a round bar of diameter D in mm, by Toribio et al. (1991).

    It is for bending only, and S is the stress at the outer fibre. The `front` is "flat" or
    "semicircular", and the `point` on it is "centre" or "surface". F is never taken below
    `least_factor`, by which another author's can be tried.
    """

    diameter: float
    front: str = "flat"
    point: str = "centre"
    least_factor: float = 0.0

    @property
    def largest_crack(self) -> float:
        """The diameter, in mm."""
        return self.diameter

    @property
    def cracks(self) -> Range:
        """Every depth up to the diameter, in mm, which is more than the factor was tested for."""
        return Range(0, self.diameter)

    def factor(self, crack: float) -> float:
        """Toribio's F, a quadratic in x = a/D: 0.821 − 0.486 x + 2.003 x² at a flat front's centre.

        It is tested to x = 0.62, and is up to a quarter low under x = 0.05. Neither is checked.

        >>> round(RoundBarSurfaceCrack(diameter=10).factor(crack=5), 3)
        1.079
        """
        fitted = polynomial(factors.TORIBIO[self.front, self.point], crack / self.diameter)
        return max(fitted, self.least_factor)

    def yield_stress_ratio(self, crack: float, half_length: float | None = None) -> float:
        """The plastic modulus of the ligament over the elastic modulus of the whole bar.

        That is the limit stress over Sy. It is summed over 2000 strips, with the front taken as an
        ellipse about a point on the surface.

        >>> round(RoundBarSurfaceCrack(diameter=10).yield_stress_ratio(crack=1e-6), 3)  # 16/(3π)
        1.698
        """
        areas = self._strip_areas(crack)
        neutral_axis = _STRIPS[np.searchsorted(np.cumsum(areas), areas.sum() / 2)]
        return float(np.abs(_STRIPS - neutral_axis) @ areas / (math.pi / 32))

    def first_yield_ratio(self, crack: float, half_length: float | None = None) -> float:
        """The elastic modulus of the ligament over that of the whole bar, on the same strips.

        >>> round(RoundBarSurfaceCrack(diameter=10).first_yield_ratio(crack=1e-6), 3)
        1.0
        """
        areas = self._strip_areas(crack)
        if not areas.any():
            return 0.0
        axis = _STRIPS @ areas / areas.sum()
        x, k = crack / self.diameter, FRONT_ASPECTS[self.front] ** 2
        front_ends = 2 * x**2 / (k + math.sqrt(k**2 + 4 * (1 - k) * x**2))  # their depth, over D
        modulus = (_STRIPS - axis) ** 2 @ areas / max(axis - front_ends, 1 - axis)
        return min(float(modulus / (math.pi / 32)), 1.0)

    def _strip_areas(self, crack: float) -> Array:
        """What is left of each strip, in a bar of unit diameter."""
        squares = (crack / self.diameter) ** 2 - _STRIPS**2
        cracked = np.sqrt(np.maximum(squares, 0)) / FRONT_ASPECTS[self.front]
        return 2 * np.maximum(_CHORDS - cracked, 0) / len(_STRIPS)


@dataclass(frozen=True)
class HalfRoundCrack(RoundBarSurfaceCrack):
    """A semicircular surface crack in a round bar in bending, at the worst point of its front.

    It is from Dowling, Mechanical Behavior of Materials, 4th ed., figure 8.17(d).
    """

    front: str = "semicircular"

    @property
    def cracks(self) -> Range:
        """The depths in mm up to 0.35 D, over which the factor is within 10 %."""
        return Range(0, HALF_ROUND_DEPTH * self.diameter)

    def factor(self, crack: float) -> float:
        """F = 0.728, whatever the depth.

        >>> HalfRoundCrack(diameter=50).factor(crack=5)
        0.728
        """
        return factors.HALF_ROUND
