"""A fluctuating load, given by its extremes or by its amplitude and mean."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import create_model, model_validator

from calculations.engine.fields import Inputs, Number, Part
from calculations.engine.layout import Either, Item
from notation.dimensions import Dimension
from notation.messages import RefusalError, Term, _


class Cycle(Inputs):
    letter: ClassVar[str]
    dimension: ClassVar[Dimension]
    layout: ClassVar[list[Item]]

    amplitude: float | None = None
    mean: float | None = None
    min: float | None = None
    max: float | None = None

    @model_validator(mode="after")
    def _given_one_way(self) -> Self:
        by_extremes = self.min is not None or self.max is not None
        if by_extremes == (self.amplitude is not None or self.mean is not None):
            raise RefusalError("", _("Give the minimum and maximum, or the amplitude and mean."))
        if by_extremes and (self.min is None or self.max is None):
            missing = "min" if self.min is None else "max"
            raise RefusalError(missing, _("Give both the minimum and the maximum."))
        if self.min is not None and self.max is not None and self.min > self.max:
            raise RefusalError("min", _("The minimum cannot exceed the maximum."))
        return self

    def _term(self, value: float, subscript: str) -> Term:
        return Term(value, self.dimension, f"{self.letter}_{subscript}")

    @property
    def low(self) -> Term:
        low = (self.mean or 0) - (self.amplitude or 0) if self.min is None else self.min
        return self._term(low, "min")

    @property
    def high(self) -> Term:
        high = (self.mean or 0) + (self.amplitude or 0) if self.max is None else self.max
        return self._term(high, "max")

    @property
    def alternating(self) -> Term:
        by_extremes = self.min is not None
        return self._term((self.high - self.low) / 2 if by_extremes else self.amplitude or 0, "a")

    @property
    def midrange(self) -> Term:
        by_extremes = self.min is not None
        return self._term((self.high + self.low) / 2 if by_extremes else self.mean or 0, "m")

    def fully_reversed(self) -> Self:
        """The cycle that swings to its greater extreme on both sides."""
        return self._with(amplitude=self.alternating + abs(self.midrange), mean=0.0)

    def steady(self) -> Self:
        return self._with(amplitude=0.0, mean=self.midrange)

    def opposite(self) -> Self:
        return self._with(amplitude=self.alternating, mean=-self.midrange)

    def _with(self, *, amplitude: float, mean: float) -> Self:
        return self.model_copy(
            update={"amplitude": amplitude, "mean": mean, "min": None, "max": None}
        )

    def __bool__(self) -> bool:
        return bool(self.low or self.high)


def fluctuating(
    label: str, letter: str, dimension: Dimension, help: str = "", extremes_first: bool = False
) -> Part:
    def number(name: str, subscript: str, at_least: float | None = None) -> Any:
        spec = Number(name, f"{letter}_{subscript}", dimension, at_least=at_least)
        return Annotated[float | None, spec], None

    model = create_model(
        f"{dimension.key.title()}Cycle",
        __base__=Cycle,
        amplitude=number(_("Amplitude"), "a", at_least=0),
        mean=number(_("Mean"), "m"),
        min=number(_("Minimum"), "min"),
        max=number(_("Maximum"), "max"),
    )
    ways: list[tuple[str, list[Item]]] = [
        (_("Amplitude, mean"), ["amplitude", "mean"]),
        (_("Min, max"), ["min", "max"]),
    ]
    model.letter, model.dimension = letter, dimension
    model.layout = [Either(label, dict(reversed(ways) if extremes_first else ways))]
    return Part(label, model, help=help)
