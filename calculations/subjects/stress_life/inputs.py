"""What the stress-life calculator is given."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Flag, Inputs, Part, positive
from calculations.engine.given import GIVEN_TITLE
from calculations.subjects.shared.cycle import Cycle, fluctuating
from calculations.subjects.stress_life import sections, service
from calculations.subjects.stress_life.given import GivenWithOneNotch
from notation.dimensions import LENGTH, STRESS
from notation.messages import RefusalError, _

LOADINGS = {
    "bending": _("Bending"),
    "axial": _("Axial"),
    "torsion": _("Torsion (shear stress)"),
    "combined": _("Combined (von Mises stress)"),
}


class StressedSection(Inputs):
    section: Annotated[sections.Section | None, sections.SECTION] = None
    diameter: Annotated[float | None, positive(_("Diameter"), "d", LENGTH)] = None
    loading: Annotated[str, Choice(_("Kind of load"), LOADINGS)] = "bending"
    stress: Annotated[Cycle, fluctuating(_("Nominal stress"), "σ", STRESS)]


class StressLifeInputs(StressedSection, service.Service):
    rotating: Annotated[bool, Flag(_("The part rotates"))] = True
    notch_radius: Annotated[
        float | None, positive(_("Notch radius"), "r", LENGTH, help=_("Gives q from K_t."))
    ] = None
    given: Annotated[GivenWithOneNotch | None, Part(GIVEN_TITLE, GivenWithOneNotch)] = None

    @property
    def turns(self) -> bool:
        """A stress with neither a diameter nor a word on turning may be of any part."""
        is_round = self.section is None or self.section.kind == "round"
        is_known = self.diameter is not None or "rotating" in self.model_fields_set
        return is_round and is_known and self.rotating

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not self.stress:
            raise RefusalError("stress", _("The stress is zero, so there is nothing to check."))
        is_round = self.section is None or self.section.kind == "round"
        if self.diameter is not None and not is_round:
            raise RefusalError("diameter", _("Only a round section has a diameter."))
        given = self.given.by_key() if self.given else {}
        needs_size = self.loading != "axial" and not {"se", "marin.size"} & given.keys()
        if is_round and needs_size and self.diameter is None:
            raise RefusalError("diameter", _("The size factor needs the diameter."))
        return self
