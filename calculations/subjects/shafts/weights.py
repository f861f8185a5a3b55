"""The weights of a shaft and of what it carries, which act along −y."""

from itertools import pairwise

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.sections import round_area
from calculations.subjects.shafts.loads import Loads
from calculations.subjects.shafts.parts import CARRIED, SteppedShaft
from notation.dimensions import AREA, FORCE, LENGTH, MASS
from notation.messages import Message, Term, _, say

_GRAVITY = 9.80665  # m/s²
_CUBIC_METRES = 1e-9  # in a cubic millimetre


def weight_steps(work: Working, shaft: SteppedShaft, density: float) -> Loads:
    work.section(_("Weights"))
    loads = Loads()
    for path, row in shaft.rows(*CARRIED):
        if row.mass:
            at, mass = Term(row.at, LENGTH), Term(row.mass, MASS)
            label = say(_("Weight of the mass at {at}"), at=at)
            note = say(_("{mass} under standard gravity."), mass=mass)
            weight = work.step(_weight(path, label), _GRAVITY * mass, note=note)
            loads.forces["y"].append((shaft.place(at), -weight))
    for number, (start, end) in enumerate(pairwise(shaft.edges)):
        segment = shaft.segments[number]
        area = Term(round_area(segment.diameter, shaft.bore_of(segment)), AREA)
        mass = Term(density * area * (end - start) * _CUBIC_METRES, MASS)
        label = say(_("Weight of segment {n}"), n=number + 1)
        note = say(_("{mass} under standard gravity, spread evenly."), mass=mass)
        weight = work.step(_weight(f"segments.{number}", label), _GRAVITY * mass, note=note)
        loads.spread.append((start, end, -weight))
    return loads


def _weight(path: str, label: Message) -> Step:
    key = f"weights.{path.replace('.', '_')}"
    return Step(key, label=label, symbol="W", dimension=FORCE, role=Role.LOAD)
