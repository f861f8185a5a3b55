import math

import pytest
from scipy import integrate, stats

from calculations.solvers.random_limit import fit_random_limit
from tests.calculations.simulated_lives import simulated


@pytest.mark.slow
def test_the_random_limit_fit_recovers_its_model():
    fit = fit_random_limit(*simulated(15_000))  # enough to know the limit within 0.25 %
    assert fit.is_settled
    assert fit.median_limit == pytest.approx(200, rel=0.01)
    assert (fit.exponent, fit.scatter, fit.limit_scatter) == pytest.approx(
        (-2, 0.3, 0.06), rel=0.08
    )


def test_the_random_limit_likelihood_meets_adaptive_quadrature():
    stress, cycles, runout = simulated(30)
    fit = fit_random_limit(stress, cycles, runout)
    limits = stats.lognorm(fit.limit_scatter, scale=fit.median_limit)

    def chance(s, n, stopped):
        def integrand(limit):
            z = (math.log(n) - fit.intercept - fit.exponent * math.log(s - limit)) / fit.scatter
            return limits.pdf(limit) * (
                stats.norm.cdf(z) if stopped else stats.norm.pdf(z) / fit.scatter
            )

        share = integrate.quad(integrand, limits.ppf(1e-12), min(s, limits.isf(1e-12)))[0]
        return 1 - share if stopped else share

    assert fit.log_likelihood == pytest.approx(
        sum(map(math.log, map(chance, stress, cycles, runout))), abs=1e-4
    )
