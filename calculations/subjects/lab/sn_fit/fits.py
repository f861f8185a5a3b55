"""The fits of one series of fatigue lives, step by step."""

import math
from dataclasses import dataclass

import numpy as np

from calculations.engine.failures import Failure
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import sn_fit
from calculations.solvers.random_limit import RandomLimit, fit_random_limit
from calculations.subjects.lab.findings import doubt_the_slope
from calculations.subjects.lab.sn_fit.lives import FLATTEST_SLOPE, Basquin, Lives, design_life
from calculations.subjects.shared.following import or_infinite
from notation.dimensions import FRACTION, STRESS
from notation.messages import Message, Term, _, say

E739 = "ASTM E739"
_PASCUAL = "Pascual and Meeker (1999)"
_BETTER_FIT = 2.3  # in log-likelihood: the 10 % level for two more parameters
_NO_MISFIT = 1e-9  # an F that is zero but for rounding

BASQUIN_EXPONENT = Step(
    "basquin.exponent",
    label=_("Exponent"),
    symbol="b",
    role=Role.CONSTANT,
    note=_("x is log S in MPa and y is log N, over the failures; S_xy is Σ(x − x̄)(y − ȳ)."),
)
BASQUIN_COEFFICIENT = Step(
    "basquin.coefficient", label=_("Coefficient"), symbol="A", dimension=STRESS, role=Role.CONSTANT
)
R_SQUARED = Step(
    "basquin.r_squared", label=_("Coefficient of determination"), symbol="R²", role=Role.STATISTIC
)

E739_SLOPE = Step(
    "e739.b",
    label=_("Slope"),
    symbol="b",
    role=Role.CONSTANT,
    source=E739,
    note=_(
        "Not 1/b of Basquin's line, but R² times it: each line puts all the scatter in its own "
        "dependent variable. The stress is set and the life scatters, so this is the sound one."
    ),
)
E739_INTERCEPT = Step(
    "e739.a",
    label=_("Intercept"),
    symbol="a",
    role=Role.CONSTANT,
    source=E739,
    note=_("For S in MPa."),
)
E739_SCATTER = Step(
    "e739.s", label=_("Scatter of log N"), symbol="s", role=Role.STATISTIC, source=E739
)
LACK_OF_FIT = Step(
    "e739.lack_of_fit.f", label=_("Lack of fit"), symbol="F", role=Role.STATISTIC, source=E739
)

CENSORED_INTERCEPT = Step(
    "censored.a",
    label=_("Intercept"),
    symbol="a",
    role=Role.CONSTANT,
    note=_("A run-out counts as a life of at least its cycles. For S in MPa."),
)
CENSORED_SLOPE = Step("censored.b", label=_("Slope"), symbol="b", role=Role.CONSTANT)
CENSORED_SCATTER = Step("censored.s", label=_("Scatter of log N"), symbol="s", role=Role.STATISTIC)

MEDIAN_LIMIT = Step(
    "random_limit.median_limit",
    label=_("Median fatigue limit"),
    symbol="γ_50",
    dimension=STRESS,
    role=Role.STRENGTH,
    source=_PASCUAL,
)
SCATTER_OF_LIMIT = Step(
    "random_limit.limit_scatter",
    label=_("Scatter of ln γ"),
    symbol="σ_γ",
    role=Role.STATISTIC,
    source=_PASCUAL,
)
RANDOM_LIMIT_INTERCEPT = Step(
    "random_limit.intercept",
    label=_("Intercept, for S in MPa"),
    symbol="b_0",
    role=Role.CONSTANT,
    source=_PASCUAL,
)
RANDOM_LIMIT_EXPONENT = Step(
    "random_limit.exponent", label=_("Exponent"), symbol="b_1", role=Role.CONSTANT, source=_PASCUAL
)
SCATTER_OF_LIFE = Step(
    "random_limit.scatter",
    label=_("Scatter of ln N"),
    symbol="σ",
    role=Role.STATISTIC,
    source=_PASCUAL,
)

TOLERANCE_FACTOR = Step(
    "design.k",
    label=_("Tolerance factor at the middle of the tests"),
    symbol="k",
    role=Role.STATISTIC,
)


