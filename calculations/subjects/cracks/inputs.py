"""Inputs that more than one crack calculator declares."""

from dataclasses import replace

from calculations.engine.fields import Choice, positive
from calculations.subjects.shared.material import YIELD
from notation.dimensions import INTENSITY
from notation.messages import _

TOUGHNESS = positive(_("Fracture toughness"), "K_c", INTENSITY, help=_("Empty: the material's."))
OWN_YIELD = replace(YIELD, help=_("Empty: the material's."))
CONSTRAINT = Choice(
    _("At the tip"), {"plane-stress": _("Plane stress"), "plane-strain": _("Plane strain")}
)
SPECIMENS = {"compact": _("Compact"), "disk-compact": _("Disk-compact"), "bend": _("Bend, span 4W")}
