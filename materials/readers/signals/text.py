"""Signals as text. NumPy reads each clean stretch; only one with a doubt is read line by line."""

import codecs
import math
import re
import warnings
from collections.abc import Iterator
from typing import BinaryIO

import numpy as np

from materials.readers import decimals
from materials.readers.signals.channels import LARGEST_VALUE, Array, Recording, gap_error
from materials.readers.signals.text_cells import COMMENT, GAP, LABEL, is_label, split
from materials.readers.signals.text_layout import decimal_mark, layout_of
from materials.readers.text_sheets import likely_encodings
from notation.messages import RefusalError, _
from notation.numbers import read_number

_HEAD = 200_000  # bytes that show the layout
_STRETCH = 250_000  # characters, which stay in the processor's cache


def _not_text() -> RefusalError:
    return RefusalError("", _("This is not a text, XLSX, NPY, RPC III or TDMS file."))


class TextRecording(Recording):
    def __init__(self, file: BinaryIO, size: int, mark: str = "") -> None:
        self.file, self.size = file, size
        head = file.read(_HEAD)
        for self.encoding in likely_encodings(head[:400]):
            try:
                codecs.getincrementaldecoder(self.encoding)().decode(head)
                break
            except UnicodeError:
                continue
        else:
            raise _not_text()
        text = next(self._texts(), "")
        if re.search(r"[\0-\x08\x0e-\x19]", text):
            raise _not_text()
        self.layout = layout_of(text.split("\n"), mark)
        self.shape, self.channels = self.layout.shape, self.layout.channels

    def _texts(self) -> Iterator[str]:
        """Whole lines, without the end of the last."""
        self.file.seek(0)
        decoder, rest = codecs.getincrementaldecoder(self.encoding)("replace"), ""
        while content := self.file.read(_STRETCH):
            text = rest + decoder.decode(content)
            held = text[len(text.rstrip("\r")) :]  # its line feed may be in the next stretch
            text = text.removesuffix(held)
            if "\r" in text:
                text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
            if len(content) < _STRETCH:
                yield text.rstrip("\0\x1a").removesuffix("\n")
                return
            whole, end, rest = text.rpartition("\n")
            rest += held
            if len(rest) > _STRETCH:
                raise RefusalError(
                    "", _("A line is far too long. Put each sample on its own line.")
                )
            if end:
                yield whole
        if rest.strip():
            yield rest.rstrip("\r")

    def stretches(self, index: int, join: bool) -> Iterator[tuple[Array, float]]:
        number, self._blank, self._mark = 1, 0, self.layout.mark
        for text in self._texts():
            if number == 1 and self.layout.skipped:
                text, number = text.split("\n", self.layout.skipped)[-1], self.layout.skipped + 1
            lines = text.split("\n")
            if not self._mark:
                self._mark = self._mark_shown(text, lines, index)
            values = None if self._blank else self._quickly(text, lines, index)
            if values is None:
                values = np.fromiter(self._carefully(lines, number, index, join), float)
            number += len(lines)
            yield values, self.file.tell() / self.size

    def _mark_shown(self, text: str, lines: list[str], index: int) -> str:
        """For a file that starts with whole numbers only."""
        separator = self.shape.separator
        if "." not in text and ("," not in text or (separator == "," and '"' not in text)):
            return ""
        rows = (split(line, separator) for line in lines if not COMMENT.match(line))
        return decimal_mark([row[index] for row in rows if index < len(row)], separator)

    def _quickly(self, text: str, lines: list[str], index: int) -> Array | None:
        """None unless every line is whole and has a number."""
        separator, width = self.shape.separator, self.shape.width
        if separator and index and self.shape.starts_with_number and LABEL.search(f"\n{text}"):
            return None
        if self._mark == ",":
            if "." in text or separator == ",":
                return None
            lines = text.replace(",", ".").split("\n")
        if separator and text.count(separator) != (width - 1) * len(lines):
            return None
        column = index if separator else None  # without one, all are read to check the width
        try:
            with warnings.catch_warnings(action="ignore"):  # about a stretch with no values
                table = np.loadtxt(
                    lines, delimiter=separator, comments=None, ndmin=2, usecols=column
                )
        except ValueError:
            return None
        if table.shape != (len(lines), 1 if separator else width):
            return None
        values = np.ascontiguousarray(table[:, 0 if separator else index])
        return values if np.abs(values).max() <= LARGEST_VALUE else None

    def _carefully(self, lines: list[str], first: int, index: int, join: bool) -> Iterator[float]:
        """An empty row is a gap only if values follow it."""
        separator, width = self.shape.separator, self.shape.width
        for number, line in enumerate(lines, first):
            cells = split(line, separator)
            if not any(cells):
                if width == 1 or len(cells) > 1:
                    self._blank = self._blank or number
                continue
            if COMMENT.match(line):
                continue
            if self._blank:
                if not join:
                    raise gap_error(_("Line {number} is empty."), self._blank)
                self._blank = 0
                yield math.nan
            if len(cells) < len(self.channels) or any(cells[width:]):
                text = _(
                    "Line {number}, “{text}”, has {found} cells where the others have {usual}."
                )
                counts = {"found": str(len(cells)), "usual": str(width)}
                raise RefusalError("", text, number=str(number), text=line.strip()[:40], **counts)
            if index and self.shape.starts_with_number and is_label(cells[0]):
                text = _("Line {number}, “{text}”, is not a sample like the others. Remove it.")
                raise RefusalError("", text, number=str(number), text=line.strip()[:40])
            value = self._number(cells[index], number)
            if not (join or abs(value) <= LARGEST_VALUE):
                where = _("Line {number} has “{text}” for a value.")
                raise gap_error(
                    where if cells[index] else _("Line {number} has no value."),
                    number,
                    cells[index],
                )
            yield value

    def _number(self, cell: str, line: int) -> float:
        mark = self._mark or "."
        if mark == "." and "_" not in cell:
            try:
                return float(cell)
            except ValueError:
                pass
        if GAP.fullmatch(cell):
            return math.nan
        try:
            text = re.sub(r"(?<=\d)[dD](?=[+-]?\d)", "e", cell[:60])  # Fortran's exponent
            reading = read_number(decimals.without_thousands(text, mark), mark)
            if not reading.rest and "/" not in cell and len(cell) <= 60:
                return reading.value
        except RefusalError:
            pass
        text = _("Line {number} has “{text}”, which is not a number.")
        raise RefusalError("", text, number=str(line), text=cell[:40])
