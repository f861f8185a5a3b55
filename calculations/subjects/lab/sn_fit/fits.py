"""The fits of one series of fatigue lives, step by step."""

import numpy as np

from calculations.engine.working import Working
from calculations.solvers import sn_fit
from calculations.solvers.random_limit import RandomLimit, fit_random_limit
from calculations.subjects.lab.sn_fit.lives import Basquin, Lives, design_life
from notation.dimensions import FRACTION, NUMBER, STRESS
from notation.messages import Message, Term, _, say

E739 = "ASTM E739"
_PASCUAL = "Pascual and Meeker (1999)"
_BETTER_FIT = 2.3  # in log-likelihood: the 10 % level for two more parameters


def _sums(line: sn_fit.Line) -> dict[str, float]:
    names = {
        "sxx": "S_xx",
        "sxy": "S_xy",
        "syy": "S_yy",
        "x_mean": "x_m",
        "y_mean": "y_m",
        "count": "n",
    }
    return {name: Term(getattr(line, name), NUMBER, symbol) for name, symbol in names.items()}


def basquin_steps(work: Working, lives: Lives) -> Basquin:
    work.section(_("Basquin: stress on life, S = A·Nᵇ"))
    sums, fitted = _sums(lives.line), lives.basquin
    exponent = work.line(
        "basquin.exponent", _("Exponent"), "b", fitted.exponent, NUMBER, "sxy / syy", source="",
        note=_("x is log S in MPa and y is log N, over the failures; S_xy is Σ(x − x̄)(y − ȳ)."),
        **sums,
    )  # fmt: skip
    coefficient = work.line(
        "basquin.coefficient", _("Coefficient"), "A", fitted.coefficient, STRESS,
        "one * 10**(x_mean - b * y_mean)", source="", note=None, one=Term(1, STRESS), b=exponent,
        **sums,
    )  # fmt: skip
    work.line(
        "basquin.r_squared", _("Coefficient of determination"), "R²", lives.line.r_squared, NUMBER,
        "sxy**2 / (sxx * syy)", source="", note=None, **sums,
    )  # fmt: skip
    return Basquin(coefficient, exponent)


def e739_steps(work: Working, lives: Lives, confidence: float) -> None:
    work.section(_("ASTM E739: life on stress, log N = a + b·log S"))
    line, sums = lives.line, _sums(lives.line)
    b = work.line(
        "e739.b", _("Slope"), "b", line.b, NUMBER, "sxy / sxx", source=E739,
        note=_(
            "Not 1/b of Basquin's line, but R² times it: each line puts all the scatter in its own "
            "dependent variable. The stress is set and the life scatters, so this is the sound one."
        ),
        **sums,
    )  # fmt: skip
    work.line(
        "e739.a", _("Intercept"), "a", line.a, NUMBER, "y_mean - b * x_mean", source=E739,
        note=_("For S in MPa."), b=b, **sums,
    )  # fmt: skip
    if not lives.scatters:
        work.warn(
            "specimens",
            _("The failures show no scatter, so there are no intervals or design curve."),
        )
        return
    work.line(
        "e739.s", _("Scatter of log N"), "s", line.s, NUMBER, "sqrt((syy - b * sxy) / (count - 2))",
        source=E739, note=None, b=b, **sums,
    )  # fmt: skip
    for name, interval in zip(
        ("a_interval", "b_interval"), line.intervals(confidence), strict=True
    ):
        work.result(f"e739.{name}", interval)
    if line.intervals(confidence)[1][1] >= 0:
        text = _(
            "The scatter is so wide that even a level line would fit. Do not design with this."
        )
        work.warn("e739.b", text)
    if line.count < 6:
        work.warn(
            "specimens", _("ASTM E739 asks for at least six failures, even for a first look.")
        )
    failed = ~lives.runout
    test = sn_fit.lack_of_fit(np.log10(lives.stress[failed]), np.log10(lives.failures), confidence)
    if test is None:
        work.result("e739.lack_of_fit", None)
        return
    note = say(
        _("The line is rejected if F passes {limit}, at {confidence}."),
        limit=test[1],
        confidence=Term(confidence, FRACTION),
    )
    statistic = work.line(
        "e739.lack_of_fit.f", _("Lack of fit"), "F", test[0], source=E739, note=note
    )
    work.result("e739.lack_of_fit.critical", test[1])
    work.result("e739.lack_of_fit.linear", statistic <= test[1])
    if statistic > test[1]:
        work.warn(
            "e739.lack_of_fit.f",
            _("The lives curve too much for a straight line to describe them."),
        )


