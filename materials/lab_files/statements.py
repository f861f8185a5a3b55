"""The labels and values in the lines around a table, however they are laid out."""

import re
from collections.abc import Iterator

from materials.readers.cells import Cell, cell_text, exact_text, starts_as_number
from materials.readers.columns import bare_unit
from materials.readers.heading_rows import COMMENT_MARK
from materials.readers.headings import CONDITION, is_a_unit

_LABELLED = re.compile(r"(.+?)\s*[:=]\s*(.+)|(\D+?)\s+([+\-−]?\d.*)")

Pair = tuple[str, Cell]  # a label, with its unit in brackets, and its value


def statements(lines: list[list[Cell]]) -> Iterator[tuple[str, list[Pair]]]:
    """Each line as a text and its pairs. A small table of one row gives a pair for each column."""
    place = 0
    while place < len(lines):
        pairs, used = _pairs_in_columns(lines[place : place + 4])
        cells = [cell for line in lines[place : place + (used or 1)] for cell in line if cell != ""]
        text = COMMENT_MARK.sub("", " ".join(map(cell_text, cells)), count=1)
        if cells and isinstance(cells[0], str):
            cells[0] = COMMENT_MARK.sub("", cells[0], count=1)
        yield text, pairs if used else [*_pairs_in_cells(cells), *_pairs_in_text(text[:500])]
        place += used or 1


def _pairs_in_columns(lines: list[list[Cell]]) -> tuple[list[Pair], int]:
    """From names, perhaps units, and one row of values; with how many lines those are."""
    numeric = [sum(map(starts_as_number, cells)) > 1 for cells in lines] + [False] * 3
    names = [cell_text(cell) for cell in lines[0]]
    if any(map(starts_as_number, names)):
        return [], 0
    last = 1
    if len(lines) > 2 and not numeric[1] and any(is_a_unit(str(cell)) for cell in lines[1]):
        units = [bare_unit(str(cell)) for cell in lines[1]] + [""] * len(names)
        names, last = [f"{n} ({u})" for n, u in zip(names, units, strict=False)], 2
    if (
        len(names) + last < 4
        or not numeric[last]
        or numeric[last + 1]
        or len(lines[last]) > len(names)
    ):
        return [], 0
    return list(zip(names, lines[last], strict=False)), last + 1


def _pairs_in_cells(cells: list[Cell]) -> Iterator[Pair]:
    """A label, then its value and its unit in either order. A list of numbers is no one value."""
    texts = [cell_text(cell) for cell in cells] + [""] * 3
    for place, label in enumerate(texts[: len(cells) - 1]):
        is_whole = place == 0 or starts_as_number(texts[place - 1]) or is_a_unit(texts[place - 1])
        if starts_as_number(label) or not (is_whole or len(cells) % 2 == place % 2 == 0):
            continue
        label, (first, second, third) = label.rstrip(":= "), texts[place + 1 : place + 4]
        if starts_as_number(first) and not starts_as_number(second):
            is_unit = is_a_unit(second) or (second and not third)
            yield f"{label} ({bare_unit(second)})" if is_unit else label, cells[place + 1]
        elif is_a_unit(first) and starts_as_number(second) and not starts_as_number(third):
            yield f"{label} ({bare_unit(first)})", cells[place + 2]
        elif len(cells) == 2:
            yield label, exact_text(cells[1])


def _pairs_in_text(text: str) -> Iterator[Pair]:
    for part in re.split(r"[;,]\s+(?=[^\d\s])", text):
        if (pair := _LABELLED.fullmatch(part)) and not CONDITION.match(part):
            if pair[1]:
                yield pair[1], pair[2]
            elif re.fullmatch(r"\S+ ?[^\d\s]\S*", pair[4]) and is_a_unit(pair[4].split()[-1]):
                yield pair[3], pair[4]
