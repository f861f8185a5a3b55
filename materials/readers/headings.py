"""Finding the heading of a table: its row, and the column that each of its cells names."""

from collections.abc import Sequence
from itertools import islice

from materials.readers.cells import Cell, Sheet, is_number
from materials.readers.columns import Column, match_heading

_HEADING_WITHIN = 40  # rows


def best_matches(cells: Sequence[Cell], columns: Sequence[Column]) -> dict[str, list[int]]:
    """For each column, the headings that name it best."""
    best: dict[str, tuple[int, list[int]]] = {}
    for index, cell in enumerate(cells):
        if not isinstance(cell, str) or len(cell) > 120:
            continue
        fit, key = max(((match_heading(cell, c)[0], c.key) for c in columns), key=lambda m: m[0])
        if fit > best.get(key, (0, []))[0]:
            best[key] = fit, [index]
        elif fit and fit == best[key][0]:
            best[key][1].append(index)
    return {key: indexes for key, (_fit, indexes) in best.items()}


def find_heading(sheet: Sheet, columns: Sequence[Column]) -> int:
    """The number of its row, or 0 if there is none."""
    top = dict(islice(sheet.rows.items(), _HEADING_WITHIN))
    required = {column.key for column in columns if column.required}

    def score(number: int) -> tuple[int, int]:
        found = best_matches(top[number], columns)
        return len(required & found.keys()), len(found)

    best = max(top, key=score, default=0)
    if best and score(best)[1]:
        return best
    # With no name recognised, it is the last row of words above the first numbers.
    first = next((n for n in top if sum(map(is_number, top[n])) > len(top[n]) / 2), 0)
    return max((n for n in top if n < first and not any(map(is_number, top[n]))), default=0)
