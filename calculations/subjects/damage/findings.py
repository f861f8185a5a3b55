"""The verdict of the theories on one programme, and the theories that could not be run."""

from calculations.engine.figures import Text
from calculations.engine.report import Verdict
from calculations.engine.working import Working
from calculations.solvers.damage.programme import MOST_BLOCKS, Outcome, Programme
from calculations.subjects.damage.theory_inputs import THEORY_NAMES
from calculations.subjects.damage.trial import NotRun, Prediction, Trial
from notation.dimensions import CYCLES
from notation.messages import Message, Term, _, say


def warn_of_theories_not_run(work: Working, not_run: dict[str, NotRun]) -> None:
    for name, why in not_run.items():
        work.result(name, {"missing": why.missing})
        text = _("{theory} was not run. {reason}")
        work.warn(f"theories.{name}", text, theory=say(THEORY_NAMES[name]), reason=why.reason)


def verdict_of_no_theory() -> Verdict:
    return Verdict("caution", say(_("None of the chosen theories could be run.")))


def verdict(predictions: dict[str, Prediction], trial: Trial) -> Verdict:
    """The first theory leads, and any other that fails the part makes it a caution."""
    outcomes = {name: prediction.outcome for name, prediction in predictions.items()}
    leading = next(iter(outcomes))
    failing = [name for name, outcome in outcomes.items() if outcome.failing_block]
    headline = _headline(leading, outcomes[leading], trial.programme)
    details: list[Text] = []
    if disagreement := _range_of_repeats(outcomes):
        details.append(disagreement)
    if failing and len(outcomes) > 1:
        text = _("By {count} of the {all}, the part does not last one run.")
        details.append(say(text, count=len(failing), all=len(outcomes)))
    order_matters = any(prediction.theory for prediction in predictions.values())
    if order_matters and len(trial.programme.cycles) > MOST_BLOCKS:
        text = _(
            "For theories in which order matters, the cycles were gathered into {count} blocks."
        )
        details.append(say(text, count=len(trial.gathered.cycles)))
    if leading in failing:
        return Verdict("unsafe", headline, details)
    return Verdict("caution" if failing else "neutral", headline, details)


def _headline(name: str, outcome: Outcome, programme: Programme) -> Message:
    if outcome.failing_block and programme.is_counted:
        text = _("{theory}: the part fails before the history ends. D = {damage}.")
    elif outcome.failing_block:
        text = _("{theory}: the part fails in block {block}, after {life}. D = {damage}.")
    elif outcome.damage:
        text = _("{theory}: D = {damage}. The load can run {repeats} times.")
    else:
        text = _("{theory}: this load does no damage.")
    return say(
        text,
        theory=say(THEORY_NAMES[name]),
        damage=_rounded(outcome.damage),
        repeats=_rounded(outcome.repeats),
        block=str(outcome.failing_block),
        life=Term(outcome.total_cycles, CYCLES),
    )


def _range_of_repeats(outcomes: dict[str, Outcome]) -> Message | None:
    repeats = {name: outcome.repeats for name, outcome in outcomes.items()}
    least = min(repeats, key=lambda name: repeats[name])
    most = max(repeats, key=lambda name: repeats[name])
    if repeats[least] == repeats[most]:
        return None
    return say(
        _("The theories give from {least} repeats ({first}) to {most} ({second})."),
        least=_rounded(repeats[least]),
        first=say(THEORY_NAMES[least]),
        most=_rounded(repeats[most]),
        second=say(THEORY_NAMES[most]),
    )


def _rounded(value: float) -> float:
    """Three figures, unless that would carry it to 1."""
    short = float(f"{value:.3g}")
    return value if short == 1 else short
