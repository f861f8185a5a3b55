"""Which of a tension test's readings belong to the specimen's curve. No sizes are needed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.solvers import tension, tension_faults
from calculations.solvers.arrays import Array
from calculations.solvers.sn_fit import Line
from materials.tension_curves import curve_starts

Rows = Sequence[Mapping[str, Any]]


@dataclass(frozen=True)
class Trace:
    """The readings of one test up to its break, without spikes.

    `travel` is strain or displacement, and rises. It ends where it is no longer sound, and so
    may be shorter than `load`, which is in the unit that was given.
    """

    places: NDArray[np.intp]  # of the readings among the rows
    travel: Array
    load: Array
    is_strain: bool
    is_reversed: bool
    spikes: list[int]  # their places among the rows
    next_test: int | None  # its place among the rows
    has_fallen: bool
    is_unloaded: bool

    @property
    def is_whole(self) -> bool:
        return len(self.travel) == len(self.load)

    @property
    def has_necked(self) -> bool:
        """Whether the load had passed its peak, by more than noise, when the pull ended."""
        end = int(np.argmax(self.travel)) + 1 if self.is_unloaded else len(self.load)
        recent = self.load[end - 1 - end // 200 : end]
        # A test stopped just after an upper yield point has not reached its true peak.
        return bool(recent.mean() < (0.85 if self.is_unloaded else 0.985) * self.load.max())


class UsableReadings(NamedTuple):
    before_break: int
    with_strain: int


def usable_readings(rows: Rows) -> UsableReadings:
    """How many of one specimen's rows come before the break, and how many have a sound strain.

    Rows in which no curve can be made out all count.
    """
    load, stress = column(rows, "load"), column(rows, "stress")
    trace = trace_of(rows, max(load, stress, key=lambda values: np.isfinite(values).sum()))
    if trace is None:
        return UsableReadings(len(rows), len(rows))
    return UsableReadings(int(trace.places[-1]) + 1, int(trace.places[len(trace.travel) - 1]) + 1)


def column(rows: Rows, key: str) -> Array:
    """With NaN where a row has no number that a machine could have read."""
    cells = (row.get(key) for row in rows)
    return np.array(
        [own if isinstance(own, int | float) and abs(own) < 1e30 else np.nan for own in cells],
        float,
    )


def trace_of(rows: Rows, load: Array) -> Trace | None:
    """By the strain if it follows the load, or else by the displacement; None if neither does."""
    strain, displacement = column(rows, "strain"), column(rows, "displacement")
    # The crosshead goes on where an extensometer is taken off, so it shows a new test best.
    has_crosshead = np.isfinite(displacement).all() and len(np.unique(displacement)) > 1
    with np.errstate(all="ignore"):
        starts = curve_starts(displacement if has_crosshead else strain, load)
        next_test = starts[1] if len(starts) > 1 else None
        places = np.flatnonzero(np.isfinite(load[:next_test]))
        for travel in (strain, displacement):
            if trace := _trace(places, travel, load, is_strain=travel is strain, after=next_test):
                return trace
    return None


def _trace(
    places: NDArray[np.intp], travel: Array, load: Array, *, is_strain: bool, after: int | None
) -> Trace | None:
    read = places[np.isfinite(travel[places])]
    if len(read) < 2:
        return None
    travel, load = np.interp(places, read, travel[read]), load[places]
    line = _rough_line(travel, load)
    if line is None or (is_strain and line.r_squared < 0.5):
        return None
    is_reversed = line.b < 0
    if is_reversed:
        travel = -travel
        line = _rough_line(travel, load) or line

    is_spike = tension_faults.spikes(travel, load, line)
    spikes = places[is_spike]
    places, travel, load = places[~is_spike], travel[~is_spike], load[~is_spike]
    if len(load) < 2 or load.max() <= 0:
        return None
    travel = _without_glitches(travel, load, line.b)
    end, sound = _ends(travel, load, line.b, recorded=int(np.count_nonzero(places <= read[-1])))
    is_unloaded = sound == end and tension_faults.is_unloaded(travel, load, line.b)
    return Trace(
        places=places[:end],
        travel=travel[:sound],
        load=load[:end],
        is_strain=is_strain,
        is_reversed=is_reversed,
        spikes=spikes.tolist(),
        next_test=after,
        has_fallen=end < len(load) and load[-1] < 0.92 * load.max() and not is_unloaded,
        is_unloaded=is_unloaded,
    )


def _rough_line(travel: Array, load: Array) -> Line | None:
    """The elastic line, near enough to judge the readings by, whatever spikes there are."""
    smooth = tension_faults.without_outliers(
        load, width=7 if len(load) >= tension_faults.DENSE else 3
    )
    peak = float(smooth.max())
    if peak <= 0:
        return None
    if len(load) >= 6:
        load = np.where(np.abs(load - smooth) > 0.3 * peak, smooth, load)
    # An extensometer may come off early, and a sparse record may have no two readings so low.
    for ranges in (((0.1, 0.4), (0.05, 0.2)), ((0, 0.7),), ((0, 0.999),)):
        fitted = (tension.elastic_line(travel, load, low, high) for low, high in ranges)
        if lines := [line for line in fitted if line and 0 < abs(line.b) < np.inf]:
            return max(lines, key=lambda line: min(line.r_squared, 0.98))
    return None


def _without_glitches(travel: Array, load: Array, stiffness: float) -> Array:
    """A lone reading of travel that goes astray and comes back does not end the record."""
    if len(load) < tension_faults.DENSE:  # it could as well have slipped
        return travel
    before, own, after = travel[:-2], travel[1:-1], travel[2:]
    middle = (before + after) / 2
    explained = 2 * np.abs(load[1:-1] - load[:-2]) / stiffness + 0.1 * load.max() / stiffness
    off = np.pad(np.abs(own - middle), 1)
    is_astray = off[1:-1] > np.maximum.reduce([abs(after - before) + explained, off[:-2], off[2:]])
    return np.r_[travel[0], np.where(is_astray, middle, own), travel[-1]]


def _ends(travel: Array, load: Array, stiffness: float, *, recorded: int) -> tuple[int, int]:
    """How many readings come before the break, and how many of those have a sound travel."""
    end = tension_faults.readings_to_fall(load)
    sound = max(min(recorded, end), 1)
    if load[:sound].max() > 0:
        sound = tension_faults.sound_readings(travel[:sound], load[:sound], stiffness)
    if sound > np.argmax(load):
        # The break itself throws an extensometer off, as the load falls.
        is_the_break = end - sound <= 2 and load[end - 1] < 0.7 * load[sound - 1]
        if is_the_break or end - sound <= end / 50:
            end = tension.readings_to_fracture(travel[:sound], load[:sound], stiffness)
            return end, end
    return end, sound
