"""The yield strength, and how far the tip of a crack yields."""

import math

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.cracks import tip
from calculations.solvers.toughness import plane_strain_size
from calculations.subjects.cracks import shapes
from calculations.subjects.shared.material import MaterialValues
from calculations.subjects.shared.strengths import YIELD_STRENGTH, strength_steps
from notation.dimensions import INTENSITY, LENGTH
from notation.messages import Message, RefusalError, Term, _, say

PLASTIC_ZONE = Step(
    "plastic_zone",
    label=_("Plastic zone"),
    symbol="r_y",
    dimension=LENGTH,
    role=Role.SIZE,
    source="Irwin (1960)",
    note=_("In plane stress. In plane strain it is a third of this."),
)
PLANE_STRAIN_SIZE = Step(
    "plane_strain_size",
    label=_("Size for plane strain"),
    symbol="L_min",
    dimension=LENGTH,
    role=Role.SIZE,
    source="ASTM E399",
    note=_("The thickness, the crack and the ligament must each reach it."),
)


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
        sy = work.step(YIELD_STRENGTH, known)
        if not work.is_lenient:
            require_under_ultimate(sy, sut, "given.steps")
    return sut, sy


def require_under_ultimate(sy: float | None, sut: Term | None, path: str) -> None:
    if sy and sut and sy > sut:
        text = _("The yield strength cannot exceed the ultimate strength, {sut}.")
        raise RefusalError(path, text, sut=sut)


def plastic_zone_step(work: Working, step: Step, k: float, sy: Term) -> Term:
    return work.step(
        step,
        tip.plastic_zone(k, sy),
        formula="1 / (2 * pi) * (K / sy)**2",
        sy=sy,
        K=Term(k, INTENSITY, "K"),
    )


def plane_strain_steps(
    work: Working, shape: shapes.Cracked, k: Term, crack: float, sy: Term
) -> Message:
    """Gives a sentence on whether the tip is in plane strain."""
    least = work.step(
        PLANE_STRAIN_SIZE, plane_strain_size(k, sy), formula="2.5 * (K / sy)**2", K=k, sy=sy
    )
    part = shape.solver()
    thickness = part.thickness or getattr(shape, "diameter", getattr(shape, "minor_diameter", None))
    if min(crack + part.notch_depth, part.largest_crack - crack, thickness or math.inf) < least:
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
