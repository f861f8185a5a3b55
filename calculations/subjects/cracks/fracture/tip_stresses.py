"""The mode I stresses at a point near the tip."""

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.cracks import tip
from calculations.subjects.cracks.fracture.critical_state import CrackState
from notation.dimensions import STRESS
from notation.messages import Term, _

STRESS_ALONG = Step(
    "tip.sx", label=_("Along the crack"), symbol="σ_x", dimension=STRESS, role=Role.STRESS
)
STRESS_ACROSS = Step(
    "tip.sy", label=_("Across the crack"), symbol="σ_y", dimension=STRESS, role=Role.STRESS
)
SHEAR_STRESS = Step("tip.txy", label=_("Shear"), symbol="τ_xy", dimension=STRESS, role=Role.STRESS)

# Each is this factor times its own function of the angle.
_COMMON_FACTOR = "K / sqrt(2 * pi * r) * cos(t / 2)"
_COMPONENTS = (
    (STRESS_ALONG, "(1 - sin(t / 2) * sin(3 * t / 2))"),
    (STRESS_ACROSS, "(1 + sin(t / 2) * sin(3 * t / 2))"),
    (SHEAR_STRESS, "sin(t / 2) * cos(3 * t / 2)"),
)


def tip_stress_steps(
    work: Working, state: CrackState, distance: float, angle: float, sy: Term | None
) -> None:
    work.section(_("Stresses near the tip"))
    field = tip.mode_one_field(state.k, distance, angle)
    for (step, of_angle), stress in zip(_COMPONENTS, field, strict=True):
        formula = f"{_COMMON_FACTOR} * {of_angle}"
        work.step(step, round(stress, 10), formula=formula, K=state.k, r=distance, t=angle)
    if distance > state.crack / 10 or (sy and distance < tip.plastic_zone(state.k, sy)):
        text = _(
            "This field holds outside the plastic zone and within a tenth of the crack's size."
        )
        work.warn("tip_distance", text)
