"""The end of every stress-life check: criteria, life, verdict and diagrams."""

import math
from dataclasses import dataclass

from calculations.engine.report import Level, Row, Table, Verdict
from calculations.engine.working import Working
from calculations.solvers.sn_line import LOW_CYCLE
from calculations.subjects.stress_life import figures
from calculations.subjects.stress_life.endurance import Strengths
from calculations.subjects.stress_life.handbook_life import handbook_life_steps
from calculations.subjects.stress_life.life import (
    LIFE_NAMES,
    Life,
    design_strength_step,
    life_steps,
)
from calculations.subjects.stress_life.safety import NAMES, Safety, limit_curves, safety_steps
from calculations.subjects.stress_life.service import CONVENTIONS, LOAD_LINES, Service
from calculations.subjects.stress_life.stresses import AMPLITUDE_LABEL, MEAN_LABEL, StressCycle
from notation.dimensions import CYCLES
from notation.messages import Message, RefusalError, Term, _, say

_NEED_YIELD_STRENGTH = ("modified_goodman", "soderberg", "asme_elliptic", "langer")
_TABLE_ORDER = ("smith_dolan", "goodman", "modified_goodman", "gerber", "soderberg")
_TABLE_ORDER_END = ("asme_elliptic", "langer", "swt", "walker")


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


def leading_criterion(service: Service) -> str:
    return service.criterion or (
        "smith_dolan" if service.material.family == "grey-iron" else "goodman"
    )


def assess(work: Working, service: Service, strengths: Strengths, cycle: StressCycle) -> Assessment:
    criterion, grey_iron = leading_criterion(service), service.material.family == "grey-iron"
    if strengths.sy is None and criterion in _NEED_YIELD_STRENGTH:
        raise RefusalError("criterion", _("This criterion needs the material's yield strength."))
    work.result("criterion", criterion)

    def against(limit: Term, key: str) -> Safety:
        smith_dolan = grey_iron or criterion == "smith_dolan"
        curves = limit_curves(limit, strengths.ultimate, strengths.sy, smith_dolan)
        return safety_steps(work, cycle, curves, strengths.sy, service.load_line, key)

    work.section(_("Factors of safety"))
    safety = against(strengths.se, "safety")
    leading = "goodman" if criterion == "modified_goodman" else criterion
    with_life = [leading, "smith_dolan", "goodman", "gerber"]
    curves = {name: safety.curves[name] for name in with_life if name in safety.curves}
    lives = life_steps(work, cycle, strengths.line, curves, service.walker_exponent)
    at_design_life = None
    if service.design_life:
        work.section(_("At the design life of {life}"), life=service.design_life)
        strength = design_strength_step(work, strengths.line, service.design_life)
        at_design_life = against(strength, "safety_at_design_life")
    assessment = Assessment(criterion, safety, at_design_life, lives)

    _warn_of_missing_checks(work, strengths, cycle, grey_iron)
    if strengths.measured:
        strengths.measured.warn_beyond_tests(work, f"life.{leading}", assessment.life.cycles)
        if service.design_life and service.design_life < strengths.line.limit_cycles:
            strengths.measured.warn_beyond_tests(work, "design_life", service.design_life)
    work.verdict = _verdict(service, strengths, assessment)
    if work.detailed:
        work.highlight(AMPLITUDE_LABEL, cycle.amplitude)
        work.highlight(MEAN_LABEL, cycle.mean)
        has_knee = strengths.line.has_knee
        work.highlight(_("Endurance limit") if has_knee else _("Fatigue strength"), strengths.se)
        work.tables.append(criteria_table(work, criterion, safety, at_design_life, lives))
        work.figures += [
            figures.master_diagram(safety, criterion, strengths.ultimate, strengths.line),
            figures.haigh_diagram(safety, criterion),
            figures.sn_diagram(strengths.line, assessment.life, service.design_life),
            figures.failure_surface(
                safety.curve_for(criterion),
                strengths.line,
                (cycle.mean, cycle.amplitude, assessment.life.cycles),
            ),
        ]
    if service.tested_curve:
        notched = any(key.partition(".")[0] == "kf" and kf > 1 for key, kf in work.values.items())
        handbook_life_steps(work, service, cycle, notched)
    return assessment


def _warn_of_missing_checks(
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


def _verdict(service: Service, strengths: Strengths, assessment: Assessment) -> Verdict:
    life, factors = assessment.life.cycles, assessment.safety.factors
    by = say(_("n = {n} by {criterion}"), n=factors[assessment.criterion],
             criterion=say(NAMES[assessment.criterion]))  # fmt: skip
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


def criteria_table(
    work: Working,
    criterion: str,
    safety: Safety,
    at_design_life: Safety | None = None,
    lives: dict[str, Life] | None = None,
    title: Message | None = None,
) -> Table:
    columns: list[Message | float | str | None] = [say(_("Criterion")), say(_("Factor of safety"))]
    if at_design_life:
        columns.append(say(_("At the design life")))
    if lives:
        columns += [say(_("Equivalent reversed stress")), say(_("Life"))]
    rows = []
    for name in (*_TABLE_ORDER, "sines", *_TABLE_ORDER_END):
        factor: Message | Term | None = safety.factors.get(name)
        if safety.sy is None and name in _NEED_YIELD_STRENGTH:
            factor = say(_("needs S_y"))
        life = lives.get(name) if lives else None
        if factor is None and life is None:
            continue
        cells: list[Message | float | str | None] = [say(LIFE_NAMES[name]), factor]
        if at_design_life:
            cells.append(at_design_life.factors.get(name))
        if lives:
            cells += [life.reversed_stress, life.cycles] if life else [None, None]
        about = [work.full_key(f"safety.{name}"), work.full_key(f"life.{name}")]
        rows.append(Row(cells, about, leading=name == criterion))
    note = say(_("Load line: {line}."), line=say(LOAD_LINES[safety.load_line]))
    return Table(title or say(_("The criteria side by side")), columns, rows, note)
