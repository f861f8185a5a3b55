"""The springs that fit, or that nearly do, each with a link to its full check."""

from calculations.engine.figures import Text
from calculations.engine.report import Link, Row, Table
from calculations.solvers.spring_search import Candidate
from calculations.subjects.springs.design.constraints import Misses, describe_miss
from calculations.subjects.springs.design.inputs import STEELS
from notation.dimensions import FREQUENCY, LENGTH, MASS, NUMBER, SAFETY, STIFFNESS
from notation.messages import Term, _, say

_DIMENSIONS = {
    "wire_diameter": LENGTH,
    "outer_diameter": LENGTH,
    "active_coils": NUMBER,
    "free_length": LENGTH,
    "solid_length": LENGTH,
    "rate": STIFFNESS,
    "safety": SAFETY,
    "solid_safety": SAFETY,
    "surge_frequency": FREQUENCY,
    "mass": MASS,
}
_COLUMNS = {
    "wire_diameter": "d",
    "outer_diameter": "D_o",
    "active_coils": "N_a",
    "free_length": "L_0",
    "safety": _("Factor of safety"),
    "mass": _("Mass"),
}


def specification(spring: Candidate) -> dict[str, Term]:
    """The numbers that are reported of a spring, by their keys."""
    return {name: Term(getattr(spring, name), dimension) for name, dimension in _DIMENSIONS.items()}


def fitting_table(ranked: list[Candidate]) -> Table:
    rows = []
    for index, spring in enumerate(ranked):
        terms = specification(spring)
        cells: list[Text] = [say(STEELS[spring.wire]), *(terms[name] for name in _COLUMNS)]
        rows.append(
            Row(cells, about=[f"springs.{index}"], leading=index == 0, link=link_to_check(spring))
        )
    columns: list[Text] = [say(title) for title in (_("Wire"), *_COLUMNS.values())]
    note = _("The lightest spring in each wire and size that fits. Open one for its full working.")
    return Table(say(_("Springs that fit")), columns, rows, note=say(note))


def misses_table(nearest: Misses) -> Table:
    rows = []
    for spring, missed in nearest.items():
        wire, size = say(STEELS[spring.wire]), Term(spring.wire_diameter, LENGTH)
        rows.append(Row([describe_miss(spring, missed), wire, size], link=link_to_check(spring)))
    columns: list[Text] = [say(_("What you would have to accept")), say(_("Wire")), say("d")]
    return Table(say(_("The nearest misses")), columns, rows)


def link_to_check(spring: Candidate) -> Link:
    names = ("wire_diameter", "outer_diameter", "active_coils", "free_length")
    shape = {name: round(getattr(spring, name), 9) for name in names}
    shared = [
        "force",
        "criterion",
        "peened",
        "ends",
        "seating",
        "forcing_frequency",
        "required_safety",
    ]
    return Link("compression-spring", {"wire": spring.wire, **shape}, shared)
