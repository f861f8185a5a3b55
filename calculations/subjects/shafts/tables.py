"""The tables of a shaft's sections and bearings."""

from typing import Any

from calculations.engine.paths import set_path
from calculations.engine.report import Link, Row, Table
from calculations.engine.working import Working
from calculations.subjects.shafts.section_checks import SectionCheck, Survey
from calculations.subjects.shafts.sites import KIND_NAMES
from calculations.subjects.stress_life.safety import NAMES
from calculations.subjects.stress_life.service import Service
from notation.messages import Term, _, say

_SHARED_WITH_NOTCH = [name for name in Service.model_fields if name not in ("finish", "criterion")]


def _link_to_notch(check: SectionCheck) -> Link:
    geometry = {name: v for name, v in check.site.geometry.items() if v is not None}
    inputs = check.request | {"geometry": geometry, "finish": check.service.finish}
    if check.service.criterion:
        inputs["criterion"] = check.service.criterion
    for key, value in check.work.given.items():
        if isinstance(value, Term):  # a declared one, which the notch calculator has too
            set_path(inputs, f"given.{key}", value)
    return Link("notch", inputs, _SHARED_WITH_NOTCH)


def sections_table(survey: Survey, required: list[Term | None] | None) -> Table:
    critical = survey.critical
    assert critical.assessment is not None
    criterion = say(NAMES[critical.assessment.criterion])
    columns: list[Any] = [say(_("Section")), say("x"), say("d"), say("M"), say("T")]
    columns += [say(_("n, {criterion}"), criterion=criterion), say(_("n_y, yield")), say(_("Life"))]
    rows = []
    for index, section in enumerate(survey.sections):
        cells: list[Any] = [say(KIND_NAMES[section.site.kind]), section.at, section.diameter]
        cells += [section.moment, section.torque]
        if found := section.assessment:
            cells += [found.factor, found.safety.factors.get("yield"), found.life.cycles]
        else:
            cells += [say(_("no load")), None, None]
        if required:
            cells.insert(3, required[index])
        link = _link_to_notch(section) if found else None
        rows.append(Row(cells, [f"sections.{index}"], leading=section is critical, link=link))
    if required:
        columns.insert(3, say(_("Least d")))
    note = _("The critical section is in bold. Each name links to its full working.")
    return Table(say(_("Every feature, and the worst plain section")), columns, rows, say(note))


def bearings_table(work: Working) -> Table:
    names = ("at", "y", "z", "radial", "x", "slope")
    titles = (_("Bearing"), "x", "R_y", "R_z", _("Radial"), _("Axial"), _("Slope"))
    rows = [Row([str(i + 1), *(work.values[f"reactions.{i}.{n}"] for n in names)]) for i in (0, 1)]
    note = say(_("Forces on the shaft, under the loads as entered."))
    return Table(say(_("Reactions")), [say(title) for title in titles], rows, note)
