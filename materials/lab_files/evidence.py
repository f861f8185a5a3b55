"""What the lives and the order of tests show of which specimens were run-outs."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from statistics import median

from materials.readers.table import Row

LONG_LIFE = 1e6
_FEWEST_STEPS = 5

Marks = dict[int, bool]  # whether each row is a run-out


def is_at_a_round_limit(life: float) -> bool:
    """Such as 10,003,412: a machine stops some cycles past its limit."""
    power = 10 ** math.floor(math.log10(life * 1.001))
    return life >= LONG_LIFE and -1e-3 < life / power / round(life / power) - 1 < 3e-3


@dataclass(frozen=True)
class Evidence:
    rows: dict[int, Row]

    @cached_property
    def lives(self) -> dict[int, float]:
        return {number: row["cycles"] for number, row in self.rows.items() if "cycles" in row}

    @cached_property
    def stopped(self) -> set[int]:
        """The rows whose lives look like a limit that someone set."""
        at_the_top = {number for number, life in self.lives.items() if life > 0.995 * self.longest}
        at_round = {number for number, life in self.lives.items() if is_at_a_round_limit(life)}
        return at_round | (at_the_top if len(at_the_top) > 1 else set())

    @cached_property
    def longest(self) -> float:
        return max(self.lives.values(), default=0)

    def is_short(self, number: int) -> bool:
        life = self.lives.get(number, self.longest)
        return 2 * life < self.longest and number not in self.stopped

    def supports(self, marks: Marks) -> bool:
        return self._suits_the_lives(marks) or self.suits_the_steps(marks)

    def has_short_runouts(self, marks: Marks) -> bool:
        runouts, failures = (
            [life for number, life in self.lives.items() if marks.get(number) is outcome]
            for outcome in (True, False)
        )
        return bool(runouts and failures) and median(runouts) < median(failures)

    def _suits_the_lives(self, marks: Marks) -> bool:
        runouts = [number in self.stopped for number, is_runout in marks.items() if is_runout]
        failures = [number in self.stopped for number, is_runout in marks.items() if not is_runout]
        return (
            3 * sum(runouts) >= 2 * len(runouts) > 0
            and 3 * sum(failures) <= len(failures)
            and not self.has_short_runouts(marks)
        )

    def suits_the_steps(self, marks: Marks) -> bool:
        """A staircase goes up after a run-out, and down after a failure."""
        tests = [(row.get("stress", 0), marks.get(number)) for number, row in self.rows.items()]
        steps = [
            is_runout == (after > before) and after != before
            for (before, is_runout), (after, _next) in pairwise(tests)
        ]
        has_both = len(set(marks.values())) > 1
        return has_both and len(steps) >= _FEWEST_STEPS and sum(steps) >= 0.85 * len(steps)
