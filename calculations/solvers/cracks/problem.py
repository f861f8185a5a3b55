"""A crack to be grown: its part, law and load, and what ends its growth."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calculations.solvers.arrays import Array
from calculations.solvers.cracks.geometry import CrackGeometry, unit_intensities
from calculations.solvers.cracks.laws import Law, ShortCrack
from calculations.solvers.cracks.retardation import Retardation


class Point(NamedTuple):
    """A crack's size a and half-length c in mm, after a number of cycles.

    Only a surface crack has a true half-length; any other keeps a stand-in.
    """

    cycles: float
    crack: float
    half_length: float


@dataclass(frozen=True)
class Loading:
    """Rows of nominal stress in MPa, in order, each with its number of cycles.

    One pass through them repeats until growth ends.
    """

    lows: Array
    highs: Array
    counts: Array

    @classmethod
    def of(cls, *rows: tuple[float, float, float]) -> "Loading":
        """The loading of one or more rows of (low, high, count), with stresses in MPa."""
        return cls(*np.array(rows, float).T.copy())

    @cached_property
    def peak(self) -> float:
        """The highest stress, in MPa."""
        return float(self.highs.max())

    @cached_property
    def trough(self) -> float:
        """The lowest stress, in MPa."""
        return float(self.lows.min())

    @cached_property
    def cycles(self) -> float:
        """The cycles in one pass."""
        return float(self.counts.sum())

    @cached_property
    def ranges(self) -> Array:
        """The range of each row in MPa, without its compressive part."""
        return np.maximum(self.highs, 0) - np.maximum(self.lows, 0)

    def scaled(self, factor: float) -> "Loading":
        """The same rows, with every stress multiplied by a positive factor."""
        return Loading(self.lows * factor, self.highs * factor, self.counts)

    def with_swing(self) -> "Loading":
        """The load with the cycle from its lowest stress to its highest, once a pass.

        As in a rainflow count, one cycle of the row with the peak and one of the row with the
        trough exchange their valleys, so a pass keeps its number of cycles. A load that has that
        cycle already is returned itself.

        >>> swung = Loading.of((0, 50, 10), (40, 90, 10)).with_swing()
        >>> swung.lows.tolist(), swung.highs.tolist(), swung.counts.tolist()
        ([0.0, 0.0, 40.0, 40.0], [50.0, 90.0, 50.0, 90.0], [9.0, 1.0, 1.0, 9.0])
        """
        if ((self.lows == self.trough) & (self.highs == self.peak)).any():
            return self
        top, bottom = int(self.highs.argmax()), int(self.lows.argmin())
        count = min(1, self.counts[top], self.counts[bottom])
        rows = np.column_stack((self.lows, self.highs, self.counts))
        rows[[top, bottom], 2] -= count
        rest = min(self.lows[top], self.highs[bottom]), self.highs[bottom], count
        rows = np.insert(rows, top, [(self.trough, self.peak, count), rest], axis=0)
        return Loading(*rows[rows[:, 2] > 0].T.copy())

    def root_mean_square(self) -> tuple[float, float]:
        """Barsom's one cycle in place of all, as its (low, high) in MPa.

        Its range is √(Σ n ΔS²/Σ n), and its high end is the same mean of the peaks. Compressive
        parts are dropped, and the order of the cycles is ignored.

        >>> Loading.of((0, 10, 1), (-20, 70, 1)).root_mean_square()
        (0.0, 50.0)
        """
        tensile = self.ranges, np.maximum(self.highs, 0)
        span, high = (math.sqrt(self.counts @ values**2 / self.cycles) for values in tensile)
        return high - span, high


@dataclass(frozen=True)
class Problem:
    """A crack to be grown from `initial` mm, until it reaches `final` mm or something else ends it.

    The toughness is in MPa·√m and `sy` in MPa; a limit left infinite ends nothing. `peak` is the
    stress in MPa that breaks the part, if that is not the load's highest.
    """

    geometry: CrackGeometry
    law: Law
    loading: Loading
    initial: float
    toughness: float = math.inf
    sy: float = math.inf
    final: float = math.inf
    retardation: Retardation | None = None
    peak: float | None = None

    @property
    def start(self) -> Point:
        """The initial crack, at no cycles."""
        return Point(0.0, float(self.initial), float(self.geometry.half_length_at(self.initial)))

    @cached_property
    def corners(self) -> list[float]:
        """The ascending sizes in mm at which the rate is not smooth, by the geometry or the law."""
        barrier = [self.law.barrier] if isinstance(self.law, ShortCrack) else []
        return sorted([*self.geometry.corners, *barrier])

    def next_corner(self, crack: float) -> float:
        """The first corner beyond this crack, in mm; infinite if there is none."""
        return next((size for size in self.corners if size > crack * (1 + 1e-11)), math.inf)

    def bound(self, crack: float, half_length: float) -> str:
        """Why growth ends at these sizes in mm whatever the load: "size", "geometry" or "" if not.

        The first is the requested final size, and the second the end of the formula's range.
        """
        if crack >= self.final:
            return "size"
        return "" if self.geometry.holds_for(crack, half_length) else "geometry"

    def yield_stress(self, crack: float, half_length: float) -> float:
        """The nominal stress in MPa at which the remaining section yields; infinite without Sy."""
        if self.sy == math.inf:
            return math.inf
        return self.sy * self.geometry.yield_stress_ratio(crack, half_length)

    def ending(self, crack: float, half_length: float) -> str:
        """Why growth ends at these sizes in mm by the time that the highest stress comes.

        It is "fracture" if Kmax reaches the toughness at either point of the front, else "yield" if
        the remaining section yields, else whatever `bound` says. Beyond the geometry's range only
        `bound` is asked.
        """
        peak = self.loading.peak if self.peak is None else self.peak
        bound = self.bound(crack, half_length)
        if bound and crack > self.geometry.cracks.high * (1 + 1e-4):
            return bound  # where the formulas may have no value
        if max(unit_intensities(self.geometry, crack, half_length)) * peak >= self.toughness:
            return "fracture"
        return "yield" if peak >= self.yield_stress(crack, half_length) else bound
