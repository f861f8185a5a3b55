"""A material's static properties as steps, each with its source."""

from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.subjects.shared.conventions import SHIGLEY
from calculations.subjects.shared.material import MaterialValues
from notation.dimensions import MODULUS, STRESS
from notation.messages import RefusalError, Term, _, say


def cite(work: Working, material: MaterialValues, key: str) -> str:
    """The source of one of the material's values; steps that name it link to its tests."""
    source = material.sources.get(key, "")
    if source and key in material.tests:
        work.series_by_source[source] = material.tests[key]
    return source


TYPICAL_MODULI = {
    "steel": 207e3,
    "stainless-steel": 190e3,
    "grey-iron": 100e3,
    "aluminium": 71.7e3,
    "copper": 119e3,
    "titanium": 114e3,
}
HARDNESS_RULE_LIMIT = 500


def strength_steps(work: Working, material: MaterialValues) -> tuple[Term, Term | None]:
    if material.name:
        work.section(_("Material: {name}"), name=material.name)
    else:
        work.section(_("Material"))
    label = _("Ultimate strength")
    if material.sut is None and material.hardness is not None:
        sut = work.line(
            "sut", label, "S_ut", material.ultimate, STRESS, "k * hardness",
            k=Term(marin.BRINELL_TO_MPA, STRESS), hardness=Term(material.hardness, symbol="HB"),
            source=SHIGLEY, note=_("Estimated from the hardness."),
        )  # fmt: skip
        if material.hardness > HARDNESS_RULE_LIMIT:
            work.warn("sut", _("Above 500 HB, hardness is a poor guide to S_ut."))
    else:
        source = cite(work, material, "sut")
        sut = work.line("sut", label, "S_ut", material.ultimate, STRESS, source=source)
    if material.sy is None:
        return sut, None
    source = cite(work, material, "sy")
    sy = work.line("sy", _("Yield strength"), "S_y", material.sy, STRESS, source=source)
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
    return work.line(
        "modulus", _("Elastic modulus"), "E", modulus, MODULUS,
        source=cite(work, material, "modulus"),
        note=None if material.modulus else say(_("Typical of the family; not measured.")),
    )  # fmt: skip
