"""The tree that a form is made of."""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, field

from django.utils.safestring import SafeString

from calculations.engine.fields import Number, Spec
from notation.dimensions import System
from notation.messages import say
from notation.text import html, html_symbols, unit_label


@dataclass
class Control:
    """`name` is unique in the form; `path` is the input that it gives, or "" if it gives none."""

    kind: str  # number, text, select, checkbox, cells, material, series, load or ways
    spec: Spec
    text: str
    _: KW_ONLY
    name: str
    path: str
    system: System
    options: list[tuple[str, str]] = field(default_factory=list)
    search: str = ""  # the kinds of record that its picker lists
    number: int = 0  # among several with one label
    error: SafeString | None = None

    @property
    def label(self) -> SafeString:
        label = say(self.spec.label)
        return html(say("{label} {n}", label=label, n=self.number) if self.number else label)

    @property
    def help(self) -> SafeString | None:
        return html(say(self.spec.help)) if self.spec.help else None

    @property
    def symbol(self) -> SafeString | None:
        return html_symbols(self.spec.symbol) if isinstance(self.spec, Number) else None

    @property
    def unit(self) -> str:
        return unit_label(self.spec.dimension, self.system) if isinstance(self.spec, Number) else ""

    @property
    def is_wide(self) -> bool:
        """Whether it needs the whole width of the form, not half."""
        longest = max((len(title) for _value, title in self.options), default=0)
        return (
            longest > 20
            or len(self.spec.help) > 60
            or self.kind in ("material", "series", "load", "cells", "checkbox")
        )

    @property
    def chosen(self) -> str:
        return dict(self.options).get(self.text, self.text)


@dataclass
class Box:
    """A part of the form. A "when" box applies while the control `switch` has one of `values`."""

    kind: str  # group, fold, part, either, when, rows, row or sketch
    children: "list[Node]" = field(default_factory=list)
    title: str = ""
    help: str = ""
    _: KW_ONLY
    name: str = ""
    path: str = ""
    active: bool = True
    switch: str = ""
    values: tuple[str, ...] = ()
    opened: bool = False
    is_list: bool = False  # of a row whose values have places rather than names
    add_label: str = ""
    blank_row: "Box | None" = None
    error: SafeString | None = None

    @property
    def heading(self) -> SafeString | None:
        return html(say(self.title)) if self.title else None

    @property
    def advice(self) -> SafeString | None:
        return html(say(self.help)) if self.help else None


Node = Control | Box


def walk(nodes: list[Node], active_only: bool = True) -> Iterator[Node]:
    for node in nodes:
        if isinstance(node, Control):
            yield node
        elif node.active or not active_only:
            yield node
            yield from walk(node.children, active_only)


def controls(nodes: list[Node], active_only: bool = True) -> list[Control]:
    return [node for node in walk(nodes, active_only) if isinstance(node, Control)]
