"""A helical compression spring: fatigue, yield, solid length, buckling and surge."""

from dataclasses import replace

from calculations.engine.calculator import Calculator
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Either, Group, Sketch
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import helical_springs
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.compression.findings import (
    check_buckling,
    check_first_loading,
    check_solid,
    check_surge,
)
from calculations.subjects.springs.compression.inputs import (
    CompressionCoil,
    CompressionSpringInputs,
)
from calculations.subjects.springs.compression.limits import (
    SOLID_LENGTH,
    SURGE_FREQUENCY,
    LoadedSpring,
    buckling_steps,
    solid_steps,
    surge_steps,
)
from calculations.subjects.springs.compression.sketch import draw_compression_spring
from calculations.subjects.springs.figures import force_chart
from calculations.subjects.springs.findings import (
    check_fatigue,
    check_yield,
    leave_out_surroundings,
)
from calculations.subjects.springs.inputs import COIL_DIAMETER, GIVEN_WIRE_PATHS
from calculations.subjects.springs.mistakes import coil_mistakes
from calculations.subjects.springs.rate import (
    ACTIVE_COILS,
    FORCE_AMPLITUDE,
    GREATEST_DEFLECTION,
    MEAN_FORCE,
    SPRING_RATE,
    axial_rate_step,
)
from calculations.subjects.springs.safety import show_wire_safety, wire_safety_steps
from calculations.subjects.springs.strength import (
    ALLOWABLE_IN_SHEAR,
    allowable_step,
    zimmerli_steps,
)
from calculations.subjects.springs.stresses import curvature_step, shear_cycle_steps
from calculations.subjects.springs.wire import WoundWire, warn_if_unusual, wire_steps
from calculations.subjects.stress_life.endurance import ultimate_shear_step
from calculations.subjects.stress_life.stresses import cycle_steps, highlight_stresses
from notation.dimensions import FORCE
from notation.messages import Term, _, say

# Under the keys that they have where the force itself is given.
AMPLITUDE_FROM_DEFLECTION = replace(FORCE_AMPLITUDE, key="force.amplitude")
MEAN_FROM_DEFLECTION = replace(MEAN_FORCE, key="force.mean")
DIRECT_SHEAR_FACTOR = Step(
    "direct_shear_factor", label=_("Direct-shear factor"), symbol="K_s", role=Role.CURVATURE_FACTOR
)
ALLOWABLE_WITH_SET_REMOVED = replace(
    ALLOWABLE_IN_SHEAR,
    note=_("With the set removed, the allowable applies to a stress with K_s alone."),
)


def work_out(inputs: CompressionSpringInputs, work: Working) -> None:
    wire = wire_steps(work, inputs.wire, inputs)
    active = _active_coils_step(work, inputs)
    name = _("number of active coils")
    warn_if_unusual(work, "active_coils", name, active, helical_springs.USUAL_ACTIVE_COILS)
    rate = axial_rate_step(work, wire, active)
    curvature = curvature_step(work, wire.index, inputs.curvature)

    work.section(_("Load and stresses"))
    force_amplitude, mean_force = _force_steps(work, inputs, rate)
    peak = Term(mean_force + force_amplitude, FORCE, "F_max")
    deflection = work.step(GREATEST_DEFLECTION, peak / rate, formula="F / k", F=peak, k=rate)
    cycle = shear_cycle_steps(work, wire, force_amplitude, mean_force, curvature)

    work.section(_("Strength of the wire"))
    ssu = ultimate_shear_step(work, wire.sut, SHIGLEY_SPRINGS)
    allowable, relief = _allowable_steps(work, wire, curvature, inputs.set_removed)
    endurance = zimmerli_steps(
        work,
        wire,
        ssu,
        peened=inputs.peened,
        criterion=inputs.criterion,
        is_steady=not force_amplitude,
    )

    work.section(_("Factors of safety"))
    safety = wire_safety_steps(
        work,
        cycle,
        endurance=endurance,
        allowable=allowable,
        ultimate=ssu,
        load_line=inputs.load_line,
    )
    work.result("criterion", inputs.criterion)

    spring = LoadedSpring(
        wire=wire,
        active_coils=active,
        rate=rate,
        curvature_factor=curvature,
        allowable_stress=allowable,
        greatest_force=peak,
        greatest_deflection=deflection,
    )
    solid = solid_steps(work, inputs, spring)
    buckling = buckling_steps(work, inputs, spring)
    surge = surge_steps(work, inputs, spring)

    is_guided = inputs.seating == "guided"
    check_fatigue(work, [safety], inputs.criterion)
    check_yield(work, wire, [safety])
    check_first_loading(work, safety, solid, relief)
    check_solid(work, spring, solid, is_guided=is_guided)
    check_buckling(work, spring, buckling, is_guided=is_guided)
    check_surge(work, surge)
    leave_out_surroundings(work)

    work.highlight(SPRING_RATE.label, rate)
    highlight_stresses(work, cycle)
    work.highlight(SOLID_LENGTH.label, solid.length)
    work.highlight(SURGE_FREQUENCY.label, surge.frequency)
    show_wire_safety(work, safety, inputs.criterion)
    if work.detailed:
        limit = (say(_("Solid")), solid.pressed.force) if solid.pressed else None
        work.figures.append(force_chart(rate, (mean_force - force_amplitude, peak), limit=limit))


