"""The compiled loop of rainflow counting. Importing this module loads Numba."""

import numpy as np
from numba import njit, types
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

_STRETCH = 4096  # samples whose turning points stay in the processor's cache
_FLOATS, _INTEGERS = types.float64[::1], types.int64[::1]
_SIGNAL = types.Array(types.float64, 1, "C", readonly=True)


@njit(
    types.int64(_SIGNAL, _FLOATS, _INTEGERS, _FLOATS, _FLOATS, _FLOATS, _INTEGERS),
    cache=True,
    nogil=True,
)
def count_into(
    signal: Floats,
    values: Floats,
    places: Integers,
    ranges: Floats,
    means: Floats,
    counts: Floats,
    indices: Integers,
) -> int:
    """Count by ASTM E1049 into the last four arrays, and return the number of cycles.

    The answer is −1 if a sample is not finite. The signal must not be empty. Every other array must
    be as long as it, and `indices` twice as long, for nothing checks their bounds.

    `values` and `places` are room for the stack. Subscripts are unsigned, which spares each of them
    Numba's test for a negative one.
    """
    one, two = np.uint64(1), np.uint64(2)
    turns, turn_places = np.empty(_STRETCH + 2), np.empty(_STRETCH + 2, np.int64)
    size, found, top, bottom = len(signal), np.uint64(0), np.uint64(0), np.uint64(0)
    last, direction, finite = signal[0], 0, abs(signal[0]) < np.inf
    values[0], places[0] = last, 0
    for start in range(1, size, _STRETCH):
        stop, turned = min(start + _STRETCH, size), np.uint64(0)
        # Noise turns at random, so this loop has no branch to mispredict.
        for i in range(start, stop):
            sample = signal[np.uint64(i)]
            way = int(sample > last) - int(sample < last)
            turns[turned], turn_places[turned] = last, i - 1
            turned += np.uint64(way * direction < 0)
            direction = way if way else direction
            last = sample
            finite &= abs(sample) < np.inf
        if stop == size and direction:
            turns[turned], turn_places[turned] = last, size - 1
            turned += one
        for turn in range(turned):
            point = turns[turn]
            while top > bottom:
                first, second = values[top - one], values[top]
                span = abs(second - first)
                if abs(point - second) < span:
                    break
                ranges[found], means[found] = span, 0.5 * (first + second)
                indices[two * found], indices[two * found + one] = places[top - one], places[top]
                if top - one > bottom:
                    counts[found] = 1.0
                    top -= two
                else:  # the range holds the starting point
                    counts[found] = 0.5
                    bottom += one
                found += one
            top += one
            values[top], places[top] = point, turn_places[turn]
    for left in range(bottom, top):
        first, second = values[left], values[left + one]
        ranges[found], means[found], counts[found] = (
            abs(second - first),
            0.5 * (first + second),
            0.5,
        )
        indices[two * found], indices[two * found + one] = places[left], places[left + one]
        found += one
    return int(found) if finite else -1
