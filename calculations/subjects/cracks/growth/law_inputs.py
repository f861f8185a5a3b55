"""Crack-growth laws, with their constants in any usual units."""

from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Inputs, Kinds, Number, Pair, Rows, Words, positive
from calculations.engine.layout import Item, When
from calculations.subjects.cracks.shapes import require_ascending
from notation.dimensions import CRACK, GROWTH_RATE, INTENSITY, STRESS, Dimension
from notation.messages import RefusalError, _
from notation.units import conversion


@dataclass(frozen=True, eq=False)
class UnitChoice(Choice):
    """The form lists the usual units; a request may name any of the right dimension."""

    dimension: Dimension

    def check(self, value: Any, context: Any) -> str:
        unit = Words("", 40).check(value, context)
        if not unit:
            raise RefusalError("", _("This is required."))
        conversion(unit, self.dimension)
        return unit

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string", "examples": list(self.options)}


def _units(label: str, dimension: Dimension, units: list[str]) -> UnitChoice:
    return UnitChoice(label, {unit: unit for unit in units}, dimension)


def _exponent(label: str, symbol: str) -> Number:
    return Number(label, symbol, at_least=0.5, at_most=15)


def _coefficient(label: str, symbol: str) -> Number:
    return Number(label, symbol, above=0, at_most=1e12, smallest=1e-60)


def _arranged(*own: Item) -> list[Item]:
    return ["c", *own, "rate_unit", "k_unit", "threshold"]


_THRESHOLD = Number(_("Threshold"), "ΔK_th", INTENSITY, at_least=0)
_CONSTRAINT = Number(_("Constraint"), "α", at_least=1, at_most=3)
_FLOW_SHARE = Number(_("Peak over flow stress"), "s", at_least=0, at_most=0.9)


class GrowthLaw(Inputs):
    kind: str


class WithCoefficient(GrowthLaw):
    c: Annotated[float, Number(_("Coefficient"), "C", above=0, at_most=1, smallest=1e-60)]
    rate_unit: Annotated[
        str,
        _units(_("C gives da/dN in"), GROWTH_RATE, [_("m/cycle"), _("mm/cycle"), _("in/cycle")]),
    ] = "m/cycle"
    k_unit: Annotated[
        str, _units(_("with ΔK in"), INTENSITY, ["MPa·√m", "MPa·√mm", "ksi·√in", "kgf/mm^1.5"])
    ] = "MPa·√m"
    threshold: Annotated[float | None, _THRESHOLD] = None


class PowerLaw(WithCoefficient):
    layout: ClassVar[list[Item]] = _arranged("m")
    m: Annotated[float, _exponent(_("Exponent"), "m")]


class Paris(PowerLaw):
    title = _("Paris")
    example = {"c": 6.89e-12, "m": 3}
    kind: Literal["paris"] = "paris"


class Barsom(GrowthLaw):
    title = _("Paris, with Barsom's constants")
    kind: Literal["barsom"] = "barsom"
    steel: Annotated[
        str,
        Choice(
            _("Class of steel"),
            {
                "ferritic-pearlitic": _("Ferritic-pearlitic"),
                "martensitic": _("Martensitic"),
                "austenitic-stainless": _("Austenitic stainless"),
            },
            aliases={"austenitic": "austenitic-stainless"},
        ),
    ] = "ferritic-pearlitic"
    threshold: Annotated[float | None, _THRESHOLD] = None


class MaterialLaw(GrowthLaw):
    title = _("Paris, as measured for the material")
    kind: Literal["material"] = "material"


class Walker(PowerLaw):
    title = _("Walker")
    example = {"c": 1e-11, "m": 3.2, "gamma": 0.6}
    layout = _arranged("m", "gamma", "gamma_in_compression")
    kind: Literal["walker"] = "walker"
    gamma: Annotated[float, Number(_("Walker exponent"), "γ", at_least=0, at_most=1)]
    gamma_in_compression: Annotated[
        float,
        Number(
            _("The same, for R < 0"), "γ", at_least=0, at_most=1, help=_("0 ignores compression.")
        ),
    ] = 0


class Forman(PowerLaw):
    title = _("Forman")
    example = {"c": 7e-9, "m": 2.7}
    kind: Literal["forman"] = "forman"


