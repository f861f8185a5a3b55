"""What the search finds: the lightest spring and its checks, or what stands in the way of any."""

from dataclasses import replace

from calculations.engine.failures import Failure
from calculations.engine.fields import listing
from calculations.engine.working import Working
from calculations.solvers.spring_search import Candidate
from calculations.subjects.springs.compression import calculator as compression
from calculations.subjects.springs.design.constraints import Constraint, describe_miss
from calculations.subjects.springs.design.inputs import STEELS, SpringDesignInputs
from calculations.subjects.springs.design.tables import link_to_check, specification
from calculations.subjects.springs.misgivings import Misgiving, weigh
from calculations.subjects.springs.strength import TOO_HOPEFUL
from notation.dimensions import LENGTH
from notation.messages import Term, _, say


def judge_lightest(work: Working, inputs: SpringDesignInputs, spring: Candidate) -> None:
    """It gets the checks that it would get if its row were opened."""
    terms = specification(spring)
    headline = _(
        "Lightest: {wire_diameter} wire, {outer_diameter} outside, {active_coils} active coils."
    )
    detail = _("{wire}. Free length {free_length}; n = {safety}.")
    work.findings.conclude(
        say(headline, **terms), say(detail, wire=say(STEELS[spring.wire]), **terms)
    )
    link = link_to_check(spring)
    shared = inputs.model_dump(include=set(link.shared), exclude_none=True)
    request = compression.CALCULATOR.validate(link.inputs | shared)
    found = compression.CALCULATOR.run(request, detailed=False).findings
    work.findings.checks += [replace(check, about="springs.0") for check in found.checks]
    work.findings.unchecked += found.unchecked


def point_out_weak_wires(work: Working, ranked: list[Candidate]) -> None:
    """Only the lightest spring bears on the verdict."""
    text = _("{wire} of {size} is weaker than Zimmerli's, so its fatigue factor is too hopeful.")
    for index, spring in enumerate(ranked):
        if not spring.is_beyond_zimmerli:
            continue
        weak = Misgiving(
            about=f"springs.{index}",
            text=text,
            gist=TOO_HOPEFUL,
            values={"wire": say(STEELS[spring.wire]), "size": Term(spring.wire_diameter, LENGTH)},
        )
        if index == 0:
            weigh(work, weak, spring.safety)
        else:
            work.warn(weak.about, weak.text, **weak.values)


def blame_rate(work: Working) -> None:
    text = _("No spring fits: no standard wire gives this rate with a usual index and coil count.")
    work.result("binding", ["rate"])
    work.warn("rate", text)
    work.findings.check(Failure.REQUIREMENTS, None, say(text), about="rate", holds=False)


def blame_constraints(work: Working, nearest: Candidate, missed: list[Constraint]) -> None:
    work.result("binding", [constraint.name for constraint in missed])
    needs = describe_miss(nearest, missed)
    work.warn(missed[0].name, _("The nearest spring has: {needs}."), needs=needs)
    labels = listing([say(constraint.measure.label) for constraint in missed])
    work.findings.check(
        Failure.REQUIREMENTS,
        Term(1 / max(constraint.shortfall(nearest) for constraint in missed)),
        say(_("No spring fits. What binds: {names}."), names=labels),
        about=missed[0].name,
        holds=False,
    )
