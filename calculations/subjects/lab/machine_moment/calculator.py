"""The moment to set on a rotating-bending machine for a stress."""

from typing import Annotated

from calculations.engine.calculator import Calculator
from calculations.engine.fields import Inputs, positive
from calculations.engine.layout import Group, Sketch
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.sections import round_modulus
from calculations.subjects.lab.sketch import draw_rotating_beam
from calculations.subjects.shared.sketch import NoShape
from notation.dimensions import FORCE, LENGTH, MOMENT, STRESS
from notation.messages import _, say

BENDING_MOMENT = Step(
    "moment",
    label=_("Bending moment"),
    symbol="M",
    dimension=MOMENT,
    role=Role.LOAD,
    note=_("The stress is nominal, and true only while the specimen stays elastic."),
)
LOAD = Step("load", label=_("Load"), symbol="F", dimension=FORCE, role=Role.LOAD)

_MM_PER_M = 1000  # lengths are in mm, but moments in N·m


class MachineMomentInputs(Inputs):
    stress: Annotated[float, positive(_("Stress amplitude"), "S", STRESS)]
    diameter: Annotated[float, positive(_("Diameter at the waist"), "d", LENGTH)]
    arm: Annotated[
        float | None,
        positive(_("Arm of the load"), "L", LENGTH, help=_("To get the load as well.")),
    ] = None


def work_out(inputs: MachineMomentInputs, work: Working) -> None:
    stress, diameter, arm = inputs.stress, inputs.diameter, inputs.arm

    work.section(_("Setting"))
    moment = work.step(
        BENDING_MOMENT,
        stress * round_modulus(diameter) / _MM_PER_M,
        formula="pi * S * d**3 / 32",
        S=stress,
        d=diameter,
    )
    if arm:
        load = work.step(LOAD, _MM_PER_M * moment / arm, formula="M / L", M=moment, L=arm)
        work.highlight(LOAD.label, load)

    work.findings.conclude(say(_("Set a moment of {moment}."), moment=moment))


CALCULATOR = Calculator(
    name="machine-moment",
    title=_("Rotating-bending machine"),
    question=_("Set a rotating-bending machine"),
    summary=_("The moment, and the load, that give a specimen its stress."),
    inputs=MachineMomentInputs,
    work_out=work_out,
    layout=[Group(_("Specimen"), Sketch(), "stress", "diameter", "arm")],
    shape=NoShape,
    sketch=draw_rotating_beam,
    is_analysis=True,
    example={"stress": 650, "diameter": 6.35, "arm": 100},
    us_example={"stress": "95 ksi", "diameter": "0.25 in", "arm": "4 in"},
)
