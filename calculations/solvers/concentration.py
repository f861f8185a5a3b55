"""Elastic stress-concentration factors Kt.

Shapes are "shoulder", "groove", "flat-fillet" and "flat-notches"; loads are "axial", "bending" and
"torsion", but the flat shapes have no fit in torsion. D is the large size, d the small one,
h = (D − d)/2 and r the notch radius, all in mm. The nominal stress is on the small section, except
for the hole in a shaft. The fits for steps and grooves are for solid parts.
"""

import math
from dataclasses import dataclass
from functools import partial

from calculations.solvers.concentration_tables import POLYNOMIALS, POWER_LAWS
from calculations.solvers.interpolation import interpolate, polynomial
from calculations.solvers.ranges import OutOfRangeError, Range, at_most

DEPTH_RATIOS = Range(0, 0.67)  # 2h/D
RADIUS_RATIOS = Range(0.01, 0.3)  # r/d in Norton's charts
_RATIOS_IN_EXAMPLES = Range(RADIUS_RATIOS.low, math.inf)
HOLE_RATIOS = Range(0, 0.3)
BORE_RATIOS = Range(0, 0.8)


@dataclass(frozen=True)
class Cubic:
    """A fit Kt = C1 + C2 x + C3 x² + C4 x³, with the ratio x at which it is read."""

    coefficients: tuple[float, ...]
    x: float

    @property
    def kt(self) -> float:
        """The value of the cubic, but at least 1."""
        return max(polynomial(self.coefficients, self.x), 1.0)


@dataclass(frozen=True)
class PowerLaw:
    """A fit Kt = A (r/d)^b, with the ratio r/d at which it is read."""

    a: float
    b: float
    radius_ratio: float

    @property
    def kt(self) -> float:
        """The value of the power law, but at least 1."""
        return max(self.a * math.pow(self.radius_ratio, self.b), 1.0)


def pilkey_fit(shape: str, load: str, large: float, small: float, radius: float) -> Cubic:
    """Pilkey's fit of Peterson's chart for a step or groove, with sizes in mm.

    It is a cubic in x = 2h/D, each of whose coefficients is p + q √(h/r) + s h/r. It holds for x up
    to 0.67, and for h/r from 0.1 or 0.25 up to 20 or 50, by shape and load; a shoulder in torsion
    reaches only 4. Outside that it raises OutOfRangeError. Most fits are in two pieces, so Kt steps
    by up to 4 % at h/r = 2.

    >>> round(pilkey_fit(shape="shoulder", load="bending", large=45, small=30, radius=3).kt, 3)
    1.743
    """
    x, y = (large - small) / large, (large - small) / (2 * radius)
    DEPTH_RATIOS.require(x, "2h/D")
    _sharpness_range(shape, load).require(y, "h/r")
    rows = next(rows for _low, high, rows in POLYNOMIALS[shape, load] if at_most(y, high))
    return Cubic(tuple(p + q * math.sqrt(y) + s * y for p, q, s in rows), x)


def norton_fit(
    shape: str, load: str, large: float, small: float, radius: float, *, if_blunt_too: bool = False
) -> PowerLaw:
    """Norton's fit Kt = A (r/d)^b for a step or groove, with sizes in mm.

    A and b are interpolated in D/d. It raises OutOfRangeError for r/d outside 0.01 to 0.3, for D/d
    outside his table, and for a shape and load that have no table here. With `if_blunt_too`
    it goes on past r/d 0.3, as his own examples do.

    >>> round(norton_fit(shape="shoulder", load="bending", large=55, small=50, radius=1).kt, 2)
    2.41
    """
    if (shape, load) not in POWER_LAWS:
        raise OutOfRangeError(f"Norton has no fit for {shape} in {load}")
    _size_ratio_range(shape, load).require(large / small, "D/d")
    (_RATIOS_IN_EXAMPLES if if_blunt_too else RADIUS_RATIOS).require(radius / small, "r/d")
    return PowerLaw(*_norton_constants(shape, load, large / small), radius / small)


def best_fit(
    shape: str, load: str, large: float, small: float, radius: float, prefer_norton: bool = False
) -> Cubic | PowerLaw:
    """The preferred fit where it reaches, and otherwise the other, with sizes in mm.

    Pilkey's comes first unless `prefer_norton` is set, which also follows Norton past r/d 0.3. The
    two differ, so Kt can jump where one takes over: `concentration_edges` mends that. If neither
    reaches it raises OutOfRangeError; `extrapolated_kt` then gives a guess.
    """
    norton = partial(norton_fit, if_blunt_too=prefer_norton)
    first, second = (norton, pilkey_fit) if prefer_norton else (pilkey_fit, norton)
    try:
        return first(shape, load, large, small, radius)
    except OutOfRangeError:
        return second(shape, load, large, small, radius)


def fitted_radii(
    shape: str, load: str, large: float, small: float, prefer_norton: bool = False
) -> list[Range]:
    """The radii in mm over which each fit of `best_fit` holds for this step, the preferred first.

    >>> fitted_radii(shape="shoulder", load="bending", large=70, small=50)
    [Range(low=0.5, high=100.0), Range(low=0.5, high=15.0)]
    """
    depth, sharpness = (large - small) / 2, _sharpness_range(shape, load)
    ranges = []
    if (large - small) / large in DEPTH_RATIOS:
        ranges.append(Range(depth / sharpness.high, depth / sharpness.low))
    if (shape, load) in POWER_LAWS and large / small in _size_ratio_range(shape, load):
        ratios = _RATIOS_IN_EXAMPLES if prefer_norton else RADIUS_RATIOS
        ranges.append(Range(ratios.low * small, ratios.high * small))
    return ranges[::-1] if prefer_norton else ranges


