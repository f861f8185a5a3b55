"""Doubts that fracture and growth share."""

import math

from calculations.engine.verdicts import qualify
from calculations.engine.working import Working
from calculations.solvers.cracks.geometry import TORIBIO_TESTED_DEPTH
from calculations.subjects.cracks import shapes
from notation.dimensions import LENGTH
from notation.messages import Term, _, say

YIELDING_NOT_CHECKED = say(
    _("Without a yield strength, yielding of the section and of the tip is not checked.")
)
_SHALLOW = 0.05  # of the diameter
_LONG_CRACK = 500.0  # mm


def check_plastic_zone(work: Working, shape: shapes.Cracked, crack: float, zone: float) -> bool:
    """Whether the zone is small enough for linear elastic fracture mechanics. Warns if not."""
    is_small = 8 * zone <= min(crack, shape.solver().largest_crack - crack)
    if not is_small:
        text = _(
            "The plastic zone is not small beside the crack and the ligament, so linear "
            "elastic fracture mechanics is only a rough guide at this size."
        )
        work.warn("plastic_zone", text)
    return is_small


def warn_of_shallow(work: Working, shape: shapes.Cracked, crack: float, about: str) -> None:
    """A shallow crack in a bar must be like one in a plate, whose F is a quarter higher."""
    if not (isinstance(shape, shapes.RoundBarSurface) and crack < _SHALLOW * shape.diameter):
        return
    text = _(
        "Under a twentieth of the diameter, Toribio's factor gives a K up to a quarter too low. "
        "Check so shallow a crack as a surface crack in a plate too."
    )
    work.warn(about, text)
    assert work.verdict is not None
    work.verdict = qualify(work.verdict, say(_("K may be too low for so shallow a crack.")))


def warn_of_range(work: Working, shape: shapes.Cracked, crack: float, about: str) -> None:
    """Of a crack that is too large for its geometry factor to be trusted."""
    if isinstance(shape, shapes.ConstantFactor) and _LONG_CRACK < crack < math.inf:
        text = _("A constant factor needs a part far larger than the final crack, {size}.")
        work.warn("critical_crack", text, size=Term(crack, LENGTH))
    if isinstance(shape, shapes.RoundBarSurface):
        tested = Term(TORIBIO_TESTED_DEPTH * shape.diameter, LENGTH)
        if tested < crack < math.inf:
            text = _(
                "The geometry factor is tested only to a depth of {depth}, 0.62 of the diameter."
            )
            work.warn(about, text, depth=tested)
