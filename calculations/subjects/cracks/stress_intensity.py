"""From a load to its nominal stress, to K, and to the crack at which K reaches the toughness."""

import math

from calculations.engine.working import Working
from calculations.subjects.cracks import shapes
from notation.dimensions import AREA, LENGTH
from notation.messages import Term, _


def area_step(work: Working, shape: shapes.Cracked) -> Term:
    sizes = dict(shape)
    formula = {"bend": "B * W / 6", "round-bar-circumferential": "pi * D**2 / 4"}
    return work.line(
        "area", _("Load over nominal stress"), "A", shapes.loaded_area(shape, "load"), AREA,
        formula.get(shape.kind, "B * W"), B=sizes.get("thickness") or 0, W=sizes.get("width", 0),
        D=sizes.get("diameter", 0),
    )  # fmt: skip


def critical_crack_step(
    work: Working, shape: shapes.Cracked, size: float, stress: Term, toughness: Term
) -> Term:
    head = "critical_crack", _("Critical crack"), "a_c", size, LENGTH
    if size == math.inf:
        return work.line(
            *head, note=_("K does not reach the toughness within the formula's range.")
        )
    if size == 0:
        return work.line(*head, note=_("Even the least crack in the formula's range is critical."))
    note = _("F is taken at a_c itself, by iteration.")
    return work.line(
        *head, "1 / pi * (Kc / (F * s))**2", Kc=toughness, F=shape.solver().factor(size), s=stress,
        note=None if isinstance(shape, shapes.ConstantFactor) else note,
    )  # fmt: skip
