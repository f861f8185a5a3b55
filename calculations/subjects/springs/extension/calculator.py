"""A helical extension spring, checked in its body and at both bends of its hooks."""

from dataclasses import replace

from calculations.engine.calculator import Calculator
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Group, Sketch
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import helical_springs
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.extension.findings import (
    check_places,
    first_to_yield,
    least_factors,
    weakest_place,
)
from calculations.subjects.springs.extension.inputs import ExtensionSpringInputs, HookedCoil
from calculations.subjects.springs.extension.places import PLACES, LoadedWire, place_steps
from calculations.subjects.springs.extension.sketch import draw_extension_spring
from calculations.subjects.springs.figures import force_chart
from calculations.subjects.springs.inputs import COIL_DIAMETER, GIVEN_WIRE_PATHS
from calculations.subjects.springs.mistakes import coil_mistakes
from calculations.subjects.springs.rate import (
    ACTIVE_COILS,
    GREATEST_DEFLECTION,
    SPRING_RATE,
    axial_rate_step,
)
from calculations.subjects.springs.safety import PEAK_STRESS, YIELD_SAFETY, show_wire_safety
from calculations.subjects.springs.strength import zimmerli_steps
from calculations.subjects.springs.wire import WoundWire, wire_steps
from calculations.subjects.stress_life.endurance import ultimate_shear_step
from calculations.subjects.stress_life.safety import NAMES
from calculations.subjects.stress_life.stresses import cycle_steps
from notation.dimensions import FORCE, LENGTH, STRESS
from notation.messages import Term, _, say

COILS_WITH_HOOKS = replace(
    ACTIVE_COILS, label=_("Active coils, with the hooks"), source=SHIGLEY_SPRINGS
)
FREE_LENGTH = Step(
    "free_length",
    label=_("Free length inside the hooks"),
    symbol="L_0",
    dimension=LENGTH,
    role=Role.SIZE,
    source=SHIGLEY_SPRINGS,
)
INITIAL_STRESS = Step(
    "initial_stress",
    label=_("Stress of the initial tension"),
    symbol="τ_i",
    dimension=STRESS,
    role=Role.STRESS,
)
GREATEST_EXTENSION = replace(GREATEST_DEFLECTION, label=_("Greatest extension"))


def work_out(inputs: ExtensionSpringInputs, work: Working) -> None:
    wire = wire_steps(work, inputs.wire, inputs)
    rate, free_length = _coil_steps(work, wire, inputs.body_coils)
    tension = inputs.initial_tension
    _initial_stress_step(work, wire, tension)

    work.section(_("Load"))
    force_amplitude, mean_force = cycle_steps(work, inputs.force, "force", "F")
    peak = Term(force_amplitude + mean_force, FORCE, "F_max")
    extension = work.step(
        GREATEST_EXTENSION,
        (peak - tension) / rate,
        formula="(F - Fi) / k",
        F=peak,
        Fi=tension,
        k=rate,
    )

    work.section(_("Strength of the wire"))
    ssu = ultimate_shear_step(work, wire.sut, SHIGLEY_SPRINGS)
    endurance = zimmerli_steps(
        work,
        wire,
        ssu,
        peened=inputs.peened,
        criterion=inputs.criterion,
        is_steady=not force_amplitude,
    )

    loaded = LoadedWire(wire, force_amplitude, mean_force, ssu, endurance)
    safeties = place_steps(work, inputs, loaded)
    weakest = weakest_place(safeties, inputs.criterion)
    for name, factor in least_factors(safeties).items():
        work.result(f"safety.{name}", factor, NAMES[name], Role.SAFETY)
    yielding = safeties[first_to_yield(safeties)]
    work.result(PEAK_STRESS.key, yielding.peak)
    work.result(YIELD_SAFETY.key, yielding.against_yield, NAMES["yield"], Role.SAFETY)
    work.result("criterion", inputs.criterion)
    work.result("critical", weakest)

    check_places(work, inputs, wire, safeties)
    work.findings.remark(say(_("Weakest place: {place}."), place=say(PLACES[weakest])))

    work.highlight(SPRING_RATE.label, rate)
    work.highlight(_("Free length"), free_length)
    work.highlight(GREATEST_EXTENSION.label, extension)
    for place in sorted(safeties, key=lambda place: place != weakest):
        with work.under(place):
            show_wire_safety(work, safeties[place], inputs.criterion)
    if work.detailed:
        low = max(mean_force - force_amplitude, tension)
        work.figures.append(force_chart(rate, (low, peak), initial=tension))


def _coil_steps(work: Working, wire: WoundWire, body_coils: float) -> tuple[Term, Term]:
    """The rate and the free length."""
    active = work.step(
        COILS_WITH_HOOKS,
        body_coils + wire.shear_modulus / wire.modulus,
        formula="Nb + G / E",
        Nb=body_coils,
        G=wire.shear_modulus,
        E=wire.modulus,
    )
    rate = axial_rate_step(work, wire, active)
    free_length = work.step(
        FREE_LENGTH,
        (2 * wire.index - 1 + body_coils) * wire.diameter,
        formula="(2 * C - 1 + Nb) * d",
        C=wire.index,
        Nb=body_coils,
        d=wire.diameter,
    )
    return rate, free_length


def _initial_stress_step(work: Working, wire: WoundWire, tension: float) -> None:
    stress = work.step(
        INITIAL_STRESS,
        helical_springs.shear_stress(tension, wire.mean_diameter, wire.diameter, 1),
        formula="8 * F * D / (pi * d**3)",
        F=tension,
        D=wire.mean_diameter,
        d=wire.diameter,
    )
    if work.is_lenient:
        return  # the index may be far outside this rule
    preferred = helical_springs.preferred_initial_stress(wire.index)
    if stress and stress not in preferred:
        work.warn(
            "initial_stress",
            _("Initial tension is wound reliably only with τ_i from {low} to {high}."),
            low=Term(preferred.low, STRESS),
            high=Term(preferred.high, STRESS),
        )


CALCULATOR = Calculator(
    name="extension-spring",
    title=_("Extension spring"),
    question=_("Check an extension spring"),
    summary=_("The body, and the bending and torsion in its hooks."),
    inputs=ExtensionSpringInputs,
    work_out=work_out,
    mistakes=(coil_mistakes,),
    layout=[
        Group(_("Material"), "wire", "peened"),
        Group(
            _("Geometry"),
            Sketch(),
            "wire_diameter",
            "body_coils",
            COIL_DIAMETER,
            "hook_bend_radius",
            "hook_side_radius",
        ),
        Group(_("Load"), "initial_tension", "force", "required_safety"),
        Group(_("Criterion and load line"), "criterion", "load_line", "curvature", folded=True),
        Group(GIVEN_TITLE, *GIVEN_WIRE_PATHS, folded=True, help=GIVEN_HELP),
    ],
    shape=HookedCoil,
    sketch=draw_extension_spring,
    example={
        "wire": "music",
        "wire_diameter": 2,
        "outer_diameter": 16,
        "body_coils": 15,
        "hook_side_radius": 5,
        "initial_tension": 24,
        "force": {"min": 35, "max": 95},
    },
    us_example={
        "wire_diameter": "0.08 in",
        "outer_diameter": "0.625 in",
        "hook_side_radius": "0.2 in",
        "initial_tension": "6 lbf",
        "force": {"min": "8 lbf", "max": "22 lbf"},
    },
)
