"""How near one theory's predicted lives come to the tested ones."""

import math
from dataclasses import dataclass

import numpy as np

from calculations.solvers.damage.programme import Outcome
from notation.messages import Term


@dataclass(frozen=True)
class Score:
    """Ratios are of predicted over tested life. The fields' names are those of the results."""

    mean_ratio: Term
    scatter_factor: Term
    within_2: int
    within_3: int
    too_long: int
    no_failure: int
    mean_damage: Term

    @classmethod
    def of(cls, outcomes: list[Outcome], tested: list[float]) -> "Score":
        logs = np.log(np.array([outcome.total_cycles for outcome in outcomes]) / tested)
        finite = logs[np.isfinite(logs)]
        mean = finite.mean() if len(finite) else math.inf
        root_mean_square = np.sqrt(np.mean(finite**2)) if len(finite) else math.inf
        return cls(
            mean_ratio=Term(math.exp(mean)),
            scatter_factor=Term(math.exp(root_mean_square)),
            within_2=int((np.abs(logs) <= math.log(2)).sum()),
            within_3=int((np.abs(logs) <= math.log(3)).sum()),
            too_long=int((logs > 0).sum()),
            no_failure=len(logs) - len(finite),
            mean_damage=Term(float(np.mean([outcome.damage for outcome in outcomes]))),
        )


def best_first(scores: dict[str, Score]) -> dict[str, Score]:
    """The most lives within a factor of 2, and then the least scatter."""
    names = sorted(scores, key=lambda name: (-scores[name].within_2, scores[name].scatter_factor))
    return {name: scores[name] for name in names}
