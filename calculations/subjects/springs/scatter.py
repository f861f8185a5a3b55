"""A second opinion on Zimmerli's data, which make no allowance for scatter."""

import math
from dataclasses import replace
from statistics import NormalDist

from calculations.engine.failures import Failure
from calculations.engine.working import Working
from calculations.solvers.marin import reliability_factor, standard_score
from calculations.subjects.springs.safety import WireSafety
from notation.dimensions import COUNT, SAFETY
from notation.messages import Term, _, say

_AT_99_PERCENT = reliability_factor(standard_score(0.99))
_STRENGTH_OVER_MEDIAN = NormalDist(1, 1 - reliability_factor(score=1))


def allow_for_scatter(work: Working, places: list[WireSafety], criterion: str) -> None:
    """Work the factor again at 99 % reliability, for the place that then has the least."""
    weakest = min(places, key=lambda safety: _reliable_factor(safety, criterion))
    factor = Term(_reliable_factor(weakest, criterion), SAFETY)
    if factor >= 1:
        finding = say(_("With Zimmerli's data cut for 99 % reliability, n = {n}."), n=factor)
    else:
        text = _(
            "Zimmerli's data are taken as medians, so about {failing} in 100 such springs would "
            "fail. For 99 % reliability, n = {n}."
        )
        finding = say(text, failing=_failing_in_100(weakest, criterion), n=factor)
    work.findings.second_opinion(
        Failure.FATIGUE,
        factor,
        finding,
        about=f"{weakest.prefix}safety.{criterion}",
        place=weakest.place,
        holds=factor >= 1,
        gist=say(_("But for 99 % reliability, n = {n}."), n=factor),
    )


def _reliable_factor(safety: WireSafety, criterion: str) -> float:
    criteria, cycle = safety.criteria, safety.criteria.cycle
    if criterion in criteria.curves:
        curve = criteria.curves[criterion]
        weaker = replace(curve, limit=_AT_99_PERCENT * curve.limit)
        factor = weaker.safety(cycle.amplitude, cycle.mean, criteria.load_line)
    else:
        used = _share_used(safety, criterion)
        factor = _AT_99_PERCENT / used if used else math.inf
    return min(factor, criteria.factors[criterion])  # which the static strength may have capped


def _failing_in_100(safety: WireSafety, criterion: str) -> Term:
    if safety.peak >= safety.ultimate:
        return Term(100, COUNT)
    return Term(round(100 * _STRENGTH_OVER_MEDIAN.cdf(_share_used(safety, criterion))), COUNT)


def _share_used(safety: WireSafety, criterion: str) -> float:
    """The amplitude over that which the median wire bears at this mean."""
    assert safety.endurance is not None
    cycle, curve = safety.criteria.cycle, safety.criteria.curves.get(criterion)
    borne = curve.amplitude_at(cycle.mean) if curve else safety.endurance.sines_amplitude
    return cycle.amplitude / borne if borne else math.inf
