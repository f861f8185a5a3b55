"""Signals in a workbook. Each sheet of numbers is read as text whose lines are its rows."""

import io
import re
from dataclasses import replace
from typing import BinaryIO

from materials.readers import cells
from materials.readers.cells import Sheet
from materials.readers.files import read_sheets
from materials.readers.signals.channels import MOST_CHANNELS, Progress, Recording, Trace, tidy
from materials.readers.signals.notes import note
from materials.readers.signals.text import TextRecording
from notation.messages import Message, RefusalError, _, say

_PERCENTAGE = re.compile(r"([+\-−]?[\d.]+(?:[eE][+-]?\d+)?) ?%")
_LEAST_ROWS = 4  # of numbers, for a sheet beside the longest to hold data


def _rows_of_numbers(sheet: Sheet) -> int:
    def is_value(cell: cells.Cell) -> bool:
        return cells.is_number(cell) or bool(_PERCENTAGE.fullmatch(str(cell)))

    rows = sheet.rows.values()
    # A row of settings has a name and then a number.
    return sum(any(map(is_value, row)) and (len(row) != 2 or not _is_word(row[0])) for row in rows)


def _is_word(cell: cells.Cell) -> bool:
    return isinstance(cell, str) and cell[:1].isalpha()


def _percentages(sheet: Sheet) -> set[int]:
    """The columns whose values are all percentages."""
    places = [(i, cell) for row in sheet.rows.values() for i, cell in enumerate(row)]
    found = {i for i, cell in places if isinstance(cell, str) and _PERCENTAGE.fullmatch(cell)}
    return found - {i for i, cell in places if isinstance(cell, float)}


def _as_recording(sheet: Sheet, decimal_mark: str) -> TextRecording:
    width = max(map(len, sheet.rows.values()))
    has_percent = any(
        str(c).endswith("%") for r in sheet.rows.values() for c in r if type(c) is str
    )
    in_percent = _percentages(sheet) if has_percent else set()

    def line(row: list[cells.Cell]) -> str:
        texts = [" ".join(cells.exact_text(cell).split()) for cell in row]
        for index in in_percent:
            if index < len(texts) and (match := _PERCENTAGE.fullmatch(texts[index])):
                texts[index] = cells.exact_text(float(match[1].replace("−", "-")))
        return "\t".join(texts + [""] * (width - len(row))) if row else ""

    numbers = range(1, max(sheet.rows) + 1)
    text = "\n".join(line(sheet.rows.get(number, [])) for number in numbers).encode()
    recording = TextRecording(io.BytesIO(text), len(text), decimal_mark)
    recording.channels = [
        replace(channel, unit="%") if index in in_percent else channel
        for index, channel in enumerate(recording.channels)
    ]
    return recording


class WorkbookRecording(Recording):
    """The channels of the longest sheet come first."""

    def __init__(self, file: BinaryIO, decimal_mark: str) -> None:
        sized = [(_rows_of_numbers(s), s) for s in read_sheets(file.read(cells.MOST_BYTES + 1))]
        sized.sort(key=lambda pair: (pair[1].is_hidden or not pair[0], -pair[0]))
        longest = sized[0][0]
        sized = sized[:1] + [
            pair for pair in sized[1:] if pair[0] >= min(_LEAST_ROWS, longest or 1)
        ]
        self.sheets = [sheet for _rows, sheet in sized]
        self.channels = []
        self._sources: list[tuple[Sheet, TextRecording, int]] = []
        for rows, sheet in sized:
            try:
                recording = _as_recording(sheet, decimal_mark)
            except RefusalError:
                if sheet is self.sheets[0]:
                    raise
                continue  # it is named among the sheets that were not read
            is_aside = sheet is not self.sheets[0] and (sheet.is_hidden or 4 * rows < longest)
            self._add(sheet, recording, is_aside=is_aside)
        if len(self.channels) > MOST_CHANNELS:
            raise RefusalError("", _("The file passes the limit of 1000 channels."))

    def _add(self, sheet: Sheet, recording: TextRecording, *, is_aside: bool) -> None:
        for index, channel in enumerate(recording.channels):
            name = f"{sheet.name}/{channel.name}" if len(self.sheets) > 1 else channel.name
            short_name = channel.short_name or channel.name
            self.channels.append(
                replace(
                    channel,
                    name=tidy(name, 150),
                    short_name=short_name,
                    part=sheet.name,
                    is_aside=is_aside,
                )
            )
            self._sources.append((sheet, recording, index))

    def description(self) -> Message:
        return say(
            _("Sheets with numbers: {names}. On the first: {layout}"),
            names=_names(self.sheets),
            layout=self._sources[0][1].description(),
        )

    def trace(self, index: int, join: bool, progress: Progress) -> Trace:
        sheet, recording, own_index = self._sources[index]
        trace, name = recording.trace(own_index, join, progress), tidy(sheet.name, 40)
        if others := [other for other in self.sheets if other is not sheet]:
            text = _("Only the sheet “{name}” was read. These hold numbers too: {others}.")
            trace.notes.append(note("warning", text, name=name, others=_names(others)))
        if sheet.is_hidden:
            text = _("The sheet “{name}” is hidden in its workbook.")
            trace.notes.append(note("warning", text, name=name))
        if aside := [row for row in sheet.set_aside if row > recording.layout.skipped]:
            text = _("Rows that are hidden or struck through were read too, from row {number}.")
            trace.notes.append(note("doubt", text, number=str(min(aside))))
        return trace


def _names(sheets: list[Sheet]) -> str:
    return ", ".join(tidy(sheet.name, 40) for sheet in sheets[:20])
