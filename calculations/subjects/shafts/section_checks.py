"""Checking each place on a shaft as the notch calculator would, and finding the critical one."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from calculations.engine.stand_ins import GivenValue
from calculations.engine.working import Working
from calculations.subjects.notches import scaling, shapes
from calculations.subjects.notches.inputs import LOAD_INPUTS, LoadedNotch
from calculations.subjects.notches.second_opinions import check_notch
from calculations.subjects.shafts.bending import BentShaft
from calculations.subjects.shafts.sites import (
    KIND_NAMES,
    Site,
    loads_at,
    notch_sites,
    peak_moment,
    plain_sites,
    points_to_check,
)
from calculations.subjects.stress_life import sizing
from calculations.subjects.stress_life.findings import Assessment
from calculations.subjects.stress_life.service import Service
from calculations.subjects.stress_life.size_for import SizeFor
from notation.dimensions import LENGTH, MOMENT
from notation.messages import Message, RefusalError, Term, _, say


@dataclass(frozen=True, kw_only=True)
class SectionCheck:
    """One site under one set of loads. An unloaded one has no assessment."""

    site: Site
    point: int
    at: Term
    moment: Term
    torque: Term
    loads: dict[str, dict[str, float]]
    service: Service
    part: LoadedNotch
    work: Working
    assessment: Assessment | None

    @property
    def request(self) -> dict[str, Any]:
        """As the notch calculator would take it."""
        return {"geometry": self.site.geometry, "rotating": self.part.rotating, **self.loads}

    @property
    def safety(self) -> float:
        return self.assessment.factor if self.assessment else math.inf

    @property
    def yield_safety(self) -> float:
        factors = self.assessment.safety.factors if self.assessment else {}
        return factors.get("yield", math.inf)

    @property
    def rank(self) -> tuple[float, float, bool]:
        """The lowest is the most critical: by fatigue, then by yield, and unloaded ones last."""
        return self.safety, self.yield_safety, self.assessment is None

    @property
    def diameter(self) -> Term:
        assert isinstance(self.part.geometry, shapes.Shaft)
        return Term(self.part.geometry.diameter, LENGTH, "d")

    @property
    def name(self) -> Message:
        return say(_("{kind} at {at}"), kind=say(KIND_NAMES[self.site.kind]), at=self.at)


@dataclass(frozen=True)
class Survey:
    """Each feature and the worst plain segment, from left to right, under each of its loads.

    The other plain segments are `unlisted`, but their findings count all the same.
    """

    by_site: list[list[SectionCheck]]
    unlisted: list[SectionCheck]
    critical: SectionCheck

    @property
    def sections(self) -> list[SectionCheck]:
        """Each site under its worst loads."""
        return [
            self.critical if any(check is self.critical for check in checks) else _worst(checks)
            for checks in self.by_site
        ]

    @property
    def checks(self) -> list[SectionCheck]:
        return [check for checks in self.by_site for check in checks] + self.unlisted


def survey_shaft(work: Working, bent: BentShaft) -> Survey:
    """Steps given under `critical.` apply to the site that is critical without them."""
    declared = bent.shaft.given.declared() if bent.shaft.given else {}
    by_site, unlisted = _check_sites(bent, declared)
    index = min(range(len(by_site)), key=lambda i: _worst(by_site[i]).rank)
    if all(check.assessment is None for check in by_site[index]):
        text = _("Nothing stresses the shaft. Add a load away from the bearings.")
        raise RefusalError("forces", text)
    if own := given_at_critical(work):
        by_site[index] = _check_site(by_site[index][0].site, bent, {**declared, **own})
    survey = Survey(by_site, unlisted, critical=_worst(by_site[index]))
    for check in survey.checks:
        work.used_given.update(check.work.used_given)
    return survey


def given_at_critical(work: Working) -> dict[str, GivenValue]:
    return {
        key.removeprefix("critical."): value
        for key, value in work.given.items()
        if key.startswith("critical.")
    }


def _worst(checks: list[SectionCheck]) -> SectionCheck:
    return min(checks, key=lambda check: check.rank)


def _least_yield_safety(checks: list[SectionCheck]) -> float:
    return min(check.yield_safety for check in checks)


def _check_sites(
    bent: BentShaft, given: Mapping[str, GivenValue]
) -> tuple[list[list[SectionCheck]], list[SectionCheck]]:
    """Every notch, the plain segment worst in fatigue, and another if it is the first to yield.

    Then the checks of the remaining plain segments.
    """
    plain = [_check_site(site, bent, given) for site in plain_sites(bent.shaft, bent.grid)]
    by_site = [_check_site(site, bent, given) for site in notch_sites(bent.shaft, bent.grid)]
    by_site.append(min(plain, key=lambda checks: _worst(checks).rank))
    first_to_yield = min(plain, key=_least_yield_safety)
    if _least_yield_safety(first_to_yield) < min(map(_least_yield_safety, by_site)):
        by_site.append(first_to_yield)
    unlisted = [checks for checks in plain if not any(checks is listed for listed in by_site)]
    in_order = sorted(by_site, key=lambda checks: _worst(checks).at)
    return in_order, [check for checks in unlisted for check in checks]


def _check_site(site: Site, bent: BentShaft, given: Mapping[str, GivenValue]) -> list[SectionCheck]:
    """The site under each set of loads that it may feel, such as either side of a gear."""
    shaft = bent.shaft
    # A tested curve is for the critical section only.
    service = shaft.model_copy(update={"tested_curve": None, "finish": site.finish or shaft.finish})
    checks: list[SectionCheck] = []
    for point in points_to_check(site, bent):
        loads = loads_at(point, bent.states, shaft.rotating)
        if not any(loads == earlier.loads for earlier in checks):
            checks.append(check_point(site, point, bent, service, loads=loads, given=given))
    return checks


def check_point(
    site: Site,
    point: int,
    bent: BentShaft,
    service: Service,
    *,
    loads: dict[str, dict[str, float]],
    given: Mapping[str, GivenValue],
) -> SectionCheck:
    shaft, states = bent.shaft, bent.states
    part = _as_notch({"geometry": site.geometry, "rotating": shaft.rotating, **loads})
    own = {f"kt.{load}": kt for load, kt in site.kt.items() if LOAD_INPUTS[load] in loads}
    work = Working({**own, **given}, detailed=False, required_safety=shaft.required_safety)
    torque = max((float(state.torque[point]) for state in states), key=abs)
    return SectionCheck(
        site=site,
        point=point,
        at=Term(bent.grid.x[point], LENGTH, "x"),
        moment=Term(peak_moment(point, states), MOMENT, "M"),
        torque=Term(torque, MOMENT, "T"),
        loads=loads,
        service=service,
        part=part,
        work=work,
        assessment=check_notch(work, service, part) if loads else None,
    )


def _as_notch(request: dict[str, Any]) -> LoadedNotch:
    try:
        return LoadedNotch.model_validate(request)
    except ValidationError:
        # Sizes and loads that are each within their limits can still make a moment that is not.
        text = _("No real part has such a value. Check the number and unit.")
        raise RefusalError("segments", text) from None


def required_diameter(checks: list[SectionCheck], size_for: SizeFor) -> Term | None:
    """The least diameter that serves under every one of a site's loads."""
    scales = [
        sizing.required_scale(scaling.notch_safety(c.work, c.service, c.part, size_for), size_for)
        for c in checks
        if c.assessment and sizing.sized_factor(c.assessment, size_for) < math.inf
    ]
    return Term(max(scales) * checks[0].diameter, LENGTH, "d") if scales else None