def censored_steps(work: Working, lives: Lives) -> sn_fit.CensoredLine | None:
    if not lives.scatters:
        work.result("censored", None)
        return None
    work.section(_("Maximum likelihood, with the run-outs"))
    fit = sn_fit.censored_line(np.log10(lives.stress), np.log10(lives.cycles), lives.runout)
    note = _("A run-out counts as a life of at least its cycles. For S in MPa.")
    work.line("censored.a", _("Intercept"), "a", fit.a, note=note)
    work.line("censored.b", _("Slope"), "b", fit.b)
    work.line("censored.s", _("Scatter of log N"), "s", fit.s)
    return fit


def random_limit_steps(
    work: Working, lives: Lives, line: sn_fit.CensoredLine | None
) -> RandomLimit | Message:
    """The fit, or why the data cannot bear it."""
    work.result("random_limit", None)
    if line is None or lives.line.count < 10 or len(np.unique(lives.stress[~lives.runout])) < 4:
        return say(_("it needs ten failures or more, at four stress levels or more"))
    if not lives.runout.any():
        return say(_("with no run-out, nothing shows a limit"))
    fit = fit_random_limit(lives.stress, lives.cycles, lives.runout)
    if fit.log_likelihood < line.log_likelihood + _BETTER_FIT:
        return say(_("it describes these lives no better than a straight line does"))
    if not fit.is_settled:
        return say(_("these lives do not settle its five constants"))
    work.section(_("Random fatigue limit: ln N = b_0 + b_1·ln(S − γ)"))
    for key, label, symbol, dimension in (
        ("median_limit", _("Median fatigue limit"), "γ_50", STRESS),
        ("limit_scatter", _("Scatter of ln γ"), "σ_γ", NUMBER),
        ("intercept", _("Intercept, for S in MPa"), "b_0", NUMBER),
        ("exponent", _("Exponent"), "b_1", NUMBER),
        ("scatter", _("Scatter of ln N"), "σ", NUMBER),
    ):
        work.line(
            f"random_limit.{key}", label, symbol, getattr(fit, key), dimension, source=_PASCUAL
        )
    return fit


def design_steps(work: Working, lives: Lives, survival: float, confidence: float) -> None:
    """The life that `survival` of specimens pass, at each tested stress."""
    work.section(_("Design curve"))
    line = lives.line
    work.line(
        "design.k", _("Tolerance factor at the middle of the tests"), "k",
        line.tolerance_factor(line.x_mean, survival, confidence),
        note=say(
            _(
                "log N = a + b·log S − k·s is passed by {survival} of specimens, with {confidence} "
                "confidence. k is from the noncentral t distribution, and grows "
                "away from the middle."
            ),
            survival=Term(survival, FRACTION), confidence=Term(confidence, FRACTION),
        ),
    )  # fmt: skip
    levels = np.unique(lives.stress[~lives.runout])
    work.result("design.stresses", levels.tolist())
    work.result(
        "design.lives", [design_life(line, stress, survival, confidence) for stress in levels]
    )
    if lives.runout.any():
        text = _(
            "The Basquin line, the ASTM E739 line and the design curve leave the run-outs out."
        )
        work.warn("design.k", text)
