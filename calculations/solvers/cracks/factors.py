"""Geometry factors F in K = F S √(π a), with S on the gross section.

Unless another source is named, they are from Tada, Paris and Irwin, The Stress Analysis of Cracks
Handbook, and hold for any crack that the part has room for. None checks its range.
"""

import math
from typing import NamedTuple

from calculations.solvers.interpolation import polynomial

DOUBLE_EDGE = (1.122, -0.561, -0.205, 0.471, -0.190)
ONE_AT_A_HOLE = (0.7071, 0.7548, 0.3415, 0.6420, 0.9196)
CIRCUMFERENTIAL = (1, 0.5, 0.375, -0.363, 0.731)
SHALLOW_EDGE = 1.122  # a straight crack in the surface of a large part
HALF_ROUND = 0.728  # Dowling, Mechanical Behavior of Materials, 4th ed., figure 8.17(d)
# Toribio et al. (1991), in powers of a/D, by the front's shape and the point on it.
TORIBIO = {
    ("flat", "centre"): (0.821, -0.486, 2.003),
    ("flat", "surface"): (0.635, -0.837, 2.657),
    ("semicircular", "centre"): (0.530, -0.193, 0.499),
    ("semicircular", "surface"): (0.561, -0.410, 1.173),
}


def centre_crack(x: float) -> float:
    """F = (1 − 0.025 x² + 0.06 x⁴)/√cos(π x/2), for a centre crack in a plate in tension.

    The crack's length is 2a and the plate's width W, with x = 2a/W under 1.

    >>> round(centre_crack(x=0.5), 3)
    1.186
    """
    return (1 - 0.025 * x**2 + 0.06 * x**4) / math.sqrt(math.cos(math.pi * x / 2))


def edge_width_factor(x: float) -> float:
    """The part g = √(tan(w)/w)/cos(w) that the factors of an edge crack share, with w = π x/2.

    It is 1 at x = 0, and holds for x = a/W under 1.

    >>> round(edge_width_factor(x=0.5), 3)
    1.596
    """
    angle = math.pi * x / 2
    return math.sqrt(math.tan(angle) / angle) / math.cos(angle) if x else 1.0


def edge_crack(x: float) -> float:
    """F = g (0.752 + 2.02 x + 0.37 (1 − sin(π x/2))³), for one edge crack in tension.

    The ends are free to turn, x = a/W is under 1, and g is the `edge_width_factor`.

    >>> round(edge_crack(x=0.5), 3)
    2.827
    """
    return edge_width_factor(x) * (0.752 + 2.02 * x + 0.37 * (1 - math.sin(math.pi * x / 2)) ** 3)


def edge_crack_in_bending(x: float) -> float:
    """F = g (0.923 + 0.199 (1 − sin(π x/2))⁴), for one edge crack in bending.

    The stress is S = 6M/(tW²), x = a/W is under 1, and g is the `edge_width_factor`.

    >>> round(edge_crack_in_bending(x=0.5), 3)
    1.475
    """
    return edge_width_factor(x) * (0.923 + 0.199 * (1 - math.sin(math.pi * x / 2)) ** 4)


def double_edge_crack(x: float) -> float:
    """F for a crack of depth a in each edge of a plate in tension, with x = 2a/W under 1.

        F = (1.122 − 0.561 x − 0.205 x² + 0.471 x³ − 0.190 x⁴)/√(1 − x)

    >>> round(double_edge_crack(x=0.5), 3)
    1.184
    """
    return polynomial(DOUBLE_EDGE, x) / math.sqrt(1 - x)


def cracks_at_a_hole(count: int, v: float) -> float:
    """F for one or two through cracks at a hole in a wide plate, by fits to Bowie's solution.

        one crack    F = 0.7071 + 0.7548 v + 0.3415 v² + 0.6420 v³ + 0.9196 v⁴
        two cracks   F = 0.5 (2 + v) (1 + 1.243 v³)

    The ratio v = R/(R + a) runs from 0 to 1, for a hole of radius R, with a measured from its edge.
    The fit for two cracks is known at second hand.

    >>> [round(cracks_at_a_hole(count=count, v=0.5), 3) for count in (1, 2)]
    [1.308, 1.444]
    """
    return polynomial(ONE_AT_A_HOLE, v) if count == 1 else 0.5 * (2 + v) * (1 + 1.243 * v**3)


