"""The cycles that a stress makes as it goes from one block to the next."""

import numpy as np

from calculations.solvers.rainflow import count_repeat
from calculations.subjects.damage.load import NominalLoad


def with_swings(load: NominalLoad) -> NominalLoad:
    """Repeating blocks as a rainflow count would have them, though not in their order.

    One cycle of each block is counted with those of the others, which finds the swing from the
    lowest stress to the highest, and any lesser ones. A history has been counted already.
    """
    if load.path == "history" or not np.ptp(load.means):
        return load
    extremes = np.column_stack((load.means - load.amplitudes, load.means + load.amplitudes))
    swings = count_repeat(extremes.ravel())
    # A block may be a share of one cycle, and a swing is no more frequent than its two ends.
    taken = np.minimum(load.cycles, 1)
    counts = taken[swings.indices // 2].min(axis=1)
    left = load.cycles > 1
    return NominalLoad(
        amplitudes=np.concatenate((load.amplitudes[left], swings.ranges / 2)),
        means=np.concatenate((load.means[left], swings.means)),
        cycles=np.concatenate((load.cycles[left] - 1, counts)),
        path=load.path,
    )
