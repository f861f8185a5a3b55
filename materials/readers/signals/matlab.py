"""MATLAB's MAT files of versions 5 to 7, through SciPy: vectors, matrices and structures."""

import io
import math
import re
import struct
import warnings
import zlib
from collections.abc import Iterator
from typing import Any, BinaryIO

import numpy as np

from materials.readers.signals import vocabulary
from materials.readers.signals.channels import (
    MOST_CHANNELS,
    Array,
    BinaryRecording,
    Channel,
    Progress,
    Trace,
    agreed_rate,
    rate_of,
    tidy,
    truncated,
)
from materials.readers.signals.clocks import ticks
from materials.readers.signals.notes import note
from notation.messages import RefusalError, _

MOST_UNPACKED_BYTES = 400_000_000
_MOST_ELEMENTS, _DEEPEST = 100_000, 20
_HEADER = 128  # bytes
_MATRIX, _COMPRESSED = 14, 15
_PLAIN_TYPES = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}
_CELL, _STRUCTURE, _OBJECT, _TEXT, _SPARSE, _FUNCTION, _OPAQUE = 1, 2, 3, 4, 5, 16, 17
_STRETCH = 1_000_000  # samples


def _damaged() -> RefusalError:
    return RefusalError("", _("This MATLAB file is damaged."))


class _Inspection:
    """SciPy trusts the sizes and types that a file declares, so each is checked first."""

    def __init__(self, order: str) -> None:
        self.order, self.elements = order, 0

    def parts(self, content: memoryview) -> Iterator[tuple[int, memoryview]]:
        place = 0
        while place < len(content):
            self.elements += 1
            if self.elements > _MOST_ELEMENTS:
                raise RefusalError("", _("The file passes the limit of 100,000 parts."))
            kind, size = struct.unpack_from(f"{self.order}II", content, place)
            start = place + 8
            if kind >> 16:  # a small one, which shares eight bytes with its tag
                kind, size, start = kind & 0xFFFF, kind >> 16, place + 4
            if start + size > len(content):
                raise _damaged()
            yield kind, content[start : start + size]
            place = start + size + -(start + size) % 8

    def matrix(self, content: memoryview, depth: int = 0) -> None:
        if not content:
            return
        parts = list(self.parts(content))
        flags = struct.unpack_from(f"{self.order}I", parts[0][1])[0]
        kinds, family = [kind for kind, _part in parts], flags & 0xFF
        if depth > _DEEPEST or len(parts[0][1]) != 8 or not set(kinds) <= {*_PLAIN_TYPES, _MATRIX}:
            raise _damaged()
        if family not in (_CELL, _STRUCTURE, _OBJECT, _FUNCTION, _OPAQUE):
            expected = (6 if family == _SPARSE else 4) + bool(flags & 0x800 and family != _TEXT)
            if _MATRIX in kinds or len(parts) != expected:
                raise _damaged()
        if family not in (_SPARSE, _OPAQUE):
            shape = np.frombuffer(parts[1][1], f"{self.order}i4").tolist()
            if len(shape) < 2 or min(shape) < 0 or math.prod(shape) > len(content):
                raise _damaged()
        for kind, part in parts:
            if kind == _MATRIX:
                self.matrix(part, depth + 1)


def _variables(file: BinaryIO, size: int) -> Iterator[tuple[str, Any]]:
    """Each is unpacked here, within the limit, and given to SciPy as a file of its own."""
    from scipy.io import loadmat

    header, room = file.read(_HEADER), MOST_UNPACKED_BYTES
    if len(header) < _HEADER:
        raise truncated()
    inspection = _Inspection("<" if header.endswith(b"IM") else ">")
    while tag := file.read(8):
        kind, length = struct.unpack(f"{inspection.order}II", tag.ljust(8, b"\xff"))
        if file.tell() + length > size:
            raise truncated()
        if kind == _COMPRESSED:
            content = header + zlib.decompressobj().decompress(file.read(length), room + 1)
        else:
            content = header + tag + file.read(length)
        room -= len(content) - _HEADER
        if room < 0:
            raise RefusalError("", _("The file unpacks to more than the limit of 400 MB."))
        [(kind, matrix)] = inspection.parts(memoryview(content)[_HEADER:])
        if kind != _MATRIX:
            raise _damaged()
        inspection.matrix(matrix)
        with warnings.catch_warnings(action="error"):  # it only warns of what it cannot read
            found = loadmat(io.BytesIO(content))  # type: ignore[arg-type]
        yield from ((name, value) for name, value in found.items() if not name.startswith("__"))


