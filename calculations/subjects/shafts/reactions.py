"""The forces of the two bearings on a shaft."""

import math
from dataclasses import replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import beam
from calculations.subjects.shafts.inputs import ShaftInputs
from calculations.subjects.shafts.loads import Loads
from notation.dimensions import FORCE, LENGTH, MOMENT
from notation.messages import Term, _, say

_MOST_TERMS_SHOWN = 6


def reaction(index: int, axis: str) -> Step:
    """Bearings have the `index` 0 or 1 in results, and the number 1 or 2 on the page."""
    label = say(_("Reaction of bearing {n} along {axis}"), n=index + 1, axis=axis)
    return Step(
        f"reactions.{index}.{axis}",
        label=label,
        symbol=f"R_{index + 1}{axis}",
        dimension=FORCE,
        role=Role.LOAD,
    )


def radial_load(index: int) -> Step:
    label = say(_("Radial load on bearing {n}"), n=index + 1)
    return Step(
        f"reactions.{index}.radial",
        label=label,
        symbol=f"R_{index + 1}",
        dimension=FORCE,
        role=Role.LOAD,
    )


def bearing_thrust(index: int) -> Step:
    return replace(reaction(index, "x"), label=say(_("Thrust of bearing {n}"), n=index + 1))


def reaction_steps(work: Working, shaft: ShaftInputs, loads: Loads) -> None:
    """Adds the reactions to `loads`."""
    supports, thrust_bearing = shaft.supports, int(shaft.thrust_bearing == "second")
    for index, at in enumerate(supports):
        work.result(f"reactions.{index}.at", Term(at, LENGTH))
    thrust = -sum(size for _at, size in loads.forces["x"]) + 0.0
    held = {axis: _plane_reactions(work, axis, supports, loads) for axis in "yz"}
    for index, at in enumerate(supports):
        y, z = held["y"][index], held["z"][index]
        resultant = math.hypot(y, z)
        radial = work.step(radial_load(index), resultant, formula="sqrt(y**2 + z**2)", y=y, z=z)
        # With loads in one plane, a student's resultant is the reaction that they go on with.
        scale = radial / resultant if work.is_lenient and resultant else 1
        loads.add_force(at, scale * y, scale * z)
        if index == thrust_bearing and thrust:
            loads.forces["x"].append((at, work.step(bearing_thrust(index), thrust)))
        else:
            work.result(bearing_thrust(index).key, Term(0, FORCE))


def _plane_reactions(
    work: Working, axis: str, supports: beam.Supports, loads: Loads
) -> tuple[Term, Term]:
    forces = [(at, size) for at, size in loads.resultants(axis) if size]
    couples = [(at, size) for at, size in loads.couples[axis] if size]
    terms: dict[str, float] = {"s": Term(supports[1] - supports[0], LENGTH, "ℓ")}
    for i, (at, size) in enumerate(forces, 1):
        terms[f"F{i}"] = Term(size, FORCE, f"F_{i}")
        terms[f"a{i}"] = Term(at - supports[0], LENGTH, f"a_{i}")
    terms |= {f"C{i}": Term(size, MOMENT, f"C_{i}") for i, (_at, size) in enumerate(couples, 1)}
    numbers = range(1, len(forces) + 1)
    moments = [f"F{i} * a{i}" for i in numbers] + [f"C{i + 1}" for i in range(len(couples))]
    shown = 0 < len(moments) <= _MOST_TERMS_SHOWN
    moment_sum, force_sum = " + ".join(moments), " + ".join([*(f"F{i}" for i in numbers), "R"])

    note = _("Moments about bearing 1, from which each arm a and the span ℓ are measured.")
    second = work.step(
        reaction(1, axis),
        beam.reactions(supports, forces, couples)[1],
        formula=f"-(({moment_sum}) / s)" if shown else "",
        terms=terms,
        note=note if moments else None,
    )
    first = work.step(
        reaction(0, axis),
        -sum(size for _at, size in forces) - second + 0.0,
        formula=f"-({force_sum})" if shown else "",
        terms={"R": second, **terms},
    )
    return first, second
