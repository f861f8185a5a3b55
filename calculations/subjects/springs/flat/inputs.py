"""The shape of a flat spring."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Inputs, positive, require_smaller
from notation.dimensions import LENGTH
from notation.messages import _

SUPPORT = Choice(
    _("Support"),
    {"cantilever": _("Cantilever, end load"), "simply-supported": _("Two supports, central load")},
)


class Leaf(Inputs):
    support: Annotated[str, SUPPORT] = "cantilever"
    length: Annotated[float, positive(_("Length"), "L", LENGTH)]
    width: Annotated[float, positive(_("Width"), "b", LENGTH)]
    thickness: Annotated[float, positive(_("Thickness"), "h", LENGTH)]

    @model_validator(mode="after")
    def _is_a_beam(self) -> Self:
        require_smaller(self, "thickness", "length")
        return self
