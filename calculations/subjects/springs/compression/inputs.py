"""The shape of a compression spring, and how it is held."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Number, positive, require_one_of
from calculations.solvers.helical_springs import ENDS
from calculations.subjects.springs.inputs import Coil
from notation.dimensions import FREQUENCY, LENGTH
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
