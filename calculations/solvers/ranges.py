"""The ranges within which fits hold."""

from dataclasses import dataclass

KSI = 6.894757293168361  # MPa
INCH = 25.4  # mm

# Dimensions converted from other units are rounded, and must stay on their side of a limit.
_SLACK = 1e-4


class OutOfRangeError(ValueError):
    """A value lies outside the range that a fit or table holds for."""


@dataclass(frozen=True)
class Range:
    """The values from `low` to `high`, ends included.

    `in` allows 0.01 % beyond each end, for values that were rounded in another unit.

    >>> 254.01 in Range(low=8, high=254), 255 in Range(low=8, high=254)
    (True, False)
    """

    low: float
    high: float

    def __contains__(self, value: float) -> bool:
        return self.low - _SLACK * abs(self.low) <= value <= self.high + _SLACK * abs(self.high)

    def nearest(self, value: float) -> float:
        """The value itself if it is within the range, and otherwise the nearer end."""
        return min(max(value, self.low), self.high)

    def require(self, value: float, name: str) -> None:
        """Raise OutOfRangeError, calling the value `name`, unless it is in the range."""
        if value not in self:
            raise OutOfRangeError(f"{name} = {value:g} is outside {self.low:g} to {self.high:g}")


def at_most(value: float, limit: float) -> bool:
    """Whether the value is no more than the limit, allowing 0.01 % for rounding."""
    return value <= limit + _SLACK * abs(limit)
