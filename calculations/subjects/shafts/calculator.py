"""A stepped shaft on two bearings: reactions, diagrams, every feature, and the critical speed."""

from collections.abc import Mapping

from calculations.engine.calculator import Calculator
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Group, Sketch
from calculations.engine.working import Working
from calculations.solvers.beam import Array, Grid
from calculations.subjects.notches.section_check import check_notch
from calculations.subjects.shafts import (
    bending,
    findings,
    reactions,
    section_checks,
    sites,
    stiffness,
    tables,
)
from calculations.subjects.shafts import loads as shaft_loads
from calculations.subjects.shafts.figures import shaft_diagram
from calculations.subjects.shafts.inputs import ShaftInputs
from calculations.subjects.shafts.parts import DRIVES, SteppedShaft
from calculations.subjects.shafts.section_checks import Checked
from calculations.subjects.shafts.sketch import draw_shaft
from calculations.subjects.shared.strengths import modulus_step
from calculations.subjects.stress_life import service
from calculations.subjects.stress_life.given import ENDURANCE_PATHS
from calculations.subjects.stress_life.size_for import sizing_group
from calculations.subjects.stress_life.sizing import led_by
from notation.messages import RefusalError, Term, _

_FLUCTUATING = ("forces", "couples", *DRIVES)


def work_out(shaft: ShaftInputs, work: Working) -> None:
    if shaft.size_for:
        shaft = led_by(shaft, shaft.size_for)
    work.section(_("Stiffness"))
    grid = Grid.through(sites.stations(shaft))
    rigidity = stiffness.rigidity_along(shaft, grid, modulus_step(work, shaft.material))
    states = _states(work, shaft, grid, rigidity)
    deflection = stiffness.deflection_steps(work, shaft, grid, states)
    whirl = stiffness.critical_speed_steps(
        work, shaft, grid, rigidity, shaft.material.family, shaft.density
    )

    groups, index = _check_everywhere(work, shaft, grid, states)
    sections = [min(checks, key=_rank) for checks in groups]
    critical, required = sections[index], None
    if shaft.size_for:
        required = [section_checks.required_diameter(checks, shaft.size_for) for checks in groups]
    detail = Working(critical.work.given, work.detailed)
    check_notch(
        detail,
        critical.service.model_copy(update={"tested_curve": shaft.tested_curve}),
        critical.part,
    )
    _record(work, detail, sections, critical, required)

    assert detail.verdict is not None
    findings.warn_of_unchecked_notches(work, shaft, sections, grid)
    verdict = findings.shaft_verdict(
        detail.verdict, critical, [c for checks in groups for c in checks]
    )
    if shaft.size_for and required:
        verdict = findings.with_sizes(verdict, sections, required, shaft.size_for.safety)
    verdict = findings.with_thrust(work, verdict, shaft, grid, rigidity, states)
    work.verdict = findings.with_speed(work, verdict, shaft.speed, whirl)
    work.highlight(_("At the critical section"), critical.moment)
    work.highlight(_("At the critical section"), critical.torque)
    work.highlight(_("Greatest deflection"), deflection)
    work.highlight(_("First critical speed"), whirl)
    if work.detailed:
        work.figures.insert(0, shaft_diagram(shaft, grid, states, sections, critical))
        table = tables.sections_table(sections, critical, required)
        work.tables[:0] = [table, tables.bearings_table(work)]


def _rank(checked: Checked) -> tuple[float, float, bool]:
    return checked.safety, checked.yield_safety, checked.assessment is None


def _states(
    work: Working, shaft: ShaftInputs, grid: Grid, rigidity: Array
) -> list[bending.Response]:
    """As entered, at the minimum, and between them wherever a gear or pulley goes slack."""

    def loads_on(shaft: ShaftInputs, work: Working, at_minimum: bool) -> shaft_loads.Loads:
        loads = shaft_loads.load_steps(work, shaft, shaft.speed, at_minimum)
        work.section(_("Reactions at the minimum load") if at_minimum else _("Reactions"))
        reactions.reaction_steps(work, shaft, loads, int(shaft.thrust_bearing == "second"))
        return loads

    def part_way(share: float) -> ShaftInputs:
        rows = {
            name: [
                row.model_copy(update={"ratio": 1 + share * (row.ratio - 1)})
                for row in getattr(shaft, name)
            ]
            for name in _FLUCTUATING
        }
        return shaft.model_copy(update=rows)

    cases = [loads_on(shaft, work, False)]
    if any(row.ratio != 1 for _path, row in shaft.rows(*_FLUCTUATING)):
        with work.under("minimum"):
            least = loads_on(shaft, work, True)
        ends = zip(cases[0].torques, least.torques, strict=True)
        slack = {high / (high - low) for (_at, high), (_at, low) in ends if high * low < 0}
        cases += [
            loads_on(part_way(share), Working(detailed=False), True) for share in sorted(slack)
        ]
        cases.append(least)
    return [bending.respond(grid, loads, rigidity, shaft.supports) for loads in cases]


