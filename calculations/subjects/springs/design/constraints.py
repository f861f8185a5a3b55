"""The limits that a spring must keep to, and the springs that come closest."""

import math
from dataclasses import dataclass

from calculations.engine.fields import listing
from calculations.solvers.helical_springs import LEAST_SAFETY_AT_SOLID, LEAST_SURGE_RATIO
from calculations.solvers.spring_search import Candidate
from calculations.subjects.springs.design.inputs import SpringDesignInputs
from notation.dimensions import FREQUENCY, LENGTH, NUMBER, SAFETY, Dimension
from notation.messages import Message, Term, _, say


@dataclass(frozen=True)
class Measure:
    """One of a candidate's numbers."""

    attribute: str
    label: str
    dimension: Dimension


FATIGUE_SAFETY = Measure("safety", _("Factor of safety in fatigue"), SAFETY)
SOLID_SAFETY = Measure("solid_safety", _("Factor of safety at solid length"), SAFETY)
STABILITY = Measure("stability", _("Buckling over working deflection"), NUMBER)
SURGE_FREQUENCY = Measure("surge_frequency", _("Surge frequency"), FREQUENCY)
OUTER_DIAMETER = Measure("outer_diameter", _("Outer diameter"), LENGTH)
INNER_DIAMETER = Measure("inner_diameter", _("Inner diameter"), LENGTH)
FREE_LENGTH = Measure("free_length", _("Free length"), LENGTH)
SOLID_LENGTH = Measure("solid_length", _("Solid length"), LENGTH)


@dataclass(frozen=True)
class Constraint:
    """The limit is a ceiling if the name starts with `max_`, and otherwise a floor."""

    name: str
    measure: Measure
    limit: float

    def shortfall(self, spring: Candidate) -> float:
        """How far the spring misses, as a ratio; 1 or less if it does not."""
        value: float = getattr(spring, self.measure.attribute)
        return value / self.limit if self.name.startswith("max_") else self.limit / value

    def compared_with(self, spring: Candidate) -> Message:
        measure = self.measure
        return say(
            _("{name} of {value}, where the limit is {limit}"),
            name=say(measure.label),
            value=Term(getattr(spring, measure.attribute), measure.dimension),
            limit=Term(self.limit, measure.dimension),
        )


Misses = dict[Candidate, list[Constraint]]  # those that each spring fails


def constraints_of(inputs: SpringDesignInputs) -> list[Constraint]:
    # A target under 1 is the user's own choice, which the default requirement does not overrule.
    required = inputs.required_safety if inputs.required_safety > 1 else 0
    limits: list[tuple[str, Measure, float | None]] = [
        ("safety", FATIGUE_SAFETY, max(inputs.safety, required)),
        ("solid_safety", SOLID_SAFETY, max(LEAST_SAFETY_AT_SOLID, required)),
        ("buckling", STABILITY, 1),
        ("forcing_frequency", SURGE_FREQUENCY, LEAST_SURGE_RATIO * (inputs.forcing_frequency or 0)),
        ("max_outer_diameter", OUTER_DIAMETER, inputs.max_outer_diameter),
        ("min_inner_diameter", INNER_DIAMETER, inputs.min_inner_diameter),
        ("max_free_length", FREE_LENGTH, inputs.max_free_length),
        ("max_solid_length", SOLID_LENGTH, inputs.max_solid_length),
    ]
    return [Constraint(name, measure, limit) for name, measure, limit in limits if limit]


def lightest_that_fit(misses: Misses) -> list[Candidate]:
    """One in each wire and size, lightest first."""
    lightest: dict[tuple[str, float], Candidate] = {}
    for spring in sorted(misses, key=lambda spring: (spring.mass, -spring.safety)):
        if not misses[spring]:
            lightest.setdefault((spring.wire, spring.wire_diameter), spring)
    return list(lightest.values())


def nearest_misses(misses: Misses) -> Misses:
    """For each smallest set of constraints that stands in the way, the spring that comes nearest.

    The nearest of all is first.
    """

    def distance(spring: Candidate) -> float:
        return math.prod(constraint.shortfall(spring) for constraint in misses[spring])

    fewest = min(map(len, misses.values()))
    nearest: dict[tuple[str, ...], Candidate] = {}
    for spring in sorted((s for s in misses if len(misses[s]) == fewest), key=distance):
        nearest.setdefault(tuple(constraint.name for constraint in misses[spring]), spring)
    return {spring: misses[spring] for spring in nearest.values()}


def describe_miss(spring: Candidate, missed: list[Constraint]) -> Message:
    return listing([constraint.compared_with(spring) for constraint in missed])
