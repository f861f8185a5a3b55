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


def series_chart(kind: str, rows: list[Row]) -> Chart | None:
    return groups_chart(kind, [("", rows)], left_out=[])


def groups_chart(kind: str, groups: list[Group], left_out: list[Row]) -> Chart | None:
    """A colour for each group, and grey for what no analysis will use."""
    if kind == "staircase":
        groups = [(name, [r | {"order": n} for n, r in enumerate(own, 1)]) for name, own in groups]
    rows = [row for _name, own in groups for row in own]
    if kind not in _COLUMNS or not rows:
        return None
    x, y = (_most_recorded(keys, rows) for keys in _COLUMNS[kind])
    stride = math.ceil(len(rows) / _MOST_POINTS)

    def curve(label: Message | str, style: str, points: list[Row]) -> Curve:
        drawn = [row for row in points if x in row and y in row][::stride]
        return Curve(label, style, [row[x] for row in drawn], [row[y] for row in drawn])

    curves, left_out = [], list(left_out)
    if KINDS[kind].readings:
        look = "dots" if kind == "growth-rate" else "series"
        for index, (name, own) in enumerate(islice(_specimens(groups), _MOST_CURVES)):
            used = _readings_used(own, x) if kind == "tension" else len(own)
            curves.append(curve(name, f"{look} {index % 6}", own[:used]))
            left_out += own[used:]
    for index, (name, own) in enumerate(groups if not KINDS[kind].readings else ()):
        of_runouts = say(_("{name}: run-outs"), name=name) if name else say(_("Run-outs"))
        failures, runouts = ([r for r in own if bool(r.get("runout")) is o] for o in (False, True))
        curves.append(curve(name or say(_("Specimens")), f"dots {index % 6}", failures))
        curves.append(curve(of_runouts, f"dots {index % 6} open", runouts))
    curves.append(curve(say(_("Left out")), "background", left_out))
    if not (curves := [one for one in curves if one.x]):
        return None
    caption = _("As recorded.") if stride == 1 else _("An even sample of what is recorded.")
    plot = Plot("series", title=KINDS[kind].title, x=_axis(kind, x), y=_axis(kind, y))
    return plot.chart(curves, caption=caption)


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
