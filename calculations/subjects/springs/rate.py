"""A spring's force, its deflection, and the rate that links them."""

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.helical_springs import axial_rate
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.wire import WoundWire
from notation.dimensions import FORCE, LENGTH, STIFFNESS
from notation.messages import Term, _

ACTIVE_COILS = Step("active_coils", label=_("Active coils"), symbol="N_a", role=Role.SIZE)
SPRING_RATE = Step(
    "rate", label=_("Spring rate"), symbol="k", dimension=STIFFNESS, role=Role.STIFFNESS
)
FORCE_AMPLITUDE = Step(
    "force_amplitude",
    label=_("Force amplitude"),
    symbol="F_a",
    dimension=FORCE,
    role=Role.AMPLITUDE,
)
MEAN_FORCE = Step(
    "force_mean", label=_("Mean force"), symbol="F_m", dimension=FORCE, role=Role.MEAN
)
GREATEST_DEFLECTION = Step(
    "max_deflection",
    label=_("Greatest deflection"),
    symbol="y_max",
    dimension=LENGTH,
    role=Role.DEFORMATION,
)


def axial_rate_step(work: Working, wire: WoundWire, active_coils: Term) -> Term:
    """Of a helical spring that is pushed or pulled."""
    return work.step(
        SPRING_RATE,
        axial_rate(wire.diameter, wire.mean_diameter, active_coils, wire.shear_modulus),
        formula="d**4 * G / (8 * D**3 * Na)",
        d=wire.diameter,
        G=wire.shear_modulus,
        D=wire.mean_diameter,
        Na=active_coils,
        source=SHIGLEY_SPRINGS,
    )