def _leaves(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """What structures and cells hold, named as MATLAB would."""
    if type(value) is not np.ndarray or not value.dtype.hasobject:
        yield name, value
        return
    for number, item in enumerate(value.ravel(order="F"), 1):
        if not value.dtype.names:
            yield from _leaves(f"{name}{{{number}}}", item)
        for field in value.dtype.names or ():
            place = f"({number})" if value.size > 1 else ""
            yield from _leaves(f"{name}{place}.{field}", item[field])


def _is_real(value: Any) -> bool:
    return type(value) is np.ndarray and value.dtype.kind in "iuf"


def _beside(name: str, leaves: dict[str, Any], pattern: str) -> Iterator[Any]:
    """The single values, in a variable's structure or at the top, whose names fit."""
    for other, value in leaves.items():
        part, _dot, own = other.rpartition(".")
        is_near = part in ("", name.rpartition(".")[0])
        if is_near and re.fullmatch(pattern, own.lower()) and getattr(value, "size", 0) == 1:
            yield value.item() if type(value) is np.ndarray else None


class MatlabRecording(BinaryRecording):
    def __init__(self, file: BinaryIO, size: int) -> None:
        if file.read(10) == b"MATLAB 7.3":
            text = _("This is a MATLAB file of version 7.3. Save it again with the option -v7.")
            raise RefusalError("", text)
        file.seek(0)
        try:
            leaves = dict(leaf for found in _variables(file, size) for leaf in _leaves(*found))
        except RefusalError:
            raise
        except Exception:  # a damaged file fails in many ways, all of which mean the same here
            raise _damaged() from None
        self.channels = []
        self.columns: list[Any] = []
        self.unread: list[str] = []
        for name, value in leaves.items():
            if _is_real(value) and value.size > 1 and value.squeeze().ndim <= 2:
                self._add(name, value.squeeze(), leaves)
            elif type(value) is not np.ndarray or (value.size > 1 and value.dtype.kind != "U"):
                self.unread.append(tidy(name, 40))
        if not self.channels:
            text = _(
                "The file has no vector or matrix of real numbers. Save a table or a timeseries "
                "as a plain matrix."
            )
            raise RefusalError("", text)

    def _add(self, name: str, value: Any, leaves: dict[str, Any]) -> None:
        table = value.reshape(len(value), -1)
        columns = table.T if len(table) >= table.shape[1] else table  # time runs the long way
        if len(self.channels) + len(columns) > MOST_CHANNELS:
            raise RefusalError("", _("The file passes the limit of 1000 channels."))
        part, _dot, own = name.rpartition(".")
        is_vector = len(columns) == 1
        unit, rate = _unit_of(name, leaves, is_vector=is_vector), _rate_of(name, leaves)
        for number, column in enumerate(columns, 1):
            place = "" if is_vector else f"(:,{number})"
            channel = Channel(
                tidy(name + place, 150),
                unit,
                rises=not is_vector and ticks(column[:2000].astype(float)),
                rate=rate,
                short_name=tidy(own + place, 150),
                part=part if is_vector else name,
            )
            self.channels.append(channel)
            self.columns.append(column)

    def trace(self, index: int, join: bool, progress: Progress) -> Trace:
        trace = super().trace(index, join, progress)
        if self.unread:
            text = _("These variables are not vectors or matrices, and were not read: {names}.")
            trace.notes.append(note("warning", text, names=", ".join(self.unread[:10])))
        return trace

    def stretches(self, index: int) -> Iterator[tuple[Array, float]]:
        column = self.columns[index]
        for done in range(0, len(column), _STRETCH):
            with np.errstate(all="ignore"):
                values = column[done : done + _STRETCH].astype(float)
            yield values, (done + len(values)) / len(column)


def _rate_of(name: str, leaves: dict[str, Any]) -> float | None:
    """None if the samples were thinned, as the stated rate may be that before or after."""
    thinnings = _beside(name, leaves, rf"(?:{vocabulary.THINNING})\w*")
    if any(factor not in (0, 1) for factor in thinnings):
        return None
    rates = [rate_of(value) for value in _beside(name, leaves, vocabulary.INTERVAL)]
    rates += [rate_of(rate_of(value)) for value in _beside(name, leaves, vocabulary.RATE)]
    return agreed_rate([rate for rate in rates if rate])


def _unit_of(name: str, leaves: dict[str, Any], *, is_vector: bool) -> str:
    """One unit beside several vectors may be that of any of them, and so is not used."""
    part, _dot, own = name.rpartition(".")
    has_unit = is_vector and not vocabulary.names_a_clock(own)
    rivals = [
        other
        for other, found in leaves.items()
        if _is_real(found) and found.size > 1 and other.rpartition(".")[0] == part
        if not vocabulary.names_a_clock(other.rpartition(".")[2])
    ]
    pattern = rf"{re.escape(own.lower())}_?units?"
    pattern += f"|{vocabulary.UNIT}" if has_unit and len(rivals) == 1 else ""
    units = [unit for unit in _beside(name, leaves, pattern) if isinstance(unit, str)]
    return tidy(units[-1], 40) if units else ""
