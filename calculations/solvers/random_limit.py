"""Pascual and Meeker's (1999) random fatigue limit: ln N = b0 + b1 ln(S − γ) + ε.

Both ε and ln γ are normal. The likelihood integrates over γ by Gauss-Legendre quadrature, and
its gradient is taken under the same integral.
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from calculations.solvers.arrays import Array

_REACH = 6.5  # standard deviations of ln γ
_NODES = 64
_ROOT_TAU = math.sqrt(math.tau)


@dataclass(frozen=True)
class RandomLimit:
    """The constants of ln N = b0 + b1 ln(S − γ) + ε, for stresses in MPa and lives in cycles.

    `intercept` is b0 and `exponent` is b1. `scatter` is the standard deviation of ε, and
    `limit_scatter` that of ln γ, whose median is `median_limit`. `is_settled` is false where the
    data leave a parameter at the edge of its range, or the fit did not converge.
    """

    intercept: float
    exponent: float
    scatter: float
    median_limit: float
    limit_scatter: float
    log_likelihood: float = math.nan
    is_settled: bool = True

    def failed_share(self, stress: ArrayLike, cycles: ArrayLike) -> Array:
        """The share of specimens that have failed by each life, at each stress in MPa.

        It is the integral of Φ((ln N − b0 − b1 ln(S − γ))/scatter) over the limits γ under S,
        weighted by their density. The two arguments are broadcast together.
        """
        from scipy.special import ndtr

        s, n = np.broadcast_arrays(np.asarray(stress, float), np.asarray(cycles, float))
        _z, weight, gap = _limits(
            s.ravel(), math.log(self.median_limit), self.limit_scatter, 4 * _NODES
        )
        error = (np.log(n.ravel())[:, None] - self.intercept - self.exponent * gap) / self.scatter
        shares: Array = (weight * ndtr(error)).sum(axis=1).reshape(s.shape)
        return shares

    def strength(self, cycles: ArrayLike, failed: float = 0.5) -> Array:
        """The stress in MPa at which the share `failed` has failed by each life, by bisection.

        The answer is held between a hundredth of the median limit and a hundred times it.
        """
        lives = np.asarray(cycles, float)
        low, high = (
            np.full_like(lives, self.median_limit / 100),
            np.full_like(lives, self.median_limit * 100),
        )
        for _halving in range(22):
            middle = np.sqrt(low * high)
            too_high = self.failed_share(middle, lives) > failed
            low, high = np.where(too_high, low, middle), np.where(too_high, middle, high)
        return np.sqrt(low * high)


@cache
def _rule(count: int) -> tuple[Array, Array]:
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


def _limits(stress: Array, mean: float, deviation: float, count: int) -> tuple[Array, Array, Array]:
    """For each stress: standard scores of the limits below it, their weights, and ln(S − γ)."""
    nodes, weights = _rule(count)
    score = ((np.log(stress) - mean) / deviation)[:, None]
    top = np.minimum(score, _REACH)
    width = top - np.minimum(top - 2, -_REACH)
    below = width * (1 - nodes)
    z = top - below
    gap = np.log(stress[:, None] * -np.expm1(-deviation * (score - top + below)))
    return z, weights * width * np.exp(-z * z / 2) / _ROOT_TAU, gap


def fit_random_limit(stresses: ArrayLike, cycles: ArrayLike, runouts: ArrayLike) -> RandomLimit:
    """Pascual and Meeker's (1999) model by maximum likelihood, with run-outs right-censored.

    Stresses are in MPa and lives in cycles. The fit needs ten failures at four levels and a
    run-out, which is not checked here. Trust the result only if it `is_settled`.
    """
    from scipy.optimize import minimize
    from scipy.special import ndtr

    stress, censored = np.asarray(stresses, float), np.asarray(runouts, bool)
    life, failed = np.log(np.asarray(cycles, float)), ~censored
    levels, level_of = np.unique(stress, return_inverse=True)
    guess = 0.85 * stress[failed].min()
    start_gap = np.log(stress[failed] - guess)
    centre = start_gap.mean()
    slope = np.polyfit(start_gap, life[failed], 1)[0]
    # The limit moves in units of 5 %, so that every parameter has a like effect.
    unit = 0.05

    def cost(p: Array, count: int = _NODES) -> tuple[float, Array]:
        scatter, mean, deviation = math.exp(p[2]), math.log(guess) + unit * p[3], math.exp(p[4])
        z, weight, gap = (array[level_of] for array in _limits(levels, mean, deviation, count))
        gap -= centre
        error = (life[:, None] - p[0] - p[1] * gap) / scatter
        density = weight * np.exp(-error * error / 2) / _ROOT_TAU
        # `share` integrates to a failure's density, or minus a run-out's chance to have failed.
        share, by_mean = density / scatter, density * error / scatter**2
        by_scatter = share * (error * error - 1)
        tail = ndtr(-error[censored])
        share[censored] = weight[censored] * (tail - 1)
        by_mean[censored] = density[censored] / scatter
        by_scatter[censored] = density[censored] * error[censored]
        chance = share.sum(axis=1)
        never = ndtr((mean - np.log(stress[censored])) / deviation)
        chance[censored] = (weight[censored] * tail).sum(axis=1) + never
        chance += 1e-200
        parts = (
            by_mean,
            by_mean * gap,
            by_scatter,
            share * z * (unit / deviation),
            share * (z * z - 1),
        )
        return -float(np.log(chance).sum()), -np.array(
            [part.sum(axis=1) @ (1 / chance) for part in parts]
        )

    start = [life[failed].mean(), min(slope, -0.2), math.log(0.5), 0, math.log(0.05)]
    bounds = [(-50, 100), (-40, -0.02), (math.log(0.03), 2), (-40, 10), (math.log(0.002), 0)]
    found = minimize(
        cost,
        start,
        jac=True,
        method="L-BFGS-B",
        bounds=bounds,
        options={"ftol": 1e-11, "maxiter": 300},
    )
    p, refined = found.x, cost(found.x, 4 * _NODES)
    inside = all(
        low + 1e-3 < value < high - 1e-3 for value, (low, high) in zip(p, bounds, strict=True)
    )
    # Finer quadrature must agree that this is the maximum.
    converged = abs(refined[0] - found.fun) < 0.01 and np.abs(refined[1]).max() < 0.005 * len(life)
    return RandomLimit(
        intercept=float(p[0] - p[1] * centre),
        exponent=float(p[1]),
        scatter=math.exp(p[2]),
        median_limit=float(guess * math.exp(unit * p[3])),
        limit_scatter=math.exp(p[4]),
        log_likelihood=-refined[0],
        is_settled=bool(inside and converged),
    )
