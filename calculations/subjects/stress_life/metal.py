"""The static properties of the material, at the temperature of service."""

from dataclasses import dataclass

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.subjects.shared.conventions import RULES, Convention
from calculations.subjects.shared.following import is_entered
from calculations.subjects.shared.material import STEELS
from calculations.subjects.shared.strengths import strength_steps
from calculations.subjects.stress_life.measured_strength import Measured
from calculations.subjects.stress_life.service import Service
from calculations.subjects.stress_life.temperature import temperature_ratio
from notation.dimensions import STRESS
from notation.messages import Term, _

HOT_STRENGTH_RATIO = Step(
    "strength_ratio",
    label=_("Strength when hot over strength at room temperature"),
    symbol="k_T",
    role=Role.RATIO,
)
HOT_ULTIMATE_STRENGTH = Step(
    "sut_at_temperature",
    label=_("Ultimate strength at temperature"),
    symbol="S_ut,T",
    dimension=STRESS,
    role=Role.STRENGTH,
)
HOT_YIELD_STRENGTH = Step(
    "sy_at_temperature",
    label=_("Yield strength, held to the ultimate"),
    symbol="S_y,T",
    dimension=STRESS,
    role=Role.STRENGTH,
)


@dataclass(frozen=True, kw_only=True)
class Metal:
    """`sut` and `sy` are the textbook's, which may allow for heat; the `cold_` ones never do."""

    family: str
    annealed: bool
    sut: Term
    sy: Term | None
    cold_sut: Term
    cold_sy: Term | None
    rules: Convention
    residual_stress: float = 0.0
    strength_coefficient: float | None = None
    heat_is_in_sut: bool = False
    has_own_limit: bool = False  # the problem gives S′_e
    measured: Measured | None = None

    @property
    def is_steel(self) -> bool:
        return self.family in STEELS


def metal_steps(work: Working, service: Service) -> Metal:
    material, rules = service.material, RULES[service.convention]
    work.result("convention", service.convention)
    sut, sy = cold_sut, cold_sy = strength_steps(work, material, rules.brinell_to_mpa)
    measured = service.use_measured and bool(material.fatigue_limit or material.sn_exponent)
    has_own_limit = is_entered(work, service, "se_prime")
    heated = (
        not measured
        and rules.heat_lowers_ultimate
        and material.family in STEELS
        and service.temperature > marin.ROOM_TEMPERATURE
        and not (has_own_limit or is_entered(work, service, "marin.temperature"))
    )
    if heated:
        ratio = temperature_ratio(work, HOT_STRENGTH_RATIO, rules, service.temperature)
        sut = work.step(
            HOT_ULTIMATE_STRENGTH,
            ratio * sut,
            formula="ratio * sut",
            ratio=ratio,
            sut=sut,
            source=rules.source,
        )
        if sy is not None and sy > sut:
            sy = work.step(HOT_YIELD_STRENGTH, sut, formula="sut", sut=sut)
        if ratio < 1:
            work.warn("sy", _("S_y is a room-temperature value; it is lower in service."))
    return Metal(
        family=material.family,
        annealed=material.annealed,
        sut=sut,
        sy=sy,
        cold_sut=cold_sut,
        cold_sy=cold_sy,
        rules=rules,
        residual_stress=service.residual_stress or 0.0,
        strength_coefficient=material.strength_coefficient,
        heat_is_in_sut=heated,
        has_own_limit=has_own_limit,
        measured=Measured(material, rules) if measured else None,
    )
