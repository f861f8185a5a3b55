"""The moment to set on a rotating-bending machine for a stress."""

from typing import Annotated

from calculations.engine.calculator import Calculator
from calculations.engine.fields import Inputs, positive
from calculations.engine.layout import Group, Sketch
from calculations.engine.report import Verdict
from calculations.engine.working import Working
from calculations.solvers.sections import round_modulus
from calculations.subjects.lab.sketch import draw_rotating_beam
from calculations.subjects.shared.sketch import NoShape
from notation.dimensions import FORCE, LENGTH, MOMENT, STRESS
from notation.messages import _, say


class MachineMomentInputs(Inputs):
    stress: Annotated[float, positive(_("Stress amplitude"), "S", STRESS)]
    diameter: Annotated[float, positive(_("Diameter at the waist"), "d", LENGTH)]
    arm: Annotated[
        float | None,
        positive(_("Arm of the load"), "L", LENGTH, help=_("To get the load as well.")),
    ] = None


def work_out(inputs: MachineMomentInputs, work: Working) -> None:
    work.section(_("Setting"))
    moment = work.line(
        "moment", _("Bending moment"), "M", inputs.stress * round_modulus(inputs.diameter) / 1000,
        MOMENT, "pi * S * d**3 / 32", S=inputs.stress, d=inputs.diameter,
        note=_("The stress is nominal, and true only while the specimen stays elastic."),
    )  # fmt: skip
    work.verdict = Verdict("neutral", say(_("Set a moment of {moment}."), moment=moment))
    if inputs.arm:
        load = work.line(
            "load",
            _("Load"),
            "F",
            1000 * moment / inputs.arm,
            FORCE,
            "M / L",
            M=moment,
            L=inputs.arm,
        )
        work.highlight(_("Load"), load)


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
