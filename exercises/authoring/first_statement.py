"""The statement that a new exercise starts with, written from its calculator's form."""

import re
from dataclasses import dataclass, field
from html import unescape

from django.utils.translation import gettext

from calculations.engine.fields import Number, Switched
from calculations.engine.given import GIVEN_TITLE
from calculations.engine.paths import get_path, join_path
from calculations.engine.report import WorkedStep
from calculations.forms.form import InputForm
from calculations.forms.nodes import Box, Control, Node
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.shared.material import MEASURED
from calculations.subjects.stress_life.service import METHOD_GROUP
from exercises.authoring.openings import opening_of
from exercises.problem.definition import Definition
from exercises.problem.quotes import constants_of
from exercises.problem.solving import solve
from notation.messages import _
from notation.text import html, html_symbols

_MOST_IN_A_LINE = 8
# What a reader assumes anyway, as they do a zero.
UNSAID = {
    "required_safety": 1,
    "second_stress": 0,
    "tip_angle": 0,
    "coating": "none",
    "environment": "air",
    "retardation.kind": "none",
    "every_cycle": False,
}
# In place of titles that speak to whoever fills the form.
_TITLES = {GIVEN_TITLE: _("Take these values as given"), METHOD_GROUP.title: _("Method")}
_SURNAMES = re.compile(
    r"(Brinell|Vickers|Rockwell|Poisson|Young|Walker|Paris|Miner|Palmgren|Manson|Henry|Marin)\b"
)


@dataclass
class _Item:
    """A line of a list, and the lines under it."""

    text: str
    parts: list["_Item"] = field(default_factory=list)

    def lines(self, indent: str = "") -> list[str]:
        if len(self.parts) > _MOST_IN_A_LINE or any(part.parts for part in self.parts):
            inner = (line for part in self.parts for line in part.lines(f"{indent}  "))
            return [f"{indent}- {self.text}:", *inner]
        parts = "; ".join(_uncapitalised(part.text) for part in self.parts)
        return [f"{indent}- {self.text}: {parts}" if parts else f"{indent}- {self.text}"]


def first_statement(problem: Definition) -> str:
    """In the active language. Every value is quoted, so it holds whatever varies.

    Raises InputError.
    """
    return _Writer(problem).statement()


