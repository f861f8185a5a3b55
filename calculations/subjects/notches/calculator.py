"""From a notched shape and its loads to Kt, Kf, factors of safety and life."""

from calculations.engine.calculator import Calculator
from calculations.engine.fields import specs_of
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Group, Sketch, When
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.subjects.notches import scaling, shapes
from calculations.subjects.notches.inputs import LoadedNotch, NotchInputs
from calculations.subjects.notches.mistakes import notch_mistakes
from calculations.subjects.notches.second_opinions import check_notch
from calculations.subjects.notches.sketch import draw_notch
from calculations.subjects.shared.following import entered_values
from calculations.subjects.stress_life import service, sizing
from calculations.subjects.stress_life.given import ENDURANCE_PATHS, HEAT_STEPS
from calculations.subjects.stress_life.mistakes import stress_life_mistakes
from calculations.subjects.stress_life.size_for import SizeFor, sizing_group
from notation.dimensions import LENGTH
from notation.messages import RefusalError, _

LEAST_DIAMETER = Step(
    "required_diameter",
    label=_("Least diameter"),
    symbol="d",
    dimension=LENGTH,
    role=Role.REQUIRED_SIZE,
)
LEAST_WIDTH = Step(
    "required_width", label=_("Least width"), symbol="W", dimension=LENGTH, role=Role.REQUIRED_SIZE
)


def work_out(inputs: NotchInputs, work: Working) -> None:
    if inputs.size_for is None:
        check_notch(work, service=inputs, part=inputs)
    else:
        _size_and_check(work, sizing.led_by(inputs, inputs.size_for), inputs.size_for)


def _size_and_check(work: Working, inputs: NotchInputs, size_for: SizeFor) -> None:
    safety = scaling.notch_safety(work, service=inputs, part=inputs, size_for=size_for)
    if isinstance(inputs.geometry, shapes.Shaft):
        step, entered = LEAST_DIAMETER, inputs.geometry.diameter
        sentence = _("Least diameter: {size}, for n = {n} by {criterion}.")
    else:
        step, entered = LEAST_WIDTH, inputs.geometry.width
        sentence = _("Least width: {size}, for n = {n} by {criterion}.")
    work.section(_("Size"))
    size = sizing.held_size(work, step) or work.step(
        step,
        entered * _required_scale(work, inputs, size_for),
        note=_("By iteration, with the proportions held. The working below is for this size."),
    )
    sized = scaling.scaled(inputs, size / entered)
    for name, length in scaling.lengths_of(sized.geometry).items():
        work.result(f"sized.{name}", length)
        if length:
            work.highlight(specs_of(type(sized.geometry))[name].label, length)
    check_notch(work, service=inputs, part=sized)
    sizing.lead_with_size(
        work,
        inputs,
        size_for,
        sentence=sentence,
        size=size,
        safety_at=lambda at: safety(at / entered),
    )


def _required_scale(work: Working, inputs: NotchInputs, size_for: SizeFor) -> float:
    def search(sheet: Working) -> float:
        safety = scaling.notch_safety(sheet, service=inputs, part=inputs, size_for=size_for)
        return sizing.required_scale(safety, size_for)

    try:
        return search(work)
    except RefusalError:
        if not work.is_lenient:
            raise
    # No size follows from a stress that is held. The other steps are worked at the true one.
    return search(work.scratch(entered_values(inputs)))


CALCULATOR = Calculator(
    name="notch",
    title=_("Notched shaft or plate"),
    question=_("Check or size a shoulder, groove, hole or keyseat"),
    summary=_("From dimensions and loads to K_t, K_f, the factor of safety and the life."),
    inputs=NotchInputs,
    work_out=work_out,
    counterparts=HEAT_STEPS,
    mistakes=(stress_life_mistakes, notch_mistakes),
    layout=[
        service.MATERIAL_GROUP,
        Group(_("Geometry"), Sketch(), "geometry"),
        Group(
            _("Loads"),
            When("geometry.kind", shapes.SHAFT_KINDS, "rotating"),
            "bending",
            When("geometry.kind", shapes.SHAFT_KINDS, "torque"),
            "axial",
            help=_("On a rotating shaft, a steady bending moment is an amplitude with no mean."),
        ),
        service.SERVICE_GROUP,
        service.SURROUNDINGS_GROUP,
        sizing_group(
            _("Find the least size"),
            _("The shape above is scaled, with its proportions held, until it meets the target."),
        ),
        service.METHOD_GROUP,
        Group(
            GIVEN_TITLE,
            "given.kt",
            "given.q",
            "given.kf",
            *ENDURANCE_PATHS,
            "given.steps",
            folded=True,
            help=GIVEN_HELP,
        ),
    ],
    shape=LoadedNotch,
    sketch=draw_notch,
    example={
        "material": "AISI 1020 CD",
        "geometry": {"kind": "shaft-shoulder", **shapes.Shoulder.example},
        "bending": {"amplitude": 450, "mean": 0},
        "torque": {"amplitude": 0, "mean": 400},
    },
    us_example={
        "geometry": {
            "kind": "shaft-shoulder",
            "large_diameter": "2 in",
            "small_diameter": "1.375 in",
            "radius": "0.125 in",
        },
        "bending": {"amplitude": "4000 lbf·in", "mean": 0},
        "torque": {"amplitude": 0, "mean": "3500 lbf·in"},
    },
)
