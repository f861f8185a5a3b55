"""The shapes of extension and torsion springs, whose body coils touch."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Number, Rows, positive
from calculations.subjects.springs.inputs import Coil
from calculations.subjects.stress_life.service import CRITERIA
from notation.dimensions import LENGTH
from notation.messages import RefusalError, Term, _

CRITERION = Choice(_("Leading criterion"), {name: CRITERIA[name] for name in ("gerber", "goodman")})


class CloseWound(Coil):
    body_coils: Annotated[float, Number(_("Body coils"), "N_b", at_least=1, at_most=1000)]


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


class LeggedCoil(CloseWound):
    legs: Annotated[
        list[float],
        Rows(
            _("Length of the legs"), Number(_("Leg"), "", LENGTH, at_least=0), "", least=2, most=2
        ),
    ] = [0, 0]
