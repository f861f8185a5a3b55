"""Walker's exponent from lives at several load ratios. Logarithms are to base 10."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calculations.solvers.arrays import Array
from calculations.solvers.sn_fit import Line

_NO_SCATTER = 1e-6  # in log N
_ONE_LEVEL = math.log10(1.01)


def log_peak_ratio(ratios: ArrayLike) -> Array:
    """The u = log(σmax/σa) = log(2/(1 − R)) of load ratios under 1.

    >>> log_peak_ratio(ratios=[-1, 0.8]).round(9).tolist()
    [0.0, 1.0]
    """
    return np.asarray(np.log10(2 / (1 - np.asarray(ratios, float))))


@dataclass(frozen=True)
class WalkerFit:
    """The line log N = a + b log σar, with σar = σmax^(1 − γ) σa^γ in MPa, by least squares.

    With x = log σa, u = log(σmax/σa) and y = log N it is the plane y = a + b x + c u, where
    c = b (1 − γ). So one multiple regression gives γ, as in Dowling's method. Sxx and the rest are
    the sums of squares and products about the means. The tests are failures at R < 1, and the
    constants exist only if `independent_spread` is above 0.

    >>> fit = WalkerFit.through(
    ...     amplitudes=[400, 200, 200, 100], ratios=[-1, -1, 0.5, 0.5], cycles=[1e4, 1e7, 1e4, 1e7]
    ... )
    >>> round(fit.gamma, 9), round(float(fit.amplitude(cycles=1e7, ratios=0)), 1)
    (0.5, 141.4)
    """

    count: int
    x_mean: float
    u_mean: float
    y_mean: float
    sxx: float
    sxu: float
    suu: float
    sxy: float
    suy: float
    syy: float

    @classmethod
    def through(cls, amplitudes: ArrayLike, ratios: ArrayLike, cycles: ArrayLike) -> "WalkerFit":
        """The fit to failures with these stress amplitudes in MPa, load ratios and lives."""
        x, u, y = np.log10(amplitudes), log_peak_ratio(ratios), np.log10(cycles)
        dx, du, dy = x - x.mean(), u - u.mean(), y - y.mean()
        return cls(
            count=len(x),
            x_mean=float(x.mean()),
            u_mean=float(u.mean()),
            y_mean=float(y.mean()),
            sxx=float(dx @ dx),
            sxu=float(dx @ du),
            suu=float(du @ du),
            sxy=float(dx @ dy),
            suy=float(du @ dy),
            syy=float(dy @ dy),
        )

    @property
    def determinant(self) -> float:
        """Of the normal equations, Sxx Suu − Sxu²."""
        return self.sxx * self.suu - self.sxu**2

    @property
    def independent_spread(self) -> float:
        """The root mean square of the part of u that does not follow x. It alone shows γ."""
        return math.sqrt(max(self.determinant, 0) / self.sxx / self.count) if self.sxx else 0.0

    @property
    def b(self) -> float:
        """The slope of log N on log σar, (Suu Sxy − Sxu Suy)/(Sxx Suu − Sxu²)."""
        return (self.suu * self.sxy - self.sxu * self.suy) / self.determinant

    @property
    def c(self) -> float:
        """The slope of log N on u, (Sxx Suy − Sxu Sxy)/(Sxx Suu − Sxu²)."""
        return (self.sxx * self.suy - self.sxu * self.sxy) / self.determinant

    @property
    def a(self) -> float:
        """The intercept, ȳ − b x̄ − c ū."""
        return self.y_mean - self.b * self.x_mean - self.c * self.u_mean

    @property
    def gamma(self) -> float:
        """Walker's exponent, 1 − c/b."""
        return 1 - self.c / self.b

    @property
    def residual(self) -> float:
        """The sum of squares of log N about the line, Syy − b Sxy − c Suy."""
        return max(self.syy - self.b * self.sxy - self.c * self.suy, 0)

    @property
    def s(self) -> float:
        """The standard deviation of log N about the line. It needs four tests or more."""
        return math.sqrt(self.residual / (self.count - 3))

    @property
    def r_squared(self) -> float:
        """The share of the variance of log N that the line explains."""
        return 1 - self.residual / self.syy

    def gamma_interval(self, confidence: float) -> tuple[float, float] | None:
        """The two-sided confidence interval of γ, by Fieller's theorem for the quotient c/b.

        It holds each γ that a t test with n − 3 degrees of freedom does not reject. The answer is
        None with three tests, or if b is not told from zero, as the interval then has no ends.
        """
        from scipy.special import stdtrit

        if self.count < 4:
            return None
        t = float(stdtrit(self.count - 3, (1 + confidence) / 2))
        scale = (t * self.s) ** 2 / self.determinant
        square = self.b**2 - scale * self.suu
        if square <= 0:
            return None
        cross = self.b * self.c + scale * self.sxu
        reach = math.sqrt(max(cross**2 - square * (self.c**2 - scale * self.sxx), 0))
        return 1 - (cross + reach) / square, 1 - (cross - reach) / square

    def equivalent(self, amplitudes: ArrayLike, ratios: ArrayLike) -> Array:
        """The fully reversed stress σar = σa (2/(1 − R))^(1 − γ), in MPa like the amplitudes."""
        return np.asarray(
            np.asarray(amplitudes) * 10 ** ((1 - self.gamma) * log_peak_ratio(ratios))
        )

    def amplitude(self, cycles: float, ratios: ArrayLike) -> Array:
        """The amplitude in MPa that has this median life, at each load ratio."""
        logs = (math.log10(cycles) - self.a - self.c * log_peak_ratio(ratios)) / self.b
        return np.asarray(10**logs)


@dataclass(frozen=True)
class Collapse:
    """Whether several series lie on Walker's one line.

    `f` is None if they do not scatter about their own lines. `gap` is the greatest factor in life
    between a series' own line and Walker's, at any of its tests.
    """

    f: float | None
    critical: float
    gap: float


def collapse_test(
    equivalents: ArrayLike, cycles: ArrayLike, series: ArrayLike, confidence: float
) -> Collapse | None:
    """The F test of Walker's line against a line for each series, or a mean for one at one level.

    `equivalents` are the failures' σar at the fitted γ, and `series` says which each belongs to.
    With p constants in the separate lines and SS the residual sums of squares of log N,
    F = ((SS one − SS separate)/(p − 3))/(SS separate/(n − p)). It is None unless 3 < p < n.
    """
    from scipy.special import fdtri

    x, y, labels = np.log10(equivalents), np.log10(cycles), np.asarray(series)
    separate, constants = np.empty_like(y), 0
    for label in np.unique(labels):
        chosen = labels == label
        own = Line.through(x[chosen], y[chosen])
        has_slope = bool(np.ptp(x[chosen]) > _ONE_LEVEL)
        # At one level a series keeps the common slope, so that it never fits worse by itself.
        slope = own.b if has_slope else Line.through(x, y).b
        separate[chosen] = own.y_mean + slope * (x[chosen] - own.x_mean)
        constants += 1 + has_slope
    between, within = constants - 3, len(y) - constants
    if between < 1 or within < 1:
        return None
    line = Line.through(x, y)
    gaps = separate - line.a - line.b * x
    variance = float(np.sum((y - separate) ** 2)) / within
    return Collapse(
        f=float(gaps @ gaps) / between / variance if variance > _NO_SCATTER**2 else None,
        critical=float(fdtri(between, within, confidence)),
        gap=10 ** float(np.abs(gaps).max()),
    )
