"""The yield strength, and how far the tip of a crack yields."""

import math

from calculations.engine.working import Working
from calculations.solvers import toughness as specimens
from calculations.solvers.cracks import tip
from calculations.subjects.cracks import shapes
from calculations.subjects.shared.material import MaterialValues
from calculations.subjects.shared.strengths import strength_steps
from notation.dimensions import INTENSITY, LENGTH, STRESS
from notation.messages import Message, Term, _, say

IRWIN = "Irwin (1960)"


def plastic_zone_step(
    work: Working, label: str, shape: shapes.Cracked, k: float, crack: float, sy: Term
) -> bool:
    """Whether the zone is small enough for linear elastic fracture mechanics."""
    zone = work.line(
        "plastic_zone", label, "r_y", tip.plastic_zone(k, sy), LENGTH,
        "1 / (2 * pi) * (K / sy)**2", sy=sy, K=Term(k, INTENSITY, "K"), source=IRWIN,
        note=_("In plane stress. In plane strain it is a third of this."),
    )  # fmt: skip
    is_small = 8 * zone <= min(crack, shape.solver().largest_crack - crack)
    if not is_small:
        text = _(
            "The plastic zone is not small beside the crack and the ligament, so linear "
            "elastic fracture mechanics is only a rough guide at this size."
        )
        work.warn("plastic_zone", text)
    return is_small


def plane_strain_steps(
    work: Working, shape: shapes.Cracked, k: Term, crack: float, sy: Term
) -> Message:
    least = work.line(
        "plane_strain_size",
        _("Size for plane strain"),
        "L_min",
        specimens.plane_strain_size(k, sy),
        LENGTH,
        "2.5 * (K / sy)**2",
        K=k,
        sy=sy,
        source="ASTM E399",
        note=_("The thickness, the crack and the ligament must each reach it."),
    )
    part = shape.solver()
    thickness = part.thickness or getattr(shape, "diameter", None)
    if min(crack, part.largest_crack - crack, thickness or math.inf) < least:
        work.result("plane_strain", False)
        text = _(
            "The tip is not in plane strain, which needs {size} all round, so K_Ic is cautious."
        )
    elif thickness is None:
        work.result("plane_strain", None)
        text = _("The tip is in plane strain if the part is at least {size} thick.")
    else:
        work.result("plane_strain", True)
        text = _("The tip is in plane strain, so the toughness must be K_Ic.")
    return say(text, size=least)


def yield_strength_step(
    work: Working,
    material: MaterialValues | None,
    typed: float | None,
    otherwise: float | None = None,
) -> tuple[Term | None, Term | None]:
    """Opens the section on the material, which is optional, and gives Sut and Sy if known."""
    if material is None:
        work.section(_("Material"))
        sut, sy = None, None
    else:
        sut, sy = strength_steps(
            work, material.model_copy(update={"sy": None}) if typed else material
        )
    if sy is None and (known := typed or otherwise):
        sy = work.line("sy", _("Yield strength"), "S_y", known, STRESS)
    return sut, sy
