"""Whether the cracked part bears its highest load at all, however slowly the crack grows."""

import math
from typing import NamedTuple

from calculations.engine.failures import Failure
from calculations.engine.working import Working
from calculations.solvers.cracks.geometry import unit_intensities
from calculations.solvers.cracks.tip import plastic_zone
from calculations.solvers.marin import GREY_IRON_IN_COMPRESSION
from calculations.subjects.cracks import checks, findings
from calculations.subjects.cracks.growth.ending import Limits
from calculations.subjects.cracks.growth.inputs import CrackGrowthInputs
from calculations.subjects.cracks.growth.outcome import Outcome
from notation.dimensions import STRESS
from notation.messages import Term, _, say

_CLOSED = 1e-9  # mm: a crack that compression has shut
# With no yield strength, yielding is ruled out only under that of the softest usual grades.
_LEAST_YIELD_SHARES = {"steel": 0.5}  # of S_ut
_LEAST_YIELD_SHARE = 0.3  # annealed stainless steel, aluminium and copper
_LEAST_YIELD = 200  # MPa, with no material: a mild steel


class _Demands(NamedTuple):
    """What each strength must bear: K in MPa·√m, and the stresses on the section in MPa."""

    k: float
    full_yield: float
    rupture: float
    outer_fibre: float


def judge_first_load(
    work: Working, inputs: CrackGrowthInputs, outcome: Outcome, limits: Limits
) -> None:
    """At the initial crack or, if the crack stops, where it does."""
    demands, shape = _demands(inputs, outcome, limits), inputs.geometry
    fracture, yielding = _over(limits.toughness, demands.k), _over(limits.sy, demands.full_yield)
    margins = [
        (checks.FRACTURE, fracture, "critical_crack"),
        (checks.full_yield(shape), yielding, "yield_crack"),
        (checks.RUPTURE, _over(limits.sut, demands.rupture), "sut"),
    ]
    # A size that is given stands in for its strength.
    margins = [row for row in margins if row[0] is checks.RUPTURE or not work.is_given(row[2])]
    if shape.has_bent_ligament:
        margins += [
            (checks.FIBRE_YIELD, _over(limits.sy, demands.outer_fibre), "sy"),
            (checks.FIBRE_RUPTURE, _over(limits.sut, demands.outer_fibre), "sut"),
        ]
    has_grown = outcome.is_arrested and outcome.crack > 1.001 * outcome.problem.initial
    place = say(_("Where the crack stops") if has_grown else _("At the initial crack"))
    judged = {check.failure for check in work.findings.checks}
    for way, margin, about in margins:
        if margin < math.inf and way.failure not in judged:
            where = place if has_grown or margin > 1 else None  # failing at once needs no place
            checks.check_margin(work, way, margin, about=about, place=where)
    if not limits.sy:
        _leave_out_yielding(work, inputs, outcome, limits.sut, demands)
    elif limits.peak > 0:
        together = findings.combined_margin(fracture, yielding)
        k = min(outcome.unit_k * limits.factor_scale * limits.peak, limits.toughness)
        findings.check_plastic_zone(
            work,
            shape,
            outcome.crack,
            zone=plastic_zone(k, limits.sy),
            is_decisive=outcome.is_arrested and together < work.findings.required_safety,
        )


def _leave_out_yielding(
    work: Working, inputs: CrackGrowthInputs, outcome: Outcome, sut: Term | None, demands: _Demands
) -> None:
    if not sut:
        work.findings.leave_out(Failure.RUPTURE, findings.RUPTURE_NOT_CHECKED)
    work.findings.leave_out(Failure.YIELD, findings.YIELDING_NOT_CHECKED)
    if outcome.cause in ("fracture", "threshold"):
        work.findings.remark(findings.YIELDING_NOT_CHECKED)
    least: float = _LEAST_YIELD
    if inputs.material and sut:
        least = sut * _LEAST_YIELD_SHARES.get(inputs.material.family, _LEAST_YIELD_SHARE)
    stress = demands.outer_fibre if inputs.geometry.has_bent_ligament else demands.rupture
    if outcome.is_arrested and work.findings.required_safety * stress > least:
        text = _(
            "The stress on the remaining section reaches {stress}, and a soft grade may yield "
            "from about {least}. Give the yield strength to check that."
        )
        gist = _("But without a yield strength, yielding cannot be ruled out.")
        work.doubt("sy", text, gist=gist, stress=Term(stress, STRESS), least=Term(least, STRESS))


def _demands(inputs: CrackGrowthInputs, outcome: Outcome, limits: Limits) -> _Demands:
    part = outcome.problem.geometry
    _cycles, crack, half_length = (
        outcome.growth.final if outcome.is_arrested else outcome.problem.start
    )
    unit_k = limits.factor_scale * max(unit_intensities(part, crack, half_length))
    sizes = crack, max(part.cracks.low, _CLOSED * crack)
    cracked, closed = (part.yield_stress_ratio(size, half_length) for size in sizes)
    fibre, closed_fibre = (part.first_yield_ratio(size, half_length) for size in sizes)
    tension, compression = max(limits.peak, 0), max(-limits.trough, 0)
    is_grey_iron = inputs.material is not None and inputs.material.family == "grey-iron"
    stronger = GREY_IRON_IN_COMPRESSION if is_grey_iron and not inputs.geometry.is_bent else 1
    return _Demands(
        k=unit_k * tension,
        full_yield=max(tension / cracked, compression / closed),
        # The reserve of a plastic hinge does not save a surface that passes S_ut.
        rupture=max(tension / min(cracked, 1), compression / (stronger * min(closed, 1))),
        outer_fibre=max(tension / fibre, compression / closed_fibre),
    )


def _over(strength: float | None, demand: float) -> float:
    """Infinite if the strength is not known, or nothing loads it."""
    return strength / demand if strength and demand > 0 else math.inf
