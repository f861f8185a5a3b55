"""MTS's RPC III: a header of 128-byte keywords and values, then groups of each channel in turn."""

import math
from collections.abc import Iterator
from typing import BinaryIO

import numpy as np

from materials.readers.signals.channels import (
    MOST_CHANNELS,
    Array,
    Channel,
    Recording,
    tidy,
    truncated,
)
from notation.messages import RefusalError, _

_BLOCK, _RECORD, _KEYWORD = 512, 128, 32
_ORDERS = {"BINARY": "<", "BINARY_IEEE_LITTLE_END": "<", "BINARY_IEEE_BIG_END": ">"}
_TYPES = {"SHORT_INTEGER": "i2", "FLOATING_POINT": "f4"}
_STRETCH = 8_000_000  # bytes


def _records(content: bytes) -> dict[str, str]:
    def text(field: bytes) -> str:
        return field.partition(b"\0")[0].decode("latin-1").strip()

    starts = range(0, len(content), _RECORD)
    return {
        text(content[i : i + _KEYWORD]): text(content[i + _KEYWORD : i + _RECORD]) for i in starts
    }


class Rpc3Recording(Recording):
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
        self.length = self._count("FRAMES") * self._count("PTS_PER_FRAME")
        self.groups = math.ceil(self.length / self.group)
        if "SAMPLES" in self.header:  # some writers say where the padding of the last frame starts
            self.length = self._count("SAMPLES", self.length)
        if self.start + self.groups * self.group * width * self.dtype.itemsize > size:
            raise truncated()
        self.channels = [
            Channel(
                tidy(self.header.get(f"DESC.CHAN_{number}", ""), 150),
                tidy(self.header.get(f"UNITS.CHAN_{number}", ""), 40),
            )
            for number in range(1, width + 1)
        ]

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

    def stretches(self, index: int, join: bool) -> Iterator[tuple[Array, float]]:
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
