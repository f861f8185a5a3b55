"""How near an answer is to a value."""

import math
from typing import Any

from exercises.problem.definition import Question


def miss(value: float, target: Any) -> float:
    """How far out a value is, as a share of its target."""
    if not isinstance(target, float):
        return math.inf
    if math.inf in (value, target) or not target:
        return 0.0 if value == target else math.inf
    return abs(value - target) / abs(target)


def is_within(value: float, target: Any, question: Question) -> bool:
    return miss(value, target) <= question.tolerance * (1 + 1e-9)
