"""How far a shaft bends, and the speed at which it whirls."""

import numpy as np

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import beam
from calculations.solvers.sections import round_area, round_second_moment
from calculations.subjects.shafts.bending import BentShaft, resultant
from calculations.subjects.shafts.parts import CARRIED, SteppedShaft
from calculations.subjects.shafts.sites import segment_numbers
from calculations.subjects.shared.conventions import SHIGLEY_SHAFTS
from notation.dimensions import DENSITY, LENGTH, SLOPE, SPEED
from notation.messages import RefusalError, Term, _, say

GREATEST_DEFLECTION = Step(
    "max_deflection",
    label=_("Greatest deflection"),
    symbol="δ",
    dimension=LENGTH,
    role=Role.DEFORMATION,
)
MATERIAL_DENSITY = Step(
    "density", label=_("Density"), symbol="ρ", dimension=DENSITY, role=Role.CONSTANT
)
RAYLEIGH_SPEED = Step(
    "rayleigh_speed",
    label=_("Rayleigh's estimate"),
    symbol="n_R",
    dimension=SPEED,
    role=Role.FREQUENCY,
    source=SHIGLEY_SHAFTS,
    note=_("ω² = g Σmy / Σmy², with y the sag under the shaft's weight and the masses on it."),
)
CRITICAL_SPEED = Step(
    "critical_speed",
    label=_("First critical speed"),
    symbol="n_c",
    dimension=SPEED,
    role=Role.FREQUENCY,
    note=_("The same quotient, with the shape refined until it settles. Bearings are rigid."),
)

TYPICAL_DENSITIES = {
    "steel": 7860,
    "stainless-steel": 7900,
    "grey-iron": 7200,
    "iron": 7100,
    "aluminium": 2750,
    "copper": 8700,
    "titanium": 4430,
}
_SMALL_SLOPE = 0.1
_FAR_BELOW_CRITICAL = 0.25


def bearing_slope(index: int) -> Step:
    label = say(_("Slope at bearing {n}"), n=index + 1)
    return Step(
        f"reactions.{index}.slope",
        label=label,
        symbol=f"θ_{index + 1}",
        dimension=SLOPE,
        role=Role.DEFORMATION,
    )


def rigidity_along(shaft: SteppedShaft, grid: beam.Grid, modulus: float) -> beam.Array:
    moments = [round_second_moment(s.diameter, shaft.bore_of(s)) for s in shaft.segments]
    return modulus * np.array(moments)[segment_numbers(shaft, grid)]


def deflection_steps(work: Working, bent: BentShaft) -> Term:
    work.section(_("Deflection"))
    grid, states = bent.grid, bent.states
    deflection = np.max([resultant(state.deflection) for state in states], axis=0)
    slope = np.max([resultant(state.slope) for state in states], axis=0)
    at = Term(grid.x[deflection.argmax()], LENGTH)
    work.result("max_deflection_at", at)
    note = say(_("At x = {at}. M/EI is integrated twice in each plane, without shear."), at=at)
    greatest = work.step(GREATEST_DEFLECTION, deflection.max(), note=note)
    for index, support in enumerate(bent.shaft.supports):
        work.step(bearing_slope(index), float(np.interp(support, grid.x, slope)))
    if slope.max() > _SMALL_SLOPE:
        work.doubt(
            "max_deflection", _("The shaft bends too far for the theory of small deflections.")
        )
    return greatest


def critical_speed_steps(work: Working, bent: BentShaft) -> Term:
    work.section(_("Critical speed"))
    shaft, grid = bent.shaft, bent.grid
    areas = np.array([round_area(s.diameter, shaft.bore_of(s)) for s in shaft.segments])
    mass_per_length = 1e-9 * bent.density * areas[segment_numbers(shaft, grid)]
    masses = [(shaft.place(row.at), row.mass) for _path, row in shaft.rows(*CARRIED)]
    rayleigh, refined = beam.critical_speeds(
        grid, bent.rigidity, mass_per_length, masses, shaft.supports
    )
    work.step(RAYLEIGH_SPEED, rayleigh)
    critical = work.step(CRITICAL_SPEED, refined)
    if any(not row.mass for _path, row in shaft.rows("gears", "pulleys")):
        could_whirl = (shaft.speed or 0) > _FAR_BELOW_CRITICAL * critical
        text = _("A gear or pulley has no mass, so the critical speed is too high.")
        work.doubt("critical_speed", text, is_decisive=could_whirl)
    return critical


def density_step(work: Working, entered: float | None, family: str) -> Term:
    if entered is not None:
        return work.step(MATERIAL_DENSITY, entered)
    if family not in TYPICAL_DENSITIES:
        raise RefusalError("density", _("Give the density of this material."))
    note = _("Typical of the family; not measured.")
    return work.step(MATERIAL_DENSITY, TYPICAL_DENSITIES[family], note=note)
