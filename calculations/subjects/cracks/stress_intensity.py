"""From a load to its nominal stress, to K, and to the crack at which K reaches the toughness."""

import math

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.subjects.cracks import shapes
from notation.dimensions import AREA, LENGTH
from notation.messages import Term, _

LOADED_AREA = Step(
    "area", label=_("Load over nominal stress"), symbol="A", dimension=AREA, role=Role.SIZE
)
CRITICAL_CRACK = Step(
    "critical_crack", label=_("Critical crack"), symbol="a_c", dimension=LENGTH, role=Role.SIZE
)

_AREA_FORMULAS = {
    "bend": "B * W / 6",
    "round-bar-circumferential": "pi * D**2 / 4",
    "thread-root": "pi * D**2 / 4",
}


def area_step(work: Working, shape: shapes.Cracked) -> Term:
    sizes = dict(shape)
    return work.step(
        LOADED_AREA,
        shapes.loaded_area(shape, "load"),
        formula=_AREA_FORMULAS.get(shape.kind, "B * W"),
        B=sizes.get("thickness") or 0,
        W=sizes.get("width", 0),
        D=sizes.get("diameter") or sizes.get("major_diameter", 0),
    )


def stress_step(work: Working, step: Step, load: float, area: Term) -> Term:
    return work.step(step, load / area, formula="P / A", P=load, A=area)


def intensity_step(work: Working, step: Step, factor: Term, stress: Term, crack: Term) -> Term:
    """K from a stress, or ΔK from its range."""
    k = factor * stress * math.sqrt(math.pi * crack / 1000)
    return work.step(step, k, formula="F * s * sqrt(pi * a)", F=factor, s=stress, a=crack)


def critical_crack_step(
    work: Working,
    shape: shapes.Cracked,
    size: float,
    stress: Term,
    toughness: Term,
    *,
    factor_scale: float = 1.0,
) -> Term:
    """`factor_scale` is a given F over the shape's own."""
    if size == math.inf:
        note = _("K does not reach the toughness within the formula's range.")
        return work.step(CRITICAL_CRACK, size, note=note)
    if size == 0:
        note = _("Even the least crack in the formula's range is critical.")
        return work.step(CRITICAL_CRACK, size, note=note)
    note = _("F is taken at a_c itself, by iteration.")
    if factor_scale != 1:
        note = _("F is taken at a_c itself, in proportion to the one that was given.")
    return work.step(
        CRITICAL_CRACK,
        size,
        formula="1 / pi * (Kc / (F * s))**2",
        Kc=toughness,
        F=factor_scale * shape.solver().factor(size),
        s=stress,
        note=None if isinstance(shape, shapes.ConstantFactor) else note,
    )
