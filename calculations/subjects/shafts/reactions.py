"""The forces of the two bearings on a shaft."""

import math

from calculations.engine.working import Working
from calculations.solvers import beam
from calculations.subjects.shafts import parts
from calculations.subjects.shafts.loads import Loads
from notation.dimensions import FORCE, LENGTH, MOMENT
from notation.messages import Message, Term, _, say

_MOST_TERMS_SHOWN = 6


def reaction_steps(
    work: Working, shaft: parts.SteppedShaft, loads: Loads, thrust_bearing: int
) -> None:
    """Adds the reactions to `loads`."""
    supports = shaft.supports
    for index, at in enumerate(supports):
        work.result(f"reactions.{index}.at", Term(at, LENGTH))
    for axis in "yz":
        forces = [(at, size) for at, size in loads.forces[axis] if size]
        couples = [(at, size) for at, size in loads.couples[axis] if size]
        held = _plane_reactions(work, axis, supports, forces, couples)
        loads.forces[axis] += zip(supports, held, strict=True)
    thrust = -sum(size for _at, size in loads.forces["x"]) + 0.0
    for index, at in enumerate(supports):
        key = f"reactions.{index}"
        y, z = (work.values[work.full_key(f"{key}.{axis}")] for axis in "yz")
        work.line(
            f"{key}.radial", say(_("Radial load on bearing {n}"), n=index + 1), f"R_{index + 1}",
            math.hypot(y, z), FORCE, "sqrt(y**2 + z**2)", y=y, z=z,
        )  # fmt: skip
        if index == thrust_bearing and thrust:
            label = say(_("Thrust of bearing {n}"), n=index + 1)
            loads.forces["x"].append(
                (at, work.line(f"{key}.x", label, f"R_{index + 1}x", thrust, FORCE))
            )
        else:
            work.result(f"{key}.x", Term(0, FORCE))


def _plane_reactions(
    work: Working,
    axis: str,
    supports: beam.Supports,
    forces: beam.PointLoads,
    couples: beam.PointLoads,
) -> tuple[Term, Term]:
    terms: dict[str, float] = {"s": Term(supports[1] - supports[0], LENGTH, "ℓ")}
    for i, (at, size) in enumerate(forces, 1):
        terms[f"F{i}"] = Term(size, FORCE, f"F_{i}")
        terms[f"a{i}"] = Term(at - supports[0], LENGTH, f"a_{i}")
    terms |= {f"C{i}": Term(size, MOMENT, f"C_{i}") for i, (_at, size) in enumerate(couples, 1)}
    numbers = range(1, len(forces) + 1)
    moments = [f"F{i} * a{i}" for i in numbers] + [f"C{i + 1}" for i in range(len(couples))]
    shown = 0 < len(moments) <= _MOST_TERMS_SHOWN

    note = _("Moments about bearing 1, from which each arm a and the span ℓ are measured.")

    def label(n: int) -> Message:
        return say(_("Reaction of bearing {n} along {axis}"), n=n, axis=axis)

    second = work.line(
        f"reactions.1.{axis}", label(2), f"R_2{axis}", beam.reactions(supports, forces, couples)[1],
        FORCE, f"-(({' + '.join(moments)}) / s)" if shown else "", source="",
        note=note if moments else None,
        **terms,
    )  # fmt: skip
    first = work.line(
        f"reactions.0.{axis}", label(1), f"R_1{axis}", -sum(f for _at, f in forces) - second + 0.0,
        FORCE, f"-({' + '.join([*(f'F{i}' for i in numbers), 'R'])})" if shown else "",
        source="", note=None, R=second, **terms,
    )  # fmt: skip
    return first, second
