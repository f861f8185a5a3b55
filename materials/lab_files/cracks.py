"""From the ways in which labs record a crack to its length a, and to growth rates."""

import re
from itertools import pairwise

from materials.lab_files.facts import Facts
from materials.lab_files.specimens import runs_of
from materials.lab_files.titles import line_about, which_measure
from materials.readers import vocabulary
from materials.readers.cells import cell_text
from materials.readers.table import Row, Table
from materials.readers.wording import listed, mentions, terms_in
from notation.messages import _, say

_RATE_UNITS = ("m/cycle", "mm/cycle", "in/cycle")


def find_crack_lengths(table: Table, facts: Facts) -> None:
    if table.has("crack"):
        table.release("whole_crack")
        table.release("crack_growth")
        _ask_of_a_whole_crack(table, facts)
        _ask_of_the_notch(table, facts)
    elif heading := table.heading_of("whole_crack"):
        table.release("crack_growth")
        _halve(table, "whole_crack", heading)
    elif heading := table.heading_of("crack_growth"):
        _add_the_notch(table, heading)


def starts_of_cracks(rows: list[Row]) -> list[int]:
    """A new specimen starts where both the cycles and the crack go back to about their start."""
    if not rows or rows[0]["cycles"] > max(row["cycles"] for row in rows[1:] or rows):
        return [0]  # the readings run backwards, which is another matter
    falls = (
        place
        for place, (before, after) in enumerate(pairwise(rows), 1)
        if after["cycles"] < before["cycles"] / 2 and after["crack"] < before["crack"]
    )
    return [0, *(place for place in falls if 2 < place < len(rows) - 2)]


def check_cracks_grow(table: Table) -> None:
    for numbers in runs_of(table.rows).values():
        first, last = table.rows[numbers[0]], table.rows[numbers[-1]]
        if (last["crack"] - first["crack"]) * (last["cycles"] - first["cycles"]) < 0:
            text = _("The crack shortens from row {first} to row {last}. Check the columns.")
            return table.infer(text, first=str(numbers[0]), last=str(numbers[-1]))
    return None


def ask_of_changing_loads(table: Table) -> None:
    """An analysis takes one load for all of a specimen's readings."""
    for index in table.other_columns():
        terms = terms_in(table.heading(index)[:200])
        if terms.isdisjoint(["load", "stress", "ratio"]) or terms & {
            "intensity",
            "time",
            "frequency",
        }:
            continue
        if any(_changes(table, index, numbers) for numbers in runs_of(table.rows).values()):
            text = _(
                "“{heading}” changes during the test, but an analysis takes one load for it all."
            )
            options = {"one": say(_("The load did not change"))}
            table.ask(f"load-{index + 1}", say(text, heading=table.title(index)), options)


def _changes(table: Table, index: int, numbers: list[int]) -> bool:
    """By more than a machine's control lets it wander."""
    cells = (cell_text(table.cell(number, index)).replace(",", ".") for number in numbers)
    values = sorted(abs(float(cell)) for cell in cells if re.fullmatch(r"-?\d+\.?\d*", cell))
    return len(values) > 3 and values[-2] - values[1] > 0.05 * values[-2]


def settle_unit_of_rates(table: Table) -> None:
    """Metres and millimetres are as common as each other, so neither is assumed."""
    column, index = table.columns["rate"], table.index_of("rate")
    if column not in table.without_units or index is None:
        return
    unit = table.ask_for_unit("rate-unit", index, _RATE_UNITS)
    table.without_units.remove(column)
    table.units[index] = unit


def _ask_of_a_whole_crack(table: Table, facts: Facts) -> None:
    line = line_about(facts, {"whole"}, {"crack"})
    heading = table.heading_of("crack")
    if not line or table.is_chosen("crack") or heading.split()[0] == "a":
        return
    options = {"a": say(_("It is a")), "2a": say(table.columns["whole_crack"].label)}
    if table.ask("measure", which_measure(table, "crack", line), options) == "2a":
        _halve(table, "crack", heading)


def _ask_of_the_notch(table: Table, facts: Facts) -> None:
    phrases = listed(vocabulary.FROM_THE_NOTCH)
    line = next((line for line in facts.lines if mentions(line[:500], phrases)), "")
    if not line or "crack_growth" not in table.columns or table.is_chosen("crack"):
        return
    heading = table.heading_of("crack")
    options = {"a": say(_("It is a")), "growth": say(table.columns["crack_growth"].label)}
    if table.ask("notch", which_measure(table, "crack", line[:100]), options) == "growth":
        table.rekey("crack", "crack_growth")
        _add_the_notch(table, heading)


def _halve(table: Table, key: str, heading: str) -> None:
    table.infer(_("“{heading}” runs from tip to tip, so it is halved to give a."), heading=heading)
    for row in table.rows.values():
        if key in row:
            row["crack"] = row[key] / 2


def _add_the_notch(table: Table, heading: str) -> None:
    notch, growths = 0.0, []
    for row in table.rows.values():
        notch = row.get("notch_length", notch)
        if notch and "crack_growth" in row:
            row["crack"] = notch + row["crack_growth"]
            growths.append(row["crack_growth"])
    falls = sum(after <= before for before, after in pairwise(growths))
    if not growths:
        text = _(
            "“{heading}” is how far the crack grew, and not its length. Give the length, or add "
            "a column “Notch length”."
        )
        table.fault(say(text, heading=heading))
    elif 4 * falls > len(growths):
        text = _(
            "“{heading}” does not rise, so it may be each reading's own growth. Give the length."
        )
        table.fault(say(text, heading=heading))
    else:
        table.infer(_("The crack is the notch length plus “{heading}”."), heading=heading)
