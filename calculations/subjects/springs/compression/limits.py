"""What else limits a compression spring: closing solid, buckling and surge."""

import math
from dataclasses import dataclass

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import helical_springs
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.compression.inputs import CompressionSpringInputs
from calculations.subjects.springs.stresses import shear_step
from calculations.subjects.springs.wire import WoundWire
from notation.dimensions import DENSITY, FORCE, FREQUENCY, LENGTH, MASS, NUMBER, SAFETY, STRESS
from notation.messages import Message, Term, _, say

TOTAL_COILS = Step("total_coils", label=_("Total coils"), symbol="N_t", role=Role.SIZE)
SOLID_LENGTH = Step(
    "solid_length",
    label=_("Solid length"),
    symbol="L_s",
    dimension=LENGTH,
    role=Role.SIZE,
    source=SHIGLEY_SPRINGS,
)
SOLID_FORCE = Step(
    "solid_force", label=_("Force at solid length"), symbol="F_s", dimension=FORCE, role=Role.LOAD
)
SOLID_STRESS = Step(
    "solid_stress",
    label=_("Stress at solid length"),
    symbol="τ_s",
    dimension=STRESS,
    role=Role.STRESS,
)
SOLID_SAFETY = Step(
    "solid_safety",
    label=_("Factor of safety at solid length"),
    symbol="n_s",
    dimension=SAFETY,
    role=Role.SAFETY,
)

STABLE_LENGTH = Step(
    "stable_length",
    label=_("Longest spring that cannot buckle"),
    symbol="L_cr",
    dimension=LENGTH,
    role=Role.SIZE,
    source=SHIGLEY_SPRINGS,
)
BUCKLING_DEFLECTION = Step(
    "buckling_deflection",
    label=_("Deflection at which it buckles"),
    symbol="y_cr",
    dimension=LENGTH,
    role=Role.DEFORMATION,
    source=SHIGLEY_SPRINGS,
)

ACTIVE_MASS = Step(
    "active_mass", label=_("Mass of the active coils"), symbol="m", dimension=MASS, role=Role.MASS
)
SURGE_FREQUENCY = Step(
    "surge_frequency",
    label=_("Surge frequency"),
    symbol="f",
    dimension=FREQUENCY,
    role=Role.FREQUENCY,
    source=SHIGLEY_SPRINGS,
)
SURGE_RATIO = Step(
    "surge_ratio", label=_("Surge over forcing frequency"), symbol="r_f", role=Role.RATIO
)


@dataclass(frozen=True, kw_only=True)
class LoadedSpring:
    """What the working has found by the time that it comes to these limits."""

    wire: WoundWire
    active_coils: Term
    rate: Term
    curvature_factor: Term
    allowable_stress: Term
    greatest_force: Term
    greatest_deflection: Term


@dataclass(frozen=True)
class Solid:
    """`force` is unknown without the free length. It is a fault to close solid in service."""

    length: Term
    force: Term | None = None
    fault: Message | None = None


@dataclass(frozen=True)
class Surge:
    """`ratio` is to the forcing frequency, and infinite if none is given."""

    frequency: Term
    ratio: float = math.inf


def solid_steps(work: Working, inputs: CompressionSpringInputs, spring: LoadedSpring) -> Solid:
    work.section(_("Closed solid"))
    length = _solid_length_steps(work, inputs)
    if inputs.free_length is None:
        text = _("Without the free length, closing solid and buckling are not checked.")
        work.warn("free_length", text)
        return Solid(length)
    force = work.step(
        SOLID_FORCE,
        spring.rate * (inputs.free_length - length),
        formula="k * (L0 - Ls)",
        k=spring.rate,
        L0=inputs.free_length,
        Ls=length,
    )
    stress = shear_step(work, SOLID_STRESS, spring.wire, force, spring.curvature_factor)
    allowable = spring.allowable_stress
    safety = work.step(
        SOLID_SAFETY, allowable / stress, formula="S / stress", S=allowable, stress=stress
    )
    if safety < helical_springs.LEAST_SAFETY_AT_SOLID:
        text = _("Pressed solid, the spring has n = {n}; under 1.2 it may take a set.")
        work.warn("solid_safety", text, n=safety)
    if force < spring.greatest_force:
        text = _("The spring closes solid at {solid}, before it reaches {force}.")
        work.warn("free_length", text, solid=force, force=spring.greatest_force)
        return Solid(length, force, fault=say(text, solid=force, force=spring.greatest_force))
    if force < helical_springs.LEAST_OVERRUN * spring.greatest_force * (1 - 1e-9):
        text = _("Coils touch early: keep the force at solid 15 % above the working force.")
        work.warn("solid_force", text)
    return Solid(length, force)


