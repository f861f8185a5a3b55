"""Where a toughness comes from: the user, the material, the lab's tests, or the hardness."""

from typing import Any

from calculations.engine.lab_data import LabData
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import toughness as solver
from calculations.subjects.cracks.figures import band_chart, published_steels
from calculations.subjects.shared.material import MaterialValues
from calculations.subjects.shared.strengths import cite
from materials.builtin import SUAREZ
from notation.dimensions import INTENSITY, ROCKWELL
from notation.messages import RefusalError, Term, _, say

FRACTURE_TOUGHNESS = Step(
    "toughness",
    label=_("Fracture toughness"),
    symbol="K_c",
    dimension=INTENSITY,
    role=Role.STRENGTH,
)

_SAME_TEMPER = 3  # HRC
_HIGHEST_TOUGHNESS = 500  # MPa·√m
_IN_DOUBT = _("But the toughness is in doubt.")


def recorded_toughness_step(
    work: Working, typed: float | None, material: MaterialValues | None
) -> Term:
    if typed or material is None:
        toughness = work.step(FRACTURE_TOUGHNESS, typed)
    else:
        source = cite(work, material, "toughness")
        toughness = work.step(FRACTURE_TOUGHNESS, material.toughness, source=source)
    if toughness > _HIGHEST_TOUGHNESS:
        text = _("A toughness of {toughness} is above that of any usual metal. Check its unit.")
        work.doubt("toughness", text, gist=_IN_DOUBT, toughness=toughness)
    return toughness


def estimated_toughness_step(work: Working, hardness: Term) -> Term:
    steels = published_steels()
    band = solver.HardnessBand.around(steels.x, [k or 0 for k in steels.y])
    if hardness not in band.hardnesses:
        low, high = Term(band.hardnesses.low, ROCKWELL), Term(band.hardnesses.high, ROCKWELL)
        text = _("The band of tests runs from {low} to {high}.")
        raise RefusalError("hardness", text, low=low, high=high)
    low, high = (Term(edge, INTENSITY) for edge in band.edges(hardness))
    text = _("The low edge of the band, which runs up to {high} at this hardness.")
    toughness = work.step(FRACTURE_TOUGHNESS, low, source=SUAREZ, note=say(text, high=high))
    work.doubt(
        "toughness",
        _("This toughness is an estimate, for quenched and tempered steels of 0.4 % carbon only."),
        gist=_("But the toughness is only an estimate."),
    )
    work.figures.append(band_chart(band, hardness, toughness))
    return toughness


def measured_toughness_step(
    work: Working, tests: LabData, specimen: str | None, hardness: float | None
) -> Term:
    rows = _tempered_like_the_part(tests.rows, hardness)
    if tests.series:
        work.series_by_source[tests.name] = tests.series
    least = min(_toughness_of(row, specimen) for row in rows)
    note = say(_("The lowest result; tests used: {count}."), count=len(rows))
    if any("toughness" not in row for row in rows):
        text = _("These are values of K_Q. The fracture-toughness test says which are valid K_Ic.")
        work.doubt("toughness", text, gist=_IN_DOUBT)
    return work.step(FRACTURE_TOUGHNESS, least, source=tests.name, note=note)


def _tempered_like_the_part(
    rows: list[dict[str, Any]], hardness: float | None
) -> list[dict[str, Any]]:
    if hardness is None:
        hardnesses = [row["hardness"] for row in rows if "hardness" in row]
        if hardnesses and max(hardnesses) - min(hardnesses) > _SAME_TEMPER:
            raise RefusalError("hardness", _("The specimens differ in hardness. Give the part's."))
        return rows
    alike = [row for row in rows if abs(row.get("hardness", hardness) - hardness) <= _SAME_TEMPER]
    if not alike:
        raise RefusalError("hardness", _("No specimen is within 3 HRC of this hardness."))
    return alike


def _toughness_of(row: dict[str, Any], specimen: str | None) -> float:
    if "toughness" in row:
        return float(row["toughness"])
    if not {"crack", "width", "thickness", "load"} <= row.keys():
        text = _("Each test needs a crack length, width, thickness and load, or a toughness.")
        raise RefusalError("tests", text)
    if specimen is None:
        raise RefusalError("specimen", _("These tests give loads, so their specimen is needed."))
    depth = row["crack"] / row["width"]
    if depth >= 1 or (specimen != "bend" and depth not in solver.COMPACT_DEPTHS):
        raise RefusalError("tests", _("A crack is outside the range of this specimen's formula."))
    factor = solver.shape_factor(specimen, depth)
    return solver.specimen_intensity(specimen, factor, row["load"], row["width"], row["thickness"])
