"""A programme to be tried on an S-N curve, and what a theory of damage makes of it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from calculations.solvers.arrays import Array
from calculations.solvers.damage.curve import SNCurve
from calculations.solvers.damage.programme import Outcome, Programme
from calculations.solvers.damage.sequence import Theory, follow, follow_once
from notation.messages import Message


@dataclass
class Trial:
    """`tick` is called now and then to report progress, and raises to stop the work.

    `programme` is what repeats. `single_pass` is the same history with its residue left open.
    """

    curve: SNCurve
    programme: Programme
    tick: Callable[[], None]
    single_pass: Programme | None = None

    @cached_property
    def gathered(self) -> Programme:
        """The programme in few enough blocks to be followed in order."""
        return self.programme.gathered(self.curve)

    @cached_property
    def levels(self) -> list[float]:
        return [stress for stress in np.unique(self.gathered.stresses).tolist() if stress]

    @property
    def harmful_levels(self) -> list[float]:
        return [stress for stress in self.levels if stress > self.curve.limit]

    def follow(self, theory: Theory[Any]) -> Outcome:
        return follow(theory, self.gathered, self.tick)

    def follow_single_pass(self, theory: Theory[Any]) -> Outcome | None:
        if self.single_pass is None:
            return None
        return follow_once(theory, self.single_pass.gathered(self.curve))


@dataclass(frozen=True)
class Prediction:
    outcome: Outcome
    theory: Theory[Any] | None = None  # None for a linear sum, in which order does not matter
    single_pass: Outcome | None = None  # of a history whose residue is left open
    lives: Array | None = None  # of each block, in a linear sum

    @property
    def as_given(self) -> Outcome:
        """The outcome that has the damage of the load, applied once."""
        return self.single_pass or self.outcome

    @property
    def is_harmless(self) -> bool:
        return self.outcome.repeats == math.inf and not self.outcome.damage

    @property
    def fails(self) -> bool:
        return bool(self.as_given.failing_block or self.outcome.failing_block)


@dataclass(frozen=True)
class NotRun:
    """Why a theory gave no prediction; `missing` names the inputs that it wants."""

    reason: Message
    missing: list[str]