def hole_width_factor(count: int, crack: float, radius: float, width: float) -> float:
    """The factor for a plate's width that multiplies `cracks_at_a_hole`, with sizes in mm.

        one crack    Fw = √(sec(π R/W) sec(π (R + a/2)/(W − a)))
        two cracks   Fw = √(sec(π R/W) sec(π (R + a)/W))

    The hole is central, and R + a must be under W/2. The form for two cracks is known at second
    hand.

    >>> round(hole_width_factor(count=2, crack=10, radius=10, width=60), 3)
    1.52
    """
    reach = (radius + crack / 2) / (width - crack) if count == 1 else (radius + crack) / width
    return 1 / math.sqrt(math.cos(math.pi * radius / width) * math.cos(math.pi * reach))


def circumferential_crack(x: float) -> float:
    """F for a crack all round a bar in tension, with x = d/D for a ligament of diameter d.

        F = (1 + 0.5 x + 0.375 x² − 0.363 x³ + 0.731 x⁴)/(2 x^1.5)

    The crack's depth is (D − d)/2, and x is above 0 and at most 1. Tada's formula is known at
    second hand.

    >>> round(circumferential_crack(x=1), 3)
    1.121
    """
    return 0.5 * polynomial(CIRCUMFERENTIAL, x) / x**1.5


def circumferential_crack_by_dieter(x: float) -> float:
    """Dieter's K = (P/D^1.5)(1.72/x − 1.27) as a factor, F = (1.72/x − 1.27) √(π/(8 (1 − x))).

    It holds for x = d/D from 0.5 to 0.8, and at 0.9 is 10 % above Tada's. It is known at second
    hand.

    >>> round(circumferential_crack_by_dieter(x=0.5), 3)
    1.923
    """
    return (1.72 / x - 1.27) * math.sqrt(math.pi / (8 * (1 - x)))


class SurfaceTerms(NamedTuple):
    """The parts of Newman and Raju's equation. Pairs are (deepest point, surface)."""

    shape: float  # Q
    boundary: float  # M1 + M2 u² + M3 u⁴
    width: float  # fw
    angle: tuple[float, float]  # g fφ
    bending: tuple[float, float]  # H

    def factors(self, bending_share: float = 0.0) -> tuple[float, float]:
        """F at the deepest point and at the surface, both for K = F S √(π a) with a the depth.

        Each is (M1 + M2 u² + M3 u⁴) g fφ fw (1 − β + β H)/√Q. S is the sum of the tensile and
        bending stresses, and β is the share of it that is bending.
        """
        common = self.boundary * self.width / math.sqrt(self.shape)
        return (
            common * self.angle[0] * (1 + bending_share * (self.bending[0] - 1)),
            common * self.angle[1] * (1 + bending_share * (self.bending[1] - 1)),
        )


def newman_raju(depth: float, half_length: float, thickness: float, width: float) -> SurfaceTerms:
    """The terms for a semi-elliptical surface crack in a plate, by Newman and Raju (1981, 1984).

        K = (St + H Sb) √(π a/Q) (M1 + M2 u² + M3 u⁴) g fφ fw

    The depth a, half-length c, thickness t and whole width W are in mm, and u = a/t. It holds for
    a/c ≤ 2, a/t ≤ 0.8 and 2c/W < 0.5. The bending terms H are known at second hand.

    >>> terms = newman_raju(depth=5, half_length=10, thickness=10, width=1e6)
    >>> [round(factor, 3) for factor in terms.factors()]
    [1.028, 0.863]
    """
    u, r = depth / thickness, min(depth / half_length, half_length / depth)
    if depth <= half_length:
        m1, m2 = 1.13 - 0.09 * r, -0.54 + 0.89 / (0.2 + r)
        m3 = 0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24
        angle = 1.0, (1.1 + 0.35 * u**2) * math.sqrt(r)
        h1 = 1 - 0.34 * u - 0.11 * r * u
        g1, g2 = -1.22 - 0.12 * r, 0.55 - 1.05 * r**0.75 + 0.47 * r**1.5
    else:
        m1, m2, m3 = math.sqrt(r) * (1 + 0.04 * r), 0.2 * r**4, -0.11 * r**4
        angle = math.sqrt(r), 1.1 + 0.35 * r * u**2
        h1 = 1 - (0.04 + 0.41 * r) * u + (0.55 - 1.93 * r**0.75 + 1.38 * r**1.5) * u**2
        g1, g2 = -2.11 + 0.77 * r, 0.55 - 0.72 * r**0.75 + 0.14 * r**1.5
    return SurfaceTerms(
        1 + 1.464 * r**1.65,
        m1 + m2 * u**2 + m3 * u**4,
        1 / math.sqrt(math.cos(math.pi * half_length * math.sqrt(u) / width)),
        angle,
        (1 + g1 * u + g2 * u**2, h1),
    )