def _active_coils_step(work: Working, inputs: CompressionSpringInputs) -> Term:
    dead = helical_springs.ENDS[inputs.ends].dead_coils
    if inputs.total_coils and dead:
        return work.step(ACTIVE_COILS, inputs.active, formula=f"Nt - {dead}", Nt=inputs.total_coils)
    return work.step(ACTIVE_COILS, inputs.active)


def _force_steps(work: Working, inputs: CompressionSpringInputs, rate: Term) -> tuple[Term, Term]:
    """The amplitude and mean of the force."""
    if inputs.force is not None:
        return cycle_steps(work, inputs.force, "force", "F")
    assert inputs.deflection is not None
    a, m = cycle_steps(work, inputs.deflection, "deflection", "y")
    return (
        work.step(AMPLITUDE_FROM_DEFLECTION, rate * a, formula="k * y", k=rate, y=a),
        work.step(MEAN_FROM_DEFLECTION, rate * m, formula="k * y", k=rate, y=m),
    )


def _allowable_steps(
    work: Working, wire: WoundWire, curvature: Term, set_removed: bool
) -> tuple[Term, float]:
    """The static allowable, on the same footing as stresses that include the curvature factor.

    With it comes the ratio by which it was raised to that footing.
    """
    shares = wire.data.allowables
    if not set_removed:
        return allowable_step(work, ALLOWABLE_IN_SHEAR, shares.compression, wire.sut), 1.0
    direct = work.step(
        DIRECT_SHEAR_FACTOR,
        helical_springs.direct_shear_factor(wire.index),
        formula="1 + 0.5 / C",
        C=wire.index,
    )
    allowable = work.step(
        ALLOWABLE_WITH_SET_REMOVED,
        shares.set_removed * wire.sut * curvature / direct,
        formula=f"{shares.set_removed} * sut * (K / Ks)",
        sut=wire.sut,
        K=curvature,
        Ks=direct,
    )
    return allowable, curvature / direct


CALCULATOR = Calculator(
    name="compression-spring",
    title=_("Compression spring"),
    question=_("Check a compression spring"),
    summary=_("Rate, fatigue by Zimmerli's data, solid length, buckling and surge."),
    inputs=CompressionSpringInputs,
    work_out=work_out,
    mistakes=(coil_mistakes,),
    layout=[
        Group(_("Material"), "wire", "peened", "set_removed"),
        Group(
            _("Geometry"),
            Sketch(),
            "wire_diameter",
            "ends",
            COIL_DIAMETER,
            Either(_("Coils"), {_("Active"): ["active_coils"], _("Total"): ["total_coils"]}),
            "free_length",
        ),
        Group(
            _("Load"),
            Either(_("Driven by"), {_("Force"): ["force"], _("Deflection"): ["deflection"]}),
        ),
        Group(_("Service"), "seating", "forcing_frequency", "required_safety"),
        Group(_("Criterion and load line"), "criterion", "load_line", "curvature", folded=True),
        Group(GIVEN_TITLE, *GIVEN_WIRE_PATHS, folded=True, help=GIVEN_HELP),
    ],
    shape=CompressionCoil,
    sketch=draw_compression_spring,
    example={
        "wire": "music",
        "wire_diameter": 3,
        "outer_diameter": 24,
        "active_coils": 8,
        "free_length": 56,
        "force": {"min": 110, "max": 250},
    },
    us_example={
        "wire_diameter": "0.125 in",
        "outer_diameter": "1 in",
        "free_length": "2.32 in",
        "force": {"min": "25 lbf", "max": "60 lbf"},
    },
)
