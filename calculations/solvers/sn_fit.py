"""Straight lines through fatigue lives. Logarithms are to base 10."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calculations.solvers.arrays import Array


@dataclass(frozen=True)
class Line:
    """y = a + b x by least squares, with the sums that its intervals need.

    >>> line = Line.through([0, 1, 2], [1, 3, 5])
    >>> line.a, line.b, line.r_squared
    (1.0, 2.0, 1.0)
    """

    count: int
    x_mean: float
    y_mean: float
    sxx: float
    sxy: float
    syy: float

    @classmethod
    def through(cls, xs: ArrayLike, ys: ArrayLike) -> "Line":
        x, y = np.asarray(xs, float), np.asarray(ys, float)
        dx, dy = x - x.mean(), y - y.mean()
        return cls(
            count=len(x),
            x_mean=float(x.mean()),
            y_mean=float(y.mean()),
            sxx=float(dx @ dx),
            sxy=float(dx @ dy),
            syy=float(dy @ dy),
        )

    @property
    def b(self) -> float:
        return self.sxy / self.sxx

    @property
    def a(self) -> float:
        return self.y_mean - self.b * self.x_mean

    @property
    def r_squared(self) -> float:
        return self.sxy**2 / (self.sxx * self.syy)

    @property
    def s(self) -> float:
        """The scatter about the line, with n − 2 degrees of freedom."""
        return math.sqrt(max(self.syy - self.b * self.sxy, 0) / (self.count - 2))

    def leverage(self, x: float) -> float:
        """The standard error of the line at x, over s."""
        return math.sqrt(1 / self.count + (x - self.x_mean) ** 2 / self.sxx)

    def intervals(self, confidence: float) -> tuple[list[float], list[float]]:
        """Of a and of b (ASTM E739)."""
        from scipy.special import stdtrit

        reach = float(stdtrit(self.count - 2, (1 + confidence) / 2)) * self.s
        on_a, on_b = reach * self.leverage(0), reach / math.sqrt(self.sxx)
        return [self.a - on_a, self.a + on_a], [self.b - on_b, self.b + on_b]

    def band(self, x: float, confidence: float) -> float:
        """Half the width of the Working-Hotelling band, which holds the whole median line."""
        from scipy.special import fdtri

        return math.sqrt(2 * fdtri(2, self.count - 2, confidence)) * self.s * self.leverage(x)

    def tolerance_factor(self, x: float, survival: float, confidence: float) -> float:
        """k such that `survival` of all lives exceed a + b x − k s, with the given confidence."""
        from scipy.special import nctdtrit, ndtri

        error = self.leverage(x)
        return error * float(nctdtrit(self.count - 2, ndtri(survival) / error, confidence))


def lack_of_fit(xs: ArrayLike, ys: ArrayLike, confidence: float) -> tuple[float, float] | None:
    """The F statistic and its critical value; None without three levels, and scatter within one."""
    from scipy.special import fdtri

    x, y = np.asarray(xs, float), np.asarray(ys, float)
    levels, level_of, counts = np.unique(x, return_inverse=True, return_counts=True)
    means, line = np.bincount(level_of, y) / counts, Line.through(x, y)
    between, within = len(levels) - 2, len(x) - len(levels)
    pure_error = float(np.sum((y - means[level_of]) ** 2))
    if between < 1 or pure_error < 1e-20:
        return None
    misfit = float(counts @ (line.a + line.b * levels - means) ** 2)
    return (misfit / between) / (pure_error / within), float(fdtri(between, within, confidence))


@dataclass(frozen=True)
class CensoredLine:
    a: float
    b: float
    s: float
    log_likelihood: float  # of the lives' natural logarithms


def censored_line(xs: ArrayLike, ys: ArrayLike, runouts: ArrayLike) -> CensoredLine:
    """y = a + b x by maximum likelihood, with normal scatter; a run-out's y is a lower bound.

    The failures must scatter about their own line. In Olsen's parameters (a/s, b/s, 1/s) the
    likelihood is concave, so Newton's method finds its one maximum.
    """
    from scipy.special import log_ndtr

    x, y, censored = np.asarray(xs, float), np.asarray(ys, float), np.asarray(runouts, bool)
    start = Line.through(x[~censored], y[~censored])
    terms = np.column_stack([np.ones_like(x), x - start.x_mean, start.y_mean - y])
    failures, log_root = start.count, math.log(math.tau) / 2

    def likelihood(p: Array) -> float:
        if p[2] <= 0:
            return -math.inf
        z = terms @ p
        broken = failures * (math.log(p[2]) - log_root) - z[~censored] @ z[~censored] / 2
        return float(broken + log_ndtr(z[censored]).sum())

    p = np.array([0, start.b, 1]) / max(start.s, 0.05)
    for _iteration in range(200):
        z = terms @ p
        hazard = np.exp(-(z**2) / 2 - log_root - log_ndtr(z))
        gradient = terms.T @ np.where(censored, hazard, -z) + [0, 0, failures / p[2]]
        curvature = (terms.T * np.where(censored, hazard * (hazard + z), 1)) @ terms
        step = np.linalg.solve(curvature + np.diag([0, 0, failures / p[2] ** 2]), gradient)
        if gradient @ step < 1e-14:
            break
        while likelihood(p + step) < likelihood(p):
            step /= 2
        p = p + step
    b = float(p[1] / p[2])
    a = start.y_mean + float(p[0] / p[2]) - b * start.x_mean
    return CensoredLine(a, b, float(1 / p[2]), likelihood(p) - failures * math.log(math.log(10)))
