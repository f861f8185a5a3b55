"""The static properties of the material, at the temperature of service."""

from dataclasses import dataclass

from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.subjects.shared.conventions import RULES, Convention
from calculations.subjects.shared.material import STEELS
from calculations.subjects.shared.strengths import (
    strength_steps,
)
from calculations.subjects.stress_life.measured_strength import Measured
from calculations.subjects.stress_life.service import Service
from calculations.subjects.stress_life.temperature import temperature_ratio
from notation.dimensions import STRESS
from notation.messages import Term, _


@dataclass(frozen=True)
class Metal:
    family: str
    annealed: bool
    sut: Term
    sy: Term | None
    rules: Convention
    heat_is_in_sut: bool = False
    measured: Measured | None = None

    @property
    def is_steel(self) -> bool:
        return self.family in STEELS


def metal_steps(work: Working, service: Service) -> Metal:
    material, rules = service.material, RULES[service.convention]
    work.result("convention", service.convention)
    sut, sy = strength_steps(work, material)
    measured = service.use_measured and bool(material.fatigue_limit or material.sn_exponent)
    heated = (
        not measured
        and rules.heat_lowers_ultimate
        and material.family in STEELS
        and service.temperature > marin.ROOM_TEMPERATURE
        and not (work.is_given("se_prime") or work.is_given("marin.temperature"))
    )
    if heated:
        label = _("Strength when hot over strength at room temperature")
        ratio = temperature_ratio(work, "strength_ratio", label, "k_T", rules, service.temperature)
        sut = work.line(
            "sut_at_temperature", _("Ultimate strength at temperature"), "S_ut,T",
            ratio * sut, STRESS, "ratio * sut", ratio=ratio, sut=sut, source=rules.source,
        )  # fmt: skip
        if sy is not None and sy > sut:
            sy = work.line(
                "sy_at_temperature", _("Yield strength, held to the ultimate"), "S_y,T",
                sut, STRESS, "sut", sut=sut,
            )  # fmt: skip
        if ratio < 1:
            work.warn("sy", _("S_y is a room-temperature value; it is lower in service."))
    return Metal(
        material.family,
        material.annealed,
        sut,
        sy,
        rules,
        heated,
        Measured(material) if measured else None,
    )
