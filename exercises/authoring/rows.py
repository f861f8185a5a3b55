"""The rows of boxes that the editor is made of."""

from dataclasses import dataclass, field
from typing import Any

from django.http import QueryDict


@dataclass
class Row:
    """One line of a table of boxes. Each box is named "<prefix>:<name>"."""

    prefix: str
    boxes: dict[str, Any]
    about: dict[str, Any] = field(default_factory=dict)
    error: str = ""

    def take(self, typed: QueryDict) -> None:
        for name, shown in self.boxes.items():
            box = f"{self.prefix}:{name}"
            self.boxes[name] = typed.getlist(box) if isinstance(shown, list) else typed.get(box, "")


def one_line(text: str) -> str:
    """With single spaces, and nothing that cannot be shown."""
    return " ".join("".join(c for c in text if c.isprintable() or c.isspace()).split())
