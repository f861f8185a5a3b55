"""What the fracture calculator is given."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Inputs, Number, Part, Switched, positive
from calculations.engine.given import GIVEN_TITLE, Given
from calculations.engine.lab_data import LabData
from calculations.engine.lab_table import LabTable
from calculations.subjects.cracks.inputs import CONSTRAINT, OWN_YIELD, SPECIMENS, TOUGHNESS
from calculations.subjects.cracks.shapes import CRACK_GEOMETRY, CRACK_HELP, Cracked, loaded_area
from calculations.subjects.cracks.yielding import require_under_ultimate
from calculations.subjects.shared.material import MATERIAL, MaterialValues
from calculations.subjects.shared.required_safety import REQUIRED_SAFETY
from calculations.subjects.stress_life.given import concentration
from notation.dimensions import ANGLE, FORCE, LENGTH, MODULUS, ROCKWELL, STRESS, SURFACE_ENERGY
from notation.messages import RefusalError, _

_HARDNESS = Number(
    _("Hardness"),
    "",
    ROCKWELL,
    at_least=10,
    at_most=72,
    help=_("Picks among the tests; without tests, it gives an estimate."),
)


class Griffith(Inputs):
    modulus: Annotated[
        float, Number(_("Elastic modulus"), "E", MODULUS, at_least=1000, at_most=2e6)
    ]
    surface_energy: Annotated[float, positive(_("Surface energy"), "γ", SURFACE_ENERGY)]
    constraint: Annotated[str, CONSTRAINT] = "plane-stress"
    poisson: Annotated[float, Number(_("Poisson's ratio"), "ν", at_least=0, at_most=0.5)] = 0.25


class FracturedPart(Inputs):
    geometry: Annotated[Cracked, CRACK_GEOMETRY]
    crack: Annotated[float | None, positive(_("Crack"), "a", LENGTH, help=CRACK_HELP)] = None

    @model_validator(mode="after")
    def _crack_fits(self) -> Self:
        if self.crack:
            self.geometry.require_room_for(self.crack, "crack")
        return self


class FractureInputs(FracturedPart):
    stress: Annotated[float | None, positive(_("Nominal stress"), "σ", STRESS)] = None
    load: Annotated[float | None, positive(_("Load"), "P", FORCE)] = None
    material: Annotated[MaterialValues | None, MATERIAL] = None
    toughness: Annotated[float | None, TOUGHNESS] = None
    hardness: Annotated[float | None, _HARDNESS] = None
    tests: Annotated[LabData | None, LabTable(_("Toughness tests"), ("toughness",))] = None
    specimen: Annotated[
        str | None, Choice(_("Their specimen"), SPECIMENS, blank=_("Not needed"))
    ] = None
    sy: Annotated[float | None, OWN_YIELD] = None
    required_safety: Annotated[float, REQUIRED_SAFETY] = 1
    kt: Annotated[float | None, concentration(_("Stress concentration"), "K_t")] = None
    second_stress: Annotated[
        float, Number(_("Second principal stress over first"), "c", at_least=-1, at_most=1)
    ] = 0
    tip_distance: Annotated[float | None, positive(_("Distance from the tip"), "r", LENGTH)] = None
    tip_angle: Annotated[float, Number(_("Angle"), "θ", ANGLE, at_least=-180, at_most=180)] = 0
    griffith: Annotated[Griffith | None, Switched(_("Use Griffith's theory"), Griffith)] = None
    given: Annotated[Given | None, Part(GIVEN_TITLE, Given)] = None

    @property
    def has_toughness(self) -> bool:
        recorded = self.material and self.material.toughness
        return any((self.toughness, self.tests, self.hardness, recorded, self.griffith))

    @property
    def toughness_is_estimate(self) -> bool:
        return bool(self.hardness and not self.tests)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._check_given_one_way()
        self._check_two_of_three()
        self._check_yield_strength()
        return self

    def _check_given_one_way(self) -> None:
        if self.stress and self.load:
            raise RefusalError("load", _("Give the stress or the load, not both."))
        if self.load:
            loaded_area(self.geometry, "load")
        if self.toughness and (self.tests or self.hardness):
            text = _("Give the toughness in one way only.")
            raise RefusalError("tests" if self.tests else "hardness", text)

    def _check_two_of_three(self) -> None:
        known = {"stress": self.stress or self.load, "crack": self.crack}
        missing = [name for name, value in known.items() if not value]
        if len(missing) + (not self.has_toughness) > 1:
            text = _("Give at least two of these: the stress or load, the crack, the toughness.")
            raise RefusalError(missing[0], text)

    def _check_yield_strength(self) -> None:
        if self.kt and not (self.sy or (self.material and self.material.sy)):
            raise RefusalError("sy", _("The limit by K_t needs the yield strength."))
        if self.material:
            require_under_ultimate(self.sy, self.material.ultimate, "sy")
