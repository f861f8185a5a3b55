"""Columns that have no meaning here, and are kept with their specimens as they were written."""

from collections.abc import Iterable, Sequence
from typing import Any

from materials.models import Specimen
from materials.readers.cells import Cell
from materials.readers.table import Table

_LONGEST_HEADING = 200

Kept = list[list[Any]]  # of [heading, cells]


def kept_columns(table: Table, indexes: list[int], numbers: list[int]) -> Kept:
    """For the specimen that has these rows. A column that is the same in them all is one cell."""
    kept: Kept = []
    titles: set[str] = set()
    for index in indexes:
        title = table.title(index)[:_LONGEST_HEADING]
        title += f" [{index + 1}]" if title in titles else ""
        titles.add(title)
        cells = [table.cell(number, index) for number in numbers]
        if any(cell != "" for cell in cells):
            kept.append([title, cells[:1] if len(set(cells)) == 1 else cells])
    return kept


def of_specimen(specimen: Specimen) -> dict[str, Cell]:
    return {heading: cells[0] for heading, cells in specimen.other_columns if len(cells) == 1}


def of_readings(specimen: Specimen) -> dict[str, list[Cell]]:
    return {heading: cells for heading, cells in specimen.other_columns if len(cells) > 1}


def beside(table: Sequence[list[Cell]], specimens: Iterable[Specimen]) -> list[list[Cell]]:
    """A flat table of these specimens, heading and all, with their other columns added."""
    kept = [(dict(s.other_columns), max(len(s.readings), 1)) for s in specimens]
    headings = list(dict.fromkeys(heading for columns, _size in kept for heading in columns))
    added: list[list[Cell]] = [list(headings)]
    for columns, size in kept:
        cells = [columns.get(heading, [""]) for heading in headings]
        added += ([own[place % len(own)] for own in cells] for place in range(size))
    return [row + more for row, more in zip(table, added, strict=True)]
