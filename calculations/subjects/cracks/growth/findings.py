"""The verdict on a growing crack, and where its theory or its law may not hold."""

import math
from typing import Any

import numpy as np

from calculations.engine.report import Verdict
from calculations.engine.verdicts import qualify
from calculations.engine.working import Working
from calculations.solvers.cracks import laws
from calculations.solvers.cracks.problem import Loading, Problem
from calculations.subjects.cracks.findings import (
    YIELDING_NOT_CHECKED,
    warn_of_range,
    warn_of_shallow,
)
from calculations.subjects.cracks.growth.ending import Ending
from calculations.subjects.cracks.growth.inputs import CrackGrowthInputs
from calculations.subjects.cracks.growth.runs import Runs
from calculations.subjects.cracks.growth.start import INITIAL_K_RANGE
from notation.dimensions import CYCLES, INTENSITY, LENGTH
from notation.messages import Message, Term, _, say

_HIGHEST_THRESHOLD = 20  # MPa·√m
_SHORT_CRACK = 0.1  # mm
_ENDINGS = {
    "fracture": _("Fracture after about {life}, when the crack reaches {size}."),
    "yield": _("The remaining section yields after about {life}, when the crack reaches {size}."),
    "size": _("The crack reaches {size} after about {life}."),
    "geometry": _("After about {life} the crack reaches {size}, where its formula ends."),
}
_AT_ONCE = {
    "fracture": _("Fracture on the first load: the crack is critical already."),
    "yield": _("The section yields on the first load."),
    "geometry": _("The crack is at the end of its formula's range already."),
}


def verdict(work: Working, runs: Runs, ending: Ending, life: Term) -> Verdict:
    if runs.main.cycles == 0:
        text = _AT_ONCE[ending.cause]
        work.warn("initial_crack", text)
        return Verdict("caution" if ending.cause == "geometry" else "unsafe", say(text))
    if ending.cause == "geometry":
        work.warn("cycles", _("The part has not failed there; what life remains is not known."))
    others = _other_lives(work, runs, life)
    if ending.cause == "threshold":
        k_range = work.values[INITIAL_K_RANGE.key]
        return Verdict("safe", _arrest_sentence(runs.problem, k_range, ending.crack), [*others])
    return Verdict("caution", say(_ENDINGS[ending.cause], life=life, size=ending.crack), [*others])


def _arrest_sentence(problem: Problem, k_range: Term, final: Term) -> Message:
    if final > 1.001 * problem.initial:
        return say(_("The crack grows to {size}, and stops."), size=final)
    text = _("The crack does not grow under this load.")
    threshold = Term(problem.law.threshold, INTENSITY)
    # NASGRO's threshold changes with R and with the crack.
    if 0 < k_range <= threshold and not isinstance(problem.law, laws.Nasgro):
        text = _("The crack does not grow: ΔK = {k} is not above the threshold, {threshold}.")
    return say(text, k=k_range, threshold=threshold)


def _other_lives(work: Working, runs: Runs, life: Term) -> list[Message]:
    sentences = []
    for other, text in (
        (runs.unretarded, _("Life without retardation: {life}.")),
        (runs.rms, _("Life by Barsom's root-mean-square estimate: {life}.")),
    ):
        if other and other.cycles == math.inf > life:
            useless = _("Barsom's estimate fails here: its one range is under the threshold.")
            work.warn("rms_cycles", useless)
        elif other:
            sentences.append(say(text, life=Term(other.cycles, CYCLES)))
    return sentences


def warn_of_theory(
    work: Working, inputs: CrackGrowthInputs, loading: Loading, strength: Term | None
) -> None:
    """Of a crack too short, or a stress too high, for linear elastic fracture mechanics."""
    if inputs.law.kind == "short-crack":
        return
    if inputs.initial_crack < _SHORT_CRACK:
        text = _("Cracks under about {size} can grow faster than the law for long cracks says.")
        work.warn("initial_crack", text, size=Term(_SHORT_CRACK, LENGTH))
    if strength and max(loading.peak, -loading.trough) > strength:
        path = next(
            name for name in ("stress", "load", "blocks", "history") if getattr(inputs, name)
        )
        text = _("The nominal stress passes {strength}, so linear elastic theory does not hold.")
        work.warn(path, text, strength=strength)


def doubt_crack(work: Working, inputs: CrackGrowthInputs, ending: Ending, sy: Term | None) -> None:
    """At its first size and at its last."""
    warn_of_range(work, inputs.geometry, ending.crack, "cycles")
    warn_of_shallow(work, inputs.geometry, inputs.initial_crack, "initial_crack")
    if not sy and ending.cause == "fracture":
        assert work.verdict
        work.verdict.details.append(YIELDING_NOT_CHECKED)


def doubt_law(work: Working, inputs: CrackGrowthInputs, loading: Loading, runs: Runs) -> None:
    """`loading` is as it was entered; a given ΔK may have scaled that of `runs`."""
    assert work.verdict
    law = runs.problem.law
    if law.threshold > _HIGHEST_THRESHOLD:
        text = _("A threshold of {threshold} is above that of any usual metal. Check its unit.")
        work.warn("law.threshold", text, threshold=Term(law.threshold, INTENSITY))
        work.verdict = qualify(work.verdict, say(_("The threshold is in doubt.")))
    if inputs.law.kind == "elber" and runs.problem.retardation:
        text = _(
            "Elber's law allows for closure already. With retardation it is counted twice, and R "
            "leaves the range of his fit."
        )
        work.warn("retardation.kind", text)
    _warn_of_law_range(work, runs)
    low, high = loading.root_mean_square()
    if inputs.law.kind == "barsom" and high > 0 and low / high > 0.5:
        work.warn("law.kind", _("Barsom's constants are for R near 0. At this R growth is faster."))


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

    is_fitted = isinstance(law, laws.Elber) and math.isnan(law.opening_stress)
    if is_fitted and matters((ratios > laws.ELBER_RATIOS.high) | (ratios < laws.ELBER_RATIOS.low)):
        work.warn("law.kind", _("Elber fitted U to 2024-T3 for R from −0.1 to 0.7 only."))
    if isinstance(law, laws.Nasgro) and matters(ratios < laws.NASGRO_LEAST_RATIO):
        work.warn("law.kind", _("NASGRO holds down to R = −2; deeper compression is dropped."))
    if isinstance(law, laws.RateTable):
        first, last = (Term(math.exp(law.log_ranges[i]), INTENSITY) for i in (0, -1))
        lowest = min(runs.unit_ks) * loading.ranges[opens]
        is_short = law.threshold < 0.999 * first and matters(lowest < 0.999 * first)
        if is_short or max(runs.unit_ks) * loading.ranges.max() > 1.001 * last:
            text = _("Your curve runs from {low} to {high}; it is extended beyond that.")
            work.warn("law.points", text, low=first, high=last)
