"""The three places where an extension spring may fail: its body, and the two bends of a hook."""

from dataclasses import dataclass, replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import helical_springs
from calculations.solvers.marin import YIELD_SHEAR_RATIO
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.extension.inputs import ExtensionSpringInputs
from calculations.subjects.springs.rate import (
    FORCE_AMPLITUDE,
    MEAN_FORCE,
)
from calculations.subjects.springs.safety import WireSafety, wire_safety_steps
from calculations.subjects.springs.strength import (
    ALLOWABLE_IN_BENDING,
    ALLOWABLE_IN_SHEAR,
    LIMIT_IN_BENDING,
    WireEndurance,
    allowable_step,
)
from calculations.subjects.springs.stresses import (
    CURVATURE_FACTOR,
    INNER_FIBRE_FACTOR,
    curvature_step,
    inner_fibre_step,
    shear_cycle_steps,
)
from calculations.subjects.springs.wire import WoundWire
from calculations.subjects.stress_life.safety import NAMES
from calculations.subjects.stress_life.stresses import MEAN_STRESS, STRESS_AMPLITUDE, StressCycle
from notation.dimensions import FORCE, LENGTH
from notation.messages import Term, _, say

PLACES = {"body": _("Body"), "hook_bending": _("Hook, bending"), "hook_torsion": _("Hook, torsion")}
LEAST_SIDE_INDEX = 4

BEND_INDEX = Step("index", label=_("Index of the bend"), symbol="c", role=Role.RATIO)
HOOK_BENDING_FACTOR = replace(INNER_FIBRE_FACTOR, symbol="K_A")


def hook_limit(criterion: str) -> Step:
    label = say(_("Reversed limit in bending, for {method}"), method=say(NAMES[criterion]))
    return replace(LIMIT_IN_BENDING.of(criterion), label=label, source=SHIGLEY_SPRINGS)


@dataclass(frozen=True)
class LoadedWire:
    """What the three places have in common. `ssu` and `endurance` are in shear."""

    wire: WoundWire
    force_amplitude: Term
    mean_force: Term
    ssu: Term
    endurance: WireEndurance | None


def place_steps(
    work: Working, inputs: ExtensionSpringInputs, loaded: LoadedWire
) -> dict[str, WireSafety]:
    """The factors of safety at each place."""
    checks = {
        "body": _body_steps,
        "hook_bending": _hook_bending_steps,
        "hook_torsion": _hook_torsion_steps,
    }
    safeties = {}
    for place, check in checks.items():
        work.section(PLACES[place])
        with work.under(place):
            safeties[place] = check(work, inputs, loaded)
    return safeties


def _body_steps(work: Working, inputs: ExtensionSpringInputs, loaded: LoadedWire) -> WireSafety:
    wire, amplitude, mean = loaded.wire, loaded.force_amplitude, loaded.mean_force
    if mean - amplitude < inputs.initial_tension * (1 - 1e-9):
        high, low = Term(mean + amplitude, FORCE, "F_max"), inputs.initial_tension
        amplitude = work.step(
            FORCE_AMPLITUDE, (high - low) / 2, formula="(high - low) / 2", high=high, low=low
        )
        mean = work.step(
            MEAN_FORCE, (high + low) / 2, formula="(high + low) / 2", high=high, low=low
        )
        text = _(
            "The coils close below the initial tension, so the body's force never falls under it."
        )
        work.warn("force_amplitude", text)
    curvature = curvature_step(work, wire.index, inputs.curvature)
    cycle = shear_cycle_steps(work, wire, amplitude, mean, curvature)
    share = wire.data.allowables.extension_body
    allowable = allowable_step(work, ALLOWABLE_IN_SHEAR, share, wire.sut)
    return wire_safety_steps(
        work,
        cycle,
        endurance=loaded.endurance,
        allowable=allowable,
        ultimate=loaded.ssu,
        load_line=inputs.load_line,
        place=say(PLACES["body"]),
    )


def _hook_bending_steps(
    work: Working, inputs: ExtensionSpringInputs, loaded: LoadedWire
) -> WireSafety:
    wire = loaded.wire
    radius = inputs.hook_bend_radius or Term(wire.mean_diameter / 2, LENGTH, "r_1")
    index = _bend_index_step(work, wire, radius)
    factor = inner_fibre_step(work, HOOK_BENDING_FACTOR, index)
    cycle = StressCycle(
        _hook_stress_step(work, STRESS_AMPLITUDE, wire, loaded.force_amplitude, factor),
        _hook_stress_step(work, MEAN_STRESS, wire, loaded.mean_force, factor),
    )
    endurance = _in_bending(work, loaded.endurance, wire.sut) if loaded.endurance else None
    share = wire.data.allowables.hook_bending
    allowable = allowable_step(work, ALLOWABLE_IN_BENDING, share, wire.sut)
    return wire_safety_steps(
        work,
        cycle,
        endurance=endurance,
        allowable=allowable,
        ultimate=wire.sut,
        load_line=inputs.load_line,
        place=say(PLACES["hook_bending"]),
    )


def _hook_torsion_steps(
    work: Working, inputs: ExtensionSpringInputs, loaded: LoadedWire
) -> WireSafety:
    wire = loaded.wire
    index = _bend_index_step(work, wire, inputs.hook_side_radius)
    if index < LEAST_SIDE_INDEX:
        text = _("The side bend is tight: a radius of two wire diameters or more is usual.")
        work.warn("index", text)
    factor = work.step(
        CURVATURE_FACTOR,
        helical_springs.hook_torsion_factor(index),
        formula="(4 * c - 1) / (4 * c - 4)",
        c=index,
    )
    cycle = shear_cycle_steps(work, wire, loaded.force_amplitude, loaded.mean_force, factor)
    share = wire.data.allowables.hook_torsion
    allowable = allowable_step(work, ALLOWABLE_IN_SHEAR, share, wire.sut)
    return wire_safety_steps(
        work,
        cycle,
        endurance=loaded.endurance,
        allowable=allowable,
        ultimate=loaded.ssu,
        load_line=inputs.load_line,
        place=say(PLACES["hook_torsion"]),
    )


def _bend_index_step(work: Working, wire: WoundWire, radius: float) -> Term:
    d = wire.diameter
    return work.step(BEND_INDEX, 2 * radius / d, formula="2 * r / d", r=radius, d=d)


def _hook_stress_step(
    work: Working, step: Step, wire: WoundWire, force: Term, factor: Term
) -> Term:
    """Bending and direct tension, on the inside of the hook."""
    return work.step(
        step,
        helical_springs.hook_bending_stress(force, wire.mean_diameter, wire.diameter, factor),
        formula="F * (K * (16 * D / (pi * d**3)) + 4 / (pi * d**2))",
        F=force,
        K=factor,
        D=wire.mean_diameter,
        d=wire.diameter,
        source=SHIGLEY_SPRINGS,
    )


def _in_bending(work: Working, in_shear: WireEndurance, sut: Term) -> WireEndurance:
    """The limits in shear, turned into limits in bending by distortion energy."""
    curves = {}
    for name, curve in in_shear.curves.items():
        limit = work.step(
            hook_limit(name),
            curve.limit / YIELD_SHEAR_RATIO,
            formula=f"S / {YIELD_SHEAR_RATIO}",
            S=curve.limit,
        )
        curves[name] = replace(curve, limit=limit, strength=sut)
    return replace(in_shear, curves=curves)
