"""What the theories find of one programme, and the theories that could not be run."""

import math
from dataclasses import replace

from calculations.engine.failures import Failure
from calculations.engine.fields import listing
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.damage.programme import MOST_BLOCKS, Outcome, Programme
from calculations.solvers.sn_line import LOW_CYCLE
from calculations.subjects.damage.outcomes import LIFE_IN_HOURS
from calculations.subjects.damage.theory_inputs import THEORY_NAMES, Theories
from calculations.subjects.damage.trial import NotRun, Prediction, Trial
from calculations.subjects.loads.counting import DURATION_OF_SIGNAL
from notation.dimensions import CYCLES, HOURS, SAFETY
from notation.messages import Message, Term, _, say

FATIGUE_SAFETY = Step(
    "safety.fatigue",
    label=_("Factor of safety against any damage"),
    symbol="n",
    dimension=SAFETY,
    role=Role.SAFETY,
    note=_("The factor on every amplitude and mean that brings the worst cycle to the limit."),
)


def record_theories_not_run(work: Working, not_run: dict[str, NotRun], theories: Theories) -> None:
    """A lack of constants is a warning only about a theory that the user asked for."""
    unasked = []
    for name, why in not_run.items():
        work.result(name, {"missing": why.missing})
        theory = say(THEORY_NAMES[name])
        if why.missing and theories.is_left_at_default(name):
            unasked.append(theory)
        else:
            text = _("{theory} was not run. {reason}")
            work.warn(f"theories.{name}", text, theory=theory, reason=why.reason)
    if unasked:
        text = _("Not run, for lack of constants: {theories}.")
        work.findings.remark(say(text, theories=listing(unasked)))


def remark_on_hours(work: Working, name: str) -> None:
    hours = work.values.get(f"{name}.{LIFE_IN_HOURS.key}")
    if hours is not None and hours < math.inf:
        text = _("Each run lasts {duration}, so by the leading theory the life is {hours}.")
        duration = work.values[DURATION_OF_SIGNAL.key]
        work.findings.remark(say(text, hours=Term(rounded(hours), HOURS), duration=duration))


def conclude_without_a_theory(work: Working) -> None:
    finding = say(_("None of the chosen theories could be run."))
    work.findings.check(Failure.FATIGUE, None, finding, holds=False, if_short="caution")


def check_fatigue(
    work: Working,
    predictions: dict[str, Prediction],
    trial: Trial,
    *,
    factor: float | None,
    may_be_safe: bool,
) -> None:
    """The first theory leads, and any other that fails the part is a second opinion.

    No one has said how often the load must run, so only a load that does no harm is safe. `factor`
    is that by which such a load could grow.
    """
    name, leading = next(iter(predictions.items()))
    repeats = leading.outcome.repeats
    is_short = repeats < math.inf and repeats * trial.programme.total < LOW_CYCLE
    margin, about = Term(repeats), f"{name}.repeats"
    finding = _finding(name, leading, trial.programme, is_short=is_short)
    if leading.is_harmless and factor:
        work.section(_("Margin in fatigue"))
        margin, about = work.step(FATIGUE_SAFETY, factor), FATIGUE_SAFETY.key
        text = _("{finding} The factor of safety in fatigue is {n}.")
        finding = say(text, finding=finding, n=margin)
    else:
        # The static factors say nothing of whether a doubt about the curve could matter.
        work.findings.warnings = [replace(doubt, reach=None) for doubt in work.findings.warnings]
    work.findings.check(
        Failure.FATIGUE,
        margin,
        finding,
        about=about,
        holds=not (leading.fails or is_short),
        if_met=("safe" if may_be_safe else "neutral") if leading.is_harmless else "caution",
    )
    if leading.is_harmless and not (trial.programme.stresses > trial.curve.limit).any():
        if not all(found.is_harmless for found in predictions.values()):
            text = _(
                "No cycle passes the fatigue limit, so the theories that count cycles below it "
                "do not judge this load."
            )
            work.findings.remark(text)
        return
    failing = {other: found for other, found in predictions.items() if found.fails}
    if failing and not leading.fails:
        worst = min(failing, key=lambda other: failing[other].outcome.repeats)
        work.findings.second_opinion(
            Failure.FATIGUE,
            None,
            _finding(worst, failing[worst], trial.programme),
            about=f"{worst}.repeats",
            holds=False,
            gist=say(_("But by another theory the part fails.")),
        )
    _remark_on_the_theories(work, predictions, trial, failing=len(failing))


def _remark_on_the_theories(
    work: Working, predictions: dict[str, Prediction], trial: Trial, *, failing: int
) -> None:
    outcomes = {name: prediction.outcome for name, prediction in predictions.items()}
    if disagreement := _range_of_repeats(outcomes):
        work.findings.remark(disagreement)
    if failing and len(outcomes) > 1:
        text = _("By {count} of the {all}, the part does not last one run.")
        work.findings.remark(say(text, count=failing, all=len(outcomes)))
    order_matters = any(prediction.theory for prediction in predictions.values())
    if order_matters and len(trial.programme.cycles) > MOST_BLOCKS:
        text = _(
            "For theories in which order matters, the cycles were gathered into {count} blocks."
        )
        work.findings.remark(say(text, count=len(trial.gathered.cycles)))


def _finding(
    name: str, prediction: Prediction, programme: Programme, *, is_short: bool = False
) -> Message:
    outcome, as_given = prediction.outcome, prediction.as_given
    if as_given.failing_block and programme.is_counted:
        text = _("{theory}: the part fails before the history ends. D = {damage}.")
    elif as_given.failing_block:
        text = _("{theory}: the part fails in block {block}, after {life}. D = {damage}.")
    elif is_short:
        text = _("{theory}: D = {damage}. As the load repeats, the life is under 1000 cycles.")
    elif prediction.is_harmless:
        text = _("{theory}: this load does no damage.")
    else:
        text = _("{theory}: D = {damage}. The load can run {repeats} times.")
    return say(
        text,
        theory=say(THEORY_NAMES[name]),
        damage=rounded(as_given.damage),
        repeats=rounded(outcome.repeats),
        block=str(as_given.failing_block),
        life=Term(outcome.total_cycles, CYCLES),
    )


def _range_of_repeats(outcomes: dict[str, Outcome]) -> Message | None:
    repeats = {name: outcome.repeats for name, outcome in outcomes.items()}
    least = min(repeats, key=lambda name: repeats[name])
    most = max(repeats, key=lambda name: repeats[name])
    if rounded(repeats[least]) == rounded(repeats[most]):
        return None
    return say(
        _("The theories give from {least} repeats ({first}) to {most} ({second})."),
        least=rounded(repeats[least]),
        first=say(THEORY_NAMES[least]),
        most=rounded(repeats[most]),
        second=say(THEORY_NAMES[most]),
    )


def rounded(value: float) -> float:
    """Three figures, unless that would carry it to 1."""
    short = float(f"{value:.3g}")
    return value if short == 1 else short
