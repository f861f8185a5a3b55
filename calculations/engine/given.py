"""Values that the user gives in place of computed steps, named as the results are."""

from dataclasses import dataclass
from typing import Annotated, Any

from calculations.engine.fields import Inputs, Number, Part, Rows, Spec, Words, positive
from notation.dimensions import CYCLES, NUMBER, STRESS
from notation.messages import _
from notation.units import read_quantity

GIVEN_TITLE = _("Give intermediate values")
GIVEN_HELP = _(
    "A value entered here, such as a chart reading, replaces the computed one in all that follows."
)


@dataclass(frozen=True, eq=False)
class AnyQuantity(Spec):
    """Its dimension is known only once the calculation reaches it."""

    def check(self, value: Any, context: Any) -> float | str:
        if isinstance(value, str):
            return Words("", 60).check(value, context)
        return read_quantity(value, NUMBER)


class GivenStep(Inputs):
    name: Annotated[str, Words(_("Step name"), 80)]
    value: Annotated[float | str, AnyQuantity(_("Value, with its unit"))]


class Given(Inputs):
    steps: Annotated[
        list[GivenStep],
        Rows(
            _("Any other step"),
            Part(_("Step"), GivenStep),
            _("Add a step"),
            help=_("“Show step names”, above the working, gives the name of each."),
        ),
    ] = []

    def declared(self) -> dict[str, float]:
        return _numbers_in(self)

    def by_key(self) -> dict[str, float | str]:
        return {step.name: step.value for step in self.steps} | self.declared()


def _numbers_in(inputs: Inputs, prefix: str = "") -> dict[str, float]:
    numbers: dict[str, float] = {}
    for name, value in inputs.__dict__.items():
        if isinstance(value, Inputs):
            numbers |= _numbers_in(value, f"{prefix}{name}.")
        elif isinstance(value, float):
            numbers[prefix + name] = value
    return numbers


def _marin(label: str) -> Number:
    return Number(label, above=0, at_most=2)


class GivenMarin(Inputs):
    surface: Annotated[float | None, _marin(_("Surface"))] = None
    size: Annotated[float | None, _marin(_("Size"))] = None
    load: Annotated[float | None, _marin(_("Load"))] = None
    temperature: Annotated[float | None, _marin(_("Temperature"))] = None
    reliability: Annotated[float | None, _marin(_("Reliability"))] = None
    other: Annotated[float | None, _marin(_("Other effects"))] = None


class GivenLine(Inputs):
    sm: Annotated[float | None, positive(_("Strength at 1000 cycles"), "S_m", STRESS)] = None
    cycles: Annotated[float | None, Number(_("Life at S_e"), "N_e", CYCLES, at_least=1e4)] = None
    a: Annotated[float | None, positive(_("Coefficient"), "a", STRESS)] = None
    b: Annotated[float | None, Number(_("Exponent"), "b", at_least=-1, at_most=-0.001)] = None


class GivenEndurance(Given):
    se_prime: Annotated[float | None, positive(_("Specimen limit"), "S′_e", STRESS)] = None
    se: Annotated[float | None, positive(_("Endurance limit"), "S_e", STRESS)] = None
    f: Annotated[float | None, Number(_("Strength fraction"), "f", above=0, below=1)] = None
    marin: Annotated[GivenMarin | None, Part(_("Marin factors"), GivenMarin)] = None
    sn: Annotated[GivenLine | None, Part(_("S-N line"), GivenLine)] = None


def concentration(label: str, symbol: str, help: str = "") -> Number:
    return Number(label, symbol, at_least=1, at_most=50, help=help)


def sensitivity(label: str, symbol: str) -> Number:
    return Number(label, symbol, at_least=0, at_most=1)


class GivenWithOneNotch(GivenEndurance):
    kt: Annotated[float | None, concentration(_("Stress concentration"), "K_t")] = None
    q: Annotated[float | None, sensitivity(_("Notch sensitivity"), "q")] = None
    kf: Annotated[float | None, concentration(_("Fatigue notch factor"), "K_f")] = None


ENDURANCE_PATHS = ("given.se_prime", "given.se", "given.f", "given.marin", "given.sn")
