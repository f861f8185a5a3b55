"""Values that marking puts in place of steps, to follow a student's working."""

from collections.abc import Callable
from dataclasses import dataclass

from notation.messages import Term


class Unchecked(Term):
    """A student's value, which may be absurd. A working that holds one is lenient."""

    __slots__ = ()


@dataclass(frozen=True)
class Scaled:
    """A multiple of whatever the step works out to, so it can follow a size that is being sought.

    The step is still worked out, and so does not count as given.
    """

    factor: float
    is_unchecked: bool = False


@dataclass(frozen=True)
class Reversal:
    """A step's value from those of steps that come `later`, which `rule` takes in that order."""

    later: tuple[str, ...]
    rule: Callable[..., float]

    def under(self, name: str) -> "Reversal":
        return Reversal(tuple(f"{name}.{key}" for key in self.later), self.rule)


GivenValue = float | str | Scaled


def is_unchecked(value: GivenValue) -> bool:
    return isinstance(value, Unchecked) or (isinstance(value, Scaled) and value.is_unchecked)
