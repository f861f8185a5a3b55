"""The numbers behind each diagram, as a report stores them. `diagrams` draws them."""

from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Annotated, Literal

from pydantic import Field, PlainSerializer, PlainValidator

from notation.dimensions import NUMBER, Dimension
from notation.messages import Message, as_message, from_json, to_json

Text = Annotated[Message | float | str | None, PlainValidator(from_json), PlainSerializer(to_json)]


@dataclass(frozen=True)
class Curve:
    """A line, region or set of points. `style` names an entry of diagrams.style.STYLES."""

    label: Text
    style: str
    x: list[float]
    y: list[float | None]


@dataclass(frozen=True)
class Axis:
    title: Text
    dimension: str = "number"
    log: bool = False
    span: tuple[float, float] | None = None

    @classmethod
    def of(
        cls, title: str | Message, dimension: Dimension = NUMBER, *, log: bool = False
    ) -> "Axis":
        return cls(as_message(title), dimension.key, log)


@dataclass(frozen=True, kw_only=True)
class Chart:
    key: str
    title: Text
    caption: Text
    x: Axis
    y: Axis
    curves: list[Curve]
    kind: Literal["chart"] = "chart"


@dataclass(frozen=True)
class Plot:
    """What a chart shows, declared once. The curves come from the working."""

    key: str
    _: KW_ONLY
    title: str | Message
    x: Axis
    y: Axis
    caption: str | Message = ""

    def chart(
        self,
        curves: list[Curve],
        *,
        caption: str | Message = "",
        x_span: tuple[float, float] | None = None,
        y_span: tuple[float, float] | None = None,
    ) -> Chart:
        """An axis with no span fits itself to the curves."""
        return Chart(
            key=self.key,
            title=as_message(self.title),
            caption=as_message(caption or self.caption),
            x=replace(self.x, span=x_span),
            y=replace(self.y, span=y_span),
            curves=curves,
        )


@dataclass(frozen=True, kw_only=True)
class MasterDiagram:
    """Curves have mean stress as x and amplitude as y; `point` is (mean, amplitude)."""

    title: Text
    caption: Text
    letter: str  # σ or τ
    ultimate: float | None
    sy: float | None
    curves: list[Curve] = field(default_factory=list)
    point: tuple[float, float] | None = None
    key: str = "master"
    kind: Literal["master"] = "master"


@dataclass(frozen=True, kw_only=True)
class Surface:
    """A row of means and amplitudes for each life; `point` is (mean, amplitude, life)."""

    title: Text
    caption: Text
    lives: list[float]
    means: list[list[float]]
    amplitudes: list[list[float]]
    point: tuple[float, float, float] | None = None
    key: str = "surface"
    kind: Literal["surface"] = "surface"


@dataclass(frozen=True)
class Panel:
    y: Axis
    curves: list[Curve]


@dataclass(frozen=True, kw_only=True)
class ShaftDiagram:
    """The first panel is the drawing, and its last curve is the critical section."""

    title: Text
    caption: Text
    x: Axis
    panels: list[Panel]
    key: str = "shaft"
    kind: Literal["shaft"] = "shaft"


@dataclass(frozen=True, kw_only=True)
class Heatmap:
    """`counts` has a row for each class of y."""

    title: Text
    caption: Text
    x: Axis
    y: Axis
    x_edges: list[float]
    y_edges: list[float]
    counts: list[list[float]]
    key: str = "matrix"
    kind: Literal["heatmap"] = "heatmap"


Figure = Annotated[
    Chart | Heatmap | MasterDiagram | Surface | ShaftDiagram, Field(discriminator="kind")
]
