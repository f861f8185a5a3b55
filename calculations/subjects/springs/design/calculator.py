"""Compression springs in standard wire that meet a rate, forces and a space, lightest first."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from calculations.engine.calculator import Calculator
from calculations.engine.drawing import Drawing
from calculations.engine.fields import (
    listing,
)
from calculations.engine.layout import Either, Group, Sketch
from calculations.engine.report import Link, Row, Table, Verdict
from calculations.engine.working import Working
from calculations.solvers import helical_springs
from calculations.solvers.spring_search import Candidate, Duty, candidates
from calculations.solvers.spring_wire import WIRE_SIZES
from calculations.subjects.springs.design.inputs import STEELS, Space, SpringDesignInputs
from calculations.subjects.springs.design.sketch import draw_spring_space
from notation.dimensions import FREQUENCY, LENGTH, MASS, NUMBER, SAFETY, STIFFNESS, Dimension
from notation.messages import Message, Term, _, say

MOST_LISTED = 15
_DIMENSIONS = {
    "wire_diameter": LENGTH, "outer_diameter": LENGTH, "active_coils": NUMBER,
    "free_length": LENGTH,
    "solid_length": LENGTH, "rate": STIFFNESS, "safety": SAFETY, "solid_safety": SAFETY,
    "surge_frequency": FREQUENCY, "mass": MASS,
}  # fmt: skip


@dataclass(frozen=True)
class Constraint:
    name: str
    label: str
    measure: Callable[[Candidate], float]
    limit: float
    dimension: Dimension
    is_ceiling: bool = False

    def shortfall(self, spring: Candidate) -> float:
        """How far the spring misses, as a ratio; 1 or less if it does not."""
        value = self.measure(spring)
        return value / self.limit if self.is_ceiling else self.limit / value


def _constraints(inputs: SpringDesignInputs) -> list[Constraint]:
    surge = helical_springs.LEAST_SURGE_RATIO * (inputs.forcing_frequency or 0)
    at_solid = helical_springs.LEAST_SAFETY_AT_SOLID
    outer, inner = inputs.max_outer_diameter, inputs.min_inner_diameter
    table: list[tuple[str, str, str, float | None, Dimension]] = [
        ("safety", _("Factor of safety in fatigue"), "safety", inputs.safety, SAFETY),
        ("solid_safety", _("Factor of safety at solid length"), "solid_safety", at_solid, SAFETY),
        ("buckling", _("Buckling over working deflection"), "stability", 1, NUMBER),
        ("forcing_frequency", _("Surge frequency"), "surge_frequency", surge, FREQUENCY),
        ("max_outer_diameter", _("Outer diameter"), "outer_diameter", outer, LENGTH),
        ("min_inner_diameter", _("Inner diameter"), "inner_diameter", inner, LENGTH),
        ("max_free_length", _("Free length"), "free_length", inputs.max_free_length, LENGTH),
        ("max_solid_length", _("Solid length"), "solid_length", inputs.max_solid_length, LENGTH),
    ]
    return [
        Constraint(name, label, attrgetter(measure), limit, dimension, name.startswith("max_"))
        for name, label, measure, limit, dimension in table
        if limit
    ]


def work_out(inputs: SpringDesignInputs, work: Working) -> None:
    low, high = inputs.force.low, inputs.force.high
    work.section(_("Duty"))
    rate = work.line(
        "rate", _("Spring rate"), "k", inputs.rate or (high - low) / (inputs.stroke or 0),
        STIFFNESS, "" if inputs.rate else "(high - low) / s", high=high, low=low,
        s=Term(inputs.stroke or 0, LENGTH, "s"), note=_(
            "Each wire size is tried with 3 to 15 active coils in quarter turns; the rate fixes "
            "the coil diameter, whose index must be 4 to 12. The free length leaves 15 % of the "
            "greatest force in hand before the spring is solid."
        ),
    )  # fmt: skip
    alpha = helical_springs.SEATS.get(inputs.seating)
    duty = Duty(rate, low, high, inputs.ends, inputs.peened, inputs.criterion, alpha)
    wires = [inputs.wire] if inputs.wire else STEELS
    tried = [
        spring for wire in wires for spring in candidates(duty, wire, WIRE_SIZES[inputs.wire_sizes])
    ]
    constraints = _constraints(inputs)
    misses = {spring: [c for c in constraints if c.shortfall(spring) > 1] for spring in tried}
    lightest: dict[tuple[str, float], Candidate] = {}
    for spring in sorted(tried, key=lambda spring: (spring.mass, -spring.safety)):
        if not misses[spring]:
            lightest.setdefault((spring.wire, spring.wire_diameter), spring)
    ranked = list(lightest.values())[:MOST_LISTED]
    work.result("springs", [])
    work.result("binding", [])
    if ranked:
        _list_springs(work, inputs, ranked)
    else:
        _explain_failure(work, misses, inputs)


def _link(inputs: SpringDesignInputs, spring: Candidate) -> Link:
    names = ("wire_diameter", "outer_diameter", "active_coils", "free_length")
    shape = {name: round(getattr(spring, name), 9) for name in names}
    shared = ["force", "criterion", "peened", "ends", "seating", "forcing_frequency"]
    return Link("compression-spring", {"wire": spring.wire, **shape}, shared)


def _terms(spring: Candidate) -> dict[str, Term]:
    return {name: Term(getattr(spring, name), dimension) for name, dimension in _DIMENSIONS.items()}


def _list_springs(work: Working, inputs: SpringDesignInputs, ranked: list[Candidate]) -> None:
    shown = ("wire_diameter", "outer_diameter", "active_coils", "free_length", "safety", "mass")
    rows = []
    for index, spring in enumerate(ranked):
        terms = _terms(spring)
        work.result(f"springs.{index}.wire", spring.wire)
        for name, term in terms.items():
            work.result(f"springs.{index}.{name}", term)
        cells: list[Any] = [say(STEELS[spring.wire]), *(terms[name] for name in shown)]
        if spring.is_beyond_zimmerli:
            text = _(
                "{wire} of {size} is weaker than Zimmerli's, so its fatigue factor is too hopeful."
            )
            work.warn(f"springs.{index}", text, wire=cells[0], size=terms["wire_diameter"])
        rows.append(
            Row(cells, [f"springs.{index}"], leading=index == 0, link=_link(inputs, spring))
        )
    best = _terms(ranked[0])
    work.result("springs.0.mass", best["mass"], _("Mass of the lightest spring"))
    work.result("springs.0.wire_diameter", best["wire_diameter"], _("Its wire diameter"))
    work.verdict = Verdict(
        "safe" if inputs.safety >= 1 else "caution",
        say(
            _(
                "Lightest: {wire_diameter} wire, {outer_diameter} outside, "
                "{active_coils} active coils."
            ),
            **best,
        ),
        [
            say(
                _("{wire}. Free length {free_length}; n = {safety}."),
                wire=say(STEELS[ranked[0].wire]),
                **best,
            )
        ],
    )
    work.highlight(_("Spring rate"), best["rate"])
    work.highlight(_("Solid length"), best["solid_length"])
    work.highlight(_("Surge frequency"), best["surge_frequency"])
    titles = (_("Wire"), "d", "D_o", "N_a", "L_0", _("Factor of safety"), _("Mass"))
    note = _("The lightest spring in each wire and size that fits. Open one for its full working.")
    work.tables.append(Table(say(_("Springs that fit")), [say(t) for t in titles], rows, say(note)))


def _explain_failure(
    work: Working, misses: dict[Candidate, list[Constraint]], inputs: SpringDesignInputs
) -> None:
    if not misses:
        work.result("binding", ["rate"])
        text = _(
            "No spring fits: no standard wire gives this rate with a usual index and coil count."
        )
        work.warn("rate", text)
        work.verdict = Verdict("unsafe", say(text))
        return

    def distance(spring: Candidate) -> float:
        return math.prod(constraint.shortfall(spring) for constraint in misses[spring])

    # For each smallest set of constraints that stands in the way, the spring that comes nearest.
    fewest = min(map(len, misses.values()))
    nearest: dict[tuple[str, ...], Candidate] = {}
    for spring in sorted((s for s in misses if len(misses[s]) == fewest), key=distance):
        nearest.setdefault(tuple(constraint.name for constraint in misses[spring]), spring)

    def needs(spring: Candidate) -> Message:
        return listing([
            say(_("{name} of {value}, where the limit is {limit}"), name=say(c.label),
                value=Term(c.measure(spring), c.dimension), limit=Term(c.limit, c.dimension))
            for c in misses[spring]
        ])  # fmt: skip

    names, closest = next(iter(nearest.items()))
    work.result("binding", list(names))
    labels = listing([say(constraint.label) for constraint in misses[closest]])
    work.warn(names[0], _("The nearest spring has: {needs}."), needs=needs(closest))
    work.verdict = Verdict("unsafe", say(_("No spring fits. What binds: {names}."), names=labels))
    rows = [
        Row([needs(s), say(STEELS[s.wire]), Term(s.wire_diameter, LENGTH)], link=_link(inputs, s))
        for s in nearest.values()
    ]
    columns: list[Any] = [say(_("What you would have to accept")), say(_("Wire")), say("d")]
    work.tables.append(Table(say(_("The nearest misses")), columns, rows))


def sketch(space: Space, drawing: Drawing) -> None:
    draw_spring_space(
        drawing, space.max_outer_diameter, space.min_inner_diameter, space.max_free_length
    )


CALCULATOR = Calculator(
    name="spring-design",
    title=_("Choose a compression spring"),
    question=_("Find a spring that fits"),
    summary=_("Standard wires that meet your rate, forces and space, lightest first."),
    inputs=SpringDesignInputs,
    work_out=work_out,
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
        Group(_("Service"), "seating", "forcing_frequency"),
    ],
    shape=Space,
    sketch=sketch,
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
