"""What the loads cause along a shaft: shear, moment, slope and deflection."""

from dataclasses import dataclass

import numpy as np

from calculations.solvers import beam
from calculations.subjects.shafts.inputs import ShaftInputs
from calculations.subjects.shafts.loads import Loads


@dataclass(frozen=True)
class Response:
    """Along the grid, by the direction of deflection where there are two."""

    shear: dict[str, beam.Array]
    moment: dict[str, beam.Array]
    slope: dict[str, beam.Array]
    deflection: dict[str, beam.Array]
    torque: beam.Array
    axial: beam.Array


@dataclass(frozen=True)
class BentShaft:
    """A shaft and its response in each state of load, the first being the one entered."""

    shaft: ShaftInputs
    grid: beam.Grid
    rigidity: beam.Array
    density: float
    states: list[Response]


def resultant(planes: dict[str, beam.Array]) -> beam.Array:
    return np.hypot(planes["y"], planes["z"])


def respond(
    grid: beam.Grid, loads: Loads, rigidity: beam.Array, supports: beam.Supports
) -> Response:
    shear, moment, slope, deflection = {}, {}, {}, {}
    for axis in "yz":
        shear[axis], moment[axis] = beam.shear_and_moment(
            grid, loads.forces[axis], loads.couples[axis]
        )
        for load in loads.spread if axis == "y" else []:
            more_shear, more_moment = beam.spread_load(grid, *load)
            shear[axis], moment[axis] = shear[axis] + more_shear, moment[axis] + more_moment
        slope[axis], deflection[axis] = beam.elastic_curve(grid, moment[axis], rigidity, supports)
    torque, axial = grid.sum_to_the_left(loads.torques), -grid.sum_to_the_left(loads.forces["x"])
    # Sums that should cancel leave rounding noise, which must not pass for a load.
    for values in (*shear.values(), *moment.values(), torque, axial):
        values[np.abs(values) <= 1e-9 * np.abs(values).max()] = 0
    return Response(
        shear=shear, moment=moment, slope=slope, deflection=deflection, torque=torque, axial=axial
    )
