"""MTS's RPC III: a header of 128-byte keywords and values, then groups of each channel in turn."""

import math
from collections.abc import Iterator
from typing import BinaryIO

import numpy as np

from materials.readers.signals.channels import (
    MOST_CHANNELS,
    Array,
    BinaryRecording,
    Channel,
    Progress,
    Trace,
    rate_of,
    tidy,
    truncated,
)
from materials.readers.signals.notes import Note, note
from notation.messages import RefusalError, _

_BLOCK, _RECORD, _KEYWORD = 512, 128, 32
_ORDERS = {"BINARY": "<", "BINARY_IEEE_LITTLE_END": "<", "BINARY_IEEE_BIG_END": ">"}
_TYPES = {"SHORT_INTEGER": "i2", "FLOATING_POINT": "f4"}
_FLAGS = {"0": "", "": "", "NO": "", "1": "yes", "YES": "yes"}
_LEAST_REPEATED = 4  # samples, to be taken for padding
_STRETCH = 8_000_000  # bytes


def _records(content: bytes) -> dict[str, str]:
    def text(field: bytes) -> str:
        return field.partition(b"\0")[0].decode("latin-1").strip()

    starts = range(0, len(content), _RECORD)
    return {
        text(content[i : i + _KEYWORD]): text(content[i + _KEYWORD : i + _RECORD]) for i in starts
    }


