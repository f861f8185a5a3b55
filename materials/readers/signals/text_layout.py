"""How the start of a text file is laid out: its separator, decimal mark and channels."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from materials.readers import decimals
from materials.readers.signals.channels import MOST_CHANNELS, Channel, tidy
from materials.readers.signals.text_cells import COMMENT, GAP, LABEL, is_label, is_number, split
from materials.readers.signals.text_headings import names_and_units
from notation.messages import RefusalError, _

# Not a heading: a number with a slip in it, or the reading of a clock.
_NEARLY_A_NUMBER = re.compile(r"[+\-−]?\.?\d[\d.,:/+\- ]*([^\s\d][\d.,:+\-]*){0,2}")
_WITH_DECIMAL_COMMA = re.compile(r"[+\-−]?\d+(,\d+)?([eE][+-]?\d+)?")
_SEEN = 60  # lines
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
        if len(cells) == self.width and self.numeric:
            cells = [cells[i] for i in self.numeric]
            if self.numeric[0] == 0 and is_number(cells[0]):
                return True
        is_blank = not any(cell.strip("-–—") for cell in cells)
        return not is_blank and all(map(_stands_for_a_value, cells))


@dataclass(frozen=True)
class Layout:
    skipped: int  # lines above the first values
    shape: RowShape
    mark: str  # "" if no number so far has shown it
    channels: list[Channel]


def layout_of(lines: list[str], mark: str = "") -> Layout:
    """From the first lines of a file. `mark` is the decimal mark, if the user has said."""
    sample = _typical_lines(lines)
    shape = _row_shape(sample, _separator(lines, sample, mark))
    skipped = _lines_above_values(lines, shape)
    rows = _whole_rows(lines[skipped : skipped + _ROWS_SEEN], shape)
    mark = mark or decimal_mark([row[i] for row in rows for i in shape.numeric], shape.separator)
    return Layout(skipped, shape, mark, _channels(lines[:skipped], rows, shape))


def _no_numbers() -> RefusalError:
    return RefusalError("", _("No numbers were found at the start of the file."))


def _typical_lines(lines: list[str]) -> list[str]:
    """Titles are at the top, so the end of what is seen shows best what a row is like."""
    numbered = [line for line in lines if re.search(r"\d", line) and not COMMENT.match(line)]
    if not numbered:
        raise _no_numbers()
    return [line for line in numbered if _is_mostly_digits(line)][-_SEEN:] or numbered[-_SEEN:]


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


def _lines_above_values(lines: list[str], shape: RowShape) -> int:
    first = next((n for n, line in enumerate(lines) if shape.fits(line)), None)
    if first is None:
        raise _no_numbers()
    above = [shape.cells(line) for line in lines[max(first - 2, 0) : first]]
    # A faulty first row under the headings must not be taken for them.
    follows_faulty_row = (
        [len(row) for row in above] == [shape.width, shape.width]
        and any(map(is_number, above[1]))
        and not COMMENT.match(lines[first - 1])
    )
    return first - 1 if follows_faulty_row else first


def _whole_rows(lines: list[str], shape: RowShape) -> list[list[str]]:
    rows = (shape.cells(line) for line in lines if not COMMENT.match(line))
    return [row for row in rows if len(row) == shape.width]


def _channels(above: list[str], rows: list[list[str]], shape: RowShape) -> list[Channel]:
    is_empty = [not any(row[i] for row in rows) for i in range(shape.width)]
    names = names_and_units(above, shape.separator, shape.width, is_open_ended=is_empty[-1])
    channels = [
        Channel(name, unit, tidy("; ".join(row[i] for row in rows[:3]), 60), _rises(rows, i))
        for i, (name, unit) in enumerate(names)
    ]
    while len(channels) > 1 and not channels[-1].name and is_empty[len(channels) - 1]:
        channels.pop()  # a separator at the end of each line
    return channels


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


def _rises(rows: list[list[str]], index: int) -> bool:
    try:
        values = [float(row[index].replace(",", ".").replace("D", "e")) for row in rows]
    except ValueError:
        return not any(is_number(row[index]) for row in rows)  # dates or labels
    return len(values) > 2 and all(a < b for a, b in pairwise(values))
