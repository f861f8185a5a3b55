"""Whether a cracked section gives way before its crack does, and when a notch's root yields."""

import math
from dataclasses import dataclass, replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.cracks import tip
from calculations.subjects.cracks import checks, shapes
from calculations.subjects.cracks.fracture.critical_state import CrackState
from calculations.subjects.cracks.fracture.inputs import FractureInputs
from calculations.subjects.cracks.yielding import (
    PLASTIC_ZONE,
    plane_strain_steps,
    plastic_zone_step,
)
from notation.dimensions import AREA, FORCE, NUMBER, SAFETY, STRESS
from notation.messages import Message, RefusalError, Term, _

YIELD_STRESS = Step(
    "yield_stress",
    label=_("Stress at which the section yields"),
    symbol="σ_o",
    dimension=STRESS,
    role=Role.STRENGTH,
    note=_("L is the fully plastic strength of the ligament, over S_y."),
)
YIELD_SAFETY = Step(
    "yield_safety",
    label=_("Safety against yielding"),
    symbol="n_y",
    dimension=SAFETY,
    role=Role.SAFETY,
)
COLLAPSE_STRESS = replace(YIELD_STRESS, label=_("Stress at which the section collapses"))
COLLAPSE_SAFETY = replace(YIELD_SAFETY, label=_("Safety against plastic collapse"))
FIBRE_YIELD_STRESS = Step(
    "fibre_yield_stress",
    label=_("Stress at which the outer fibre yields"),
    symbol="σ_e",
    dimension=STRESS,
    role=Role.STRENGTH,
    note=_("Z is the nominal stress over the elastic one on the ligament, by beam theory."),
)
FIBRE_YIELD_SAFETY = replace(
    YIELD_SAFETY,
    key="fibre_yield_safety",
    label=_("Safety against yielding of the outer fibre"),
    symbol="n_e",
)
FIBRE_RUPTURE_STRESS = replace(
    FIBRE_YIELD_STRESS,
    key="fibre_rupture_stress",
    label=_("Stress at which the outer fibre reaches S_ut"),
    symbol="σ_eu",
)
FIBRE_RUPTURE_SAFETY = replace(
    YIELD_SAFETY,
    key="fibre_rupture_safety",
    label=_("Safety of the outer fibre against S_ut"),
    symbol="n_eu",
)
RUPTURE_STRESS = Step(
    "rupture_stress",
    label=_("Stress at which the section breaks"),
    symbol="σ_u",
    dimension=STRESS,
    role=Role.STRENGTH,
    note=_("L is the fully plastic strength of the ligament, over S_y."),
)
RUPTURE_SAFETY = Step(
    "rupture_safety",
    label=_("Safety against breaking the section"),
    symbol="n_u",
    dimension=SAFETY,
    role=Role.SAFETY,
)
BIAXIAL_KT = Step(
    "biaxial_kt",
    label=_("With the second principal stress"),
    symbol="K′_t",
    role=Role.RATIO,  # it is worked out rather than read, and may fall below 1
)
NET_AREA = Step(
    "net_area", label=_("Area at the notch"), symbol="A_n", dimension=AREA, role=Role.SIZE
)
ROOT_YIELD_LOAD = Step(
    "traditional_load",
    label=_("Load at which the root yields"),
    symbol="P_t",
    dimension=FORCE,
    role=Role.STRENGTH,
    note=_("Hardened AISI 4140 bars broke at two to four times this load."),
)


@dataclass(frozen=True)
class SectionLimit:
    """There is a `safety` against it only where there is one against fracture."""

    way: checks.Way
    key: str  # of the last of its steps
    stress: Term
    safety: Term | None


@dataclass(frozen=True)
class SectionYield:
    limit: SectionLimit
    zone: Term
    plane_strain: Message


def section_yield_steps(work: Working, state: CrackState, sy: Term) -> SectionYield:
    shape, crack = state.shape, state.crack
    work.section(_("Yielding"))
    ratio = Term(shape.solver().yield_stress_ratio(state.covered_crack), NUMBER, "L")
    steps = (
        (COLLAPSE_STRESS, COLLAPSE_SAFETY) if shape.forms_hinge else (YIELD_STRESS, YIELD_SAFETY)
    )
    stress = work.step(steps[0], ratio * sy, formula="L * sy", L=ratio, sy=sy)
    zone = plastic_zone_step(work, PLASTIC_ZONE, state.k, sy)
    plane_strain = plane_strain_steps(work, shape, state.k, crack, sy)
    limit = _limit(work, state, checks.full_yield(shape), steps, stress)
    return SectionYield(limit, zone, plane_strain)


def rupture_steps(work: Working, state: CrackState, sut: Term) -> SectionLimit:
    work.section(_("Against the ultimate strength"))
    ratio = Term(state.shape.solver().yield_stress_ratio(state.covered_crack), NUMBER, "L")
    stress = work.step(
        RUPTURE_STRESS, min(ratio, 1) * sut, formula="min(L, 1) * sut", L=ratio, sut=sut
    )
    return _limit(work, state, checks.RUPTURE, (RUPTURE_STRESS, RUPTURE_SAFETY), stress)


def outer_fibre_steps(
    work: Working, state: CrackState, sy: Term | None, sut: Term | None
) -> list[SectionLimit]:
    """In bending the surface reaches a strength long before the whole section does."""
    if not state.shape.has_bent_ligament:
        return []
    work.section(_("The outer fibre"))
    ratio = Term(state.shape.solver().first_yield_ratio(state.covered_crack), NUMBER, "Z")
    limits = []
    for way, strength, steps in (
        (checks.FIBRE_YIELD, sy, (FIBRE_YIELD_STRESS, FIBRE_YIELD_SAFETY)),
        (checks.FIBRE_RUPTURE, sut, (FIBRE_RUPTURE_STRESS, FIBRE_RUPTURE_SAFETY)),
    ):
        if strength:
            stress = work.step(steps[0], ratio * strength, formula="Z * S", Z=ratio, S=strength)
            limits.append(_limit(work, state, way, steps, stress))
    return limits


def _limit(
    work: Working, state: CrackState, way: checks.Way, steps: tuple[Step, Step], stress: Term
) -> SectionLimit:
    """`steps` are those of its stress, which is worked already, and of the safety against it."""
    stress_step, safety_step = steps
    if state.safety is None:
        return SectionLimit(way, stress_step.key, stress, None)
    safety = work.step(
        safety_step, stress / state.stress, formula="so / s", so=stress, s=state.stress
    )
    return SectionLimit(way, safety_step.key, stress, safety)


def traditional_limit_steps(work: Working, inputs: FractureInputs, crack: Term, sy: Term) -> None:
    bar = inputs.geometry
    if not isinstance(bar, shapes.RoundBarCircumferential):
        raise RefusalError("kt", _("This is for a bar with a notch all round it."))
    assert inputs.kt
    work.section(_("The traditional limit, by K_t"))
    kt = Term(inputs.kt, NUMBER, "K_t")
    if inputs.second_stress:
        kt = work.step(
            BIAXIAL_KT,
            tip.biaxial_concentration(kt, inputs.second_stress),
            formula="kt * sqrt(1 - c + c**2)",
            kt=kt,
            c=inputs.second_stress,
        )
    net = work.step(
        NET_AREA,
        math.pi * (bar.diameter / 2 - crack) ** 2,
        formula="pi * (D / 2 - a)**2",
        D=bar.diameter,
        a=crack,
    )
    load = work.step(ROOT_YIELD_LOAD, sy * net / kt, formula="sy * A / kt", sy=sy, A=net, kt=kt)
    work.highlight(_("Limit by K_t"), load)
