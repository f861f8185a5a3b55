"""How far a shaft bends, and the speed at which it whirls."""

import numpy as np

from calculations.engine.working import Working
from calculations.solvers import beam
from calculations.solvers.sections import round_area, round_second_moment
from calculations.subjects.shafts.bending import Response, resultant
from calculations.subjects.shafts.parts import SteppedShaft
from calculations.subjects.shafts.sites import segment_numbers
from calculations.subjects.shared.conventions import SHIGLEY_SHAFTS
from notation.dimensions import DENSITY, LENGTH, SLOPE, SPEED
from notation.messages import RefusalError, Term, _, say

TYPICAL_DENSITIES = {
    "steel": 7860, "stainless-steel": 7900, "grey-iron": 7200, "iron": 7100,
    "aluminium": 2750, "copper": 8700, "titanium": 4430,
}  # fmt: skip
_SMALL_SLOPE = 0.1


def rigidity_along(shaft: SteppedShaft, grid: beam.Grid, modulus: float) -> beam.Array:
    moments = [round_second_moment(s.diameter, shaft.bore_of(s)) for s in shaft.segments]
    return modulus * np.array(moments)[segment_numbers(shaft, grid)]


def deflection_steps(
    work: Working, shaft: SteppedShaft, grid: beam.Grid, states: list[Response]
) -> Term:
    work.section(_("Deflection"))
    deflection = np.max([resultant(state.deflection) for state in states], axis=0)
    slope = np.max([resultant(state.slope) for state in states], axis=0)
    at = Term(grid.x[deflection.argmax()], LENGTH)
    work.result("max_deflection_at", at)
    greatest = work.line(
        "max_deflection", _("Greatest deflection"), "δ", deflection.max(), LENGTH,
        note=say(_("At x = {at}. M/EI is integrated twice in each plane, without shear."), at=at),
    )  # fmt: skip
    for index, support in enumerate(shaft.supports):
        label = say(_("Slope at bearing {n}"), n=index + 1)
        value = float(np.interp(support, grid.x, slope))
        work.line(f"reactions.{index}.slope", label, f"θ_{index + 1}", value, SLOPE)
    if slope.max() > _SMALL_SLOPE:
        work.warn(
            "max_deflection", _("The shaft bends too far for the theory of small deflections.")
        )
    return greatest


def critical_speed_steps(
    work: Working,
    shaft: SteppedShaft,
    grid: beam.Grid,
    rigidity: beam.Array,
    family: str,
    density: float | None,
) -> Term:
    work.section(_("Critical speed"))
    if density is None and family not in TYPICAL_DENSITIES:
        raise RefusalError("density", _("Give the density of this material."))
    density = work.line(
        "density", _("Density"), "ρ", density or TYPICAL_DENSITIES[family], DENSITY,
        note=None if density else _("Typical of the family; not measured."),
    )  # fmt: skip
    areas = np.array([round_area(s.diameter, shaft.bore_of(s)) for s in shaft.segments])
    mass_per_length = 1e-9 * density * areas[segment_numbers(shaft, grid)]
    masses = [
        (shaft.place(row.at), row.mass) for _p, row in shaft.rows("gears", "pulleys", "masses")
    ]
    rayleigh, refined = beam.critical_speeds(
        grid, rigidity, mass_per_length, masses, shaft.supports
    )
    work.line(
        "rayleigh_speed", _("Rayleigh's estimate"), "n_R", rayleigh, SPEED, source=SHIGLEY_SHAFTS,
        note=_("ω² = g Σmy / Σmy², with y the sag under the shaft's weight and the masses on it."),
    )  # fmt: skip
    critical = work.line(
        "critical_speed", _("First critical speed"), "n_c", refined, SPEED,
        note=_("The same quotient, with the shape refined until it settles. Bearings are rigid."),
    )  # fmt: skip
    if any(not row.mass for _path, row in shaft.rows("gears", "pulleys")):
        work.warn(
            "critical_speed", _("A gear or pulley has no mass, so the critical speed is too high.")
        )
    return critical
