"""A mistake that students make, as a change to the problem that reproduces it."""

from collections.abc import Callable, Iterator
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from calculations.engine.stand_ins import Scaled
from calculations.engine.working import Working
from notation.messages import Message


@dataclass(frozen=True, eq=False)
class Mistake:
    """`inputs` replace those at their paths, and `steps` the values of steps.

    `kept` names steps that the student is taken to have found without the mistake.
    """

    kind: str
    message: Message
    _: KW_ONLY
    inputs: dict[str, Any] = field(default_factory=dict)
    steps: dict[str, float | Scaled] = field(default_factory=dict)
    kept: tuple[str, ...] = ()


# From a problem's inputs and a student's working of it; the commonest first.
Mistakes = Callable[[dict[str, Any], Working], Iterator[Mistake]]
