"""The S-N curve that damage is reckoned on, and the corrections that bring a cycle onto it."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from calculations.solvers.arrays import Array

Points = Sequence[tuple[float, float]]
ENDLESS = 1e18  # cycles: one of them is lost in a float's rounding of any damage so far


@dataclass(frozen=True)
class SNCurve:
    """A curve that is straight on log-log axes between (stress, life) points, and beyond them.

    On each piece N = N₁ (S₁/S)^k, for amplitudes in MPa and lives in cycles. It needs two points or
    more. Stresses up to `limit` do no harm, and a limit of 0 means that there is none. `is_tested`
    says that the points are results of tests.

    >>> curve = SNCurve(points=[(100, 1e6), (200, 31_250)], limit=100)
    >>> round(curve.slope, 9), round(curve.life(stress=150)), curve.life(stress=100)
    (5.0, 131687, inf)
    """

    points: Points  # by ascending stress
    limit: float = 0.0
    is_tested: bool = False

    @classmethod
    def through(cls, stress: float, life: float, slope: float, limit: float = 0.0) -> Self:
        """The one straight line N = life · (stress/S)^slope, with stresses in MPa."""
        return cls([(stress, life), (2 * stress, life / 2**slope)], limit)

    @cached_property
    def _slopes(self) -> list[float]:
        return [
            math.log(n1 / n2) / math.log(s2 / s1)
            for (s1, n1), (s2, n2) in zip(self.points, self.points[1:], strict=False)
        ]

    @cached_property
    def _joints(self) -> list[float]:
        return [stress for stress, _life in self.points[1:-1]]

    @property
    def slope(self) -> float:
        """The exponent k in N ∝ S⁻ᵏ, just above the limit."""
        return self._slopes[bisect_left(self._joints, self.limit * (1 + 1e-12))]

    @property
    def knee(self) -> float:
        """The life in cycles at which the curve reaches its limit; infinite if it has none."""
        return float(self._sloping(np.array([self.limit]))[0]) if self.limit else math.inf

    def segment(self, stress: float) -> tuple[float, float, float]:
        """A stress in MPa and its life on the piece that serves `stress`, and its slope."""
        index = bisect_left(self._joints, stress)
        return *self.points[index], self._slopes[index]

    def _sloping(self, stresses: Array) -> Array:
        index = np.searchsorted(self._joints, stresses)
        start = np.array(self.points, float)
        with np.errstate(divide="ignore", over="ignore"):
            return start[index, 1] * (start[index, 0] / stresses) ** np.array(self._slopes)[index]

    def lives(self, stresses: Array, slope_below: float | None = None) -> Array:
        """The cycles to failure at each amplitude in MPa.

        They are infinite up to the limit, unless the curve goes on from its knee with the exponent
        `slope_below`. Lives beyond 10¹⁸ cycles count as infinite.
        """
        with np.errstate(divide="ignore", over="ignore"):
            lives, low = self._sloping(stresses), stresses <= self.limit
            lives[low] = (
                self.knee * (self.limit / stresses[low]) ** slope_below
                if slope_below and self.limit
                else math.inf
            )
        lives[lives > ENDLESS] = math.inf
        return lives

    def life(self, stress: float, slope_below: float | None = None) -> float:
        """The cycles to failure at one amplitude in MPa, by the rules of `lives`."""
        return float(self.lives(np.array([float(stress)]), slope_below)[0])


def reversed_amplitude(method: str, amplitude: Array, mean: Array, constant: float = 0) -> Array:
    """The fully reversed amplitude that does the same harm, with all stresses in MPa.

        none                 σa
        goodman, soderberg   σa/(1 − σm/constant), where the constant is Sut or Sy
        gerber               σa/(1 − (σm/constant)²), where the constant is Sut
        walker               σmax^(1 − γ) σa^γ, where the constant is γ
        swt                  √(σmax σa), by Smith, Watson and Topper

    Goodman, Soderberg and Gerber give a compressive mean no credit, and are infinite once the mean
    reaches the constant. The last two are 0 for a cycle that never reaches tension.

    >>> amplitude, mean = np.array([100.0]), np.array([250.0])
    >>> reversed_amplitude(method="goodman", amplitude=amplitude, mean=mean, constant=500).tolist()
    [200.0]
    """
    if method == "none":
        return amplitude
    if method in ("swt", "walker"):
        gamma, peak = 0.5 if method == "swt" else constant, amplitude + mean
        return np.where(peak > 0, np.maximum(peak, 0) ** (1 - gamma) * amplitude**gamma, 0)
    left = 1 - (np.maximum(mean, 0) / constant) ** (2 if method == "gerber" else 1)
    return np.divide(amplitude, left, out=np.full_like(amplitude, math.inf), where=left > 0)


def at_stress(table: Points, stress: float) -> float:
    """The value at a stress in MPa, from rows of (stress, value) by ascending stress.

    It is straight between the rows, and level beyond them.

    >>> [at_stress(table=[(100, 1), (200, 3)], stress=stress) for stress in (150, 300)]
    [2.0, 3.0]
    """
    stresses, values = zip(*table, strict=True)
    return float(np.interp(stress, stresses, values))
