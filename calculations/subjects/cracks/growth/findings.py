"""The checks on a growing crack, and where its theory or its law may not hold."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from calculations.engine.failures import Failure
from calculations.engine.working import Working
from calculations.solvers.cracks import laws
from calculations.solvers.cracks.problem import Loading
from calculations.solvers.sn_line import LOW_CYCLE
from calculations.subjects.cracks import shapes
from calculations.subjects.cracks.findings import (
    SHALLOW_SHORTFALL,
    doubt_elasticity,
    warn_of_range,
    warn_of_shallow,
    warn_of_thread,
)
from calculations.subjects.cracks.growth.ending import Limits
from calculations.subjects.cracks.growth.inputs import CrackGrowthInputs
from calculations.subjects.cracks.growth.outcome import Outcome
from calculations.subjects.cracks.growth.runs import Runs
from notation.dimensions import CYCLES, INTENSITY, LENGTH
from notation.messages import Message, Term, _, say

_HIGHEST_THRESHOLD = 20  # MPa·√m
_SHORT_CRACK = 0.1  # mm
_UNDERLOAD = 0.1  # how far it falls below the usual valley, over the highest peak
_ENDINGS = {
    "fracture": _("Fracture after about {life}, when the crack reaches {size}."),
    "yield": _("The remaining section yields after about {life}, when the crack reaches {size}."),
    "collapse": _(
        "The remaining section yields right through and collapses after about {life}, when the "
        "crack reaches {size}."
    ),
    "size": _("The crack reaches {size} after about {life}."),
    "geometry": _("After about {life} the crack reaches {size}, where its formula ends."),
}
_AT_ONCE = {
    "fracture": _("Fracture on the first load: the crack is critical already."),
    "yield": _("The section yields on the first load."),
    "collapse": _("The section yields right through and collapses on the first load."),
    "geometry": _("The crack is at the end of its formula's range already."),
}
_FAILURES = {"fracture": Failure.FRACTURE, "yield": Failure.YIELD}


def judge_growth(work: Working, shape: shapes.Cracked, outcome: Outcome) -> None:
    if outcome.is_arrested:
        margin = outcome.threshold_margin
        work.findings.check(
            Failure.GROWTH,
            Term(margin) if 1 <= margin < math.inf else None,
            _arrest_sentence(outcome),
            about=outcome.key,
            holds=True,
        )
        return
    failure, is_short = Failure.GROWTH, outcome.life < LOW_CYCLE
    ending = "collapse" if outcome.cause == "yield" and shape.forms_hinge else outcome.cause
    if outcome.growth.cycles == 0:
        failure, is_short = _FAILURES.get(outcome.cause, Failure.GROWTH), True
        finding = say(_AT_ONCE[ending])
        work.warn("initial_crack", _AT_ONCE[ending])
    else:
        finding = say(_ENDINGS[ending], life=outcome.life, size=outcome.crack)
        if outcome.cause == "geometry" and not outcome.has_failed:
            work.warn("cycles", _("The part has not failed there; what life remains is not known."))
    work.findings.check(
        failure,
        None,
        finding,
        about=outcome.key,
        holds=False,
        if_short="unsafe" if is_short and outcome.has_failed else "caution",
    )


def keep_life_in_headline(work: Working) -> None:
    """A finite life is the answer, though a factor that falls short is a caution too."""
    growth, *others = work.findings.checks
    levels = {check.level for check in others if not check.is_second_opinion}
    if growth.level == "caution" and "caution" in levels and "unsafe" not in levels:
        assert isinstance(growth.finding, Message)
        work.findings.conclude(growth.finding)


def _arrest_sentence(outcome: Outcome) -> Message:
    if outcome.crack > 1.001 * outcome.problem.initial:
        return say(_("The crack grows to {size}, and stops."), size=outcome.crack)
    text = _("The crack does not grow under this load.")
    if 1 <= outcome.threshold_margin < math.inf:
        text = _("The crack does not grow: ΔK = {k} is not above the threshold, {threshold}.")
    k = Term(outcome.k_ranges.max(), INTENSITY)
    return say(text, k=k, threshold=Term(outcome.problem.law.threshold, INTENSITY))


def compare_lives(work: Working, runs: Runs, life: Term) -> None:
    for other, text in (
        (runs.unretarded, _("Life without retardation: {life}.")),
        (runs.rms, _("Life by Barsom's root-mean-square estimate: {life}.")),
    ):
        if other and other.cycles == math.inf > life:
            useless = _("Barsom's estimate fails here: its one range is under the threshold.")
            work.warn("rms_cycles", useless)
        elif other and life > 0:
            work.findings.remark(say(text, life=Term(other.cycles, CYCLES)))
    if runs.unretarded is None:
        return
    if _has_underloads(runs.problem.loading):
        text = _(
            "The load has underloads, which undo retardation, and the model ignores them. "
            "Without retardation the life is {life}."
        )
    elif life == math.inf:
        text = _("Only retardation stops this crack. Without it the life is {life}.")
    else:
        return
    gist = _("But without retardation the life is {life}.")
    doubt_life(work, life, runs.unretarded.cycles, about="retardation.kind", text=text, gist=gist)


def _has_underloads(loading: Loading) -> bool:
    """Compression, or a valley well under the median of the valleys."""
    order = np.argsort(loading.lows)
    middle = np.searchsorted(np.cumsum(loading.counts[order]), loading.cycles / 2)
    usual = float(loading.lows[order[middle]])
    return loading.trough < max(0, usual - _UNDERLOAD * loading.peak)


def doubt_life(
    work: Working, life: float, other: float, *, about: str, text: str, gist: str
) -> None:
    """A second opinion on the life, if it is shorter. Its texts may name that {life}."""
    if other < 0.99 * life:
        shorter = Term(other, CYCLES)
        work.findings.second_opinion(
            Failure.GROWTH,
            None,
            say(text, life=shorter),
            about=about,
            holds=False,
            gist=say(gist, life=shorter),
        )


def doubt_ligament(work: Working, runs: Runs, outcome: Outcome, limits: Limits) -> None:
    """Without S_y nothing ends growth by yielding, but the section cannot bear more than S_ut."""
    if limits.sy or not limits.sut or not 0 < outcome.life < math.inf:
        return
    problem = replace(outcome.problem, sy=limits.sut * limits.load_scale)
    if problem.yield_stress(outcome.crack, outcome.growth.final.half_length) < problem.loading.peak:
        text = _("The stress on the remaining section reaches S_ut sooner, after about {life}.")
        gist = _("But the section breaks sooner, after about {life}.")
        doubt_life(
            work, outcome.life, runs.grow(problem).cycles, about="cycles", text=text, gist=gist
        )


def doubt_theory(
    work: Working, inputs: CrackGrowthInputs, outcome: Outcome, limits: Limits
) -> None:
    """Of a crack too short, or a stress too high, for linear elastic fracture mechanics."""
    is_elastic = inputs.law.kind != "short-crack"
    depth = inputs.initial_crack + outcome.problem.geometry.notch_depth
    if is_elastic and depth < _SHORT_CRACK:
        text = _("Cracks under about {size} can grow faster than the law for long cracks says.")
        work.warn("initial_crack", text, size=Term(_SHORT_CRACK, LENGTH))
    if is_elastic or outcome.is_arrested:
        stress = max(limits.peak, -limits.trough)
        doubt_elasticity(work, inputs.load_name, stress, limits.sy or limits.sut)


def doubt_factor(work: Working, inputs: CrackGrowthInputs, outcome: Outcome) -> None:
    """At the crack's first size and at its last. A finite life is no better than a caution."""
    shape, is_arrested = inputs.geometry, outcome.is_arrested
    warn_of_range(work, shape, outcome.crack, "cycles", is_decisive=is_arrested)
    at_worst = SHALLOW_SHORTFALL * outcome.least_threshold_margin
    is_close = is_arrested and at_worst < work.findings.required_safety
    warn_of_shallow(work, shape, inputs.initial_crack, "initial_crack", is_decisive=is_close)
    warn_of_thread(work, shape, inputs.initial_crack, "initial_crack")


