"""Design against fracture: of stress, crack and toughness, any two give the third."""

from calculations.engine.calculator import Calculator
from calculations.engine.drawing import Drawing
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Either, Group, Sketch
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.subjects.cracks.figures import factor_chart
from calculations.subjects.cracks.fracture import critical_state, figures, findings, round_bar
from calculations.subjects.cracks.fracture.allowable import allowable_steps
from calculations.subjects.cracks.fracture.critical_state import CrackState
from calculations.subjects.cracks.fracture.griffith import (
    griffith_stress_step,
    griffith_toughness_step,
)
from calculations.subjects.cracks.fracture.inputs import FracturedPart, FractureInputs
from calculations.subjects.cracks.fracture.section_yield import (
    SectionLimit,
    outer_fibre_steps,
    rupture_steps,
    section_yield_steps,
    traditional_limit_steps,
)
from calculations.subjects.cracks.fracture.tip_stresses import tip_stress_steps
from calculations.subjects.cracks.mistakes import crack_mistakes
from calculations.subjects.cracks.sketch import draw_crack
from calculations.subjects.cracks.stress_intensity import area_step, stress_step
from calculations.subjects.cracks.toughness import (
    estimated_toughness_step,
    measured_toughness_step,
    recorded_toughness_step,
)
from calculations.subjects.cracks.yielding import yield_strength_step
from notation.dimensions import LENGTH, ROCKWELL, STRESS
from notation.messages import Term, _

NOMINAL_STRESS = Step(
    "stress", label=_("Nominal stress"), symbol="σ", dimension=STRESS, role=Role.STRESS
)


def work_out(inputs: FractureInputs, work: Working) -> None:
    sut, sy = yield_strength_step(work, inputs.material, inputs.sy)
    toughness = _toughness_step(work, inputs) if inputs.has_toughness else None
    state = _crack_steps(work, inputs, toughness)
    worst = round_bar.worst_point_steps(work, inputs, state)
    findings.judge_fracture(work, worst)
    round_bar.ask_dowling(work, inputs, worst)
    findings.doubt_factor(work, worst)
    limits = _section_steps(work, state, worst, sy, sut)
    if not sy and not inputs.griffith:
        findings.leave_out_yielding(work, worst)
    allowable_steps(work, worst, limits, sy or sut)
    if sy and inputs.kt:
        traditional_limit_steps(work, inputs, state.crack, sy)
    if inputs.griffith:
        griffith_stress_step(work, inputs.griffith, state.crack)
    if inputs.tip_distance:
        tip_stress_steps(work, state, inputs.tip_distance, inputs.tip_angle, sy)
    if work.detailed:
        distance = inputs.tip_distance or state.crack / 20
        work.figures[:0] = [
            figures.residual_strength(state, sy),
            factor_chart(state.shape, state.crack, state.critical_crack),
            figures.ahead_of_tip(state, distance, sy),
            figures.around_tip(state.k, distance),
        ]


def _section_steps(
    work: Working, state: CrackState, worst: CrackState, sy: Term | None, sut: Term | None
) -> list[SectionLimit]:
    limits = []
    if sy:
        section = section_yield_steps(work, state, sy)
        findings.judge_yielding(work, worst, section, sy)
        limits.append(section.limit)
    others = [rupture_steps(work, state, sut)] if sut else []
    others += outer_fibre_steps(work, worst, sy, sut)
    for limit in others:
        findings.judge_section(work, worst, limit)
    return limits + others


def _toughness_step(work: Working, inputs: FractureInputs) -> Term:
    work.result("toughness_is_estimate", inputs.toughness_is_estimate)
    if inputs.tests:
        return measured_toughness_step(work, inputs.tests, inputs.specimen, inputs.hardness)
    if inputs.hardness:
        return estimated_toughness_step(work, Term(inputs.hardness, ROCKWELL))
    if inputs.toughness or (inputs.material and inputs.material.toughness):
        return recorded_toughness_step(work, inputs.toughness, inputs.material)
    assert inputs.griffith
    return griffith_toughness_step(work, inputs.griffith)


def _crack_steps(work: Working, inputs: FractureInputs, toughness: Term | None) -> CrackState:
    shape = inputs.geometry
    work.section(_("The crack"))
    area = area_step(work, shape) if shape.solver().area else None
    stress = Term(inputs.stress, STRESS, "σ") if inputs.stress else None
    if inputs.load and area:
        stress = stress_step(work, NOMINAL_STRESS, inputs.load, area)
    size = Term(inputs.crack, LENGTH, "a") if inputs.crack else None
    return critical_state.solve(
        work, shape, size=size, stress=stress, toughness=toughness, area=area
    )


def sketch(part: FracturedPart, drawing: Drawing) -> None:
    draw_crack(drawing, part.geometry, part.crack)


CALCULATOR = Calculator(
    name="fracture",
    title=_("Fracture"),
    question=_("Check whether a crack is critical"),
    summary=_("From any two of stress, crack size and toughness, the third."),
    inputs=FractureInputs,
    work_out=work_out,
    mistakes=(crack_mistakes,),
    layout=[
        Group(
            _("Crack and load"),
            Sketch(),
            "geometry",
            "crack",
            Either(_("Loaded by"), {_("A stress"): ["stress"], _("A force"): ["load"]}),
            help=_("Leave the crack, the load or the toughness empty to find it."),
        ),
        Group(_("Material"), "material", "toughness", "sy", "required_safety"),
        Group(_("Toughness from tests or hardness"), "hardness", "tests", "specimen", folded=True),
        Group(_("A notched bar's limit by K_t"), "kt", "second_stress", folded=True),
        Group(_("Stresses near the tip"), "tip_distance", "tip_angle", folded=True),
        Group(_("A brittle solid"), "griffith", folded=True),
        Group(GIVEN_TITLE, "given.steps", folded=True, help=GIVEN_HELP),
    ],
    shape=FracturedPart,
    sketch=sketch,
    example={
        "geometry": {"kind": "edge-crack", "width": 80, "thickness": 20},
        "crack": 20,
        "stress": 110,
        "toughness": 70,
        "sy": 900,
    },
    us_example={
        "geometry": {"kind": "edge-crack", "width": "3 in", "thickness": "0.75 in"},
        "crack": "0.75 in",
        "stress": "16 ksi",
        "toughness": "64 ksi·√in",
        "sy": "130 ksi",
    },
)
