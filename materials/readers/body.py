"""Sorting the rows under a heading into values and asides, and checking that they fit under it."""

import re
from dataclasses import dataclass

from materials.readers import vocabulary
from materials.readers.cells import Cell, Sheet, cell_text, is_number, starts_as_number
from materials.readers.heading_rows import COMMENT_MARK, Heading, unmerged
from materials.readers.headings import Fit, best_matches, fit_of, is_a_unit
from materials.readers.table import Table, row_list
from materials.readers.wording import listed, spelt, words_in
from notation.messages import _, say

_TOTALS = listed(vocabulary.TOTALS)
_RULE = re.compile(r"[-=:_* ]{3,}|")


def fill_body(table: Table, sheet: Sheet, heading: Heading) -> None:
    """With every row under the heading but rules, as the user has corrected them."""
    for number, cells in sheet.rows.items():
        if number > heading.end and not _is_rule(cells):
            table.body[number] = list(cells)
    for (number, index), text in table.choices.cells.items():
        if number in table.body:
            table.body[number] += [""] * (index + 1 - len(table.body[number]))
            table.body[number][index] = text.strip()


def align_heading(table: Table, separator: str) -> None:
    """In a text file, a heading with fewer cells than its rows may lack its first or its last."""
    rows = [cells for cells in table.body.values() if any(map(is_number, cells))]
    width = len(table.headings)
    if separator in ("", ",") and not _are_numbered(rows):
        return  # a workbook's cells are in their places; a comma may be inside a number
    if not (width and rows and all(len(row) == width + 1 and is_number(row[-1]) for row in rows)):
        return
    if _are_numbered(rows):
        answer = "first" if separator else ""
    else:
        text = _("The heading has {headings} cells and the rows have {cells}.")
        answer = table.ask(
            "unheaded",
            say(text, headings=str(width), cells=str(width + 1)),
            {
                "first": say(_("The first column has no heading")),
                "last": say(_("The last column has no heading")),
            },
        )
    if answer == "first":
        table.headings.insert(0, "")
        table.infer(_("The first column has no heading, so the headings start at the second."))


def sort_rows(table: Table, sheet: Sheet, heading: Heading) -> None:
    """Move out of the body whatever is not a row of values."""
    lines = [sheet.rows[number] for number in heading.rows]
    sorter = _Sorter(table, [i for i, key in table.keys.items() if table.columns[key].dimension])
    is_strict = not any(c.required and c.dimension for c in table.columns.values())
    totals: list[int] = []
    leads_a_block = False
    for number in reversed(list(table.body)):
        cells = table.body[number]
        if cells in lines:
            del table.body[number]
            leads_a_block = cells == lines[0]
        elif sorter.is_total(cells):
            del table.body[number]
            totals.insert(0, number)
        elif sorter.is_aside(cells, is_strict=is_strict, leads_a_block=leads_a_block):
            table.asides[number] = unmerged(table.body.pop(number))
        else:
            leads_a_block = False
            if not is_strict and sorter.is_another_heading(cells):
                text = _("Row {row} starts another table, with other headings. Keep only one.")
                table.fault(say(text, row=str(number)), number)
    table.asides = dict(reversed(table.asides.items()))
    if totals:
        table.infer(_("Rows of totals or averages are left out: {rows}."), rows=row_list(totals))
    _ask_of_hidden_rows(table, sorted(sheet.set_aside & table.body.keys()))


def check_widths(table: Table, separator: str) -> None:
    width, widest = len(table.headings), max(map(len, table.body.values()), default=0)
    if separator == ",":
        for number, cells in table.body.items():
            if width and _has_a_split_number(table, cells):
                text = _("Row {row} has more cells than the heading. Is a comma inside a number?")
                table.fault(say(text, row=str(number)), number, len(cells) - 1)
    lacks_cells = [i for i in range(widest, width) if not _holds_text(table, i)]
    # Between spaces, a heading of two words passes for two headings.
    if separator == " " and widest and lacks_cells and not table.choices.keys:
        text = _(
            "The heading has {headings} words and the rows have {cells} cells, so it is not clear "
            "which belongs to which. Part the columns with tabs or commas."
        )
        table.fault(say(text, headings=str(width), cells=str(widest)))


def _holds_text(table: Table, index: int) -> bool:
    return index in table.keys and table.columns[table.keys[index]].dimension is None


