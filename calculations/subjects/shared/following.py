"""What a working needs in order to follow a student's values, however wrong they are."""

import math
from collections.abc import Callable, Mapping

from calculations.engine.fields import Inputs
from calculations.engine.stand_ins import GivenValue, Unchecked
from calculations.engine.working import Working

_LENIENT = {"(lenient)": Unchecked(1)}  # no step has this key


def entered_values(inputs: Inputs) -> dict[str, GivenValue]:
    """The values of steps that the problem itself gives."""
    given = getattr(inputs, "given", None)
    return dict(given.by_key()) if given else {}


def is_entered(work: Working, inputs: Inputs, key: str) -> bool:
    """Whether the problem itself gives this step, which may then change the method.

    A student's answer takes the place of a step too, but of one in the method that was set.
    """
    if not work.is_given(key):
        return False
    entered = entered_values(inputs)
    return key in entered or f"critical.{key}" in entered  # a shaft's section has its own sheet


def as_lenient_as(work: Working, given: Mapping[str, GivenValue]) -> Mapping[str, GivenValue]:
    """The given values for the sheet of a part, which a slip made before it must reach too."""
    return {**given, **_LENIENT} if work.is_lenient else given


def or_infinite(work: Working, compute: Callable[[], float]) -> float:
    """A student's value may leave one step without an answer. The steps after it still go on."""
    try:
        value = compute()
    except (ArithmeticError, ValueError):
        if work.is_lenient:
            return math.inf
        raise
    return math.inf if work.is_lenient and math.isnan(value) else value
