"""The fatigue strength coefficient, at which Morrow's line meets the axis of mean stress."""

from dataclasses import replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.subjects.shared.conventions import SHIGLEY
from calculations.subjects.stress_life.metal import Metal
from notation.dimensions import STRESS
from notation.messages import Term, _

STRENGTH_COEFFICIENT = Step(
    "strength_coefficient",
    label=_("Fatigue strength coefficient"),
    symbol="σ′_f",
    dimension=STRESS,
    role=Role.STRENGTH,
)
_ABOVE_ULTIMATE = Term(345, STRESS)


def strength_coefficient_step(work: Working, metal: Metal, *, in_shear: bool) -> Term | None:
    """None for a metal that has neither a value nor a rule for one."""
    terms: dict[str, float]
    if metal.strength_coefficient:
        value, formula = metal.strength_coefficient, "S" if in_shear else ""
        terms, source, note = {"S": value}, "", None
    elif metal.measured and metal.measured.has_curve:
        terms, share = metal.measured.curve, metal.measured.shear_share
        value, formula = terms["A"] / 2 ** terms["b"] / share, "A / 2**b"
        if share != 1:
            formula, terms = "(A / 2**b) / k", terms | {"k": Term(share, symbol="k_shear")}
        source, note = "", _("The measured S-N curve at one reversal.")
    elif metal.is_steel:
        value, formula = metal.sut + _ABOVE_ULTIMATE, "sut + more"
        terms, source = {"sut": metal.sut, "more": _ABOVE_ULTIMATE}, SHIGLEY
        note = _("An estimate for steels.")
    else:
        return None
    if metal.family == "aluminium":
        text = _("Morrow's rule suits aluminium badly, and gives too long a life in tension.")
        work.warn("life.morrow", text)
    step = STRENGTH_COEFFICIENT
    if in_shear:
        step, ratio = replace(step, symbol="τ′_f"), marin.ULTIMATE_SHEAR_RATIO
        value, formula = ratio * value, f"{ratio} * ({formula})"
    return work.step(step, value, formula=formula, terms=terms, source=source, note=note)
