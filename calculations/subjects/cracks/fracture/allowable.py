"""What was sought, with the required factor of safety against fracture in it."""

import math

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.cracks.critical import critical_crack
from calculations.subjects.cracks.fracture.critical_state import CrackState
from notation.dimensions import INTENSITY, LENGTH, SAFETY, STRESS
from notation.messages import Term, _, say

ALLOWABLE_STRESS = Step(
    "allowable_stress",
    label=_("Allowable stress"),
    symbol="σ_d",
    dimension=STRESS,
    role=Role.STRENGTH,
)
ALLOWABLE_CRACK = Step(
    "allowable_crack",
    label=_("Allowable crack"),
    symbol="a_d",
    dimension=LENGTH,
    role=Role.SIZE,
    note=_("The crack at which K reaches K_c/n_d."),
)
DESIGN_TOUGHNESS = Step(
    "design_toughness",
    label=_("Toughness to specify"),
    symbol="K_d",
    dimension=INTENSITY,
    role=Role.STRENGTH,
)


def allowable_steps(work: Working, state: CrackState) -> None:
    n = Term(work.findings.required_safety, SAFETY, "n_d")
    if state.safety is not None or n == 1:
        return
    work.section(_("With the required factor of safety"))
    text = _("For a factor of {n} against fracture, keep to {limit} or less.")
    if state.sought == "stress":
        limit = work.step(ALLOWABLE_STRESS, state.stress / n, formula="s / n", s=state.stress, n=n)
    elif state.sought == "toughness":
        limit = work.step(DESIGN_TOUGHNESS, n * state.k, formula="n * K", K=state.k, n=n)
        text = _("For a factor of {n} against fracture, the toughness must reach {limit}.")
    else:
        size = critical_crack(
            state.shape.solver(), state.factor_scale * state.stress, state.toughness / n
        )
        limit = work.step(ALLOWABLE_CRACK, min(size, state.crack))
        if not 0 < limit < math.inf:
            text = _("No crack that this formula covers leaves a factor of {n} against fracture.")
    work.findings.remark(say(text, n=n, limit=limit))
