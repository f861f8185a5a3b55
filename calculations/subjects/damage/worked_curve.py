"""An S-N curve as it was worked, where steps were given in place of its own values."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Self

import numpy as np

from calculations.solvers.arrays import Array
from calculations.solvers.damage.curve import SNCurve


@dataclass(frozen=True)
class WorkedCurve(SNCurve):
    """`given_slope` is that of the piece just above the limit. `given_lives` are by amplitude."""

    given_knee: float | None = None
    given_slope: float | None = None
    given_lives: dict[float, float] = field(default_factory=dict)

    @classmethod
    def of(cls, curve: SNCurve) -> Self:
        return curve if isinstance(curve, cls) else cls(curve.points, curve.limit, curve.is_tested)

    @cached_property
    def _slopes(self) -> list[float]:
        slopes = list(SNCurve(self.points)._slopes)
        if self.given_slope is not None:
            slopes[np.searchsorted(self._joints, self.limit, side="right")] = self.given_slope
        return slopes

    @property
    def knee(self) -> float:
        return super().knee if self.given_knee is None else self.given_knee

    def lives(self, stresses: Array, slope_below: float | None = None) -> Array:
        lives = super().lives(stresses, slope_below)
        for stress, life in self.given_lives.items():
            lives[stresses == stress] = life
        return lives
