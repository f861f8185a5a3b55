"""A table of specimens: each one's K_Q, and the mean of those that are valid."""

import re
from dataclasses import dataclass
from typing import Any

from calculations.engine.lab_data import LabData
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.subjects.cracks.inputs import SPECIMENS
from calculations.subjects.lab.toughness_test.inputs import MEASURES, ToughnessInputs
from calculations.subjects.lab.toughness_test.specimen import specimen_steps
from calculations.subjects.lab.toughness_test.validity import Validity
from materials.readers.columns import words_of
from notation.dimensions import INTENSITY, ROCKWELL
from notation.messages import RefusalError, Term, _, say

_SAME_TEMPER = 3  # HRC
_SPELLINGS = {
    "compact": r"ct|compact(tension|[ao])?",
    "disk-compact": r"dct|dis[ck]o?(shaped)?compact(tension|o)?|compact[ao](de)?disco",
    "bend": r"sen?b|3pb|(threepoint)?bend(ing)?(span4w)?|flexion",
}

MEAN_TOUGHNESS = Step(
    "toughness",
    label=_("Mean of the valid tests"),
    symbol="K_Ic",
    dimension=INTENSITY,
    role=Role.STRENGTH,
)


@dataclass(frozen=True)
class Specimen:
    name: str
    hardness: Term | None
    kq: Term
    validity: Validity | None  # None if only its toughness was recorded

    @property
    def is_valid(self) -> bool:
        return bool(self.validity and self.validity.holds)


def series_steps(work: Working, inputs: ToughnessInputs, tests: LabData) -> list[Specimen]:
    specimens = []
    for index, test in enumerate(tests.rows):
        name = test.get("identifier", str(index + 1))
        geometry = test.get("geometry", "") if _is_measured(test) else ""
        kind = _kind_of(work, geometry, otherwise=inputs.specimen)
        work.section(_("Specimen {name}: {kind}"), name=name, kind=say(SPECIMENS[kind]))
        with work.under(f"specimens.{index}"):
            specimens.append(_row_steps(work, name, kind, {"sy": inputs.sy} | test))
    return specimens


def mean_toughness_step(work: Working, specimens: list[Specimen]) -> Term | None:
    """Specimens of different hardness are different materials, and have no mean."""
    valid = [specimen.kq for specimen in specimens if specimen.is_valid]
    hardnesses = [specimen.hardness for specimen in specimens if specimen.hardness]
    if not valid or max(hardnesses, default=0) - min(hardnesses, default=0) > _SAME_TEMPER:
        work.result(MEAN_TOUGHNESS.key, None)
        return None
    work.section(_("Toughness"))
    return work.step(MEAN_TOUGHNESS, sum(valid) / len(valid))


def _is_measured(test: dict[str, Any]) -> bool:
    return all(key in test for key in MEASURES)


def _kind_of(work: Working, geometry: str, *, otherwise: str) -> str:
    for kind, spellings in _SPELLINGS.items():
        if re.fullmatch(spellings, "".join(words_of(geometry))):
            return kind
    if geometry:
        text = _("“{geometry}” is not a shape that is known here, so it is taken as “{kind}”.")
        gist = _("But the shape of a specimen is not known.")
        work.doubt("specimen", text, gist=gist, geometry=geometry, kind=say(SPECIMENS[otherwise]))
    return otherwise


def _row_steps(work: Working, name: str, kind: str, test: dict[str, Any]) -> Specimen:
    if _is_measured(test):
        try:
            kq, validity = specimen_steps(work, kind, test)
        except RefusalError as refusal:
            text = _("Specimen {name}: {problem}")
            raise RefusalError("specimens", text, name=name, problem=refusal.message) from None
    elif "toughness" in test:
        kq, validity = Term(test["toughness"], INTENSITY), None
        work.result("kq", kq)
    else:
        text = _("Specimen {name} needs a crack length, width, thickness and load, or a toughness.")
        raise RefusalError("specimens", text, name=name)
    hardness = Term(test["hardness"], ROCKWELL) if "hardness" in test else None
    return Specimen(name, hardness, kq, validity)
