"""From rows of cells to values: which row is the heading, which column is which, in what unit."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from materials.readers import decimals, runouts
from materials.readers.cells import Cell, Sheet, read_sheets
from materials.readers.columns import Column, bare_unit, match_heading
from notation.dimensions import CYCLES
from notation.messages import Message, RefusalError, Term, _, say
from notation.numbers import read_number
from notation.units import conversion, to_inside

MOST_FAULTS = 50
_HEADING_WITHIN = 40  # rows
_NOTHING = ("", "-", "–", "—", "n/a", "na")
_SEPARATOR_HINTS = {",": ".", ";": ","}


@dataclass(frozen=True)
class Choices:
    """What a user has corrected. Columns count from 0, and rows as the file does."""

    heading_row: int | None = None  # 0 for none
    keys: dict[int, str] | None = None
    units: dict[int, str] = field(default_factory=dict)
    decimal_mark: str = ""
    cells: dict[tuple[int, int], str] = field(default_factory=dict)


@dataclass(frozen=True)
class Fault:
    message: Message
    row: int | None = None
    column: int | None = None


@dataclass
class Table:
    """A sheet as it was understood. `rows` are in the inside units, by their number in the file."""

    heading_row: int
    headings: list[str]
    preamble: list[list[Cell]]
    keys: dict[int, str] = field(default_factory=dict)
    units: dict[int, str] = field(default_factory=dict)  # "" where none was stated
    body: dict[int, list[Cell]] = field(default_factory=dict)
    rows: dict[int, dict[str, Any]] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    without_units: list[Column] = field(default_factory=list)  # and so read in the inside unit

    @property
    def unused(self) -> list[str]:
        return [text for index, text in enumerate(self.headings) if text and index not in self.keys]

    def values(self) -> list[dict[str, Any]]:
        """All the rows or, if anything is wrong, a RefusalError."""
        if self.faults:
            first, more = self.faults[0].message, len(self.faults) - 1
            raise RefusalError(
                "", _("{first} More faults follow it.") if more else "{first}", first=first
            )
        return list(self.rows.values())


def read_table(content: bytes, columns: Sequence[Column]) -> Table:
    """The first sheet that has the required columns."""
    tables = [understand(sheet, columns) for sheet in read_sheets(content)]
    return next((table for table in tables if table.rows), tables[0])


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


def exact_text(cell: Cell) -> str:
    """6.125 gains a zero, so that it cannot be read back as 6125."""
    written = cell_text(cell)
    return written + "0" if isinstance(cell, float) and decimals.doubtful_mark(written) else written


def as_text(rows: Sequence[Sequence[Cell]]) -> str:
    """Cells as they would be pasted. No number in it can be taken to have thousands."""

    def text(cell: Cell) -> str:
        return " ".join(exact_text(cell).split()).replace('"', "”")

    return "\n".join("\t".join(map(text, row)) for row in rows)


def understand(sheet: Sheet, columns: Sequence[Column], choices: Choices | None = None) -> Table:
    choices = choices or Choices()
    start = _find_heading(sheet, columns) if choices.heading_row is None else choices.heading_row
    headings = [cell_text(cell) for cell in sheet.rows.get(start, [])]
    table = Table(start, headings, [cells for n, cells in sheet.rows.items() if n < start])
    table.body = {
        n: list(cells)
        for n, cells in sheet.rows.items()
        if n > start and not _is_aside(cells, headings)
    }
    for (row, index), text in choices.cells.items():
        if row in table.body:
            table.body[row] += [""] * (index + 1 - len(table.body[row]))
            table.body[row][index] = text.strip()
    by_key = {column.key: column for column in columns}
    _assign_columns(table, by_key, choices)
    _find_units(table, by_key, choices)
    if not table.faults:
        _read_rows(table, by_key, choices.decimal_mark, _SEPARATOR_HINTS.get(sheet.separator, ""))
    return table


def _is_aside(cells: list[Cell], headings: list[str]) -> bool:
    """A comment line, a rule under the heading, or the heading again on a new page."""
    first = cell_text(cells[0])
    is_rule = all(isinstance(cell, str) and re.fullmatch(r"[-=:_ ]{3,}|", cell) for cell in cells)
    return cells == headings or is_rule or (first.startswith("# ") and len(cells) < len(headings))


def _matches(cells: Sequence[Cell], columns: Sequence[Column]) -> dict[str, list[int]]:
    """For each column, the headings that name it best."""
    best: dict[str, tuple[int, list[int]]] = {}
    for index, cell in enumerate(cells):
        if not isinstance(cell, str) or len(cell) > 120:
            continue
        fit, key = max(((match_heading(cell, c)[0], c.key) for c in columns), key=lambda m: m[0])
        if fit > best.get(key, (0, []))[0]:
            best[key] = fit, [index]
        elif fit and fit == best[key][0]:
            best[key][1].append(index)
    return {key: indexes for key, (_fit, indexes) in best.items()}


def _find_heading(sheet: Sheet, columns: Sequence[Column]) -> int:
    top = dict(islice(sheet.rows.items(), _HEADING_WITHIN))
    required = {column.key for column in columns if column.required}

    def score(number: int) -> tuple[int, int]:
        found = _matches(top[number], columns)
        return len(required & found.keys()), len(found)

    best = max(top, key=score, default=0)
    if best and score(best)[1]:
        return best
    # With no name recognised, it is the last row of words above the first numbers.
    first = next((n for n in top if sum(map(_is_number, top[n])) > len(top[n]) / 2), 0)
    return max((n for n in top if n < first and not any(map(_is_number, top[n]))), default=0)


def _is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(re.fullmatch(r"[>+\-−]?[\d.,]*\d([eE][+-]?\d+)?", cell))


def _assign_columns(table: Table, columns: dict[str, Column], choices: Choices) -> None:
    if choices.keys is None:
        found = _matches(table.headings, list(columns.values()))
    else:
        found = {}
        for index, key in choices.keys.items():
            if key in columns:
                found.setdefault(key, []).append(index)
    for key, indexes in found.items():
        table.keys[indexes[0]] = key
        if len(indexes) > 1 and (columns[key].dimension or key == "runout" or choices.keys):
            text = _("Columns {first} and {second} could both be “{name}”. Keep only one of them.")
            where = {"first": str(indexes[0] + 1), "second": str(indexes[1] + 1)}
            table.faults.append(Fault(say(text, name=say(columns[key].label), **where)))
    for column in columns.values():
        if column.required and column.key not in found:
            text = _("No column is headed “{name}”. The headings found are: {headings}.")
            if not any(table.headings):
                text = _("No column is headed “{name}”: the table needs a row of headings.")
            headings = ", ".join(filter(None, table.headings))[:200]
            table.faults.append(Fault(say(text, name=say(column.label), headings=headings)))


def _find_units(table: Table, columns: dict[str, Column], choices: Choices) -> None:
    numeric = {i: columns[key] for i, key in table.keys.items() if columns[key].dimension}
    number, first = next(iter(table.body.items()), (0, []))
    under = {
        i: bare_unit(cell_text(first[i])) for i in numeric if i < len(first) and first[i] != ""
    }
    is_units_row = (
        bool(under)
        and not any(
            re.match(r"[>+\-−]?[.,]?\d", text) and not numeric[i].takes(text)
            for i, text in under.items()
        )
        and any(numeric[i].takes(text) for i, text in under.items())
    )
    if is_units_row:
        del table.body[number]
    for index, column in numeric.items():
        stated = (
            match_heading(table.headings[index], column)[1] if index < len(table.headings) else ""
        )
        unit = choices.units.get(index, (is_units_row and under.get(index)) or stated)
        table.units[index] = unit
        is_bare = any(_is_number(row[index]) for row in table.body.values() if index < len(row))
        if not unit and is_bare and column.dimension and column.dimension.si != column.dimension.us:
            table.without_units.append(column)
        try:
            conversion(unit[:40], column.dimension)
        except RefusalError as refusal:
            text = _("Column {column}, “{name}”: {problem}")
            message = say(
                text, column=str(index + 1), name=say(column.label), problem=refusal.message
            )
            table.faults.append(Fault(message, column=index))


def _read_rows(table: Table, columns: dict[str, Column], chosen_mark: str, hint: str) -> None:
    marks = _decimal_marks(table, columns, chosen_mark, hint)
    for number, cells in table.body.items():
        if len(table.faults) >= MOST_FAULTS:
            return
        picked = {index: cells[index] if index < len(cells) else "" for index in table.keys}
        if all(cell == "" for cell in picked.values()):
            continue
        if table.headings and len(cells) > len(table.headings) and hint == ".":
            text = _("Row {row} has more cells than the heading. Is a comma inside a number?")
            table.faults.append(Fault(say(text, row=str(number)), number, len(cells) - 1))
        row = table.rows[number] = {}
        for index, cell in picked.items():
            column = columns[table.keys[index]]
            try:
                _read_cell(
                    row, table, index, column, cell, marks.get(index, ""), "runout" in columns
                )
            except RefusalError as refusal:
                text = _("Row {row}, {name} “{text}”: {problem}")
                where = {"row": str(number), "text": cell_text(cell)[:40]}
                message = say(text, name=say(column.label), problem=refusal.message, **where)
                table.faults.append(Fault(message, number, index))
        if "runout" in columns and "runout" not in table.keys.values():
            row["runout"] = row.get("runout") or runouts.mentions_runout(row.get("notes", ""))
    if not table.rows:
        table.faults.append(Fault(say(_("There are no rows under the heading."))))


def _decimal_marks(
    table: Table, columns: dict[str, Column], chosen: str, hint: str
) -> dict[int, str]:
    if chosen:
        return dict.fromkeys(table.units, chosen)
    text_columns = table.keys.keys() - table.units.keys()  # an identifier such as 1.2 is no number
    in_file = decimals.evident_marks(
        cell
        for cells in table.body.values()
        for index, cell in enumerate(cells)
        if isinstance(cell, str) and index not in text_columns
    )
    marks = {}
    for index, unit in table.units.items():
        column = columns[table.keys[index]]
        counts_cycles = column.dimension is CYCLES and conversion(unit, CYCLES)[0] == 1

        def is_possible(
            value: float, column: Column = column, unit: str = unit, whole: bool = counts_cycles
        ) -> bool:
            assert column.dimension
            inside = to_inside(value, unit, column.dimension)
            return column.low <= inside <= column.high and (value.is_integer() or not whole)

        cells = (row[index] for row in table.body.values() if index < len(row))
        texts = [runouts.without_mark(cell)[0] for cell in cells if isinstance(cell, str)]
        marks[index] = decimals.settle(texts, in_file, "" if counts_cycles else hint, is_possible)
    return marks


def _read_cell(
    row: dict[str, Any],
    table: Table,
    index: int,
    column: Column,
    cell: Cell,
    mark: str,
    has_runouts: bool,
) -> None:
    if column.key == "runout":
        heading = table.headings[index] if index < len(table.headings) else ""
        row["runout"] = runouts.read_mark(cell_text(cell), heading) or row.get("runout", False)
    elif cell == "" or (column.dimension and str(cell).lower() in _NOTHING):
        if column.required:
            raise RefusalError("", _("This is required."))
    elif column.dimension is None:
        row[column.key] = checked_text(cell_text(cell), column)
    else:
        if isinstance(cell, str) and column.key == "cycles" and has_runouts:
            cell, marked = runouts.without_mark(cell)
            row["runout"] = marked or row.get("runout", False)
        row[column.key] = within_limits(_number(cell, column, table.units[index], mark), column)


def _number(cell: Cell, column: Column, unit: str, mark: str) -> float:
    assert column.dimension
    if isinstance(cell, float):
        return to_inside(cell, unit, column.dimension)
    if len(cell) > 60:
        raise RefusalError("", _("This is not a number."))
    # With the mark unsettled, naming the other one makes the reader refuse with both readings.
    unsettled = {".": ",", ",": ".", "": "."}[decimals.doubtful_mark(cell)]
    reading = read_number(
        decimals.without_thousands(cell, mark) if mark else cell, mark or unsettled
    )
    if reading.rest and not column.takes(reading.rest):
        raise RefusalError("", _("This is not a number."))
    return to_inside(reading.value, reading.rest or unit, column.dimension)


def within_limits(value: float, column: Column) -> float:
    assert column.dimension
    if not (math.isfinite(value) and column.low <= value <= column.high):
        text = (
            _("It was read as {value}, which is too small.")
            if value < column.low
            else _("It was read as {value}, which is too large.")
        )
        raise RefusalError(
            "", text, value=Term(value if math.isfinite(value) else math.inf, column.dimension)
        )
    return value


def checked_text(text: str, column: Column) -> str:
    if len(text) > column.longest or re.search(r"[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]", text):
        raise RefusalError(
            "", _("Enter plain text of up to {count} characters."), count=column.longest
        )
    return text
