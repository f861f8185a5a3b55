"""From the cell of a known column to its value, in the inside unit and within its limits."""

import math
import re
from dataclasses import dataclass
from typing import Any

from materials.readers import decimals, runouts
from materials.readers.cells import Cell, cell_text
from materials.readers.columns import Column
from notation.messages import RefusalError, Term, _
from notation.numbers import read_number
from notation.units import to_inside

_NOTHING = ("", "-", "–", "—", "n/a", "na")
_LIKE_A_UNIT = re.compile(r"[^\W\d]{2,}(/\w+)?")  # its refusal will name the nearest one


@dataclass(frozen=True)
class ColumnReader:
    """A column as one file writes it."""

    column: Column
    heading: str
    unit: str
    decimal_mark: str  # "" if the file does not settle it
    has_runouts: bool  # so that a life may be marked as one, as in ">1e7"

    def read(self, cell: Cell, row: dict[str, Any]) -> None:
        """Put the cell's value, if it has one, into its row. Raises RefusalError."""
        column = self.column
        if column.key == "runout":
            marked = runouts.read_mark(cell_text(cell), self.heading)
            row["runout"] = marked or row.get("runout", False)
        elif cell == "" or (column.dimension and str(cell).lower() in _NOTHING):
            if column.required:
                raise RefusalError("", _("This is required."))
        elif column.dimension is None:
            row[column.key] = checked_text(cell_text(cell), column)
        else:
            if isinstance(cell, str) and column.key == "cycles" and self.has_runouts:
                cell, marked = runouts.without_mark(cell)
                row["runout"] = marked or row.get("runout", False)
            row[column.key] = within_limits(self._number(cell), column)

    def _number(self, cell: Cell) -> float:
        column, mark = self.column, self.decimal_mark
        assert column.dimension
        if isinstance(cell, float):
            return to_inside(cell, self.unit, column.dimension)
        if len(cell) > 60:
            raise RefusalError("", _("This is not a number."))
        # With the mark unsettled, naming the other one makes the reader refuse with both readings.
        unsettled = {".": ",", ",": ".", "": "."}[decimals.doubtful_mark(cell)]
        reading = read_number(
            decimals.without_thousands(cell, mark) if mark else cell, mark or unsettled
        )
        if reading.rest and not (
            _LIKE_A_UNIT.fullmatch(reading.rest) or column.takes(reading.rest)
        ):
            raise RefusalError("", _("This is not a number."))
        return to_inside(reading.value, reading.rest or self.unit, column.dimension)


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
