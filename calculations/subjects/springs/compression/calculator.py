"""A helical compression spring: fatigue, yield, solid length, buckling and surge."""

import math

from calculations.engine.calculator import Calculator
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Either, Group, Sketch
from calculations.engine.verdicts import overrule, qualify
from calculations.engine.working import Working
from calculations.solvers import helical_springs
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.compression.inputs import (
    CompressionCoil,
    CompressionSpringInputs,
)
from calculations.subjects.springs.compression.limits import (
    buckling_steps,
    solid_steps,
    surge_steps,
)
from calculations.subjects.springs.compression.sketch import draw_compression_spring
from calculations.subjects.springs.figures import force_chart
from calculations.subjects.springs.findings import spring_verdict
from calculations.subjects.springs.inputs import (
    COIL_DIAMETER,
    GIVEN_WIRE_PATHS,
)
from calculations.subjects.springs.rate import axial_rate_step
from calculations.subjects.springs.safety import show_wire_safety, wire_safety_steps
from calculations.subjects.springs.strength import (
    ALLOWABLE_IN_SHEAR,
    allowable_step,
    zimmerli_steps,
)
from calculations.subjects.springs.stresses import curvature_step, shear_step
from calculations.subjects.springs.wire import WoundWire, warn_if_unusual, wire_steps
from calculations.subjects.stress_life.endurance import ultimate_shear_step
from calculations.subjects.stress_life.stresses import (
    StressCycle,
    cycle_steps,
)
from notation.dimensions import FORCE, LENGTH, NUMBER, STRESS
from notation.messages import Term, _, say


def work_out(inputs: CompressionSpringInputs, work: Working) -> None:
    wire = wire_steps(work, inputs.wire, inputs)
    active = work.line("active_coils", _("Active coils"), "N_a", inputs.active)
    name = _("number of active coils")
    warn_if_unusual(work, "active_coils", name, active, helical_springs.USUAL_ACTIVE_COILS)
    rate = axial_rate_step(work, wire, active)
    curvature = curvature_step(work, wire.index, inputs.curvature)

    work.section(_("Load and stresses"))
    force_a, force_m = _force_steps(work, inputs, rate)
    peak = Term(force_m + force_a, FORCE, "F_max")
    deflection = work.line(
        "max_deflection",
        _("Greatest deflection"),
        "y_max",
        peak / rate,
        LENGTH,
        "F / k",
        F=peak,
        k=rate,
    )
    amplitude = shear_step(
        work, "stress_amplitude", _("Stress amplitude"), "τ_a", wire, force_a, curvature
    )
    mean = shear_step(work, "stress_mean", _("Mean stress"), "τ_m", wire, force_m, curvature)

    work.section(_("Strength of the wire"))
    ssu = ultimate_shear_step(work, wire.sut, SHIGLEY_SPRINGS)
    allowable = _allowable(work, wire, curvature, inputs.set_removed)
    endurance = zimmerli_steps(work, wire, ssu, inputs.peened, inputs.criterion)

    work.section(_("Factors of safety"))
    cycle = StressCycle(amplitude, mean, "τ")
    safety = wire_safety_steps(work, cycle, endurance, allowable, inputs.load_line)
    work.result("criterion", inputs.criterion)

    faults = [
        solid_steps(work, inputs, wire, rate, peak, curvature, allowable),
        buckling_steps(work, wire, inputs.seating, inputs.free_length, deflection),
    ]
    one_end_free = inputs.seating == "clamped-free"
    surge = surge_steps(work, wire, active, rate, one_end_free, inputs.forcing_frequency)

    work.verdict = spring_verdict(safety, inputs.criterion)
    if (ratio := work.values.get("surge_ratio", math.inf)) < helical_springs.RESONANT_SURGE_RATIO:
        faults.append(
            say(_("The spring surges: its natural frequency is only {surge}."), surge=surge)
        )
    elif ratio < helical_springs.LEAST_SURGE_RATIO:
        work.verdict = qualify(work.verdict, say(_("A harmonic of the load may make it surge.")))
    if fault := next(filter(None, faults), None):
        work.verdict = overrule(work.verdict, fault)
    work.highlight(_("Spring rate"), rate)
    work.highlight(_("Stress amplitude"), amplitude)
    work.highlight(_("Mean stress"), mean)
    work.highlight(_("Solid length"), work.values["solid_length"])
    work.highlight(_("Surge frequency"), surge)
    show_wire_safety(work, safety, inputs.criterion)
    if work.detailed:
        solid = work.values.get("solid_force")
        limit = (say(_("Solid")), solid) if solid else None
        work.figures.append(force_chart(rate, (force_m - force_a, peak), limit=limit))


def _force_steps(work: Working, inputs: CompressionSpringInputs, rate: Term) -> tuple[Term, Term]:
    if inputs.force is not None:
        return cycle_steps(work, inputs.force, "force", "F")
    assert inputs.deflection is not None
    a, m = cycle_steps(work, inputs.deflection, "deflection", "y")
    return (
        work.line(
            "force.amplitude", _("Force amplitude"), "F_a", rate * a, FORCE, "k * y", k=rate, y=a
        ),
        work.line("force.mean", _("Mean force"), "F_m", rate * m, FORCE, "k * y", k=rate, y=m),
    )


def _allowable(work: Working, wire: WoundWire, curvature: Term, set_removed: bool) -> Term:
    """The static allowable, on the same footing as stresses that include the curvature factor."""
    shares = wire.data.allowables
    if not set_removed:
        return allowable_step(work, ALLOWABLE_IN_SHEAR, shares.compression, wire.sut)
    direct = work.line(
        "direct_shear_factor", _("Direct-shear factor"), "K_s",
        helical_springs.direct_shear_factor(wire.index), NUMBER, "1 + 0.5 / C", C=wire.index,
    )  # fmt: skip
    return work.line(
        "ssy", _("Allowable static stress"), "S_sy",
        shares.set_removed * wire.sut * curvature / direct,
        STRESS, f"{shares.set_removed} * sut * (K / Ks)", sut=wire.sut, K=curvature, Ks=direct,
        source=SHIGLEY_SPRINGS,
        note=_("With the set removed, the allowable applies to a stress with K_s alone."),
    )  # fmt: skip


CALCULATOR = Calculator(
    name="compression-spring",
    title=_("Compression spring"),
    question=_("Check a compression spring"),
    summary=_("Rate, fatigue by Zimmerli's data, solid length, buckling and surge."),
    inputs=CompressionSpringInputs,
    work_out=work_out,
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
        Group(_("Service"), "seating", "forcing_frequency"),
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
        "force": {"min": 70, "max": 250},
    },
    us_example={
        "wire_diameter": "0.125 in",
        "outer_diameter": "1 in",
        "free_length": "2.32 in",
        "force": {"min": "15 lbf", "max": "60 lbf"},
    },
)
