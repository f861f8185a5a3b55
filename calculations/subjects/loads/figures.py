"""Diagrams of load histories and of their counted cycles."""

from dataclasses import replace
from typing import Any

import numpy as np

from calculations.engine.figures import Axis, Chart, Curve, Heatmap, Plot
from calculations.solvers import spectrum
from calculations.solvers.rainflow import Array, count_cycles, from_highest_peak
from calculations.subjects.loads.counting import Counted
from materials.samples import extremes
from notation.dimensions import CYCLES, STRESS
from notation.messages import Message, _, say

BUCKETS = 1000  # about one for each pixel across
_MOST_DRAWN = 24  # cycles
_COLOURS = 7

BLOCK_PROGRAMME = Plot(
    "blocks",
    title=_("Block programme"),
    x=Axis.of(_("Cycles"), CYCLES),
    y=Axis.of(_("Stress"), STRESS),
    caption=_("The blocks, in order."),
)

# The upright axis of these takes the unit of their signal.
SIGNAL = Plot("signal", title=_("Signal"), x=Axis.of(_("Sample")), y=Axis.of(_("Signal")))
COLOURED_CYCLES = replace(SIGNAL, key="cycles", title=_("Which cycle is which"))
EXCEEDANCE = Plot(
    "exceedance",
    title=_("Exceedance"),
    x=Axis.of(_("Cycles"), CYCLES, log=True),
    y=Axis.of(_("Range")),
    caption=_("How many cycles have each range or more. An amplitude is half its range."),
)


def _axis(counted: Counted, title: str) -> Axis:
    return Axis.of(counted.title(title), counted.dimension)


def signal_chart(places: Array, values: Array, y: Axis, caption: str) -> Chart:
    curve = Curve(say(_("Signal")), "signal", (places + 1).tolist(), values.tolist())
    return replace(SIGNAL, y=y).chart([curve], caption=caption)


def blocks_chart(blocks: list[dict[str, Any]]) -> Chart:
    ends = np.cumsum([0, *(block["cycles"] for block in blocks)]).repeat(2)[1:-1].tolist()
    means, amplitudes = (
        np.repeat([b.get(key, 0) for b in blocks], 2) for key in ("mean", "amplitude")
    )
    outline = [*(means + amplitudes).tolist(), *(means - amplitudes)[::-1].tolist()]
    band = Curve(say(_("From least to greatest stress")), "band", ends + ends[::-1], outline)
    return BLOCK_PROGRAMME.chart([band, Curve(say(_("Mean stress")), "main", ends, means.tolist())])


def history_chart(counted: Counted, residue: str) -> Chart:
    """A short history has each cycle in its own colour."""
    y, samples = _axis(counted, _("Signal")), counted.samples
    if len(samples) <= 5000 and 0 < len(count_cycles(samples).counts) <= _MOST_DRAWN:
        return _cycles_chart(counted, residue)
    places = extremes(samples, -(-len(samples) // BUCKETS))
    return signal_chart(places.astype(float), samples[places], y, _("Every peak is kept."))


def _cycles_chart(counted: Counted, residue: str) -> Chart:
    samples, shift = counted.samples, 0
    caption = _(
        "Each colour is one cycle, numbered as in the table. Small ones interrupt large ones."
    )
    if residue == "repeat":
        samples, shift = from_highest_peak(samples)
        caption = _("From the highest peak round to the next repeat's. Each colour is one cycle.")
    every = count_cycles(samples)
    numbers = {tuple(pair): n for n, pair in enumerate(counted.cycles.indices.tolist(), 1)}
    turns = np.unique(every.indices)
    curves = [Curve(None, "outline", (turns + shift + 1.0).tolist(), samples[turns].tolist())]
    tags, opening = [], None
    for pair, count, pieces in zip(
        (every.indices + shift) % len(counted.samples),
        every.counts,
        spectrum.flows(samples, every),
        strict=True,
    ):
        number = numbers.get(tuple(pair.tolist()))
        if residue == "repeat" and count < 1:  # two halves of one cycle
            number, opening = opening or number, None if opening else number
        if number is None or not pieces:
            continue
        label = _cycle_label(counted, number)
        xs = [x + shift + 1 for x1, _y1, x2, _y2 in pieces for x in (x1, x2, x2)]
        ys = [y for _x1, y1, _x2, y2 in pieces for y in (y1, y2, None)]
        curves.append(Curve(label, f"cycle {(number - 1) % _COLOURS}", xs, ys))
        x1, y1, x2, y2 = max(pieces, key=lambda piece: abs(piece[3] - piece[1]))
        x, y = (x1 + x2) / 2 + shift + 1, (y1 + y2) / 2
        tags.append(Curve(str(number), f"tag {(number - 1) % _COLOURS}", [x], [y]))
    plot = replace(COLOURED_CYCLES, y=_axis(counted, _("Signal")))
    return plot.chart(curves + tags, caption=caption)


def _cycle_label(counted: Counted, number: int) -> Message:
    is_whole = counted.cycles.counts[number - 1] == 1
    text = (
        _("{n}: a cycle of range {range}") if is_whole else _("{n}: half a cycle of range {range}")
    )
    return say(text, n=str(number), range=counted.term(counted.cycles.ranges[number - 1]))


def matrix_chart(counted: Counted, ranges: Array, means: Array, counts: Array) -> Heatmap:
    return Heatmap(
        title=say(_("Range-mean matrix")),
        caption=say(
            _("Cycles in each class. The classes are for this view only: no result uses them.")
        ),
        x=_axis(counted, _("Mean")),
        y=_axis(counted, _("Range")),
        x_edges=means.tolist(),
        y_edges=ranges.tolist(),
        counts=counts.tolist(),
    )


def exceedance_chart(counted: Counted, ranges: Array, reached: Array, is_whole: bool) -> Chart:
    style = "steps" if is_whole else "main"
    curve = Curve(say(_("Spectrum")), style, reached.tolist(), ranges.tolist())
    plot = replace(EXCEEDANCE, y=_axis(counted, _("Range")))
    return plot.chart([curve], y_span=(0, 1.05 * float(ranges[0])))
