"""What a machine logs that is not the specimen's curve: spikes, the tail and a lost extensometer.

These are rules of thumb, on travel that rises with the load. Any units will do, so strain may stand
for travel and stress for load; `stiffness` is the elastic slope in the same units.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from calculations.solvers.arrays import Array
from calculations.solvers.sn_fit import Line

DENSE = 50  # readings; with fewer, one step may be a large part of the curve
_SLACK = 0.05  # of the peak load


def without_outliers(values: Array, width: int = 3) -> Array:
    """The running median over an odd `width`, of values that start by rising.

    >>> without_outliers(np.array([1.0, 2, 90, 4, 5])).tolist()
    [1.0, 2.0, 4.0, 5.0, 5.0]
    """
    before, after = min(values[:2]), np.median(values[-width:])
    padded = np.pad(values, width // 2, constant_values=(before, after))
    return np.median(sliding_window_view(padded, width), axis=1)


def spikes(travel: Array, load: Array, elastic: Line) -> NDArray[np.bool_]:
    """Which loads stand alone, far from their neighbours. In a dense record, up to three together.

    An upper yield point and a brittle break stand so too, but lie on the `elastic` line.
    """
    found = np.zeros(len(load), dtype=bool)
    if len(load) < 6:
        return found
    scale = without_outliers(load).max()
    noise = 6 * np.median(np.abs(np.diff(load, 2))) if len(load) >= DENSE else 0
    padded, places = np.pad(load, 2, mode="edge"), np.pad(travel, 1, mode="edge")
    for width in (1, 2, 3) if len(load) >= DENSE else (1,):
        runs = sliding_window_view(padded, width + 4)
        before, after, own = runs[:, 1], runs[:, -2], runs[:, 2:-2]
        trend = np.minimum(np.abs(before - runs[:, 0]), np.abs(runs[:, -1] - after))
        usual = np.maximum(np.maximum(3 * trend, 1.5 * np.abs(after - before)), noise)
        # Readings that are far apart may differ much, however close together the others are.
        is_apart = np.abs(places[width + 1 :] - places[: len(own)]) > 0.1 * np.ptp(travel)
        least = (0.3 * width * is_apart + 0.02) * scale
        is_high = own.min(axis=1) - np.maximum(before, after) > np.maximum(usual, least)
        is_low = np.minimum(before, after) - own.max(axis=1) > np.maximum(
            usual, least + 0.2 * scale
        )
        for offset in range(width):
            found[np.flatnonzero(is_high | is_low) + offset] = True

    # At the break and the ends, a neighbour says nothing; but no load outruns the elastic line.
    before, after = np.r_[load[1], load[:-1]], np.r_[load[1:], load[-2]]
    possible = np.maximum(before, after) + 2 * elastic.b * np.abs(
        np.diff(travel, prepend=travel[0])
    )
    found |= (load > 1.2 * scale) & (load > possible)
    on_line = elastic.a + elastic.b * travel
    is_elastic = (load > 0.6 * on_line) & (load < 1.15 * on_line) & (load > before)
    return found & ~is_elastic


def readings_to_fall(load: Array) -> int:
    """How many readings come before the load falls for good: to nothing, or at once to any level.

    >>> readings_to_fall(np.array([0, 50, 90, 100, 95, 80, 21, 20, 20.0]))
    6
    """
    peak = int(np.argmax(load))
    ahead = np.maximum.accumulate(load[::-1])[::-1][peak:] / load[peak]
    to_slack = peak + int(np.count_nonzero(ahead >= _SLACK))
    span = min(max(len(load) // DENSE, 1), len(ahead) - 1)
    if span < 1:
        return to_slack
    start = int(np.argmax(ahead[:-span] - ahead[span:]))
    high, low, later = ahead[start], ahead[start + span], ahead[start + span + 1 :][:span]
    # A neck loses load ever faster, and drag in the grips does not.
    levels_off = len(later) > 0 and (low - later[-1]) / len(later) < 0.4 * (high - low) / span
    if not (_SLACK <= low < 0.72 * high and levels_off):
        return to_slack
    steps = -np.diff(ahead[start : start + span + 1])
    return peak + start + int(np.argmax(steps >= 0.3 * steps.max())) + 1


def sound_readings(travel: Array, load: Array, stiffness: float) -> int:
    """How many readings come before the travel falls back, jumps or stands still.

    It does so when an extensometer is taken off. The readings must end before the break.

    >>> load = np.array([0, 10, 20, 30, 34, 37, 39, 38.0])
    >>> sound_readings(np.array([0, 1, 2, 3, 5, 0, 0, 0.0]), load, stiffness=10)
    5
    """
    elastic = load.max() / stiffness
    end = _to_fall_back(travel, load, stiffness)
    end = _to_standstill(travel[:end], load[:end])
    steps = np.abs(np.diff(travel[: end + 1]))
    if len(steps) < 4:
        return end
    nearby = sliding_window_view(np.pad(steps, 3), 3).max(axis=1)
    before, after = nearby[: len(steps)], nearby[4:]
    is_large = (steps > 2 * elastic) & (steps > 0.1 * np.ptp(travel[:end]))
    jumps = is_large & (steps > 8 * np.maximum(before, after))
    jumps[-1] &= len(load) >= DENSE
    if end < len(load):  # it may have swung forwards first
        jumps[-6:] |= ((steps > 6 * before) & (steps > 0.3 * elastic))[-6:]
    jumps &= load[: len(steps)] > 0.2 * load.max()  # and not as slack is taken up
    return int(np.argmax(jumps)) + 1 if jumps.any() else end


def _to_fall_back(travel: Array, load: Array, stiffness: float) -> int:
    """Until the travel goes back by more than unloading explains."""
    start = int(np.argmax(load > 0.2 * load.max()))
    travel, load = travel[start:], load[start:]
    furthest = _furthest_so_far(travel)
    unloading = np.maximum(load[furthest] - load, 0) / stiffness
    allowed = 0.1 * load.max() / stiffness + 0.02 * (travel[furthest] - travel[0])
    allowed += 8 * _noise(travel[: int(np.argmax(load > 0.35 * load.max()))])
    is_back = (travel[furthest] - travel > 1.5 * unloading + allowed) & (load > 0.3 * load.max())
    return start + (int(np.argmax(is_back)) if is_back.any() else len(load))


def _to_standstill(travel: Array, load: Array) -> int:
    """Until the travel stays where it is, while the load goes on changing."""
    count = len(travel)
    band = max(6 * _noise(travel[-(count // 20) - 1 :]), max(0.001, 0.1 / count) * np.ptp(travel))
    moving = np.flatnonzero(np.abs(travel - travel[-1]) > band)
    if not len(moving):
        return count
    first = int(moving[-1]) + 1
    # A coarse or noisy gauge seems to stand for a while at every value.
    usual = count * max(band / np.ptp(travel), 1 / len(np.unique(travel)))
    is_long = count - first > max(2, 0.05 * count, min(2.5 * usual, 0.4 * count))
    return first + 1 if is_long and np.ptp(load[first:]) > 0.01 * load.max() else count


def is_unloaded(travel: Array, load: Array, stiffness: float) -> bool:
    """Whether the record ends by going down an elastic line, so that the specimen is whole."""
    peak = int(np.argmax(load))
    on_the_way_up = np.count_nonzero(
        (load[:peak] > 0.2 * load[peak]) & (load[:peak] < 0.6 * load[peak])
    )
    travel, load = travel[peak:], load[peak:]
    furthest = _furthest_so_far(travel)
    lost, back = load[furthest] - load, travel[furthest] - travel
    is_final = np.maximum.accumulate(load[::-1])[::-1] < 0.8 * load[furthest]
    on_line = is_final & (load > 0.15 * load[0]) & (np.abs(back * stiffness - lost) < 0.35 * lost)
    return len(np.unique(load[on_line])) >= max(2, on_the_way_up / 20)


def has_second_peak(travel: Array, load: Array) -> bool:
    """Whether the load sinks by over a quarter of its peak and recovers, as the travel goes on."""
    load = load[_furthest_so_far(travel) == np.arange(len(travel))]
    rim = np.minimum(np.maximum.accumulate(load), np.maximum.accumulate(load[::-1])[::-1])
    return bool((rim - load).max() > 0.25 * load.max())


def _furthest_so_far(travel: Array) -> NDArray[np.intp]:
    """For each reading, the index of the first with the greatest travel up to it."""
    is_record = np.r_[True, travel[1:] > np.maximum.accumulate(travel)[:-1]]
    return np.maximum.accumulate(np.where(is_record, np.arange(len(travel)), 0))


def _noise(values: Array) -> float:
    """About the standard deviation of the scatter round a smooth run; 0 if it is too short."""
    return float(np.median(np.abs(np.diff(values, 2)))) / 1.65 if len(values) > 8 else 0.0
