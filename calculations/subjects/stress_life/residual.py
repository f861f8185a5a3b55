"""A residual stress at the surface, as far as it outlasts the first cycle."""

import math

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.subjects.stress_life.metal import Metal
from notation.dimensions import STRESS
from notation.messages import Term, _

RESIDUAL_STRESS = Step(
    "residual_stress",
    label=_("Residual stress that remains in service"),
    symbol="σ_r,s",
    dimension=STRESS,
    role=Role.MEAN,
    note=_(
        "A rough rule: yielding relaxes it until both ends of the cycle lie within S_y. It plays "
        "no part in the check of first loading."
    ),
)


def residual_step(
    work: Working, metal: Metal, *, amplitude: float, mean: float, shear: float = 0.0
) -> Term:
    """For this cycle of normal stress and this greatest shear, all at the notch."""
    entered = Term(metal.residual_stress, STRESS, "σ_r")
    strength = metal.sy or metal.sut
    if shear:
        left = math.sqrt(max(strength**2 - 3 * shear**2, 0))
        strength = Term(left, STRESS, "S_y,left")
    if entered > 0:
        end = Term(mean + amplitude, STRESS, "σ_high")
        value, formula = min(entered, max(strength - end, 0)), "min(r, max(S - end, 0))"
    else:
        end = Term(mean - amplitude, STRESS, "σ_low")
        value, formula = max(entered, min(-strength - end, 0)), "max(r, min(-S - end, 0))"
    remaining = work.step(RESIDUAL_STRESS, value, formula=formula, r=entered, S=strength, end=end)
    if abs(value) < abs(entered):
        text = _("Yielding relaxes the residual stress from {entered} to {remaining}.")
        work.warn(RESIDUAL_STRESS.key, text, entered=entered, remaining=remaining)
    work.findings.remark(_("The residual stress plays no part in the check of first loading."))
    return remaining


def warn_of_torsion_alone(work: Working, metal: Metal) -> None:
    if metal.residual_stress:
        text = _("The residual stress is a normal one, and plays no part under torsion alone.")
        work.warn("residual_stress", text)
