"""A helical extension spring, checked in its body and at both bends of its hooks."""

import math
from dataclasses import replace

from calculations.engine.calculator import Calculator
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Group, Sketch
from calculations.engine.working import Working
from calculations.solvers import helical_springs
from calculations.solvers.marin import YIELD_SHEAR_RATIO
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.extension.inputs import ExtensionSpringInputs, HookedCoil
from calculations.subjects.springs.extension.sketch import draw_extension_spring
from calculations.subjects.springs.figures import force_chart
from calculations.subjects.springs.findings import spring_verdict
from calculations.subjects.springs.inputs import (
    COIL_DIAMETER,
    GIVEN_WIRE_PATHS,
)
from calculations.subjects.springs.rate import axial_rate_step
from calculations.subjects.springs.safety import show_wire_safety, wire_safety_steps
from calculations.subjects.springs.strength import (
    ALLOWABLE_IN_BENDING,
    ALLOWABLE_IN_SHEAR,
    WireEndurance,
    allowable_step,
    zimmerli_steps,
)
from calculations.subjects.springs.stresses import curvature_step, inner_fibre_step, shear_step
from calculations.subjects.springs.wire import WoundWire, wire_steps
from calculations.subjects.stress_life.endurance import ultimate_shear_step
from calculations.subjects.stress_life.safety import NAMES, Safety
from calculations.subjects.stress_life.stresses import (
    StressCycle,
    cycle_steps,
)
from notation.dimensions import FORCE, LENGTH, NUMBER, STRESS
from notation.messages import Term, _, say

PLACES = {"body": _("Body"), "hook_bending": _("Hook, bending"), "hook_torsion": _("Hook, torsion")}
_LEAST_SIDE_INDEX = 4
Forces = tuple[Term, Term]  # amplitude and mean


def work_out(inputs: ExtensionSpringInputs, work: Working) -> None:
    wire = wire_steps(work, inputs.wire, inputs)
    rate = _coil_steps(work, inputs, wire)
    work.section(_("Load"))
    forces = cycle_steps(work, inputs.force, "force", "F")
    peak = Term(sum(forces), FORCE, "F_max")
    stretch = work.line(
        "max_deflection", _("Greatest extension"), "y_max", (peak - inputs.initial_tension) / rate,
        LENGTH, "(F - Fi) / k", F=peak, Fi=inputs.initial_tension, k=rate,
    )  # fmt: skip
    work.section(_("Strength of the wire"))
    ssu = ultimate_shear_step(work, wire.sut, SHIGLEY_SPRINGS)
    endurance = zimmerli_steps(work, wire, ssu, inputs.peened, inputs.criterion)

    checks = {}
    for place, check in (
        ("body", _body),
        ("hook_bending", _hook_bending),
        ("hook_torsion", _hook_torsion),
    ):
        work.section(PLACES[place])
        with work.under(place):
            checks[place] = check(work, inputs, wire, forces, endurance)
    _conclude(work, checks, inputs.criterion)
    work.highlight(_("Spring rate"), rate)
    work.highlight(_("Free length"), work.values["free_length"])
    work.highlight(_("Greatest extension"), stretch)
    if work.detailed:
        low = max(forces[1] - forces[0], inputs.initial_tension)
        work.figures.append(force_chart(rate, (low, peak), initial=inputs.initial_tension))


def _coil_steps(work: Working, inputs: ExtensionSpringInputs, wire: WoundWire) -> Term:
    body = inputs.body_coils
    active = work.line(
        "active_coils", _("Active coils, with the hooks"), "N_a",
        body + wire.shear_modulus / wire.modulus,
        NUMBER, "Nb + G / E", Nb=body, G=wire.shear_modulus, E=wire.modulus, source=SHIGLEY_SPRINGS,
    )  # fmt: skip
    rate = axial_rate_step(work, wire, active)
    work.line(
        "free_length", _("Free length inside the hooks"), "L_0",
        (2 * wire.index - 1 + body) * wire.diameter,
        LENGTH, "(2 * C - 1 + Nb) * d", C=wire.index, Nb=body, d=wire.diameter,
        source=SHIGLEY_SPRINGS,
    )  # fmt: skip
    initial = work.line(
        "initial_stress", _("Stress of the initial tension"), "τ_i",
        helical_springs.shear_stress(inputs.initial_tension, wire.mean_diameter, wire.diameter,
        1), STRESS,
        "8 * F * D / (pi * d**3)", F=inputs.initial_tension, D=wire.mean_diameter, d=wire.diameter,
    )  # fmt: skip
    preferred = helical_springs.preferred_initial_stress(wire.index)
    if initial and initial not in preferred:
        text = _("Initial tension is wound reliably only with τ_i from {low} to {high}.")
        work.warn(
            "initial_stress",
            text,
            low=Term(preferred.low, STRESS),
            high=Term(preferred.high, STRESS),
        )
    return rate


def _in_shear(work: Working, wire: WoundWire, forces: Forces, factor: Term) -> StressCycle:
    return StressCycle(
        shear_step(work, "stress_amplitude", _("Stress amplitude"), "τ_a", wire, forces[0], factor),
        shear_step(work, "stress_mean", _("Mean stress"), "τ_m", wire, forces[1], factor),
        "τ",
    )


