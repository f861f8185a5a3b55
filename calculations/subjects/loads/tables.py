"""The counted cycles one by one, by class, and by how many reach each range."""

import numpy as np

from calculations.engine.report import Row, Table
from calculations.solvers.arrays import Array
from calculations.subjects.loads.counting import Counted
from notation.dimensions import COUNT
from notation.messages import Term, _, say

MOST_SHOWN = 300  # rows on a page


def cycle_table(counted: Counted) -> Table:
    cycles, size = counted.cycles, len(counted.cycles.counts)
    chosen, note = np.arange(size), None
    if size > MOST_SHOWN:
        chosen = np.argpartition(cycles.ranges, -MOST_SHOWN)[-MOST_SHOWN:]
        chosen = chosen[np.argsort(-cycles.ranges[chosen], kind="stable")]
        note = say(_("These are the {shown} largest. The download has them all."), shown=MOST_SHOWN)
    rows = [
        Row(
            [
                str(i + 1),
                *map(counted.term, (span, span / 2, mean)),
                *(Term(x, COUNT) for x in (n, a + 1, b + 1)),
            ]
        )
        for i, span, mean, n, (a, b) in zip(
            chosen.tolist(), *(column.tolist() for column in cycles.where(chosen)), strict=True
        )
    ]
    columns = [
        say(_("Cycle")),
        *map(counted.title, (_("Range"), _("Amplitude"), _("Mean"))),
        *map(say, (_("Count"), _("From sample"), _("To sample"))),
    ]
    return Table(say(_("The cycles")), [*columns], rows, note, whole="result-cycles")


def matrix_table(counted: Counted, ranges: Array, means: Array, counts: Array) -> Table:
    """`ranges` and `means` are the edges of the classes. Empty classes are left out."""
    rows = [
        Row(
            [*map(counted.term, (*ranges[i : i + 2], *means[j : j + 2])), Term(counts[i, j], COUNT)]
        )
        for i, j in np.argwhere(counts)[::-1]
    ]
    titles = (_("Range from"), _("Range below"), _("Mean from"), _("Mean below"))
    columns = [*map(counted.title, titles), say(_("Cycles"))]
    return Table(say(_("Range-mean matrix")), [*columns], rows)


def exceedance_table(counted: Counted, levels: Array, reached: Array) -> Table:
    rows = [Row([counted.term(r), Term(n, COUNT)]) for r, n in zip(levels, reached, strict=True)]
    columns = [counted.title(_("Range")), say(_("Cycles of that range or more"))]
    return Table(say(_("Exceedance")), [*columns], rows)
