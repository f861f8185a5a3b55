"""Sheets of cells, their limits, and cells as text."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from materials.readers import decimals
from notation.messages import RefusalError, _

MOST_BYTES = 10_000_000
MOST_ROWS = 100_000
MOST_COLUMNS = 100
MOST_CELLS = 2_000_000
_SPARE_ROWS = 1000  # for titles and headings

Cell = str | float
NO_STORED_VALUE = "#FORMULA?"  # the cell of a formula whose value the workbook does not hold
# A spreadsheet would run these, so exports put an apostrophe in front and imports take it off.
FORMULA_LIKE = re.compile(r"'*\s*[=+\-@]")
_NUMBER_START = re.compile(r"[>≥<~±]?=? ?[+\-−–]?[.,]?\d")


@dataclass(frozen=True)
class Sheet:
    """`rows` holds those with anything in them, by their number in the file.

    `set_aside` are the rows that a workbook hides or strikes through: their author may not mean
    them to count.
    """

    name: str
    rows: dict[int, list[Cell]]
    separator: str = ""
    is_hidden: bool = False
    set_aside: set[int] = field(default_factory=set)
    comments: dict[int, str] = field(default_factory=dict)  # on the cells of each row


def bounded(rows: Iterable[tuple[int, list[Cell]]]) -> dict[int, list[Cell]]:
    kept, count = {}, 0
    for number, row in rows:
        cells = [cell.strip() if isinstance(cell, str) else cell for cell in row]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            kept[number] = cells
            count += len(cells)
        if len(kept) > MOST_ROWS + _SPARE_ROWS or len(cells) > MOST_COLUMNS or count > MOST_CELLS:
            text = _("The table passes the limit of 100,000 rows, 100 columns or 2 million cells.")
            raise RefusalError("", text)
    return kept


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(re.fullmatch(r"[>+\-−]?[\d.,]*\d([eE][+-]?\d+)?", cell))


def starts_as_number(cell: Cell) -> bool:
    """As a value does, even with a unit, a mark or a slip after it."""
    return isinstance(cell, float) or bool(_NUMBER_START.match(cell))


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
