"""The findings on a whole shaft: those of its sections, its speed and its thrust."""

import math
from dataclasses import replace
from itertools import combinations

from calculations.engine.failures import Failure
from calculations.engine.report import Check
from calculations.engine.verdicts import worst_check
from calculations.engine.working import Working
from calculations.subjects.shafts.bending import BentShaft
from calculations.subjects.shafts.inputs import ShaftInputs
from calculations.subjects.shafts.section_checks import SectionCheck, Survey
from calculations.subjects.stress_life.findings import NO_LENGTH
from notation.dimensions import FORCE, LENGTH
from notation.messages import Message, Term, _, say

_FASTEST_USUAL = 500  # Hz
_RESONANT = (0.75, 1.4)  # of the critical speed
_BUCKLING_SHARE = 0.25  # of Euler's load, from which a thrust magnifies the bending by a third
# By how much a factor of safety may be too high, for a notch that is missed or made worse.
_BESIDE_A_NOTCH, _STEP_IN_BORE = 1.5, 2.5


def gather_sections(work: Working, survey: Survey, detail: Working) -> None:
    """The checks of the critical section, and for each way to fail any section that is worse.

    `detail` is the critical section's working, whose warnings the shaft has already.
    """
    critical = survey.critical
    main, *rest = (_placed(check, critical.name, "critical.") for check in detail.findings.checks)
    title = say(_("Critical section: {name}"), name=critical.name)
    elsewhere = worst_checks([section for section in survey.checks if section is not critical])
    worst = _worst_of_each_kind([main, *rest, *elsewhere])
    work.findings.checks += [replace(main, place=title), *(c for c in worst if c is not main)]
    work.findings.remarks += detail.findings.remarks
    for other in (detail, *(section.work for section in survey.checks)):
        for unchecked in other.findings.unchecked:
            # The shaft knows its length, and has a check of its own for a thrust.
            if unchecked.reason != say(NO_LENGTH) and unchecked not in work.findings.unchecked:
                work.findings.unchecked.append(unchecked)
    _repeat_warnings(work, survey, detail)


def worst_checks(sections: list[SectionCheck]) -> list[Check]:
    """Of each kind of check, the worst over these sections, with its place."""
    return _worst_of_each_kind(
        [_placed(check, s.name) for s in sections for check in s.work.findings.checks]
    )


def _worst_of_each_kind(checks: list[Check]) -> list[Check]:
    by_kind: dict[object, list[Check]] = {}
    for check in checks:
        by_kind.setdefault(_kind(check), []).append(check)
    return [worst for alike in by_kind.values() if (worst := worst_check(alike))]


def _kind(check: Check) -> tuple[Failure, bool, str]:
    return check.failure, check.is_second_opinion, check.about.removeprefix("critical.")


def _placed(check: Check, name: Message, prefix: str = "") -> Check:
    place = say("{name}. {place}", name=name, place=check.place) if check.place else name
    about = check.about if check.is_second_opinion else prefix + check.about
    return replace(check, place=place, about=about)


def _repeat_warnings(work: Working, survey: Survey, detail: Working) -> None:
    """Each section's doubts under its name, but for those that the critical one has too."""
    known = [warning.message for warning in detail.findings.warnings]
    rows = {id(section): f"sections.{index}" for index, section in enumerate(survey.sections)}
    for section in survey.checks:
        own = [warning.message for warning in section.work.findings.warnings]
        for warning in section.work.warnings:
            if warning.message in known:
                # It may weigh more here than at the critical section.
                if warning.is_decisive:
                    work.findings.add_warning(warning)
            elif warning.message in own and (id(section) in rows or warning.is_decisive):
                text = say("{section}: {warning}", section=section.name, warning=warning.message)
                about = rows.get(id(section), "segments")
                work.findings.add_warning(replace(warning, about=about, message=text))


