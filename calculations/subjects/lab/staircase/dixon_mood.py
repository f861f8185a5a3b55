"""Dixon and Mood's method step by step, on the stress or on its logarithm."""

import math
from dataclasses import replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.marin import standard_score
from calculations.solvers.staircase import Tally, deviation_of_limit
from calculations.solvers.staircase_levels import Ladder
from calculations.subjects.shared.following import or_infinite
from notation.dimensions import STRESS
from notation.messages import RefusalError, Term, _, say

_DIXON = "Dixon and Mood (1948)"
_LEAST_SPREAD = 0.3
_ROUGH = _("With v under 0.3, this is only a rough value.")

STRESS_STEP = Step(
    "step", label=_("Step of stress"), symbol="d", dimension=STRESS, role=Role.STRESS
)
LOWEST_LEVEL = Step(
    "lowest",
    label=_("Lowest level with that outcome"),
    symbol="S_0",
    dimension=STRESS,
    role=Role.AMPLITUDE,
)
COUNT = Step(
    "total",
    label=_("Count, Σf"),
    symbol="F",
    role=Role.COUNT,
    note=_("The rarer outcome is the one counted."),
)
FIRST_MOMENT = Step(
    "first_moment", label=_("Σi·f, with i the steps above S_0"), symbol="A", role=Role.STATISTIC
)
SECOND_MOMENT = Step("second_moment", label="Σi²·f", symbol="B", role=Role.STATISTIC)
MEAN_LIMIT = Step(
    "mean", label=_("Mean"), symbol="S_e", dimension=STRESS, role=Role.STRENGTH, source=_DIXON
)
SPREAD = Step("spread", label=_("Spread"), symbol="v", role=Role.STATISTIC)
DEVIATION = Step(
    "deviation",
    label=_("Standard deviation"),
    symbol="s",
    dimension=STRESS,
    role=Role.STATISTIC,
    source=_DIXON,
)
STEP_RATIO = Step(
    "step_ratio", label=_("Ratio of each level to the one below"), symbol="q", role=Role.RATIO
)
MEDIAN_LIMIT = replace(MEAN_LIMIT, label=_("Median fatigue limit"))
LOG_DEVIATION = Step(
    "log_deviation",
    label=_("Standard deviation of ln S"),
    symbol="s_ln",
    role=Role.STATISTIC,
    source=_DIXON,
)


def limit_at_survival(survival: float) -> Step:
    return Step(
        "limit_at_survival",
        label=say(_("Limit that {share} survive"), share=survival),
        symbol="S_e,R",
        dimension=STRESS,
        role=Role.STRENGTH,
        note=_("With no margin for the smallness of the sample."),
    )


def limit_steps(
    work: Working, ladder: Ladder, failed: list[bool], survival: float
) -> tuple[Term, Term, Term]:
    """The fatigue limit, its standard deviation, and the limit at this survival."""
    tally = Tally.of(ladder.rungs, failed, step=1)
    work.section(
        _("Counting the failures") if tally.counts_failures else _("Counting the run-outs")
    )
    tally = replace(
        tally,
        step=work.step(STEP_RATIO if ladder.is_geometric else STRESS_STEP, ladder.step),
        lowest=work.step(
            LOWEST_LEVEL,
            min(
                level
                for level, broke in zip(ladder.levels, failed, strict=True)
                if broke == tally.counts_failures
            ),
        ),
        total=work.step(COUNT, tally.total),
        first_moment=work.step(FIRST_MOMENT, tally.first_moment),
        second_moment=work.step(SECOND_MOMENT, tally.second_moment),
    )
    work.section(_("Fatigue limit"))
    return (_in_equal_ratios if ladder.is_geometric else _in_equal_steps)(work, tally, survival)


def _in_equal_steps(work: Working, tally: Tally, survival: float) -> tuple[Term, Term, Term]:
    mean = work.step(
        MEAN_LIMIT,
        tally.mean,
        formula=f"S0 + d * {_steps_above_lowest(tally)}",
        S0=tally.lowest,
        d=tally.step,
        A=tally.first_moment,
        F=tally.total,
    )
    spread = _spread_step(work, tally)
    is_rough = spread < _LEAST_SPREAD
    deviation = work.step(
        DEVIATION,
        deviation_of_limit(tally.step, spread),
        formula="0.53 * d" if is_rough else "1.62 * d * (v + 0.029)",
        d=tally.step,
        v=spread,
        note=_ROUGH if is_rough else None,
    )
    z = standard_score(survival)
    if z * deviation >= mean and not work.is_lenient:
        text = _("The tests scatter too widely to give a limit for so high a survival. Lower it.")
        raise RefusalError("survival", text)
    limit = work.step(
        limit_at_survival(survival),
        mean - z * deviation,
        formula="Se - z * s",
        Se=mean,
        z=z,
        s=deviation,
    )
    return mean, deviation, limit


def _in_equal_ratios(work: Working, tally: Tally, survival: float) -> tuple[Term, Term, Term]:
    """The `tally` has the ratio of the levels for its step."""
    steps = replace(tally, lowest=0, step=1).mean
    median = work.step(
        MEDIAN_LIMIT,
        or_infinite(work, lambda: tally.lowest * math.pow(tally.step, steps)),
        formula=f"S0 * q**{_steps_above_lowest(tally)}",
        S0=tally.lowest,
        q=tally.step,
        A=tally.first_moment,
        F=tally.total,
    )
    spread = _spread_step(work, tally)
    is_rough = spread < _LEAST_SPREAD
    of_log = work.step(
        LOG_DEVIATION,
        or_infinite(work, lambda: deviation_of_limit(math.log(tally.step), spread)),
        formula="0.53 * ln(q)" if is_rough else "1.62 * ln(q) * (v + 0.029)",
        q=tally.step,
        v=spread,
        note=_ROUGH if is_rough else None,
    )
    deviation = work.step(
        DEVIATION,
        or_infinite(work, lambda: median * abs(of_log)),
        formula="Se * s",
        Se=median,
        s=of_log,
        note=_("To first order. The limit at a survival is worked from ln S."),
    )
    z = standard_score(survival)
    limit = work.step(
        limit_at_survival(survival),
        or_infinite(work, lambda: median * math.exp(-z * of_log)),
        formula="Se * e**(-z * s)",
        Se=median,
        e=math.e,
        z=z,
        s=of_log,
    )
    return median, deviation, limit


def _steps_above_lowest(tally: Tally) -> str:
    return "(A / F - 0.5)" if tally.counts_failures else "(A / F + 0.5)"


def _spread_step(work: Working, tally: Tally) -> Term:
    return work.step(
        SPREAD,
        tally.spread,
        formula="(F * B - A**2) / F**2",
        F=tally.total,
        B=tally.second_moment,
        A=tally.first_moment,
    )