@dataclass(frozen=True)
class _Sums:
    """What a least-squares line rests on, as the terms of formulas."""

    xx: Term
    xy: Term
    yy: Term
    x_mean: Term
    y_mean: Term
    count: Term

    @classmethod
    def of(cls, line: sn_fit.Line) -> "_Sums":
        return cls(
            xx=Term(line.sxx, symbol="S_xx"),
            xy=Term(line.sxy, symbol="S_xy"),
            yy=Term(line.syy, symbol="S_yy"),
            x_mean=Term(line.x_mean, symbol="x_m"),
            y_mean=Term(line.y_mean, symbol="y_m"),
            count=Term(line.count, symbol="n"),
        )


def basquin_steps(work: Working, lives: Lives) -> Basquin:
    work.section(_("Basquin: stress on life, S = A·Nᵇ"))
    sums, fitted = _Sums.of(lives.line), lives.basquin
    exponent = work.step(
        BASQUIN_EXPONENT, fitted.exponent, formula="sxy / syy", sxy=sums.xy, syy=sums.yy
    )
    coefficient = work.step(
        BASQUIN_COEFFICIENT,
        or_infinite(work, lambda: math.pow(10, sums.x_mean - exponent * sums.y_mean)),
        formula="one * 10**(x_mean - b * y_mean)",
        one=Term(1, STRESS),
        b=exponent,
        x_mean=sums.x_mean,
        y_mean=sums.y_mean,
    )
    work.step(
        R_SQUARED,
        lives.line.r_squared,
        formula="sxy**2 / (sxx * syy)",
        sxx=sums.xx,
        sxy=sums.xy,
        syy=sums.yy,
    )
    return Basquin(coefficient, exponent)


def e739_steps(work: Working, lives: Lives, confidence: float) -> None:
    work.section(_("ASTM E739: life on stress, log N = a + b·log S"))
    line, sums = lives.line, _Sums.of(lives.line)
    b = work.step(E739_SLOPE, line.b, formula="sxy / sxx", sxx=sums.xx, sxy=sums.xy)
    work.step(
        E739_INTERCEPT,
        line.a if b == line.b else line.y_mean - b * line.x_mean,
        formula="y_mean - b * x_mean",
        b=b,
        x_mean=sums.x_mean,
        y_mean=sums.y_mean,
    )
    if not lives.scatters:
        text = _("The failures show no scatter, so there are no intervals or design curve.")
        work.warn("specimens", text)
        return
    scatter = line.s
    if b != line.b:  # and too steep a slope leaves the formula nothing to take the root of
        scatter = or_infinite(work, lambda: math.sqrt((line.syy - b * line.sxy) / (line.count - 2)))
    work.step(
        E739_SCATTER,
        scatter,
        formula="sqrt((syy - b * sxy) / (count - 2))",
        b=b,
        sxy=sums.xy,
        syy=sums.yy,
        count=sums.count,
    )
    a_interval, b_interval = line.intervals(confidence)
    work.result("e739.a_interval", a_interval)
    work.result("e739.b_interval", b_interval)
    if lives.is_slope_lost(confidence):
        doubt_the_slope(work, "e739.b")
    if line.count < 6:
        text = _("ASTM E739 asks for at least six failures, even for a first look.")
        work.warn("specimens", text)
    _lack_of_fit_step(work, lives, confidence)


