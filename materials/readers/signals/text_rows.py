"""The rows of a text file. NumPy reads each clean stretch; a doubtful one goes line by line."""

import math
import re
import warnings
from typing import Any

import numpy as np

from materials.readers import cells as sheet_cells
from materials.readers import decimals
from materials.readers.signals import stamps, text_header, text_labels, vocabulary
from materials.readers.signals.channels import LARGEST_VALUE, Clock, Growing, Trace, gap_error
from materials.readers.signals.notes import note
from materials.readers.signals.text_blocks import Blocks
from materials.readers.signals.text_cells import COMMENT, GAP, LABEL, is_label, is_number, split
from materials.readers.signals.text_layout import Layout, decimal_mark
from notation.messages import RefusalError, _
from notation.numbers import read_number

_MOST_TOTALS = 6  # rows
_COUNT_WORDS = vocabulary.NUMBERING | {"count", "counter", "total", "elapsed", "load", "de"}


class Rows:
    """One pass through a file, for the column `index`, its clock and its labels."""

    def __init__(self, layout: Layout, index: int, *, clocks: list[int], join: bool) -> None:
        self.layout, self.shape, self.index, self.join = layout, layout.shape, index, join
        usable = [i for i in clocks if i in layout.stamped or self._may_count(i)]
        self.clock = next((i for i in (*usable, *layout.stamped) if i != index), None)
        self._stamps = stamps.Stamps() if self.clock in layout.stamped else None
        self._labels = [
            text_labels.LabelColumn(layout, place)
            for place in text_labels.label_columns(layout, index, has_clock=self.clock is not None)
            if place != self.clock
        ]
        place = text_labels.unit_column(layout, index)
        self._units = [] if place is None else [text_labels.LabelColumn(layout, place)]
        self._cycles, self._last_cycle = self._cycle_column(), math.nan
        self._new_cycles = bytearray()
        self._blocks = Blocks(layout, index, self.clock)
        self._values, self._times = Growing(), Growing()
        self._mark, self._blank = layout.mark, 0
        self._last_lines: list[str] = []
        # A row may stop short of its remarks, but not of any column that is read.
        self._types = self._column_types()
        self._least_cells = 1 + max([*self.shape.numeric, *self._types])

    def _may_count(self, index: int) -> bool:
        """A "Point" or "Nr" that keeps coming back labels the rows, and is no clock."""
        channel = self.layout.channels[index]
        is_label = index in self.layout.in_turns or (
            index in self.layout.in_blocks and vocabulary.names_a_place(channel.name)
        )
        is_date = stamps.DATE.fullmatch(channel.first.split(";")[0])
        return index in self.shape.numeric and not (is_date or is_label)

    def _cycle_column(self) -> int | None:
        """A count of cycles or steps, with each of which the clock may start again."""
        if self.clock is None or self._stamps:
            return None
        taken = {self.index, self.clock, *(column.place for column in self._labels)}
        counts = [
            place
            for place, channel in enumerate(self.layout.channels)
            if place in self.shape.numeric
            and place not in taken
            and vocabulary.says_only(channel.name, vocabulary.STAGES, _COUNT_WORDS)
        ]
        channels = self.layout.channels
        counts.sort(key=lambda i: not vocabulary.has_any(channels[i].name, vocabulary.CYCLES))
        return counts[0] if counts else None

    def _column_types(self) -> dict[int, str]:
        types = {column.place: "O" for column in self._labels + self._units} | {self.index: "f8"}
        if self._cycles is not None:
            types[self._cycles] = "f8"
        if self.clock is not None:
            types[self.clock] = f"S{stamps.LONGEST}" if self._stamps else "f8"
        return dict(sorted(types.items()))

    def read(self, text: str, first: int) -> int:
        """Gives the number of lines. `first` is the number of the first."""
        lines = text.split("\n")
        self._mark = self._mark or self._mark_shown(text, lines)
        is_clean = not (self._blank or self._blocks.held)
        columns = self._quickly(text, lines) if is_clean else None
        if columns is None:
            columns = self._carefully(lines, first)
        self._last_lines = (self._last_lines + lines[-50:])[-50:]
        self._values.add(columns[self.index])
        if self.clock is not None:
            times = columns[self.clock]
            self._times.add(self._stamps.seconds(times) if self._stamps else times)
        if self._cycles is not None:
            counts = np.r_[self._last_cycle, columns[self._cycles]]
            self._new_cycles += (counts[1:] > counts[:-1]).tobytes()
            self._last_cycle = counts[-1]
        for column in self._labels + self._units:
            column.add(columns[column.place].tolist())
        return len(lines)

    def trace(self) -> Trace:
        trace = Trace(self._values.whole(), notes=[*self.layout.notes, *self._blocks.finish()])
        trace.no_reading = text_header.declared_codes(self.layout.above)
        if self.clock is not None and len(trace.values):
            self._add_clock(trace, self.clock)
        elif totals := self._labelled_totals():
            text = _("The last rows ({count}) are labelled as totals, so they were left out.")
            trace.notes.append(note("warning", text, count=str(totals)))
            trace.values = trace.values[:-totals]
        count = len(trace.values)
        if count:
            found = [column.labels(count) for column in self._labels]
            found.append(text_labels.of_blocks(self._blocks.gauges, count))
            trace.labels = [labels for labels in found if labels]
            trace.notes += [remark for column in self._labels for remark in column.notes()]
            trace.units = self._units[0].every_label(count) if self._units else None
        return trace

    def _labelled_totals(self) -> int:
        """How many last rows were read as samples, though a word in another column says not."""
        held = {held.line for held in self._blocks.held}
        rows = [self.shape.cells(line) for line in self._last_lines if line not in held]
        are_totals = [
            any(vocabulary.says_only(cell, vocabulary.TOTALS, frozenset()) for cell in row)
            for row in rows
            if any(row)
        ]
        count = sum(are_totals)
        is_ending = 0 < count < len(are_totals) and all(are_totals[-count:])
        return count if is_ending and count <= _MOST_TOTALS else 0

    def _add_clock(self, trace: Trace, index: int) -> None:
        channel, times = self.layout.channels[index], self._times.whole()
        untimed = int(np.isnan(times[::-1][: _MOST_TOTALS + 1]).argmin())
        if untimed and channel.is_clock and not np.isnan(times[:-untimed]).any():
            text = _("The last rows ({count}) have no time, so they were taken for totals.")
            trace.notes.append(note("warning", text, count=str(untimed)))
            trace.values, times = trace.values[:-untimed], times[:-untimed]
        time_of_day = None
        if self._stamps and np.isfinite(times[0]):
            time_of_day = float(times[0])
            times -= time_of_day
        new_cycles = np.frombuffer(self._new_cycles, bool)[: len(times)]
        trace.clock = Clock(
            channel,
            times,
            seconds=1.0 if self._stamps else channel.seconds,
            time_of_day=time_of_day,
            new_cycles=new_cycles if len(new_cycles) else None,
        )

    def _mark_shown(self, text: str, lines: list[str]) -> str:
        """For a file that starts with whole numbers only."""
        separator, index = self.shape.separator, self.index
        if "." not in text and ("," not in text or (separator == "," and '"' not in text)):
            return ""
        rows = (split(line, separator) for line in lines if not COMMENT.match(line))
        return decimal_mark([row[index] for row in rows if index < len(row)], separator)

    def _quickly(self, text: str, lines: list[str]) -> dict[int, Any] | None:
        """None unless every line is whole and has a number."""
        separator, width, types = self.shape.separator, self.shape.width, self._types
        if types.get(0) != "f8" and self._has_other_lines(text):
            return None
        if self._mark == ",":
            if separator == "," or self._has_points(text, len(lines)):
                return None
            lines = text.replace(",", ".").split("\n")
        if separator and text.count(separator) != (width - 1) * len(lines):
            return None
        if not separator:  # all are read, to check the width
            types = {place: types.get(place, "U1") for place in range(width)}
        try:
            with warnings.catch_warnings(action="ignore"):  # about a stretch with no values
                table = np.loadtxt(
                    lines,
                    dtype=[(str(place), kind) for place, kind in types.items()],
                    delimiter=separator,
                    comments=None,
                    ndmin=1,
                    usecols=list(types) if separator else None,
                )
        except ValueError:
            return None
        if len(table) != len(lines) or not np.abs(table[str(self.index)]).max() <= LARGEST_VALUE:
            return None
        return {place: table[str(place)] for place in self._types}

    def _has_other_lines(self, text: str) -> bool:
        """Comments or titles, which a first column that is read as numbers would show up."""
        has_marks = "#" in text or "%" in text or "//" in text
        if has_marks and any(map(COMMENT.match, text.split("\n"))):
            return True
        return self.shape.starts_with_number and bool(LABEL.search(f"\n{text}"))

    def _has_points(self, text: str, count: int) -> bool:
        """Beside decimal commas they part thousands, but for the two in each line's date."""
        has_date = self.layout.columns.starts_with_date or 0 in self.layout.stamped
        is_dotted = has_date and self.layout.channels[0].first.split(";")[0].count(".") == 2
        return text.count(".") != 2 * count * is_dotted

    def _carefully(self, lines: list[str], first: int) -> dict[int, Any]:
        """An empty row is a gap only if values follow it."""
        values: list[float] = []
        rows: list[list[str]] = []
        for number, line in enumerate(lines, first):
            cells = split(line, self.shape.separator)
            if not any(cells):
                if self.shape.width == 1 or len(cells) > 1:
                    self._blank = self._blank or number
            elif (value := self._sample(line, cells, number)) is not None:
                if self._blocks.held and self._blocks.go_on(len(self._values) + len(values)):
                    self._blank = 0
                if self._blank:
                    if not self.join:
                        raise gap_error(_("Line {number} is empty."), self._blank)
                    self._blank = 0
                    values.append(math.nan)
                    rows.append([""] * self.shape.width)
                if not abs(value) <= LARGEST_VALUE:
                    self._allow_gap(cells[self.index], number)
                values.append(value)
                rows.append(cells)
        columns = {place: self._column(rows, place) for place in self._types if place != self.index}
        return columns | {self.index: np.array(values, float)}

    def _sample(self, line: str, cells: list[str], number: int) -> float | None:
        """None for a line that is held back as no sample."""
        fault = None
        if not COMMENT.match(line):
            try:
                self._require_whole(line, cells, number)
                return self._number(cells[self.index], number)
            except RefusalError as refusal:
                fault = refusal
        self._blocks.hold(number, line, fault)
        return None

    def _require_whole(self, line: str, cells: list[str], number: int) -> None:
        width = self.shape.width
        if len(cells) != width:
            remarks = cells[width : width + self.layout.headings.spare]
            is_split = self.shape.separator in (",", None) and any(map(is_number, remarks))
            if len(cells) < self._least_cells or is_split or any(cells[width + len(remarks) :]):
                text = _(
                    "Line {number}, “{text}”, has {found} cells where the others have {usual}."
                )
                counts = {"found": str(len(cells)), "usual": str(width)}
                raise RefusalError("", text, number=str(number), text=line.strip()[:40], **counts)
        if self.index and self.shape.starts_with_number and is_label(cells[0].lstrip("*[<")):
            text = _("Line {number}, “{text}”, is not a sample like the others. Remove it.")
            raise RefusalError("", text, number=str(number), text=line.strip()[:40])

    def _column(self, rows: list[list[str]], place: int) -> Any:
        cells, kind = [row[place] for row in rows], self._types[place]
        if kind == "f8":
            return np.array([self._time(cell) for cell in cells], float)
        return np.array(cells if kind == "O" else [cell.encode() for cell in cells], kind)

    def _time(self, cell: str) -> float:
        try:
            return self._number(cell, 0)
        except RefusalError:
            return math.nan

    def _number(self, cell: str, line: int) -> float:
        mark = self._mark or "."
        if "_" not in cell and (mark == "." or "." not in cell):
            try:
                return float(cell if mark == "." else cell.replace(",", "."))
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

    def _allow_gap(self, cell: str, number: int) -> None:
        if cell == sheet_cells.NO_STORED_VALUE:
            text = _(
                "Row {number} has a formula whose value the workbook does not hold. Open it in a "
                "spreadsheet and save it again."
            )
            raise RefusalError("", text, number=str(number))
        if not self.join:
            where = _("Line {number} has “{text}” for a value.")
            raise gap_error(where if cell else _("Line {number} has no value."), number, cell)
