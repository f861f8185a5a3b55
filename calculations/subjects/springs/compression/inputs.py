"""The shape of a compression spring, its wire, its load and how it is held."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Flag, Number, Part, positive, require_one_of
from calculations.engine.given import GIVEN_TITLE
from calculations.solvers.helical_springs import ENDS
from calculations.subjects.shared.cycle import Cycle, fluctuating
from calculations.subjects.shared.required_safety import REQUIRED_SAFETY
from calculations.subjects.springs.inputs import (
    CURVATURE,
    PEENED,
    SPRING_CRITERION,
    WIRE,
    Coil,
    GivenWire,
)
from calculations.subjects.stress_life.service import LOAD_LINE
from notation.dimensions import FORCE, FREQUENCY, LENGTH
from notation.messages import RefusalError, Term, _

END_TYPE = Choice(
    _("Ends"),
    {
        "squared-ground": _("Squared and ground"),
        "squared": _("Squared"),
        "plain-ground": _("Plain and ground"),
        "plain": _("Plain"),
    },
)
SEATING = Choice(
    _("Seating"),
    {
        "flat-plates": _("Between flat plates"),
        "fixed-pivoted": _("One end fixed, one pivoted"),
        "pivoted": _("Both ends pivoted"),
        "clamped-free": _("One end clamped, one free"),
        "guided": _("Guided on a rod or in a hole"),
    },
)
FORCING_FREQUENCY = positive(
    _("Forcing frequency"), "f_w", FREQUENCY, help=_("For the surge check; rpm is accepted.")
)


class CompressionCoil(Coil):
    active_coils: Annotated[
        float | None, Number(_("Active coils"), "N_a", at_least=1, at_most=1000)
    ] = None
    total_coils: Annotated[
        float | None, Number(_("Total coils"), "N_t", at_least=1, at_most=1000)
    ] = None
    ends: Annotated[str, END_TYPE] = "squared-ground"
    free_length: Annotated[
        float | None,
        positive(_("Free length"), "L_0", LENGTH, help=_("For the solid and buckling checks.")),
    ] = None

    @property
    def active(self) -> float:
        return self.active_coils or (self.total_coils or 0) - ENDS[self.ends].dead_coils

    @property
    def total(self) -> float:
        return self.active + ENDS[self.ends].dead_coils

    @property
    def solid_length(self) -> float:
        return ENDS[self.ends].solid_length(self.wire_diameter, self.total)

    @model_validator(mode="after")
    def _can_deflect(self) -> Self:
        require_one_of(self, "active_coils", "total_coils")
        if self.active < 1:
            raise RefusalError(
                "total_coils", _("With these ends, that leaves no whole active coil.")
            )
        if self.free_length is not None and self.free_length <= self.solid_length:
            raise RefusalError(
                "free_length",
                _("The free length must exceed the solid length, {solid}."),
                solid=Term(self.solid_length, LENGTH),
            )
        return self


class CompressionSpringInputs(CompressionCoil):
    wire: Annotated[str, WIRE]
    peened: Annotated[bool, PEENED] = False
    set_removed: Annotated[bool, Flag(_("Set removed (pre-set)"))] = False
    force: Annotated[Cycle | None, fluctuating(_("Force"), "F", FORCE, extremes_first=True)] = None
    deflection: Annotated[
        Cycle | None,
        fluctuating(_("Deflection from free length"), "y", LENGTH, extremes_first=True),
    ] = None
    seating: Annotated[str, SEATING] = "flat-plates"
    forcing_frequency: Annotated[float | None, FORCING_FREQUENCY] = None
    criterion: Annotated[str, SPRING_CRITERION] = "gerber"
    load_line: Annotated[str, LOAD_LINE] = "proportional"
    curvature: Annotated[str, CURVATURE] = "bergstraesser"
    required_safety: Annotated[float, REQUIRED_SAFETY] = 1
    given: Annotated[GivenWire | None, Part(GIVEN_TITLE, GivenWire)] = None

    @model_validator(mode="after")
    def _pushed(self) -> Self:
        require_one_of(self, "force", "deflection")
        name = "deflection" if self.force is None else "force"
        load: Cycle = getattr(self, name)
        if not load:
            raise RefusalError(name, _("The load is zero, so there is nothing to check."))
        if load.low < 0:
            text = _("A compression spring cannot pull: the minimum must be zero or more.")
            raise RefusalError(name, text)
        return self
