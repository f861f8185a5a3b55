"""Doubts that fracture and growth share."""

import math

from calculations.engine.working import Working
from calculations.solvers.cracks.geometry import TORIBIO_TESTED_DEPTH
from calculations.subjects.cracks import shapes
from notation.dimensions import LENGTH
from notation.messages import Term, _, say

YIELDING_NOT_CHECKED = say(
    _("Without a yield strength, yielding of the section and of the tip is not checked.")
)
RUPTURE_NOT_CHECKED = say(_("Without a material, the section is not checked against S_ut."))
SHALLOW_SHORTFALL = 0.75  # Toribio's K over the true one, at worst
_SHALLOW = 0.05  # of the diameter
_LONG_CRACK = 500.0  # mm
_ROOT_RADIUS = 0.25  # of a thread's depth, about; the ISO profile has 0.144 P over 0.613 P


def combined_margin(fracture: float, yielding: float) -> float:
    """A margin against both at once: a circle, inside the strip-yield assessment diagram."""
    used = math.hypot(1 / fracture, 1 / yielding)
    return 1 / used if used else math.inf


def check_plastic_zone(
    work: Working, shape: shapes.Cracked, crack: float, zone: float, *, is_decisive: bool
) -> None:
    """Whether the zone is small enough for linear elastic fracture mechanics."""
    part = shape.solver()
    if 8 * zone > min(crack + part.notch_depth, part.largest_crack - crack):
        text = _(
            "The plastic zone is not small beside the crack and the ligament, so linear "
            "elastic fracture mechanics is only a rough guide at this size."
        )
        gist = _("But the tip yields too far for that to be sure.")
        work.doubt("plastic_zone", text, gist=gist, is_decisive=is_decisive)


def doubt_elasticity(work: Working, about: str, stress: float, strength: Term | None) -> None:
    if strength and stress > strength:
        text = _("The nominal stress passes {strength}, so linear elastic theory does not hold.")
        gist = _("But the nominal stress passes {strength}.")
        work.doubt(about, text, gist=gist, strength=strength)


def warn_of_shallow(
    work: Working, shape: shapes.Cracked, crack: float, about: str, *, is_decisive: bool
) -> None:
    """A shallow crack in a bar must be like one in a plate, whose F is a quarter higher."""
    bar = shapes.by_toribio(shape)
    if bar and crack < _SHALLOW * bar.diameter:
        text = _(
            "Under a twentieth of the diameter, Toribio's factor gives a K up to a quarter too "
            "low. Check so shallow a crack as a surface crack in a plate too."
        )
        gist = _("But K may be too low for so shallow a crack.")
        work.doubt(about, text, gist=gist, is_decisive=is_decisive)


def warn_of_thread(work: Working, shape: shapes.Cracked, crack: float, about: str) -> None:
    depth = shape.solver().notch_depth
    if crack < _ROOT_RADIUS * depth:
        text = _(
            "The model takes the whole depth of the thread, {depth}, as a sharp crack. That is "
            "very cautious for a crack shallower than the radius of the root, about {radius}: "
            "the true K may be far lower."
        )
        radius = Term(_ROOT_RADIUS * depth, LENGTH)
        work.warn(about, text, depth=Term(depth, LENGTH), radius=radius)


def warn_of_range(
    work: Working, shape: shapes.Cracked, crack: float, about: str, *, is_decisive: bool = False
) -> None:
    """Of a crack that is too large for its geometry factor to be trusted."""
    if isinstance(shape, shapes.ConstantFactor) and _LONG_CRACK < crack < math.inf:
        text = _("A constant factor needs a part far larger than the final crack, {size}.")
        work.warn("critical_crack", text, size=Term(crack, LENGTH))
    if bar := shapes.by_toribio(shape):
        tested = Term(TORIBIO_TESTED_DEPTH * bar.diameter, LENGTH)
        if tested < crack < math.inf:
            text = _(
                "The geometry factor is tested only to a depth of {depth}, 0.62 of the diameter."
            )
            gist = _("But the crack is deeper than its factor was tested for.")
            work.doubt(about, text, gist=gist, is_decisive=is_decisive, depth=tested)
