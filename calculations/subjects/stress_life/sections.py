"""Cross-sections, for the size factor of a part whose stresses are known."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Inputs, Kinds, positive, require_smaller
from notation.dimensions import LENGTH
from notation.messages import RefusalError, _

_THICKNESS = positive(_("Flange thickness"), "t", LENGTH)


class Round(Inputs):
    title = _("Round")
    kind: Literal["round"] = "round"


class Rectangle(Inputs):
    title = _("Rectangle")
    example = {"width": 20, "height": 40}
    kind: Literal["rectangle"] = "rectangle"
    width: Annotated[float, positive(_("Width"), "b", LENGTH)]
    height: Annotated[float, positive(_("Height"), "h", LENGTH)]


class IBeam(Inputs):
    title = _("I-beam")
    example = {"width": 60, "height": 100, "flange_thickness": 8}
    kind: Literal["i-beam"] = "i-beam"
    width: Annotated[float, positive(_("Flange width"), "b", LENGTH)]
    height: Annotated[float, positive(_("Height"), "h", LENGTH)]
    flange_thickness: Annotated[float, _THICKNESS]
    axis: Annotated[
        str,
        Choice(
            _("Bending axis"), {"2-2": _("2-2, across the web"), "1-1": _("1-1, along the web")}
        ),
    ] = "2-2"

    @model_validator(mode="after")
    def _flanges_fit(self) -> Self:
        _require_room(self.flange_thickness, self.height)
        return self


class Channel(Inputs):
    title = _("Channel")
    example = {"width": 100, "height": 50, "flange_thickness": 8, "centroid": 16}
    kind: Literal["channel"] = "channel"
    width: Annotated[float, positive(_("Width along the web"), "b", LENGTH)]
    height: Annotated[float, positive(_("Height of the flanges"), "h", LENGTH)]
    flange_thickness: Annotated[float, _THICKNESS]
    axis: Annotated[
        str,
        Choice(
            _("Bending axis"), {"1-1": _("1-1, across the web"), "2-2": _("2-2, along the web")}
        ),
    ] = "1-1"
    centroid: Annotated[
        float | None,
        positive(_("Back of web to axis 2-2"), "x", LENGTH, help=_("Needed for axis 2-2.")),
    ] = None

    @model_validator(mode="after")
    def _possible(self) -> Self:
        _require_room(self.flange_thickness, self.width)
        if self.centroid is not None:
            require_smaller(self, "centroid", "height")
        elif self.axis == "2-2":
            raise RefusalError("centroid", _("This is required."))
        return self


def _require_room(thickness: float, span: float) -> None:
    if 2 * thickness >= span:
        raise RefusalError("flange_thickness", _("Two flanges this thick leave no web."))


Section = Round | Rectangle | IBeam | Channel
SECTION = Kinds(_("Cross-section"), (Round, Rectangle, IBeam, Channel))
