"""Whether a fracture test gave a valid K_Ic, and how many of a series did."""

from calculations.engine.failures import Failure
from calculations.engine.report import Level
from calculations.engine.working import Working
from calculations.subjects.lab.toughness_test.series import Specimen
from calculations.subjects.lab.toughness_test.validity import Criterion, Validity
from notation.messages import Message, Term, _, say


def judge_specimen(work: Working, kq: Term, validity: Validity) -> None:
    """The reason why K_Q is not K_Ic is also a warning beside its step."""
    if validity.holds is None:
        work.findings.conclude(say("K_Q = {k}.", k=kq))
    elif not validity.holds:
        work.findings.conclude(say(_("K_Q = {k}, which is not a valid K_Ic."), k=kq))
        text = _("It is not a valid K_Ic: it fails on {checks}.")
        work.warn("kq", text, checks=validity.failures)
    elif validity.is_complete:
        work.findings.conclude(say(_("A valid test: K_Ic = {k}."), k=kq))
    else:
        headline = say(_("The specimen is large enough: K_Ic = {k}."), k=kq)
        proviso = say(_("That holds if the greatest load was at most 1.1 P_Q. Give it to check."))
        work.findings.conclude(headline, proviso)

    for criterion in validity.criteria:
        _check(work, criterion, if_met="safe" if validity.is_complete else "neutral")
    if not validity.has_sizes:
        reason = say(_("Without S_y, its validity cannot be checked."))
        work.cannot_check(Failure.VALIDITY, "kq", reason, is_decisive=validity.holds is None)
    if not validity.has_load_ratio:
        text = _("Without the greatest load, P_max/P_Q is not checked.")
        work.findings.leave_out(Failure.VALIDITY, text)


def judge_series(work: Working, specimens: list[Specimen]) -> None:
    """Each criterion is checked at the specimen that has the least margin in it."""
    values = [specimen.kq for specimen in specimens]
    work.findings.conclude(
        say(_("K_Q runs from {low} to {high}."), low=min(values), high=max(values))
    )
    measured = [specimen.validity for specimen in specimens if specimen.validity]
    if measured:
        valid = sum(specimen.is_valid for specimen in specimens)
        text = _("Valid by ASTM E399: {valid} of {count}.")
        work.findings.remark(say(text, valid=valid, count=len(measured)))

    is_complete = all(one.validity and one.validity.is_complete for one in specimens)
    for index, criterion in _closest_calls(specimens):
        _check(
            work,
            criterion,
            if_met="safe" if is_complete else "neutral",
            prefix=f"specimens.{index}.",
            place=say(_("Specimen {name}"), name=specimens[index].name),
        )
    if any(validity.holds is False for validity in measured):
        work.warn("specimens", _("The tests that fail a check of ASTM E399 give only a K_Q."))
    _say_what_was_not_checked(work, measured, any_recorded=len(measured) < len(specimens))


def _closest_calls(specimens: list[Specimen]) -> list[tuple[int, Criterion]]:
    """For each criterion, the specimen's index and how it fares."""
    by_key: dict[str, list[tuple[int, Criterion]]] = {}
    for index, specimen in enumerate(specimens):
        for criterion in specimen.validity.criteria if specimen.validity else []:
            by_key.setdefault(criterion.key, []).append((index, criterion))
    return [min(calls, key=lambda call: call[1].margin) for calls in by_key.values()]


def _say_what_was_not_checked(
    work: Working, measured: list[Validity], *, any_recorded: bool
) -> None:
    if not all(validity.has_sizes for validity in measured):
        reason = say(_("Those without S_y could not be checked."))
        is_open = any(validity.holds is None for validity in measured)
        work.cannot_check(Failure.VALIDITY, "sy", reason, is_decisive=is_open)
    if any(validity.holds and not validity.has_load_ratio for validity in measured):
        text = _("Those without a greatest load are judged on size alone.")
        work.findings.leave_out(Failure.VALIDITY, text)
    if any_recorded:
        text = _("A recorded toughness is taken as it is: it has no sizes and load to check.")
        work.findings.leave_out(Failure.VALIDITY, text)


def _check(
    work: Working,
    criterion: Criterion,
    *,
    if_met: Level,
    prefix: str = "",
    place: Message | None = None,
) -> None:
    """A test that falls short is a caution, for nothing is unsafe in it."""
    work.findings.check(
        Failure.VALIDITY,
        Term(criterion.margin),
        criterion.finding,
        about=prefix + criterion.step,
        place=place,
        holds=criterion.holds,
        if_short="caution",
        if_met=if_met,
    )
