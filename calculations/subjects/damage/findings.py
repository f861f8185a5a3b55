"""What the theories say of one programme: their steps, tables and verdict."""

from calculations.engine.report import Verdict
from calculations.solvers.damage.programme import Programme
from calculations.subjects.damage.theories import Prediction
from calculations.subjects.damage.theory_inputs import THEORY_NAMES
from notation.dimensions import CYCLES
from notation.messages import Message, Term, _, say

MOST_WRITTEN = 20  # blocks whose steps are written out


def verdict(predictions: dict[str, Prediction], programme: Programme) -> Verdict:
    """The first theory leads, and any other that fails the part makes it a caution."""
    outcomes = {name: prediction.outcome for name, prediction in predictions.items()}
    name, leading = next(iter(outcomes.items()))
    failing = [other for other, outcome in outcomes.items() if outcome.failing_block]
    if not leading.failing_block:
        text = (
            _("{theory}: D = {damage}. The load can run {repeats} times.")
            if leading.damage
            else _("{theory}: this load does no damage.")
        )
    elif programme.is_counted:
        text = _("{theory}: the part fails before the history ends. D = {damage}.")
    else:
        text = _("{theory}: the part fails in block {block}, after {life}. D = {damage}.")
    values: dict[str, Message | float | str] = {
        "theory": say(THEORY_NAMES[name]),
        "damage": _rounded(leading.damage),
        "repeats": _rounded(leading.repeats),
        "block": str(leading.failing_block),
        "life": Term(leading.total_cycles, CYCLES),
    }
    details: list[Message | float | str | None] = []
    least, most = (pick(outcomes, key=lambda other: outcomes[other].repeats) for pick in (min, max))
    if outcomes[least].repeats < outcomes[most].repeats:
        details.append(
            say(
                _("The theories give from {least} repeats ({first}) to {most} ({second})."),
                least=_rounded(outcomes[least].repeats), first=say(THEORY_NAMES[least]),
                most=_rounded(outcomes[most].repeats), second=say(THEORY_NAMES[most]),
            )
        )  # fmt: skip
    if failing and len(outcomes) > 1:
        spread = _("By {count} of the {all}, the part does not last one run.")
        details.append(say(spread, count=len(failing), all=len(outcomes)))
    return Verdict(
        "unsafe" if name in failing else "caution" if failing else "neutral",
        say(text, **values),
        details,
    )


def _rounded(value: float) -> float:
    """Three figures, unless that would carry it to 1."""
    short = float(f"{value:.3g}")
    return value if short == 1 else short
