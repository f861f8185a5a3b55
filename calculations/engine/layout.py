"""How a calculator arranges its inputs in the form. A string is the path of an input."""

from dataclasses import dataclass


class Either:
    """Several ways to give one thing, each under its label. Only the chosen way is sent."""

    def __init__(self, label: str, ways: "dict[str, list[Item]]") -> None:
        self.label, self.ways = label, ways


class When:
    """Items that apply only while the choice at `path` has one of `values`."""

    def __init__(self, path: str, values: tuple[str, ...], *items: "Item") -> None:
        self.path, self.values, self.items = path, values, list(items)


class Group:
    """A titled part of the form. A folded one opens by itself when it holds something."""

    def __init__(self, title: str, *items: "Item", folded: bool = False, help: str = "") -> None:
        self.title, self.items, self.folded, self.help = title, list(items), folded, help


@dataclass(frozen=True)
class Sketch:
    """The place of the drawing."""


Item = str | Either | When | Group | Sketch
