"""The problem that a study varies: a calculator and its inputs."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, Self

from pydantic import PrivateAttr, ValidationInfo, model_validator

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.fields import Choice, Inputs, Spec, Words
from materials.catalogue import BUILT_IN, Catalogue
from notation.messages import RefusalError, _

CALCULATOR = Choice(_("Calculator"), {name: c.title for name, c in CALCULATORS.items()})


@dataclass(frozen=True, eq=False)
class InnerInputs(Spec):
    """A named material is looked up once, so that a study can vary its values."""

    def check(self, value: Any, context: Any) -> dict[str, Any]:
        if not isinstance(value, dict):
            raise RefusalError("", _("Give the inputs as an object of names and values."))
        if not isinstance(value.get("material"), str):
            return value
        try:
            return value | {
                "material": context.material(Words("").check(value["material"], context))
            }
        except RefusalError as refusal:
            raise refusal.at("material") from None


class Problem(Inputs):
    calculator: Annotated[str, CALCULATOR]
    inputs: Annotated[dict[str, Any], InnerInputs(_("Inputs"))]

    _catalogue: Catalogue = PrivateAttr()

    @property
    def catalogue(self) -> Catalogue:
        return self._catalogue

    @cached_property
    def checked(self) -> Inputs:
        try:
            return CALCULATORS[self.calculator].validate(self.inputs, self.catalogue)
        except InputError as refused:
            path, message = next(iter(refused.errors.items()))
            raise RefusalError(f"inputs.{path}", message.key, **message.values) from None

    @model_validator(mode="after")
    def _is_sound(self, info: ValidationInfo) -> Self:
        self._catalogue = info.context or BUILT_IN
        self.checked  # noqa: B018 - reading it checks it
        return self
