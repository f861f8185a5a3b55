"""A plain plot of tests, before any analysis."""

import math
from itertools import groupby, islice

from calculations.engine.figures import Axis, Chart, Curve, Plot
from calculations.subjects.lab.tensile_test.readings import usable_readings
from materials.readers.table import Row
from materials.series_kinds import KINDS
from notation.messages import Message, _, say

# By kind: the columns across and up. Of several, the first that every specimen has is drawn.
_COLUMNS = {
    "life": (("cycles",), ("stress",)),
    "staircase": (("order",), ("stress",)),
    "tension": (("strain", "displacement"), ("load", "stress")),
    "toughness": (("hardness",), ("toughness",)),
    "crack": (("cycles",), ("crack",)),
    "growth-rate": (("k_range",), ("rate",)),
    "fracture-surface": (("stress",), ("final_fracture_area",)),
    "notch-limit": (("radius",), ("limit",)),
    "fracture-load": (("hardness",), ("load",)),
}
_LOGARITHMIC = {("life", "cycles"), ("growth-rate", "k_range"), ("growth-rate", "rate")}
_MOST_POINTS = 3000
_MOST_CURVES = 12

Group = tuple[Message | str, list[Row]]
Trace = tuple[Message | str, str, list[Row]]  # with its style


def series_chart(kind: str, rows: list[Row]) -> Chart | None:
    return groups_chart(kind, [("", rows)], left_out=[])


def groups_chart(kind: str, groups: list[Group], left_out: list[Row]) -> Chart | None:
    """A colour for each group, and grey for what no analysis will use."""
    groups = [(name, _numbered(own)) for name, own in groups] if kind == "staircase" else groups
    rows = [row for _name, own in groups for row in own]
    if kind not in _COLUMNS or not rows:
        return None
    x, y = (_most_recorded(keys, rows) for keys in _COLUMNS[kind])
    stride = math.ceil(len(rows) / _MOST_POINTS)

    traces, unused = (
        _of_readings(kind, groups, x) if KINDS[kind].readings else _of_specimens(groups)
    )
    curves = []
    for label, style, own in [*traces, (say(_("Left out")), "background", left_out + unused)]:
        if drawn := [row for row in own if x in row and y in row][::stride]:
            curves.append(Curve(label, style, [row[x] for row in drawn], [row[y] for row in drawn]))
    if not curves:
        return None
    caption = _("As recorded.") if stride == 1 else _("An even sample of what is recorded.")
    plot = Plot("series", title=KINDS[kind].title, x=_axis(kind, x), y=_axis(kind, y))
    return plot.chart(curves, caption=caption)


def _numbered(rows: list[Row]) -> list[Row]:
    return [row | {"order": number} for number, row in enumerate(rows, 1)]


def _of_readings(kind: str, groups: list[Group], across: str) -> tuple[list[Trace], list[Row]]:
    """One for each specimen, and the readings that are no part of any."""
    look = "dots" if kind == "growth-rate" else "series"
    traces, unused = [], []
    for index, (name, own) in enumerate(islice(_specimens(groups), _MOST_CURVES)):
        used = _readings_used(own, across) if kind == "tension" else len(own)
        traces.append((name, f"{look} {index % 6}", own[:used]))
        unused += own[used:]
    return traces, unused


def _of_specimens(groups: list[Group]) -> tuple[list[Trace], list[Row]]:
    traces: list[Trace] = []
    for index, (name, own) in enumerate(groups):
        of_runouts = say(_("{name}: run-outs"), name=name) if name else say(_("Run-outs"))
        failures = [row for row in own if not row.get("runout")]
        traces.append((name or say(_("Specimens")), f"dots {index % 6}", failures))
        traces.append((of_runouts, f"dots {index % 6} open", [r for r in own if r.get("runout")]))
    return traces, []


def _most_recorded(keys: tuple[str, ...], rows: list[Row]) -> str:
    return max(keys, key=lambda key: len({row.get("identifier") for row in rows if key in row}))


def _specimens(groups: list[Group]) -> list[Group]:
    return [
        (say("{first}, {second}", first=label, second=name) if label else name, list(own))
        for label, rows in groups
        for name, own in groupby(rows, lambda row: row["identifier"])
    ]


def _readings_used(rows: list[Row], across: str) -> int:
    """Those before the break, and while the extensometer was on if it is what is drawn."""
    before_break, with_strain = usable_readings(rows)
    is_by_another_channel = across != "strain" and "strain" in rows[0]
    return before_break if is_by_another_channel else min(before_break, with_strain)


def _axis(kind: str, key: str) -> Axis:
    if key == "order":
        return Axis.of(_("Test"))
    column = next(column for column in KINDS[kind].columns if column.key == key)
    dimension = column.dimension.key if column.dimension else ""
    return Axis(say(column.label), dimension, log=(kind, key) in _LOGARITHMIC)
