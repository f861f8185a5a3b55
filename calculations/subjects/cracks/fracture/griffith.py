"""A brittle solid, whose toughness is no more than the energy of its new surfaces."""

import math

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.cracks import tip
from calculations.subjects.cracks.fracture.inputs import Griffith
from calculations.subjects.cracks.toughness import FRACTURE_TOUGHNESS
from notation.dimensions import STRESS
from notation.messages import Term, _

_GRIFFITH = "Griffith (1921)"

GRIFFITH_STRESS = Step(
    "griffith_stress",
    label=_("Griffith's stress"),
    symbol="σ_G",
    dimension=STRESS,
    role=Role.STRENGTH,
    source=_GRIFFITH,
    note=_("For a centre crack in a wide plate. A metal's plastic work makes it far stronger."),
)


def griffith_toughness_step(work: Working, solid: Griffith) -> Term:
    toughness, squared, terms = _toughness(solid)
    return work.step(
        FRACTURE_TOUGHNESS, toughness, formula=f"sqrt({squared})", terms=terms, source=_GRIFFITH
    )


def griffith_stress_step(work: Working, solid: Griffith, crack: Term) -> None:
    work.section(_("A brittle solid"))
    toughness, squared, terms = _toughness(solid)
    stress = work.step(
        GRIFFITH_STRESS,
        toughness / math.sqrt(math.pi * crack / 1000),
        formula=f"sqrt({squared} / (pi * a))",
        terms={"a": crack, **terms},
    )
    work.highlight(GRIFFITH_STRESS.label, stress)


def _toughness(solid: Griffith) -> tuple[float, str, dict[str, float]]:
    """Its value, the formula of its square, and that formula's terms."""
    if solid.constraint == "plane-strain":
        squared, poisson = "2 * E * g / (1 - nu**2)", solid.poisson
    else:
        squared, poisson = "2 * E * g", 0
    toughness = tip.griffith_toughness(solid.modulus, solid.surface_energy, poisson)
    return toughness, squared, {"E": solid.modulus, "g": solid.surface_energy, "nu": poisson}
