"""What every kind of recording offers, and the rules that hold for all of them."""

from abc import ABC, abstractmethod
from array import array
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from materials.readers.columns import words_of
from materials.readers.signals import vocabulary
from materials.readers.signals.notes import Note
from notation.dimensions import FORCE, LENGTH, MOMENT, NUMBER, STRESS, Dimension
from notation.messages import Message, RefusalError, _, say
from notation.units import conversion, read_unit

Array = NDArray[np.float64]
Progress = Callable[[float], None]

MOST_SAMPLES = 20_000_000
MOST_CHANNELS = 1000
MOST_GROUPS = 200
LEAST_RATE, MOST_RATE = 1e-9, 1e12  # samples a second
LARGEST_VALUE = 1e30  # loggers write greater ones for an overload or a missing value
_MICRO = {"µ", "μ"}  # a micron to Pint, but loggers write it for microstrain


@dataclass(frozen=True)
class Channel:
    name: str
    unit: str = ""
    first: str = ""  # values to know it by, where they come cheaply
    rises: bool = False  # as a clock does, in what has been seen of it
    rate: float | None = None  # samples a second, if the header or the format states it
    short_name: str = ""  # without its sheet or group, or the upper line of its heading
    part: str = ""  # its sheet, group or structure, whose channels share a clock
    is_aside: bool = False  # on a sheet that is hidden, or far shorter than another
    is_label: bool = False  # it says which gauge each row belongs to

    @property
    def own_name(self) -> str:
        return self.short_name or self.name

    @property
    def is_clock(self) -> bool:
        name = self.short_name or self.name
        if self.unit:
            is_stamp = self.unit in ("TS", "RN") or "mm:ss" in self.unit.lower()
            is_date = words_of(name) in (["date"], ["timestamp"])
            return self.unit.lower() in vocabulary.SECONDS or is_stamp or is_date
        return vocabulary.names_a_clock(name)

    @property
    def is_time(self) -> bool:
        """By a name that means nothing else: "T" may be a torque, and seconds a period."""
        name = self.short_name or self.name
        is_named = vocabulary.names_a_clock(name) and vocabulary.has_any(name, vocabulary.TIMES)
        return self.is_clock and is_named and (name != "T" or bool(self.unit))

    @property
    def seconds(self) -> float | None:
        """In one unit of a clock, which may end its name, as in "time_ms"."""
        ending = words_of(self.name)[1:][-1:]
        return vocabulary.SECONDS.get(self.unit.lower() or "".join(ending))

    @property
    def heading(self) -> str:
        return f"{self.name} ({self.unit})".strip() if self.unit else self.name


@dataclass(frozen=True)
class Samples:
    values: Array
    joined: int = 0  # missing values that were joined across
    rate: float | None = None  # samples a second
    notes: tuple[Note, ...] = ()
    unit: str = ""


@dataclass(frozen=True)
class Clock:
    """Its reading at each row. `seconds` is the worth of its unit, if that is known."""

    channel: Channel
    times: Array
    seconds: float | None
    time_of_day: float | None = None  # in seconds, at the first of its timestamps
    new_cycles: NDArray[np.bool_] | None = None  # whether a count of cycles goes up at each row


@dataclass(frozen=True)
class Labels:
    """The place among `names` of each row's label. Those that `name_gauges` are headed so."""

    names: list[str]
    codes: NDArray[np.uint8]
    name_gauges: bool
    heading: str = ""

    def of_rows(self, rows: NDArray[np.bool_]) -> "Labels":
        return replace(self, codes=self.codes[rows])


@dataclass
class Trace:
    """A channel as its file has it, with all else that bears on it. A gap is NaN."""

    values: Array
    clock: Clock | None = None
    labels: list[Labels] = field(default_factory=list)
    units: Labels | None = None  # of each row
    notes: list[Note] = field(default_factory=list)
    no_reading: tuple[float, ...] = ()  # codes that the file declares
    padding: tuple[int, int] = (0, 0)  # samples at each end that only fill a frame


class Growing:
    """An array that is added to in place, so that its parts and their sum are never both held."""

    def __init__(self) -> None:
        self._values = array("d")

    def __len__(self) -> int:
        return len(self._values)

    def add(self, values: Array) -> None:
        if len(self._values) + len(values) > MOST_SAMPLES:
            raise too_long()
        self._values.frombytes(np.ascontiguousarray(values, float).view(np.uint8).data)

    def whole(self) -> Array:
        return np.frombuffer(self._values, float)


