"""The shape of an extension spring, its wire and its load."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Number, Part, positive
from calculations.engine.given import GIVEN_TITLE
from calculations.subjects.shared.cycle import Cycle, fluctuating
from calculations.subjects.shared.required_safety import REQUIRED_SAFETY
from calculations.subjects.springs.inputs import (
    CLOSE_WOUND_CRITERION,
    CURVATURE,
    PEENED,
    WIRE,
    CloseWound,
    GivenWire,
)
from calculations.subjects.stress_life.service import LOAD_LINE
from notation.dimensions import FORCE, LENGTH
from notation.messages import RefusalError, Term, _


class HookedCoil(CloseWound):
    hook_bend_radius: Annotated[
        float | None, positive(_("Hook radius"), "r_1", LENGTH, help=_("Empty: half of D."))
    ] = None
    hook_side_radius: Annotated[
        float, positive(_("Side-bend radius"), "r_2", LENGTH, help=_("To the wire's centre."))
    ]

    @model_validator(mode="after")
    def _can_be_bent(self) -> Self:
        for name in ("hook_bend_radius", "hook_side_radius"):
            radius = getattr(self, name)
            if radius is not None and radius < 0.6 * self.wire_diameter:
                text = _("Wire cannot be bent this tightly: give at least {least}.")
                raise RefusalError(name, text, least=Term(0.6 * self.wire_diameter, LENGTH))
        return self


class ExtensionSpringInputs(HookedCoil):
    wire: Annotated[str, WIRE]
    peened: Annotated[bool, PEENED] = False
    initial_tension: Annotated[float, Number(_("Initial tension"), "F_i", FORCE, at_least=0)] = 0
    force: Annotated[Cycle, fluctuating(_("Force"), "F", FORCE, extremes_first=True)]
    criterion: Annotated[str, CLOSE_WOUND_CRITERION] = "gerber"
    load_line: Annotated[str, LOAD_LINE] = "proportional"
    curvature: Annotated[str, CURVATURE] = "bergstraesser"
    required_safety: Annotated[float, REQUIRED_SAFETY] = 1
    given: Annotated[GivenWire | None, Part(GIVEN_TITLE, GivenWire)] = None

    @model_validator(mode="after")
    def _pulled(self) -> Self:
        if self.force.low < 0:
            text = _("An extension spring cannot push: the minimum must be zero or more.")
            raise RefusalError("force", text)
        if self.force.high <= self.initial_tension:
            text = _(
                "The spring never opens: the force must exceed the initial tension, {tension}."
            )
            raise RefusalError("force", text, tension=self.initial_tension)
        return self
