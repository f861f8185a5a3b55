"""What a sweep is asked for: the input to vary, its range, and the results to plot."""

from functools import cached_property
from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Flag, Number, Rows, Words, spec_at
from calculations.engine.given import AnyQuantity
from calculations.studies.problem import Problem
from notation.messages import Message, RefusalError, _, say
from notation.units import read_quantity

POINTS = Number(_("Points"), at_least=2, at_most=1000)
LOGARITHMIC = Flag(_("Space the points logarithmically"))
KEEP_YIELD_RATIO = Flag(_("When S_ut varies, keep S_y in proportion"))
MOST_CURVES = 12


class SweepInputs(Problem):
    vary: Annotated[str, Words(_("Input to vary"))]
    start: Annotated[float | str, AnyQuantity(_("From"))]
    stop: Annotated[float | str, AnyQuantity(_("To"))]
    points: Annotated[float, POINTS] = 50
    logarithmic: Annotated[bool, LOGARITHMIC] = False
    keep_yield_ratio: Annotated[bool, KEEP_YIELD_RATIO] = True
    results: Annotated[
        list[str], Rows(_("Results"), Words(_("Result")), "", least=1, most=MOST_CURVES)
    ]

    @cached_property
    def varied(self) -> Number:
        spec = spec_at(self.checked, self.vary)
        if not isinstance(spec, Number):
            raise RefusalError(
                "vary", _("Name a numeric input by its path, such as “material.sut”.")
            )
        return spec

    @property
    def varied_name(self) -> Message:
        """With its row, or the load that it is part of."""
        label = say(self.varied.label)
        name = say("{label} {symbol}", label=label, symbol=say(self.varied.symbol))
        parent_path, _dot, last = self.vary.rpartition(".")
        parent, row = spec_at(self.checked, parent_path), parent_path.rpartition(".")[2]
        if last.isdecimal():
            return say("{label} {n}", label=label, n=int(last) + 1)
        if parent and row.isdecimal():
            return say("{part} {n}: {name}", part=say(parent.label), n=int(row) + 1, name=name)
        if parent and last in ("amplitude", "mean", "min", "max"):
            return say("{part}: {name}", part=say(parent.label), name=name)
        return name

    @property
    def yield_follows(self) -> bool:
        """Whether S_y is kept in proportion to the input that varies."""
        material = getattr(self.checked, "material", None)
        if not (self.keep_yield_ratio and material and material.sy):
            return False
        by_hardness = self.vary == "material.hardness" and not material.sut
        return self.vary == "material.sut" or by_hardness

    def end(self, name: str) -> float:
        try:
            value = read_quantity(getattr(self, name), self.varied.dimension)
            if self.logarithmic and value <= 0:
                raise RefusalError("", _("A logarithmic range must be above zero."))
            return Number("").check(value, None)
        except RefusalError as refusal:
            raise refusal.at(name) from None

    @model_validator(mode="after")
    def _is_a_range(self) -> Self:
        self.varied  # noqa: B018 - reading it checks it
        if self.end("start") == self.end("stop"):
            raise RefusalError("stop", _("The two ends of the range must differ."))
        if not self.points.is_integer():
            raise RefusalError("points", _("Enter a whole number."))
        return self
