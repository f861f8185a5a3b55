"""A stepped shaft on two bearings: reactions, diagrams, every feature, and the critical speed."""

from calculations.engine.calculator import Calculator
from calculations.engine.failures import Failure
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Group, Sketch
from calculations.engine.steps import Role
from calculations.engine.working import Working
from calculations.subjects.notches.mistakes import radius_in_the_stresses
from calculations.subjects.notches.second_opinions import check_notch
from calculations.subjects.shafts import findings, following, second_opinions, stiffness, tables
from calculations.subjects.shafts.bending import BentShaft
from calculations.subjects.shafts.figures import shaft_diagram
from calculations.subjects.shafts.inputs import ShaftInputs
from calculations.subjects.shafts.load_states import bend
from calculations.subjects.shafts.parts import SteppedShaft
from calculations.subjects.shafts.section_checks import (
    SectionCheck,
    Survey,
    required_diameter,
    survey_shaft,
)
from calculations.subjects.shafts.sketch import draw_shaft
from calculations.subjects.stress_life import service
from calculations.subjects.stress_life.given import ENDURANCE_PATHS
from calculations.subjects.stress_life.mistakes import stress_life_mistakes
from calculations.subjects.stress_life.size_for import sizing_group
from calculations.subjects.stress_life.sizing import led_by
from notation.messages import Term, _, say

_NO_LIMITS = _("Deflections and slopes are worked out, but not compared with any limit.")


def work_out(shaft: ShaftInputs, work: Working) -> None:
    if shaft.size_for:
        shaft = led_by(shaft, shaft.size_for)
    bent = bend(work, shaft)
    deflection = stiffness.deflection_steps(work, bent)
    critical_speed = stiffness.critical_speed_steps(work, bent)

    if work.is_lenient:
        _follow_student(work, bent)
        return
    survey = survey_shaft(work, bent)
    critical, required = survey.critical, None
    detail = _critical_working(work, shaft, critical)
    if shaft.size_for:
        required = [required_diameter(checks, shaft.size_for) for checks in survey.by_site]
    _record_sections(work, survey, required)

    findings.gather_sections(work, survey, detail)
    findings.doubt_unchecked_notches(work, bent, survey.sections)
    if shaft.size_for and required:
        findings.conclude_sizes(work, survey.sections, required, shaft.size_for.safety)
    findings.check_speed(work, shaft, critical_speed)
    findings.doubt_thrust(work, bent)
    second_opinions.transverse_shear(work, bent)
    second_opinions.with_weights(work, shaft)
    work.findings.leave_out(Failure.DEFLECTION, _NO_LIMITS)

    work.highlight(_("At the critical section"), critical.moment)
    work.highlight(_("At the critical section"), critical.torque)
    work.highlight(stiffness.GREATEST_DEFLECTION.label, deflection)
    work.highlight(stiffness.CRITICAL_SPEED.label, critical_speed)
    if work.detailed:
        work.figures.insert(0, shaft_diagram(bent, survey))
        work.tables[:0] = [tables.sections_table(survey, required), tables.bearings_table(work)]


def _follow_student(work: Working, bent: BentShaft) -> None:
    survey, size_for = following.survey_critical_site(work, bent), bent.shaft.size_for
    _critical_working(work, bent.shaft, survey.critical)
    required = [following.followed_diameter(survey, size_for)] if size_for else None
    _record_sections(work, survey, required)


def _critical_working(work: Working, shaft: ShaftInputs, critical: SectionCheck) -> Working:
    """Check the critical section again, in full, and take its working into the shaft's."""
    detail = Working(critical.work.given, work.detailed, required_safety=shaft.required_safety)
    with_tests = critical.service.model_copy(update={"tested_curve": shaft.tested_curve})
    check_notch(detail, with_tests, critical.part)
    work.include(detail, "critical", critical.name, discreet_title=say(_("Critical section")))
    work.result("critical.at", critical.at, _("Position"), Role.SIZE)
    for name in ("convention", "criterion"):
        work.result(name, detail.values[name])
    return detail


