"""Whether the cracked part bears its highest load at all, however slowly the crack grows."""

import math

from calculations.engine.failures import Failure
from calculations.engine.working import Working
from calculations.solvers.cracks.geometry import unit_intensities
from calculations.solvers.cracks.tip import plastic_zone
from calculations.solvers.marin import GREY_IRON_IN_COMPRESSION
from calculations.subjects.cracks import findings
from calculations.subjects.cracks.checks import check_margin
from calculations.subjects.cracks.growth.ending import Limits
from calculations.subjects.cracks.growth.inputs import CrackGrowthInputs
from calculations.subjects.cracks.growth.outcome import Outcome
from notation.messages import Term, _, say

_CLOSED = 1e-9  # mm: a crack that compression has shut


def judge_first_load(
    work: Working, inputs: CrackGrowthInputs, outcome: Outcome, limits: Limits
) -> None:
    """At the initial crack or, if the crack stops, where it does."""
    margins = _margins(inputs, outcome, limits)
    has_grown = outcome.is_arrested and outcome.crack > 1.001 * outcome.problem.initial
    place = say(_("Where the crack stops") if has_grown else _("At the initial crack"))
    judged = {check.failure for check in work.findings.checks}
    for failure, about in (
        (Failure.FRACTURE, "critical_crack"),
        (Failure.YIELD, "yield_crack"),
        (Failure.RUPTURE, "sut"),
    ):
        # A size that is given stands in for its strength.
        is_replaced = failure is not Failure.RUPTURE and work.is_given(about)
        if margins[failure] < math.inf and failure not in judged and not is_replaced:
            margin = Term(margins[failure])
            where = place if has_grown or margin > 1 else None  # failing at once needs no place
            check_margin(work, failure, margin, about=about, place=where)
    if not limits.sut and not limits.sy:
        work.findings.leave_out(Failure.RUPTURE, findings.RUPTURE_NOT_CHECKED)
    if not limits.sy:
        work.findings.leave_out(Failure.YIELD, findings.YIELDING_NOT_CHECKED)
        if outcome.cause in ("fracture", "threshold"):
            work.findings.remark(findings.YIELDING_NOT_CHECKED)
    elif limits.peak > 0:
        together = findings.combined_margin(margins[Failure.FRACTURE], margins[Failure.YIELD])
        k = min(outcome.unit_k * limits.factor_scale * limits.peak, limits.toughness)
        findings.check_plastic_zone(
            work,
            inputs.geometry,
            outcome.crack,
            zone=plastic_zone(k, limits.sy),
            is_decisive=outcome.is_arrested and together < 1,
        )


def _margins(inputs: CrackGrowthInputs, outcome: Outcome, limits: Limits) -> dict[Failure, float]:
    """Each is infinite if its strength is not known, or nothing loads it."""
    part = outcome.problem.geometry
    _cycles, crack, half_length = (
        outcome.growth.final if outcome.is_arrested else outcome.problem.start
    )
    unit_k = limits.factor_scale * max(unit_intensities(part, crack, half_length))
    cracked = part.yield_stress_ratio(crack, half_length)
    closed = part.yield_stress_ratio(max(part.cracks.low, _CLOSED * crack), half_length)
    tension, compression = max(limits.peak, 0), max(-limits.trough, 0)
    is_grey_iron = inputs.material is not None and inputs.material.family == "grey-iron"
    stronger = GREY_IRON_IN_COMPRESSION if is_grey_iron and not inputs.geometry.is_bent else 1
    return {
        Failure.FRACTURE: _over(limits.toughness, unit_k * tension),
        Failure.YIELD: _over(limits.sy, max(tension / cracked, compression / closed)),
        # The reserve of a plastic hinge does not save a surface that passes S_ut.
        Failure.RUPTURE: _over(
            limits.sut, max(tension / min(cracked, 1), compression / (stronger * min(closed, 1)))
        ),
    }


def _over(strength: float | None, demand: float) -> float:
    return strength / demand if strength and demand > 0 else math.inf
