"""The fatigue limit from an up-and-down test."""

from itertools import pairwise
from typing import Annotated

from calculations.engine.calculator import Calculator
from calculations.engine.fields import Number
from calculations.engine.lab_data import LabData
from calculations.engine.lab_table import LabTable, TableInputs, is_notched
from calculations.engine.layout import Group
from calculations.engine.working import Working
from calculations.solvers.staircase_levels import Ladder, ladder_of, most_uneven
from calculations.subjects.lab.findings import remark_on_shear
from calculations.subjects.lab.ratios import LOAD_RATIO, Ratios, review_ratios
from calculations.subjects.lab.sketch import draw_staircase
from calculations.subjects.lab.staircase.dixon_mood import limit_steps
from calculations.subjects.lab.staircase.figures import staircase_chart
from calculations.subjects.shared.sketch import NoShape
from notation.dimensions import FRACTION, STRESS
from notation.messages import Message, RefusalError, Term, _, say

_NEGLIGIBLE = 0.005  # of a stress


class StaircaseInputs(TableInputs):
    tests: Annotated[
        LabData, LabTable(_("Tests, in order"), ("staircase", "life"), heeds=("ratio",))
    ]
    survival: Annotated[float, Number(_("Survival"), "", FRACTION, at_least=0.5, at_most=0.999)] = (
        0.9
    )
    ratio: Annotated[float | None, LOAD_RATIO] = None


def work_out(inputs: StaircaseInputs, work: Working) -> None:
    stresses = inputs.tests.column("stress")
    failed = [not mark for mark in inputs.tests.column("runout")]
    if all(failed) or not any(failed):
        raise RefusalError("tests", _("A staircase needs both failures and run-outs."))
    ladder = _checked_ladder(stresses, failed)
    work.result("failures", sum(failed))
    work.result("runouts", len(failed) - sum(failed))
    work.result("spacing", "geometric" if ladder.is_geometric else "even")
    work.result("levels", sorted(set(ladder.levels)))

    mean, deviation, limit = limit_steps(work, ladder, failed, inputs.survival)
    _review_procedure(work, ladder, failed)

    text = _("Fatigue limit: {mean}, with a standard deviation of {deviation}.")
    detail = say(_("{share} survive {limit}."), share=inputs.survival, limit=limit)
    work.findings.conclude(say(text, mean=mean, deviation=deviation), detail)
    _say_the_spacing(work, ladder, stresses)
    review_ratios(work, inputs.tests, inputs.ratio, path="tests")
    remark_on_shear(work, inputs.tests)
    if reason := _why_not_offered(inputs):
        work.findings.remark(reason)
    else:
        work.offer(_("the fatigue limit"), inputs.tests, fatigue_limit=mean)
    work.figures.append(staircase_chart(stresses, failed, mean))


def _why_not_offered(inputs: StaircaseInputs) -> Message | None:
    if is_notched(inputs.tests):
        text = _("These specimens are notched, so their limit is not offered as the material's.")
        return say(text)
    if not Ratios.of(inputs.tests, inputs.ratio).are_fully_reversed:
        return say(_("Only a fully reversed limit is offered as the material's."))
    return None


def _checked_ladder(stresses: list[float], failed: list[bool]) -> Ladder:
    if len({round(stress, 6) for stress in stresses}) < 2:
        raise RefusalError("tests", _("A staircase needs tests at two stress levels or more."))
    if ladder := ladder_of(stresses, failed):
        return ladder
    text = _(
        "The levels of a staircase must be evenly spaced or in equal ratios, and {level} is not."
    )
    raise RefusalError("tests", text, level=Term(most_uneven(stresses), STRESS))


def _say_the_spacing(work: Working, ladder: Ladder, stresses: list[float]) -> None:
    if ladder.is_geometric:
        text = _(
            "Each level is {ratio} times the one below, so the method is applied to ln S, and "
            "the limit is a median."
        )
        work.findings.remark(say(text, ratio=ladder.step))
    else:
        text = _("The levels are evenly spaced, {step} apart.")
        work.findings.remark(say(text, step=Term(ladder.step, STRESS)))
    distance = max(abs(own - level) for own, level in zip(stresses, ladder.levels, strict=True))
    if ladder.is_measured or distance > _NEGLIGIBLE * min(stresses):
        text = _(
            "The stresses scatter about {levels} levels, and each test is counted at its level. "
            "The farthest is {distance} from it."
        )
        work.warn(
            "lowest",
            text,
            levels=len(set(ladder.rungs)),
            distance=Term(float(f"{distance:.2g}"), STRESS),
        )


def _review_procedure(work: Working, ladder: Ladder, failed: list[bool]) -> None:
    if strays := ladder.strays(failed):
        text = _(
            "Test {n} is not one step down from a failure or up from a run-out, as "
            "the method assumes."
        )
        gist = _("But the tests do not follow the up-and-down rule.")
        work.doubt("tests", text, gist=gist, n=strays[0] + 1)
    if len(failed) < 15:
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
    layout=[
        Group(
            _("Tests"), "tests", "ratio", "survival", help=_("The example's numbers are made up.")
        )
    ],
    shape=NoShape,
    sketch=draw_staircase,
    is_analysis=True,
    example={
        "tests": [{"stress": s, "runout": following > s} for s, following in pairwise(_LEVELS)]
    },
)
