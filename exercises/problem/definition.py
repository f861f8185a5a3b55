"""What an exercise is: a problem, what varies in it, what is asked, and its words.

A definition names no stored record, so it means the same in any course and on any site.
"""

import copy
import math
from typing import Annotated, Any, Literal, Self

from django.utils.translation import get_language
from pydantic import BaseModel, ConfigDict, Field, StringConstraints, model_validator

from calculations.calculators import CALCULATORS
from calculations.engine.calculator import Calculator
from calculations.engine.paths import get_path, set_path

MOST_VALUES = 1000  # that one input takes
MOST_VARIATIONS = 60
MOST_QUESTIONS = 40
MOST_STATEMENT = 20_000
MOST_LABEL = 150
LANGUAGES = ("en", "es")

Values = dict[str, Any]  # by the path of an input: one student's numbers
Path = Annotated[str, StringConstraints(pattern=r"^[a-z0-9_]+(\.[a-z0-9_]+)*$", max_length=120)]
Language = Literal["en", "es"]
Label = Annotated[str, StringConstraints(max_length=MOST_LABEL, pattern=r"^[^\x00-\x1f]*$")]
Share = Annotated[float, Field(ge=0, le=1)]


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Wording(Part):
    title: Label = ""
    statement: Annotated[
        str, StringConstraints(max_length=MOST_STATEMENT, pattern=r"^[^\x00]*$")
    ] = ""


class Variation(Part):
    """One of: `start`, `stop` and `step`; `values`; or the input that this one `follows`."""

    path: Path
    start: float | None = None
    stop: float | None = None
    step: float | None = None
    values: list[float | str | dict[str, Any]] = Field(default=[], max_length=MOST_VALUES)
    follows: Path | None = None

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        ends = [end for end in (self.start, self.stop, self.step) if end is not None]
        if len(ends) not in (0, 3) or bool(ends) + bool(self.values) + bool(self.follows) != 1:
            raise ValueError("give start, stop and step; or values; or follows")
        if ends and not (ends[2] > 0 and 0 <= (ends[1] - ends[0]) / ends[2] < MOST_VALUES):
            raise ValueError(f"the range must rise, in under {MOST_VALUES} steps")
        return self

    @property
    def options(self) -> list[Any]:
        if self.start is None or self.stop is None or self.step is None:
            return self.values
        count = math.floor((self.stop - self.start) / self.step + 1e-6) + 1
        return [float(f"{self.start + i * self.step:.12g}") for i in range(count)]


class Question(Part):
    """`labels` are the instructor's own names for the step, in place of the calculator's."""

    key: Path
    points: float = Field(default=1, ge=0, le=1000)
    tolerance: float = Field(default=0.02, ge=0.0001, le=0.5)
    labels: dict[Language, Label] = {}

    @property
    def label(self) -> str:
        """In the reader's language; empty if the calculator's name serves there."""
        return self.labels.get((get_language() or "en")[:2], "")  # type: ignore[call-overload]

    @property
    def any_label(self) -> str:
        """For a job, which does not know its reader's language."""
        return " / ".join(dict.fromkeys(filter(None, self.labels.values())))


class Carrying(Part):
    """The share of its points that a step earns for following from the student's own slips.

    Only slips that no named mistake explains are counted.
    """

    after_one: Share = 1
    after_two: Share = 0.5
    after_more: Share = 0

    @model_validator(mode="after")
    def _never_rises(self) -> Self:
        if not self.after_one >= self.after_two >= self.after_more:
            raise ValueError("more slips cannot earn more")
        return self

    def share(self, slips: int) -> float:
        """After that many slips.

        >>> [Carrying().share(slips) for slips in range(5)]
        [1, 1, 0.5, 0, 0]
        """
        return (1, self.after_one, self.after_two, self.after_more)[min(slips, 3)]


class Definition(Part):
    """`questions` are in the order in which they are shown. Marking follows the working's own."""

    calculator: str
    inputs: dict[str, Any]
    wording: dict[Language, Wording] = {}
    variations: list[Variation] = Field(default=[], max_length=MOST_VARIATIONS)
    questions: list[Question] = Field(default=[], max_length=MOST_QUESTIONS)
    carrying: Carrying = Carrying()
    shows_sketch: bool = True
    shows_inputs: bool = True
    picture: int | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.calculator not in CALCULATORS:
            raise ValueError("there is no such calculator")
        if len({question.key for question in self.questions}) < len(self.questions):
            raise ValueError("a step is asked twice")
        if any(get_path(self.inputs, variation.path) is None for variation in self.variations):
            raise ValueError("an input that varies is not among the inputs")
        return self

    @property
    def solver(self) -> Calculator:
        return CALCULATORS[self.calculator]

    @property
    def points(self) -> float:
        return sum(question.points for question in self.questions)

    @property
    def words(self) -> Wording:
        """In the reader's language, or else in whichever was written."""
        written = {language: w for language, w in self.wording.items() if w.title or w.statement}
        own = written.get((get_language() or "en")[:2])  # type: ignore[call-overload]
        return own or next(iter(written.values()), Wording())

    def inputs_with(self, values: Values) -> dict[str, Any]:
        """A value for an input that a correction has removed is left out."""
        inputs = copy.deepcopy(self.inputs)
        for path in sorted(values):  # a material before its strength
            if get_path(inputs, path) is not None:
                set_path(inputs, path, copy.deepcopy(values[path]))
        return inputs

    def stored(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_defaults=True)


def points_of(marks: dict[str, Any]) -> float:
    """Of an attempt's marks, by the key of each question."""
    return float(sum(mark["points"] for mark in marks.values()))
