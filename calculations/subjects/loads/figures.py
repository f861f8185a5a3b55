"""Diagrams of load histories and of their counted cycles."""

from typing import Any

import numpy as np

from calculations.engine.figures import Axis, Chart, Curve, Heatmap
from calculations.solvers import spectrum
from calculations.solvers.rainflow import Array, count_cycles, from_highest_peak
from calculations.subjects.loads.counting import Counted
from materials.samples import extremes
from notation.dimensions import CYCLES, STRESS
from notation.messages import Message, _, say

BUCKETS = 1000  # about one for each pixel across
_MOST_DRAWN = 24  # cycles
_SAMPLE = Axis(say(_("Sample")))


def signal_chart(places: Array, values: Array, up: Axis, caption: str) -> Chart:
    curve = Curve(say(_("Signal")), "signal", (places + 1).tolist(), values.tolist())
    return Chart("signal", say(_("Signal")), say(caption), _SAMPLE, up, [curve])


def blocks_chart(blocks: list[dict[str, Any]]) -> Chart:
    ends = np.cumsum([0, *(block["cycles"] for block in blocks)]).repeat(2)[1:-1].tolist()
    means, amplitudes = (
        np.repeat([b.get(key, 0) for b in blocks], 2) for key in ("mean", "amplitude")
    )
    band = Curve(
        say(_("From least to greatest stress")), "band", ends + ends[::-1],
        [*(means + amplitudes).tolist(), *(means - amplitudes)[::-1].tolist()],
    )  # fmt: skip
    curves = [band, Curve(say(_("Mean stress")), "main", ends, means.tolist())]
    axes = Axis(say(_("Cycles")), CYCLES.key), Axis(say(_("Stress")), STRESS.key)
    return Chart(
        "blocks", say(_("Block programme")), say(_("The blocks, in order.")), *axes, curves
    )


def history_chart(counted: Counted, residue: str) -> Chart:
    """A short history has each cycle in its own colour."""
    up, samples = Axis(counted.title(_("Signal")), counted.dimension.key), counted.samples
    if len(samples) <= 5000 and 0 < len(count_cycles(samples).counts) <= _MOST_DRAWN:
        return _cycles_chart(counted, residue, up)
    places = extremes(samples, -(-len(samples) // BUCKETS))
    return signal_chart(places.astype(float), samples[places], up, _("Every peak is kept."))


def _cycles_chart(counted: Counted, residue: str, up: Axis) -> Chart:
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
        curves.append(Curve(label, f"cycle {(number - 1) % 7}", xs, ys))
        x1, y1, x2, y2 = max(pieces, key=lambda piece: abs(piece[3] - piece[1]))
        x, y = (x1 + x2) / 2 + shift + 1, (y1 + y2) / 2
        tags.append(Curve(str(number), f"tag {(number - 1) % 7}", [x], [y]))
    return Chart("cycles", say(_("Which cycle is which")), say(caption), _SAMPLE, up, curves + tags)


def _cycle_label(counted: Counted, number: int) -> Message:
    is_whole = counted.cycles.counts[number - 1] == 1
    text = (
        _("{n}: a cycle of range {range}") if is_whole else _("{n}: half a cycle of range {range}")
    )
    return say(text, n=str(number), range=counted.term(counted.cycles.ranges[number - 1]))


def matrix_chart(counted: Counted, ranges: Array, means: Array, counts: Array) -> Heatmap:
    return Heatmap(
        say(_("Range-mean matrix")),
        say(_("Cycles in each class. The classes are for this view only: no result uses them.")),
        Axis(counted.title(_("Mean")), counted.dimension.key),
        Axis(counted.title(_("Range")), counted.dimension.key),
        means.tolist(),
        ranges.tolist(),
        counts.tolist(),
    )


def exceedance_chart(counted: Counted, ranges: Array, reached: Array, is_whole: bool) -> Chart:
    style = "steps" if is_whole else "main"
    return Chart(
        "exceedance",
        say(_("Exceedance")),
        say(_("How many cycles have each range or more. An amplitude is half its range.")),
        Axis(say(_("Cycles")), CYCLES.key, log=True),
        Axis(counted.title(_("Range")), counted.dimension.key, span=(0, 1.05 * float(ranges[0]))),
        [Curve(say(_("Spectrum")), style, reached.tolist(), ranges.tolist())],
    )
