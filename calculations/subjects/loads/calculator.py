"""Counting the cycles of a load history."""

import math
from dataclasses import replace
from typing import Annotated

import numpy as np

from calculations.engine.calculator import Calculator
from calculations.engine.fields import Inputs, Number
from calculations.engine.layout import Group
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import spectrum
from calculations.solvers.arrays import Array
from calculations.solvers.rainflow import Cycles
from calculations.subjects.loads import figures, tables
from calculations.subjects.loads.counting import (
    CLOSED_CYCLES,
    COUNTED_CYCLES,
    HALF_CYCLES,
    Counted,
    count_steps,
    duration_step,
)
from calculations.subjects.loads.history import GATE, RATE, RESIDUE, SCALE, History, Signal
from calculations.subjects.loads.sketch import draw_signal
from calculations.subjects.shared.sketch import NoShape
from notation.messages import Message, Term, _, say

# These take the dimension of their signal.
GREATEST_RANGE = Step("max_range", label=_("Greatest range"), symbol="Δ_max", role=Role.RANGE)
EQUIVALENT_RANGE = Step(
    "equivalent_range", label=_("Equivalent range"), symbol="Δ_eq", role=Role.RANGE
)

_MOST_LISTED = 20_000  # rows in a result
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
    sampling_rate: Annotated[float | None, RATE] = None


def count(inputs: RainflowInputs, work: Working) -> Counted:
    conversion = inputs.history.conversion(inputs.scale)
    return count_steps(work, inputs.history, conversion, inputs.residue, inputs.gate)


def work_out(inputs: RainflowInputs, work: Working) -> None:
    counted = count(inputs, work)
    duration = duration_step(work, inputs.history, inputs.sampling_rate)
    cycles, dimension = counted.cycles, counted.dimension
    work.result("unit", dimension.inside or counted.unit)
    largest = work.step(replace(GREATEST_RANGE, dimension=dimension), cycles.ranges.max(initial=0))
    equivalent = _equivalent_range_step(work, counted, inputs.exponent)
    ranges, counts = spectrum.by_range(cycles)
    work.progress(0.6)
    _list_cycles(work, cycles, ranges, counts)
    if work.detailed:
        work.figures.append(figures.history_chart(counted, inputs.residue))
    if not len(ranges):
        varies = np.ptp(counted.samples)
        reason = _("No range passes the gate.") if varies else _("The signal is constant.")
        work.findings.conclude(say(_("There are no cycles.")), say(reason))
        return
    work.findings.conclude(_summary(counted, work.values[COUNTED_CYCLES.key], largest))
    if duration:
        work.findings.remark(say(_("The signal lasts {duration}."), duration=duration))
    work.highlight(counted.title(_("Equivalent range")), equivalent)
    for step in (CLOSED_CYCLES, HALF_CYCLES):
        work.highlight(step.label, work.values[step.key])
    if work.detailed:
        work.tables.append(tables.cycle_table(counted))
        _show_matrix(work, counted)
        _show_exceedance(work, counted, ranges, counts)


def _equivalent_range_step(work: Working, counted: Counted, exponent: float) -> Term:
    text = _(
        "(Σ n·Δᵏ / Σ n) to the power 1/k, with k = {k}: as many cycles of it do the same harm."
    )
    equivalent = spectrum.equivalent_range(counted.cycles, exponent)
    if total := work.values[COUNTED_CYCLES.key]:  # Σ n is that step, which may have been given
        equivalent *= math.pow(counted.cycles.counts.sum() / total, 1 / exponent)
    return work.step(
        replace(EQUIVALENT_RANGE, dimension=counted.dimension),
        equivalent,
        note=say(text, k=exponent),
    )


def _list_cycles(work: Working, cycles: Cycles, ranges: Array, counts: Array) -> None:
    """Among the results, by range and one by one. A list that is too long is None."""
    by_range = None
    if len(ranges) <= _MOST_LISTED:
        pairs = zip(ranges.tolist(), counts.tolist(), strict=True)
        by_range = [{"range": r, "count": n} for r, n in pairs]
    work.result("by_range", by_range)
    for name, column in cycles._asdict().items():
        work.result(name, column.tolist() if len(column) <= _MOST_LISTED else None)


def _summary(counted: Counted, total: Term, largest: Term) -> Message:
    unit = "" if counted.dimension.inside else f" {counted.unit}".rstrip()
    text = _("{count} cycles, with ranges up to {largest}{unit}.")
    return say(text, count=total, largest=largest, unit=unit)


def _show_matrix(work: Working, counted: Counted) -> None:
    classes = _CLASSES if len(counted.cycles.counts) > 100 else _CLASSES // 2
    ranges, means, counts = spectrum.range_mean_matrix(counted.cycles, classes)
    work.result(
        "matrix",
        {"range_edges": ranges.tolist(), "mean_edges": means.tolist(), "counts": counts.tolist()},
    )
    work.figures.append(figures.matrix_chart(counted, ranges, means, counts))
    work.tables.append(tables.matrix_table(counted, ranges, means, counts))


def _show_exceedance(work: Working, counted: Counted, ranges: Array, counts: Array) -> None:
    levels, reached = spectrum.exceedance(ranges, counts, tables.MOST_SHOWN)
    work.result("exceedance", {"ranges": levels.tolist(), "cycles": reached.tolist()})
    is_whole = len(levels) == len(ranges)
    work.figures.append(figures.exceedance_chart(counted, levels, reached, is_whole))
    work.tables.append(tables.exceedance_table(counted, levels, reached))


CALCULATOR = Calculator(
    name="rainflow",
    title=_("Rainflow counting"),
    question=_("Count the cycles in a varying load"),
    summary=_("ASTM E1049, with the range-mean matrix, the spectrum and the equivalent range."),
    inputs=RainflowInputs,
    work_out=work_out,
    layout=[
        Group(_("Load history"), "history", "scale", "sampling_rate"),
        Group(_("Counting"), "residue", "gate", "exponent"),
    ],
    shape=NoShape,
    sketch=draw_signal,
    is_compiled=True,
    example={"history": [f"{50 * x} MPa" for x in (-2, 1, -3, 5, -1, 3, -4, 4, -2)]},
    us_example={"history": [f"{10 * x} ksi" for x in (-2, 1, -3, 5, -1, 3, -4, 4, -2)]},
)
