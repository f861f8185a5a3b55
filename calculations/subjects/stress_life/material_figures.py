"""Diagrams of a material itself: from its tests, or else estimated for a polished specimen."""

from typing import Any

from calculations.engine.errors import InputError, validate
from calculations.engine.figures import Figure, MasterDiagram
from calculations.engine.working import Working
from calculations.solvers.criteria import LimitCurve
from calculations.solvers.sn_line import LOW_CYCLE
from calculations.subjects.shared.material import MaterialValues
from calculations.subjects.stress_life import handbook_figures, handbook_life
from calculations.subjects.stress_life.assessment import leading_criterion
from calculations.subjects.stress_life.endurance import endurance_steps
from calculations.subjects.stress_life.figures import (
    SN_DIAGRAM,
    constant_life_curves,
    failure_surface,
    sn_curve,
)
from calculations.subjects.stress_life.metal import metal_steps
from calculations.subjects.stress_life.safety import NAMES, limit_curves
from calculations.subjects.stress_life.service import Service
from materials.catalogue import BUILT_IN
from materials.handbook_curves import HandbookCurve
from notation.dimensions import LENGTH
from notation.messages import Message, RefusalError, Term, _, say

_SPECIMEN_DIAMETER = Term(7.62, LENGTH, "d")


def material_figures(
    values: dict[str, Any], curve: HandbookCurve | None
) -> tuple[list[Figure], list[Message]]:
    """The figures, and what a reader must know to use them."""
    try:
        material = validate(MaterialValues, values, BUILT_IN)
    except InputError:
        return [], [say(_("The diagrams need the material's ultimate strength."))]
    if curve:
        solver = handbook_life.solver_for(curve, material.ultimate)
        return handbook_figures.all_figures(curve, solver), handbook_life.caveats(curve, material)
    service = Service.model_construct(material=material, finish="polished")
    work = Working(detailed=False)
    try:
        metal = metal_steps(work, service)
        strengths = endurance_steps(work, service, metal, "bending", _SPECIMEN_DIAMETER)
    except RefusalError:
        return [], [
            say(_("The fatigue strength of this metal cannot be estimated: it needs tests."))
        ]
    criterion, line = leading_criterion(service), strengths.line
    limit: LimitCurve = limit_curves(strengths.se, strengths.ultimate, None, True)[criterion]
    caption = say(
        _("Curves of constant life, in cycles, by {criterion}."), criterion=say(NAMES[criterion])
    )
    last = 10 * line.limit_cycles if line.has_knee else line.limit_cycles
    figures: list[Figure] = [
        MasterDiagram(
            title=say(_("Master diagram")),
            caption=caption,
            letter="σ",
            ultimate=strengths.ultimate,
            sy=strengths.sy,
            curves=constant_life_curves(limit, line),
        ),
        SN_DIAGRAM.chart(
            [sn_curve(line, LOW_CYCLE, last, say(_("S-N line")))],
            caption=_("Under a fully reversed stress."),
        ),
        failure_surface(limit, line),
    ]
    note = _(
        "Estimated from S_ut for a small polished specimen in rotating bending, with "
        "S′_e = {limit}. A real part is weaker: a calculator applies the Marin factors."
    )
    if metal.measured:
        note = _(
            "From the measured data of plain specimens, with S′_e = {limit}. A real part is weaker."
        )
    if metal.measured and metal.measured.loading != "bending":
        note = _(
            "From the measured data of plain specimens, converted to bending, with "
            "S′_e = {limit}. A real part is weaker."
        )
    doubts = [warning.message for warning in work.warnings if isinstance(warning.message, Message)]
    return figures, [say(note, limit=strengths.se), *doubts]
