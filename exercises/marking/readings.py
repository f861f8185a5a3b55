"""What was made of each of a student's answers, and how many slips they come to."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto

from calculations.engine.mistakes import Mistake
from exercises.marking.closeness import miss

_SAME_FACTOR = 0.01


class Basis(Enum):
    """What an answer agrees with."""

    SOLUTION = auto()
    RIGHT_VALUES = auto()  # a published fit, or the student's own right answers
    OWN_VALUES = auto()  # some of which are wrong
    IMPOSSIBLE_VALUE = auto()
    NOTHING = auto()  # and so it is a slip


@dataclass
class Reading:
    """What was made of one answer."""

    value: float
    basis: Basis
    is_possible: bool = True
    is_at_own_size: bool = False  # it agrees only at the size that the student came to
    factor: float | None = None  # of a slip, over what the student's own values give
    mistake: Mistake | None = None

    @property
    def is_right(self) -> bool:
        return self.basis in (Basis.SOLUTION, Basis.RIGHT_VALUES)

    @property
    def is_unexplained(self) -> bool:
        return self.basis is Basis.NOTHING and self.mistake is None

    def has_factor_of(self, other: "Reading") -> bool:
        return self.factor is not None and miss(self.factor, other.factor) <= _SAME_FACTOR


def count_slips(readings: Iterable[Reading]) -> int:
    """Those that no named mistake explains. Slips by one factor have one cause."""
    counted: list[Reading] = []
    for slip in readings:
        if slip.is_unexplained and not any(slip.has_factor_of(other) for other in counted):
            counted.append(slip)
    return len(counted)
