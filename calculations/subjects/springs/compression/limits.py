"""The steps for what else limits a compression spring: closing solid, buckling and surge."""

import math
from dataclasses import dataclass

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import helical_springs
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.shared.following import or_infinite
from calculations.subjects.springs.compression.inputs import CompressionSpringInputs
from calculations.subjects.springs.stresses import shear_step
from calculations.subjects.springs.wire import WoundWire
from notation.dimensions import DENSITY, FORCE, FREQUENCY, LENGTH, MASS, NUMBER, SAFETY, STRESS
from notation.messages import RefusalError, Term, _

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
class PressedSolid:
    force: Term
    stress: Term
    safety: Term


@dataclass(frozen=True)
class Solid:
    """`pressed` is unknown without the free length."""

    length: Term
    pressed: PressedSolid | None = None


@dataclass(frozen=True)
class Surge:
    """`ratio` is to the forcing frequency, if one is given."""

    frequency: Term
    ratio: Term | None = None


def solid_steps(work: Working, inputs: CompressionSpringInputs, spring: LoadedSpring) -> Solid:
    work.section(_("Closed solid"))
    length = _solid_length_steps(work, inputs, spring.active_coils)
    if inputs.free_length is None:
        return Solid(length)
    # A given step can bring this about.
    if inputs.free_length <= length and not work.is_lenient:
        text = _("The free length must exceed the solid length, {solid}.")
        raise RefusalError("free_length", text, solid=length)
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
        SOLID_SAFETY,
        or_infinite(work, lambda: allowable / stress),
        formula="S / stress",
        S=allowable,
        stress=stress,
    )
    return Solid(length, PressedSolid(force, stress, safety))


def _solid_length_steps(work: Working, inputs: CompressionSpringInputs, active: Term) -> Term:
    ends = helical_springs.ENDS[inputs.ends]
    # Coils that were counted stay as they are, however many of them are taken as active.
    if inputs.total_coils and inputs.total_coils >= active:
        total = work.step(TOTAL_COILS, inputs.total_coils)
    else:
        formula = f"Na + {ends.dead_coils}" if ends.dead_coils else "Na"
        total = work.step(TOTAL_COILS, active + ends.dead_coils, formula=formula, Na=active)
    return work.step(
        SOLID_LENGTH,
        ends.solid_length(inputs.wire_diameter, total),
        formula="d * (Nt + 1)" if ends.extra_solid_coils else "d * Nt",
        d=inputs.wire_diameter,
        Nt=total,
    )


def buckling_steps(
    work: Working, inputs: CompressionSpringInputs, spring: LoadedSpring
) -> Term | None:
    """The deflection at which it buckles; None if it is guided, or its length is unknown."""
    if inputs.seating == "guided":
        work.result("buckles", False)
        return None
    work.section(_("Buckling"))
    wire, alpha = spring.wire, Term(helical_springs.SEATS[inputs.seating], NUMBER, "α")
    stable_length = work.step(
        STABLE_LENGTH,
        or_infinite(
            work,
            lambda: helical_springs.stable_length(
                wire.mean_diameter, alpha, wire.modulus, wire.shear_modulus
            ),
        ),
        formula="pi * D / alpha * sqrt(2 * (E - G) / (2 * G + E))",
        D=wire.mean_diameter,
        alpha=alpha,
        E=wire.modulus,
        G=wire.shear_modulus,
    )
    if inputs.free_length is None:
        return None
    critical = _buckling_deflection_step(work, wire, inputs.free_length, stable_length)
    work.result("buckles", spring.greatest_deflection >= critical)
    return critical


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
    return Surge(frequency, ratio)
