"""Walker's exponent from series at several load ratios, step by step."""

import math
from dataclasses import dataclass

import numpy as np

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.sn_fit import grouped_levels
from calculations.solvers.walker_fit import WalkerFit
from calculations.subjects.lab.ratios import Ratios
from calculations.subjects.lab.sn_fit.lives import FLATTEST_SLOPE
from calculations.subjects.lab.sn_fit.series import Pool, Series
from calculations.subjects.shared.following import or_infinite
from notation.dimensions import STRESS
from notation.messages import Message, Term, _, say

_LEAST_SPREAD = 0.002  # of log(σmax/σa), which is about that of a machine's own error in R
_WILDEST_EXPONENT = 5

SLOPE = Step(
    "walker.b",
    label=_("Slope"),
    symbol="b",
    role=Role.CONSTANT,
    note=_(
        "Least squares of y = a + b·x + c·u over the failures of every series, where x is log σ_a "
        "in MPa, u is log(σ_max/σ_a) and y is log N. Run-outs are left out."
    ),
)
RATIO_SLOPE = Step("walker.c", label=_("Slope with the load ratio"), symbol="c", role=Role.CONSTANT)
EXPONENT = Step(
    "walker.gamma",
    label=_("Walker exponent"),
    symbol="γ",
    role=Role.CONSTANT,
    source="Walker (1970)",
    note=_("The equivalent stress σ_ar is σ_max to the power 1 − γ, times σ_a to the power γ."),
)
INTERCEPT = Step("walker.a", label=_("Intercept, for S in MPa"), symbol="a", role=Role.CONSTANT)
CURVE_EXPONENT = Step(
    "walker.curve.exponent",
    label=_("Exponent"),
    symbol="b_w",
    role=Role.CONSTANT,
    note=_("Of the same line, written as σ_ar = A·Nᵇ."),
)
CURVE_COEFFICIENT = Step(
    "walker.curve.coefficient",
    label=_("Coefficient"),
    symbol="A_w",
    dimension=STRESS,
    role=Role.CONSTANT,
)
R_SQUARED = Step(
    "walker.r_squared", label=_("Coefficient of determination"), symbol="R²", role=Role.STATISTIC
)
SCATTER = Step("walker.s", label=_("Scatter of log N"), symbol="s", role=Role.STATISTIC)


@dataclass(frozen=True, kw_only=True)
class Walker:
    """`gamma` is as its step gave it."""

    series: list[Series]
    failures: Pool
    fit: WalkerFit
    gamma: Term
    interval: tuple[float, float] | None


def walker_steps(work: Working, every: list[Series], confidence: float) -> Walker | None:
    """None if there is no fit. Where the load ratios differ, a warning then says why."""
    work.result("walker", None)
    series = [one for one in every if not one.is_unsound]
    ratios = Ratios(np.concatenate([one.ratios.each for one in series]))
    if ratios.common is not None or (len(series) == 1 and series[0].held_stress):
        return None
    _warn_of_compression(work, series)
    failures = Pool.of(series, runouts=False)
    fit = _fitted(failures)
    if isinstance(fit, Message):
        work.warn("others", _("Walker's exponent is not fitted: {reason}."), reason=fit)
        return None
    gamma, interval = _constant_steps(work, fit), fit.gamma_interval(confidence)
    work.step(R_SQUARED, fit.r_squared)
    if fit.count > 3:
        work.step(SCATTER, fit.s)
    work.result("walker.gamma_interval", list(interval) if interval else None)
    work.result("walker.failures", fit.count)
    tested = failures.ratios.each
    work.result("walker.ratio_range", [float(tested.min()), float(tested.max())])
    work.result("walker.life_range", [float(failures.cycles.min()), float(failures.cycles.max())])
    return Walker(series=series, failures=failures, fit=fit, gamma=gamma, interval=interval)


def _warn_of_compression(work: Working, series: list[Series]) -> None:
    for one in series:
        if count := int(np.sum(one.ratios.each >= 1)):
            text = _(
                "{name}: tests with R of 1 or more have no cycle of tension, and so no Walker "
                "stress. They are left out of that fit and of the master diagram: {n}."
            )
            work.warn(one.path, text, name=one.label, n=count)


def _fitted(failures: Pool) -> WalkerFit | Message:
    """The fit, or why the data cannot bear it."""
    if len(failures.stress) < 3 or failures.ratios.common is not None:
        return say(_("it needs three failures or more, at two load ratios under 1"))
    fit = WalkerFit.through(failures.stress, failures.ratios.each, failures.cycles)
    # At one mean stress R follows the amplitude, and only the S-N curve's own bend would set γ.
    if (
        fit.independent_spread < _LEAST_SPREAD
        or np.ptp(grouped_levels(failures.stress)) == 0
        or failures.ratios.held_stress(failures.stress)
    ):
        return say(_("these tests do not tell the effect of the mean from that of the amplitude"))
    if fit.b > FLATTEST_SLOPE or abs(fit.gamma) > _WILDEST_EXPONENT:
        return say(_("no exponent brings these lives near one falling line"))
    return fit


def _constant_steps(work: Working, fit: WalkerFit) -> Term:
    work.section(_("Walker: all the load ratios, log N = a + b·log σ_ar"))
    sums = {
        f"s{pair}": Term(getattr(fit, f"s{pair}"), symbol=f"S_{pair}")
        for pair in ("xx", "xu", "uu", "xy", "uy")
    }
    over = "(sxx * suu - sxu**2)"
    b = work.step(SLOPE, fit.b, formula=f"(suu * sxy - sxu * suy) / {over}", terms=sums)
    c = work.step(RATIO_SLOPE, fit.c, formula=f"(sxx * suy - sxu * sxy) / {over}", terms=sums)
    gamma = work.step(EXPONENT, 1 - c / b, formula="1 - c / b", b=b, c=c)
    a = work.step(
        INTERCEPT,
        fit.y_mean - b * (fit.x_mean + (1 - gamma) * fit.u_mean),
        formula="y_mean - b * (x_mean + (1 - gamma) * u_mean)",
        b=b,
        gamma=gamma,
        x_mean=Term(fit.x_mean, symbol="x_m"),
        u_mean=Term(fit.u_mean, symbol="u_m"),
        y_mean=Term(fit.y_mean, symbol="y_m"),
    )
    exponent = work.step(CURVE_EXPONENT, 1 / b, formula="1 / b", b=b)
    work.step(
        CURVE_COEFFICIENT,
        or_infinite(work, lambda: math.pow(10, -a * exponent)),
        formula="one * 10**(-a * bw)",
        one=Term(1, STRESS),
        a=a,
        bw=exponent,
    )
    return gamma
