"""A plain plot of a stored series, before any analysis."""

import math
from itertools import groupby, islice
from typing import Any

from calculations.engine.figures import Axis, Chart, Curve
from materials.series_kinds import KINDS
from notation.messages import _, say

# By kind: the columns across and up.
_PLOTS = {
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
    x, y = _PLOTS.get(kind, ("", ""))
    rows = [row for row in rows if x in row and y in row]
    if not rows:
        return None
    thinned = rows[:: math.ceil(len(rows) / _MOST_POINTS)]

    def curve(label: Any, style: str, points: list[dict[str, Any]]) -> Curve:
        return Curve(label, style, [row[x] for row in points], [row[y] for row in points])

    if KINDS[kind].readings:
        groups = islice(groupby(thinned, lambda row: row["identifier"]), _MOST_CURVES)
        curves = [
            curve(name, f"series {i % 6}", list(group)) for i, (name, group) in enumerate(groups)
        ]
    else:
        curves = [
            curve(say(_("Specimens")), "dots 0", [row for row in thinned if not row.get("runout")]),
            curve(say(_("Run-outs")), "dots 0 open", [row for row in thinned if row.get("runout")]),
        ]
    columns = {column.key: column for column in KINDS[kind].columns}
    across, up = (
        Axis(
            say(columns[key].label),
            getattr(columns[key].dimension, "key", ""),
            log=(kind, key) == ("life", "cycles"),
        )
        for key in (x, y)
    )
    caption = (
        _("As recorded.") if len(thinned) == len(rows) else _("An even sample of what is recorded.")
    )
    return Chart(
        "series", say(KINDS[kind].title), say(caption), across, up, [c for c in curves if c.x]
    )
