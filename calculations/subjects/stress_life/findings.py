"""What a stress-life check comes to, its verdict, and what it leaves out."""

import math
from dataclasses import dataclass

from calculations.engine.report import Level, Verdict
from calculations.engine.working import Working
from calculations.solvers.sn_line import LOW_CYCLE
from calculations.subjects.stress_life.endurance import Strengths
from calculations.subjects.stress_life.life import Life
from calculations.subjects.stress_life.safety import (
    NAMES,
    Safety,
)
from calculations.subjects.stress_life.service import CONVENTIONS, Service
from calculations.subjects.stress_life.stresses import StressCycle
from notation.dimensions import CYCLES
from notation.messages import Message, Term, _, say


@dataclass(frozen=True)
class Assessment:
    criterion: str
    safety: Safety
    at_design_life: Safety | None
    lives: dict[str, Life]

    @property
    def life(self) -> Life:
        return next(iter(self.lives.values()))

    @property
    def factor(self) -> Term:
        """The factor of safety that the design stands or falls by."""
        return (self.at_design_life or self.safety).factors[self.criterion]


def warn_of_missing_checks(
    work: Working, strengths: Strengths, cycle: StressCycle, grey_iron: bool
) -> None:
    if grey_iron:
        text = _(
            "Goodman and Gerber are unsafe for grey iron under a mean stress: use Smith-Dolan."
        )
        work.warn("safety.goodman", text)
    elif strengths.sy is None:
        text = _(
            "Without S_y, yielding is not checked, and the criteria that need it are left out."
        )
        work.warn("material.sy", text)
    if min(cycle.means_for_yield) - cycle.amplitude < -strengths.ultimate:
        text = _("The compression exceeds S_ut. The fatigue criteria and lives take no note of it.")
        work.warn("stress_min", text)


def verdict(service: Service, strengths: Strengths, assessment: Assessment) -> Verdict:
    life, factors = assessment.life.cycles, assessment.safety.factors
    criterion = assessment.criterion
    by = say(_("n = {n} by {criterion}"), n=factors[criterion], criterion=say(NAMES[criterion]))
    level: Level = "safe" if assessment.factor >= 1 else "caution"
    if life == 0:
        level, headline = "unsafe", say(_("Fails on the first load. {by}."), by=by)
    elif life < LOW_CYCLE:
        level, headline = "unsafe", say(_("Short life: under 1000 cycles. {by}."), by=by)
    elif life == math.inf:
        headline = say(_("Infinite life. {by}."), by=by)
    elif strengths.line.has_knee:
        headline = say(_("Finite life: about {life}. {by}."), life=life, by=by)
    else:
        text = _("Finite life: about {life}. {by} for {reference}.")
        headline = say(text, life=life, by=by, reference=Term(strengths.line.limit_cycles, CYCLES))
    details: list[Message | float | str | None] = []
    if service.design_life:
        if assessment.factor >= 1:
            text = _("It meets the design life of {life}, with n = {n}.")
        else:
            level, text = "unsafe", _("It falls short at the design life of {life}: n = {n}.")
        details.append(say(text, life=service.design_life, n=assessment.factor))
    if "langer" in factors and factors["langer"] < 1 and life > 0:
        details.insert(0, say(_("Fatigue alone: {verdict}"), verdict=headline))
        level, headline = "unsafe", yield_sentence(factors["langer"])
    elif "langer" in factors:
        details.append(yield_sentence(factors["langer"]))
    if strengths.measured:
        details.append(say(_("From the material's measured fatigue data.")))
    details.append(say(_("Textbook: {name}."), name=say(CONVENTIONS[service.convention])))
    return Verdict(level, headline, details)


def yield_sentence(factor: Term) -> Message:
    if factor < 1:
        return say(_("Yields on the first cycle: n_y = {n}."), n=factor)
    return say(_("No yielding: n_y = {n}."), n=factor)
