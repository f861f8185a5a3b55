"""Rainflow counting by ASTM E1049, exact and never binned."""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calculations.solvers.arrays import Array

Residue = Literal["half", "repeat"]


class Cycles(NamedTuple):
    """Counted cycles in the order counted, with ranges and means in the signal's unit.

    A count is 1 or 0.5. A row of `indices` holds the two samples, from 0, that give a range.
    """

    ranges: Array
    means: Array
    counts: Array
    indices: NDArray[np.int64]

    def where(self, chosen: NDArray[np.bool_] | NDArray[np.intp]) -> "Cycles":
        """The cycles that a mask or an array of positions picks out."""
        return Cycles(
            self.ranges[chosen], self.means[chosen], self.counts[chosen], self.indices[chosen]
        )


def count_cycles(signal: ArrayLike, residue: Residue = "half", gate: float = 0.0) -> Cycles:
    """Count a signal by the rainflow method of ASTM E1049, leaving out ranges smaller than `gate`.

    Both ends are turning points, and a plateau turns at its last sample. What does not close counts
    as half cycles or, with `residue="repeat"`, closes as it would in a block that repeats.

    The signal may be in any unit, which the gate and the results share. It raises ValueError if it
    has a sample that is NaN or infinite, or is not of one dimension. The first call loads Numba.

    >>> cycles = count_cycles([0, 10, 4, 6, 0])
    >>> cycles.ranges.tolist(), cycles.counts.tolist(), cycles.indices.tolist()
    ([2.0, 10.0, 10.0], [1.0, 0.5, 0.5], [[2, 3], [0, 1], [1, 4]])
    """
    samples = np.asarray(signal, dtype=np.float64)
    if samples.ndim != 1:
        raise ValueError("the signal must have one dimension")
    if residue not in ("half", "repeat"):
        raise ValueError('the residue must be "half" or "repeat"')
    cycles = _repeating(samples) if residue == "repeat" and len(samples) else _count(samples)
    return cycles.where(cycles.ranges >= gate) if gate > 0 else cycles


def _count(samples: Array) -> Cycles:
    from calculations.solvers.rainflow_kernel import count_into

    # Room for the worst case costs nothing: pages that are never written take no memory.
    size = len(samples)
    ranges, means, counts, values = (np.empty(size) for _ in range(4))
    indices, places = np.empty((size, 2), np.int64), np.empty(size, np.int64)
    found = size and count_into(
        signal=np.ascontiguousarray(samples),
        values=values,
        places=places,
        ranges=ranges,
        means=means,
        counts=counts,
        indices=indices.reshape(-1),
    )
    if found < 0:
        raise ValueError("the signal has a gap: a sample is NaN or infinite")
    return Cycles(ranges[:found], means[:found], counts[:found], indices[:found])


def from_highest_peak(samples: Array) -> tuple[Array, int]:
    """One period of the repeating signal, from its highest peak to the next; and that peak's index.

    >>> period, peak = from_highest_peak(samples=np.array([1.0, 5, 2]))
    >>> period.tolist(), peak
    ([5.0, 2.0, 1.0, 5.0], 1)
    """
    peak = int(np.argmax(samples))
    return np.concatenate((samples[peak:], samples[: peak + 1])), peak


def count_repeat(samples: Array) -> Cycles:
    """The cycles in one of many repeats of a signal, in the order in which the signal has them.

    They are those of `count_cycles` with `residue="repeat"` (ASTM E1049), which starts at the
    highest peak. Here the ones that end before that peak come first. The samples are in any unit.

    >>> count_repeat(samples=np.array([0.0, 2, 1, 9, 5, 8, -1])).ranges.tolist()
    [1.0, 3.0, 10.0]
    """
    cycles = _repeating(samples)
    is_early = cycles.indices[:, 1] < np.argmax(samples)
    return cycles.where(np.argsort(~is_early, kind="stable"))


def _repeating(samples: Array) -> Cycles:
    period, peak = from_highest_peak(samples)
    cycles = _count(period)
    # Half cycles now come in pairs, down from the peak and back up, and each pair is one cycle.
    kept = np.ones(len(cycles.counts), bool)
    kept[np.flatnonzero(cycles.counts < 1)[1::2]] = False
    cycles = cycles.where(kept)
    cycles.counts[:] = 1
    cycles.indices[:] = (cycles.indices + peak) % len(samples)
    return cycles
