"""The shape of a torsion spring, its wire and its load."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Number, Part, Rows, positive
from calculations.engine.given import GIVEN_TITLE
from calculations.subjects.shared.cycle import Cycle, fluctuating
from calculations.subjects.shared.required_safety import REQUIRED_SAFETY
from calculations.subjects.springs.inputs import (
    CLOSE_WOUND_CRITERION,
    PEENED,
    WIRE,
    CloseWound,
    GivenWire,
)
from calculations.subjects.stress_life.service import LOAD_LINE
from notation.dimensions import CYCLES, LENGTH, MOMENT, STRESS
from notation.messages import RefusalError, Term, _


class LeggedCoil(CloseWound):
    legs: Annotated[
        list[float],
        Rows(
            _("Length of the legs"), Number(_("Leg"), "", LENGTH, at_least=0), "", least=2, most=2
        ),
    ] = [0, 0]


class GivenTorsion(GivenWire):
    se: Annotated[float | None, positive(_("Fully reversed strength"), "S_e", STRESS)] = None


class TorsionSpringInputs(LeggedCoil):
    wire: Annotated[str, WIRE]
    peened: Annotated[bool, PEENED] = False
    pin_diameter: Annotated[float | None, positive(_("Pin diameter"), "D_p", LENGTH)] = None
    moment: Annotated[
        Cycle, fluctuating(_("Moment that closes the coils"), "M", MOMENT, extremes_first=True)
    ]
    design_life: Annotated[float, Number(_("Design life"), "N_d", CYCLES, at_least=1)] = 1e6
    criterion: Annotated[str, CLOSE_WOUND_CRITERION] = "gerber"
    load_line: Annotated[str, LOAD_LINE] = "proportional"
    required_safety: Annotated[float, REQUIRED_SAFETY] = 1
    given: Annotated[GivenTorsion | None, Part(GIVEN_TITLE, GivenTorsion)] = None

    @model_validator(mode="after")
    def _wound_up(self) -> Self:
        if not self.moment:
            raise RefusalError("moment", _("The load is zero, so there is nothing to check."))
        if self.moment.low < 0:
            text = _("The data hold only for a moment that closes the coils: give zero or more.")
            raise RefusalError("moment", text)
        inner = Term(self.coil_diameter - self.wire_diameter, LENGTH)
        if self.pin_diameter and self.pin_diameter >= inner:
            raise RefusalError("pin_diameter", _("This must be less than {limit}."), limit=inner)
        return self
