"""Second opinions on a crack that stops: the plain fatigue limit, and the threshold at its R."""

import math
from dataclasses import replace

import numpy as np

from calculations.engine.failures import Failure
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.solvers.cracks import laws
from calculations.solvers.cracks.factors import SHALLOW_EDGE
from calculations.solvers.cracks.problem import Loading
from calculations.subjects.cracks.growth.inputs import CrackGrowthInputs
from calculations.subjects.cracks.growth.outcome import Outcome
from calculations.subjects.cracks.growth.runs import Runs
from calculations.subjects.shared.conventions import SHIGLEY
from calculations.subjects.shared.material import MaterialValues
from calculations.subjects.shared.strengths import cite, specimen_rule
from notation.dimensions import INTENSITY, LENGTH, NUMBER, SAFETY, STRESS
from notation.messages import Term, _, say

LOWERED_THRESHOLD = Step(
    "threshold_at_ratio",
    label=_("Threshold at this R"),
    symbol="ΔK_thR",
    dimension=INTENSITY,
    role=Role.STRENGTH,
    source="Barsom and Rolfe, Fracture and Fatigue Control in Structures",
    note=_("It falls as a steel's does, from its value at R = 0.1."),
)
PLAIN_LIMIT = Step(
    "plain_limit",
    label=_("Plain fatigue limit"),
    symbol="S_0",
    dimension=STRESS,
    role=Role.STRENGTH,
)
LIMIT_AT_MEAN = Step(
    "limit_at_mean",
    label=_("The same, at this mean stress"),
    symbol="S_a",
    dimension=STRESS,
    role=Role.STRENGTH,
    source="Goodman; Kitagawa and Takahashi (1976)",
)

_SMALL_CRACK = 1.0  # mm; the threshold alone settles a longer one
_HARMLESS_AMPLITUDE = 25  # MPa, under the fatigue limit of any structural metal


def arrest_steps(
    work: Working, inputs: CrackGrowthInputs, outcome: Outcome, loading: Loading, sut: Term | None
) -> None:
    """`loading` is as it was entered; a given ΔK may have scaled that of `outcome`."""
    work.section(_("Whether the crack really stops"))
    _threshold_step(work, outcome)
    amplitudes = _concentration(outcome) * (loading.highs - loading.lows) / 2
    if not amplitudes.any():
        return
    if inputs.material and sut and (plain := _plain_limit_step(work, inputs.material, sut)):
        means = np.maximum(loading.highs + loading.lows, 0) / 2
        row = int((amplitudes / plain + means / sut).argmax())
        amplitude, mean = Term(amplitudes[row], STRESS), Term(means[row], STRESS, "σ_m")
        limit = work.step(
            LIMIT_AT_MEAN,
            plain * max(1 - mean / sut, 0),
            formula="S0 * max(1 - sm / sut, 0)",
            S0=plain,
            sm=mean,
            sut=sut,
        )
        _compare_with_plain_limit(work, amplitude, limit)
    elif inputs.initial_crack < _SMALL_CRACK and inputs.law.kind != "short-crack":
        text = _(
            "A crack under about {size} stops only if the amplitude is below the plain fatigue "
            "limit too. Give a material with a fatigue limit to check that."
        )
        work.cannot_check(
            Failure.FATIGUE,
            "material",
            say(text, size=Term(_SMALL_CRACK, LENGTH)),
            is_decisive=bool(amplitudes.max() > _HARMLESS_AMPLITUDE),
        )


def ask_required_load(work: Working, runs: Runs, outcome: Outcome) -> None:
    """Some laws have no one threshold to divide by, so the crack is grown under the higher load."""
    n, problem = work.findings.required_safety, outcome.problem
    if n == 1:
        return
    raised = replace(
        problem,
        loading=problem.loading.scaled(n),
        toughness=n * problem.toughness,  # the strengths have checks of their own
        sy=n * problem.sy,
    )
    if runs.grow(raised).ends_by != "threshold":
        text = _("With the load raised by the required factor of {n}, the crack no longer stops.")
        gist = _("But its margin against growing is under the required {n}.")
        work.doubt("required_safety", text, gist=gist, n=Term(n, SAFETY))


def _threshold_step(work: Working, outcome: Outcome) -> None:
    """NASGRO's threshold follows R already, and a table is for the R of the service."""
    law = outcome.problem.law
    if not law.threshold or isinstance(law, laws.Nasgro | laws.RateTable):
        return
    shares = laws.threshold_share(outcome.ratios)
    row = int((outcome.k_ranges / shares).argmax())
    ratio, k = Term(outcome.ratios[row], NUMBER, "R"), Term(outcome.k_ranges[row], INTENSITY)
    if shares[row] == 1 or k <= 0:
        return
    lowered = work.step(
        LOWERED_THRESHOLD,
        law.threshold * shares[row],
        formula="Kth * (1 - 0.85 * R) / 0.915",
        Kth=Term(law.threshold, INTENSITY, "ΔK_th"),
        R=ratio,
        unconfirmed=True,
    )
    text = _("A threshold falls as R rises: at R = {ratio} it is about {threshold}, and ΔK = {k}.")
    gist = say(_("But at so high an R the threshold is lower, and the crack may grow."))
    work.findings.second_opinion(
        Failure.GROWTH,
        Term(lowered / k, SAFETY),
        say(text, ratio=ratio, threshold=lowered, k=k),
        about=LOWERED_THRESHOLD.key,
        gist=gist if lowered < k else None,
    )


def _concentration(outcome: Outcome) -> float:
    """The stress that the crack lies in, over the nominal one: about 3 at the edge of a hole."""
    depth = outcome.crack + outcome.problem.geometry.notch_depth
    return max(outcome.unit_k / (SHALLOW_EDGE * math.sqrt(math.pi * depth / 1000)), 1)


def _plain_limit_step(work: Working, material: MaterialValues, sut: Term) -> Term | None:
    if limit := material.fatigue_limit:
        source = cite(work, material, "fatigue_limit")
        if material.sn_loading != "torsion":
            return work.step(PLAIN_LIMIT, limit, source=source, note=_("Measured."))
        ratio = marin.YIELD_SHEAR_RATIO
        return work.step(
            PLAIN_LIMIT,
            limit / ratio,
            formula=f"shear / {ratio}",
            shear=Term(limit, STRESS, "S_se"),
            source=source,
        )
    if rule := specimen_rule(material.family):
        return work.step(
            PLAIN_LIMIT,
            rule.limit(sut),
            formula=f"min({rule.ratio} * sut, cap)",
            sut=sut,
            cap=Term(rule.cap, STRESS),
            source=SHIGLEY,
        )
    return None


def _compare_with_plain_limit(work: Working, amplitude: Term, limit: Term) -> None:
    text = _(
        "Whatever its ΔK, a crack stops only below the plain fatigue limit, which is {limit} at "
        "this mean stress. The amplitude at the crack is {amplitude}."
    )
    gist = say(_("But at this amplitude even uncracked metal can fail by fatigue."))
    work.findings.second_opinion(
        Failure.FATIGUE,
        Term(limit / amplitude, SAFETY) if amplitude else None,
        say(text, limit=limit, amplitude=amplitude),
        about=LIMIT_AT_MEAN.key,
        holds=work.findings.required_safety * amplitude <= limit,
        gist=gist if amplitude > limit else None,
    )
