import math

import numpy as np
import pytest
from scipy import optimize, stats

from calculations.solvers import sn_fit
from tests.calculations.simulated_lives import simulated


def test_the_censored_line_is_the_maximum_of_the_likelihood():
    stress, cycles, runout = simulated(40)
    x, y = np.log10(stress), np.log10(cycles)

    def cost(p):
        lives = stats.norm(p[0] + p[1] * (x - 2.4), math.exp(p[2]))
        return -np.where(runout, lives.logsf(y), lives.logpdf(y)).sum()

    a, b, log_s = optimize.minimize(cost, [6, -5, -1], method="Nelder-Mead", tol=1e-10).x
    fit = sn_fit.censored_line(x, y, runout)
    assert (fit.a, fit.b, fit.s) == pytest.approx((a - 2.4 * b, b, math.exp(log_s)), rel=1e-5)


def test_lack_of_fit_is_the_analysis_of_variance():
    x, y = [0, 0, 1, 1, 2, 2], [0.1, -0.1, 1.1, 0.9, 0.1, -0.1]
    # The line is level at 1/3, so the misfit is 4/3. Pure error: 0.06 on 3 degrees of freedom.
    assert sn_fit.lack_of_fit(x, y, 0.95) == pytest.approx(((4 / 3) / 0.02, 10.128), rel=1e-4)


def test_the_design_curve_holds_with_its_confidence():
    random, x = np.random.default_rng(2), np.repeat([0.0, 1, 2, 3], 3)
    lines = [sn_fit.Line.through(x, random.normal(size=12)) for _ in range(4000)]
    k = lines[0].tolerance_factor(3, 0.9, 0.95)
    held = np.mean([line.a + 3 * line.b - k * line.s < stats.norm.ppf(0.1) for line in lines])
    in_band = np.mean(
        [
            all(abs(line.a + line.b * at) < line.band(at, 0.95) for at in range(-9, 13))
            for line in lines
        ]
    )
    assert (held, in_band) == pytest.approx((0.95, 0.95), abs=0.012)
