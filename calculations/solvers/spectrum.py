"""Summaries of counted cycles. Ranges, means and edges are in the unit of the signal."""

import math

import numpy as np

from calculations.solvers.rainflow import Array, Cycles


def equivalent_range(cycles: Cycles, exponent: float) -> float:
    """The range (Σ n·rᵏ/Σ n)^(1/k), which does the same harm in as many cycles.

    That holds on an S-N line of slope k, the positive `exponent`, with no fatigue limit. It is 0 if
    there are no cycles.

    >>> ranges, indices = np.array([10.0, 70]), np.array([[0, 1], [2, 3]])
    >>> cycles = Cycles(ranges=ranges, means=np.zeros(2), counts=np.ones(2), indices=indices)
    >>> round(equivalent_range(cycles=cycles, exponent=2), 6)
    50.0
    """
    if not len(cycles.ranges):
        return 0.0
    largest = float(cycles.ranges.max())
    powers = (cycles.ranges / largest) ** exponent
    return largest * math.pow(powers @ cycles.counts / cycles.counts.sum(), 1 / exponent)


def by_range(cycles: Cycles) -> tuple[Array, Array]:
    """Ascending ranges and their counts. Those that differ only by a float's rounding are one."""
    ranges = np.sort(cycles.ranges)
    if not len(ranges):
        return ranges, ranges
    starts = np.flatnonzero(np.diff(ranges, prepend=-np.inf) > 1e-13 * ranges[-1])
    counts = np.diff(starts, append=len(ranges)).astype(float)
    # Sorting the ranges alone is much the quicker, and half cycles are few.
    halves = np.searchsorted(ranges[starts], cycles.ranges[cycles.counts < 1], "right") - 1
    np.subtract.at(counts, halves, 0.5)
    return ranges[starts], counts


def exceedance(ranges: Array, counts: Array, most: int) -> tuple[Array, Array]:
    """From `by_range`: up to `most` ranges, descending, and the cycles that reach each.

    If there are more ranges, those kept are evenly spread over the logarithm of their rank.

    >>> ranges, reached = exceedance(ranges=np.array([10.0, 20]), counts=np.array([5.0, 1]), most=9)
    >>> ranges.tolist(), reached.tolist()
    ([20.0, 10.0], [1.0, 6.0])
    """
    ranges, reached = ranges[::-1], np.cumsum(counts[::-1])
    if len(ranges) <= most:
        return ranges, reached
    chosen = np.unique(np.geomspace(1, len(ranges), most).round().astype(int)) - 1
    return ranges[chosen], reached[chosen]


def round_edges(low: float, high: float, most: int) -> Array:
    """Edges of up to about `most` classes of a round width, which cover `low` to `high`.

    The width is 1, 2, 2.5 or 5 times a power of ten.

    >>> round_edges(low=0, high=9, most=5).tolist()
    [0.0, 2.0, 4.0, 6.0, 8.0, 10.0]
    """
    least = max(high - low, 1e-9 * abs(high), 1e-100) / most
    decade = 10.0 ** math.floor(math.log10(least))
    width = next(step * decade for step in (1, 2, 2.5, 5, 10, 20) if step * decade >= least)
    return width * np.arange(math.floor(low / width), math.floor(high / width) + 2.0)


def class_of(values: Array, edges: Array) -> np.ndarray:
    """The class of each value, from 0, among evenly spaced edges. A class holds its lower edge.

    Values beyond the last edge go in the last class. None may lie under the first edge.

    >>> class_of(values=np.array([0, 2, 3.9]), edges=np.array([0.0, 2, 4])).tolist()
    [0, 1, 1]
    """
    classes = ((values - edges[0]) / (edges[1] - edges[0]) + 1e-9).astype(np.intp)
    return np.minimum(classes, len(edges) - 2)


def range_mean_matrix(cycles: Cycles, most: int) -> tuple[Array, Array, Array]:
    """The edges of the ranges, those of the means, and the counts with a row for each range.

    Each way has up to about `most` classes. There must be at least one cycle.
    """
    ranges = round_edges(0, float(cycles.ranges.max()), most)
    low, high = float(cycles.means.min()), float(cycles.means.max())
    room = max(ranges[-1] / 8 - (high - low), 0) / 2  # so that equal means get a sensible class
    means = round_edges(low - room, high + room, most)
    shape = len(ranges) - 1, len(means) - 1
    cells = class_of(cycles.ranges, ranges) * shape[1] + class_of(cycles.means, means)
    counts = np.bincount(cells, cycles.counts, shape[0] * shape[1])
    return ranges, means, counts.reshape(shape).astype(float)


def flows(signal: Array, cycles: Cycles) -> list[list[tuple[float, float, float, float]]]:
    """For each cycle, the stretches (x₁, y₁, x₂, y₂) of the signal that make it up.

    Here x is in samples and y in the signal's unit, and the signal is taken as straight between its
    turning points. `cycles` are all those of the signal, with the residue as half cycles. Inner
    cycles are counted first, and each takes what is still free of the slopes that it runs along.
    """
    turns = np.unique(cycles.indices).tolist()
    levels = signal[turns].tolist()
    free = levels[:-1]  # the level from which each slope is not yet taken

    def take(slope: int, goal: float) -> list[tuple[float, float, float, float]]:
        start, end = levels[slope], levels[slope + 1]
        begin, stop = free[slope], min(end, goal) if end > start else max(end, goal)
        if (stop - begin) * (end - start) <= 0:
            return []
        free[slope], pace = stop, (turns[slope + 1] - turns[slope]) / (end - start)
        x1, x2 = (turns[slope] + pace * (level - start) for level in (begin, stop))
        return [(x1, begin, x2, stop)]

    found = []
    for (i, j), count in zip(cycles.indices.tolist(), cycles.counts.tolist(), strict=True):
        first, second = turns.index(i), turns.index(j)
        pieces = [p for slope in range(first, second, 2) for p in take(slope, levels[second])]
        for slope in range(second, len(free), 2) if count == 1 else ():
            pieces += take(slope, levels[first])
            if free[slope] == levels[first]:
                break
        found.append(pieces)
    return found
