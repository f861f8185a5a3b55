"""Which column of a table is which, and in what unit. What is left over is asked."""

import math
import re
from contextlib import suppress
from itertools import islice

from materials.readers.cells import cell_text, is_number
from materials.readers.columns import Column, lacking
from materials.readers.headings import Fit, Match, best_matches, fit_of, match_heading, stated_unit
from materials.readers.table import Table
from materials.readers.wording import terms_in
from notation.messages import Message, RefusalError, _, say
from notation.numbers import read_number
from notation.units import conversion, to_inside

_ROWS_COMPARED = 200
_FACTOR = re.compile(r"x?10+|1e\d*")


def assign_columns(table: Table) -> None:
    _assign_as_chosen(table, table.choices.keys)
    _assign_by_headings(table)
    for column in (
        () if table.faults else lacking(list(table.columns.values()), table.keys.values())
    ):
        table.fault(no_column(table, column))


def no_column(table: Table, column: Column) -> Message:
    text = _("No column is headed “{name}”. The headings found are: {headings}.")
    if not any(table.headings):
        text = _("No column is headed “{name}”: the table needs a row of headings.")
    headings = ", ".join(filter(None, table.headings))[:200]
    return say(text, name=say(column.label), headings=headings)


def find_units(table: Table) -> None:
    """The user's choice comes before the heading's."""
    for index, key in table.keys.items():
        column = table.columns[key]
        if column.dimension is None:
            continue
        unit = table.choices.units.get(index) or stated_unit(table.heading(index), column)
        table.units[index] = unit
        differs_by_system = column.dimension.si != column.dimension.us
        if not unit and differs_by_system and any(map(is_number, table.cells_in(index))):
            table.without_units.append(column)
        try:
            conversion(unit[:40], column.dimension)
        except RefusalError as refusal:
            text = _("Column {column}, “{name}”: {problem}")
            name, problem = say(column.label), refusal.message
            table.fault(say(text, column=str(index + 1), name=name, problem=problem), column=index)


def _assign_as_chosen(table: Table, keys: dict[int, str]) -> None:
    for index, key in keys.items():
        if (earlier := table.index_of(key)) is not None:
            table.fault(_both(earlier, index, table.columns[key]))
        elif key in table.columns:
            table.keys[index] = key


def _assign_by_headings(table: Table) -> None:
    columns = list(table.columns.values())
    headings = ["" if i in table.choices.keys else text for i, text in enumerate(table.headings)]
    found = {k: named for k, named in best_matches(headings, columns).items() if not table.has(k)}
    # The surest come first, so that a doubtful one is asked about only where it is needed.
    for key in sorted(found, key=lambda key: (-fit_of(found[key]), table.columns[key].is_spare)):
        column, named = table.columns[key], found[key]
        wanted = [lacked.key for lacked in lacking(columns, table.keys.values())]
        is_needed = (column.stands_for or key) in wanted
        fit = fit_of(named)
        if column.is_decisive and not any(is_number(c) for i in named for c in table.cells_in(i)):
            continue  # such as a ratio of 1:2
        if fit == Fit.DOUBTFUL and (is_needed or column.is_decisive):
            _ask_of_leftovers(table, column, named, is_needed=is_needed)
        elif fit == Fit.WRONG_UNIT and (is_needed or _is_worth_a_fault(column)):
            table.keys[min(named)] = key
        elif fit >= Fit.KNOWN:
            named = _with_doubtful_rivals(table, column, named)
            _assign_one_of(table, column, named, is_needed=is_needed)


def _with_doubtful_rivals(
    table: Table, column: Column, named: dict[int, Match]
) -> dict[int, Match]:
    """Beside a "crack length", a "total crack length" may be the one that counts."""
    if not (column.is_decisive and column.required):
        return named
    others = (index for index in range(len(table.headings)) if index not in table.choices.keys)
    matches = {index: match_heading(table.heading(index), column) for index in others}
    return named | {i: m for i, m in matches.items() if "total" in terms_in(" ".join(m.leftovers))}


def _is_worth_a_fault(column: Column) -> bool:
    """An optional size in a wrong unit is a slip. "R (mm)" is simply no load ratio."""
    has_unit = bool(column.dimension and column.dimension.inside)
    return has_unit and not (column.is_spare or column.stands_for or column.required)


def _ask_of_leftovers(
    table: Table, column: Column, named: dict[int, Match], *, is_needed: bool
) -> None:
    index = min(named, key=lambda index: len(named[index].leftovers))
    name, leftovers = say(column.label), named[index].leftovers
    text = _(
        "The column “{heading}” may hold “{name}”, but “{words}” in its heading was not understood."
    )
    question = say(text, heading=table.heading(index), name=name, words=" ".join(leftovers))
    if is_needed and any(map(_FACTOR.fullmatch, leftovers)):
        text = _("{question} If that is a factor, give the column's unit with the factor in it.")
        return table.fault(say(text, question=question), column=index)
    options = {"yes": say(_("It does hold “{name}”"), name=name)}
    if is_needed:  # the word may be just the one that tells a range from an amplitude
        options |= {other.key: say(other.label) for other in _rivals(table, column)}
    else:
        options["no"] = say(_("It holds something else"))
    answer = table.ask(f"column-{index + 1}", question, options)
    if is_needed or answer == "yes":
        table.keys[index] = answer if answer in table.columns else column.key
    return None


def _rivals(table: Table, column: Column) -> list[Column]:
    """The other columns of its dimension that would do the same job."""
    job = column.stands_for or column.key
    return [
        other
        for other in table.columns.values()
        if (other.stands_for or other.key, other.dimension) == (job, column.dimension)
        and other is not column
        and not table.has(other.key)
    ]


def _assign_one_of(
    table: Table, column: Column, named: dict[int, Match], *, is_needed: bool
) -> None:
    filled = [index for index in named if any(table.texts_in(index))] or [min(named)]
    first, *rivals = filled
    if column.dimension:
        rivals = [i for i in rivals if not _agree(table, column, named, first, i)]
    elif column.key != "runout":
        rivals = []  # they are kept as they are, and so nothing is lost
    if rivals and column.is_spare and not is_needed:
        return
    if rivals:
        options = {
            str(i + 1): say("{n}. {title}", n=str(i + 1), title=table.title(i)) for i in filled
        }
        answer = table.ask(f"which-{column.key}", _both(first, rivals[0], column), options)
        first = int(answer) - 1 if answer else first
    table.keys[first] = column.key


def _both(first: int, second: int, column: Column) -> Message:
    text = _("Columns {first} and {second} could both be “{name}”. Keep only one of them.")
    return say(text, first=str(first + 1), second=str(second + 1), name=say(column.label))


def _agree(table: Table, column: Column, named: dict[int, Match], *indexes: int) -> bool:
    """Whether two columns hold the same values, as one in ksi beside one in MPa does."""
    assert column.dimension
    pairs = []
    for number in islice(table.body, _ROWS_COMPARED):
        with suppress(RefusalError):
            written = [read_number(cell_text(table.cell(number, i))[:60]).value for i in indexes]
            units = [named[index].unit for index in indexes]
            pairs.append(
                [to_inside(v, u, column.dimension) for v, u in zip(written, units, strict=True)]
            )
    size = max((abs(one) for one, _other in pairs), default=0)
    return size > 0 and all(
        math.isclose(*pair, rel_tol=0.01, abs_tol=size / 1000) for pair in pairs
    )