def extrapolated_kt(shape: str, load: str, large: float, small: float, radius: float) -> float:
    """A rough Kt where no fit reaches: the larger of the fits, each carried on from its edge.

    Sizes are in mm. Beyond the polynomial's range of h/r, Kt − 1 goes as 1/√r, as it does for an
    ellipse, and a notch deeper than 2h/D = 0.67 counts as that deep. The power laws overstate a
    shallow, blunt notch, and are left out there. This is our own rule, not a published one.
    """
    depth = (min(large, small / (1 - DEPTH_RATIOS.high)) - small) / 2
    edge_radius = depth / _sharpness_range(shape, load).nearest(depth / radius)
    at_edge = pilkey_fit(shape, load, small + 2 * depth, small, edge_radius).kt
    estimates = [1 + (at_edge - 1) * math.sqrt(edge_radius / radius)]
    if (shape, load) in POWER_LAWS and radius <= edge_radius * (1 + 1e-9):
        ratio = _size_ratio_range(shape, load).nearest(large / small)
        estimates.append(PowerLaw(*_norton_constants(shape, load, ratio), radius / small).kt)
    return max(estimates)


def _sharpness_range(shape: str, load: str) -> Range:
    pieces = POLYNOMIALS[shape, load]
    return Range(pieces[0][0], pieces[-1][1])


def _size_ratio_range(shape: str, load: str) -> Range:
    rows = POWER_LAWS[shape, load]
    return Range(rows[0][0], rows[-1][0])


def _norton_constants(shape: str, load: str, size_ratio: float) -> tuple[float, float]:
    rows = POWER_LAWS[shape, load]
    if rows[-1][0] == math.inf and size_ratio > rows[-2][0]:
        # Towards the row for an infinite D/d, only d/D can be interpolated.
        rows, size_ratio = [(-1 / ratio, a, b) for ratio, a, b in rows[-2:]], -1 / size_ratio
    return (
        interpolate({ratio: a for ratio, a, _b in rows}, size_ratio),
        interpolate({ratio: b for ratio, _a, b in rows}, size_ratio),
    )


def shaft_hole_fit(load: str, hole_ratio: float, bore_ratio: float = 0.0) -> Cubic:
    """Pilkey's fit for a transverse hole in a shaft or tube, on the gross section.

    It is a cubic in the hole's diameter over D, whose coefficients depend on the bore over D. The
    first ratio may reach 0.3 and the second 0.8; beyond them it raises OutOfRangeError. In torsion
    Kt is peak normal stress over nominal shear: halve it for shear over shear.

    >>> loads = "axial", "bending", "torsion"
    >>> [round(shaft_hole_fit(load=load, hole_ratio=0.1, bore_ratio=0.8).kt, 2) for load in loads]
    [3.16, 2.85, 3.76]
    """
    HOLE_RATIOS.require(hole_ratio, "hole/D")
    BORE_RATIOS.require(bore_ratio, "bore/D")
    u = bore_ratio
    coefficients = {
        "axial": (
            3.0,
            polynomial((0.427, -6.770, 22.698, -16.670), u),
            polynomial((11.357, 15.665, -60.929, 41.501), u),
            0.0,
        ),
        "bending": (
            3.0,
            polynomial((-6.250, -0.585, 3.115), u),
            polynomial((41.000, -1.071, -6.746), u),
            polynomial((-45.000, 1.389, 13.889), u),
        ),
        "torsion": (
            4.0,
            polynomial((-6.055, 3.184, -3.461), u),
            polynomial((32.764, -30.121, 39.887), u),
            polynomial((-38.330, 51.542, -27.483), math.sqrt(u)),
        ),
    }
    return Cubic(coefficients[load], hole_ratio)


def plate_hole_tension_fit(hole_ratio: float) -> Cubic:
    """The fit for a central hole in a plate in tension, on the net section (Pilkey).

    Kt = 3 − 3.14 x + 3.667 x² − 1.527 x³, where x is the hole's diameter over the width. Outside 0
    to 1 it raises OutOfRangeError.

    >>> round(plate_hole_tension_fit(hole_ratio=0.5).kt, 3)
    2.156
    """
    Range(0, 1).require(hole_ratio, "hole/width")
    return Cubic((3.0, -3.14, 3.667, -1.527), hole_ratio)


def plate_hole_bending_kt(hole_ratio: float) -> float:
    """Kt = max(2x, 1) for a central hole in a plate that is bent in its plane (Pilkey).

    It is relative to the stress at the plate's edge on the net section. The ratio x is the hole's
    diameter over the width, from 0 to 1, and is not checked. The hole doubles a stress that is x
    times the edge's, so a small hole is harmless.

    >>> plate_hole_bending_kt(hole_ratio=0.1), plate_hole_bending_kt(hole_ratio=0.75)
    (1.0, 1.5)
    """
    return max(2 * hole_ratio, 1.0)
