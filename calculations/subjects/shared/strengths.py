"""A material's static properties as steps, each with its source."""

import math

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.solvers.ranges import KSI
from calculations.subjects.shared.conventions import SHIGLEY
from calculations.subjects.shared.material import MaterialValues
from notation.dimensions import MODULUS, STRESS
from notation.messages import RefusalError, Term, _

ULTIMATE_STRENGTH = Step(
    "sut", label=_("Ultimate strength"), symbol="S_ut", dimension=STRESS, role=Role.STRENGTH
)
YIELD_STRENGTH = Step(
    "sy", label=_("Yield strength"), symbol="S_y", dimension=STRESS, role=Role.STRENGTH
)
ELASTIC_MODULUS = Step(
    "modulus", label=_("Elastic modulus"), symbol="E", dimension=MODULUS, role=Role.STIFFNESS
)

TYPICAL_MODULI = {
    "steel": 207e3,
    "stainless-steel": 190e3,
    "grey-iron": 100e3,
    "aluminium": 71.7e3,
    "copper": 119e3,
    "titanium": 114e3,
}
HARDNESS_RULE_LIMIT = 500
# The highest S_ut of each family, in MPa, in round numbers. Spring wire is stronger.
STRONGEST = {
    "steel": 2600,
    "stainless-steel": 2600,
    "grey-iron": 500,
    "iron": 1700,
    "aluminium": 750,
    "copper": 1500,
    "titanium": 1500,
}


def cite(work: Working, material: MaterialValues, key: str) -> str:
    """The source of one of the material's values; steps that name it link to its tests."""
    source = material.sources.get(key, "")
    if source and key in material.tests:
        work.series_by_source[source] = material.tests[key]
    return source


def strength_steps(
    work: Working, material: MaterialValues, brinell_to_mpa: float = marin.BRINELL_TO_MPA
) -> tuple[Term, Term | None]:
    if material.name:
        work.section(_("Material: {name}"), name=material.name)
    else:
        work.section(_("Material"))
    if material.sut is None and material.hardness is not None:
        sut = work.step(
            ULTIMATE_STRENGTH,
            brinell_to_mpa * material.hardness,
            formula="k * hardness",
            k=Term(brinell_to_mpa, STRESS),
            hardness=Term(material.hardness, symbol="HB"),
            source=SHIGLEY,
            note=_("Estimated from the hardness."),
        )
        if material.hardness > HARDNESS_RULE_LIMIT:
            work.doubt("sut", _("Above 500 HB, hardness is a poor guide to S_ut."), reach=1.3)
    else:
        sut = work.step(ULTIMATE_STRENGTH, material.ultimate, source=cite(work, material, "sut"))
    doubt_strength(work, material.family, sut)
    if material.sy is None:
        return sut, None
    sy = work.step(YIELD_STRENGTH, material.sy, source=cite(work, material, "sy"))
    if sy > sut and not work.is_lenient:
        raise RefusalError(
            "given.steps" if work.is_given("sy") or work.is_given("sut") else "material.sy",
            _("The yield strength cannot exceed the ultimate strength, {sut}."),
            sut=sut,
        )
    return sut, sy


def doubt_strength(work: Working, family: str, sut: Term) -> None:
    """A strength that no alloy of its family has is most likely a slip."""
    strongest = STRONGEST.get(family, math.inf)
    if sut <= strongest:
        return
    text = _(
        "S_ut = {sut} is beyond any alloy of this family; the strongest reach about {strongest}. "
        "Check the value and the family."
    )
    if sut / KSI <= strongest:
        text = _(
            "S_ut = {sut} is beyond any alloy of this family; the strongest reach about "
            "{strongest}. Was a value in MPa typed in a box for ksi, or is the family wrong?"
        )
    gist = _("But no alloy of this family is that strong.")
    work.doubt("material.sut", text, gist=gist, sut=sut, strongest=Term(strongest, STRESS))


def modulus_step(work: Working, material: MaterialValues) -> Term:
    modulus = material.modulus or TYPICAL_MODULI.get(material.family)
    if modulus is None:
        raise RefusalError("material.modulus", _("Give the elastic modulus of this material."))
    note = None if material.modulus else _("Typical of the family; not measured.")
    return work.step(ELASTIC_MODULUS, modulus, source=cite(work, material, "modulus"), note=note)


def specimen_rule(family: str, iron: marin.SpecimenRule = marin.IRON) -> marin.SpecimenRule | None:
    """How a family's fatigue limit follows from S_ut, if it does. Textbooks differ on `iron`."""
    return {
        "steel": marin.STEEL,
        "stainless-steel": marin.STEEL,
        "grey-iron": iron,
        "iron": iron,
        "aluminium": marin.ALUMINIUM,
        "copper": marin.COPPER,
    }.get(family)
