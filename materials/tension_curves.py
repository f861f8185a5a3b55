"""Telling where one tension test ends and the next begins, in one run of readings."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

Array = NDArray[np.float64]

_UNLOADED = 0.25  # of a pull's peak; drag in the grips stays under it
_NOISE = 0.05  # of the greatest load
_DENSE = 50  # readings
_MOST_PULLS = 10_000  # more is a cyclic test, or noise


@dataclass(frozen=True)
class _Pull:
    """One rise of the load from about zero, until it has fallen to about zero again."""

    top: int  # the first reading at half of the peak or over
    last: int  # the last reading under load
    peak: float
    compliance: float  # travel for each unit of load, on the way up
    foot: float  # the travel at which that line has no load
    furthest: float  # the travel at the furthest reading under load
    load_there: float
    falls_at_once: bool

    @property
    def has_yielded(self) -> bool:
        return (self.furthest - self.foot) / self.compliance > 2 * self.peak


def curve_starts(travel: Array, load: Array) -> list[int]:
    """The indexes at which separate tests start: [0] for one test. Any units will do.

    A specimen that is unloaded and loaded again comes back to the point that it left. A new one
    does not: its travel starts again, or runs on from where the last one broke.

    >>> travel = np.array([0, 0.1, 0.2, 0.3, 2, 5, 0, 0.1, 0.2, 0.3, 2, 4])
    >>> curve_starts(travel, load=np.array([0.0, 3, 6, 9, 11, 10] * 2))
    [0, 6]
    """
    known = np.flatnonzero(np.isfinite(travel) & np.isfinite(load))
    if len(known) < 6:
        return [0]
    travel, load = travel[known], load[known]
    if load.max() < -0.2 * load.min():
        load = -load
    load = _without_spikes(load)
    is_read = ~_dropouts(travel, load)
    known, travel, load = known[is_read], travel[is_read], load[is_read]

    starts = [0]
    before, peak = None, 0.0
    for start, end in pairwise([*_valleys(load), len(load)]):
        pull = _pull(travel, load, start, end)
        if pull is None or (before and _is_drag(before, pull, peak)):
            continue
        if before and _is_another_specimen(before, pull, peak):
            starts.append(int(known[_first_reading(travel, load, before, pull)]))
            peak = 0.0
        before, peak = pull, max(peak, pull.peak)
    return starts


def _without_spikes(load: Array) -> Array:
    """One would set the scale for everything else."""
    for reach in (1, 3) if len(load) >= _DENSE else (1,):
        padded = np.pad(load, reach, mode="reflect")
        neighbours = np.maximum(padded[: -2 * reach], padded[2 * reach :])
        load = np.where(load > 2 * np.abs(neighbours), neighbours, load)
    return load


def _dropouts(travel: Array, load: Array) -> NDArray[np.bool_]:
    """Up to three readings with no load, after which the curve goes on as before."""
    found = np.zeros(len(load), dtype=bool)
    gone = np.abs(travel - travel[0])
    for width in (1, 2, 3):
        loads = sliding_window_view(load, width + 2)
        before, after = loads[:, 0], loads[:, -1]
        is_lost = (loads[:, 1:-1].max(axis=1) < _UNLOADED * before) & (before > 0.2 * load.max())
        goes_on = (after > 0.8 * before) & (gone[width + 1 :] >= 0.9 * gone[: -width - 1])
        for offset in range(1, width + 1):
            found[np.flatnonzero(is_lost & goes_on) + offset] = True
    return found


def _valleys(load: Array) -> list[int]:
    """The first reading, and the lowest one before each later rise from about zero."""
    noise = _NOISE * float(load.max())
    valleys, peak, lowest, lowest_at = [0], 0.0, None, 0
    for index, value in enumerate(load.tolist()):
        if lowest is None:
            peak = max(peak, value)
            if peak > noise and value < _UNLOADED * peak:
                lowest, lowest_at = max(value, 0), index
        elif value <= lowest:
            lowest, lowest_at = max(value, 0), index
        elif value > 1.5 * lowest + noise:
            valleys.append(lowest_at)
            peak, lowest = value, None
    return valleys[:_MOST_PULLS]


def _pull(travel: Array, load: Array, start: int, end: int) -> _Pull | None:
    """None unless the load rises by degrees, and the travel moves with it."""
    travel, load = travel[start:end], load[start:end]
    peak = float(load.max())
    top = int(np.argmax(load >= 0.5 * peak))
    if peak <= 0 or top == 0 or not ((load > 0.05 * peak) & (load < 0.8 * peak))[: top + 1].any():
        return None
    low = np.flatnonzero(load[:top] < 0.2 * peak)
    rise = np.arange(low[-1] if len(low) else 0, top + 1)
    lower, upper = np.array_split(rise[1:] if len(rise) > 2 else rise, 2)
    gained = load[upper].mean() - load[lower].mean()
    moved = travel[upper].mean() - travel[lower].mean()
    if gained <= 0 or abs(moved) <= 1e-9 * np.abs(travel[rise]).max():
        return None
    loaded = top + np.flatnonzero(load[top:] >= 0.3 * peak)
    furthest = loaded[np.argmax(np.sign(moved) * travel[loaded])]
    # A whole specimen shortens as its load falls.
    lost = load[furthest] - load[loaded[-1]]
    is_held = (travel[furthest] - travel[loaded[-1]]) * gained / moved <= 0.1 * lost
    return _Pull(
        top=start + top,
        last=start + int(loaded[-1]),
        peak=peak,
        compliance=float(moved / gained),
        foot=float(travel[lower].mean() - load[lower].mean() * moved / gained),
        furthest=float(travel[furthest]),
        load_there=float(load[furthest]),
        falls_at_once=bool((is_held or load[loaded[-1]] > 0.8 * peak) and loaded[-1] > top),
    )


def _is_drag(before: _Pull, pull: _Pull, peak: float) -> bool:
    """A small load after the break, as the crosshead runs on or returns, is no test."""
    is_from_the_start = abs(pull.foot - before.foot) < 0.5 * abs(before.furthest - before.foot)
    is_backwards = pull.compliance * before.compliance < 0
    return is_backwards or (pull.peak < 0.3 * peak and not is_from_the_start)


def _is_another_specimen(before: _Pull, pull: _Pull, peak: float) -> bool:
    """`peak` is the greatest load of the test so far."""
    share = peak / pull.peak
    if share < (0.15 if before.has_yielded else 0.4):  # a preload
        return False
    missed_by = (before.furthest - pull.foot) / pull.compliance - before.load_there
    if abs(missed_by) > 0.6 * before.load_there:
        return before.has_yielded or before.falls_at_once
    # A brittle specimen's line is the next one's too, so only its sudden end tells.
    is_at_the_start = abs((pull.foot - before.foot) / before.compliance) < 0.2 * before.peak
    is_as_strong = share > 0.75 or not pull.has_yielded
    return before.falls_at_once and is_at_the_start and is_as_strong


def _first_reading(travel: Array, load: Array, before: _Pull, pull: _Pull) -> int:
    """Where the travel was set back to its start, or else the foot of the new rise."""
    between = np.arange(before.last + 1, pull.top)
    steps = (travel[between] - travel[between - 1]) * np.sign(pull.compliance)
    if -steps.min() > 0.5 * abs(before.furthest - before.foot):
        return int(between[np.argmin(steps)])
    lowest = max(float(load[between].min()), 0) + 0.005 * pull.peak
    return int(between[load[between] <= lowest][-1])
