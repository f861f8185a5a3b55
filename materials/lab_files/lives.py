"""Lives given in other ways than as cycles, and what physics says of a series of them."""

import numpy as np

from materials.lab_files.scatter import log_points
from materials.readers import vocabulary
from materials.readers.table import Table
from materials.readers.wording import listed, mentions
from notation.messages import _, say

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
