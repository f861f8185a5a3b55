"""The notched shapes of a shaft and of a plate."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Inputs, Number, positive, require_smaller
from calculations.subjects.stress_life.given import concentration
from notation.dimensions import LENGTH
from notation.messages import RefusalError, _

BORE = Number(_("Bore"), "d_i", LENGTH, at_least=0, help=_("0 for a solid shaft."))
KEYSEAT_CUTS = Choice(_("Cut"), {"end-mill": _("End mill"), "sled-runner": _("Sled runner")})
_RADIUS = positive(_("Notch radius"), "r", LENGTH)
_RADIUS_IF_KNOWN = positive(_("Notch radius"), "r", LENGTH, help=_("Empty: K_f = K_t."))
_DIAMETER = positive(_("Diameter"), "d", LENGTH)
_HOLE = positive(_("Hole diameter"), "d_h", LENGTH)
_THICKNESS = positive(_("Thickness"), "t", LENGTH)
_KT = concentration(_("Bending and axial"), "K_t")


class SteppedShaft(Inputs):
    large_diameter: Annotated[float, positive(_("Large diameter"), "D", LENGTH)]
    small_diameter: Annotated[float, positive(_("Small diameter"), "d", LENGTH)]
    radius: Annotated[float, _RADIUS]
    bore: Annotated[float, BORE] = 0

    @property
    def diameter(self) -> float:
        return self.small_diameter

    @model_validator(mode="after")
    def _possible(self) -> Self:
        require_smaller(self, "small_diameter", "large_diameter")
        require_smaller(self, "bore", "small_diameter")
        return self


class Shoulder(SteppedShaft):
    title = _("Shaft with a shoulder")
    example = {"large_diameter": 50, "small_diameter": 35, "radius": 3}
    kind: Literal["shaft-shoulder"] = "shaft-shoulder"


class Groove(SteppedShaft):
    title = _("Shaft with a groove")
    example = {"large_diameter": 48, "small_diameter": 40, "radius": 2.5}
    kind: Literal["shaft-groove"] = "shaft-groove"


class StraightShaft(Inputs):
    diameter: Annotated[float, _DIAMETER]
    bore: Annotated[float, BORE] = 0

    @model_validator(mode="after")
    def _has_a_wall(self) -> Self:
        require_smaller(self, "bore", "diameter")
        return self


class ShaftHole(StraightShaft):
    title = _("Shaft with a transverse hole")
    example = {"diameter": 40, "hole_diameter": 6}
    kind: Literal["shaft-hole"] = "shaft-hole"
    hole_diameter: Annotated[float, _HOLE]
    nominal: Annotated[
        str,
        Choice(
            _("Nominal stress on"),
            {"gross": _("Gross section"), "net": _("Net section")},
            help=_("Shigley's and Norton's charts use the net section."),
        ),
    ] = "gross"

    @model_validator(mode="after")
    def _hole_fits(self) -> Self:
        if self.hole_diameter > self.diameter / 2:
            raise RefusalError(
                "hole_diameter", _("There are no data for a hole over half the shaft's diameter.")
            )
        if self.nominal == "net" and self.bore:
            raise RefusalError("nominal", _("The net section is offered for solid shafts only."))
        return self


class Keyseat(StraightShaft):
    title = _("Shaft with a keyseat")
    example = {"diameter": 40}
    kind: Literal["keyseat"] = "keyseat"
    cut: Annotated[str, KEYSEAT_CUTS] = "end-mill"


class RingGroove(StraightShaft):
    title = _("Shaft with a retaining-ring groove")
    example = {"diameter": 40, "radius": 0.25}
    kind: Literal["ring-groove"] = "ring-groove"
    diameter: Annotated[float, positive(_("Diameter at the groove"), "d", LENGTH)]
    radius: Annotated[float | None, _RADIUS_IF_KNOWN] = None
    depth: Annotated[
        float | None,
        positive(_("Depth"), "h", LENGTH, help=_("Matters for a sharp groove. Empty: d/30.")),
    ] = None


class PlainShaft(StraightShaft):
    title = _("Round section with a known Kt")
    example = {"diameter": 35, "kt": 1.7, "kts": 1.5}
    kind: Literal["plain"] = "plain"
    kt: Annotated[float, _KT] = 1
    kts: Annotated[float, concentration(_("Torsion"), "K_ts")] = 1
    radius: Annotated[float | None, _RADIUS_IF_KNOWN] = None


class PlateHole(Inputs):
    title = _("Plate with a hole")
    example = {"width": 60, "hole_diameter": 12, "thickness": 20}
    kind: Literal["plate-hole"] = "plate-hole"
    width: Annotated[float, positive(_("Width"), "W", LENGTH)]
    hole_diameter: Annotated[float, _HOLE]
    thickness: Annotated[float, _THICKNESS]

    @model_validator(mode="after")
    def _hole_fits(self) -> Self:
        require_smaller(self, "hole_diameter", "width")
        return self


class SteppedPlate(Inputs):
    example = {"large_width": 60, "small_width": 45, "radius": 5, "thickness": 20}
    large_width: Annotated[float, positive(_("Large width"), "D", LENGTH)]
    small_width: Annotated[float, positive(_("Small width"), "d", LENGTH)]
    radius: Annotated[float, _RADIUS]
    thickness: Annotated[float, _THICKNESS]

    @property
    def width(self) -> float:
        return self.small_width

    @model_validator(mode="after")
    def _possible(self) -> Self:
        require_smaller(self, "small_width", "large_width")
        return self


class PlateFillets(SteppedPlate):
    title = _("Plate with fillets")
    kind: Literal["plate-fillets"] = "plate-fillets"


class PlateNotches(SteppedPlate):
    title = _("Plate with opposite notches")
    kind: Literal["plate-notches"] = "plate-notches"


class PlainPlate(Inputs):
    title = _("Rectangular section with a known Kt")
    example = {"width": 45, "thickness": 20, "kt": 1.7}
    kind: Literal["plain-plate"] = "plain-plate"
    width: Annotated[float, positive(_("Width"), "W", LENGTH)]
    thickness: Annotated[float, _THICKNESS]
    kt: Annotated[float, _KT] = 1
    radius: Annotated[float | None, _RADIUS_IF_KNOWN] = None


Shaft = Shoulder | Groove | ShaftHole | Keyseat | RingGroove | PlainShaft
Plate = PlateHole | PlateFillets | PlateNotches | PlainPlate
Notch = Shaft | Plate
Stepped = Shoulder | Groove | PlateFillets | PlateNotches
SHAFTS = (Shoulder, Groove, ShaftHole, Keyseat, RingGroove, PlainShaft)
PLATES = (PlateHole, PlateFillets, PlateNotches, PlainPlate)
SHAFT_KINDS = tuple(model.model_fields["kind"].default for model in SHAFTS)


def stepped_sizes(geometry: Stepped) -> tuple[float, float]:
    """The large and the small diameter, or width."""
    if isinstance(geometry, SteppedShaft):
        return geometry.large_diameter, geometry.small_diameter
    return geometry.large_width, geometry.small_width
