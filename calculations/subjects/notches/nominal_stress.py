"""Nominal stresses at a notched section."""

import math
from dataclasses import replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import sections
from calculations.subjects.notches import shapes
from calculations.subjects.shared.cycle import Cycle
from calculations.subjects.stress_life.stresses import cycle_steps, lettered
from notation.dimensions import AREA, SECTION_MODULUS, STRESS
from notation.messages import Term, _

AREA_OF_SECTION = Step("section.axial", label=_("Area"), symbol="A", dimension=AREA, role=Role.SIZE)
BENDING_MODULUS = Step(
    "section.bending",
    label=_("Section modulus"),
    symbol="Z",
    dimension=SECTION_MODULUS,
    role=Role.SIZE,
)
POLAR_MODULUS = Step(
    "section.torsion",
    label=_("Polar section modulus"),
    symbol="Z_p",
    dimension=SECTION_MODULUS,
    role=Role.SIZE,
)
_SECTION_PROPERTIES = {
    "axial": AREA_OF_SECTION,
    "bending": BENDING_MODULUS,
    "torsion": POLAR_MODULUS,
}

# Each load has its own key and symbol for these; see `_due_to`.
NOMINAL_AMPLITUDE = Step(
    "amplitude",
    label=_("Nominal stress amplitude"),
    symbol="σ_a0",
    dimension=STRESS,
    role=Role.AMPLITUDE,
)
NOMINAL_MEAN = Step(
    "mean", label=_("Nominal mean stress"), symbol="σ_m0", dimension=STRESS, role=Role.MEAN
)


def net_over_gross(geometry: shapes.ShaftHole, load: str) -> float:
    """The share of a solid shaft's area or modulus that the hole leaves, as textbooks take it."""
    x = geometry.hole_diameter / geometry.diameter
    return 1 - x / math.pi * {"axial": 4, "bending": 16 / 3, "torsion": 8 / 3}[load]


def nominal_steps(
    work: Working, geometry: shapes.Notch, load: str, cycle: Cycle
) -> tuple[Term, Term]:
    """The nominal amplitude and mean. A moment's mean counts by its size."""
    amplitude, mean = cycle_steps(work, cycle, f"loads.{load}", cycle.letter)
    if isinstance(geometry, shapes.Shaft):
        value, formula, terms = _round_property(geometry, load)
    else:
        value, formula, terms = _plate_property(geometry, load)
    section = work.step(_SECTION_PROPERTIES[load], value, formula=formula, terms=terms)

    def stress(step: Step, applied: Term) -> Term:
        if load == "axial":
            value, formula = applied / section, "load / S"
        else:
            value = sections.moment_stress(abs(applied), section)
            formula = "abs(load) / S" if applied < 0 else "load / S"
        return work.step(_due_to(step, load), value, formula=formula, load=applied, S=section)

    return stress(NOMINAL_AMPLITUDE, amplitude), stress(NOMINAL_MEAN, mean)


def _due_to(stress: Step, load: str) -> Step:
    symbol = stress.symbol + (",ax" if load == "axial" else "")
    stress = replace(stress, key=f"nominal.{load}.{stress.key}", symbol=symbol)
    return lettered(stress, "τ" if load == "torsion" else "σ")


def _round_property(geometry: shapes.Shaft, load: str) -> tuple[float, str, dict[str, float]]:
    diameter, bore = geometry.diameter, geometry.bore
    terms = {"d": diameter, "di": bore} if bore else {"d": diameter}
    if load == "axial":
        value = sections.round_area(diameter, bore)
        formula = "pi * (d**2 - di**2) / 4" if bore else "pi * d**2 / 4"
    else:
        divisor = 32 if load == "bending" else 16
        value = sections.round_modulus(diameter, bore) * 32 / divisor
        formula = f"pi * (d**4 - di**4) / ({divisor} * d)" if bore else f"pi * d**3 / {divisor}"
    if isinstance(geometry, shapes.ShaftHole) and geometry.nominal == "net":
        value *= net_over_gross(geometry, load)
        formula += " - hole * d" if load == "axial" else " - hole * d**2 / 6"
        terms["hole"] = geometry.hole_diameter
    return value, formula, terms


def _plate_property(geometry: shapes.Plate, load: str) -> tuple[float, str, dict[str, float]]:
    thickness, width = geometry.thickness, geometry.width
    terms = {"t": thickness, "W": width}
    if not isinstance(geometry, shapes.PlateHole):
        if load == "axial":
            return thickness * width, "t * W", terms
        return sections.rectangle_modulus(thickness, width), "t * W**2 / 6", terms
    hole = terms["hole"] = geometry.hole_diameter
    if load == "axial":
        return thickness * (width - hole), "t * (W - hole)", terms
    modulus = sections.rectangle_modulus(thickness, width) * (1 - (hole / width) ** 3)
    return modulus, "t * (W**3 - hole**3) / (6 * W)", terms