def conclude_sizes(
    work: Working, sections: list[SectionCheck], required: list[Term | None], target: float
) -> None:
    needs = [
        (least / s.diameter, least, s) for s, least in zip(sections, required, strict=True) if least
    ]
    if not needs:
        return
    short = [need for need in needs if need[0] > 1]
    ratio, least, section = max(needs, key=lambda need: need[0])
    text = (
        _("Sections too thin for n = {n}: {count}. {name} needs {least}.")
        if short
        else _("Every section reaches n = {n}. The tightest, {name}, needs {least}.")
    )
    answer = say(text, n=target, count=len(short), name=section.name, least=least)
    work.findings.conclude(answer)
    work.findings.check(Failure.REQUIREMENTS, Term(1 / ratio), answer, if_short="caution")


def check_speed(work: Working, shaft: ShaftInputs, critical: Term) -> None:
    """The margin is on half the critical speed."""
    speed = shaft.speed
    if speed is None:
        if shaft.rotating:
            work.findings.leave_out(Failure.RESONANCE, _("Give the speed to check for whirling."))
        return
    if speed > _FASTEST_USUAL:
        work.warn("speed", _("The speed was read as {speed}. Is that meant?"), speed=speed)
    margin, whirls = Term(critical / 2 / speed), _RESONANT[0] <= speed / critical <= _RESONANT[1]
    text = _("The speed is under half the first critical speed, {critical}.")
    if margin < 1:
        text = _("The speed is more than half the first critical speed, {critical}: it may whirl.")
        if whirls:
            text = _("The shaft whirls: it runs near its critical speed, {critical}.")
        work.warn("speed", text, critical=critical)
    work.findings.check(
        Failure.RESONANCE,
        margin,
        say(text, critical=critical),
        about="critical_speed",
        if_short="unsafe" if whirls else "caution",
    )


def doubt_thrust(work: Working, bent: BentShaft) -> None:
    """A cautious Euler load: the least rigidity throughout, and an overhang counted twice."""
    thrust = Term(max(-float(state.axial.min()) for state in bent.states), FORCE)
    if thrust <= 0:
        return
    left, right = sorted(bent.shaft.supports)
    pressed = [x for state in bent.states for x in bent.grid.x[state.axial < 0]]
    length = right - left + 2 * max(left - min(pressed), max(pressed) - right, 0)
    euler = Term(math.pi**2 * bent.rigidity.min() / length**2, FORCE)
    margin = Term(_BUCKLING_SHARE * euler / thrust)
    text = _("A thrust of {thrust} is under a quarter of a cautious Euler load, {euler}.")
    if margin < 1:
        text = _("A thrust of {thrust} may buckle the shaft: a cautious Euler load is {euler}.")
    work.findings.second_opinion(
        Failure.BUCKLING,
        margin,
        say(text, thrust=thrust, euler=euler),
        about="forces",
        gist=say(_("But the thrust may buckle it.")),
    )


def doubt_unchecked_notches(work: Working, bent: BentShaft, sections: list[SectionCheck]) -> None:
    shaft, grid = bent.shaft, bent.grid
    for first, second in combinations([s for s in sections if s.site.kind != "plain"], 2):
        one, other = grid.x[first.site.points], grid.x[second.site.points]
        gap = max(one.min() - other.max(), other.min() - one.max())
        if gap < 0.1 * min(first.diameter, second.diameter):
            is_tight = min(first.safety, second.safety) < _BESIDE_A_NOTCH * shaft.required_safety
            text = _("{first} and {second} are close enough to interact, but are checked apart.")
            about = second.site.path or first.site.path
            work.doubt(about, text, is_decisive=is_tight, first=first.name, second=second.name)
    for row, edge in enumerate(shaft.edges[1:-1], 1):
        if shaft.bore_of(shaft.segments[row]) != shaft.bore_of(shaft.segments[row - 1]):
            text = _("The step in the bore at {at} is not checked as a notch.")
            work.doubt(f"segments.{row}", text, reach=_STEP_IN_BORE, at=Term(edge, LENGTH))