def doubt_law(work: Working, inputs: CrackGrowthInputs, loading: Loading, runs: Runs) -> None:
    """`loading` is as it was entered; a given ΔK may have scaled that of `runs`."""
    law = runs.problem.law
    if law.threshold > _HIGHEST_THRESHOLD:
        work.doubt(
            "law.threshold",
            _("A threshold of {threshold} is above that of any usual metal. Check its unit."),
            gist=_("But the threshold is in doubt."),
            threshold=Term(law.threshold, INTENSITY),
        )
    if inputs.law.kind == "elber" and runs.problem.retardation:
        text = _("This law allows for closure already. With retardation it is counted twice.")
        if _uses_elbers_fit(law):
            text = _(
                "Elber's law allows for closure already. With retardation it is counted twice, "
                "and R leaves the range of his fit."
            )
        work.warn("retardation.kind", text)
    _warn_of_law_range(work, runs)
    low, high = loading.root_mean_square()
    if inputs.law.kind == "barsom" and high > 0 and low / high > 0.5:
        work.warn("law.kind", _("Barsom's constants are for R near 0. At this R growth is faster."))


def _uses_elbers_fit(law: laws.Law) -> bool:
    return isinstance(law, laws.Elber) and math.isnan(law.opening_stress)


def _warn_of_law_range(work: Working, runs: Runs) -> None:
    law, loading = runs.problem.law, runs.problem.loading
    opens = loading.ranges > 0
    if not opens.any():
        return
    ratios = np.maximum(loading.lows[opens], -3 * loading.highs[opens]) / loading.highs[opens]
    weights = loading.counts[opens] * (loading.ranges[opens] / loading.ranges.max()) ** 3

    def matters(chosen: Any) -> bool:
        """Whether these cycles do more than about a twentieth of the harm."""
        return bool(weights @ chosen > 0.05 * weights.sum())

    is_fitted = _uses_elbers_fit(law)
    if is_fitted and matters((ratios > laws.ELBER_RATIOS.high) | (ratios < laws.ELBER_RATIOS.low)):
        work.warn("law.kind", _("Elber fitted U to 2024-T3 for R from −0.1 to 0.7 only."))
    if isinstance(law, laws.Nasgro) and matters(ratios < laws.NASGRO_LEAST_RATIO):
        work.warn("law.kind", _("NASGRO holds down to R = −2; deeper compression is dropped."))
    if isinstance(law, laws.ElberNewman) and matters(ratios < laws.NASGRO_LEAST_RATIO):
        text = _("Newman's function holds down to R = −2; deeper compression is dropped.")
        work.warn("law.kind", text)
    if isinstance(law, laws.RateTable):
        first, last = (Term(math.exp(law.log_ranges[i]), INTENSITY) for i in (0, -1))
        lowest = min(runs.unit_ks) * loading.ranges[opens]
        is_short = law.threshold < 0.999 * first and matters(lowest < 0.999 * first)
        if is_short or max(runs.unit_ks) * loading.ranges.max() > 1.001 * last:
            text = _("Your curve runs from {low} to {high}; it is extended beyond that.")
            work.warn("law.points", text, low=first, high=last)