def _record_sections(work: Working, survey: Survey, required: list[Term | None] | None) -> None:
    for index, section in enumerate(survey.sections):
        for prefix in (f"sections.{index}", *(["critical"] if section is survey.critical else [])):
            with work.under(prefix):
                work.result("kind", section.site.kind)
                for name in ("at", "diameter", "moment", "torque"):
                    work.result(name, getattr(section, name))
                if required:
                    label = _("Least diameter") if prefix == "critical" else ""
                    work.result("required_diameter", required[index], label, Role.REQUIRED_SIZE)
        for key, value in section.work.values.items():
            if key.startswith(("safety", "life.", "kt.", "kf.", "stress_", "peak_stress")):
                work.result(f"sections.{index}.{key}", value)


def _segments(*sizes: tuple[object, object]) -> list[dict[str, object]]:
    return [{"length": length, "diameter": diameter} for length, diameter in sizes]


CALCULATOR = Calculator(
    name="shaft",
    title=_("Whole shaft"),
    question=_("Check a shaft with gears or pulleys on it"),
    summary=_("Reactions, moment and deflection diagrams, every feature, and the critical speed."),
    inputs=ShaftInputs,
    work_out=work_out,
    mistakes=(stress_life_mistakes, radius_in_the_stresses),
    layout=[
        Sketch(),
        service.MATERIAL_GROUP,
        Group(_("Geometry"), "segments", "fillet_radius", "bore", "bearings", "features"),
        Group(
            _("Loads"),
            "rotating",
            "speed",
            "thrust_bearing",
            "gears",
            "pulleys",
            "forces",
            "torques",
            "couples",
            "masses",
            "include_weights",
            help=_(
                "x runs to the right, y up and z towards you; θ turns from y to z. Torque or power "
                "that enters the shaft is positive; leave one empty to have it balance the rest. "
                "A load swings between its value and R times it, in step with the others: R is 1 "
                "if steady, 0 if on and off, and −1 if reversed."
            ),
        ),
        service.SERVICE_GROUP,
        service.SURROUNDINGS_GROUP,
        sizing_group(
            _("Find the least diameters"),
            _("Each section is scaled, with its proportions held, until it meets the target."),
        ),
        service.METHOD_GROUP,
        Group(
            GIVEN_TITLE, "density", *ENDURANCE_PATHS, "given.steps", folded=True, help=GIVEN_HELP
        ),
    ],
    shape=SteppedShaft,
    sketch=draw_shaft,
    has_rows=True,
    example={
        "material": "AISI 1050 CD",
        "segments": _segments((50, 35), (130, 42), (130, 35), (70, 30)),
        "fillet_radius": 2,
        "bearings": [25, 285],
        "features": [{"kind": "keyseat", "at": 120, "length": 40}],
        "speed": "600 rpm",
        "gears": [{"at": 120, "pitch_diameter": 120, "mass": 3}],
        "pulleys": [
            {
                "at": 350,
                "diameter": 250,
                "power": "12 kW",
                "tension_ratio": 5,
                "belt_angle": 180,
                "mass": 6,
            }
        ],
    },
    us_example={
        "segments": _segments(
            ("2 in", "1.375 in"), ("5 in", "1.625 in"), ("5 in", "1.375 in"), ("3 in", "1.25 in")
        ),
        "fillet_radius": "0.08 in",
        "bearings": ["1 in", "11 in"],
        "features": [{"kind": "keyseat", "at": "4.5 in", "length": "1.5 in"}],
        "gears": [{"at": "4.5 in", "pitch_diameter": "5 in", "mass": "7 lb"}],
        "pulleys": [
            {
                "at": "14 in",
                "diameter": "10 in",
                "power": "15 hp",
                "tension_ratio": 5,
                "belt_angle": 180,
                "mass": "13 lb",
            }
        ],
    },
)
