"""Sentences kept as a key and numbers, so they can be shown in any language and units."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from notation.dimensions import BY_KEY, NUMBER, Dimension, _

__all__ = ["Message", "RefusalError", "Term", "_", "as_message", "say"]


class Term(float):
    """A float, in the inside units, that knows its symbol and dimension.

    `power` is for the coefficient of a power law: in y = a·d^0.1, the a has the dimension of
    length to the power −0.1, and changes with the unit that d is shown in.
    """

    __slots__ = ("dimension", "power", "symbol")
    dimension: Dimension
    power: float
    symbol: str

    def __new__(
        cls, value: float, dimension: Dimension = NUMBER, symbol: str = "", power: float = 1.0
    ) -> Term:
        term = float.__new__(cls, value)
        term.dimension, term.symbol, term.power = dimension, symbol, power
        return term

    def to_json(self) -> dict[str, Any]:
        value = None if self == math.inf else float(self)
        stored = {"value": value, "dimension": self.dimension.key, "symbol": self.symbol}
        return stored if self.power == 1 else stored | {"power": self.power}


@dataclass(frozen=True, slots=True)
class Message:
    """`key` is the English sentence, with {names} for the values. "S_e" has a subscript."""

    key: str
    values: dict[str, Message | float | str | None]

    def to_json(self) -> dict[str, Any]:
        return {"key": self.key, "values": {k: to_json(v) for k, v in self.values.items()}}


def say(key: str, /, **values: Message | float | str | None) -> Message:
    return Message(key, values)


def as_message(text: str | Message) -> Message:
    """A marked text with no values is a message too."""
    return say(text) if isinstance(text, str) else text


def to_json(value: Message | float | str | None) -> Any:
    if isinstance(value, Message | Term):
        return value.to_json()
    return Term(value).to_json() if isinstance(value, int | float) else value


def from_json(stored: Any) -> Any:
    if not isinstance(stored, dict):
        return stored
    if "key" in stored:
        return Message(stored["key"], {k: from_json(v) for k, v in stored["values"].items()})
    value = math.inf if stored["value"] is None else stored["value"]
    return Term(value, BY_KEY[stored["dimension"]], stored["symbol"], stored.get("power", 1.0))


class RefusalError(ValueError):
    """Input that cannot be used. `path` names it, relative to whatever was being checked."""

    def __init__(self, path: str, key: str, /, **values: Message | float | str | None) -> None:
        super().__init__(key)
        self.path = path
        self.message = Message(key, values)

    def at(self, path: str) -> RefusalError:
        """The same refusal, about another input."""
        return RefusalError(path, self.message.key, **self.message.values)
