"""A staircase as textbooks draw it: a row for each level, and an X or O in each test's column."""

from dataclasses import replace
from itertools import islice

from materials.readers.cells import Cell, Sheet, cell_text, is_number
from materials.readers.wording import terms_in

_MARKS = frozenset("xXoO×○●")
_FEWEST_TESTS = 4


def unfolded(sheet: Sheet) -> Sheet:
    """With a row for each test, in order, if the sheet holds such a grid; otherwise as it is."""
    levels = {
        number: cells
        for number, cells in islice(sheet.rows.items(), 200)
        if is_number(cells[0]) and not _MARKS.isdisjoint(cells)
    }
    tests = [
        (place, cells[0], cell)
        for cells in levels.values()
        for place, cell in enumerate(cells)
        if cell in _MARKS
    ]
    tests.sort(key=lambda test: test[0])
    places = {place for place, _level, _mark in tests}
    if not _FEWEST_TESTS <= len(tests) == len(places):
        return sheet
    above = {number: cells for number, cells in sheet.rows.items() if number < min(levels)}
    names = [
        n for n, cells in above.items() if terms_in(cell_text(cells[0])) & {"stress", "amplitude"}
    ]
    heading = above[names[-1]][0] if names else ""
    remarks = [
        cells
        for n, cells in sheet.rows.items()
        if not any(map(is_number, cells)) and n not in names[-1:]
    ]
    rows: list[list[Cell]] = [
        *remarks,
        [heading, "result"],
        *([level, mark] for _p, level, mark in tests),
    ]
    return replace(sheet, rows=dict(enumerate(rows, 1)), set_aside=set(), comments={})
