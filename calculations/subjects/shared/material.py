"""A material, by its name in the library or by its values."""

from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Flag, Inputs, Number, Part, Spec, Words
from calculations.engine.layout import Group, Item, When
from calculations.solvers.marin import BRINELL_TO_MPA
from materials.families import FAMILIES, FAMILY_ALIASES
from materials.loadings import LOADINGS, SN_LOADING_LABEL, UNKNOWN_LOADING
from materials.properties import PROPERTIES, conflicts
from notation.dimensions import HARDNESS, MODULUS, NUMBER, STRESS
from notation.messages import RefusalError, Term, _

STEELS = ("steel", "stainless-steel")
ULTIMATE = Number(_("Ultimate strength"), "S_ut", STRESS, at_least=10, at_most=5000)
YIELD = Number(_("Yield strength"), "S_y", STRESS, at_least=1, at_most=5000)
SN_LOADING = Choice(SN_LOADING_LABEL, LOADINGS, blank=UNKNOWN_LOADING)
STRENGTH_COEFFICIENT = Number(
    _("Fatigue strength coefficient"),
    "σ′_f",
    STRESS,
    at_least=10,
    at_most=20000,
    help=_("For Morrow's life. Empty: from the measured curve or, for a steel, from S_ut."),
)


@dataclass(frozen=True, eq=False)
class Sources(Spec):
    def check(self, value: Any, context: Any) -> dict[str, str]:
        if not isinstance(value, dict) or not set(value) <= set(PROPERTIES):
            names = ", ".join(PROPERTIES)
            raise RefusalError("", _("Give an object with these names: {names}."), names=names)
        return {name: Words("", 400).check(text, context) for name, text in value.items()}


@dataclass(frozen=True, eq=False)
class SeriesIds(Spec):
    def check(self, value: Any, context: Any) -> dict[str, int]:
        if not isinstance(value, dict) or not all(
            name in PROPERTIES and type(number) is int and 0 < number < 2**31
            for name, number in value.items()
        ):
            raise RefusalError("", _("This value cannot be used here."))
        return value


MEASURED = (
    *("fatigue_limit", "sn_coefficient", "sn_exponent", "sn_shortest", "sn_longest"),
    *("sn_loading", "strength_coefficient"),
    *("toughness", "threshold", "paris_c", "paris_m"),
)


def _recorded(key: str) -> Number:
    column = PROPERTIES[key]
    return Number(
        column.label, "", column.dimension or NUMBER, at_least=column.low, at_most=column.high
    )


class MaterialValues(Inputs):
    layout: ClassVar[list[Item]] = [
        "family",
        "sut",
        "sy",
        When("family", STEELS, "hardness"),
        "modulus",
        When("family", ("aluminium",), "annealed"),
        "name",
        Group(_("Measured fatigue and fracture values"), *MEASURED, folded=True),
    ]

    name: Annotated[str, Words(_("Name"), 210)] = ""
    family: Annotated[str, Choice(_("Family"), FAMILIES, aliases=FAMILY_ALIASES)] = "steel"
    sut: Annotated[float | None, ULTIMATE] = None
    sy: Annotated[float | None, YIELD] = None
    hardness: Annotated[
        float | None,
        Number(
            _("Brinell hardness"),
            "HB",
            HARDNESS,
            at_least=5,
            at_most=750,
            help=_("Gives S_ut when that is left empty."),
        ),
    ] = None
    modulus: Annotated[
        float | None,
        Number(
            _("Elastic modulus"),
            "E",
            MODULUS,
            at_least=1000,
            at_most=1e6,
            help=_("Empty: typical of the family."),
        ),
    ] = None
    annealed: Annotated[bool, Flag(_("Annealed (temper O)"))] = False
    elongation: Annotated[float | None, _recorded("elongation")] = None
    reduction_of_area: Annotated[float | None, _recorded("reduction_of_area")] = None
    fatigue_limit: Annotated[float | None, _recorded("fatigue_limit")] = None
    sn_coefficient: Annotated[float | None, _recorded("sn_coefficient")] = None
    sn_exponent: Annotated[float | None, _recorded("sn_exponent")] = None
    sn_shortest: Annotated[float | None, _recorded("sn_shortest")] = None
    sn_longest: Annotated[float | None, _recorded("sn_longest")] = None
    sn_loading: Annotated[str | None, SN_LOADING] = None
    strength_coefficient: Annotated[float | None, STRENGTH_COEFFICIENT] = None
    toughness: Annotated[float | None, _recorded("toughness")] = None
    threshold: Annotated[float | None, _recorded("threshold")] = None
    paris_c: Annotated[float | None, _recorded("paris_c")] = None
    paris_m: Annotated[float | None, _recorded("paris_m")] = None
    tests: Annotated[dict[str, int], SeriesIds(_("Test series"))] = {}
    sources: Annotated[dict[str, str], Sources(_("Sources"))] = {}

    @property
    def ultimate(self) -> Term:
        return Term(self.sut or BRINELL_TO_MPA * (self.hardness or 0), STRESS, "S_ut")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.sut is None and (self.hardness is None or self.family not in STEELS):
            raise RefusalError("sut", _("Give the ultimate strength or, for a steel, a hardness."))
        if self.sy is not None and self.sy > self.ultimate:
            raise RefusalError(
                "sy",
                _("The yield strength cannot exceed the ultimate strength, {sut}."),
                sut=self.ultimate,
            )
        for key, problem in conflicts(self.__dict__).items():
            raise RefusalError(key, problem)
        return self


@dataclass(frozen=True, eq=False)
class MaterialPart(Part):
    """A name is looked up in the catalogue that validation has as its context."""

    def check(self, value: Any, context: Any) -> Inputs:
        if isinstance(value, str):
            value = context.material(Words("").check(value, context))
        return super().check(value, context)

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [{"type": "string"}, super().json_schema()]}


MATERIAL = MaterialPart(_("Material"), MaterialValues)