class Recording(ABC):
    channels: list[Channel]
    has_frames = False  # whose padding may be left out

    @abstractmethod
    def trace(self, index: int, join: bool, progress: Progress) -> Trace:
        """Unless told to `join`, a reader that can name a gap's line refuses it."""

    def description(self) -> Message:
        """What was understood of the file, before it is read through."""
        return say(_("Channels found: {count}."), count=str(len(self.channels)))

    def usual_channel(self) -> int | None:
        """The only one that is not a clock, if there is just one."""
        main = [index for index, channel in enumerate(self.channels) if not channel.is_aside]
        if len(main) == 1:
            return main[0]
        signals = [i for i in main if not (self._may_be_clock(i) or self.channels[i].is_label)]
        return signals[0] if len(signals) == 1 else None

    def _may_be_clock(self, index: int) -> bool:
        channel = self.channels[index]
        is_first = index == 0 or self.channels[index - 1].part != channel.part
        return channel.is_clock or (is_first and channel.rises and not channel.unit)

    def clocks_of(self, index: int) -> list[int]:
        """The channels that may time this one, the likeliest first."""

        def likelihood(other: int) -> tuple[bool, bool, bool, int]:
            clock = self.channels[other]
            # Some loggers give each rate a clock of its own, before its channels.
            is_repeated = other < index and words_of(clock.name)[:1] in starts[:other]
            return clock.rises, bool(clock.seconds), clock.is_time, other if is_repeated else -other

        starts = [words_of(channel.name)[:1] for channel in self.channels]
        found = [
            other
            for other, clock in enumerate(self.channels)
            if other != index
            and clock.part == self.channels[index].part
            and self._may_be_clock(other)
        ]
        if any(vocabulary.has_any(c.name, vocabulary.CYCLES) for c in self.channels):
            # A count of points may then start again with each cycle.
            found = [i for i in found if self.channels[i].is_time or self.channels[i].seconds]
        return sorted(found, key=likelihood, reverse=True)

    def find(self, column: str | int | None) -> int:
        """By name, or by number from 1."""
        if isinstance(column, str):
            found = self._named(column)
            if len(found) == 1:
                return found[0]
            column = int(column) if not found and column.isdecimal() and len(column) < 6 else 0
        index = self.usual_channel() if column is None else column - 1
        if index is None or not 0 <= index < len(self.channels):
            names = enumerate((channel.name for channel in self.channels[:40]), 1)
            listed = "; ".join(f"{number} {name}".strip() for number, name in names)
            text = _("Choose the column by its name or number. They are: {columns}.")
            raise RefusalError("column", text, columns=listed)
        return index

    def _named(self, column: str) -> list[int]:
        def spellings(channel: Channel) -> list[list[str]]:
            names = (channel.name, channel.short_name or channel.name)
            return [words_of(f"{name} {unit}") for name in names for unit in ("", channel.unit)]

        found = [i for i, channel in enumerate(self.channels) if channel.name == column] or [
            i for i, channel in enumerate(self.channels) if words_of(column) in spellings(channel)
        ]
        return [i for i in found if not self.channels[i].is_aside] or found


class BinaryRecording(Recording):
    """Its channels can be read one by one."""

    @abstractmethod
    def stretches(self, index: int) -> Iterator[tuple[Array, float]]:
        """A channel's values in order, each stretch with the share read so far."""

    def trace(self, index: int, join: bool, progress: Progress) -> Trace:
        trace = Trace(self._whole(index, lambda share: progress(0.7 * share)))
        for other in self.clocks_of(index)[:3]:
            times = self._whole(other, lambda share: progress(0.7 + 0.3 * share))
            if len(times) == len(trace.values):
                trace.clock = Clock(self.channels[other], times, self.channels[other].seconds)
                break
        for other, channel in enumerate(self.channels):
            is_beside = other != index and channel.part == self.channels[index].part
            # A channel with a unit or a rate is a waveform, whatever it is called.
            is_label = vocabulary.names_a_place(channel.own_name) and not channel.unit
            if is_beside and is_label and not channel.rate and len(trace.labels) < 2:
                trace.labels += self._labels(other, len(trace.values))
        return trace

    def _labels(self, index: int, count: int) -> list[Labels]:
        """A channel's values as the numbers of gauges, if they are few and whole."""
        numbers: list[float] = []
        codes = bytearray()
        for stretch, _share in self.stretches(index):
            levels, firsts, places = np.unique(stretch, return_index=True, return_inverse=True)
            if len(levels) > MOST_GROUPS or not (levels == levels.round()).all():
                return []
            numbers += [level for level in levels[firsts.argsort()] if level not in numbers]
            if len(numbers) > MOST_GROUPS:
                return []
            codes += np.array([numbers.index(x) for x in levels], np.uint8)[places].tobytes()
        names, heading = list(map(figures, numbers)), self.channels[index].own_name
        labels = Labels(names, np.frombuffer(codes, np.uint8), name_gauges=False, heading=heading)
        return [labels] if len(codes) == count else []

    def _whole(self, index: int, progress: Progress) -> Array:
        values = Growing()
        for stretch, share in self.stretches(index):
            values.add(stretch)
            progress(share)
        return values.whole()


def read_channel(
    recording: Recording,
    index: int,
    join: bool = False,
    progress: Progress = lambda share: None,
) -> Samples:
    """Any column's numbers. `read_signal` also checks that they are one signal."""
    values = recording.trace(index, join, progress).values
    return without_gaps(values, join=join)


def without_gaps(values: Array, *, join: bool) -> Samples:
    count = len(values)
    if count and not -LARGEST_VALUE <= values.min() <= values.max() <= LARGEST_VALUE:
        sound = (values >= -LARGEST_VALUE) & (values <= LARGEST_VALUE)
        if not join:
            raise gap_error(_("Sample {number} has no value."), int(sound.argmin()) + 1)
        values = values[sound]
    if len(values) < 2:
        raise RefusalError("", _("A signal needs two samples or more."))
    return Samples(values, count - len(values))


def rate_of(interval: object) -> float | None:
    """Samples a second, from the seconds between them, if that is a usable number."""
    try:
        rate = 1 / float(str(interval))
    except (ValueError, ZeroDivisionError):
        return None
    return float(f"{rate:.9g}") if LEAST_RATE <= rate <= MOST_RATE else None


def agreed_rate(rates: list[float | None]) -> float | None:
    """The first, if all are known and differ only as rounding would make them."""
    known = [rate for rate in rates if rate]
    return rates[0] if len(rates) == len(known) > 0 and max(known) <= 1.02 * min(known) else None


def limits(values: Array) -> tuple[float, float]:
    """Of those that are not gaps. NaN if there are none."""
    low, high = np.fmin.reduce(values, initial=np.nan), np.fmax.reduce(values, initial=np.nan)
    return float(low), float(high)


def figures(value: float) -> str:
    """A value as its file would have it, to search for."""
    return f"{value:.10g}"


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
