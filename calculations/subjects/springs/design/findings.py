"""The verdict of the search: the lightest spring, or what stands in the way of any."""

from calculations.engine.fields import listing
from calculations.engine.report import Verdict
from calculations.engine.working import Working
from calculations.solvers.spring_search import Candidate
from calculations.subjects.springs.design.constraints import Constraint, describe_miss
from calculations.subjects.springs.design.inputs import STEELS
from calculations.subjects.springs.design.tables import specification
from notation.dimensions import LENGTH
from notation.messages import Term, _, say


def warn_of_weak_wire(work: Working, key: str, spring: Candidate) -> None:
    if spring.is_beyond_zimmerli:
        work.warn(
            key,
            _("{wire} of {size} is weaker than Zimmerli's, so its fatigue factor is too hopeful."),
            wire=say(STEELS[spring.wire]),
            size=Term(spring.wire_diameter, LENGTH),
        )


def lightest_verdict(spring: Candidate, target_safety: float) -> Verdict:
    terms = specification(spring)
    headline = _(
        "Lightest: {wire_diameter} wire, {outer_diameter} outside, {active_coils} active coils."
    )
    detail = _("{wire}. Free length {free_length}; n = {safety}.")
    return Verdict(
        "safe" if target_safety >= 1 else "caution",
        say(headline, **terms),
        [say(detail, wire=say(STEELS[spring.wire]), **terms)],
    )


def blame_rate(work: Working) -> None:
    text = _("No spring fits: no standard wire gives this rate with a usual index and coil count.")
    work.result("binding", ["rate"])
    work.warn("rate", text)
    work.verdict = Verdict("unsafe", say(text))


def blame_constraints(work: Working, nearest: Candidate, missed: list[Constraint]) -> None:
    work.result("binding", [constraint.name for constraint in missed])
    needs = describe_miss(nearest, missed)
    work.warn(missed[0].name, _("The nearest spring has: {needs}."), needs=needs)
    labels = listing([say(constraint.measure.label) for constraint in missed])
    work.verdict = Verdict("unsafe", say(_("No spring fits. What binds: {names}."), names=labels))