def _check_everywhere(
    work: Working, shaft: ShaftInputs, grid: Grid, states: list[bending.Response]
) -> tuple[list[list[Checked]], int]:
    """The checks of each feature and the worst plain segment, in order; and which is critical."""
    declared = shaft.given.declared() if shaft.given else {}
    estimated = shaft.model_copy(update={"tested_curve": None})  # tests are for the critical one

    def check(site: sites.Site, given: Mapping[str, float | str] = declared) -> list[Checked]:
        return section_checks.check_site(site, estimated, shaft.rotating, grid, states, given)

    def in_fatigue(checks: list[Checked]) -> tuple[float, float, bool]:
        return min(map(_rank, checks))

    def in_yield(checks: list[Checked]) -> float:
        return min(checked.yield_safety for checked in checks)

    plain = [check(site) for site in sites.plain_sites(shaft, grid)]
    groups = [*map(check, sites.notch_sites(shaft, grid)), min(plain, key=in_fatigue)]
    if in_yield(first_to_yield := min(plain, key=in_yield)) < min(map(in_yield, groups)):
        groups.append(first_to_yield)
    groups.sort(key=lambda checks: min(checks, key=_rank).at)
    index = min(range(len(groups)), key=lambda i: in_fatigue(groups[i]))
    if all(checked.assessment is None for checked in groups[index]):
        raise RefusalError(
            "forces", _("Nothing stresses the shaft. Add a load away from the bearings.")
        )
    if own := {
        k.removeprefix("critical."): v for k, v in work.given.items() if k.startswith("critical.")
    }:
        groups[index] = check(groups[index][0].site, {**declared, **own})
    for checks in groups:
        work.used_given.update(*(checked.work.used_given for checked in checks))
    return groups, index


def _record(
    work: Working,
    detail: Working,
    sections: list[Checked],
    critical: Checked,
    required: list[Term | None] | None,
) -> None:
    """Write down each section's results, and the critical one's whole working."""
    work.include(detail, "critical", critical.name)
    work.result("critical.at", critical.at, _("Position"))
    for name in ("convention", "criterion"):
        work.result(name, detail.values[name])
    said = [warning.message for warning in detail.warnings]
    for index, section in enumerate(sections):
        for prefix in (f"sections.{index}", *(["critical"] if section is critical else [])):
            with work.under(prefix):
                section_checks.record(work, section)
                if required:
                    label = _("Least diameter") if prefix == "critical" else ""
                    work.result("required_diameter", required[index], label)
        for key, value in section.work.values.items():
            if key.startswith(("safety", "life.", "kt.", "kf.", "stress_")):
                work.result(f"sections.{index}.{key}", value)
        for warning in section.work.warnings:
            if warning.message not in said:
                text = "{section}: {warning}"
                work.warn(f"sections.{index}", text, section=section.name, warning=warning.message)


def _segments(*sizes: tuple[object, object]) -> list[dict[str, object]]:
    return [{"length": length, "diameter": diameter} for length, diameter in sizes]


CALCULATOR = Calculator(
    name="shaft",
    title=_("Whole shaft"),
    question=_("Check a shaft with gears or pulleys on it"),
    summary=_("Reactions, moment and deflection diagrams, every feature, and the critical speed."),
    inputs=ShaftInputs,
    work_out=work_out,
    layout=[
        Sketch(),
        service.MATERIAL_GROUP,
        Group(_("Geometry"), "segments", "fillet_radius", "bore", "bearings", "features"),
        Group(
            _("Loads"),
            *("rotating", "speed", "thrust_bearing", "gears", "pulleys", "forces", "torques"),
            *("couples", "masses"),
            help=_(
                "x runs to the right, y up and z towards you; θ turns from y to z. Torque or power "
                "that enters the shaft is positive; leave one empty to have it balance the rest. "
                "A load swings between its value and R times it, in step with the others: R is 1 "
                "if steady, 0 if on and off, and −1 if reversed."
            ),
        ),
        service.SERVICE_GROUP,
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
