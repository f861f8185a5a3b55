"""Compression springs in standard wire that meet a rate, forces and a space, lightest first."""

from dataclasses import replace

from calculations.engine.calculator import Calculator
from calculations.engine.layout import Either, Group, Sketch
from calculations.engine.steps import Role
from calculations.engine.working import Working
from calculations.solvers.helical_springs import SEATS
from calculations.solvers.spring_search import Candidate, Duty, candidates
from calculations.solvers.spring_wire import WIRE_SIZES
from calculations.subjects.springs.design.constraints import (
    Misses,
    constraints_of,
    lightest_that_fit,
    nearest_misses,
)
from calculations.subjects.springs.design.findings import (
    blame_constraints,
    blame_rate,
    judge_lightest,
    point_out_weak_wires,
)
from calculations.subjects.springs.design.inputs import STEELS, Space, SpringDesignInputs
from calculations.subjects.springs.design.sketch import draw_space
from calculations.subjects.springs.design.tables import fitting_table, misses_table, specification
from calculations.subjects.springs.rate import SPRING_RATE
from notation.dimensions import LENGTH
from notation.messages import Term, _

MOST_LISTED = 15

REQUIRED_RATE = replace(
    SPRING_RATE,
    note=_(
        "Each wire size is tried with 3 to 15 active coils in quarter turns; the rate fixes "
        "the coil diameter, whose index must be 4 to 12. The free length leaves 15 % of the "
        "greatest force in hand before the spring is solid."
    ),
)


def work_out(inputs: SpringDesignInputs, work: Working) -> None:
    work.section(_("Duty"))
    misses = _try_springs(inputs, _rate_step(work, inputs))
    work.result("springs", [])
    work.result("binding", [])
    if not misses:
        blame_rate(work)
    elif ranked := lightest_that_fit(misses)[:MOST_LISTED]:
        _list_springs(work, ranked)
        judge_lightest(work, inputs, ranked[0])
        point_out_weak_wires(work, ranked)
    else:
        nearest = nearest_misses(misses)
        closest = next(iter(nearest))
        blame_constraints(work, closest, nearest[closest])
        work.tables.append(misses_table(nearest))


def _rate_step(work: Working, inputs: SpringDesignInputs) -> Term:
    if inputs.rate:
        return work.step(REQUIRED_RATE, inputs.rate)
    assert inputs.stroke is not None
    low, high, stroke = inputs.force.low, inputs.force.high, Term(inputs.stroke, LENGTH, "s")
    return work.step(
        REQUIRED_RATE,
        (high - low) / stroke,
        formula="(high - low) / s",
        high=high,
        low=low,
        s=stroke,
    )


def _try_springs(inputs: SpringDesignInputs, rate: Term) -> Misses:
    """Every spring of this rate, whether it fits or not."""
    duty = Duty(
        rate=rate,
        least_force=inputs.force.low,
        greatest_force=inputs.force.high,
        ends=inputs.ends,
        peened=inputs.peened,
        criterion=inputs.criterion,
        alpha=SEATS.get(inputs.seating),
    )
    wires = [inputs.wire] if inputs.wire else STEELS
    constraints = constraints_of(inputs)
    return {
        spring: [constraint for constraint in constraints if constraint.shortfall(spring) > 1]
        for wire in wires
        for spring in candidates(duty, wire, WIRE_SIZES[inputs.wire_sizes])
    }


def _list_springs(work: Working, ranked: list[Candidate]) -> None:
    for index, spring in enumerate(ranked):
        work.result(f"springs.{index}.wire", spring.wire)
        for name, term in specification(spring).items():
            work.result(f"springs.{index}.{name}", term)
    best = specification(ranked[0])
    work.result("springs.0.mass", best["mass"], _("Mass of the lightest spring"), Role.MASS)
    work.result("springs.0.wire_diameter", best["wire_diameter"], _("Its wire diameter"), Role.SIZE)
    work.highlight(_("Spring rate"), best["rate"])
    work.highlight(_("Solid length"), best["solid_length"])
    work.highlight(_("Surge frequency"), best["surge_frequency"])
    work.tables.append(fitting_table(ranked))


CALCULATOR = Calculator(
    name="spring-design",
    title=_("Choose a compression spring"),
    question=_("Find a spring that fits"),
    summary=_("Standard wires that meet your rate, forces and space, lightest first."),
    inputs=SpringDesignInputs,
    work_out=work_out,
    usually_asked=("springs.0.*",),
    layout=[
        Group(
            _("Load"),
            "force",
            Either(_("Stiffness"), {_("Spring rate"): ["rate"], _("Stroke"): ["stroke"]}),
            "safety",
            "criterion",
        ),
        Group(_("Space"), Sketch(), *Space.model_fields, help=_("Leave empty what is free.")),
        Group(_("Material"), "wire", "wire_sizes", "ends", "peened"),
        Group(_("Service"), "seating", "forcing_frequency", "required_safety"),
    ],
    shape=Space,
    sketch=draw_space,
    example={
        "force": {"min": 80, "max": 300},
        "rate": 10,
        "max_outer_diameter": 40,
        "min_inner_diameter": 15,
        "max_free_length": 100,
    },
    us_example={
        "force": {"min": "20 lbf", "max": "70 lbf"},
        "rate": "60 lbf/in",
        "max_outer_diameter": "1.5 in",
        "min_inner_diameter": "0.6 in",
        "max_free_length": "4 in",
        "wire_sizes": "inch",
    },
)
