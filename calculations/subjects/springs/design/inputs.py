"""What the spring must do, and the space that it must fit."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Inputs, positive, require_one_of, require_smaller
from calculations.solvers.spring_wire import WIRES
from calculations.subjects.shared.cycle import Cycle, fluctuating
from calculations.subjects.shared.required_safety import REQUIRED_SAFETY
from calculations.subjects.springs.compression.inputs import END_TYPE, FORCING_FREQUENCY, SEATING
from calculations.subjects.springs.inputs import PEENED, SPRING_CRITERION, WIRE_NAMES
from calculations.subjects.stress_life.size_for import TARGET
from notation.dimensions import FORCE, LENGTH, STIFFNESS
from notation.messages import RefusalError, _

STEELS = {name: title for name, title in WIRE_NAMES.items() if WIRES[name].is_steel}


class Space(Inputs):
    max_outer_diameter: Annotated[float | None, positive(_("Outer diameter up to"), "", LENGTH)] = (
        None
    )
    min_inner_diameter: Annotated[float | None, positive(_("Inner diameter from"), "", LENGTH)] = (
        None
    )
    max_free_length: Annotated[float | None, positive(_("Free length up to"), "", LENGTH)] = None
    max_solid_length: Annotated[float | None, positive(_("Solid length up to"), "", LENGTH)] = None

    @model_validator(mode="after")
    def _has_room(self) -> Self:
        if self.min_inner_diameter and self.max_outer_diameter:
            require_smaller(self, "min_inner_diameter", "max_outer_diameter")
        return self


class SpringDesignInputs(Space):
    force: Annotated[Cycle, fluctuating(_("Force"), "F", FORCE, extremes_first=True)]
    rate: Annotated[float | None, positive(_("Spring rate"), "k", STIFFNESS)] = None
    stroke: Annotated[float | None, positive(_("Stroke between the forces"), "", LENGTH)] = None
    safety: Annotated[float, TARGET] = 1.2
    required_safety: Annotated[float, REQUIRED_SAFETY] = 1
    criterion: Annotated[str, SPRING_CRITERION] = "gerber"
    wire: Annotated[str | None, Choice(_("Wire"), STEELS, blank=_("Any steel"))] = None
    wire_sizes: Annotated[
        str, Choice(_("Wire sizes"), {"metric": _("Metric, R20"), "inch": _("Inch")})
    ] = "metric"
    peened: Annotated[bool, PEENED] = False
    ends: Annotated[str, END_TYPE] = "squared-ground"
    seating: Annotated[str, SEATING] = "flat-plates"
    forcing_frequency: Annotated[float | None, FORCING_FREQUENCY] = None

    @model_validator(mode="after")
    def _cycles(self) -> Self:
        require_one_of(self, "rate", "stroke")
        if not 0 <= self.force.low < self.force.high:
            raise RefusalError("force", _("Give two different forces, of zero or more."))
        return self
