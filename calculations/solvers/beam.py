"""A stepped beam on two simple supports, in one plane (Euler-Bernoulli).

Positions are in mm. Forces, in N, are positive along the deflection. A couple, in N·m, is positive
when it raises the slope (anticlockwise, with x to the right and deflection up). A sagging moment is
positive. The supports are rigid, deflections are small, and transverse shear is left out.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calculations.solvers.arrays import Array

PointLoads = list[tuple[float, float]]  # (position, size)
Supports = tuple[float, float]


@dataclass(frozen=True)
class Grid:
    """Points along a beam. A station between two stretches appears twice: once for each side."""

    x: Array
    stretch_start: Array  # of the stretch that each point belongs to

    @classmethod
    def through(cls, stations: Iterable[float], count: int = 240) -> "Grid":
        """A grid with a point at every station, and no step over 1/`count` of its length.

        It needs two different stations or more, in mm and in any order.

        >>> Grid.through(stations=[0, 100, 200], count=2).x.tolist()
        [0.0, 100.0, 100.0, 200.0]
        """
        ordered = sorted(set(stations))
        spacing = (ordered[-1] - ordered[0]) / count
        stretches = [
            np.linspace(left, right, math.ceil((right - left) / spacing) + 1)
            for left, right in pairwise(ordered)
        ]
        starts = [np.full(len(stretch), stretch[0]) for stretch in stretches]
        return cls(np.concatenate(stretches), np.concatenate(starts))

    def sum_to_the_left(self, loads: PointLoads) -> Array:
        """At each point, the sum of the loads to its left. The loads must act at stations."""
        total = np.zeros_like(self.x)
        for at, size in loads:
            total += size * (at <= self.stretch_start)
        return total

    def integral(self, values: Array) -> Array:
        """The integral of the values over x in mm, from the left end to each point.

        It uses the trapezium rule, which is exact for values that are linear between points.
        """
        steps = np.diff(self.x) * (values[1:] + values[:-1]) / 2
        return np.concatenate([[0.0], np.cumsum(steps)])


def reactions(supports: Supports, forces: PointLoads, couples: PointLoads) -> tuple[float, float]:
    """The forces of the supports on the beam in N, from the balance of forces and moments.

    With supports at x₁ and x₂, which must differ, R₂ = −(Σ F (x − x₁) + Σ C)/(x₂ − x₁) and R₁ = −Σ
    F − R₂. Each load is a position in mm with a force in N or a couple in N·m.

    >>> reactions(supports=(0, 400), forces=[(100, -800)], couples=[])
    (600.0, 200.0)
    """
    first, second = supports
    turning = sum(f * (at - first) for at, f in forces) + 1000 * sum(c for _at, c in couples)
    at_second = -turning / (second - first) + 0.0
    return -sum(f for _at, f in forces) - at_second + 0.0, at_second


def shear_and_moment(grid: Grid, forces: PointLoads, couples: PointLoads) -> tuple[Array, Array]:
    """The shear V = Σ F in N and the moment M = ∫ V dx − Σ C in N·m, at each point of the grid.

    The sums run from the left end. `forces` includes the reactions, and every load must act at a
    station.

    >>> grid, forces = Grid.through(stations=[0, 100, 400]), [(0, 600), (100, -800), (400, 200)]
    >>> shear, moment = shear_and_moment(grid=grid, forces=forces, couples=[])
    >>> float(shear[0]), round(float(moment.max()), 6)
    (600.0, 60.0)
    """
    shear = grid.sum_to_the_left(forces)
    return shear, grid.integral(shear) / 1000 - grid.sum_to_the_left(couples)


def spread_load(grid: Grid, start: float, end: float, total: float) -> tuple[Array, Array]:
    """What a force spread evenly from `start` to `end` adds to `shear_and_moment`.

    Positions are in mm and the `total` in N. With w per length, of which a length c lies to the
    left of x, V = w c in N and M = w c (x − start − c/2) in N·m.

    >>> grid = Grid.through(stations=[0, 1000], count=2)
    >>> shear, moment = spread_load(grid=grid, start=0, end=1000, total=8)
    >>> shear.tolist(), moment.tolist()
    ([0.0, 4.0, 8.0], [0.0, 1.0, 4.0])
    """
    covered = np.clip(grid.x - start, 0, end - start)
    shear = total * covered / (end - start)
    return shear, shear * (grid.x - start - covered / 2) / 1000


def elastic_curve(
    grid: Grid, moment: Array, rigidity: Array, supports: Supports
) -> tuple[Array, Array]:
    """The slope in radians and the deflection in mm, from y″ = M/(E I) with y = 0 at the supports.

    The moment is in N·m and the rigidity E·I in N·mm², both at each point of the grid. Under a
    uniform moment the middle sags by M L²/(8 E I):

    >>> grid, moment, rigidity = Grid.through([0, 1000], count=2), np.full(3, 8.0), np.full(3, 1e9)
    >>> _slope, y = elastic_curve(grid=grid, moment=moment, rigidity=rigidity, supports=(0, 1000))
    >>> round(float(y[1]), 6)
    -1.0
    """
    curvature = 1000 * moment / rigidity
    slope = grid.integral(curvature)
    # The slope is a parabola between points; this term makes the trapezium rule exact for it.
    excess = np.diff(grid.x) ** 2 * np.diff(curvature) / 12
    deflection = grid.integral(slope) - np.concatenate([[0.0], np.cumsum(excess)])
    first, second = np.interp(supports, grid.x, deflection)
    tilt = (second - first) / (supports[1] - supports[0])
    return slope - tilt, deflection - first - tilt * (grid.x - supports[0])


def critical_speeds(
    grid: Grid, rigidity: Array, mass_per_length: Array, masses: PointLoads, supports: Supports
) -> tuple[float, float]:
    """Rayleigh's estimate of the first critical speed in Hz, and the value that it refines to.

    The estimate is ω² = g Σ m y/Σ m y², where y is the sag under the weights, reversed on
    overhangs. That can miss the mode of a light overhang by a factor of two, so the shape's own
    inertia is then applied until it stops changing (Stodola), at most 300 times.

    The rigidity E·I is in N·mm². Masses are in kg/mm along the beam, and in kg where mounted; those
    must be at stations.
    """
    left, right = sorted(supports)
    places, mounted = [at for at, _mass in masses], np.array([mass for _at, mass in masses])
    shape = np.where((left <= grid.stretch_start) & (grid.stretch_start < right), 1.0, -1.0)
    at_masses = np.array([1.0 if left <= at <= right else -1.0 for at in places])
    speeds: list[float] = []
    while len(speeds) < 3 or (speeds[-2] - speeds[-1] > 1e-9 * speeds[-1] and len(speeds) < 300):
        spread, weights = mass_per_length * shape, mounted * at_masses
        sag = _sag(grid, rigidity, spread, list(zip(places, weights, strict=True)), supports)
        sag_at_masses = np.interp(places, grid.x, sag)
        work = grid.integral(spread * sag)[-1] + weights @ sag_at_masses
        inertia = grid.integral(mass_per_length * sag**2)[-1] + mounted @ sag_at_masses**2
        speeds.append(math.sqrt(1000 * abs(work) / inertia) / math.tau)
        largest = np.abs(sag).max()
        shape, at_masses = sag / largest, sag_at_masses / largest
    return speeds[0], speeds[-1]


def _sag(
    grid: Grid, rigidity: Array, spread: Array, forces: PointLoads, supports: Supports
) -> Array:
    """The deflection under point forces and a load spread along the beam, in N/mm."""
    spread_shear = grid.integral(spread)
    spread_moment, end = grid.integral(spread_shear) / 1000, float(grid.x[-1])
    held = reactions(supports, [*forces, (end, spread_shear[-1])], [(end, -spread_moment[-1])])
    _shear, moment = shear_and_moment(grid, [*forces, *zip(supports, held, strict=True)], [])
    return elastic_curve(grid, moment + spread_moment, rigidity, supports)[1]
