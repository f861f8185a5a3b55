"""A report's table as CSV, as the reader's spreadsheet expects it."""

import csv
import io
import math

from calculations.engine.figures import Text
from calculations.engine.report import Table
from notation.dimensions import System
from notation.formatting import decimal_mark
from notation.messages import Term
from notation.text import plain, unit_text
from notation.units import to_shown


def table_as_csv(table: Table, system: System) -> str:
    """A unit that a whole column shares goes in its heading; otherwise each number has its own."""
    units = [
        {unit_text(cell, system) for row in table.rows if isinstance(cell := row.cells[i], Term)}
        for i in range(len(table.columns))
    ]
    headings = [
        f"{plain(column, system).strip()} ({unit})"
        if len(used) == 1 and (unit := min(used))
        else plain(column, system).strip()
        for column, used in zip(table.columns, units, strict=True)
    ]
    file = io.StringIO("\N{BYTE ORDER MARK}")  # or Excel reads UTF-8 as a code page
    file.seek(1)
    writer = csv.writer(file, delimiter=";" if decimal_mark() == "," else ",")
    writer.writerow(map(_as_text, headings))
    for row in table.rows:
        writer.writerow(
            _cell(c, system, len(used) > 1) for c, used in zip(row.cells, units, strict=True)
        )
    return file.getvalue()


def _cell(cell: Text, system: System, with_unit: bool) -> str:
    if not isinstance(cell, Term) or not math.isfinite(cell):
        return _as_text(plain(cell, system))
    number = f"{to_shown(cell, cell.dimension, system):.10g}".replace(".", decimal_mark())
    unit = unit_text(cell, system) if with_unit else ""
    return _as_text(f"{number} {unit}") if unit else number


def _as_text(text: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless it is marked as text."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
