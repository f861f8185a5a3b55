"""What a calculation produces: numbers and message keys, free of language and display units."""

from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

from pydantic import PlainSerializer, PlainValidator, TypeAdapter

from calculations.engine.failures import Failure
from calculations.engine.figures import Figure, Text
from notation.messages import Term, from_json, to_json
from notation.text import plain

# Raise this, and convert older reports in Report.from_json, when a stored field changes
# or goes. A new field needs only a default.
FORMAT = 1

StoredTerm = Annotated[Term, PlainValidator(from_json), PlainSerializer(to_json)]
Level = Literal["safe", "caution", "unsafe", "neutral"]


@dataclass(frozen=True)
class WorkedStep:
    """`formula` is an arithmetic expression in Python's syntax, over the names in `terms`."""

    key: str
    label: Text
    value: StoredTerm
    formula: str = ""
    terms: dict[str, StoredTerm] = field(default_factory=dict)
    source: str = ""
    note: Text = None
    given: bool = False
    series: int | None = None  # the tests that its source refers to


@dataclass(frozen=True)
class Section:
    title: Text
    steps: list[WorkedStep] = field(default_factory=list)


@dataclass(frozen=True)
class Caution:
    """A doubt. `about` is the key of the step, or the path of the input, that it affects.

    One that `is_decisive` could reverse the outcome, and its `gist` then ends the headline. With a
    `reach`, the most by which it could make a factor of safety too high, that is left for the
    margins to settle.
    """

    about: str
    message: Text
    is_decisive: bool = False
    gist: Text = None
    reach: float | None = None


@dataclass(frozen=True)
class Check:
    """A way to fail. `margin` is what the part can bear over what it does bear."""

    failure: Failure
    level: Level
    finding: Text
    margin: StoredTerm | None
    about: str  # the step that it rests on
    place: Text = None
    is_second_opinion: bool = False
    gist: Text = None


@dataclass(frozen=True)
class Unchecked:
    failure: Failure
    reason: Text


@dataclass(frozen=True)
class Verdict:
    level: Level
    headline: Text
    details: list[Text] = field(default_factory=list)


@dataclass(frozen=True)
class Link:
    """A request that a row opens: `inputs`, with the `shared` ones of the report's request."""

    calculator: str
    inputs: dict[str, Any]
    shared: list[str]


@dataclass(frozen=True)
class Row:
    cells: list[Text]
    about: list[str] = field(default_factory=list)  # the keys whose warnings belong to this row
    leading: bool = False
    link: Link | None = None
    is_heading: bool = False


@dataclass(frozen=True)
class Table:
    title: Text
    columns: list[Text]
    rows: list[Row]
    note: Text = None
    whole: str = ""  # the route that downloads all of it, if the report may hold only some rows


@dataclass(frozen=True)
class Offer:
    """Results that a user may adopt as a material's properties, and the tests behind them."""

    label: Text
    values: dict[str, float]
    series: int | None
    name: str


@dataclass(frozen=True)
class Report:
    results: dict[str, Any]
    verdict: Verdict
    highlights: list[tuple[Text, StoredTerm]]
    warnings: list[Caution]
    figures: list[Figure]
    tables: list[Table]
    sections: list[Section]
    offers: list[Offer] = field(default_factory=list)
    format: int = FORMAT
    checks: list[Check] = field(default_factory=list)
    unchecked: list[Unchecked] = field(default_factory=list)

    def answer(self) -> dict[str, Any]:
        """The form that `calc` and the API give."""
        return {
            "results": self.results,
            "warnings": [plain(warning.message) for warning in self.warnings],
            "verdict": {"level": self.verdict.level, "headline": plain(self.verdict.headline)},
        }

    def to_json(self) -> dict[str, Any]:
        stored: dict[str, Any] = _ADAPTER.dump_python(self, mode="json")
        return stored

    @staticmethod
    def from_json(stored: dict[str, Any]) -> "Report":
        return _ADAPTER.validate_python(stored)


_ADAPTER = TypeAdapter(Report)
