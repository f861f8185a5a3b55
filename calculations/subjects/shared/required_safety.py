"""The factor of safety that the designer wants. The engine looks for it by its name."""

from calculations.engine.fields import Number
from notation.dimensions import SAFETY
from notation.messages import _

REQUIRED_SAFETY = Number(
    _("Required factor of safety"),
    "n_d",
    SAFETY,
    at_least=1,
    at_most=100,
    help=_("A factor between 1 and this one is a caution."),
)
