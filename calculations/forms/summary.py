"""A filled form as a list to read, and the name by which a reader knows each input."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from calculations.engine.fields import Number
from calculations.forms.nodes import Box, Control, Node
from notation.formatting import format_for_typing

Trail = tuple[SafeString, ...]
_DECIMAL = re.compile(r"-?\d+[.,]\d+")


@dataclass(frozen=True)
class Entry:
    label: SafeString
    control: Control

    @property
    def value(self) -> str:
        if self.control.kind == "checkbox":
            return gettext("yes") if self.control.text else gettext("no")
        if self.control.kind == "cells":
            return gettext("%(count)d lines") % {"count": len(self.control.text.splitlines())}
        return f"{self.control.chosen}\N{NO-BREAK SPACE}{self.control.unit}".rstrip()

    def shown(self, briefly: bool) -> str:
        """Briefly, with six figures at most: a box keeps all that a change of units leaves."""
        text = self.control.text
        if briefly and isinstance(self.control.spec, Number) and _DECIMAL.fullmatch(text):
            short = format_for_typing(float(f"{float(text.replace(',', '.')):.6g}"))
            return self.value.replace(text, short, 1)
        return self.value


def _named(nodes: list[Node], trail: Trail = ()) -> Iterator[tuple[Trail, Node]]:
    """Each node that applies, under the titles of the parts around it."""
    for number, node in enumerate(nodes, 1):
        if isinstance(node, Control):
            yield (*trail, node.label), node
        elif node.active:
            inner = trail
            if node.kind == "row":
                inner = (*trail[:-1], format_html("{} {}", node.heading, number))
            elif node.heading and node.path and node.kind in ("part", "either", "rows"):
                inner = (*trail, node.heading)
            yield inner, node
            yield from _named(node.children, inner)


def _joined(trail: Trail) -> SafeString:
    return format_html_join(": ", "{}", ((title,) for title in dict.fromkeys(trail)))


def labels_by_path(nodes: list[Node]) -> dict[str, SafeString]:
    labels: dict[str, SafeString] = {}
    for trail, node in _named(nodes):
        if node.path and trail:
            labels.setdefault(node.path, _joined(trail))
    return labels


def entries(nodes: list[Node]) -> list[Entry]:
    return [
        Entry(_joined(trail), node)
        for trail, node in _named(nodes)
        if isinstance(node, Control) and node.path and (node.text or node.kind == "checkbox")
    ]


@dataclass(frozen=True)
class Line:
    label: SafeString
    value: str
    symbol: SafeString | None = None


def _lines(nodes: list[Node], briefly: bool) -> Iterator[Line]:
    """An input to a line, except that a whole row takes one."""
    for node in nodes:
        if isinstance(node, Box) and node.kind == "rows":
            for number, row in enumerate(node.children, 1):
                assert isinstance(row, Box)
                parts = [
                    (e.value,)
                    if e.control.path.endswith(".kind")
                    else (format_html("{} {}", e.control.symbol or e.label, e.shown(briefly)),)
                    for e in entries(row.children)
                ]
                yield Line(
                    format_html("{} {}", row.heading, number), format_html_join("; ", "{}", parts)
                )
        else:
            yield from (
                Line(e.label, e.shown(briefly), e.control.symbol)
                for e in entries([node])
                if not (briefly and _is_clutter(e.control))
            )


def _is_clutter(control: Control) -> bool:
    """To a student: a table's size, a switch that is off, and a setting of the program itself."""
    is_off = control.kind == "checkbox" and not control.text and control.path != "rotating"
    return is_off or control.kind == "cells" or control.path in ("use_measured", "life_factor")


def summary(nodes: list[Node], briefly: bool = False) -> list[tuple[SafeString | None, list[Line]]]:
    groups = [
        (node.heading, list(_lines(node.children, briefly)))
        for node in nodes
        if isinstance(node, Box)
    ]
    return [(heading, lines) for heading, lines in groups if lines]
