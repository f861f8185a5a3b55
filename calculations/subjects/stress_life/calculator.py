"""From known stresses to factors of safety and life."""

from calculations.engine.calculator import Calculator
from calculations.engine.failures import Failure
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Group, Sketch, When
from calculations.engine.working import Working
from calculations.subjects.shared.conventions import Convention
from calculations.subjects.stress_life import sections, service
from calculations.subjects.stress_life.assessment import assess
from calculations.subjects.stress_life.endurance import endurance_steps
from calculations.subjects.stress_life.findings import NO_LENGTH
from calculations.subjects.stress_life.given import ENDURANCE_PATHS, HEAT_STEPS
from calculations.subjects.stress_life.inputs import StressedSection, StressLifeInputs
from calculations.subjects.stress_life.marin_factors import (
    Size,
    StressedArea,
    loaded_round_size,
    rectangle_size,
)
from calculations.subjects.stress_life.metal import metal_steps
from calculations.subjects.stress_life.mistakes import stress_life_mistakes
from calculations.subjects.stress_life.notch_factor import given_notch_steps
from calculations.subjects.stress_life.other_views import TURNING, TURNING_GIST, check_another_way
from calculations.subjects.stress_life.sketch import draw_stressed_section
from calculations.subjects.stress_life.stresses import Nominal, cycle_steps, single_load_steps
from notation.messages import RefusalError, _, say


def work_out(inputs: StressLifeInputs, work: Working) -> None:
    _check(work, inputs)
    stress = inputs.stress
    if inputs.loading != "bending" or not stress.midrange:
        return
    if inputs.turns:
        turned = inputs.model_copy(update={"stress": stress.fully_reversed()})
        check_another_way(
            work,
            "turning",
            lambda other: _check(other, turned),
            why=TURNING,
            gist=TURNING_GIST,
            about="rotating",
        )
    if stress.midrange < 0:
        why = say(_("In bending, the opposite fibre has this mean in tension and is worse off."))
        work.warn("stress", why.key)
        opposite = inputs.model_copy(update={"stress": stress.opposite()})
        check_another_way(
            work,
            "opposite_fibre",
            lambda other: _check(other, opposite),
            why=why,
            gist=_("But at the opposite fibre, n = {n}."),
            about="stress",
        )


def _check(work: Working, inputs: StressLifeInputs) -> None:
    metal = metal_steps(work, inputs)
    load = "bending" if inputs.loading == "combined" else inputs.loading
    kf = given_notch_steps(work, metal, load, inputs.notch_radius)
    work.section(_("Stresses"))
    letter = "τ" if load == "torsion" else "σ"
    amplitude, mean = cycle_steps(work, inputs.stress, "nominal", letter, "0")
    if inputs.loading == "combined" and mean < 0 and not work.is_lenient:
        raise RefusalError("stress", _("A von Mises mean stress cannot be negative."))
    cycle = single_load_steps(work, metal, load, Nominal(amplitude, mean, kf))
    size = _size(work, inputs, metal.rules)
    assess(work, inputs, metal, endurance_steps(work, inputs, metal, inputs.loading, size), cycle)
    if inputs.loading == "axial" and inputs.stress.low < 0:
        work.findings.leave_out(Failure.BUCKLING, NO_LENGTH)


def _size(work: Working, inputs: StressLifeInputs, rules: Convention) -> Size:
    section = inputs.section
    if section is None or isinstance(section, sections.Round):
        if inputs.diameter is None:
            return None
        return loaded_round_size(inputs.diameter, inputs.rotating, inputs.loading, rules)
    b, h = section.width, section.height
    if isinstance(section, sections.Rectangle):
        return rectangle_size(b, h)
    t, is_beam = section.flange_thickness, isinstance(section, sections.IBeam)
    if t <= 0.025 * max(b, h if is_beam else 0):
        text = _("The flanges are thinner than the rule for the stressed area assumes.")
        work.warn("section.flange_thickness", text)
    if is_beam and section.axis == "1-1":
        return StressedArea(0.10 * b * t, "0.10 * b * t", {"b": b, "t": t})
    if isinstance(section, sections.Channel) and section.axis == "2-2":
        x, share = section.centroid or 0, rules.channel_leg_share
        legs = "t * (h - x)" if share == 1 else f"{share} * t * (h - x)"
        terms = {"b": b, "x": x, "t": t, "h": h}
        return StressedArea(0.05 * b * x + share * t * (h - x), f"0.05 * b * x + {legs}", terms)
    return rectangle_size(b, h)


CALCULATOR = Calculator(
    name="stress-life",
    title=_("Stress-life"),
    question=_("Check a stress that I already know"),
    summary=_("Marin factors, the S-N line, life and every mean-stress criterion."),
    inputs=StressLifeInputs,
    work_out=work_out,
    counterparts=HEAT_STEPS,
    mistakes=(stress_life_mistakes,),
    layout=[
        service.MATERIAL_GROUP,
        Group(
            _("Section and stress"),
            Sketch(),
            "section",
            When("section.kind", ("round",), "diameter", "rotating"),
            "loading",
            "stress",
        ),
        service.SERVICE_GROUP,
        service.SURROUNDINGS_GROUP,
        Group(_("Notch"), "given.kt", "notch_radius", "given.q", "given.kf", folded=True),
        service.METHOD_GROUP,
        Group(GIVEN_TITLE, *ENDURANCE_PATHS, "given.steps", folded=True, help=GIVEN_HELP),
    ],
    shape=StressedSection,
    sketch=draw_stressed_section,
    example={
        "material": "AISI 1050 CD",
        "diameter": 30,
        "rotating": False,
        "stress": {"amplitude": 140, "mean": 120},
        "reliability": 0.99,
    },
    us_example={"diameter": "1.25 in", "stress": {"amplitude": "20 ksi", "mean": "18 ksi"}},
)
