"""Curves on a pair of axes: the Haigh, S-N, Kt, q and crack diagrams."""

import math
from collections.abc import Sequence
from typing import Any

from calculations.diagrams import style
from calculations.engine.figures import Axis, Chart, Curve
from notation.dimensions import BY_KEY, System
from notation.text import unit_label
from notation.units import conversion, to_shown


def chart_figure(chart: Chart, system: System) -> dict[str, Any]:
    traces = [curve_trace(curve, chart.x, chart.y, system) for curve in chart.curves]
    layout: dict[str, Any] = style.base_layout() | {
        "xaxis": axis_for(chart.x, system, [x for curve in chart.curves for x in curve.x]),
        "yaxis": axis_for(chart.y, system, [y for curve in chart.curves for y in curve.y]),
        "showlegend": sum(trace.get("showlegend", True) for trace in traces) > 1,
        "legend": {"orientation": "h", "x": 0, "y": 0, "yref": "container", "yanchor": "bottom"},
        "annotations": [
            _point_label(curve, chart, system)
            for curve in chart.curves
            if curve.style == "labelled point"
        ],
    }
    if traces and traces[0]["type"] == "bar" and len(places := traces[0]["x"]) <= 16:
        layout["xaxis"] |= {"tickvals": places, "tickformat": ",.3~r"}
    return {"data": traces, "layout": layout}


def shown(values: Sequence[float | None], axis: Axis, system: System) -> list[float | None]:
    dimension = BY_KEY[axis.dimension]
    scale, offset = conversion(dimension.unit(system), dimension)
    if (scale, offset) == (1, 0):
        return list(values)
    return [None if v is None else float(f"{(v - offset) / scale:.6g}") for v in values]


def _position(value: float, axis: Axis, system: System) -> float:
    """Plotly wants ranges and annotations on a logarithmic axis as logarithms."""
    value = to_shown(value, BY_KEY[axis.dimension], system)
    return math.log10(value) if axis.log else value


def axis_for(axis: Axis, system: System, values: Sequence[float | None] = ()) -> dict[str, Any]:
    unit, title = unit_label(BY_KEY[axis.dimension], system), style.label(axis.title, system)
    layout = style.axis_layout(f"{title} ({unit})" if unit not in ("", title.lower()) else title)
    if axis.span:
        layout["range"] = [_position(end, axis, system) for end in axis.span]
    if not axis.log:
        return layout | {"exponentformat": "power", "minexponent": 6, "separatethousands": True}
    layout["type"] = "log"
    extent = [value for value in axis.span or values if value and value > 0]
    if axis.dimension in ("cycles", "growth_rate"):
        if extent and max(extent) < 100 * min(extent):  # too few powers of ten to read it by
            power = axis.dimension == "growth_rate" or max(extent) > 1e6
            return layout | {
                "minorloglabels": "complete",
                "exponentformat": "power" if power else "none",
                "separatethousands": True,
                **({"dtick": "D2"} if max(extent) > 8 * min(extent) else {}),
            }
        minor = {"showgrid": True, "gridcolor": "#f5f7f9"}
        return layout | {"exponentformat": "power", "minexponent": 0, "dtick": 1, "minor": minor}
    if extent and max(extent) > 8 * min(extent):  # a label for every digit would be crowded
        layout["dtick"] = "D2" if max(extent) < 1e4 * min(extent) else 1
    return layout | {"minorloglabels": "complete", "exponentformat": "none"}


def curve_trace(curve: Curve, x: Axis, y: Axis, system: System) -> dict[str, Any]:
    def hover(axis: Axis, letter: str) -> str:
        unit = unit_label(BY_KEY[axis.dimension], system)
        number = {"cycles": ",.3~r", "growth_rate": ".3~e"}.get(axis.dimension, ",.4~r")
        return f"{style.label(axis.title, system)}: %{{{letter}:{number}}} {unit}"

    trace = {
        "type": "scatter",
        "name": style.label(curve.label, system),
        "x": shown(curve.x, x, system),
        "y": shown(curve.y, y, system),
        **style.STYLES[curve.style],
    }
    if "texttemplate" in trace:
        trace["text"] = [trace["name"]]
    if "hoverinfo" not in trace:
        lines = ["<b>%{fullData.name}</b>", hover(x, "x"), hover(y, "y")]
        trace["hovertemplate"] = "<br>".join(lines) + "<extra></extra>"
    return trace


def _point_label(curve: Curve, chart: Chart, system: System) -> dict[str, Any]:
    x = _position(curve.x[0], chart.x, system)
    low, high = (
        _position(end, chart.x, system) for end in chart.x.span or (min(curve.x), max(curve.x))
    )
    to_the_left = x > low + 0.62 * (high - low)
    rises = chart.key == "growth"
    return style.note(
        x,
        _position(curve.y[0] or 0, chart.y, system),
        f"<b>{style.label(curve.label, system)}</b>",
        size=13,
        xanchor="right" if to_the_left else "left",
        xshift=-10 if to_the_left else 10,
        yshift=0 if rises else -16 if to_the_left and chart.key == "sn" else 15,
        bgcolor="rgba(255, 255, 255, 0.85)",
    )
