"""Where a toughness comes from: the user, the material, the lab's tests, or the hardness."""

from typing import Any

from calculations.engine.figures import Curve
from calculations.engine.lab_table import LabData
from calculations.engine.working import Working
from calculations.solvers import toughness as solver
from calculations.subjects.cracks.figures import hardness_chart, published
from calculations.subjects.shared.material import MaterialValues
from calculations.subjects.shared.strengths import cite
from materials.builtin import SUAREZ
from notation.dimensions import INTENSITY, ROCKWELL
from notation.messages import RefusalError, Term, _, say

HEAD = "toughness", _("Fracture toughness"), "K_c"
_SAME_TEMPER = 3  # HRC


def recorded_step(work: Working, typed: float | None, material: MaterialValues | None) -> Term:
    if typed or material is None:
        return work.line(*HEAD, typed, INTENSITY)
    return work.line(*HEAD, material.toughness, INTENSITY, source=cite(work, material, "toughness"))


def estimate_step(work: Working, hardness: Term) -> Term:
    band = solver.HardnessBand.around(published().x, [k or 0 for k in published().y])
    ends = band.hardnesses.low, band.hardnesses.high
    if hardness not in band.hardnesses:
        low, high = (Term(end, ROCKWELL) for end in ends)
        text = _("The band of tests runs from {low} to {high}.")
        raise RefusalError("hardness", text, low=low, high=high)
    low, high = (Term(edge, INTENSITY) for edge in band.edges(hardness))
    text = _("The low edge of the band, which runs up to {high} at this hardness.")
    toughness = work.line(*HEAD, low, INTENSITY, source=SUAREZ, note=say(text, high=high))
    work.warn(
        "toughness",
        _("This toughness is an estimate, for quenched and tempered steels of 0.4 % carbon only."),
    )
    (first_low, first_high), (last_low, last_high) = map(band.edges, ends)
    work.figures.append(
        hardness_chart(
            say(_("The band encloses thirty tests of AISI 1040, 4140, 4340 and 9840.")),
            Curve(
                say(_("Band")),
                "band",
                [*ends, *ends[::-1]],
                [first_low, last_low, last_high, first_high],
            ),
            Curve(say(_("Estimate")), "point", [hardness], [toughness]),
        )
    )
    return toughness


def tested_step(
    work: Working, tests: LabData, specimen: str | None, hardness: float | None
) -> Term:
    rows = tests.rows
    hardnesses = [row["hardness"] for row in rows if "hardness" in row]
    if hardness is not None:
        rows = [
            row for row in rows if abs(row.get("hardness", hardness) - hardness) <= _SAME_TEMPER
        ]
        if not rows:
            raise RefusalError("hardness", _("No specimen is within 3 HRC of this hardness."))
    elif hardnesses and max(hardnesses) - min(hardnesses) > _SAME_TEMPER:
        raise RefusalError("hardness", _("The specimens differ in hardness. Give the part's."))
    if tests.series:
        work.series_by_source[tests.name] = tests.series
    least = min(_measured(row, specimen) for row in rows)
    note = say(_("The lowest result; tests used: {count}."), count=len(rows))
    if any("toughness" not in row for row in rows):
        text = _("These are values of K_Q. The fracture-toughness test says which are valid K_Ic.")
        work.warn("toughness", text)
    return work.line(*HEAD, least, INTENSITY, source=tests.name, note=note)


def _measured(row: dict[str, Any], specimen: str | None) -> float:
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
