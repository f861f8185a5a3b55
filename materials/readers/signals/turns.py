"""Whether rows take turns, by their labels and by their values."""

import numpy as np

from materials.readers.signals.channels import Array

_SEEN = 100_000  # rows


def take_turns(codes: np.ndarray, count: int) -> bool:
    """`codes` number `count` labels as they first appear. A few rows may be missing."""
    seen = codes[:_SEEN].astype(int)
    return 1 < count <= len(seen) / 2 and bool(np.mean(seen[1:] == (seen[:-1] + 1) % count) > 0.9)


def are_in_blocks(codes: np.ndarray, count: int) -> bool:
    return bool((codes[1:] != codes[:-1]).sum() == count - 1 < len(codes) / 2 - 0.5)


def _rounds(values: Array, count: int) -> tuple[Array, Array]:
    """A row for each whole round, and the mean step from each of its places to the next."""
    seen = values[: min(len(values), _SEEN) // count * count]
    is_sound = np.abs(seen) <= 1e30
    seen = np.where(is_sound, seen, np.median(seen[is_sound]) if is_sound.any() else 0)
    if len(seen) >= 100:  # so that a code or a spike does not hide the rest
        seen = seen.clip(*np.quantile(seen, [0.02, 0.98]))
    table = seen.reshape(-1, count)
    within = np.abs(np.diff(table)).mean(axis=0)
    return table, np.r_[within, np.abs(table[1:, 0] - table[:-1, -1]).mean()]


def trace_one_wave(values: Array, count: int) -> bool:
    """Whether the rows of each round follow on smoothly, and on into the next round."""
    if count <= 4 or len(values) < 2 * count:
        return False
    table, steps = _rounds(values, count)
    return bool(steps.max() < 1.2 * table.std() and steps[-1] <= 1.5 * steps[:-1].max())


def repeat_sooner(values: Array, count: int) -> bool:
    """Whether several cycles of a load fit one round, as those of 5 Hz fit a second."""
    seen = _rounds(values, count)[0].ravel()
    lags = [lag for lag in range(2, count + 1) if count % lag == 0]
    *shorter, whole = (np.abs(seen[lag:] - seen[:-lag]).mean() for lag in lags)
    most = min(1.2 * whole, np.abs(np.diff(seen)).mean() / 2)
    return count > 4 and any(step <= most for step in shorter)


def are_interleaved(values: Array, count: int) -> bool:
    """Whether a row's place in its round matters, beyond chance. In one signal it does not."""
    if len(values) < 2 * count or trace_one_wave(values, count):
        return False
    table, steps = _rounds(values, count)
    chance = 4 / np.sqrt(len(table))
    own_step, spreads = np.abs(np.diff(table, axis=0)).mean(), table.std(axis=0)
    return bool(
        min(2, 1.1 + chance) * own_step < steps.mean()
        or steps[-1] > (1.3 + 2 * chance) * steps[:-1].mean()  # gauges that read alike
        or spreads.max() > (1.3 + 3 * chance) * spreads.min()
        or np.ptp(table.mean(axis=0)) > (0.3 + 2 * chance) * spreads.mean()
    )
