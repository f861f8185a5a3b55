"""What every kind of recording offers, and the rules that hold for all of them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from materials.readers.columns import words_of
from notation.dimensions import FORCE, LENGTH, MOMENT, NUMBER, STRESS, Dimension
from notation.messages import RefusalError, _, say
from notation.units import conversion, read_unit

Array = NDArray[np.float64]

MOST_SAMPLES = 20_000_000
MOST_CHANNELS = 1000
LARGEST_VALUE = 1e30  # loggers write greater ones for an overload or a missing value
_CLOCKS = {
    "time",
    "t",
    "tiempo",
    "timestamp",
    "date",
    "fecha",
    "index",
    "sample",
    "muestra",
    "elapsed",
}
_CLOCK_UNITS = {"s", "ms", "sec", "seconds", "seg", "min", "h"}
_MICRO = {"µ", "μ"}  # a micron to Pint, but loggers write it for microstrain


@dataclass(frozen=True)
class Channel:
    name: str
    unit: str = ""
    first: str = ""  # values to know it by, where they come cheaply
    rises: bool = False  # as a clock does, in what has been seen of it

    @property
    def is_clock(self) -> bool:
        if self.unit:
            return self.unit.lower() in _CLOCK_UNITS or words_of(self.name) in (
                ["date"],
                ["timestamp"],
            )
        words = set(words_of(self.name))
        return bool(words & _CLOCKS) and words <= _CLOCKS | _CLOCK_UNITS | {"number", "no", "n"}


@dataclass(frozen=True)
class Samples:
    values: Array
    joined: int = 0  # missing values that were joined across


class Recording(ABC):
    channels: list[Channel]

    @abstractmethod
    def stretches(self, index: int, join: bool) -> Iterator[tuple[Array, float]]:
        """A channel's values in order, each stretch with the share read so far. A gap is NaN."""

    def usual_channel(self) -> int | None:
        """The only one that is not a clock, if there is just one."""
        if len(self.channels) == 1:
            return 0
        signals = [
            index
            for index, channel in enumerate(self.channels)
            if not (channel.is_clock or (index == 0 and channel.rises and not channel.unit))
        ]
        return signals[0] if len(signals) == 1 else None

    def find(self, column: str | int | None) -> int:
        """By name, or by number from 1."""
        names = [channel.name for channel in self.channels]
        if isinstance(column, str):
            found = [i for i, name in enumerate(names) if name == column] or [
                i
                for i, channel in enumerate(self.channels)
                if words_of(column)
                in map(words_of, (channel.name, f"{channel.name} {channel.unit}"))
            ]
            if len(found) == 1:
                return found[0]
            column = int(column) if not found and column.isdecimal() and len(column) < 6 else 0
        index = self.usual_channel() if column is None else column - 1
        if index is None or not 0 <= index < len(names):
            listed = "; ".join(f"{n} {name}".strip() for n, name in enumerate(names[:40], 1))
            text = _("Choose the column by its name or number. They are: {columns}.")
            raise RefusalError("column", text, columns=listed)
        return index


def read_channel(
    recording: Recording,
    index: int,
    join: bool = False,
    progress: Callable[[float], None] = lambda share: None,
) -> Samples:
    parts, seen, joined = [], 0, 0
    for values, share in recording.stretches(index, join):
        sound = np.abs(values) <= LARGEST_VALUE
        if not sound.all():
            if not join:
                raise gap_error(_("Sample {number} has no value."), seen + int(sound.argmin()) + 1)
            joined += len(values) - int(sound.sum())
        seen += len(values)
        if seen > MOST_SAMPLES:
            raise too_long()
        parts.append(values if sound.all() else values[sound])
        progress(share)
    if seen - joined < 2:
        raise RefusalError("", _("A signal needs two samples or more."))
    return Samples(np.concatenate(parts), joined)


def gap_error(where: str, number: int, text: str = "") -> RefusalError:
    return RefusalError(
        "",
        _("{where} A gap changes the count: mend it, or choose to join across gaps."),
        where=say(where, number=str(number), text=text[:40]),
    )


def too_long() -> RefusalError:
    return RefusalError("", _("The signal passes the limit of 20 million samples."))


def truncated() -> RefusalError:
    return RefusalError("", _("The file is shorter than its header says: it has been cut off."))


def mechanical(unit: str) -> tuple[Dimension, float]:
    """The dimension of a unit and its worth in the inside unit; NUMBER and 1 for other units."""
    if unit in _MICRO or not 0 < len(unit) <= 40:
        return NUMBER, 1.0
    for dimension in (STRESS, FORCE, MOMENT, LENGTH):
        with suppress(RefusalError):  # an ambiguous unit passes unconverted
            if read_unit(unit, dimension):
                return dimension, conversion(unit, dimension)[0]
    return NUMBER, 1.0


def tidy(text: object, longest: int) -> str:
    """A name from a file, fit to store and to show."""
    return " ".join("".join(c if c.isprintable() else " " for c in str(text)).split())[:longest]
