"""How the start of a text file is laid out: its separator, decimal mark and channels."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from materials.readers import decimals
from materials.readers.signals import stamps, text_header, turns, vocabulary
from materials.readers.signals.channels import MOST_CHANNELS, Channel, mechanical, tidy
from materials.readers.signals.clocks import ticks
from materials.readers.signals.notes import Note, note
from materials.readers.signals.text_cells import COMMENT, GAP, LABEL, is_label, is_number, split
from materials.readers.signals.text_headings import (
    Columns,
    Headings,
    headings_of,
    is_mechanical,
    looks_like_headings,
)
from notation.dimensions import LENGTH, NUMBER
from notation.messages import RefusalError, _

# Not a heading: a number with a slip in it, or the reading of a clock.
_NEARLY_A_NUMBER = re.compile(r"[+\-−]?\.?\d[\d.,:/+\- ]*([^\s\d][\d.,:+\-]*){0,2}")
_WITH_DECIMAL_COMMA = re.compile(r"[+\-−]?\d+(,\d+)?([eE][+-]?\d+)?")
_SEEN = 60  # lines
_MOST_RESULTS = 30  # rows in a table of results above that of the samples
_ROWS_SEEN = 2000  # for the decimal mark, and to describe the channels


@dataclass(frozen=True)
class RowShape:
    """What a line of values is like."""

    separator: str | None  # None for runs of spaces
    width: int  # cells in a line
    numeric: list[int]  # the columns that are mostly numbers
    starts_with_number: bool  # so that a line which starts with a word is no sample

    def cells(self, line: str) -> list[str]:
        return split(line, self.separator)

    def fits(self, line: str) -> bool:
        """A faulty row counts too, so that it is reported and not taken for a title."""
        if COMMENT.match(line) or not line.strip():
            return False
        cells = self.cells(line)
        if self.starts_with_number and is_label(cells[0]):
            return False
        if line.count('"') % 2 and is_number(cells[0]):
            return True  # a row that a line break in one of its cells has cut
        if len(cells) == self.width and self.numeric:
            cells = [cells[i] for i in self.numeric]
            if self.numeric[0] == 0 and is_number(cells[0]):
                return True
        is_blank = not any(cell.strip("-–—") for cell in cells)
        return not is_blank and all(map(_stands_for_a_value, cells))


@dataclass(frozen=True)
class Layout:
    above: list[str]  # the lines above the first values
    shape: RowShape
    mark: str  # "" if no number so far has shown it
    columns: Columns
    headings: Headings
    channels: list[Channel]
    stamped: list[int]  # the columns of timestamps
    unit_columns: list[int]  # which give the unit of each row
    # The columns of numbers that may be labels, by how they repeat in the first rows.
    in_turns: list[int]
    in_blocks: list[int]
    notes: list[Note]

    @property
    def skipped(self) -> int:
        return len(self.above)


def layout_of(lines: list[str], mark: str = "") -> Layout:
    """From the first lines of a file. `mark` is the decimal mark, if the user has said."""
    start = _end_of_logger_header(lines)
    sample = _typical_lines(lines[start:])
    shape = _row_shape(sample, _separator(lines, sample, mark))
    skipped, notes = _lines_above_values(lines, shape, start)
    above, rows = lines[:skipped], _whole_rows(lines[skipped : skipped + _ROWS_SEEN], shape)
    mark = mark or decimal_mark([row[i] for row in rows for i in shape.numeric], shape.separator)
    cells = [[row[index] for row in rows] for index in range(shape.width)]
    columns = _columns(cells, shape)
    headings = headings_of(above, columns)
    rates = text_header.stated_rates(above, shape.separator, shape.width, mark or ".")
    channels = _channels(headings.channels, cells, rates, columns)
    numbered = {i: codes for i, c in enumerate(channels) if len(codes := _as_labels(c, cells[i]))}
    return Layout(
        above=above,
        shape=shape,
        mark=mark,
        columns=columns,
        headings=headings,
        channels=channels,
        stamped=[i for i, column in enumerate(cells) if stamps.are_stamps(column)],
        unit_columns=[i for i, channel in enumerate(channels) if _holds_units(channel, cells[i])],
        in_turns=[i for i, codes in numbered.items() if turns.take_turns(codes, codes.max() + 1)],
        in_blocks=[i for i, c in numbered.items() if turns.are_in_blocks(c, c.max() + 1)],
        notes=[*notes, *headings.notes, *text_header.cautions(above, mark or ".")],
    )


def _as_labels(channel: Channel, cells: list[str]) -> np.ndarray:
    """Numbered as they first appear. Empty for a column that measures, or counts time or stages."""
    name, is_place = channel.own_name, vocabulary.names_a_place(channel.own_name)
    is_measured = channel.unit and not (is_place and mechanical(channel.unit)[0] is LENGTH)
    is_load = vocabulary.has_any(name, vocabulary.LOADS | vocabulary.DEMANDS) and not is_place
    if is_measured or is_load or channel.is_time or vocabulary.has_any(name, vocabulary.CYCLES):
        return np.empty(0, int)
    codes = {cell: code for code, cell in enumerate(dict.fromkeys(cells))}
    are_labels = 2 * len(codes) <= len(cells) and all(
        is_number(cell) if is_place else re.fullmatch(r"\d+([.,]0*)?", cell) for cell in codes
    )
    return np.array([codes[cell] for cell in cells] if are_labels else [], int)


def _holds_units(channel: Channel, cells: list[str]) -> bool:
    """A heading "Unit" may also be over the names of machines, and "N" may mean no."""
    found = set(cells) - {""}
    if not 0 < len(found) <= 20 or any(map(is_number, found)):
        return False
    if re.search(rf"(?i)\b({vocabulary.UNIT}|unités?|uom)\b", channel.name.replace("_", " ")):
        return any(
            cell.lower() in vocabulary.OTHER_UNITS or mechanical(cell)[0] is not NUMBER
            for cell in found
        )
    return found != {"N"} and all(is_mechanical(cell) or cell in ("N", "Pa") for cell in found)


def _end_of_logger_header(lines: list[str]) -> int:
    """Where a header marks its own end, it may hold any number of lines that look like samples."""
    top = lines[: text_header.LONGEST]
    if lines[0].startswith("HBM_CATMAN"):
        last = max((n for n, line in enumerate(top) if line.startswith("MAXLINES")), default=0)
        blanks = [n for n, line in enumerate(top) if n > last and not line.strip()]
        return blanks[1] if last and len(blanks) > 1 and any(lines[blanks[1] :]) else 0
    if lines[0].startswith("LabVIEW Measurement"):
        return next((n + 1 for n, line in enumerate(top) if line.startswith("X_Value")), 0)
    return 0


def _no_numbers() -> RefusalError:
    return RefusalError("", _("No numbers were found at the start of the file."))


def _typical_lines(lines: list[str]) -> list[str]:
    """Titles are at the top, so the end of what is seen shows best what a row is like."""
    numbered = [line for line in lines if re.search(r"\d", line) and not COMMENT.match(line)]
    if not numbered:
        raise _no_numbers()
    sample = [line for line in numbered if _is_mostly_digits(line)][-_SEEN:]
    # Rows with long labels have few digits, and a header may have a date.
    return sample if len(sample) > 2 or len(numbered) < 4 * len(sample) + 1 else numbered[-_SEEN:]


def _is_mostly_digits(line: str) -> bool:
    return sum(map(str.isdigit, line)) > sum(map(str.isalpha, line))


def _separator(lines: list[str], sample: list[str], mark: str) -> str | None:
    for separator in "\t;|":
        if _is_in_most(separator, sample):
            return separator
    unquoted = [re.sub(r'"[^"]*"', "0", line).strip() for line in sample]
    if mark == "," or not _is_in_most(",", unquoted):
        return None
    return "," if mark or _commas_part_cells(lines, unquoted) else None


def _is_in_most(character: str, lines: list[str]) -> bool:
    return sum(character in line for line in lines) > len(lines) / 2


def _commas_part_cells(lines: list[str], sample: list[str]) -> bool:
    """Whether "1,5" is two numbers or one. Raises RefusalError if nothing tells."""
    cells = [cell for line in sample for cell in line.split()]
    if not all(map(_WITH_DECIMAL_COMMA.fullmatch, cells)):
        return True
    if len(cells) > len(sample) or any("," not in c or re.search(r",0\d", c) for c in cells):
        return False
    headings = [
        line for line in lines[:_SEEN] if re.search(r"[^\W\deE]", line) and not COMMENT.match(line)
    ]
    if headings:
        return "," in headings[-1]
    text = _(
        "“{text}” may be one number with a decimal comma, or two columns. Say which "
        "decimal mark is used."
    )
    raise RefusalError("decimal_mark", text, text=cells[0][:40])


def _row_shape(sample: list[str], separator: str | None) -> RowShape:
    rows = [split(line, separator) for line in sample]
    width = Counter(map(len, reversed(rows))).most_common(1)[0][0]
    if width > MOST_CHANNELS:
        raise RefusalError("", _("The file passes the limit of 1000 channels."))
    rows = [row for row in rows if len(row) == width]
    numeric = [i for i in range(width) if 2 * sum(is_number(row[i]) for row in rows) >= len(rows)]
    starts_with_number = 2 * sum(bool(LABEL.match(f"\n{row[0]}")) for row in rows) < len(rows)
    return RowShape(separator, width, numeric, starts_with_number)


def _stands_for_a_value(cell: str) -> bool:
    return bool(is_number(cell) or GAP.fullmatch(cell) or _NEARLY_A_NUMBER.fullmatch(cell))


def _lines_above_values(lines: list[str], shape: RowShape, start: int) -> tuple[int, list[Note]]:
    first = _first_values(lines, shape, start)
    notes: list[Note] = []
    if first is None:
        raise _no_numbers()
    while not start and (later := _past_header_numbers(lines, shape, first)):
        if _is_whole(lines[first], shape):
            text = _("Line {number} has numbers, but was taken for part of the header.")
            notes = notes or [note("warning", text, number=str(first + 1))]
        first = later
    above = [shape.cells(line) for line in lines[max(first - 2, start) : first]]
    # A faulty first row under the headings must not be taken for them.
    follows_faulty_row = (
        [len(row) for row in above] == [shape.width, shape.width]
        and any(is_number(cell) for cell in above[1])
        and not COMMENT.match(lines[first - 1])
        and not text_header.is_setting(above[1][0])
        and not ("1" in above[1] and any(cell in vocabulary.SECONDS for cell in above[1]))
    )
    return first - 1 if follows_faulty_row else first, notes


def _first_values(lines: list[str], shape: RowShape, start: int) -> int | None:
    return next((n for n in range(start, len(lines)) if shape.fits(lines[n])), None)


def _is_whole(line: str, shape: RowShape) -> bool:
    cells = shape.cells(line)
    is_date = stamps.DATE.fullmatch(cells[0]) or ":" in cells[0]
    return len(cells) == shape.width and not (shape.width == 1 and is_date)


def _past_header_numbers(lines: list[str], shape: RowShape, first: int) -> int | None:
    """The next values, if those at `first` are only a date or results above the true headings."""
    seen = range(first, min(first + _MOST_RESULTS, len(lines)))
    end = next((n for n in seen if not shape.fits(lines[n])), None)
    later = None if end is None else _first_values(lines, shape, end)
    if later is None or later > text_header.LONGEST:
        return None
    is_under_headings = first and shape.width > 1 and _names_in(lines[first - 1], shape)
    if not (is_under_headings or any(_is_whole(line, shape) for line in lines[first:end])):
        has_words = any(re.search(r"[^\W\d]", line) for line in lines[end : later + 3])
        return later if has_words else None
    return later if _heads_a_record(lines[end:later], lines[:first], shape) else None


def _heads_a_record(lines: list[str], above: list[str], shape: RowShape) -> bool:
    """Whether these lines name a clock, where the headings `above` some results named none."""
    between = [line for line in lines if looks_like_headings(line)]
    if not between or all(map(COMMENT.match, between)):
        return False
    # The headings of a second block would share a name with those of the first.
    earlier = {word for line in above for word in _names_in(line, shape)}
    is_timed = any(map(vocabulary.names_a_clock, earlier))
    names = {word for line in between for word in _names_in(line, shape)}
    is_new = any(map(vocabulary.names_a_clock, names)) and not is_timed
    return is_new and bool(earlier)


def _names_in(line: str, shape: RowShape) -> list[str]:
    cells = shape.cells(line)
    return [re.split(r"[(\[]", cell)[0] for cell in cells] if len(cells) >= shape.width else []


def _whole_rows(lines: list[str], shape: RowShape) -> list[list[str]]:
    """Without the headings of later blocks."""
    rows = (shape.cells(line) for line in lines if not COMMENT.match(line))
    return [
        row
        for row in rows
        if len(row) == shape.width
        and not (shape.starts_with_number and is_label(row[0]))
        and not (shape.numeric and not any(_stands_for_a_value(row[i]) for i in shape.numeric))
    ]


def _columns(cells: list[list[str]], shape: RowShape) -> Columns:
    return Columns(
        separator=shape.separator,
        rising=[_rises(column) or _ticks(column) or _never_falls(column) for column in cells],
        empty=[not any(column) for column in cells],
        are_whole_numbers=all(
            re.fullmatch(r"[+\-−]?\d+([eE][+-]?\d+)?", cell)
            for i in shape.numeric
            for cell in cells[i]
        ),
        starts_with_date=bool(cells[0] and stamps.DATE.fullmatch(cells[0][0])),
    )


def _channels(
    headed: list[Channel], cells: list[list[str]], rates: list[float | None], columns: Columns
) -> list[Channel]:
    channels = [
        replace(
            channel,
            first=tidy("; ".join(column[:3]), 60),
            rises=_rises(column) or ((channel.is_clock or not channel.name) and _ticks(column)),
            rate=rate,
            is_label=len(cells) > 1 and not channel.is_clock and _holds_labels(channel, column),
        )
        for channel, column, rate in zip(headed, cells, rates, strict=True)
    ]
    # A separator at the end of each line leaves a column with no name.
    while len(channels) > 1 and not channels[-1].name and columns.empty[len(channels) - 1]:
        channels.pop()
    return channels


def names_gauges(channel: Channel) -> bool:
    name = channel.short_name or channel.name
    return not channel.unit and vocabulary.says_only(
        name, vocabulary.GAUGES, vocabulary.NUMBERING | {"strain", "de", "test"}
    )


def _holds_labels(channel: Channel, cells: list[str]) -> bool:
    if not any(map(is_number, cells)):
        is_dated = bool(cells and (stamps.STAMP.match(cells[0]) or stamps.DATE.match(cells[0])))
        is_remark = vocabulary.has_any(channel.name, vocabulary.REMARKS)
        has_words = any(re.search(r"[^\W\d]", c) and not _stands_for_a_value(c) for c in cells)
        return not is_dated and (is_remark or has_words)
    count = len(set(cells))
    take_turns = 1 < count <= len(cells) / 2 and cells[count:] == cells[:-count]
    is_named = names_gauges(channel) and not vocabulary.has_any(channel.name, frozenset({"signal"}))
    return is_named and take_turns and all(map(str.isdecimal, cells))


def decimal_mark(cells: list[str], separator: str | None) -> str:
    evident = decimals.evident_marks(cells)
    doubtful = [cell for cell in cells if decimals.doubtful_mark(cell)]
    if len(evident) == 1 or not doubtful:
        return "" if not evident else "," if evident == {","} else "."
    usual = "," if separator == ";" else "."
    # Among whole numbers, "1.200" is as likely a thousand and two hundred.
    among_whole = any(re.fullmatch(r"[+\-−]?\d{3}", cell) for cell in cells)
    if not evident and not among_whole and {decimals.doubtful_mark(c) for c in doubtful} == {usual}:
        return usual
    text = _("“{text}” may have decimals or thousands. Say which decimal mark is used.")
    raise RefusalError("decimal_mark", text, text=doubtful[0][:40])


def _floats(cells: list[str]) -> list[float]:
    """Empty unless all are numbers."""
    try:
        return [float(cell.replace(",", ".").replace("D", "e")) for cell in cells]
    except ValueError:
        return []


def _rises(cells: list[str]) -> bool:
    if not (values := _floats(cells)):
        return not any(map(is_number, cells))  # dates or labels
    return len(values) > 2 and all(a < b for a, b in pairwise(values))


def _ticks(cells: list[str]) -> bool:
    return len(cells) > 4 and ticks(np.array(_floats(cells)))


def _never_falls(cells: list[str]) -> bool:
    values = _floats(cells)
    return len(set(values)) > 1 and values == sorted(values)
