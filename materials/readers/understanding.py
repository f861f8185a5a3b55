"""From a sheet to a table, in stages: its heading, its columns, its rows, and then their values."""

from collections.abc import Sequence
from itertools import takewhile

from materials.readers import body, meanings
from materials.readers.cells import Cell, Sheet, is_number
from materials.readers.columns import Column
from materials.readers.heading_rows import find_heading, unmerged
from materials.readers.table import Choices, Table
from materials.readers.values import read_values, require_values
from notation.messages import _


def first_table(sheets: list[Sheet], columns: Sequence[Column]) -> Table:
    """Of the first sheet that has the required columns. A hidden one comes last."""
    in_order = sorted(sheets, key=lambda sheet: sheet.is_hidden)
    tables = [understand(sheet, columns) for sheet in in_order]
    return next((table for table in tables if table.rows), tables[0])


def understand(sheet: Sheet, columns: Sequence[Column], choices: Choices | None = None) -> Table:
    table = lay_out(sheet, columns, choices or Choices())
    if not table.faults:
        read_values(table, sheet.separator)
        require_values(table, columns)
    return table


def lay_out(sheet: Sheet, columns: Sequence[Column], choices: Choices) -> Table:
    """A table whose columns and rows are known, and whose values are still to be read."""
    heading = find_heading(sheet, columns, choices.heading_row)
    above = takewhile(lambda number: number < heading.start, sheet.rows)
    table = Table(
        choices,
        heading_row=heading.start,
        headings=list(heading.texts),
        preamble=[unmerged(sheet.rows[number]) for number in (*above, *heading.settings)],
        comments=sheet.comments,
        columns={column.key: column for column in columns},
    )
    body.fill_body(table, sheet, heading)
    body.align_heading(table, sheet.separator)
    meanings.assign_columns(table)
    if not table.faults:
        body.sort_rows(table, sheet, heading)
    meanings.find_units(table)
    if not table.faults:
        body.check_widths(table, sheet.separator)
    if (count := sum(map(_is_of_values, table.preamble))) > 1:
        table.infer(_("Rows of numbers above the heading were not read: {n}."), n=str(count))
    return table


def _is_of_values(cells: list[Cell]) -> bool:
    return sum(map(is_number, cells)) > max(len(cells) / 2, 1) and is_number(cells[0])
