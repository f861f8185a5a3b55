"""The fatigue limit from an up-and-down test."""

from dataclasses import replace
from itertools import pairwise
from typing import Annotated

from calculations.engine.calculator import Calculator
from calculations.engine.fields import Inputs, Number
from calculations.engine.lab_table import LabData, LabTable, is_notched
from calculations.engine.layout import Group
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.marin import standard_score
from calculations.solvers.staircase import Tally, deviation_of_limit
from calculations.subjects.lab.findings import remark_on_shear
from calculations.subjects.lab.sketch import draw_staircase
from calculations.subjects.lab.staircase.figures import staircase_chart
from calculations.subjects.shared.sketch import NoShape
from notation.dimensions import FRACTION, STRESS
from notation.messages import Message, RefusalError, Term, _, say

_DIXON = "Dixon and Mood (1948)"
_UNEVENNESS = 0.1  # of a step, allowed for levels that were rounded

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


def limit_at_survival(survival: float) -> Step:
    return Step(
        "limit_at_survival",
        label=say(_("Limit that {share} survive"), share=survival),
        symbol="S_e,R",
        dimension=STRESS,
        role=Role.STRENGTH,
        note=_("With no margin for the smallness of the sample."),
    )


class StaircaseInputs(Inputs):
    tests: Annotated[LabData, LabTable(_("Tests, in order"), ("staircase", "life"))]
    survival: Annotated[float, Number(_("Survival"), "", FRACTION, at_least=0.5, at_most=0.999)] = (
        0.9
    )


def work_out(inputs: StaircaseInputs, work: Working) -> None:
    stresses = inputs.tests.column("stress")
    failed = [not mark for mark in inputs.tests.column("runout")]
    if all(failed) or not any(failed):
        raise RefusalError("tests", _("A staircase needs both failures and run-outs."))
    tally = Tally.of(stresses, failed, _spacing_of_levels(stresses))
    work.result("failures", sum(failed))
    work.result("runouts", len(failed) - sum(failed))

    step, mean, deviation = _dixon_mood_steps(work, tally)
    z = standard_score(inputs.survival)
    if z * deviation >= mean and not work.is_lenient:
        text = _("The tests scatter too widely to give a limit for so high a survival. Lower it.")
        raise RefusalError("survival", text)
    limit = work.step(
        limit_at_survival(inputs.survival),
        mean - z * deviation,
        formula="Se - z * s",
        Se=mean,
        z=z,
        s=deviation,
    )
    _review_procedure(work, stresses, failed, step)

    text = _("Fatigue limit: {mean}, with a standard deviation of {deviation}.")
    detail = say(_("{share} survive {limit}."), share=inputs.survival, limit=limit)
    work.findings.conclude(say(text, mean=mean, deviation=deviation), detail)
    remark_on_shear(work, inputs.tests)
    if reason := _why_not_offered(inputs.tests):
        work.findings.remark(reason)
    else:
        work.offer(_("the fatigue limit"), inputs.tests, fatigue_limit=mean)
    work.figures.append(staircase_chart(stresses, failed, mean))


def _why_not_offered(tests: LabData) -> Message | None:
    if is_notched(tests):
        text = _("These specimens are notched, so their limit is not offered as the material's.")
        return say(text)
    if tests.ratio not in (None, -1):
        return say(_("Only a fully reversed limit is offered as the material's."))
    return None


def _spacing_of_levels(stresses: list[float]) -> float:
    levels = sorted({round(stress, 6) for stress in stresses})
    if len(levels) < 2:
        raise RefusalError("tests", _("A staircase needs tests at two stress levels or more."))
    least = min(high - low for low, high in pairwise(levels))
    step = (levels[-1] - levels[0]) / round((levels[-1] - levels[0]) / least)
    for level in levels:
        steps = (level - levels[0]) / step
        if abs(steps - round(steps)) > _UNEVENNESS or steps > 3 * len(levels):
            text = _("The levels of a staircase must be evenly spaced, and {level} is not.")
            raise RefusalError("tests", text, level=Term(level, STRESS))
    return step


def _dixon_mood_steps(work: Working, tally: Tally) -> tuple[Term, Term, Term]:
    """The step of stress, and the mean and standard deviation of the fatigue limit."""
    work.section(
        _("Counting the failures") if tally.counts_failures else _("Counting the run-outs")
    )
    step = work.step(STRESS_STEP, tally.step)
    lowest = work.step(LOWEST_LEVEL, tally.lowest)
    count = work.step(COUNT, tally.total)
    first = work.step(FIRST_MOMENT, tally.first_moment)
    second = work.step(SECOND_MOMENT, tally.second_moment)

    work.section(_("Fatigue limit"))
    sign = "-" if tally.counts_failures else "+"
    tally = replace(
        tally, step=step, lowest=lowest, total=count, first_moment=first, second_moment=second
    )
    mean = work.step(
        MEAN_LIMIT,
        tally.mean,
        formula=f"S0 + d * (A / F {sign} 0.5)",
        S0=lowest,
        d=step,
        A=first,
        F=count,
    )
    spread = work.step(
        SPREAD, tally.spread, formula="(F * B - A**2) / F**2", F=count, B=second, A=first
    )
    if spread < 0.3:
        formula, note = "0.53 * d", _("With v under 0.3, this is only a rough value.")
    else:
        formula, note = "1.62 * d * (v + 0.029)", None
    deviation = work.step(
        DEVIATION, deviation_of_limit(step, spread), formula=formula, d=step, v=spread, note=note
    )
    return step, mean, deviation


def _review_procedure(
    work: Working, stresses: list[float], failed: list[bool], step: float
) -> None:
    for index, (before, after) in enumerate(pairwise(stresses)):
        if round((after - before) / step) != (-1 if failed[index] else 1):
            text = _(
                "Test {n} is not one step down from a failure or up from a run-out, as "
                "the method assumes."
            )
            gist = _("But the tests do not follow the up-and-down rule.")
            work.doubt("tests", text, gist=gist, n=index + 2)
            break
    if len(stresses) < 15:
        work.warn("deviation", _("With fewer than 15 tests, the deviation is poorly known."))


_LEVELS = (300, 310, 320, 310, 300, 310, 320, 330, 320, 310, 320, 310, 300, 310, 320, 310)

CALCULATOR = Calculator(
    name="staircase",
    title=_("Staircase test"),
    question=_("Find a fatigue limit from a staircase"),
    summary=_("The mean and deviation of an up-and-down test, by Dixon and Mood."),
    inputs=StaircaseInputs,
    work_out=work_out,
    usually_asked=("mean", "deviation", "limit_at_survival"),
    layout=[Group(_("Tests"), "tests", "survival", help=_("The example's numbers are made up."))],
    shape=NoShape,
    sketch=draw_staircase,
    is_analysis=True,
    example={
        "tests": [{"stress": s, "runout": following > s} for s, following in pairwise(_LEVELS)]
    },
)