class Rpc3Recording(BinaryRecording):
    has_frames = True

    def __init__(self, file: BinaryIO, size: int) -> None:
        if size < _BLOCK:
            raise truncated()
        self.file, self.header = file, _records(file.read(_BLOCK))
        self.start = _BLOCK * self._count("NUM_HEADER_BLOCKS", 10_000)
        if self.start > size:
            raise truncated()
        file.seek(0)
        self.header = _records(file.read(self.start))
        self._choice("FILE_TYPE", {"TIME_HISTORY": ""})
        self.dtype = np.dtype(self._choice("FORMAT", _ORDERS) + self._choice("DATA_TYPE", _TYPES))
        width, self.group = self._count("CHANNELS", MOST_CHANNELS), self._count("PTS_PER_GROUP")
        self.frame = self._count("PTS_PER_FRAME")
        self.length = self._count("FRAMES") * self.frame
        self.notes: list[Note] = []
        self.half = 0  # samples that are added at each end
        if self._choice("HALF_FRAMES", _FLAGS):
            self._add_half_frames(room=(size - self.start) // (width * self.dtype.itemsize))
        self.groups = math.ceil(self.length / self.group)
        if "SAMPLES" in self.header:  # some writers say where the padding of the last frame starts
            self.length = self._count("SAMPLES", self.length)
        if self.start + self.groups * self.group * width * self.dtype.itemsize > size:
            raise truncated()
        self.channels = [
            Channel(
                tidy(self.header.get(f"DESC.CHAN_{number}", ""), 150),
                tidy(self.header.get(f"UNITS.CHAN_{number}", ""), 40),
                rate=rate_of(self.header.get("DELTA_T")),
            )
            for number in range(1, width + 1)
        ]

    def _add_half_frames(self, room: int) -> None:
        """FRAMES leaves out the half frame at each end. The file has `room` for so many."""
        self.half = self.frame // 2
        if self.length + self.frame <= room:
            self.length += self.frame
            text = _("The half frames at both ends (HALF_FRAMES) were read too.")
            self.notes.append(note("warning", text))
        else:
            text = _(
                "The header adds half frames (HALF_FRAMES), but the file has no room for them. It "
                "may have been cut off."
            )
            self.notes.append(note("doubt", text))

    def _unusable(self, keyword: str) -> RefusalError:
        text = _(
            "The header of this RPC III file gives {keyword} as “{value}”, which cannot be used."
        )
        return RefusalError("", text, keyword=keyword, value=tidy(self.header.get(keyword, ""), 40))

    def _count(self, keyword: str, most: int = 10**9) -> int:
        text = self.header.get(keyword, "")
        if not (text.isdecimal() and 0 < int(text) <= most):
            raise self._unusable(keyword)
        return int(text)

    def _choice(self, keyword: str, options: dict[str, str]) -> str:
        """The first option is the format's default."""
        chosen = self.header.get(keyword, next(iter(options)))
        if chosen not in options:
            raise self._unusable(keyword)
        return options[chosen]

    def _scale(self, index: int) -> float:
        if self.dtype.kind == "f":
            return 1.0
        keyword = f"SCALE.CHAN_{index + 1}"
        try:
            scale = float(self.header.get(keyword, ""))
        except ValueError:
            scale = math.nan
        if not abs(scale) < 1e25:
            raise self._unusable(keyword)
        return scale

    def stretches(self, index: int) -> Iterator[tuple[Array, float]]:
        scale, width = self._scale(index), len(self.channels)
        size = self.group * width * self.dtype.itemsize
        step = max(_STRETCH // size, 1)
        self.file.seek(self.start)
        for done in range(0, self.groups, step):
            count = min(step, self.groups - done)
            groups = np.frombuffer(self.file.read(count * size), self.dtype).reshape(
                count, width, -1
            )
            with np.errstate(all="ignore"):
                values = groups[:, index].ravel().astype(float) * scale
            yield values[: max(self.length - done * self.group, 0)], (done + count) / self.groups

    def trace(self, index: int, join: bool, progress: Progress) -> Trace:
        trace = super().trace(index, join, progress)
        trace.notes += self.notes
        if "SAMPLES" not in self.header and self.frame > 1:
            lead = _run(trace.values[: self.half]) if trace.values[0] == 0 else 0
            lead = lead and _zeros_that_pad(trace.values[lead:][::-1], lead)
            ends = lead, self._padding(trace.values)
            trace.padding = ends if sum(ends) <= len(trace.values) - 2 else (0, 0)
        return trace

    def _padding(self, values: Array) -> int:
        """Writers fill each channel's last frame or group with zeros, or with its last value."""
        most = min(max(self.frame, self.group) + 2 * self.half, self.length - 1)
        first = (self.length - most - 1) // self.group
        size = self.group * len(self.channels) * self.dtype.itemsize
        self.file.seek(self.start + first * size)
        groups = np.frombuffer(self.file.read((self.groups - first) * size), self.dtype)
        groups = groups.reshape(-1, len(self.channels), self.group)
        stop = self.length - first * self.group
        run = min(_run(groups[:, i].ravel()[:stop][::-1]) for i in range(len(self.channels)))
        if not 0 < run <= most:
            return 0  # a rest that began before the last frame
        if values[-1] != 0:
            return run - 1 if run >= _LEAST_REPEATED else 0
        rest = values[:-run]
        is_apart = min(abs(rest.min()), abs(rest.max())) > np.ptp(rest)
        return _zeros_that_pad(rest, run) if run > 1 or is_apart else 0


def _zeros_that_pad(load: Array, zeros: int) -> int:
    """How many of the zeros after a load are padding. One that comes to zero is unloaded."""
    if len(load) < 4 or not np.isfinite(load[-4:]).all():
        return zeros
    side = np.sign(load[-1])
    ending = side * load[-4:]
    falls = -np.diff(ending)
    lowest = load.min() if side > 0 else -load.max()
    is_within_a_step = ending[-1] <= 1.5 * falls.max() and falls[-1] >= 0
    # A trough like any other is no unloading, unless the troughs are at zero anyway.
    is_beyond_the_rest = np.count_nonzero(side * load <= ending[-1]) == 1
    is_on_its_way = (falls >= 0).all() and lowest <= 0.05 * np.ptp(load)
    if is_within_a_step and (is_beyond_the_rest or is_on_its_way):
        return 0 if lowest >= 0 else zeros - 1
    return zeros - 1 if lowest == 0 and (load[-3:] == 0).any() else zeros


def _run(values: Array) -> int:
    """How many equal the first, without a break."""
    differs = values != values[:1]
    return int(differs.argmax()) if differs.any() else len(values)
