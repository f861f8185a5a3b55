"""The lines between and below rows of samples: headings that repeat, titles and totals."""

import re
from dataclasses import dataclass

from materials.readers.columns import words_of
from materials.readers.signals import text_header, vocabulary
from materials.readers.signals.channels import Channel, tidy
from materials.readers.signals.notes import Note, note
from materials.readers.signals.text_cells import is_number, uncommented
from materials.readers.signals.text_headings import headings_of
from materials.readers.signals.text_layout import Layout
from notation.dimensions import COUNT
from notation.messages import RefusalError, Term, _


@dataclass(frozen=True)
class _Held:
    number: int
    line: str
    fault: RefusalError | None  # why it is no sample; None for a comment


def _outline(line: str) -> str:
    return re.sub(r"\d+", "0", line.strip())


class Blocks:
    """Holds each line that is no sample, until what follows shows whether it is a fault."""

    def __init__(self, layout: Layout, index: int, clock: int | None) -> None:
        self.layout, self.index, self.clock = layout, index, clock
        self.held: list[_Held] = []
        self._outlines = set(map(_outline, layout.above))
        self._count = 1
        self._known: dict[tuple[str, ...], list[Channel]] = {}
        self._title = text_header.named_gauge(layout.above)
        # The row at which each gauge's block starts.
        self.gauges = [(0, self._gauge(layout.headings.channels[index]))]

    def hold(self, number: int, line: str, fault: RefusalError | None = None) -> None:
        if len(self.held) >= text_header.LONGEST:
            self._refuse_faults()
            self.held.clear()
        self.held.append(_Held(number, line, fault))
        if fault and self._is_faulty_row(line):
            self._refuse_faults(fault)

    def _is_faulty_row(self, line: str) -> bool:
        if _outline(line) in self._outlines:
            return False
        shape, cells = self.layout.shape, self.layout.shape.cells(line)
        if shape.starts_with_number:
            return cells[0][:1].isdigit() or is_number(cells[0])
        return len(cells) == shape.width and bool(re.search(r"^\W*\d", cells[self.index]))

    def _refuse_faults(self, otherwise: RefusalError | None = None) -> None:
        if fault := otherwise or next((held.fault for held in self.held if held.fault), None):
            raise fault

    def go_on(self, row: int) -> bool:
        """A sample follows the held lines. Tells whether they head a new block."""
        lines = [held.line for held in self.held]
        channels = self._headings(lines)
        first, title = self.layout.headings.channels, text_header.named_gauge(lines)
        is_headed = self.layout.headings.line > 0 and any(
            (new.name and words_of(new.name) == words_of(old.name))
            or (len(first) == 1 and new.unit and old.unit)
            for new, old in zip(channels, first, strict=True)
        )
        is_titled = bool(title and self._title)
        if is_headed:
            self._require_same_columns(channels)
            self._count += 1
        elif not (is_titled and len(lines) == 1):
            self._refuse_faults()
        if is_headed or is_titled:
            self._title = self._title and (title or self._title)
            name = self._gauge((channels if is_headed else first)[self.index])
            if name != self.gauges[-1][1]:
                self.gauges.append((row, name))
        self.held.clear()
        return is_headed or is_titled

    def _headings(self, lines: list[str]) -> list[Channel]:
        """A machine may write the same ones thousands of times, under a date that changes."""
        key = tuple(re.sub(r"\d+[.,:/][\d.,:/]+", "0", line) for line in lines)
        if key not in self._known:
            if len(self._known) > 100:
                self._known.clear()
            try:
                self._known[key] = headings_of(lines, self.layout.columns).channels
            except RefusalError:
                self._known[key] = [Channel("")] * self.layout.shape.width
        return self._known[key]

    def _gauge(self, channel: Channel) -> str:
        is_renamed = words_of(channel.name) != words_of(self.layout.channels[self.index].name)
        return channel.name if is_renamed else self._title or self.layout.channels[self.index].name

    def _require_same_columns(self, channels: list[Channel]) -> None:
        first = self.layout.headings.channels
        names = [channel.name for channel in first]
        for index in {self.index, self.index if self.clock is None else self.clock}:
            new, old = channels[index], first[index]
            has_moved = new.name != old.name and new.name in names
            if has_moved or (new.unit and new.unit != old.unit):
                text = _(
                    "From line {number} a column is headed “{new}”, where it was “{old}”. Give "
                    "all the blocks the same columns and units, or split the file."
                )
                number = str(self.held[0].number)
                raise RefusalError("", text, number=number, new=new.heading, old=old.heading)

    def finish(self) -> list[Note]:
        """Below the last sample there may be totals, or the headings of a block that is empty."""
        notes = []
        last = [h for h in self.held if h.fault and _outline(h.line) not in self._outlines]
        for held in last:
            opening = re.split(r"[\d\t;,|:=]", uncommented(held.line).lstrip('\t;,|" *'))[0]
            if not vocabulary.has_any(opening, vocabulary.TOTALS | vocabulary.ENDS):
                self._refuse_faults(held.fault)
        if last:
            text = _("The table ends at line {number}, “{text}”, which is not a sample.")
            shown = tidy(last[0].line, 40)
            notes.append(note("warning", text, number=str(last[0].number), text=shown))
        if self._count > 1:
            text = _("The headings repeat: {count} blocks were read in order.")
            notes.append(note("remark", text, count=Term(self._count, COUNT)))
        return notes
