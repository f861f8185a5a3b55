"""The levels of a staircase, found from its stresses: in equal steps, or in equal ratios."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median_low

import numpy as np

from calculations.solvers.arrays import Array
from calculations.solvers.sn_fit import Line

_UNEVENNESS = 0.1  # of a step, allowed for levels that were rounded
_SCATTER = 0.25  # of a step, allowed for stresses that were measured or coarsely rounded
_MOST_ERROR = 0.03  # of a stress that was measured
_ROUND_UNITS = (10, 5, 1)  # MPa
_MOST_STEPS = 3  # to each level that was tested


@dataclass(frozen=True, kw_only=True)
class Ladder:
    """The level of each test, in MPa and as `rungs`, which count steps from the lowest.

    `step` is in MPa, or is the ratio of neighbouring levels if it `is_geometric`. It `is_measured`
    if the stresses at one level differ.
    """

    levels: list[float]
    rungs: list[int]
    step: float
    is_geometric: bool = False
    is_measured: bool = False

    def strays(self, failed: Sequence[bool]) -> list[int]:
        """The places of the tests that are not a step down from a failure or up from a run-out."""
        return [
            place
            for place, (before, after) in enumerate(pairwise(self.rungs), 1)
            if after - before != (-1 if failed[place - 1] else 1)
        ]


def ladder_of(stresses: Sequence[float], failed: Sequence[bool]) -> Ladder | None:
    """The levels of tests in their order, at two stresses or more in MPa; or None if uneven.

    Stresses within a tenth of a step of even levels are those levels. Otherwise levels are fitted
    by least squares, to S or to ln S. A stress may then lie a quarter of a step from its level, as
    far as an error of 3 % in measuring it, or its rounding to 1, 5 or 10 MPa, explains that. Where
    several readings are possible, the one with the fewest tests against the up-and-down rule wins.

    >>> ladder = ladder_of(stresses=[200, 250, 312.5, 390.6, 312.5], failed=[0, 0, 0, 1, 1])
    >>> ladder.rungs, round(ladder.step, 3), ladder.is_geometric
    ([0, 1, 2, 3, 2], 1.25, True)
    >>> ladder_of(stresses=[259.6, 280.3, 260.4, 279.7], failed=[0, 1, 0, 1]).rungs
    [0, 1, 0, 1]
    """
    return min(
        _readings(stresses, failed), key=lambda ladder: len(ladder.strays(failed)), default=None
    )


def most_uneven(stresses: Sequence[float]) -> float:
    """The stress that lies farthest from even steps of the usual size, to name in a refusal.

    >>> most_uneven(stresses=[300, 310, 320, 310, 326, 310, 300])
    326.0
    """
    given = np.asarray(stresses, float)
    step = median_low(move for move in np.abs(np.diff(given)) if move)
    steps = (given - median_low(given)) / step
    off = np.abs(steps - steps.round())
    return float(given[np.argmax(off if off.max() > _UNEVENNESS else np.abs(steps))])


def _readings(stresses: Sequence[float], failed: Sequence[bool]) -> Iterator[Ladder]:
    """Each way to put the tests on levels, with the plainest first."""
    if even := _as_given(stresses):
        yield even
    given = np.asarray(stresses, float).round(6)
    widest = float(np.diff(np.log(np.unique(given))).max())
    by_gaps = [_groups(given, apart=share * widest) for share in (0, 1 / 8, 1 / 4, 1 / 2)]
    by_rule = np.cumsum([0, *(-1 if broke else 1 for broke in failed[:-1])])
    for groups in (*by_gaps, by_rule - by_rule.min()):
        found = [_fitted(given, groups, is_geometric=kind) for kind in (False, True)]
        # Over a few levels the two differ little, so equal ratios must fit clearly better.
        yield from sorted(
            (ladder for ladder in found if ladder and _is_credible(ladder)),
            key=lambda ladder: (1 + ladder.is_geometric) * np.sum((given - ladder.levels) ** 2),
        )


def _as_given(stresses: Sequence[float]) -> Ladder | None:
    levels = sorted({round(stress, 6) for stress in stresses})
    least, span = min(high - low for low, high in pairwise(levels)), levels[-1] - levels[0]
    step = span / round(span / least)
    steps = [(stress - levels[0]) / step for stress in stresses]
    is_uneven = any(abs(count - round(count)) > _UNEVENNESS for count in steps)
    if is_uneven or round(span / least) > _MOST_STEPS * len(levels):
        return None
    return Ladder(levels=list(stresses), rungs=[round(count) for count in steps], step=step)


def _groups(stresses: Array, apart: float) -> np.ndarray:
    """The number of each stress's group. A gap of more than `apart` in ln S starts a new one."""
    distinct, place = np.unique(stresses, return_inverse=True)
    return np.asarray(np.cumsum([0, *(np.diff(np.log(distinct)) > apart)])[place])


def _fitted(stresses: Array, groups: np.ndarray, *, is_geometric: bool) -> Ladder | None:
    is_measured = bool(groups.max() + 1 < len(np.unique(stresses)))
    if not (is_measured or is_geometric):
        return None  # these are even only as they were given
    scaled = np.log(stresses) if is_geometric else stresses
    centres = np.bincount(groups, scaled) / np.bincount(groups)
    gaps = np.diff(centres)
    if gaps.min() <= 0:
        return None
    heights = np.cumsum([0, *np.maximum((gaps / median_low(gaps)).round(), 1)])
    if heights[-1] > _MOST_STEPS * len(centres):
        return None
    rungs = heights[groups]
    line = Line.through(rungs, scaled)
    fitted = line.a + line.b * rungs
    levels = np.exp(fitted) if is_geometric else fitted
    steps = levels * line.b if is_geometric else np.full_like(levels, line.b)
    error = _MOST_ERROR * stresses if is_measured else _rounding(stresses, float(steps.min()))
    is_explained = np.all(np.abs(stresses - levels) <= np.minimum(error, _SCATTER * steps))
    # Levels that were set may instead be near the line between the two ends, as even ones are.
    between_ends = np.interp(rungs, heights[[0, -1]], centres[[0, -1]])
    is_near = not is_measured and np.all(np.abs(scaled - between_ends) <= _UNEVENNESS * line.b)
    if not (is_explained or is_near):
        return None
    return Ladder(
        levels=levels.tolist(),
        rungs=rungs.astype(int).tolist(),
        step=math.exp(line.b) if is_geometric else line.b,
        is_geometric=is_geometric,
        is_measured=is_measured,
    )


def _rounding(stresses: Array, step: float) -> float:
    """The most by which rounding moved these. A unit near the step would be the step itself."""
    units = (unit for unit in _ROUND_UNITS if 2 * unit <= step and not np.any(stresses % unit))
    return 0.75 * next(units, 0)  # over half, as the fitted levels are not quite the true ones


def _is_credible(ladder: Ladder) -> bool:
    """Beside one mistyped stress, all the true levels would pass for scatter about a single one."""
    moves = np.abs(np.diff(ladder.rungs))
    is_unbroken = len(set(ladder.rungs)) == max(ladder.rungs) + 1 > 2
    return bool(np.mean(moves == 1) > 0.5) or is_unbroken
