"""Telling an instructor what copying would earn, and which steps it earns that on."""

import math
from collections.abc import Iterator, Sequence

from calculations.engine.fields import listing
from calculations.engine.working import Progress
from exercises.marking.copying import copying_share
from exercises.problem.definition import Definition
from exercises.problem.solving import askable, solve
from exercises.problem.variants import Pool
from notation.dimensions import PERCENT, System
from notation.messages import Message, Term, _, say

MOST_FOR_COPYING = 35  # per cent
LITTLE_FOR_COPYING = _(
    "Copying a classmate’s right answers would earn about {share} of the points."
)
_NOISE = 1e-9


def advice_on_copying(
    definition: Definition, pool: Pool, system: System, progress: Progress
) -> Iterator[Message]:
    if not pool.variants:
        return
    share = copying_share(definition, pool.variants, pool.answers, system, progress)
    earned = Term(round(100 * share), PERCENT)
    text = LITTLE_FOR_COPYING
    if earned > MOST_FOR_COPYING:
        text = _(
            "Copying a classmate’s right answers would earn about {share} of the points. To bring "
            "that to {most} or less, vary more inputs or widen their ranges, and move points to "
            "the steps that vary most."
        )
    yield say(text, share=earned, most=Term(MOST_FOR_COPYING, PERCENT))
    if definition.variations:  # or else every step would be named
        yield from _on_steady_steps(definition, pool)


def _on_steady_steps(definition: Definition, pool: Pool) -> Iterator[Message]:
    steps, fixed, narrow = askable(solve(definition, {})), [], []
    for question in definition.questions:
        step, spread = steps[question.key], _spread(pool.answers[question.key])
        name = say("{name}", name=own) if (own := question.any_label) else step.label
        if step.value.symbol:
            name = say("{label} ({symbol})", label=name, symbol=say(step.value.symbol))
        if spread < _NOISE:
            fixed.append(name)
        elif spread <= question.tolerance:
            narrow.append(name)
    if fixed:
        yield say(_("These asked steps never vary: {steps}."), steps=listing(fixed))
    if narrow:
        text = _("These asked steps never vary by more than their tolerance: {steps}.")
        yield say(text, steps=listing(narrow))


def _spread(answers: Sequence[float]) -> float:
    """The most by which one student's right answer misses another's, as a share of it."""
    low, high = min(answers), max(answers)
    if math.isclose(low, high, rel_tol=0, abs_tol=1e-30):
        return 0
    return (high - low) / min(abs(low), abs(high)) if low * high > 0 else math.inf
