"""The verdict on a whole shaft, and what its checks leave out."""

import math
from dataclasses import replace
from itertools import combinations

from calculations.engine.report import Caution, Verdict
from calculations.engine.verdicts import overrule, qualify
from calculations.engine.working import Working
from calculations.subjects.shafts.bending import BentShaft
from calculations.subjects.shafts.section_checks import SectionCheck, Survey
from notation.dimensions import FORCE, LENGTH
from notation.messages import Term, _, say

_FASTEST_USUAL = 500  # Hz
_RESONANT = (0.75, 1.4)  # of the critical speed
_BUCKLING_SHARE = 0.25  # of Euler's load, from which a thrust magnifies the bending by a third


def shaft_verdict(at_critical: Verdict, survey: Survey) -> Verdict:
    critical, checks = survey.critical, survey.checks
    text = _("Critical section: {name}. {verdict}")
    verdict = replace(
        at_critical, headline=say(text, name=critical.name, verdict=at_critical.headline)
    )
    weakest = min(checks, key=lambda check: check.yield_safety)
    if weakest is not critical and weakest.yield_safety < min(1, critical.yield_safety):
        text = _("{name} yields on the first cycle: n_y = {n}.")
        headline = say(text, name=weakest.name, n=weakest.yield_safety)
        return Verdict("unsafe", headline, [verdict.headline, *verdict.details])
    if (worst := min(checks, key=lambda check: check.safety)).safety < critical.safety:
        text = _("With the values given, {name} is worse: n = {n}.")
        return qualify(verdict, say(text, name=worst.name, n=worst.safety))
    if any("extrapolated" in c.work.values.values() for c in checks if c.site is not critical.site):
        return qualify(verdict, say(_("K_t is uncertain at another section: see the warnings.")))
    return verdict


def with_sizes(
    verdict: Verdict, sections: list[SectionCheck], required: list[Term | None], target: float
) -> Verdict:
    needs = [
        (least / s.diameter, least, s) for s, least in zip(sections, required, strict=True) if least
    ]
    short = [need for need in needs if need[0] > 1]
    if not needs:
        return verdict
    _ratio, least, section = max(needs, key=lambda need: need[0])
    text = (
        _("Sections too thin for n = {n}: {count}. {name} needs {least}.")
        if short
        else _("Every section reaches n = {n}. The tightest, {name}, needs {least}.")
    )
    headline = say(text, n=target, count=len(short), name=section.name, least=least)
    details = [say(_("As drawn: {verdict}"), verdict=verdict.headline), *verdict.details]
    return Verdict(
        "caution" if short and verdict.level == "safe" else verdict.level, headline, details
    )


def with_speed(work: Working, verdict: Verdict, speed: float | None, critical: Term) -> Verdict:
    if speed is None:
        return verdict
    if speed > _FASTEST_USUAL:
        work.warn("speed", _("The speed was read as {speed}. Is that meant?"), speed=speed)
    if _RESONANT[0] <= speed / critical <= _RESONANT[1]:
        text = _("The shaft whirls: it runs near its critical speed, {critical}.")
        work.warn("speed", text, critical=critical)
        return overrule(verdict, say(text, critical=critical))
    if speed > critical / 2:
        text = _("The speed is more than half the first critical speed, {critical}: it may whirl.")
        work.warn("speed", text, critical=critical)
        return qualify(verdict, say(text, critical=critical))
    return verdict


def with_thrust(work: Working, verdict: Verdict, bent: BentShaft) -> Verdict:
    """A cautious Euler load: the least rigidity throughout, and an overhang counted twice."""
    thrust = max(-float(state.axial.min()) for state in bent.states)
    if thrust <= 0:
        return verdict
    left, right = sorted(bent.shaft.supports)
    pressed = [x for state in bent.states for x in bent.grid.x[state.axial < 0]]
    length = right - left + 2 * max(left - min(pressed), max(pressed) - right, 0)
    euler = Term(math.pi**2 * bent.rigidity.min() / length**2, FORCE)
    if thrust < _BUCKLING_SHARE * euler:
        return verdict
    text = _("A thrust of {thrust} may buckle the shaft: a cautious Euler load is {euler}.")
    work.warn("forces", text, thrust=Term(thrust, FORCE), euler=euler)
    return qualify(verdict, say(text, thrust=Term(thrust, FORCE), euler=euler))


def repeat_warnings(work: Working, sections: list[SectionCheck], said: list[Caution]) -> None:
    """Each section's warnings under its name, but for those `said` of the critical one."""
    known = [warning.message for warning in said]
    for index, section in enumerate(sections):
        for warning in section.work.warnings:
            if warning.message not in known:
                text = "{section}: {warning}"
                work.warn(f"sections.{index}", text, section=section.name, warning=warning.message)


def warn_of_unchecked_notches(work: Working, bent: BentShaft, sections: list[SectionCheck]) -> None:
    shaft, grid = bent.shaft, bent.grid
    for first, second in combinations([s for s in sections if s.site.kind != "plain"], 2):
        one, other = grid.x[first.site.points], grid.x[second.site.points]
        gap = max(one.min() - other.max(), other.min() - one.max())
        if gap < 0.1 * min(first.diameter, second.diameter):
            text = _("{first} and {second} are close enough to interact, but are checked apart.")
            work.warn(
                second.site.path or first.site.path, text, first=first.name, second=second.name
            )
    for row, edge in enumerate(shaft.edges[1:-1], 1):
        if shaft.bore_of(shaft.segments[row]) != shaft.bore_of(shaft.segments[row - 1]):
            text = _("The step in the bore at {at} is not checked as a notch.")
            work.warn(f"segments.{row}", text, at=Term(edge, LENGTH))
