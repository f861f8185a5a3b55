"""Finding the rows that head a table, and joining them into one heading for each column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice, takewhile, zip_longest
from typing import NamedTuple

from materials.readers.cells import Cell, Sheet, cell_text, is_number, starts_as_number
from materials.readers.columns import Column, bare_unit, lacking
from materials.readers.headings import Fit, best_matches, fit_of, is_a_unit
from materials.readers.wording import FILLERS, words_in

MEASURES = frozenset(["amplitude", "range", "max", "min", "mean"])
COMMENT_MARK = re.compile(r"(#+(?=\s|$)|%(?=\s)|//)\s*")

_HEADING_WITHIN = 500  # rows
_MOST_LINES = 3  # of one heading
_MOST_CELLS_TRIED = 3000
_LABEL = re.compile(r"(columns?|fields|columnas|spalten|colonnes)\s*:\s*", re.IGNORECASE)
_SETTING = re.compile(r"=|:\s*\d")  # a logger's line, such as "dt = 20 ms"
_UNIT_WITH_A_FIGURE = re.compile(r"10\^\d.*|10[²³⁴⁵⁶].*|1/[a-z]+")
_UNIT_ROW_LABELS = ("y_unit_label", "unit", "units")
_IN_A_NAME = MEASURES | {"stress", "load", "cycles", "strain", "length", "whole", "ratio"}
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_NO_TEXT = ("", "-", "n/a", "na", "nan")

Rows = list[tuple[int, list[Cell]]]


@dataclass(frozen=True)
class Heading:
    rows: list[int] = field(default_factory=list)  # their numbers, from the top
    texts: list[str] = field(default_factory=list)  # one for each column
    settings: list[int] = field(default_factory=list)  # the rows between it and the values

    @property
    def start(self) -> int:
        return self.rows[0] if self.rows else 0

    @property
    def end(self) -> int:
        return max([0, *self.rows, *self.settings])


def find_heading(sheet: Sheet, columns: Sequence[Column], start: int | None = None) -> Heading:
    """The one that starts in the row `start`, if that is given. It has no rows if there is none."""
    if start is not None:
        below = [(n, cells) for n, cells in sheet.rows.items() if n >= start][:_HEADING_WITHIN]
        if not below or below[0][0] != start:
            return Heading()
        return _with_units_from_above(_heading_from(below, columns), sheet)
    top = list(islice(sheet.rows.items(), _HEADING_WITHIN))
    place = _likeliest_place(top, columns)
    if place is None:
        return Heading()
    place = next(i for i, (_number, cells) in enumerate(top) if cells == top[place][1])
    if place and _heads_a_row_of_units(top[place - 1], top[place]):
        place -= 1
    return _with_units_from_above(_heading_from(top[place:], columns), sheet)


def unmerged(cells: list[Cell]) -> list[Cell]:
    """A title that is merged across a sheet comes in each of its cells."""
    filled = [cell for cell in cells if cell != ""]
    is_repeated = len(filled) > 1 and len(set(filled)) == 1
    return (
        filled[:1] if is_repeated and _is_wordy(cells) and not is_a_unit(str(filled[0])) else cells
    )


class _Score(NamedTuple):
    """How well some rows would head the table. Its fields come in order of weight."""

    is_complete: bool
    required_found: int  # negative, by how many are lacking
    required_sure: int
    has_values: bool
    columns_sure: int


@dataclass(frozen=True)
class _Candidate:
    place: int
    end: int  # the number of its last row
    score: _Score
    units: dict[str, dict[int, str]]  # of the headings that name each column

    def beats(self, earlier: "_Candidate", number: int) -> bool:
        """A line above a heading is no part of it if the heading reads the same without it."""
        return self.score > earlier.score or (number <= earlier.end and self.units == earlier.units)


def _likeliest_place(top: Rows, columns: Sequence[Column]) -> int | None:
    """The first heading of a whole table; failing that, the row that names the most columns."""
    best, tried = None, 0
    for place, (number, cells) in enumerate(top):
        if 2 * sum(map(starts_as_number, cells)) >= len(cells):
            continue
        tried += len(cells)
        is_settled = best and best.score.is_complete and best.score.has_values and number > best.end
        if is_settled or tried > _MOST_CELLS_TRIED:
            break
        candidate = _candidate(top, place, columns)
        if candidate and (best is None or candidate.beats(best, number)):
            best = candidate
    return _last_words_above_numbers(top) if best is None else best.place


def _candidate(top: Rows, place: int, columns: Sequence[Column]) -> _Candidate | None:
    rows = top[place : place + 60]
    heading = _heading_from(rows, columns)
    below = [cells for number, cells in rows if number > heading.end][:2]
    texts = heading.texts
    if len(heading.rows) > 1:
        if not _is_wordy(rows[0][1]):
            return None  # a label and its value, just above the heading
        texts = texts[: max(map(len, below), default=None)]
    if not (found := best_matches(texts, columns)):
        return None
    sure = [key for key, named in found.items() if fit_of(named) >= Fit.KNOWN]
    score = _Score(
        is_complete=len(sure) > 1 and not lacking(columns, sure),
        required_found=-len(lacking(columns, found)),
        required_sure=-len(lacking(columns, sure)),
        has_values=len(below) == 2 and not any(map(_is_wordy, below)),
        columns_sure=len(sure),
    )
    units = {key: {i: match.unit for i, match in named.items()} for key, named in found.items()}
    return _Candidate(place, heading.end, score, units)


def _last_words_above_numbers(top: Rows) -> int | None:
    counts = [sum(map(is_number, cells)) for _number, cells in top]
    first = next((i for i, count in enumerate(counts) if 2 * count > len(top[i][1])), 0)
    return max((i for i in range(first) if not counts[i]), default=None)


def _heads_a_row_of_units(upper: tuple[int, list[Cell]], lower: tuple[int, list[Cell]]) -> bool:
    """Units alone must not hide the names above them, even names that are not understood."""
    (number, names), (next_number, units) = upper, lower
    return (
        number + 1 == next_number
        and len(unmerged(names)) >= len(units)
        and _is_wordy(names)
        and all(is_a_unit(str(cell)) for cell in units if cell)
    )


def _is_wordy(cells: list[Cell]) -> bool:
    """A row of units in brackets may hold a figure too, such as the limit of the cycles."""
    figures = sum(starts_as_number(c) and not _UNIT_WITH_A_FIGURE.fullmatch(str(c)) for c in cells)
    units = sum(str(cell).startswith(("[", "(")) and is_a_unit(str(cell)) for cell in cells)
    return 2 * figures < max(units, 1)


def _heading_from(rows: Rows, columns: Sequence[Column]) -> Heading:
    """From the first of the rows, with every row of words under it that is about its numbers."""
    (number, cells), below = rows[0], rows[1:]
    if not any(column.dimension for column in columns):
        return Heading([number], [cell_text(cell) for cell in cells])
    wordy = list(takewhile(lambda row: _is_wordy(row[1]) or _is_setting(row[1]), below))
    values = [cells for _number, cells in below[len(wordy) : len(wordy) + 5]]
    width = max(map(len, values), default=0)
    numeric = {i for row in values for i, cell in enumerate(row) if starts_as_number(cell)}
    numbers, texts = [number], _line_cells(unmerged(cells), width)
    for place, (number, cells) in enumerate(wordy):
        if _is_setting(cells) or len(numbers) > _MOST_LINES:
            return Heading(numbers, texts, settings=[n for n, _cells in wordy[place:]])
        line = _line_cells(cells, width)
        is_in_reach = number == numbers[-1] + 1 or any(map(is_a_unit, line))
        if not (is_in_reach and _continues_a_heading(line, numeric)):
            break
        numbers.append(number)
        texts = _joined(texts, line)
    return Heading(numbers, texts)


def _is_setting(cells: list[Cell]) -> bool:
    texts = [cell for cell in cells if isinstance(cell, str) and cell]
    return len(texts) > 1 and all(_SETTING.search(text) and text[0].isalpha() for text in texts)


def _line_cells(cells: list[Cell], width: int) -> list[str]:
    """A heading in a comment loses its mark, and may be parted another way than the values are."""
    texts = [" ".join(cell_text(cell).translate(_WIDE_BRACKETS).split()) for cell in cells]
    if len(texts) > 1 and (len(texts) == width or not COMMENT_MARK.match(texts[0])):
        return [_LABEL.sub("", COMMENT_MARK.sub("", texts[0])) or texts[0], *texts[1:]]
    line = _LABEL.sub("", COMMENT_MARK.sub("", " ".join(map(cell_text, cells)), count=1))
    for gap in (r"\s*[\t;|]\s*", r",\s*(?![^(\[]*[)\]])", r"\s{2,}", r"\s+(?![\s(\[])"):
        if len(parts := re.split(gap, line.strip())) == width > 1:
            return parts
    return texts


def _continues_a_heading(line: list[str], numeric: set[int]) -> bool:
    filled = [index for index, text in enumerate(line) if text.lower() not in _NO_TEXT]
    if all(re.fullmatch(r"[-=:_ ]*", text) for text in line):
        return line != [] and max(map(len, line)) == 1  # dashes for no unit, and not a rule
    if len(set(line) - {""}) == 1 and line[0] and _is_a_title(line[0]):
        return False
    return not numeric.isdisjoint(filled)


def _is_a_title(text: str) -> bool:
    """Whether a line's only text starts a section, as "Notched" does, or ends a name above it."""
    if is_a_unit(text) or any(map(is_a_unit, re.findall(r"[(\[].*?[)\]]", text))):
        return "=" in text
    words = [word for word in words_in(text[:200]) if word.text not in FILLERS]
    return "=" in text or not all(word.senses & _IN_A_NAME for word in words)


def _only_measures(text: str) -> bool:
    words = words_in(text)
    return bool(words) and all(word.senses & MEASURES for word in words)


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    has_units = any(is_a_unit(text) and not _only_measures(text) for text in lower)
    texts, spanning = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        # In a text file, a name over "max" and "min" is written in its first cell only.
        spanning = above or spanning
        above = spanning if _only_measures(below) else above
        is_repeated = below == above or above.endswith(f" {below}") or is_number(below)
        if is_repeated or not bare_unit(below) or below.lower() in _UNIT_ROW_LABELS:
            texts.append(above)
        elif has_units and not re.search(r"[(\[]", below) and (above or is_a_unit(below)):
            texts.append(f"{above} ({below})".strip())
        else:
            texts.append(f"{above} {below}".strip())
    return texts


def _with_units_from_above(heading: Heading, sheet: Sheet) -> Heading:
    """LabVIEW gives its channels' units in a labelled line of its header."""
    for _number, cells in takewhile(lambda row: row[0] < heading.start, sheet.rows.items()):
        if str(cells[0]).lower() == _UNIT_ROW_LABELS[0]:
            units = ["", *map(cell_text, cells[1:])]
            return Heading(heading.rows, _joined(heading.texts, units), heading.settings)
    return heading
