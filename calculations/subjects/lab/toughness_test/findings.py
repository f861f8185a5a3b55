"""Whether a fracture test gave a valid K_Ic, and how many of a series did."""

from calculations.engine.lab_table import LabData
from calculations.engine.report import Verdict
from calculations.engine.working import Working
from calculations.subjects.lab.toughness_test.series import Specimen
from calculations.subjects.lab.toughness_test.specimen import Validity
from notation.messages import Term, _, say


def specimen_verdict(work: Working, kq: Term, validity: Validity) -> Verdict:
    """The reason why K_Q is not K_Ic is also a warning beside its step."""
    if validity.holds and validity.load_ratio.holds:
        return Verdict("safe", say(_("A valid test: K_Ic = {k}."), k=kq))
    if validity.holds:
        headline = say(_("The specimen is large enough: K_Ic = {k}."), k=kq)
        proviso = say(_("That holds if the greatest load was at most 1.1 P_Q. Give it to check."))
        return Verdict("neutral", headline, [proviso])
    if validity.holds is None:
        reason = say(_("Without S_y, its validity cannot be checked."))
    else:
        reason = say(_("It is not a valid K_Ic: it fails on {checks}."), checks=validity.failures)
    work.warn("kq", "{reason}", reason=reason)
    return Verdict("caution", say("K_Q = {k}.", k=kq), [reason])


def series_verdict(specimens: list[Specimen], tests: LabData, sy: float | None) -> Verdict:
    """`sy` stands for the yield strength of the tests that have none of their own."""
    values = [specimen.kq for specimen in specimens]
    valid = sum(specimen.is_valid for specimen in specimens)
    headline = say(_("K_Q runs from {low} to {high}."), low=min(values), high=max(values))
    details = [say(_("Valid by ASTM E399: {valid} of {count}."), valid=valid, count=len(values))]
    measured = [test for test in tests.rows if "load" in test]
    if not sy and any("sy" not in test for test in measured):
        details.append(say(_("Those without S_y could not be checked.")))
    if valid and any("max_load" not in test for test in measured):
        details.append(say(_("Those without a greatest load are judged on size alone.")))
    return Verdict("neutral", headline, list(details))