def _lack_of_fit_step(work: Working, lives: Lives, confidence: float) -> None:
    test = sn_fit.lack_of_fit(np.log10(lives.levels), np.log10(lives.failures), confidence)
    if test is None:
        work.result("e739.lack_of_fit", None)
        text = _("The test of lack of fit needs three stress levels, and repeated tests at one.")
        work.findings.leave_out(Failure.VALIDITY, text)
        return
    value, critical = test
    text = _("The line is rejected if F passes {limit}, at {confidence}.")
    note = say(text, limit=critical, confidence=Term(confidence, FRACTION))
    statistic = work.step(LACK_OF_FIT, value, note=note)
    is_linear = statistic <= critical
    work.result("e739.lack_of_fit.critical", critical)
    work.result("e739.lack_of_fit.linear", is_linear)
    work.result("e739.lack_of_fit.levels", np.unique(lives.levels).tolist())
    stresses = len(np.unique(lives.stress[~lives.runout].round(6)))
    if lives.level_count < stresses:
        text = _(
            "For the test of lack of fit, stresses within 1 % of each other were grouped: "
            "{stresses} stresses make {levels} levels."
        )
        work.warn(LACK_OF_FIT.key, text, stresses=stresses, levels=lives.level_count)

    finding = _("The test of lack of fit does not reject a straight line.")
    if not is_linear:
        finding = _("The lives curve too much for a straight line to describe them.")
        work.warn(LACK_OF_FIT.key, finding)
    work.findings.check(
        Failure.VALIDITY,
        Term(critical / statistic) if statistic > _NO_MISFIT else None,
        say(finding),
        about=LACK_OF_FIT.key,
        holds=is_linear,
        if_short="caution",
        if_met="neutral",
    )


def censored_steps(work: Working, lives: Lives) -> sn_fit.CensoredLine | None:
    if not lives.scatters:
        work.result("censored", None)
        return None
    work.section(_("Maximum likelihood, with the run-outs"))
    fit = sn_fit.censored_line(np.log10(lives.stress), np.log10(lives.cycles), lives.runout)
    work.step(CENSORED_INTERCEPT, fit.a)
    work.step(CENSORED_SLOPE, fit.b)
    work.step(CENSORED_SCATTER, fit.s)
    if fit.b > FLATTEST_SLOPE:
        text = _(
            "With the run-outs counted, the lives hardly shorten as the stress rises. Check the "
            "stresses of the run-outs."
        )
        work.doubt(CENSORED_SLOPE.key, text, gist=_("But the run-outs contradict this curve."))
    return fit


def random_limit_steps(
    work: Working, lives: Lives, line: sn_fit.CensoredLine | None
) -> RandomLimit | Message:
    """The fit, or why the data cannot bear it."""
    work.result("random_limit", None)
    if line is None or lives.line.count < 10 or lives.level_count < 4:
        return say(_("it needs ten failures or more, at four stress levels or more"))
    if not lives.runout.any():
        return say(_("with no run-out, nothing shows a limit"))
    fit = fit_random_limit(lives.stress, lives.cycles, lives.runout)
    if fit.log_likelihood < line.log_likelihood + _BETTER_FIT:
        return say(_("it describes these lives no better than a straight line does"))
    if not fit.is_settled:
        return say(_("these lives do not settle its five constants"))
    work.section(_("Random fatigue limit: ln N = b_0 + b_1·ln(S − γ)"))
    work.step(MEDIAN_LIMIT, fit.median_limit)
    work.step(SCATTER_OF_LIMIT, fit.limit_scatter)
    work.step(RANDOM_LIMIT_INTERCEPT, fit.intercept)
    work.step(RANDOM_LIMIT_EXPONENT, fit.exponent)
    work.step(SCATTER_OF_LIFE, fit.scatter)
    return fit


def design_steps(work: Working, lives: Lives, survival: float, confidence: float) -> None:
    """The life that `survival` of specimens pass, at each tested stress."""
    work.section(_("Design curve"))
    line = lives.line
    text = _(
        "log N = a + b·log S − k·s is passed by {survival} of specimens, with {confidence} "
        "confidence. k is from the noncentral t distribution, and grows away from the middle."
    )
    note = say(text, survival=Term(survival, FRACTION), confidence=Term(confidence, FRACTION))
    work.step(TOLERANCE_FACTOR, line.tolerance_factor(line.x_mean, survival, confidence), note=note)
    levels = np.unique(lives.stress[~lives.runout])
    design_lives = [design_life(line, stress, survival, confidence) for stress in levels]
    work.result("design.stresses", levels.tolist())
    work.result("design.lives", design_lives)
    if lives.runout.any():
        text = _(
            "The Basquin line, the ASTM E739 line and the design curve leave the run-outs out."
        )
        work.warn("design.k", text)