class _Writer:
    def __init__(self, problem: Definition) -> None:
        self.problem = problem
        self.steps = {s.key: s for section in solve(problem, {}).sections for s in section.steps}
        self.constants = constants_of(problem)
        self.tables: list[str] = []

    def statement(self) -> str:
        problem, paragraphs = self.problem, [opening_of(self.problem)]
        for group in InputForm.from_request(problem.solver, problem.inputs, "si").nodes:
            if isinstance(group, Box) and group.active:
                paragraphs += self._group(group)
        if self.constants:
            lines = (f"- {_step_name(step)} = [[{path}]]" for path, step in self.constants.items())
            paragraphs += [f"**{gettext('Constants of the material')}**", "\n".join(lines)]
        if any(step.source == SHIGLEY_SPRINGS for step in self.steps.values()):
            paragraphs.append(gettext("Take the strength of the wire from Shigley’s tables."))
        return "\n\n".join([*paragraphs, gettext("Find the values that are asked for.")])

    def _group(self, group: Box) -> list[str]:
        self.tables, title = [], _markdown(group.heading or "")
        if group.title in _TITLES:
            title = gettext(_TITLES[group.title])
        items = self._items(group.children)
        if len(items) == 1 and items[0].text == title:
            items = items[0].parts
        listed = "\n".join(line for item in items for line in item.lines())
        body = [*self.tables, *filter(None, [listed])]
        return [f"**{title}**", *body] if body and title else body

    def _items(self, nodes: list[Node], in_row: bool = False) -> list[_Item]:
        items: list[_Item] = []
        for node in nodes:
            if isinstance(node, Control):
                items += self._control(node, in_row)
            elif not node.active:
                continue
            elif node.kind == "when" and items and _is_switched_on(node, nodes):
                items[-1].parts += self._items(node.children, in_row)
            else:
                items += self._box(node, in_row)
        return items

    def _box(self, box: Box, in_row: bool) -> list[_Item]:
        last = box.path.rpartition(".")[2]
        if box.path == "given.steps":
            return self._given_steps()
        tables_before = len(self.tables)
        parts, title = self._items(box.children, in_row or box.kind == "row"), box.heading or ""
        if box.kind == "row":
            numbered = f"{_markdown(title)} {int(last) + 1}"
            if len(self.tables) > tables_before:
                self.tables.insert(tables_before, f"{numbered}:")
            return [_Item(numbered, parts)] if parts else []
        if last == "material" and box.kind == "either":
            name = get_path(self.problem.inputs, f"{box.path}.name")
            return [_Item(f"[[{box.path}]]"), *parts] if name else parts
        if parts and title and box.path and box.kind in ("part", "either"):
            if len(parts) == 1 and parts[0].text.startswith(_markdown(title)):
                return parts
            return [_Item(_markdown(title), parts)]
        return parts

    def _given_steps(self) -> list[_Item]:
        """By their labels, as a student knows no step's key."""
        items = []
        for place, row in enumerate(get_path(self.problem.inputs, "given.steps") or []):
            step = self.steps.get(row["name"])
            name = _step_name(step) if step else row["name"]
            items.append(_Item(f"{name} = [[given.steps.{place}.value]]"))
        return items

    def _control(self, control: Control, in_row: bool) -> list[_Item]:
        path, name = control.path, _name(control.label, control.symbol or "")
        if control.kind == "cells":
            self.tables += [f"[[{path.removesuffix('.text')}]]"] if control.text else []
            return []
        if isinstance(control.spec, Switched):
            return [_Item(name)] if control.text else []
        if not path or not self._is_needed(control, in_row):
            return []
        if in_row and path.endswith(".kind"):
            return [_Item(f"[[{path}]]")]
        self._drop_constant_at(path)
        sign = " =" if isinstance(control.spec, Number) else ":"
        return [_Item(f"{name}{sign} [[{path}]]")]

    def _drop_constant_at(self, path: str) -> None:
        """One that is an input needs no second mention."""
        value = get_path(self.problem.inputs, path)
        self.constants = {
            place: step
            for place, step in self.constants.items()
            if (step.key, step.value) != (path.rpartition(".")[2], value)
        }

    def _is_needed(self, control: Control, in_row: bool) -> bool:
        inputs, path = self.problem.inputs, control.path
        owner, _dot, last = path.rpartition(".")
        if last == "use_measured":
            material = get_path(inputs, join_path(owner, "material")) or {}
            return not material.keys().isdisjoint(MEASURED)
        if path == "convention" or path.endswith("material.name"):
            return False  # the page names the textbook, and the material's name heads its list
        if control.kind == "checkbox":
            return bool(control.text) or path not in UNSAID
        stated = get_path(inputs, path)
        if path in UNSAID:
            return stated not in (None, UNSAID[path])
        is_assumed = stated is None and not in_row and control.text == "0"
        return bool(control.text) and not is_assumed


def _is_switched_on(box: Box, siblings: list[Node]) -> bool:
    return any(
        isinstance(node, Control) and node.name == box.switch and isinstance(node.spec, Switched)
        for node in siblings
    )


def _step_name(step: WorkedStep) -> str:
    return _name(html(step.label), html_symbols(step.value.symbol))


def _name(label: str, symbol: str) -> str:
    return f"{_markdown(label)} ${_latex(symbol)}$" if symbol else _markdown(label)


def _markdown(label: str) -> str:
    """Of one of the program's own labels, in which subscripts are the only HTML."""
    return unescape(re.sub(r"[^\s(]+<sub>.*?</sub>", lambda found: f"${_latex(found[0])}$", label))


def _latex(symbol: str) -> str:
    return unescape(symbol.replace("<sub>", "_{").replace("</sub>", "}")).replace("′", "'")


def _uncapitalised(text: str) -> str:
    return text[0].lower() + text[1:] if text[1:2].islower() and not _SURNAMES.match(text) else text
