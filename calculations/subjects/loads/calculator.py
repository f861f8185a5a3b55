"""Counting the cycles of a load history."""

from typing import Annotated

import numpy as np

from calculations.engine.calculator import Calculator
from calculations.engine.fields import Inputs, Number
from calculations.engine.layout import Group
from calculations.engine.report import Row, Table, Verdict
from calculations.engine.working import Working
from calculations.solvers import spectrum
from calculations.subjects.loads import figures
from calculations.subjects.loads.counting import Counted, count_steps
from calculations.subjects.loads.history import GATE, RESIDUE, SCALE, History, Signal
from calculations.subjects.loads.sketch import draw_signal
from calculations.subjects.shared.sketch import NoShape
from notation.dimensions import COUNT
from notation.messages import Term, _, say

_MOST_LISTED = 20_000  # rows in a result
_MOST_SHOWN = 300  # rows on a page
_CLASSES = 24


class RainflowInputs(Inputs):
    history: Annotated[Signal, History(_("Signal"))]
    scale: Annotated[float | None, SCALE] = None
    residue: Annotated[str, RESIDUE] = "half"
    gate: Annotated[float | str | None, GATE] = None
    exponent: Annotated[
        float,
        Number(_("S-N slope"), "k", at_least=1, at_most=50, help=_("For the equivalent range.")),
    ] = 3


def count(inputs: RainflowInputs, work: Working) -> Counted:
    conversion = inputs.history.conversion(inputs.scale)
    return count_steps(work, inputs.history, conversion, inputs.residue, inputs.gate)


def work_out(inputs: RainflowInputs, work: Working) -> None:
    counted = count(inputs, work)
    cycles, dimension = counted.cycles, counted.dimension
    work.result("unit", dimension.inside or counted.unit)
    largest = work.line(
        "max_range", _("Greatest range"), "Δ_max", cycles.ranges.max(initial=0), dimension
    )
    equivalent = work.line(
        "equivalent_range",
        _("Equivalent range"),
        "Δ_eq",
        spectrum.equivalent_range(cycles, inputs.exponent),
        dimension,
        note=say(
            _(
                "(Σ n·Δᵏ / Σ n) to the power 1/k, with k = {k}: as many cycles of "
                "it do the same harm."
            ),
            k=inputs.exponent,
        ),
    )
    ranges, counts = spectrum.by_range(cycles)
    work.progress(0.6)
    listed = (
        zip(ranges.tolist(), counts.tolist(), strict=True) if len(ranges) <= _MOST_LISTED else None
    )
    work.result("by_range", listed and [{"range": r, "count": n} for r, n in listed])
    for name, column in cycles._asdict().items():
        work.result(name, column.tolist() if len(column) <= _MOST_LISTED else None)
    if work.detailed:
        work.figures.append(figures.history_chart(counted, inputs.residue))
    if not len(ranges):
        text = (
            _("No range passes the gate.")
            if np.ptp(counted.samples)
            else _("The signal is constant.")
        )
        work.verdict = Verdict("neutral", say(_("There are no cycles.")), [say(text)])
        return
    unit = "" if dimension.inside else f" {counted.unit}".rstrip()
    headline = _("{count} cycles, with ranges up to {largest}{unit}.")
    work.verdict = Verdict(
        "neutral", say(headline, count=work.values["cycles"], largest=largest, unit=unit)
    )
    work.highlights.append((counted.title(_("Equivalent range")), equivalent))
    work.highlight(_("Closed cycles"), work.values["full_cycles"])
    work.highlight(_("Half cycles"), work.values["half_cycles"])
    if work.detailed:
        work.tables.append(_cycle_table(counted))
        _matrix(work, counted)
        _exceedance(work, counted, ranges, counts)


def _cycle_table(counted: Counted) -> Table:
    cycles, size = counted.cycles, len(counted.cycles.counts)
    chosen, note = np.arange(size), None
    if size > _MOST_SHOWN:
        chosen = np.argpartition(cycles.ranges, -_MOST_SHOWN)[-_MOST_SHOWN:]
        chosen = chosen[np.argsort(-cycles.ranges[chosen], kind="stable")]
        note = say(
            _("These are the {shown} largest. The download has them all."), shown=_MOST_SHOWN
        )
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


def _matrix(work: Working, counted: Counted) -> None:
    classes = _CLASSES if len(counted.cycles.counts) > 100 else _CLASSES // 2
    ranges, means, counts = spectrum.range_mean_matrix(counted.cycles, classes)
    work.result(
        "matrix",
        {"range_edges": ranges.tolist(), "mean_edges": means.tolist(), "counts": counts.tolist()},
    )
    work.figures.append(figures.matrix_chart(counted, ranges, means, counts))
    rows = [
        Row(
            [*map(counted.term, (*ranges[i : i + 2], *means[j : j + 2])), Term(counts[i, j], COUNT)]
        )
        for i, j in np.argwhere(counts)[::-1]
    ]
    titles = (_("Range from"), _("Range below"), _("Mean from"), _("Mean below"))
    work.tables.append(
        Table(say(_("Range-mean matrix")), [*map(counted.title, titles), say(_("Cycles"))], rows)
    )


def _exceedance(work: Working, counted: Counted, ranges: np.ndarray, counts: np.ndarray) -> None:
    levels, reached = spectrum.exceedance(ranges, counts, _MOST_SHOWN)
    work.result("exceedance", {"ranges": levels.tolist(), "cycles": reached.tolist()})
    work.figures.append(
        figures.exceedance_chart(counted, levels, reached, len(levels) == len(ranges))
    )
    rows = [Row([counted.term(r), Term(n, COUNT)]) for r, n in zip(levels, reached, strict=True)]
    columns = [counted.title(_("Range")), say(_("Cycles of that range or more"))]
    work.tables.append(Table(say(_("Exceedance")), [*columns], rows))


CALCULATOR = Calculator(
    name="rainflow",
    title=_("Rainflow counting"),
    question=_("Count the cycles in a varying load"),
    summary=_("ASTM E1049, with the range-mean matrix, the spectrum and the equivalent range."),
    inputs=RainflowInputs,
    work_out=work_out,
    layout=[
        Group(_("Load history"), "history", "scale"),
        Group(_("Counting"), "residue", "gate", "exponent"),
    ],
    shape=NoShape,
    sketch=draw_signal,
    is_compiled=True,
    example={"history": [f"{50 * x} MPa" for x in (-2, 1, -3, 5, -1, 3, -4, 4, -2)]},
    us_example={"history": [f"{10 * x} ksi" for x in (-2, 1, -3, 5, -1, 3, -4, 4, -2)]},
)
