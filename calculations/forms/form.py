"""A calculator's form: from a request to boxes of text, and back."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Protocol, Self

from calculations.engine.fields import Inputs, Number
from calculations.engine.layout import Item
from calculations.engine.paths import set_path
from calculations.forms.building import Filling, Place, build
from calculations.forms.nodes import Box, Control, Node, controls, walk
from calculations.forms.values import text_for, value_for
from notation.dimensions import System
from notation.messages import Message, RefusalError, _, say
from notation.text import html


class HasForm(Protocol):
    @property
    def inputs(self) -> type[Inputs]: ...

    @property
    def layout(self) -> list[Item]: ...


@dataclass
class InputForm:
    nodes: list[Node]
    system: System

    @classmethod
    def from_request(cls, calculator: HasForm, inputs: Any, system: System) -> Self:
        place = Place(Filling(system), inputs)
        return cls(build(calculator.inputs, calculator.layout, place), system)

    @classmethod
    def from_typed(
        cls, calculator: HasForm, typed: Mapping[str, str], is_shown: bool = True
    ) -> Self:
        # The form states its own units: the preference may have changed in another tab.
        system: System = "us" if typed.get("units") == "us" else "si"
        place = Place(Filling(system, typed, is_shown))
        return cls(build(calculator.inputs, calculator.layout, place), system)

    def read(self) -> tuple[dict[str, Any], dict[str, Message]]:
        """The inputs of a request, and the faults of any numbers that cannot be read."""
        inputs: dict[str, Any] = {}
        errors = {}
        for node in walk(self.nodes):
            if isinstance(node, Box):
                if node.kind == "either" and _is_left_behind(node):
                    errors[node.path] = say(
                        _(
                            "These boxes are empty, but the other way of giving it is not. "
                            "Fill them, or clear it."
                        )
                    )
                elif node.kind == "row":
                    set_path(
                        inputs, node.path, [] if node.is_list else {}
                    )  # an empty row keeps its place
            elif node.path:
                try:
                    value = value_for(node.spec, node.text, self.system)
                except RefusalError as refusal:
                    value, errors[node.path] = node.text, refusal.message
                if value is not None or node.path.rpartition(".")[2].isdecimal():
                    set_path(inputs, node.path, value)
        return inputs, errors

    def convert_to(self, system: System) -> None:
        """Change the units, leaving as typed whatever cannot be read."""
        for node in walk(self.nodes, active_only=False):
            blank = node.blank_row if isinstance(node, Box) else None
            for control in controls([blank], False) if blank else [node]:
                if isinstance(control, Control):
                    self._convert(control, system)
        self.system = system

    def _convert(self, control: Control, system: System) -> None:
        if isinstance(control.spec, Number):
            try:
                value = value_for(control.spec, control.text, self.system)
                control.text = text_for(control.spec, value, system)
            except RefusalError:
                if not any(map(str.isalpha, control.text)):  # it must not take on the new unit
                    control.text = f"{control.text} {control.unit}".rstrip()
        control.system = system

    def show_errors(self, errors: Mapping[str, Message]) -> None:
        """Put each error by its input or, failing that, by the nearest group around it."""
        by_path = {node.path: node for node in walk(self.nodes) if node.path}
        for path, message in errors.items():
            while path and path not in by_path:
                path = path.rpartition(".")[0]
            if path:
                by_path[path].error = html(message, self.system)
        for fold in walk(self.nodes):
            if isinstance(fold, Box) and any(node.error for node in walk(fold.children)):
                fold.opened = True


def _is_left_behind(either: Box) -> bool:
    """Whether a cycle's numbers are only in the way that is not chosen, and would be dropped."""
    boxes = [control for control in controls(either.children, active_only=False) if control.path]
    is_cycle = {control.path.rpartition(".")[2] for control in boxes} == {
        "amplitude",
        "mean",
        "min",
        "max",
    }
    chosen = [control.text.strip() for control in controls(either.children) if control.path]
    return is_cycle and len(boxes) == 4 and not any(chosen) and any(c.text.strip() for c in boxes)
