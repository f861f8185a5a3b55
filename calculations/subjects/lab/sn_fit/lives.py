"""A series of fatigue lives, and the lines through it."""

import math
from dataclasses import dataclass

import numpy as np

from calculations.engine.lab_data import LabData
from calculations.solvers import sn_fit
from notation.messages import RefusalError, _

FLATTEST_SLOPE = -0.5  # of log N on log S, that still gives a curve


def runouts_of(tests: LabData, runout_at: float | None) -> np.ndarray:
    marked = np.array([bool(mark) for mark in tests.column("runout")])
    return np.asarray(marked | (np.array(tests.column("cycles")) >= (runout_at or math.inf)))


@dataclass(frozen=True)
class Lives:
    """`line` is log N on log S, over the failures."""

    stress: sn_fit.Array
    cycles: sn_fit.Array
    runout: np.ndarray
    line: sn_fit.Line
    levels: sn_fit.Array  # of each failure, with stresses within 1 % made equal

    @classmethod
    def of(cls, tests: LabData, runout_at: float | None, path: str) -> "Lives":
        stress, cycles = np.array(tests.column("stress")), np.array(tests.column("cycles"))
        runout = runouts_of(tests, runout_at)
        levels = sn_fit.grouped_levels(stress[~runout])
        if len(np.unique(levels)) < 2:
            raise RefusalError(path, _("A slope needs failures at two stress levels or more."))
        line = sn_fit.Line.through(np.log10(stress[~runout]), np.log10(cycles[~runout]))
        if line.b > FLATTEST_SLOPE:
            text = _(
                "These lives hardly shorten as the stress rises, so they give no S-N curve. "
                "Check the columns."
            )
            raise RefusalError(path, text)
        return cls(stress, cycles, runout, line, levels)

    @property
    def failures(self) -> sn_fit.Array:
        return self.cycles[~self.runout]

    @property
    def level_count(self) -> int:
        return len(np.unique(self.levels))

    @property
    def basquin(self) -> "Basquin":
        """Least squares the other way about: log S on log N."""
        exponent = self.line.sxy / self.line.syy
        return Basquin(10 ** (self.line.x_mean - exponent * self.line.y_mean), exponent)

    @property
    def scatters(self) -> bool:
        return self.line.count > 2 and self.line.s > 1e-6

    def is_slope_lost(self, confidence: float) -> bool:
        """Whether the scatter is so wide that a level line would fit."""
        return self.scatters and self.line.intervals(confidence)[1][1] >= 0


@dataclass(frozen=True)
class Basquin:
    coefficient: float
    exponent: float

    @classmethod
    def from_life_line(cls, a: float, b: float) -> "Basquin":
        """The curve log N = a + b log S."""
        return cls(10 ** (-a / b), 1 / b)

    def strength(self, cycles: float) -> float:
        return self.coefficient * math.pow(cycles, self.exponent)

    def life(self, stress: float) -> float:
        return math.pow(10, min(math.log10(stress / self.coefficient) / self.exponent, 300))


def design_life(line: sn_fit.Line, stress: float, survival: float, confidence: float) -> float:
    x = math.log10(stress)
    k = line.tolerance_factor(x, survival, confidence)
    return math.pow(10, line.a + line.b * x - k * line.s)
