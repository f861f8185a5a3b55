"""Values that the user gives in place of computed steps, named as the results are."""

from dataclasses import dataclass
from typing import Annotated, Any

from calculations.engine.fields import Inputs, Part, Rows, Spec, Words
from notation.dimensions import NUMBER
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
