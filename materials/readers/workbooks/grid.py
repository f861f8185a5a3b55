"""The cells of a workbook as they are gathered, within its limits."""

from bisect import bisect_left
from collections.abc import Sequence

from materials.readers.cells import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, Cell, Sheet
from notation.messages import RefusalError, _

MOST_SHEETS = 200
TOO_LARGE = "#SIZE?"  # the only cell of a hidden sheet that passes the limits of a table
_MOST_ROWS = MOST_ROWS + 100  # with titles and headings
_LONGEST_COMMENT = 500
_MOST_CELLS_IN_ALL = 5_000_000
_CHARACTERS_IN_A_CELL = 50  # a longer text counts as several, as one can be repeated at no cost


def password_refusal() -> RefusalError:
    return RefusalError("", _("The workbook is protected by a password. Save a copy without one."))


class Book:
    def __init__(self) -> None:
        self.grids: list[Grid] = []
        self._room = _MOST_CELLS_IN_ALL

    def add_sheet(self, name: str, *, is_hidden: bool) -> "Grid":
        if len(self.grids) == MOST_SHEETS:
            raise RefusalError("", _("The workbook has more than the limit of 200 sheets."))
        self.grids.append(Grid(self, name[:100], is_hidden=is_hidden))
        return self.grids[-1]

    def spend(self, cells: int) -> None:
        self._room -= cells
        if self._room < 0:
            text = _("The workbook's sheets together pass the limit of 5 million cells.")
            raise RefusalError("", text)


class Grid:
    """One sheet. Rows count from 1, as in the file, and columns from 0."""

    def __init__(self, book: Book, name: str, *, is_hidden: bool) -> None:
        self.set_aside: set[int] = set()
        self.is_too_large = False
        self._comments: dict[int, str] = {}
        self._book, self._name, self._is_hidden = book, name, is_hidden
        self._rows: dict[int, list[Cell]] = {}
        self._merges: list[tuple[range, range]] = []
        self._count = 0

    def put(self, row: int, column: int, cell: Cell, *, is_struck: bool = False) -> None:
        """Text comes stripped."""
        if cell == "" or self.is_too_large:
            return
        if is_struck:
            self.set_aside.add(row)
        cells = self._rows.setdefault(row, [])
        added = max(column + 1 - len(cells), 0)
        self._count += added
        if column >= MOST_COLUMNS or self._count > MOST_CELLS or len(self._rows) > _MOST_ROWS:
            self._overflow()
            return
        self._book.spend(added + (len(cell) // _CHARACTERS_IN_A_CELL if type(cell) is str else 0))
        cells += [""] * added
        cells[column] = cell

    def comment(self, row: int, text: str) -> None:
        self._book.spend(5)
        said = "; ".join(filter(None, [self._comments.get(row), " ".join(text.split())]))
        self._comments[row] = said[:_LONGEST_COMMENT]

    def merge(self, rows: range, columns: range) -> None:
        self._book.spend(5)
        self._merges.append((rows, columns))

    def sheet(self) -> Sheet:
        self._fill_merges()
        if self.is_too_large:
            return Sheet(self._name, {1: [TOO_LARGE]}, is_hidden=True)
        return Sheet(
            self._name,
            dict(sorted(self._rows.items())),
            is_hidden=self._is_hidden,
            set_aside=self.set_aside & self._rows.keys(),
            comments=self._comments,
        )

    def _overflow(self) -> None:
        """What a template hides does not stand in the way of the sheets that it shows."""
        if not self._is_hidden:
            text = _(
                "The sheet “{name}” passes the limit of 100,000 rows, 100 columns or 2 million "
                "cells."
            )
            raise RefusalError("", text, name=self._name)
        self.is_too_large = True

    def _fill_merges(self) -> None:
        """A row or column with nothing of its own only makes its neighbour larger, and stays empty.

        Filling it would count a specimen twice, where each is written two rows high.
        """
        if not self._merges:
            return
        used_rows = sorted(self._rows)
        used_columns = sorted(
            {at for cells in self._rows.values() for at, cell in enumerate(cells) if cell != ""}
        )
        for rows, columns in self._merges:
            first = self._rows.get(rows.start, [])
            if columns.start >= len(first) or (cell := first[columns.start]) == "":
                continue
            down, across = _within(used_rows, rows), _within(used_columns, columns)
            self._book.spend(len(down) * len(across))
            for row in down:
                for column in across:
                    self.put(row, column, cell)


def _within(used: Sequence[int], span: range) -> Sequence[int]:
    return used[bisect_left(used, span.start) : bisect_left(used, span.stop)]
