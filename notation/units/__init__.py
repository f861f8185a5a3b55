"""Converting quantities at the edge of the program.

A unit is read by the list of its kind of quantity (`listed`), which refuses an ambiguous one.
Failing that, Pint reads it (`unlisted`) and a note says how (`notes`). Failing that, it is refused.
"""

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from notation.dimensions import Dimension, System
from notation.messages import Message, RefusalError, Term, _, say
from notation.numbers import read_number
from notation.units.listed import KINDS, kind_of, listed_size
from notation.units.notes import leave_note
from notation.units.unlisted import guess

MAX_TEXT = 60


@dataclass(frozen=True)
class UnitReading:
    scale: float
    offset: float = 0.0
    note: Message | None = None  # for a unit outside the list


def read_quantity(value: object, dimension: Dimension) -> float:
    """A number in the inside units, or a text such as "68 ksi", as a float in the inside units.

    >>> from notation.dimensions import LENGTH
    >>> round(read_quantity("2,54 cm", LENGTH), 9)
    25.4
    """
    if isinstance(value, str) and len(value) <= MAX_TEXT:
        reading = read_number(value)
        number = to_inside(reading.value, reading.rest, dimension)
    elif isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300:
        number = float(value)
    else:
        number = math.nan
    if not math.isfinite(number):
        raise RefusalError("", _("Enter a finite number, with a unit if you wish."))
    return number + 0.0  # no negative zero


def to_inside(value: float, unit: str, dimension: Dimension) -> float:
    scale, offset = conversion(unit, dimension)
    # Rounding removes the last-digit noise that would put 1000 °F or 51 mm past a range's end.
    return value if (scale, offset) == (1, 0) else float(f"{value * scale + offset:.14g}")


def to_shown(value: float, dimension: Dimension, system: System) -> float:
    scale, offset = conversion(dimension.unit(system), dimension)
    return (value - offset) / scale


def conversion(unit: str, dimension: Dimension) -> tuple[float, float]:
    """The scale and offset that take a value in `unit` to the inside unit."""
    reading = read_unit(unit, dimension)
    if reading is None:
        raise _unknown(unit[:MAX_TEXT], dimension)
    if reading.note:
        leave_note(unit, reading.note)
    return reading.scale, reading.offset


def read_unit(unit: str, dimension: Dimension) -> UnitReading | None:
    """For trying a text, as it leaves no note. Raises RefusalError if the text is ambiguous."""
    return _read_unit(unit, dimension) if len(unit) <= MAX_TEXT else None


@lru_cache(maxsize=1024)
def _read_unit(unit: str, dimension: Dimension) -> UnitReading | None:
    if unit in ("", dimension.inside):
        return UnitReading(1.0)
    if size := listed_size(unit, dimension):
        return UnitReading(size.scale, size.offset)
    if guessed := guess(unit, dimension):
        note = say(
            _("“{unit}” is not a usual unit for {noun}. It was read as “{name}”, which is {size}."),
            unit=unit,
            noun=say(dimension.noun),
            name=guessed.name,
            size=Term(guessed.scale, dimension),
        )
        return UnitReading(guessed.scale, note=note)
    return None


def _unknown(unit: str, dimension: Dimension) -> RefusalError:
    if not dimension.si:
        return RefusalError("", _("Enter a plain number here, without “{unit}”."), unit=unit)
    noun = say(dimension.noun)
    if nearest := _nearest(unit, dimension):
        text = _("“{unit}” is not a unit for {noun}. The nearest one is “{nearest}”.")
        return RefusalError("", text, unit=unit, noun=noun, nearest=nearest)
    text = _("“{unit}” is not a unit for {noun}. Use one such as {examples}.")
    examples = ", ".join(dict.fromkeys([dimension.si, dimension.us]))
    return RefusalError("", text, unit=unit, noun=noun, examples=examples)


@lru_cache(maxsize=256)
def _nearest(unit: str, dimension: Dimension) -> str:
    """A unit of another quantity is no misspelling: 45 HRC must not be retyped as 45 HB."""
    for other in KINDS:
        with suppress(RefusalError):
            if other.find(unit):
                return ""
    kind = kind_of(dimension)
    return kind.nearest(unit) if kind else ""
