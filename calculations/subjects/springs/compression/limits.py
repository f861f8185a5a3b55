"""What else limits a compression spring: closing solid, buckling and surge."""

import math

from calculations.engine.working import Working
from calculations.solvers import helical_springs
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.compression.inputs import CompressionCoil
from calculations.subjects.springs.stresses import shear_step
from calculations.subjects.springs.wire import WoundWire
from notation.dimensions import DENSITY, FORCE, FREQUENCY, LENGTH, MASS, NUMBER, SAFETY
from notation.messages import Message, Term, _, say


def solid_steps(
    work: Working,
    spring: CompressionCoil,
    wire: WoundWire,
    rate: Term,
    greatest_force: Term,
    static_factor: Term,
    allowable: Term,
) -> Message | None:
    """Returns the fault, if the spring closes in service."""
    work.section(_("Closed solid"))
    ends = helical_springs.ENDS[spring.ends]
    total = work.line(
        "total_coils", _("Total coils"), "N_t", spring.total, NUMBER,
        f"Na + {ends.dead_coils}" if ends.dead_coils else "Na",
        Na=Term(spring.active, NUMBER, "N_a"),
    )  # fmt: skip
    solid = work.line(
        "solid_length", _("Solid length"), "L_s", ends.solid_length(wire.diameter, total), LENGTH,
        "d * (Nt + 1)" if ends.extra_solid_coils else "d * Nt", d=wire.diameter, Nt=total,
        source=SHIGLEY_SPRINGS,
    )  # fmt: skip
    if spring.free_length is None:
        text = _("Without the free length, closing solid and buckling are not checked.")
        work.warn("free_length", text)
        return None
    force = work.line(
        "solid_force", _("Force at solid length"), "F_s", rate * (spring.free_length - solid),
        FORCE, "k * (L0 - Ls)", k=rate, L0=spring.free_length, Ls=solid,
    )  # fmt: skip
    stress = shear_step(
        work, "solid_stress", _("Stress at solid length"), "τ_s", wire, force, static_factor
    )
    safety = work.line(
        "solid_safety", _("Factor of safety at solid length"), "n_s", allowable / stress, SAFETY,
        "S / stress", S=allowable, stress=stress,
    )  # fmt: skip
    if safety < helical_springs.LEAST_SAFETY_AT_SOLID:
        text = _("Pressed solid, the spring has n = {n}; under 1.2 it may take a set.")
        work.warn("solid_safety", text, n=safety)
    if force < greatest_force:
        text = _("The spring closes solid at {solid}, before it reaches {force}.")
        work.warn("free_length", text, solid=force, force=greatest_force)
        return say(text, solid=force, force=greatest_force)
    if force < helical_springs.LEAST_OVERRUN * greatest_force * (1 - 1e-9):
        text = _("Coils touch early: keep the force at solid 15 % above the working force.")
        work.warn("solid_force", text)
    return None


def buckling_steps(
    work: Working, wire: WoundWire, seating: str, free_length: float | None, deflection: Term
) -> Message | None:
    """Returns the fault, if the spring buckles in service."""
    if seating == "guided":
        work.result("buckles", False)
        return None
    work.section(_("Buckling"))
    alpha = Term(helical_springs.SEATS[seating], NUMBER, "α")
    stable = work.line(
        "stable_length", _("Longest spring that cannot buckle"), "L_cr",
        helical_springs.stable_length(wire.mean_diameter, alpha, wire.modulus,
        wire.shear_modulus), LENGTH,
        "pi * D / alpha * sqrt(2 * (E - G) / (2 * G + E))",
        D=wire.mean_diameter, alpha=alpha, E=wire.modulus, G=wire.shear_modulus,
        source=SHIGLEY_SPRINGS,
    )  # fmt: skip
    if free_length is None:
        return None
    critical = helical_springs.buckling_deflection(
        free_length, stable, wire.modulus, wire.shear_modulus
    )
    critical = work.line(
        "buckling_deflection", _("Deflection at which it buckles"), "y_cr", critical, LENGTH,
        "L0 * E / (2 * (E - G)) * (1 - sqrt(1 - (Lcr / L0)**2))" if critical < math.inf else "",
        L0=free_length, E=wire.modulus, G=wire.shear_modulus, Lcr=stable, source=SHIGLEY_SPRINGS,
        note=None if critical < math.inf else _("The spring is too short to buckle."),
    )  # fmt: skip
    work.result("buckles", deflection >= critical)
    if deflection < critical:
        return None
    text = _("The spring buckles at a deflection of {critical}, and works to {working}: guide it.")
    work.warn("buckling_deflection", text, critical=critical, working=deflection)
    return say(text, critical=critical, working=deflection)


def surge_steps(
    work: Working,
    wire: WoundWire,
    active_coils: Term,
    rate: Term,
    one_end_free: bool,
    forcing: float | None,
) -> Term:
    work.section(_("Surge"))
    density = Term(wire.data.density, DENSITY, "ρ")
    mass = work.line(
        "active_mass", _("Mass of the active coils"), "m",
        helical_springs.active_mass(wire.diameter, wire.mean_diameter, active_coils, density), MASS,
        "rho * pi**2 * d**2 * D * Na / 4", rho=density, d=wire.diameter, D=wire.mean_diameter,
        Na=active_coils,
    )  # fmt: skip
    frequency = work.line(
        "surge_frequency", _("Surge frequency"), "f",
        helical_springs.surge_frequency(rate, mass, one_end_free), FREQUENCY,
        f"1 / {4 if one_end_free else 2} * sqrt(k / m)", k=rate, m=mass, source=SHIGLEY_SPRINGS,
    )  # fmt: skip
    if forcing:
        ratio = work.line(
            "surge_ratio", _("Surge over forcing frequency"), "r_f", frequency / forcing, NUMBER,
            "f / fw", f=frequency, fw=forcing,
        )  # fmt: skip
        if ratio < helical_springs.LEAST_SURGE_RATIO:
            text = _("The surge frequency is only {ratio} times the forcing; keep it 15 or more.")
            work.warn("surge_ratio", text, ratio=ratio)
    return frequency
