"""Checking each place on a shaft as the notch calculator would, and finding the critical one."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calculations.engine.paths import set_path
from calculations.engine.report import Link, Row, Table
from calculations.engine.working import Working
from calculations.solvers.beam import Grid
from calculations.subjects.notches import scaling
from calculations.subjects.notches import shapes as notches
from calculations.subjects.notches.section_check import check_notch
from calculations.subjects.shafts.loads import Response
from calculations.subjects.shafts.sites import KIND_NAMES, Site, loads_at, peak_moment
from calculations.subjects.stress_life import sizing
from calculations.subjects.stress_life.findings import Assessment
from calculations.subjects.stress_life.safety import NAMES
from calculations.subjects.stress_life.service import Service
from calculations.subjects.stress_life.size_for import SizeFor
from notation.dimensions import LENGTH, MOMENT
from notation.messages import Message, Term, _, say

_SHARED_WITH_NOTCH = [name for name in Service.model_fields if name not in ("finish", "criterion")]
_LOAD_INPUTS = {"bending": "bending", "axial": "axial", "torsion": "torque"}


@dataclass(frozen=True)
class Checked:
    """One site under its worst loads. An unloaded one has no assessment."""

    site: Site
    at: Term
    moment: Term
    torque: Term
    request: dict[str, Any]
    service: Service
    part: notches.LoadedNotch
    work: Working
    assessment: Assessment | None

    @property
    def safety(self) -> float:
        return self.assessment.factor if self.assessment else math.inf

    @property
    def yield_safety(self) -> float:
        return (
            self.assessment.safety.factors.get("langer", math.inf) if self.assessment else math.inf
        )

    @property
    def diameter(self) -> Term:
        assert isinstance(self.part.geometry, notches.Shaft)
        return Term(self.part.geometry.diameter, LENGTH, "d")

    @property
    def name(self) -> Message:
        return say(_("{kind} at {at}"), kind=say(KIND_NAMES[self.site.kind]), at=self.at)


def check_site(
    site: Site,
    service: Service,
    rotating: bool,
    grid: Grid,
    states: list[Response],
    given: Mapping[str, float | str],
) -> list[Checked]:
    """The site under each set of loads that it may feel, such as either side of a gear."""
    service = service.model_copy(update={"finish": site.finish or service.finish})
    checks: list[Checked] = []
    for point in site.points:
        loads = loads_at(point, states, rotating)
        request = {"geometry": site.geometry, "rotating": rotating, **loads}
        if any(request == earlier.request for earlier in checks):
            continue
        part = notches.LoadedNotch.model_validate(request)
        own = {f"kt.{load}": kt for load, kt in site.kt.items() if _LOAD_INPUTS[load] in loads}
        work = Working({**own, **given}, detailed=False)
        torque = max((float(state.torque[point]) for state in states), key=abs)
        checks.append(
            Checked(
                site, Term(grid.x[point], LENGTH, "x"),
                Term(peak_moment(point, states), MOMENT, "M"),
                Term(torque, MOMENT, "T"), request, service, part, work,
                check_notch(work, service, part) if loads else None,
            )
        )  # fmt: skip
    return checks


def required_diameter(checks: list[Checked], size_for: SizeFor) -> Term | None:
    """The least diameter that serves under every one of a site's loads."""
    scales = [
        sizing.required_scale(scaling.notch_safety(c.work, c.service, c.part, size_for), size_for)
        for c in checks
        if (c.yield_safety if size_for.criterion == "langer" else c.safety) < math.inf
    ]
    return Term(max(scales) * checks[0].diameter, LENGTH, "d") if scales else None


def record(work: Working, checked: Checked) -> None:
    work.result("kind", checked.site.kind)
    for name in ("at", "diameter", "moment", "torque"):
        work.result(name, getattr(checked, name))


def link_to_notch(checked: Checked) -> Link:
    geometry = {name: v for name, v in checked.site.geometry.items() if v is not None}
    inputs = checked.request | {"geometry": geometry, "finish": checked.service.finish}
    if checked.service.criterion:
        inputs["criterion"] = checked.service.criterion
    for key, value in checked.work.given.items():
        if isinstance(value, Term):  # a declared one, which the notch calculator has too
            set_path(inputs, f"given.{key}", value)
    return Link("notch", inputs, _SHARED_WITH_NOTCH)


def sections_table(
    sections: list[Checked], critical: Checked, required: list[Term | None] | None
) -> Table:
    assert critical.assessment is not None
    criterion = say(NAMES[critical.assessment.criterion])
    columns: list[Any] = [say(_("Section")), say("x"), say("d"), say("M"), say("T")]
    columns += [say(_("n, {criterion}"), criterion=criterion), say(_("n_y, yield")), say(_("Life"))]
    rows = []
    for index, section in enumerate(sections):
        cells: list[Any] = [say(KIND_NAMES[section.site.kind]), section.at, section.diameter]
        cells += [section.moment, section.torque]
        if found := section.assessment:
            cells += [found.factor, found.safety.factors.get("langer"), found.life.cycles]
        else:
            cells += [say(_("no load")), None, None]
        if required:
            cells.insert(3, required[index])
        link = link_to_notch(section) if found else None
        rows.append(Row(cells, [f"sections.{index}"], section is critical, link))
    if required:
        columns.insert(3, say(_("Least d")))
    note = _("The critical section is in bold. Each name links to its full working.")
    return Table(say(_("Every feature, and the worst plain section")), columns, rows, say(note))
