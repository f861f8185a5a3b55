"""Checking each place on a shaft as the notch calculator would, and finding the critical one."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calculations.engine.working import Working
from calculations.solvers.beam import Grid
from calculations.subjects.notches import scaling, shapes
from calculations.subjects.notches.inputs import LoadedNotch
from calculations.subjects.notches.section_check import check_notch
from calculations.subjects.shafts.bending import Response
from calculations.subjects.shafts.sites import KIND_NAMES, Site, loads_at, peak_moment
from calculations.subjects.stress_life import sizing
from calculations.subjects.stress_life.findings import Assessment
from calculations.subjects.stress_life.service import Service
from calculations.subjects.stress_life.size_for import SizeFor
from notation.dimensions import LENGTH, MOMENT
from notation.messages import Message, Term, _, say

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
    part: LoadedNotch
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
        assert isinstance(self.part.geometry, shapes.Shaft)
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
        part = LoadedNotch.model_validate(request)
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
