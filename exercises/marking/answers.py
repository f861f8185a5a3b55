"""Reading what a student types."""

import math
import re
from dataclasses import dataclass
from typing import Any

from notation.dimensions import CYCLES, NUMBER, SAFETY, Dimension, System
from notation.formatting import decimal_mark
from notation.messages import RefusalError, _
from notation.numbers import read_number
from notation.units import MAX_TEXT, to_inside

_INFINITE = re.compile(r"(vida )?(∞|inf|infinit[eyoa])( life| cycles| ciclos)?\.?", re.IGNORECASE)


@dataclass(frozen=True)
class Answer:
    """`number` is as typed, and `value` is in the inside unit."""

    text: str
    number: float
    value: float

    def stored(self) -> dict[str, Any]:
        if self.value == math.inf:
            return {"text": self.text, "number": None, "value": None}
        return {"text": self.text, "number": self.number, "value": self.value}

    @classmethod
    def load(cls, stored: dict[str, Any]) -> "Answer":
        if stored["value"] is None:
            return cls(stored["text"], math.inf, math.inf)
        return cls(stored["text"], stored["number"], stored["value"])


def read_answer(text: str, dimension: Dimension, system: System) -> Answer:
    """A bare number is in the course's unit. Raises RefusalError.

    "1,805" has two readings. The kind of answer settles it where it can: a life has no decimals,
    and a factor has no thousands. Its size must not, as that would hint at the answer.

    >>> [read_answer("1,805", kind, "si").value for kind in (NUMBER, CYCLES)]
    [1.805, 1805.0]
    """
    text = " ".join(text.split())
    if _INFINITE.fullmatch(text):
        return Answer(text, math.inf, math.inf)
    if len(text) > MAX_TEXT:
        raise RefusalError("", _("Enter a finite number, with a unit if you wish."))
    written, mark = text, decimal_mark()
    if doubtful := re.match(r"[+-]?[1-9]\d{0,2}([.,])\d{3}(?![\d.,])", text):
        rest = text[doubtful.end() :].strip().lower()
        if dimension is CYCLES and rest in ("", "cycles", "ciclos"):
            written = text.replace(doubtful[1], "", 1)
        elif dimension in (NUMBER, SAFETY):
            mark = doubtful[1]
    reading = read_number(written, mark)
    value = to_inside(reading.value, reading.rest or dimension.unit(system), dimension)
    if not abs(value) < 1e100:
        raise RefusalError("", _("Enter a finite number, with a unit if you wish."))
    return Answer(text, reading.value, value)
