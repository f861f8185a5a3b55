"""Grover's master diagram: maximum against minimum stress, with mean and amplitude at 45°."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext

from calculations.diagrams import style
from calculations.engine.figures import Curve, MasterDiagram
from notation.dimensions import STRESS, System
from notation.formatting import format_number
from notation.units import to_shown

RATIOS = (-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1)
Point = tuple[float, float]

_BOX_IN_THE_CORNER: dict[str, Any] = {
    "xref": "x domain",
    "yref": "y domain",
    "xanchor": "right",
    "yanchor": "bottom",
    "xshift": -5,
    "yshift": 5,
    "align": "left",
    "bgcolor": "white",
    "bordercolor": style.FAINT,
    "borderpad": 4,
}
_LEGEND_BELOW: dict[str, Any] = {
    "orientation": "h",
    "yref": "container",
    "y": 0,
    "yanchor": "bottom",
    "font": {"size": 12},
}
_LEGEND_HEIGHT = 56  # pixels, for two rows


@dataclass(frozen=True)
class Frame:
    """The extent of the plot in the units shown. It reaches as far as `top` to each side."""

    step: float
    top: float
    bottom: float
    system: System
    letter: str

    @property
    def left(self) -> float:
        return -self.top

    @cached_property
    def scale(self) -> float:
        """Shown units per MPa."""
        return to_shown(1, STRESS, self.system)

    @property
    def unit(self) -> str:
        return STRESS.unit(self.system)

    def symbol(self, subscript: str) -> str:
        return f"{self.letter}<sub>{subscript}</sub>"

    def ticks(self, last: float) -> list[float]:
        return [self.step * i for i in range(1, math.ceil(last / self.step - 1e-9))]


def master_figure(diagram: MasterDiagram, system: System) -> dict[str, Any]:
    frame = _frame(diagram, system)
    data = [*_shading(diagram, frame), *_slanted_grid(frame)]
    notes = [*_ray_labels(frame), *_slanted_labels(frame)]
    if diagram.sy:
        sy = diagram.sy * frame.scale
        in_compression = [(-sy, -sy)] if diagram.point and diagram.point[0] < 0 else []
        stroke = [*in_compression, (-sy, sy), (sy, sy)]
        data.append(_lines([stroke], style.line(style.MUTED, 1.5, "dash")))
        text = f"{gettext('Yield')} {format_number(sy)}"
        notes.append(style.note(-0.38 * sy, sy, text, style.MUTED, 11, bgcolor="white"))
    lines = [curve for curve in diagram.curves if not _is_dots(curve)]
    data += [_curve(curve, frame) for curve in lines]
    notes += _curve_labels([curve for curve in lines if curve.style != "fitted"], frame)
    notes += [_label_at_the_end(curve, frame) for curve in lines if curve.style == "fitted"]
    if diagram.ultimate:
        ultimate = diagram.ultimate * frame.scale
        name = "S<sub>su</sub>" if frame.letter == "τ" else "S<sub>ut</sub>"
        data.append(_stress_trace(name, [(ultimate, 0)], frame) | style.marker(style.INK, size=8))
        text = f"{name} = {format_number(ultimate)}"
        notes.append(
            style.note(ultimate, ultimate, text, size=11, xanchor="right", xshift=-5, yshift=9)
        )
    if diagram.point:
        mean, amplitude = (frame.scale * value for value in diagram.point)
        data += _working_point(mean, amplitude, frame)
        notes.append(_reading(mean, amplitude, frame))

    def axis(title: str, subscript: str, low: float) -> dict[str, Any]:
        return style.axis_layout(f"{title} {frame.symbol(subscript)} ({frame.unit})") | {
            "range": [low, frame.top],
            "tickangle": 0,
            "tickfont": {"size": 11},
            "dtick": frame.step,
            "constrain": "domain",
            "automargin": False,
            "zeroline": False,
            "exponentformat": "none",
        }

    layout: dict[str, Any] = style.base_layout() | {
        "xaxis": axis(gettext("Minimum stress"), "min", frame.left),
        "yaxis": axis(gettext("Maximum stress"), "max", frame.bottom) | {"scaleanchor": "x"},
        "annotations": notes,
        "showlegend": False,
        "margin": {"l": 64, "r": 22, "t": 66, "b": 52},
        "meta": {"aspect": (frame.top - frame.bottom) / (frame.top - frame.left)},
    }
    if dots := [_dots(curve, frame) for curve in diagram.curves if _is_dots(curve)]:
        data = [*(trace | {"showlegend": False} for trace in data), *dots]
        layout |= {"showlegend": True, "legend": _LEGEND_BELOW}
        layout["margin"]["b"] += _LEGEND_HEIGHT
    return {"data": data, "layout": layout}


def round_step(span: float, count: int) -> float:
    """The smallest round step that covers a span in `count` steps."""
    decade = 10.0 ** math.floor(math.log10(span / count))
    return next(decade * m for m in (1, 2, 2.5, 5, 10) if decade * m * count >= span)


def _frame(diagram: MasterDiagram, system: System) -> Frame:
    scale = to_shown(1, STRESS, system)
    mean, amplitude = (scale * value for value in diagram.point or (0, 0))
    peaks = [
        # Tests under a compressive mean must not fall off the left side.
        (abs(m) if _is_of_tests(curve) else m) + (a or 0)
        for curve in diagram.curves
        for m, a in zip(curve.x, curve.y, strict=True)
    ]
    material = scale * max([diagram.ultimate or 0, *peaks])
    # A point far beyond the material is left off the frame, or the curves would be a speck.
    highest = 1.06 * max(material, min(abs(mean) + amplitude, 2.5 * material))
    step = round_step(highest, 8)
    top = math.ceil(2 * highest / step) * step / 2
    lowest = max(mean + amplitude, -top)
    bottom = math.floor(lowest / step - 0.25) * step if lowest < 0 else 0
    return Frame(step, top, bottom, system, diagram.letter)


def _is_dots(curve: Curve) -> bool:
    return curve.style.startswith("dots")


def _is_of_tests(curve: Curve) -> bool:
    return _is_dots(curve) or curve.style in ("tested", "fitted")


def _square(mean: float, amplitude: float) -> Point:
    return mean - amplitude, mean + amplitude


def _lines(strokes: list[list[Point]], look: dict[str, Any]) -> dict[str, Any]:
    points = [point for stroke in strokes for point in (*stroke, (None, None))][:-1]
    return {
        "type": "scatter",
        "x": [x for x, _y in points],
        "y": [y for _x, y in points],
        "hoverinfo": "skip",
        **look,
    }


def _points(curve: Curve, frame: Frame) -> list[Point]:
    pairs = zip(curve.x, curve.y, strict=True)
    return [(frame.scale * m, frame.scale * a) for m, a in pairs if a is not None]


def _shading(diagram: MasterDiagram, frame: Frame) -> list[dict[str, Any]]:
    """The region under the longest life and the yield line."""
    limit = next((curve for curve in diagram.curves if curve.style == "limit"), None)
    if limit is None:
        return []
    sy = (diagram.sy or math.inf) * frame.scale
    points = _points(limit, frame)
    fine = [
        (m0 + (m1 - m0) * i / 8, a0 + (a1 - a0) * i / 8)
        for (m0, a0), (m1, a1) in pairwise(points)
        for i in range(9)
    ]
    edge = [(m, min(a, sy - abs(m))) for m, a in fine if abs(m) <= sy]
    outline = [_square(*point) for point in [(edge[0][0], 0), *edge, (edge[-1][0], 0)]]
    outline = [(round(x, 3), round(y, 3)) for x, y in outline]
    look = style.line(style.SHADE, 0) | {"fill": "toself", "fillcolor": style.SHADE}
    return [_lines([outline], look)]


def _slanted_grid(frame: Frame) -> list[dict[str, Any]]:
    top, tick = frame.top, frame.top / 90
    values = frame.ticks(top)
    grid = [[_square(v, 0), _square(v, top - v)] for v in values]
    grid += [[_square(0, v), _square(top - v, v)] for v in values]
    marks = [[_square(v, 0), _square(v, -tick)] for v in values]
    marks += [[_square(0, v), _square(-tick, v)] for v in values]
    rays = [[(0.0, 0.0), (ratio * top, top)] for ratio in RATIOS[1:-1]]
    axes = [[(-top, top), (0.0, 0.0), (top, top)], [(0.0, 0.0), (frame.bottom, frame.bottom)]]
    return [
        _lines(grid, style.line("#dbe1e7", 1)),
        _lines(rays, style.line("#9aa6b2", 1, "dot")),
        _lines([*axes, *marks], style.line(style.INK, 1.25)),
    ]


def _ray_labels(frame: Frame) -> list[dict[str, Any]]:
    notes = []
    for ratio in RATIOS:
        amplitude_ratio = math.inf if ratio == -1 else (1 - ratio) / (1 + ratio)
        r, a = format_number(ratio), format_number(amplitude_ratio, 2)
        text = f"R = {r}<br>A = {a}" if ratio == -1 else f"{r}<br>{a}"
        place = {"yanchor": "bottom", "yshift": 7, "xshift": -13 if ratio == -1 else 0}
        notes.append(style.note(ratio * frame.top, frame.top, text, style.MUTED, 11, **place))
    return notes


def _slanted_labels(frame: Frame) -> list[dict[str, Any]]:
    notes = []
    for side, title, subscript in ((-1, gettext("Amplitude"), "a"), (1, gettext("Mean"), "m")):
        slant: dict[str, Any] = {"textangle": -45 * side}
        for value in frame.ticks(0.97 * frame.top):
            place = {"xshift": 11 * side, "yshift": -11, **slant}
            if value > 0.1 * frame.top:
                notes.append(
                    style.note(side * value, value, format_number(value), size=11, **place)
                )
        text = f"{title} {frame.symbol(subscript)} ({frame.unit})"
        at = 0.48 * frame.top
        notes.append(
            style.note(side * at, at, text, size=13, xshift=30 * side, yshift=-30, **slant)
        )
    return notes


def _stress_trace(name: str, points: list[Point], frame: Frame) -> dict[str, Any]:
    """A trace through (mean, amplitude) points that shows all four stresses under the pointer."""
    corners = [_square(*point) for point in points]
    rows = zip(("max", "min", "m", "a"), ("y", "x", "customdata[0]", "customdata[1]"), strict=True)
    hover = [f"{frame.symbol(sub)} = %{{{field}:,.4~r}} {frame.unit}" for sub, field in rows]
    return {
        "type": "scatter",
        "name": name,
        "x": [round(x, 4) for x, _y in corners],
        "y": [round(y, 4) for _x, y in corners],
        "meta": [f"{frame.symbol(end)} ({frame.unit})" for end in ("min", "max")],  # for its table
        "customdata": [[round(m, 4), round(a, 4)] for m, a in points],
        "hovertemplate": "<br>".join(["<b>%{fullData.name}</b>", *hover]) + "<extra></extra>",
    }


def _curve(curve: Curve, frame: Frame) -> dict[str, Any]:
    look = style.line(style.BLUE, 2.75 if curve.style == "limit" else 1.5)
    if curve.style == "tested":
        look |= {"mode": "lines+markers", "marker": {"size": 8}}
    return (
        _stress_trace(style.label(curve.label, frame.system), _points(curve, frame), frame) | look
    )


def _dots(curve: Curve, frame: Frame) -> dict[str, Any]:
    name = style.label(curve.label, frame.system)
    return _stress_trace(name, _points(curve, frame), frame) | style.STYLES[curve.style]


def _label_at_the_end(curve: Curve, frame: Frame) -> dict[str, Any]:
    """Beyond the last ray that was tested, where it hides no test."""
    text = f"<b>{style.label(curve.label, frame.system)}</b>"
    end = _square(*_points(curve, frame)[-1])
    return style.note(*end, text, style.BLUE, xanchor="left", xshift=9, yshift=-2)


def _curve_labels(curves: list[Curve], frame: Frame) -> list[dict[str, Any]]:
    """Each label sits on its curve; they are staggered where the curves run close together."""
    notes, previous, shift = [], math.inf, 0
    for curve in curves:
        points = [point for point in _points(curve, frame) if point[0] >= 0]
        if not points:
            continue
        shift = (shift + 1) % 3 if previous - points[0][1] < 0.075 * frame.top else 0
        previous = points[0][1]
        wanted = (0.075 + 0.085 * shift) * frame.top
        mean, amplitude = min(points, key=lambda point: abs(point[0] - wanted))
        text = f"<b>{style.label(curve.label, frame.system)}</b>"
        notes.append(
            style.note(
                *_square(mean, amplitude),
                text,
                style.BLUE,
                bgcolor="white",
                borderpad=0,
                xshift=18 if curve.style == "tested" else 0,
            )
        )
    return notes


def _working_point(mean: float, amplitude: float, frame: Frame) -> list[dict[str, Any]]:
    x, y = at = _square(mean, amplitude)
    feet = [(x, frame.bottom), (frame.left, y), _square(mean, 0), _square(0, amplitude)]
    guides = _lines([[at, foot] for foot in feet], style.line(style.VERMILION, 1, "dot"))
    point = _stress_trace(gettext("Working point"), [(mean, amplitude)], frame)
    return [guides, point | style.STYLES["point"]]


def _reading(mean: float, amplitude: float, frame: Frame) -> dict[str, Any]:
    """The working point's stresses, in the corner that no cycle can reach."""
    low, high = _square(mean, amplitude)
    values = {"max": high, "min": low, "m": mean, "a": amplitude}
    lines = [f"{frame.symbol(s)} = {format_number(v)} {frame.unit}" for s, v in values.items()]
    title = f'<span style="color:{style.VERMILION}">●</span> <b>{gettext("Working point")}</b>'
    return style.note(1, 0, "<br>".join([title, *lines]), **_BOX_IN_THE_CORNER)
