"""A sequence of loads, and what a theory says of it."""

import math
from dataclasses import dataclass, field

import numpy as np

from calculations.solvers.damage.curve import Array, SNCurve

_STRETCHES, _LEVELS_ABOVE, _LEVELS_BELOW = 32, 24, 7
MOST_BLOCKS = _STRETCHES * (_LEVELS_ABOVE + _LEVELS_BELOW + 1)


@dataclass(frozen=True)
class Programme:
    """Blocks in order, each a number of cycles at a fully reversed amplitude in MPa.

    Those counted from a history, with `is_counted`, have no last block that could run on.
    """

    stresses: Array
    cycles: Array
    is_counted: bool = False

    @property
    def total(self) -> float:
        """The cycles in one pass through all the blocks."""
        return float(self.cycles.sum())

    def gathered(self, curve: SNCurve) -> "Programme":
        """At most MOST_BLOCKS: consecutive stretches, each with a block for each class of stress.

        A longer programme becomes 32 stretches of up to 31 classes; any other is returned as it is.
        A block's stress, (Σ n Sᵏ/Σ n)^(1/k), does the same harm as its cycles on the curve's slope
        k just above the limit, and no class straddles the limit.
        """
        size, top = len(self.stresses), float(self.stresses.max(initial=0))
        if size <= MOST_BLOCKS or not top:
            return self
        split = curve.limit if 0 < curve.limit < top else top / 4
        edges = np.concatenate(
            (
                np.linspace(0.5 * split, split, _LEVELS_BELOW),
                np.geomspace(split, top, _LEVELS_ABOVE + 1)[1:-1],
            )
        )
        stresses, cycles = [], []
        for number, (part, counts) in enumerate(
            zip(*(np.array_split(x, _STRETCHES) for x in (self.stresses, self.cycles)), strict=True)
        ):
            classes = np.searchsorted(edges, part)
            total = np.bincount(classes, counts)
            harm = np.bincount(classes, counts * (part / top) ** curve.slope)
            used = np.flatnonzero(total)[:: -1 if number % 2 else 1]  # neither order is favoured
            stresses.append(top * (harm[used] / total[used]) ** (1 / curve.slope))
            cycles.append(total[used].astype(float))
        return Programme(np.concatenate(stresses), np.concatenate(cycles), self.is_counted)


@dataclass
class Outcome:
    """What a theory says of a programme.

    `damage` is that after the blocks as given, and `repeats` is how many passes the part lasts.
    `total_cycles` is to failure when the last block runs on or, for a history, when it repeats.
    Both lives are infinite if the part never fails.

    `damages` and `states` are after each block; a theory that depends on order stops them at the
    one in which the part fails. `path` has (cycles, damage, state) for drawing.
    """

    damage: float = 0.0
    total_cycles: float = math.inf
    repeats: float = math.inf
    failing_block: int | None = None  # from 1, if it fails within the blocks as given
    damages: list[float] = field(default_factory=list)
    states: list[float] = field(default_factory=list)
    lives_left: list[float] = field(default_factory=list)  # at each block's stress, as it starts
    path: list[tuple[float, float, float]] = field(default_factory=list)


class UnsuitedError(ValueError):
    """A theory's constants have no answer at a stress, in MPa.

    The `reason` is "pivot" for a life that is not beyond Manson's pivot; "toughness" or
    "calibration" from the two-stage crack model; or "endless", with a stress of 0, for a life too
    long to follow.
    """

    def __init__(self, reason: str, stress: float) -> None:
        super().__init__(f"{reason} at {stress:g} MPa")
        self.reason, self.stress = reason, stress
