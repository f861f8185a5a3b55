"""Signals as text, which is decoded and read a stretch at a time."""

import codecs
import re
from collections.abc import Iterator
from typing import BinaryIO

from materials.readers.signals.channels import Progress, Recording, Trace
from materials.readers.signals.text_cells import hard_spaces_part_cells, without_hard_spaces
from materials.readers.signals.text_layout import layout_of
from materials.readers.signals.text_rows import Rows
from materials.readers.text_sheets import likely_encodings
from notation.messages import Message, RefusalError, _, say

_HEAD = 200_000  # bytes that show the layout
_STRETCH = 250_000  # characters, which stay in the processor's cache


def _not_text() -> RefusalError:
    return RefusalError("", _("This is not a text, workbook, NPY, MATLAB, RPC III or TDMS file."))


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
        self._part_thousands = text.isascii() or not hard_spaces_part_cells(text)
        text = without_hard_spaces(text, part_thousands=self._part_thousands)
        self.layout = layout_of(text.split("\n"), mark)
        self.channels = self.layout.channels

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

    def description(self) -> Message:
        line = self.layout.headings.line
        text = (
            _("Columns found: {count}, with headings on line {line} and values from line {first}.")
            if line
            else _("Columns found: {count}, with no headings, and values from line {first}.")
        )
        first = self.layout.skipped + 1
        return say(text, count=str(len(self.channels)), line=str(line), first=str(first))

    def trace(self, index: int, join: bool, progress: Progress) -> Trace:
        rows = Rows(self.layout, index, clocks=self.clocks_of(index), join=join)
        number, skipped = 1, self.layout.skipped
        for text in self._texts():
            if number == 1 and skipped:
                text, number = text.split("\n", skipped)[-1], skipped + 1
            text = without_hard_spaces(text, part_thousands=self._part_thousands)
            number += rows.read(text, number)
            progress(self.file.tell() / self.size)
        return rows.trace()
