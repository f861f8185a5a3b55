"""From rows of cells to values: which column is which, in what unit, and what is wrong."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from materials.readers import decimals, runouts
from materials.readers.cells import Cell, Sheet, cell_text, is_number
from materials.readers.columns import Column, bare_unit, lacking, match_heading
from materials.readers.files import read_sheets
from materials.readers.headings import best_matches, find_heading
from materials.readers.values import ColumnReader
from notation.dimensions import CYCLES
from notation.messages import Message, RefusalError, _, say
from notation.units import conversion, to_inside

MOST_FAULTS = 50
_STARTS_AS_A_NUMBER = re.compile(r"[>+\-−]?[.,]?\d")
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

    def heading(self, index: int) -> str:
        return self.headings[index] if index < len(self.headings) else ""

    def cells_in(self, index: int) -> list[Cell]:
        return [row[index] for row in self.body.values() if index < len(row)]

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


def understand(sheet: Sheet, columns: Sequence[Column], choices: Choices | None = None) -> Table:
    choices = choices or Choices()
    start = find_heading(sheet, columns) if choices.heading_row is None else choices.heading_row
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


def _assign_columns(table: Table, columns: dict[str, Column], choices: Choices) -> None:
    if choices.keys is None:
        found = best_matches(table.headings, list(columns.values()))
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
    for column in lacking(list(columns.values()), found):
        text = _("No column is headed “{name}”. The headings found are: {headings}.")
        if not any(table.headings):
            text = _("No column is headed “{name}”: the table needs a row of headings.")
        headings = ", ".join(filter(None, table.headings))[:200]
        table.faults.append(Fault(say(text, name=say(column.label), headings=headings)))


def _find_units(table: Table, columns: dict[str, Column], choices: Choices) -> None:
    """The user's choice comes first, then a row of units, then the heading."""
    numeric = {i: columns[key] for i, key in table.keys.items() if columns[key].dimension}
    under = _take_row_of_units(table, numeric)
    for index, column in numeric.items():
        stated = under.get(index) or match_heading(table.heading(index), column)[1]
        unit = table.units[index] = choices.units.get(index, stated)
        if not unit and _needs_a_unit(column, table.cells_in(index)):
            table.without_units.append(column)
        assert column.dimension
        try:
            conversion(unit[:40], column.dimension)
        except RefusalError as refusal:
            text = _("Column {column}, “{name}”: {problem}")
            message = say(
                text, column=str(index + 1), name=say(column.label), problem=refusal.message
            )
            table.faults.append(Fault(message, column=index))


def _take_row_of_units(table: Table, numeric: dict[int, Column]) -> dict[int, str]:
    """If the first row of the body holds units and no values, remove it and give them."""
    number, first = next(iter(table.body.items()), (0, []))
    texts = {
        i: bare_unit(cell_text(first[i])) for i in numeric if i < len(first) and first[i] != ""
    }
    others = [text for i, text in texts.items() if not numeric[i].takes(text)]
    if len(others) == len(texts) or any(map(_STARTS_AS_A_NUMBER.match, others)):
        return {}
    del table.body[number]
    return texts


def _needs_a_unit(column: Column, cells: list[Cell]) -> bool:
    """Whether it has a bare number that means one thing in SI and another in US units."""
    assert column.dimension
    return column.dimension.si != column.dimension.us and any(map(is_number, cells))


def _read_rows(table: Table, columns: dict[str, Column], chosen_mark: str, hint: str) -> None:
    readers = _column_readers(table, columns, _decimal_marks(table, columns, chosen_mark, hint))
    runouts_are_in_notes = "runout" in columns and "runout" not in table.keys.values()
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
            try:
                readers[index].read(cell, row)
            except RefusalError as refusal:
                text = _("Row {row}, {name} “{text}”: {problem}")
                where = {"row": str(number), "text": cell_text(cell)[:40]}
                name = say(readers[index].column.label)
                message = say(text, name=name, problem=refusal.message, **where)
                table.faults.append(Fault(message, number, index))
        if runouts_are_in_notes:
            row["runout"] = row.get("runout") or runouts.mentions_runout(row.get("notes", ""))
    if not table.rows:
        table.faults.append(Fault(say(_("There are no rows under the heading."))))


def _column_readers(
    table: Table, columns: dict[str, Column], marks: dict[int, str]
) -> dict[int, ColumnReader]:
    return {
        index: ColumnReader(
            columns[key],
            heading=table.heading(index),
            unit=table.units.get(index, ""),
            decimal_mark=marks.get(index, ""),
            has_runouts="runout" in columns,
        )
        for index, key in table.keys.items()
    }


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

        cells = table.cells_in(index)
        texts = [runouts.without_mark(cell)[0] for cell in cells if isinstance(cell, str)]
        marks[index] = decimals.settle(texts, in_file, "" if counts_cycles else hint, is_possible)
    return marks
