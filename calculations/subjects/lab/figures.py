"""A plain plot of a stored series, before any analysis."""

import math
from itertools import groupby, islice
from typing import Any

from calculations.engine.figures import Axis, Chart, Curve, Plot
from materials.series_kinds import KINDS
from notation.messages import Message, _, say

# By kind: the columns across and up.
_COLUMNS = {
    "life": ("cycles", "stress"),
    "tension": ("displacement", "load"),
    "toughness": ("hardness", "toughness"),
    "crack": ("cycles", "crack"),
    "fracture-surface": ("stress", "final_fracture_area"),
    "notch-limit": ("radius", "limit"),
    "fracture-load": ("hardness", "load"),
}
_MOST_POINTS = 3000
_MOST_CURVES = 12


def series_chart(kind: str, rows: list[dict[str, Any]]) -> Chart | None:
    x, y = _COLUMNS.get(kind, ("", ""))
    rows = [row for row in rows if x in row and y in row]
    if not rows:
        return None
    thinned = rows[:: math.ceil(len(rows) / _MOST_POINTS)]
    is_whole = len(thinned) == len(rows)
    caption = _("As recorded.") if is_whole else _("An even sample of what is recorded.")
    plot = Plot("series", title=KINDS[kind].title, x=_axis(kind, x), y=_axis(kind, y))
    return plot.chart([curve for curve in _curves(kind, thinned) if curve.x], caption=caption)


def _axis(kind: str, key: str) -> Axis:
    column = next(column for column in KINDS[kind].columns if column.key == key)
    dimension = column.dimension.key if column.dimension else ""
    return Axis(say(column.label), dimension, log=(kind, key) == ("life", "cycles"))


def _curves(kind: str, rows: list[dict[str, Any]]) -> list[Curve]:
    """A line for each specimen's readings, or else a dot for each specimen."""
    x, y = _COLUMNS[kind]

    def curve(label: Message | str, style: str, points: list[dict[str, Any]]) -> Curve:
        return Curve(label, style, [row[x] for row in points], [row[y] for row in points])

    if KINDS[kind].readings:
        groups = islice(groupby(rows, lambda row: row["identifier"]), _MOST_CURVES)
        return [
            curve(name, f"series {i % 6}", list(group)) for i, (name, group) in enumerate(groups)
        ]
    return [
        curve(say(_("Specimens")), "dots 0", [row for row in rows if not row.get("runout")]),
        curve(say(_("Run-outs")), "dots 0 open", [row for row in rows if row.get("runout")]),
    ]
