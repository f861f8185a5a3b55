"""Building the tree of a form, filled from a request or from what was typed.

Every alternative is built, so that the browser can switch between them without asking the
server. Controls of the kind K of the input X are named "X@K.…" to keep them apart.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext

from calculations.engine import layout
from calculations.engine.fields import (
    Choice,
    Flag,
    Inputs,
    Kinds,
    Number,
    Pair,
    Part,
    Rows,
    Spec,
    Switched,
    Words,
    specs_of,
)
from calculations.engine.lab_table import LabTable
from calculations.engine.paths import get_path, join_path
from calculations.forms.nodes import Box, Control, Node, controls
from calculations.forms.values import CHECKED, signal_text, table_text, text_for
from calculations.subjects.loads.history import OPTIONS, BlockTable, History
from calculations.subjects.shared.material import MaterialPart
from notation.dimensions import System
from notation.formatting import format_for_typing
from notation.messages import _

BLANK_ROW = "__row__"


@dataclass(frozen=True)
class Filling:
    """What holds for the whole form. It is filled from `typed`, if there is any."""

    system: System
    typed: Mapping[str, str] | None = None
    is_shown: bool = True  # or else it is only read, and needs none of the kinds not chosen


@dataclass(frozen=True)
class Place:
    """Where in the inputs we are, and the `data` that a request has there."""

    filling: Filling
    data: Any = None
    name: str = ""
    path: str = ""
    is_example: bool = False

    def at(self, key: str | int) -> "Place":
        data = get_path(self.data, str(key))
        name, path = join_path(self.name, key), join_path(self.path, key)
        return Place(self.filling, data, name, path, self.is_example)

    def emptied(self) -> "Place":
        """As it is before anything is entered."""
        return replace(self, filling=replace(self.filling, typed=None), data=None)

    def control(self, kind: str, spec: Spec, text: str) -> Control:
        return Control(kind, spec, text, name=self.name, path=self.path, system=self.filling.system)

    def choice(self, name: str, options: list[str], otherwise: str) -> str:
        typed = (self.filling.typed or {}).get(name)
        return typed if typed is not None and typed in options else otherwise


def build(model: type[Inputs], items: list[layout.Item], place: Place) -> list[Node]:
    nodes: list[Node] = []
    for item in items:
        match item:
            case str():
                nodes += _input(*_find(model, item, place))
            case layout.Sketch():
                nodes.append(Box("sketch"))
            case layout.Group():
                children = build(model, item.items, place)
                kind = "fold" if item.folded else "group"
                changed = _differs_from_defaults(model, item, place, children)
                nodes.append(Box(kind, children, item.title, item.help, opened=changed))
            case layout.When():
                [switch] = controls(_input(*_find(model, item.path.removesuffix(".kind"), place)))[
                    :1
                ]
                children = build(model, item.items, place)
                nodes.append(_when(switch, item.values, children))
            case layout.Either():
                nodes.append(_either(model, item, place))
    return nodes


def _find(model: type[Inputs], path: str, place: Place) -> tuple[Spec, Any, Place]:
    """The declaration, default and place of the input at a path."""
    key, _dot, rest = path.partition(".")
    spec = specs_of(model)[key]
    if rest:
        assert isinstance(spec, Part)
        return _find(spec.model, rest, place.at(key))
    declared = model.model_fields[key]
    return spec, None if declared.is_required() else declared.default, place.at(key)


def _differs_from_defaults(
    model: type[Inputs], group: layout.Group, place: Place, children: list[Node]
) -> bool:
    if not (group.folded and place.filling.is_shown):
        return True
    untouched = build(model, group.items, place.emptied())
    return [c.text for c in controls(children)] != [c.text for c in controls(untouched)]


def _when(switch: Control, values: tuple[str, ...], children: list[Node]) -> Box:
    return Box("when", children, switch=switch.name, values=values, active=switch.text in values)


def _ways(label: str, name: str, ways: dict[str, list[Node]], usual: int, place: Place) -> Box:
    options = [(str(i), gettext(title)) for i, title in enumerate(ways)]
    chosen = place.choice(name, [value for value, _title in options], str(usual))
    switch = replace(place, name=name, path="").control("ways", Spec(label), chosen)
    switch.options = options
    branches = [_when(switch, (str(i),), children) for i, children in enumerate(ways.values())]
    return Box("either", [switch, *branches], label, path=place.path)


def _either(model: type[Inputs], either: layout.Either, place: Place) -> Box:
    paths = [[item for item in items if isinstance(item, str)] for items in either.ways.values()]
    used = [any(get_path(place.data, path) is not None for path in way) for way in paths]
    name = f"{join_path(place.name, next(way[0] for way in paths if way))}~way"
    ways = {title: build(model, items, place) for title, items in either.ways.items()}
    return _ways(either.label, name, ways, used.index(True) if any(used) else 0, place)


def _fields_of(model: type[Inputs], place: Place) -> list[Node]:
    return build(model, getattr(model, "layout", list(specs_of(model))), place)


def _input(spec: Spec, default: Any, place: Place) -> list[Node]:
    if isinstance(spec, MaterialPart):
        by_values = isinstance(place.data, dict)
        name = _control(spec, None, replace(place, data=None if by_values else place.data))
        name.kind = "material"
        ways = {_("From the library"): [name], _("My own values"): _fields_of(spec.model, place)}
        return [_ways(spec.label, f"{place.name}~way", ways, int(by_values), place)]  # type: ignore[arg-type]
    if isinstance(spec, LabTable):
        return [_lab_table(spec, place)]
    if isinstance(spec, History):
        return [_history(spec, place)]
    if isinstance(spec, Pair):
        return [
            _control(number, None, place.at(i))
            for i, number in enumerate((spec.first, spec.second))
        ]
    if isinstance(spec, Switched):
        switch, constants = _control(spec, None, place), _fields_of(spec.model, place)
        return [switch, _when(switch, (CHECKED,), constants)] if constants else [switch]
    if isinstance(spec, Part):
        if place.data is None and isinstance(default, dict):
            place = replace(place, data=default)
        children = _fields_of(spec.model, place)
        if len(children) == 1 and isinstance(children[0], Box) and children[0].kind == "either":
            return children  # it shows the title itself
        return [Box("part", children, spec.label, spec.help, path=place.path)]
    if isinstance(spec, Kinds):
        return _kinds(spec, place)
    if isinstance(spec, Rows):
        return [_rows(spec, place)]
    return [_control(spec, default, place)]


def _cells(label: str, help: str, text: str | None, place: Place) -> Control:
    typed = _control(Words(label, help=help), None, replace(place.at("text"), data=text))
    typed.kind = "cells"
    return typed


def _typed_or_stored(spec: Spec, typed: list[Node], kind: str, search: str, place: Place) -> Box:
    data = place.data
    if isinstance(data, dict) and (number := data.get("series") or data.get("history")):
        data = f"#{number}"
    label = _("Series") if kind == "series" else _("Load history")
    stored = _control(
        Words(label), None, replace(place, data=data if isinstance(data, str) else None)
    )
    stored.kind, stored.search = kind, search
    ways: dict[str, list[Node]] = {_("Typed or pasted"): typed, _("Stored"): [stored]}
    return _ways(spec.label, f"{place.name}~source", ways, int(isinstance(data, str)), place)


def _lab_table(spec: LabTable, place: Place) -> Box:
    help = _("Paste them from a spreadsheet, with any units in the headings.")
    picker = "series", " ".join(spec.kinds)
    if isinstance(spec, BlockTable):
        help, picker = (
            spec.help or _("Amplitude (MPa), Cycles and, if there is one, Mean (MPa)."),
            ("load", "blocks"),
        )
    typed = _cells(_("Cells, under their headings"), help, table_text(spec, place.data), place)
    return _typed_or_stored(spec, [typed], *picker, place)


def _history(spec: History, place: Place) -> Box:
    help = _(
        "One to a line, with the unit in brackets above. Upload a long one under Load histories."
    )
    typed: list[Node] = [_cells(_("Samples"), help, signal_text(place.data), place)]
    options = [_control(option, None, place.at(name)) for name, option in OPTIONS.items()]
    typed.append(
        Box("fold", list(options), _("How to read them"), opened=any(o.text for o in options))
    )
    return _typed_or_stored(spec, typed, "load", "signal", place)


def _kinds(spec: Kinds, place: Place) -> list[Node]:
    models, here = spec.by_kind, place.at("kind")
    requested = here.data if isinstance(here.data, str) and here.data in models else None
    chosen = place.choice(here.name, list(models), requested or next(iter(models)))
    switch = here.control("select", spec, chosen)
    switch.options = [(kind, gettext(model.title)) for kind, model in models.items()]
    nodes: list[Node] = [switch]
    for kind, model in models.items() if place.filling.is_shown else [(chosen, models[chosen])]:
        branch = replace(place, name=f"{place.name}@{kind}")
        if kind != requested:
            branch = replace(branch, data=model.example, is_example=True)
        box = _when(switch, (kind,), _fields_of(model, branch))
        box.path = place.path
        nodes.append(box)
    return nodes


def _rows(spec: Rows, place: Place) -> Box:
    if spec.least == spec.most:  # a fixed few numbers, which need no buttons
        boxes = [_control(spec.item, None, place.at(i)) for i in range(spec.most)]
        for number, box in enumerate(boxes, 1):
            box.number = number
        return Box("part", list(boxes), spec.label, spec.help, path=place.path)
    if (typed := place.filling.typed) is not None:
        start = f"{place.name}."
        names = (name.removeprefix(start) for name in typed if name.startswith(start))
        count = len({name.replace("@", ".").replace("~", ".").partition(".")[0] for name in names})
    else:
        count = len(place.data) if isinstance(place.data, list) else 0

    def row(here: Place) -> Box:
        item = spec.item
        children = (
            _fields_of(item.model, here) if isinstance(item, Part) else _input(item, None, here)
        )
        return Box(
            "row",
            children,
            item.label,
            name=here.name,
            path=here.path,
            is_list=isinstance(item, Pair),
        )

    rows: list[Node] = [row(place.at(i)) for i in range(min(count, spec.most + 1))]
    blank = row(place.emptied().at(BLANK_ROW))
    whole = Box("rows", rows, spec.label, spec.help, name=place.name, path=place.path)
    return replace(whole, add_label=spec.add, blank_row=blank)


def _control(spec: Spec, default: Any, place: Place) -> Control:
    typed, system = place.filling.typed, place.filling.system
    if typed is not None:
        text = typed.get(place.name, "").replace("\0", "")
    else:
        text = text_for(spec, default if place.data is None else place.data, system)
        if place.is_example and isinstance(spec, Number) and text and system == "us":
            text = format_for_typing(float(f"{float(text.replace(',', '.')):.3g}"))
    control = place.control("text", spec, text)
    if isinstance(spec, Number):
        control.kind = "number"
    elif isinstance(spec, Flag | Switched):
        control.kind = "checkbox"
    elif isinstance(spec, Choice):
        control.kind = "select"
        options = ({"": spec.blank} if spec.blank else {}) | dict(spec.options)
        control.options = [(value, gettext(title)) for value, title in options.items()]
        if text and text not in options:  # keep what a request said, rather than change it
            control.options.append((text, text))
    return control