def _body(
    work: Working,
    inputs: ExtensionSpringInputs,
    wire: WoundWire,
    forces: Forces,
    endurance: WireEndurance | None,
) -> Safety:
    amplitude, mean = forces
    if mean - amplitude < inputs.initial_tension * (1 - 1e-9):
        high, low = Term(mean + amplitude, FORCE, "F_max"), inputs.initial_tension
        amplitude = work.line(
            "force_amplitude", _("Force amplitude"), "F_a", (high - low) / 2, FORCE,
            "(high - low) / 2", high=high, low=low,
        )  # fmt: skip
        mean = work.line(
            "force_mean", _("Mean force"), "F_m", (high + low) / 2, FORCE, "(high + low) / 2",
            high=high, low=low,
        )  # fmt: skip
        text = _(
            "The coils close below the initial tension, so the body's force never falls under it."
        )
        work.warn("force_amplitude", text)
    curvature = curvature_step(work, wire.index, inputs.curvature)
    cycle = _in_shear(work, wire, (amplitude, mean), curvature)
    allowable = allowable_step(
        work, ALLOWABLE_IN_SHEAR, wire.data.allowables.extension_body, wire.sut
    )
    return wire_safety_steps(work, cycle, endurance, allowable, inputs.load_line)


def _hook_index(work: Working, wire: WoundWire, radius: float) -> Term:
    return work.line(
        "index", _("Index of the bend"), "c", 2 * radius / wire.diameter, NUMBER, "2 * r / d",
        r=radius, d=wire.diameter,
    )  # fmt: skip


def _hook_bending(
    work: Working,
    inputs: ExtensionSpringInputs,
    wire: WoundWire,
    forces: Forces,
    endurance: WireEndurance | None,
) -> Safety:
    index = _hook_index(
        work, wire, inputs.hook_bend_radius or Term(wire.mean_diameter / 2, LENGTH, "r_1")
    )
    if (inputs.hook_bend_radius or 0) > 0.6 * wire.mean_diameter:
        work.warn(
            "index",
            _("The formula takes the load's arm as half of D, too little for so large a hook."),
        )
    factor = inner_fibre_step(work, "K_A", index)

    def stress(key: str, label: str, symbol: str, force: Term) -> Term:
        return work.line(
            key, label, symbol,
            helical_springs.hook_bending_stress(force, wire.mean_diameter, wire.diameter, factor),
            STRESS, "F * (K * (16 * D / (pi * d**3)) + 4 / (pi * d**2))",
            F=force, K=factor, D=wire.mean_diameter, d=wire.diameter, source=SHIGLEY_SPRINGS,
        )  # fmt: skip

    cycle = StressCycle(
        stress("stress_amplitude", _("Stress amplitude"), "σ_a", forces[0]),
        stress("stress_mean", _("Mean stress"), "σ_m", forces[1]),
    )
    if endurance:
        curves = {}
        for name, curve in endurance.curves.items():
            limit = work.line(
                f"se.{name}",
                say(_("Reversed limit in bending, for {method}"), method=say(NAMES[name])),
                "S_e", curve.limit / YIELD_SHEAR_RATIO, STRESS, f"S / {YIELD_SHEAR_RATIO}",
                S=curve.limit, source=SHIGLEY_SPRINGS,
            )  # fmt: skip
            curves[name] = replace(curve, limit=limit, strength=wire.sut)
        endurance = replace(endurance, curves=curves)
    allowable = allowable_step(
        work, ALLOWABLE_IN_BENDING, wire.data.allowables.hook_bending, wire.sut
    )
    return wire_safety_steps(work, cycle, endurance, allowable, inputs.load_line)


def _hook_torsion(
    work: Working,
    inputs: ExtensionSpringInputs,
    wire: WoundWire,
    forces: Forces,
    endurance: WireEndurance | None,
) -> Safety:
    index = _hook_index(work, wire, inputs.hook_side_radius)
    if index < _LEAST_SIDE_INDEX:
        work.warn(
            "index", _("The side bend is tight: a radius of two wire diameters or more is usual.")
        )
    factor = work.line(
        "curvature_factor", _("Curvature factor"), "K", helical_springs.hook_torsion_factor(index),
        NUMBER,
        "(4 * c - 1) / (4 * c - 4)", c=index, source=SHIGLEY_SPRINGS,
    )  # fmt: skip
    cycle = _in_shear(work, wire, forces, factor)
    allowable = allowable_step(
        work, ALLOWABLE_IN_SHEAR, wire.data.allowables.hook_torsion, wire.sut
    )
    return wire_safety_steps(work, cycle, endurance, allowable, inputs.load_line)


def _conclude(work: Working, checks: dict[str, Safety], criterion: str) -> None:
    def weakest(name: str) -> str:
        return min(checks, key=lambda place: checks[place].factors.get(name, math.inf))

    # The spring's own factors are the least of its three places.
    least = {name: checks[weakest(name)].factors[name] for name in checks["hook_bending"].factors}
    place = weakest(criterion if criterion in least and least["langer"] >= 1 else "langer")
    for name, factor in least.items():
        work.result(f"safety.{name}", factor, NAMES[name])
    work.result("criterion", criterion)
    work.result("critical", place)
    verdict = spring_verdict(replace(checks[place], factors=least), criterion)
    where = say(_("Weakest place: {place}."), place=say(PLACES[place]))
    work.verdict = replace(verdict, details=[where, *verdict.details])
    for name in sorted(checks, key=lambda name: name != place):
        with work.under(name):
            show_wire_safety(work, checks[name], criterion, say(PLACES[name]))


CALCULATOR = Calculator(
    name="extension-spring",
    title=_("Extension spring"),
    question=_("Check an extension spring"),
    summary=_("The body, and the bending and torsion in its hooks."),
    inputs=ExtensionSpringInputs,
    work_out=work_out,
    layout=[
        Group(_("Material"), "wire", "peened"),
        Group(
            _("Geometry"),
            *(Sketch(), "wire_diameter", "body_coils", COIL_DIAMETER),
            *("hook_bend_radius", "hook_side_radius"),
        ),
        Group(_("Load"), "initial_tension", "force"),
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
