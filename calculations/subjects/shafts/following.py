"""A shaft worked with a student's values, at the section that is truly critical.

A slip in a reaction could make another section the worst. But the student's later answers are of
the one that was asked about, so the working stays there.
"""

from dataclasses import replace

from calculations.engine.stand_ins import GivenValue, Scaled, Unchecked
from calculations.engine.working import Working
from calculations.subjects.notches.section_check import notch_steps
from calculations.subjects.shafts.bending import BentShaft
from calculations.subjects.shafts.load_states import bend
from calculations.subjects.shafts.section_checks import (
    SectionCheck,
    Survey,
    check_point,
    given_at_critical,
    required_diameter,
    survey_shaft,
)
from calculations.subjects.shafts.sites import loads_at
from calculations.subjects.shared.following import as_lenient_as, entered_values
from calculations.subjects.stress_life.size_for import SizeFor
from notation.messages import RefusalError, Term, _


def survey_critical_site(work: Working, bent: BentShaft) -> Survey:
    shaft, unspoilt = bent.shaft, work.scratch(entered_values(bent.shaft))
    true = survey_shaft(unspoilt, bend(unspoilt, shaft))
    work.used_given |= unspoilt.used_given
    if true.critical.at >= max(shaft.supports):
        # Moments are summed from the left, but a student cuts an overhang from its free end.
        loads = {key: value for key, value in work.given.items() if "reactions." not in key}
        bent = bend(work.scratch(loads), shaft)
    declared = shaft.given.declared() if shaft.given else {}
    given = as_lenient_as(work, {**declared, **given_at_critical(work)})
    checks = {
        check.point: check_point(
            check.site,
            check.point,
            bent,
            check.service,
            loads=loads_at(check.point, bent.states, shaft.rotating),
            given=given,
        )
        for check in true.checks
        if check.site is true.critical.site
    }
    critical = checks[true.critical.point]
    if critical.assessment is None:
        text = _("Nothing stresses the shaft. Add a load away from the bearings.")
        raise RefusalError("forces", text)
    return Survey([list(checks.values())], unlisted=[], critical=critical)


def followed_diameter(survey: Survey, size_for: SizeFor) -> Term | None:
    """The answers are of the diameter as drawn, so each keeps its proportion at any other."""
    given = _in_proportion(survey.critical)
    checks = [
        replace(check, work=check.work.scratch({**check.work.given, **given}))
        for check in survey.checks
    ]
    try:
        return required_diameter(checks, size_for)
    except RefusalError:
        return None


def _in_proportion(check: SectionCheck) -> dict[str, GivenValue]:
    work, given = check.work, dict(check.work.given)
    for key, answer in work.given.items():
        if isinstance(answer, Unchecked) and key in work.used_given:
            others = {other: value for other, value in work.given.items() if other != key}
            sheet = work.scratch(others)
            notch_steps(sheet, check.service, check.part)
            if own := sheet.values.get(key):
                given[key] = Scaled(answer / own)
    return given