def _solid_length_steps(work: Working, inputs: CompressionSpringInputs) -> Term:
    ends = helical_springs.ENDS[inputs.ends]
    total = work.step(
        TOTAL_COILS,
        inputs.total,
        formula=f"Na + {ends.dead_coils}" if ends.dead_coils else "Na",
        Na=Term(inputs.active, NUMBER, "N_a"),
    )
    return work.step(
        SOLID_LENGTH,
        ends.solid_length(inputs.wire_diameter, total),
        formula="d * (Nt + 1)" if ends.extra_solid_coils else "d * Nt",
        d=inputs.wire_diameter,
        Nt=total,
    )


def buckling_steps(
    work: Working, inputs: CompressionSpringInputs, spring: LoadedSpring
) -> Message | None:
    """Returns the fault, if the spring buckles in service."""
    if inputs.seating == "guided":
        work.result("buckles", False)
        return None
    work.section(_("Buckling"))
    wire, alpha = spring.wire, Term(helical_springs.SEATS[inputs.seating], NUMBER, "α")
    stable_length = work.step(
        STABLE_LENGTH,
        helical_springs.stable_length(wire.mean_diameter, alpha, wire.modulus, wire.shear_modulus),
        formula="pi * D / alpha * sqrt(2 * (E - G) / (2 * G + E))",
        D=wire.mean_diameter,
        alpha=alpha,
        E=wire.modulus,
        G=wire.shear_modulus,
    )
    if inputs.free_length is None:
        return None
    critical = _buckling_deflection_step(work, wire, inputs.free_length, stable_length)
    working = spring.greatest_deflection
    work.result("buckles", working >= critical)
    if working < critical:
        return None
    text = _("The spring buckles at a deflection of {critical}, and works to {working}: guide it.")
    work.warn("buckling_deflection", text, critical=critical, working=working)
    return say(text, critical=critical, working=working)


def _buckling_deflection_step(
    work: Working, wire: WoundWire, free_length: float, stable_length: Term
) -> Term:
    deflection = helical_springs.buckling_deflection(
        free_length, stable_length, wire.modulus, wire.shear_modulus
    )
    if deflection == math.inf:
        note = _("The spring is too short to buckle.")
        return work.step(BUCKLING_DEFLECTION, deflection, note=note)
    return work.step(
        BUCKLING_DEFLECTION,
        deflection,
        formula="L0 * E / (2 * (E - G)) * (1 - sqrt(1 - (Lcr / L0)**2))",
        L0=free_length,
        E=wire.modulus,
        G=wire.shear_modulus,
        Lcr=stable_length,
    )


def surge_steps(work: Working, inputs: CompressionSpringInputs, spring: LoadedSpring) -> Surge:
    work.section(_("Surge"))
    wire, one_end_free = spring.wire, inputs.seating == "clamped-free"
    density = Term(wire.data.density, DENSITY, "ρ")
    mass = work.step(
        ACTIVE_MASS,
        helical_springs.active_mass(
            wire.diameter, wire.mean_diameter, spring.active_coils, density
        ),
        formula="rho * pi**2 * d**2 * D * Na / 4",
        rho=density,
        d=wire.diameter,
        D=wire.mean_diameter,
        Na=spring.active_coils,
    )
    frequency = work.step(
        SURGE_FREQUENCY,
        helical_springs.surge_frequency(spring.rate, mass, one_end_free),
        formula=f"1 / {4 if one_end_free else 2} * sqrt(k / m)",
        k=spring.rate,
        m=mass,
    )
    forcing = inputs.forcing_frequency
    if not forcing:
        return Surge(frequency)
    ratio = work.step(SURGE_RATIO, frequency / forcing, formula="f / fw", f=frequency, fw=forcing)
    if ratio < helical_springs.LEAST_SURGE_RATIO:
        text = _("The surge frequency is only {ratio} times the forcing; keep it 15 or more.")
        work.warn("surge_ratio", text, ratio=ratio)
    return Surge(frequency, ratio)
