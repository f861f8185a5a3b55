"""From the cells of known columns to their values, in the inside units and within their limits."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from materials.readers import decimals, vocabulary
from materials.readers.cells import NO_STORED_VALUE, Cell, cell_text
from materials.readers.columns import Column, lacking
from materials.readers.table import MOST_FAULTS, Row, Table
from materials.readers.wording import listed, mentions
from notation.dimensions import CYCLES
from notation.messages import RefusalError, Term, _, say
from notation.numbers import read_number
from notation.units import conversion, to_inside

_NOTHING = ("", "-", "–", "—", "n/a", "na")
_NO_READING = re.compile(r"[+-]?nan|#n/a|[-−](9{4,}|10{6})([.,](0*|9*))?", re.IGNORECASE)
_LIKE_A_UNIT = re.compile(r"[^\W\d]{2,}(/\w+)?")  # its refusal will name the nearest one
_SEPARATOR_HINTS = {",": ".", ";": ","}
_PLAIN = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_GROUPED = re.compile(r"(?<=\d)[\s'’](?=\d{3}\b)")
_ON_A_LIFE = re.compile(
    r"^(?:>=?|≥)\s*|\s*(?:[+*→]|->|\(?\b(?:r\.?o\.?|run[- ]?out|dl|dnf)\)?)$", re.IGNORECASE
)


def read_values(table: Table, separator: str) -> None:
    """Fill the table's rows. Its result column is left to be read as a whole."""
    marks = _decimal_marks(table, _SEPARATOR_HINTS.get(separator, ""))
    codes = _declared_codes(table)
    readers = {
        index: ColumnReader(
            table.columns[key],
            unit=table.units.get(index, ""),
            decimal_mark=marks.get(index, ""),
            has_runouts="runout" in table.columns,
        )
        for index, key in table.keys.items()
        if key != "runout"
    }
    spare, unsound = _spare_keys(table), set()
    for number, cells in table.body.items():
        if len(table.faults) >= MOST_FAULTS:
            return
        if all(table.cell(number, index) == "" for index in table.keys):
            continue
        row = table.rows[number] = {}
        for index, reader in readers.items():
            cell = cells[index] if index < len(cells) else ""
            if reader.column.dimension and _is_no_reading(cell, codes):
                table.gaps.setdefault(number, index)
                continue
            try:
                reader.read(cell, row)
            except RefusalError as refusal:
                if reader.column.key not in spare:
                    table.fault_in_cell(number, index, refusal.message)
                unsound.add(reader.column.key)
    for key in unsound & spare:  # it was not what its heading seemed to say
        table.release(key)
    if not table.rows:
        table.fault(say(_("There are no rows under the heading.")))


def _spare_keys(table: Table) -> set[str]:
    """Those of the columns that the table can do without."""
    columns = (table.columns[key] for key in table.keys.values())
    return {
        column.key
        for column in columns
        if column.is_spare
        and (table.has(column.stands_for) or column.stands_for not in table.columns)
    }


def require_values(table: Table, columns: Sequence[Column]) -> None:
    faulty = {fault.row for fault in table.faults}
    lacked: dict[tuple[str, ...], list[Column]] = {}
    for number, row in table.rows.items():
        if (keys := tuple(row)) not in lacked:
            lacked[keys] = lacking(columns, keys)
        for column in () if number in faulty else lacked[keys]:
            places = (
                i for i, k in table.keys.items() if column.key in (k, table.columns[k].stands_for)
            )
            index = next(places)
            problem = _("This is required.")
            if table.gaps.get(number) == index:
                problem = _("This is not a number, but a code for no reading.")
            table.fault_in_cell(number, index, say(problem))


def without_mark(life: str) -> tuple[str, bool]:
    """A life such as ">1e7" or "10000000 RO" without its mark, and whether it had one."""
    bare = _ON_A_LIFE.sub("", life)
    return bare, bare != life


def _declared_codes(table: Table) -> set[float]:
    """From lines such as "# missing value: 9999"."""
    lines = (" ".join(map(cell_text, cells))[:200] for cells in table.preamble)
    about_gaps = (line for line in lines if mentions(line, listed(vocabulary.NO_READING)))
    return {float(code) for line in about_gaps for code in re.findall(r"-?\d{2,}\.?\d*", line)}


def _is_no_reading(cell: Cell, codes: set[float]) -> bool:
    if _NO_READING.fullmatch(text := cell_text(cell)):
        return True
    if not codes or not re.fullmatch(r"-?\d+[.,]?\d*", text):
        return False
    return float(text.replace(",", ".")) in codes


def _decimal_marks(table: Table, hint: str) -> dict[int, str]:
    if chosen := table.choices.decimal_mark:
        table.decimal_mark = chosen
        return dict.fromkeys(table.units, chosen)
    text_columns = table.keys.keys() - table.units.keys()  # an identifier such as 1.2 is no number
    in_file = decimals.evident_marks(
        cell
        for cells in table.body.values()
        for index, cell in enumerate(cells)
        if isinstance(cell, str) and index not in text_columns
    )
    table.decimal_mark = min(in_file) if len(in_file) == 1 else "" if in_file else hint
    marks = {}
    for index, unit in table.units.items():
        column = table.columns[table.keys[index]]
        is_whole = column.dimension is CYCLES and conversion(unit, CYCLES)[0] == 1
        texts = [cell for cell in table.cells_in(index) if isinstance(cell, str)]
        if column.dimension is CYCLES:
            texts = [without_mark(text)[0] for text in texts]
        is_possible = partial(_is_possible, column=column, unit=unit, is_whole=is_whole)
        marks[index] = decimals.settle(texts, in_file, "" if is_whole else hint, is_possible)
    return marks


def _is_possible(value: float, *, column: Column, unit: str, is_whole: bool) -> bool:
    assert column.dimension
    inside = to_inside(value, unit, column.dimension)
    return column.low <= inside <= column.high and (value.is_integer() or not is_whole)


@dataclass(frozen=True)
class ColumnReader:
    """A column as one file writes it."""

    column: Column
    unit: str
    decimal_mark: str  # "" if the file does not settle it
    has_runouts: bool = False  # so that a life may be marked as one, as in ">1e7"

    def read(self, cell: Cell, row: Row) -> None:
        """Put the cell's value, if it has one, into its row. Raises RefusalError."""
        column = self.column
        if cell == NO_STORED_VALUE:
            text = _(
                "The workbook holds this formula but not its value. Open it and save it again."
            )
            raise RefusalError("", text)
        if cell == "" or (column.dimension and str(cell).lower() in _NOTHING):
            return
        if column.dimension is None:
            row[column.key] = checked_text(cell_text(cell), column)
            return
        if isinstance(cell, str) and column.dimension is CYCLES and self.has_runouts:
            cell, is_marked = without_mark(cell)
            row["runout"] = is_marked or row.get("runout", False)
        row[column.key] = within_limits(self._number(cell), column)

    def _number(self, cell: Cell) -> float:
        column, mark = self.column, self.decimal_mark
        assert column.dimension
        if isinstance(cell, float):
            return to_inside(cell, self.unit, column.dimension)
        if len(cell) > 60:
            raise RefusalError("", _("This is not a number."))
        if _PLAIN.fullmatch(cell) and (mark == "." or not decimals.doubtful_mark(cell)):
            return to_inside(float(cell), self.unit, column.dimension)  # as most cells are
        cell = _GROUPED.sub(" ", cell)
        if "amplitude" in column.words:
            cell = cell.removeprefix("±")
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
