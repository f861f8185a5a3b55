"""A material's static properties as steps, each with its source."""

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import marin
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


def cite(work: Working, material: MaterialValues, key: str) -> str:
    """The source of one of the material's values; steps that name it link to its tests."""
    source = material.sources.get(key, "")
    if source and key in material.tests:
        work.series_by_source[source] = material.tests[key]
    return source


def strength_steps(work: Working, material: MaterialValues) -> tuple[Term, Term | None]:
    if material.name:
        work.section(_("Material: {name}"), name=material.name)
    else:
        work.section(_("Material"))
    if material.sut is None and material.hardness is not None:
        sut = work.step(
            ULTIMATE_STRENGTH,
            material.ultimate,
            formula="k * hardness",
            k=Term(marin.BRINELL_TO_MPA, STRESS),
            hardness=Term(material.hardness, symbol="HB"),
            source=SHIGLEY,
            note=_("Estimated from the hardness."),
        )
        if material.hardness > HARDNESS_RULE_LIMIT:
            work.warn("sut", _("Above 500 HB, hardness is a poor guide to S_ut."))
    else:
        sut = work.step(ULTIMATE_STRENGTH, material.ultimate, source=cite(work, material, "sut"))
    if material.sy is None:
        return sut, None
    sy = work.step(YIELD_STRENGTH, material.sy, source=cite(work, material, "sy"))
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
    note = None if material.modulus else _("Typical of the family; not measured.")
    return work.step(ELASTIC_MODULUS, modulus, source=cite(work, material, "modulus"), note=note)
