"""A programme to be tried on an S-N curve, and what a theory of damage makes of it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from calculations.solvers.damage.curve import SNCurve
from calculations.solvers.damage.programme import Outcome, Programme
from calculations.solvers.damage.sequence import Theory, follow
from notation.messages import Message


@dataclass
class Trial:
    """`tick` is called now and then to report progress, and raises to stop the work."""

    curve: SNCurve
    programme: Programme
    tick: Callable[[], None]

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


@dataclass(frozen=True)
class Prediction:
    outcome: Outcome
    theory: Theory[Any] | None = None  # None for a linear sum, in which order does not matter


@dataclass(frozen=True)
class NotRun:
    """Why a theory gave no prediction; `missing` names the inputs that it wants."""

    reason: Message
    missing: list[str]
