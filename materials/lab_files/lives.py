"""Lives given in other ways than as cycles, and what physics says of a series of them."""

import numpy as np

from materials.lab_files.scatter import log_points
from materials.readers import vocabulary
from materials.readers.cells import cell_text
from materials.readers.table import Table, row_list
from materials.readers.wording import listed, mentions, terms_in
from notation.messages import _, say

_NO = listed(vocabulary.NO)
_FAR_OFF = 1.5  # decades of life
_FEWEST_TESTS = 5


def find_cycles(table: Table) -> None:
    if table.has("cycles"):
        table.release("reversals")
        table.release("log_cycles")
    for row in table.rows.values():
        if "reversals" in row:
            row["cycles"] = row["reversals"] / 2
        elif "log_cycles" in row:
            row["cycles"] = 10 ** row["log_cycles"]
    if heading := table.heading_of("reversals"):
        table.infer(_("“{heading}” counts reversals, two to a cycle."), heading=heading)
    elif heading := table.heading_of("log_cycles"):
        table.infer(_("“{heading}” is the logarithm of the cycles, to base 10."), heading=heading)


def leave_out_an_average(table: Table) -> None:
    """A last row that is the mean of the others needs no label."""
    *earlier, last = table.rows
    if len(earlier) > 2 and all(
        _is_the_mean(table, key, earlier, last) for key in ("stress", "cycles")
    ):
        table.leave_out([last])
        table.infer(_("Rows of totals or averages are left out: {rows}."), rows=str(last))


def ask_of_invalid_tests(table: Table) -> None:
    """Those that a remark calls so, or that have a "no" under "Valid"."""
    worded = [
        *table.other_columns(),
        *(i for i, k in table.keys.items() if k in ("notes", "runout")),
    ]
    texts = {text for index in worded for text in table.texts_in(index) if not text[:1].isdigit()}
    damning = {text for text in texts if mentions(text[:500], listed(vocabulary.INVALID))}
    flags = [index for index in worded if "valid" in terms_in(table.heading(index)[:200])]
    invalid = [
        number
        for number in table.rows
        if any(table.cell(number, index) in damning for index in worded)
        or any(cell_text(table.cell(number, index)).lower() in _NO for index in flags)
    ]
    if invalid and len(invalid) < len(table.rows):
        text = _("The file says that these rows are not valid: {rows}.")
        if table.ask_to_omit("invalid", say(text, rows=row_list(invalid))):
            table.leave_out(invalid)


def _is_the_mean(table: Table, key: str, earlier: list[int], last: int) -> bool:
    values = [table.rows[number].get(key, np.nan) for number in earlier]
    return bool(
        np.ptp(values) > 0 and np.isclose(table.rows[last].get(key, 0), np.mean(values), rtol=2e-3)
    )


def check_counts(table: Table) -> None:
    """Lives must not merely number the rows, and a row must not stand for several specimens."""
    lives = [row.get("cycles") for row in table.rows.values()]
    if len(lives) > 2 and lives == list(range(1, len(lives) + 1)):
        text = _("“{heading}” only numbers the rows, so it does not hold their lives.")
        table.fault(say(text, heading=table.heading_of("cycles")))
    for index in range(len(table.headings)):
        if table.keys.get(index, "identifier") != "identifier":
            continue
        counts = table.texts_in(index)
        are_counts = all(text.isdecimal() and len(text) < 3 for text in counts)
        is_named = mentions(table.heading(index)[:200], listed(vocabulary.TALLIES))
        if is_named and are_counts and {"1"} < set(counts) and len(set(counts)) < len(counts):
            text = _("“{heading}” may count the specimens in each row. Each needs its own row.")
            options = {"one": say(_("Each row is one specimen"))}
            table.ask("tally", say(text, heading=table.heading(index)), options)


def check_lives(table: Table, numbers: list[int]) -> None:
    """Lives fall as the stress rises, and none lies far from the line through the rest."""
    failures, stress, life = log_points(table.rows, numbers)
    if len(failures) < _FEWEST_TESTS or np.ptp(stress) < 0.05:
        return
    slope, intercept = np.polyfit(stress, life, 1)
    misses = life - intercept - slope * stress
    worst = int(np.argmax(np.abs(misses)))
    others = np.arange(len(failures)) != worst
    if np.ptp(stress[others]) > 0:
        slope, intercept = np.polyfit(stress[others], life[others], 1)
        misses = np.abs(life - intercept - slope * stress)
        if misses[worst] > max(_FAR_OFF, 4 * misses[others].max()):
            text = _("Row {row} lies far from all the other tests. Check its stress and its life.")
            table.infer(text, row=str(failures[worst]))
    if slope > 0:
        table.infer(_("These lives lengthen as the stress rises. Check the columns."))