class Elber(PowerLaw):
    title = _("Elber, with crack closure")
    example = {"c": 1.2e-10, "m": 3.6}
    layout = _arranged(
        "m",
        "closure",
        When("closure", ("elber",), "opening_stress"),
        When("closure", ("newman",), "alpha", "flow_share"),
    )
    kind: Literal["elber"] = "elber"
    opening_stress: Annotated[
        float | None,
        Number(_("Opening stress"), "σ_op", STRESS, at_least=0, help=_("Empty: U = 0.5 + 0.4 R.")),
    ] = None
    closure: Annotated[
        str,
        Choice(
            _("Closure by"),
            {"elber": _("Elber's fit, or an opening stress"), "newman": _("Newman's function")},
        ),
    ] = "elber"
    alpha: Annotated[float, _CONSTRAINT] = 2.5
    flow_share: Annotated[float, _FLOW_SHARE] = 0.3

    @model_validator(mode="after")
    def _one_closure(self) -> Self:
        if self.closure == "newman" and self.opening_stress is not None:
            text = _("Newman's function gives the opening stress, so leave this empty.")
            raise RefusalError("opening_stress", text)
        return self


class McEvily(WithCoefficient):
    title = _("McEvily")
    example = {"c": 4e-10, "threshold": 3}
    kind: Literal["mcevily"] = "mcevily"


class Nasgro(WithCoefficient):
    title = _("NASGRO")
    example = {"c": 1.5e-11, "n": 3, "p": 0.5, "q": 0.5, "threshold": 4}
    layout: ClassVar[list[Item]] = [*_arranged("n", "p", "q", "alpha", "flow_share"), "cth"]
    kind: Literal["nasgro"] = "nasgro"
    n: Annotated[float, _exponent(_("Exponent"), "n")]
    p: Annotated[float, Number(_("Near the threshold"), "p", at_least=0, at_most=5)]
    q: Annotated[float, Number(_("Near fracture"), "q", at_least=0, at_most=5)]
    alpha: Annotated[float, _CONSTRAINT] = 2.5
    flow_share: Annotated[float, _FLOW_SHARE] = 0.3
    threshold: Annotated[
        float | None,
        Number(
            _("Threshold at R = 0"),
            "ΔK_0",
            INTENSITY,
            at_least=0,
            help=_("Version 3's; not version 4's ΔK_1."),
        ),
    ] = None
    cth: Annotated[float, Number(_("Its fall with R"), "C_th", at_least=-1, at_most=10)] = 0


class RateTable(GrowthLaw):
    title = _("My own curve")
    example = {"points": [[6, 1e-9], [10, 1e-8], [40, 6e-7], [60, 1e-5]], "threshold": 6}
    kind: Literal["table"] = "table"
    points: Annotated[
        list[list[float]],
        Rows(
            _("da/dN against ΔK"),
            Pair(
                _("Point"),
                positive(_("Range"), "ΔK", INTENSITY),
                Number(
                    _("Growth rate"), "da/dN", GROWTH_RATE, above=0, at_most=0.1, smallest=1e-20
                ),
            ),
            _("Add a point"),
            least=2,
            most=200,
            help=_("For the load ratio of the service."),
        ),
    ]
    threshold: Annotated[float | None, _THRESHOLD] = None

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        require_ascending(self.points, 0)
        require_ascending(self.points, 1)
        return self


class ShortCrack(GrowthLaw):
    title = _("Miller, for short cracks")
    example = {
        "strain_range": 0.01,
        "b": 6,
        "alpha": 2.2,
        "barrier": 0.1,
        "q": 17,
        "beta": 2.7,
        "c0": 1e-9,
    }
    kind: Literal["short-crack"] = "short-crack"
    strain_range: Annotated[
        float,
        Number(
            _("Shear strain range"),
            "Δγ",
            above=0,
            at_most=1,
            help=_("Of the largest cycle. The others' go with their stress ranges."),
        ),
    ]
    b: Annotated[float, _coefficient(_("Within the grain"), "B")]
    alpha: Annotated[float, _exponent(_("Its exponent"), "α")]
    q: Annotated[float, _coefficient(_("Beyond it"), "Q")]
    beta: Annotated[float, _exponent(_("Its exponent"), "β")]
    barrier: Annotated[float, positive(_("Barrier"), "d", CRACK)]
    c0: Annotated[float, Number(_("Threshold rate"), "C_0", GROWTH_RATE, at_least=0, at_most=1)]


GROWTH_LAW = Kinds(
    _("Law"),
    (Paris, Barsom, MaterialLaw, Walker, Forman, Elber, McEvily, Nasgro, RateTable, ShortCrack),
)
