"""The growth that the verdict goes by."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculations.solvers.arrays import Array
from calculations.solvers.cracks import laws
from calculations.solvers.cracks.geometry import unit_intensities
from calculations.solvers.cracks.growth import Growth
from calculations.solvers.cracks.problem import Problem
from notation.messages import Term


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """`cause` and `crack` are as in an `Ending`, and `key` is that of the step for the life."""

    problem: Problem
    growth: Growth
    cause: str
    crack: Term
    life: Term
    key: str

    @property
    def is_arrested(self) -> bool:
        return self.cause == "threshold"

    @property
    def has_failed(self) -> bool:
        """Some formulas hold until the crack has cut the part through."""
        is_through = self.crack > 0.999 * self.problem.geometry.largest_crack
        return self.cause in ("fracture", "yield") or (self.cause == "geometry" and is_through)

    @cached_property
    def unit_k(self) -> float:
        """K for each MPa at the last crack, at the worst point of its front."""
        return max(
            unit_intensities(self.problem.geometry, self.crack, self.growth.final.half_length)
        )

    @cached_property
    def k_ranges(self) -> Array:
        """The tensile ΔK of each row of the load, at the last crack."""
        return self.unit_k * self.problem.loading.ranges

    @cached_property
    def ratios(self) -> Array:
        """R of each row, without its compressive part."""
        loading = self.problem.loading
        return np.maximum(loading.lows, 0) / np.where(loading.highs > 0, loading.highs, 1)

    @property
    def threshold_margin(self) -> float:
        """A constant threshold over the greatest ΔK; 0 for a law that has no such threshold."""
        if isinstance(self.problem.law, laws.Nasgro | laws.ShortCrack):
            return 0.0
        greatest = float(self.k_ranges.max())
        return self.problem.law.threshold / greatest if greatest > 0 else math.inf

    @property
    def least_threshold_margin(self) -> float:
        """The same, with a threshold that falls as R rises."""
        greatest = float((self.k_ranges / laws.threshold_share(self.ratios)).max())
        if not self.threshold_margin:
            return 0.0
        return self.problem.law.threshold / greatest if greatest > 0 else math.inf
