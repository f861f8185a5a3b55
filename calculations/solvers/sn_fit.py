"""Straight lines through fatigue lives. Logarithms are to base 10."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calculations.solvers.arrays import Array


@dataclass(frozen=True)
class Line:
    """The line y = a + b x by least squares, with the sums that its intervals need.

    Sxx, Sxy and Syy are the sums of squares and products about the means. For ASTM E739, x is log S
    and y is log N. The statistics need three points or more, and take the scatter in y to be normal
    and the same at every x. Confidences and survivals are shares between 0 and 1.

    >>> line = Line.through(xs=[0, 1, 2], ys=[0, 2, 1])
    >>> line.a, line.b, line.r_squared
    (0.5, 0.5, 0.25)
    >>> round(line.s, 3), round(line.leverage(x=1), 3)
    (1.225, 0.577)
    """

    count: int
    x_mean: float
    y_mean: float
    sxx: float
    sxy: float
    syy: float

    @classmethod
    def through(cls, xs: ArrayLike, ys: ArrayLike) -> "Line":
        """The line of y on x through these points. It has a slope only if the x differ."""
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
        """The slope, Sxy/Sxx."""
        return self.sxy / self.sxx

    @property
    def a(self) -> float:
        """The intercept, ȳ − b x̄."""
        return self.y_mean - self.b * self.x_mean

    @property
    def r_squared(self) -> float:
        """The share of the variance of y that the line explains, Sxy²/(Sxx Syy)."""
        return self.sxy**2 / (self.sxx * self.syy)

    @property
    def s(self) -> float:
        """The standard deviation of y about the line, √((Syy − b Sxy)/(n − 2))."""
        return math.sqrt(max(self.syy - self.b * self.sxy, 0) / (self.count - 2))

    def leverage(self, x: float) -> float:
        """The standard error of the line at x, over s: √(1/n + (x − x̄)²/Sxx)."""
        return math.sqrt(1 / self.count + (x - self.x_mean) ** 2 / self.sxx)

    def intervals(self, confidence: float) -> tuple[list[float], list[float]]:
        """The two-sided confidence intervals of a and of b (ASTM E739).

        They are a ± t s √(1/n + x̄²/Sxx) and b ± t s/√Sxx, where Student's t has n − 2 degrees of
        freedom.
        """
        from scipy.special import stdtrit

        reach = float(stdtrit(self.count - 2, (1 + confidence) / 2)) * self.s
        on_a, on_b = reach * self.leverage(0), reach / math.sqrt(self.sxx)
        return [self.a - on_a, self.a + on_a], [self.b - on_b, self.b + on_b]

    def band(self, x: float, confidence: float) -> float:
        """Half the width of the Working-Hotelling band, which holds the whole median line.

        It is √(2F) s times the leverage at x, where F has 2 and n − 2 degrees of freedom (ASTM
        E739).
        """
        from scipy.special import fdtri

        return math.sqrt(2 * fdtri(2, self.count - 2, confidence)) * self.s * self.leverage(x)

    def tolerance_factor(self, x: float, survival: float, confidence: float) -> float:
        """The k such that `survival` of all lives exceed a + b x − k s, with the given confidence.

        It is h t′, where h is the leverage at x. The quantile t′ is of the noncentral t, with n − 2
        degrees of freedom and a noncentrality of z/h, for the normal score z of `survival`.
        """
        from scipy.special import nctdtrit, ndtri

        error = self.leverage(x)
        return error * float(nctdtrit(self.count - 2, ndtri(survival) / error, confidence))


def grouped_levels(stresses: ArrayLike, within: float = 0.01) -> Array:
    """Each stress, replaced by the geometric mean of those that count as one level with it.

    A machine never repeats a stress exactly, and `lack_of_fit` needs repeats. The two neighbouring
    groups that together span least are joined, for as long as the highest stress of a group is no
    more than the share `within` above its lowest (complete linkage). So a long run of close
    stresses is not chained into one level. The stresses are positive, in any one unit.

    >>> grouped_levels(stresses=[399, 500, 401, 400]).round().tolist()
    [400.0, 500.0, 400.0, 400.0]
    >>> len(set(grouped_levels(stresses=[400, 403, 406, 409, 412, 415])))
    3
    """
    given = np.asarray(stresses, float)
    distinct = np.unique(given)
    starts = np.arange(len(distinct) + 1)  # of each group in `distinct`, and then its end
    while len(starts) > 2:
        # Rounded, so that a change of unit cannot break a tie or cross the limit.
        spans = (distinct[starts[2:] - 1] / distinct[starts[:-2]] - 1).round(9)
        if spans.min() > within:
            break
        starts = np.delete(starts, spans.argmin() + 1)
    group = np.searchsorted(distinct[starts[:-1]], given, side="right") - 1
    lowest = distinct[starts[group]]  # exact repeats keep their value, to the last figure
    above = np.bincount(group, np.log(given / lowest)) / np.bincount(group)
    return np.asarray(lowest * np.exp(above[group]))


def lack_of_fit(xs: ArrayLike, ys: ArrayLike, confidence: float) -> tuple[float, float] | None:
    """The F statistic of ASTM E739's test for a straight line, and its critical value.

    For n points at l levels of x, F is the level means' sum of squares about the line over l − 2,
    divided by the points' sum of squares about those means over n − l. Only equal x make one level:
    see `grouped_levels`. The answer is None without three levels, and scatter within one.

    >>> test = lack_of_fit(xs=[0, 0, 1, 1, 2, 2], ys=[0, 2, 3, 5, 0, 2], confidence=0.95)
    >>> [round(value, 2) for value in test]
    [6.0, 10.13]
    """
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
    """The line y = a + b x that `censored_line` finds, with the standard deviation s of y."""

    a: float
    b: float
    s: float
    log_likelihood: float  # of the lives' natural logarithms


def censored_line(xs: ArrayLike, ys: ArrayLike, runouts: ArrayLike) -> CensoredLine:
    """The line y = a + b x by maximum likelihood, with normal scatter in y = log N.

    A run-out's y is a lower bound. There must be three failures or more, at two levels or more, and
    they must scatter about their own line. In Olsen's parameters (a/s, b/s, 1/s) the likelihood is
    concave, so Newton's method finds its one maximum.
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