def _has_a_split_number(table: Table, cells: list[Cell]) -> bool:
    """Words beyond the heading are remarks, unless a number has pushed them there."""
    width, notes = len(table.headings), table.index_of("notes")
    if notes is not None and 0 < notes < len(cells) and is_number(cells[notes - 1]):
        both = f"{cells[notes - 1]},{cells[notes]}"
        if re.fullmatch(r"\d{1,3},\d{3}", both) and notes - 1 == table.index_of("cycles"):
            return True
    if len(cells) <= width:
        return False
    is_pushed = _holds_text(table, width - 1) and starts_as_number(cells[width - 1])
    return is_pushed or any(map(starts_as_number, cells[width:])) or not table.units


def _is_rule(cells: list[Cell]) -> bool:
    return all(isinstance(cell, str) and _RULE.fullmatch(cell) for cell in cells)


def _are_numbered(rows: list[list[Cell]]) -> bool:
    """As R and pandas number them."""
    firsts = [row[0] for row in rows]
    return len(rows) > 2 and any(
        firsts == [str(n) for n in range(start, start + len(rows))] for start in (0, 1)
    )


def _ask_of_hidden_rows(table: Table, numbers: list[int]) -> None:
    if not numbers:
        return
    text = _("These rows are hidden or struck through in the workbook: {rows}.")
    if table.ask_to_omit("hidden-rows", say(text, rows=row_list(numbers))):
        table.infer(_("Hidden and struck rows are left out: {rows}."), rows=row_list(numbers))
        for number in numbers:
            del table.body[number]


@dataclass(frozen=True)
class _Sorter:
    table: Table
    numeric: list[int]  # the columns in use that hold numbers

    def _values(self, cells: list[Cell]) -> int:
        return sum(starts_as_number(cells[i]) for i in self.numeric if i < len(cells))

    def is_total(self, cells: list[Cell]) -> bool:
        label = next((cell for cell in cells if cell != ""), 0.0)
        if not self.numeric or starts_as_number(label) or str(label)[-1].isdigit():
            return False
        if self.table.keys.get(cells.index(label)) in ("notes", "designation"):
            return False
        words = spelt(str(label)[:60])
        is_named = str(label) in ("Ø", "ø") or not _TOTALS.isdisjoint(words[:1])
        # "Max load, 5000, N" under a curve is a remark; a total has a figure for each column.
        is_plain = _TOTALS.issuperset(words) or self._values(cells) > 1
        return is_named and is_plain and any(map(starts_as_number, cells))

    def is_aside(self, cells: list[Cell], *, is_strict: bool, leads_a_block: bool) -> bool:
        """A faulty row of values is none, so that it is reported. A strict table has no titles."""
        values = self._values(cells)
        if values >= max(min(len(self.numeric), 2), 1):
            return False
        first = cell_text(cells[0])
        if COMMENT_MARK.match(first) and (not is_strict or len(cells) < len(self.table.headings)):
            return True
        filled = [cell for cell in unmerged(cells) if cell != ""]
        if is_strict or not filled:
            return False
        if all(cells[i] == "" for i in self.table.keys if i < len(cells)):
            return True
        if starts_as_number(filled[0]) or str(filled[0]).startswith("#"):
            return False
        return leads_a_block or len(filled) == 1 or self._is_labelled(cells, filled)

    def _is_labelled(self, cells: list[Cell], filled: list[Cell]) -> bool:
        """As "Specimen, B" or "R, 0.1" is, with its label where a number should be."""
        label = str(filled[0])[:60]
        if cells.index(filled[0]) not in self.numeric or self.is_another_heading(cells):
            return False
        words = words_in(label)
        is_a_phrase = len(words) > 1 and all(word.is_known for word in words)
        names_a_column = bool(best_matches([label], list(self.table.columns.values())))
        is_a_word = (len(label) > 1 or label == "R") and not is_a_unit(label)
        return label.endswith(":") or is_a_phrase or (names_a_column and is_a_word)

    def is_another_heading(self, cells: list[Cell]) -> bool:
        if any(map(starts_as_number, cells)) or len(self.table.faults) > 5:
            return False
        found = best_matches([str(cell) for cell in cells], list(self.table.columns.values()))
        return sum(fit_of(named) >= Fit.KNOWN for named in found.values()) > 1
