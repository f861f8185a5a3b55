"""The static properties of the material, at the temperature of service."""

from dataclasses import dataclass

from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.subjects.shared.conventions import RULES, SHIGLEY, Convention
from calculations.subjects.shared.material import STEELS, MaterialValues
from calculations.subjects.stress_life.measured_strength import Measured, cite
from calculations.subjects.stress_life.service import Service
from calculations.subjects.stress_life.temperature import temperature_ratio
from notation.dimensions import MODULUS, STRESS
from notation.messages import RefusalError, Term, _, say

TYPICAL_MODULI = {
    "steel": 207e3,
    "stainless-steel": 190e3,
    "grey-iron": 100e3,
    "aluminium": 71.7e3,
    "copper": 119e3,
    "titanium": 114e3,
}
HARDNESS_RULE_LIMIT = 500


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
        sut = work.step(
            "sut_at_temperature", _("Ultimate strength at temperature"), "S_ut,T",
            ratio * sut, STRESS, "ratio * sut", ratio=ratio, sut=sut, source=rules.source,
        )  # fmt: skip
        if sy is not None and sy > sut:
            sy = work.step(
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


def strength_steps(work: Working, material: MaterialValues) -> tuple[Term, Term | None]:
    if material.name:
        work.section(_("Material: {name}"), name=material.name)
    else:
        work.section(_("Material"))
    label = _("Ultimate strength")
    if material.sut is None and material.hardness is not None:
        sut = work.step(
            "sut", label, "S_ut", material.ultimate, STRESS, "k * hardness",
            k=Term(marin.BRINELL_TO_MPA, STRESS), hardness=Term(material.hardness, symbol="HB"),
            source=SHIGLEY, note=_("Estimated from the hardness."),
        )  # fmt: skip
        if material.hardness > HARDNESS_RULE_LIMIT:
            work.warn("sut", _("Above 500 HB, hardness is a poor guide to S_ut."))
    else:
        source = cite(work, material, "sut")
        sut = work.step("sut", label, "S_ut", material.ultimate, STRESS, source=source)
    if material.sy is None:
        return sut, None
    source = cite(work, material, "sy")
    sy = work.step("sy", _("Yield strength"), "S_y", material.sy, STRESS, source=source)
    if sy > sut:
        raise RefusalError(
            "given.steps",
            _("The yield strength cannot exceed the ultimate strength, {sut}."),
            sut=sut,
        )
    return sut, sy


def modulus_step(work: Working, material: MaterialValues) -> Term:
    modulus = material.modulus or TYPICAL_MODULI.get(material.family)
    if modulus is None:
        raise RefusalError("material.modulus", _("Give the elastic modulus of this material."))
    return work.step(
        "modulus", _("Elastic modulus"), "E", modulus, MODULUS,
        source=cite(work, material, "modulus"),
        note=None if material.modulus else say(_("Typical of the family; not measured.")),
    )  # fmt: skip
