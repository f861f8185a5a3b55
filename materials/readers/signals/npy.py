"""NumPy's NPY: one signal, a table of them, or named fields. Nothing in it is ever unpickled."""

import math
import warnings
from collections.abc import Iterator
from typing import BinaryIO

import numpy as np

from materials.readers.signals.channels import (
    MOST_CHANNELS,
    Array,
    BinaryRecording,
    Channel,
    tidy,
    truncated,
)
from notation.messages import RefusalError, _

_STRETCH = 8_000_000  # bytes


class NpyRecording(BinaryRecording):
    def __init__(self, file: BinaryIO, size: int) -> None:
        try:
            with warnings.catch_warnings(action="ignore"):
                is_first = np.lib.format.read_magic(file) == (1, 0)
                read = (
                    np.lib.format.read_array_header_1_0
                    if is_first
                    else np.lib.format.read_array_header_2_0
                )
                shape, by_columns, self.dtype = read(file)
        except Exception:  # the header is parsed as Python, which fails in many ways
            raise RefusalError("", _("The header of this NPY file is damaged.")) from None
        self.file, self.start, self.fields = file, file.tell(), self.dtype.names or ()
        kinds = {self.dtype[name].kind for name in self.fields} or {self.dtype.kind}
        if (
            not kinds <= set("iuf")
            or not 1 <= len(shape) <= (1 if self.fields else 2)
            or min(shape) < 1
        ):
            raise RefusalError("", _("The array must hold real numbers, in one or two dimensions."))
        if self.start + math.prod(shape) * self.dtype.itemsize > size:
            raise truncated()
        rows, columns = (*shape, 1)[:2]
        self.length, self.width = max(rows, columns), min(rows, columns)  # time runs the long way
        self.is_interleaved = (rows >= columns) != by_columns
        if max(self.width, len(self.fields)) > MOST_CHANNELS:
            raise RefusalError("", _("The file passes the limit of 1000 channels."))
        self.channels = [Channel(tidy(name, 150)) for name in self.fields or [""] * self.width]

    def stretches(self, index: int) -> Iterator[tuple[Array, float]]:
        size, stride = self.dtype.itemsize, self.width if self.is_interleaved else 1
        column = 0 if self.fields else index
        self.file.seek(self.start + (0 if self.is_interleaved else column * self.length * size))
        step = _STRETCH // (size * stride)
        for done in range(0, self.length, step):
            count = min(step, self.length - done)
            values = np.frombuffer(self.file.read(count * stride * size), self.dtype)
            values = (
                values[self.fields[index]] if self.fields else values[column % stride :: stride]
            )
            with np.errstate(all="ignore"):
                floats = values.astype(float)
            yield floats, (done + count) / self.length
