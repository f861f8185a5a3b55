"""Readings of several specimens or gauges in one table, with nothing that names them."""

from collections.abc import Callable
from itertools import pairwise

from materials.lab_files.groups import Group
from materials.lab_files.sorting_columns import column_sortings
from materials.readers.table import Row, Table
from notation.messages import _, say

Starts = Callable[[list[Row]], list[int]]  # the places at which a new specimen's readings start

_MOST_GAUGES = 16


def runs_of(rows: dict[int, Row]) -> dict[str, list[int]]:
    """The rows of each named specimen. A row with no name belongs to the specimen above it."""
    runs: dict[str, list[int]] = {}
    name = ""
    for number, row in rows.items():
        name = row.get("identifier") or name
        runs.setdefault(name, []).append(number)
    return runs


def part_specimens(table: Table, starts_in: Starts) -> list[Group]:
    """Name them apart. The groups are those that the file had merged; none if it had not."""
    names = {row.get("identifier") for row in table.rows.values()}
    if 2 < len(names) == len(table.rows):  # it numbers the readings, as a "Sample" column may
        table.release("identifier")
    groups = _part_gauges(table)
    merged = []
    for name, numbers in runs_of(table.rows).items():
        starts = starts_in([table.rows[number] for number in numbers])
        if len(starts) < 2:
            continue
        for count, (start, end) in enumerate(pairwise([*starts, len(numbers)]), 1):
            label = say(_("from row {row}"), row=str(numbers[start]))
            merged.append(Group(numbers[start:end], (label,), (say(_("specimen")),)))
            _name(table, numbers[start:end], f"{name[:54]}-{count}" if name else str(count))
    return merged or groups


def _part_gauges(table: Table) -> list[Group]:
    """By a column whose few labels take turns row by row."""
    numbers = list(table.rows)
    for sorting in column_sortings(table) if not table.has("identifier") else ():
        parts = sorting.parts(numbers)
        if not 1 < len(parts) <= min(_MOST_GAUGES, len(numbers) / 3):
            continue
        labels = [sorting.labels[number] for number in numbers]
        is_of_gauges = sorting.is_a_condition or labels[len(parts) :] == labels[: -len(parts)]
        if is_of_gauges and 2 * sum(before != after for before, after in pairwise(labels)) > len(
            labels
        ):
            for label, own in parts.items():
                _name(table, own, label[:60])
            return sorting.split(Group(numbers))
    return []


def _name(table: Table, numbers: list[int], name: str) -> None:
    for number in numbers:
        table.rows[number]["identifier"] = name
