"""The up-and-down test for a fatigue limit (Dixon and Mood, 1948)."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Tally:
    """The rarer outcome, counted by steps i above its lowest level: Σf, Σi·f and Σi²·f.

    Those sums are `total`, `first_moment` and `second_moment`. The lowest level S0 and the step d
    are in MPa. The method takes the limit to scatter normally, and the steps to be equal.

    >>> stresses, failed = [260, 280, 300, 280, 300, 280], [False, False, True, False, True, False]
    >>> tally = Tally.of(stresses=stresses, failed=failed, step=20)
    >>> tally.mean, tally.deviation
    (290.0, 10.6)
    """

    counts_failures: bool
    lowest: float
    step: float
    total: float
    first_moment: float
    second_moment: float

    @classmethod
    def of(cls, stresses: Sequence[float], failed: Sequence[bool], step: float) -> "Tally":
        """Count the rarer outcome of the tests, or the failures in a tie. Both must occur.

        Each stress, in MPa, is put at the nearest whole number of steps.
        """
        counts_failures = sum(failed) <= len(failed) / 2
        rarer = [s for s, broke in zip(stresses, failed, strict=True) if broke == counts_failures]
        steps = [round((stress - min(rarer)) / step) for stress in rarer]
        return cls(
            counts_failures=counts_failures,
            lowest=min(rarer),
            step=step,
            total=len(steps),
            first_moment=sum(steps),
            second_moment=sum(i * i for i in steps),
        )

    @property
    def mean(self) -> float:
        """The mean limit S0 + d (Σi·f/Σf ± ½) in MPa, with the minus when failures are counted."""
        half = -0.5 if self.counts_failures else 0.5
        return self.lowest + self.step * (self.first_moment / self.total + half)

    @property
    def spread(self) -> float:
        """The variance of the counted levels in steps squared, v = (Σf Σi²·f − (Σi·f)²)/(Σf)²."""
        return (self.total * self.second_moment - self.first_moment**2) / self.total**2

    @property
    def deviation(self) -> float:
        """The limit's standard deviation in MPa: 1.62 d (v + 0.029), or 0.53 d if v < 0.3."""
        return deviation_of_limit(self.step, self.spread)


def deviation_of_limit(step: float, spread: float) -> float:
    """Dixon and Mood's standard deviation, 1.62 d (v + 0.029), or 0.53 d if v < 0.3.

    The step d and the answer are in MPa, and the spread v is in steps squared.

    >>> round(deviation_of_limit(step=10, spread=0.471), 3)
    8.1
    """
    return round(0.53 * step, 12) if spread < 0.3 else 1.62 * step * (spread + 0.029)
