"""A second opinion on a factor of safety against a median strength, which half the parts lack."""

import math
from dataclasses import replace
from statistics import NormalDist

from calculations.engine.failures import Failure
from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.solvers.sn_line import LOW_CYCLE, SNLine
from calculations.subjects.stress_life.findings import Assessment
from notation.dimensions import COUNT, SAFETY
from notation.messages import Term, _, say

_SCORE = marin.standard_score(0.99)


def reliability_opinion(
    work: Working, line: SNLine, assessment: Assessment, design_life: float | None
) -> None:
    """Works the factor again at 99 %, where S_e was estimated with a reliability factor of 1."""
    reliability = work.values.get(work.full_key("marin.reliability"))
    safety = assessment.deciding
    if reliability is None or reliability < 1 or assessment.factor < 1:
        return
    curve, cycle = safety.curve_for(assessment.criterion), safety.cycle
    power = _share_of_fall(line, design_life)

    def factor_at(score: float) -> float:
        weaker = replace(curve, limit=curve.limit * marin.reliability_factor(score) ** power)
        return weaker.safety(cycle.amplitude, cycle.mean, safety.load_line)

    factor = Term(min(factor_at(_SCORE), assessment.factor), SAFETY)
    if factor == math.inf:
        return
    work.result("second_opinions.reliability", factor)
    finding, gist = say(_("At 99 % reliability, n = {n}."), n=factor), None
    if factor < 1:
        # The 100 parts, from the weakest up, each at the middle of its hundredth.
        scores = (-NormalDist().inv_cdf((part + 0.5) / 100) for part in range(50))
        count = Term(sum(factor_at(score) < 1 for score in scores), COUNT)
        text = _(
            "S_e is a median, so about {count} in 100 of these parts would fail. At 99 % "
            "reliability, n = {n}. Set the reliability that you need."
        )
        finding = say(text, count=count, n=factor)
        gist = say(_("But about {count} in 100 would fail."), count=count)
    work.findings.second_opinion(
        Failure.FATIGUE, factor, finding, about="reliability", holds=factor >= 1, gist=gist
    )


def _share_of_fall(line: SNLine, design_life: float | None) -> float:
    """A lower S_e turns the S-N line about its point at 1000 cycles."""
    if design_life is None:
        return 1.0
    share = max(math.log(design_life / LOW_CYCLE), 0) / math.log(line.limit_cycles / LOW_CYCLE)
    return min(share, 1.0) if line.has_knee else share
