"""A second opinion on blocks: the swing from their lowest stress to their highest, every pass."""

import math
from dataclasses import replace

from calculations.engine.working import Working
from calculations.subjects.cracks.growth.findings import doubt_life
from calculations.subjects.cracks.growth.life import LIFE
from calculations.subjects.cracks.growth.outcome import Outcome
from calculations.subjects.cracks.growth.runs import Runs
from notation.dimensions import LENGTH
from notation.messages import Term, _

SWING_LIFE = replace(
    LIFE,
    key="swing_cycles",
    label=_("Life with the swing between blocks"),
    symbol="N_s",
    note=_("With one cycle in each pass from the lowest stress to the highest."),
)
_MATERIAL = 0.9  # of the life; a smaller loss is well inside the scatter of growth rates


def swing_step(work: Working, runs: Runs, outcome: Outcome) -> Outcome:
    """The outcome for other second opinions: that with the swing, if the crack stops even so."""
    loading = outcome.problem.loading.with_swing()
    if loading is outcome.problem.loading or not outcome.growth.cycles:
        return outcome
    problem = replace(outcome.problem, loading=loading)
    growth = runs.grow(problem)
    if outcome.is_arrested and growth.cycles == math.inf:
        crack = Term(max(growth.final.crack, problem.initial), LENGTH, "a_f")
        return replace(outcome, problem=problem, growth=growth, crack=crack)
    if growth.cycles < _MATERIAL * outcome.growth.cycles:
        doubt_life(
            work,
            outcome.life,
            work.step(SWING_LIFE, growth.cycles),
            about=SWING_LIFE.key,
            text=_(
                "Each pass of the blocks also swings from their lowest stress to their highest, "
                "a cycle that no block counts. With it the life is {life}."
            ),
            gist=_("But with the swing between blocks the life is {life}."),
        )
    return outcome
