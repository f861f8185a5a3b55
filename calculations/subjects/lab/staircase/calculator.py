"""The fatigue limit from an up-and-down test."""

from itertools import pairwise
from typing import Annotated

from calculations.engine.calculator import Calculator
from calculations.engine.fields import Inputs, Number
from calculations.engine.lab_table import LabData, LabTable, is_notched
from calculations.engine.layout import Group
from calculations.engine.report import Verdict
from calculations.engine.working import Working
from calculations.solvers.marin import standard_score
from calculations.solvers.staircase import Tally
from calculations.subjects.lab.sketch import draw_staircase
from calculations.subjects.lab.staircase.figures import staircase_chart
from calculations.subjects.shared.sketch import NoShape
from notation.dimensions import FRACTION, NUMBER, STRESS
from notation.messages import RefusalError, Term, _, say

_DIXON = "Dixon and Mood (1948)"
_EVEN = 0.1  # of a step, for levels that were rounded


class StaircaseInputs(Inputs):
    tests: Annotated[LabData, LabTable(_("Tests, in order"), ("staircase", "life"))]
    survival: Annotated[float, Number(_("Survival"), "", FRACTION, at_least=0.5, at_most=0.999)] = (
        0.9
    )


def _step_of(stresses: list[float]) -> float:
    levels = sorted({round(stress, 6) for stress in stresses})
    if len(levels) < 2:
        raise RefusalError("tests", _("A staircase needs tests at two stress levels or more."))
    least = min(high - low for low, high in pairwise(levels))
    step = (levels[-1] - levels[0]) / round((levels[-1] - levels[0]) / least)
    for level in levels:
        steps = (level - levels[0]) / step
        if abs(steps - round(steps)) > _EVEN or steps > 3 * len(levels):
            text = _("The levels of a staircase must be evenly spaced, and {level} is not.")
            raise RefusalError("tests", text, level=Term(level, STRESS))
    return step


def work_out(inputs: StaircaseInputs, work: Working) -> None:
    stresses, failed = (
        inputs.tests.column("stress"),
        [not mark for mark in inputs.tests.column("runout")],
    )
    if all(failed) or not any(failed):
        raise RefusalError("tests", _("A staircase needs both failures and run-outs."))
    tally = Tally.of(stresses, failed, _step_of(stresses))
    work.result("failures", sum(failed))
    work.result("runouts", len(failed) - sum(failed))
    work.section(
        _("Counting the failures") if tally.counts_failures else _("Counting the run-outs")
    )
    step = work.line("step", _("Step of stress"), "d", tally.step, STRESS)
    lowest = work.line("lowest", _("Lowest level with that outcome"), "S_0", tally.lowest, STRESS)
    total = work.line(
        "total", _("Count, Σf"), "F", tally.total, note=_("The rarer outcome is the one counted.")
    )
    first = work.line(
        "first_moment", _("Σi·f, with i the steps above S_0"), "A", tally.first_moment
    )
    second = work.line("second_moment", "Σi²·f", "B", tally.second_moment)
    work.section(_("Fatigue limit"))
    mean = work.line(
        "mean", _("Mean"), "S_e", tally.mean, STRESS,
        f"S0 + d * (A / F {'-' if tally.counts_failures else '+'} 0.5)",
        S0=lowest, d=step, A=first, F=total, source=_DIXON,
    )  # fmt: skip
    spread = work.line(
        "spread",
        _("Spread"),
        "v",
        tally.spread,
        NUMBER,
        "(F * B - A**2) / F**2",
        F=total,
        B=second,
        A=first,
    )
    deviation = work.line(
        "deviation", _("Standard deviation"), "s", tally.deviation, STRESS,
        "0.53 * d" if spread < 0.3 else "1.62 * d * (v + 0.029)", d=step, v=spread, source=_DIXON,
        note=_("With v under 0.3, this is only a rough value.") if spread < 0.3 else None,
    )  # fmt: skip
    z = standard_score(inputs.survival)
    if z * deviation >= mean:
        text = _("The tests scatter too widely to give a limit for so high a survival. Lower it.")
        raise RefusalError("survival", text)
    safe = work.line(
        "limit_at_survival", say(_("Limit that {share} survive"), share=inputs.survival), "S_e,R",
        mean - z * deviation, STRESS, "Se - z * s", Se=mean, z=z, s=deviation,
        note=_("With no margin for the smallness of the sample."),
    )  # fmt: skip
    for number, (before, after, broke) in enumerate(
        zip(stresses, stresses[1:], failed, strict=False), 2
    ):
        if round((after - before) / step) != (-1 if broke else 1):
            text = _(
                "Test {n} is not one step down from a failure or up from a run-out, as "
                "the method assumes."
            )
            work.warn("tests", text, n=number)
            break
    if len(stresses) < 15:
        work.warn("deviation", _("With fewer than 15 tests, the deviation is poorly known."))
    headline = say(
        _("Fatigue limit: {mean}, with a standard deviation of {deviation}."),
        mean=mean,
        deviation=deviation,
    )
    work.verdict = Verdict(
        "neutral", headline, [say(_("{share} survive {limit}."), share=inputs.survival, limit=safe)]
    )
    if inputs.tests.ratio in (None, -1) and not is_notched(inputs.tests):
        work.offer(_("the fatigue limit"), inputs.tests, fatigue_limit=mean)
    work.figures.append(staircase_chart(stresses, failed, mean))


_LEVELS = (300, 310, 320, 310, 300, 310, 320, 330, 320, 310, 320, 310, 300, 310, 320, 310)

CALCULATOR = Calculator(
    name="staircase",
    title=_("Staircase test"),
    question=_("Find a fatigue limit from a staircase"),
    summary=_("The mean and deviation of an up-and-down test, by Dixon and Mood."),
    inputs=StaircaseInputs,
    work_out=work_out,
    layout=[Group(_("Tests"), "tests", "survival", help=_("The example's numbers are made up."))],
    shape=NoShape,
    sketch=draw_staircase,
    is_analysis=True,
    example={
        "tests": [{"stress": s, "runout": following > s} for s, following in pairwise(_LEVELS)]
    },
)
