"""The shape of a flat spring, and its load."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import (
    Choice,
    Inputs,
    Number,
    Part,
    positive,
    require_one_of,
    require_smaller,
)
from calculations.engine.given import GIVEN_TITLE
from calculations.subjects.shared.cycle import Cycle, fluctuating
from calculations.subjects.stress_life import service
from calculations.subjects.stress_life.given import GivenWithOneNotch
from calculations.subjects.stress_life.size_for import SIZE_FOR, SizeFor
from notation.dimensions import FORCE, LENGTH
from notation.messages import RefusalError, _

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


class Preload(Inputs):
    deflection: Annotated[float | None, Number(_("Preload deflection"), "y_0", LENGTH)] = None
    force: Annotated[float | None, Number(_("or preload force"), "F_0", FORCE)] = None

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        require_one_of(self, "deflection", "force")
        return self


class FlatSpringInputs(Leaf, service.Service):
    deflection: Annotated[
        Cycle | None, fluctuating(_("Deflection"), "y", LENGTH, extremes_first=True)
    ] = None
    force: Annotated[Cycle | None, fluctuating(_("Force"), "F", FORCE, extremes_first=True)] = None
    preload: Annotated[
        Preload | None, Part(_("Preload"), Preload, help=_("Added to the load above."))
    ] = None
    notch_radius: Annotated[
        float | None, positive(_("Notch radius"), "r", LENGTH, help=_("Gives q from K_t."))
    ] = None
    size_for: Annotated[SizeFor | None, SIZE_FOR] = None
    given: Annotated[GivenWithOneNotch | None, Part(GIVEN_TITLE, GivenWithOneNotch)] = None

    @model_validator(mode="after")
    def _driven(self) -> Self:
        require_one_of(self, "deflection", "force")
        if not (self.deflection or self.force):
            driver = "force" if self.deflection is None else "deflection"
            raise RefusalError(driver, _("The load is zero, so there is nothing to check."))
        return self
