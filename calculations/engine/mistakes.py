"""A mistake that students make, as a change to the problem that reproduces it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from calculations.engine.stand_ins import Scaled
from calculations.engine.working import Working
from notation.messages import Message


@dataclass(frozen=True, eq=False)
class Mistake:
    """`inputs` replace those at their paths, and `steps` the values of steps.

    One that is made `only_at` a step explains no other.
    """

    kind: str
    message: Message
    _: KW_ONLY
    inputs: dict[str, Any] = field(default_factory=dict)
    steps: Mapping[str, float | Scaled] = field(default_factory=dict)
    only_at: str = ""


# From a problem's inputs and a student's working of it; the commonest first.
Mistakes = Callable[[dict[str, Any], Working], Iterator[Mistake]]


def steps_named(work: Working, *names: str) -> dict[str, float]:
    """For a subject's own mistakes: its steps of these names, at any place and under any load."""
    return {
        key: work.values[key] for key in work.roles if not set(key.split(".")).isdisjoint(names)
    }
