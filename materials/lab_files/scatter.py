"""Whether groups of fatigue lives differ by more than their scatter."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from materials.readers.table import Row

Array = NDArray[np.float64]

_BY_CHANCE = 0.001  # so that a table with many columns is seldom asked about in vain
_LEAST_SHIFT = 0.1  # decades of life
_FEWEST_FAILURES = 3  # in a group


def log_points(rows: dict[int, Row], numbers: list[int]) -> tuple[list[int], Array, Array]:
    """The rows that are failures, with the logarithms of their stresses and lives."""
    failures = [n for n in numbers if "cycles" in rows[n] and not rows[n].get("runout")]
    stress, life = (np.log10([rows[n][key] for n in failures]) for key in ("stress", "cycles"))
    return failures, stress, life


def differ_beyond_scatter(rows: dict[int, Row], groups: list[list[int]]) -> bool:
    """By the F test of one line for each group, all of one slope, against one line for all.

    Groups that share neither stresses nor lives may be two stretches of one bent curve.
    """
    from scipy.special import fdtrc

    points = [log_points(rows, numbers)[1:] for numbers in groups]
    points = [(stress, life) for stress, life in points if len(stress) >= _FEWEST_FAILURES]
    if not any(_overlap([both[axis] for both in points]) for axis in (0, 1)):
        return False
    stress, life = (np.concatenate(column) for column in zip(*points, strict=True))
    together = _line_through_origin(stress - stress.mean(), life - life.mean())[1]
    centred = ((x - x.mean(), y - y.mean()) for x, y in points)
    slope, apart = _line_through_origin(*map(np.concatenate, zip(*centred, strict=True)))
    if np.ptp([y.mean() - slope * x.mean() for x, y in points]) < _LEAST_SHIFT:
        return False
    spare, added = len(life) - len(points) - 1, len(points) - 1
    ratio = (together - apart) / added / max(apart / spare, 1e-12)
    return bool(fdtrc(added, spare, max(ratio, 0)) < _BY_CHANCE)


def _line_through_origin(across: Array, up: Array) -> tuple[float, float]:
    """Its slope by least squares, and the residual sum of squares."""
    spread = float(across @ across)
    slope = float(across @ up) / spread if spread > 1e-12 else 0.0
    return slope, float(np.sum((up - slope * across) ** 2))


def _overlap(groups: list[Array]) -> bool:
    spans = sorted((values.min(), values.max()) for values in groups)
    return any(later[0] <= earlier[1] for earlier, later in pairwise(spans))
