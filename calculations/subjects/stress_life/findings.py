"""What a stress-life check comes to in fatigue, and the doubts about it."""

import math
from dataclasses import dataclass

from calculations.engine.failures import Failure
from calculations.engine.working import Working
from calculations.solvers.sn_line import LOW_CYCLE, SNLine
from calculations.subjects.stress_life.endurance import Strengths
from calculations.subjects.stress_life.first_loading import FirstLoading
from calculations.subjects.stress_life.life import Life
from calculations.subjects.stress_life.metal import Metal
from calculations.subjects.stress_life.safety import NAMES, Safety
from calculations.subjects.stress_life.service import CONVENTIONS, Service
from notation.dimensions import CYCLES
from notation.messages import Message, Term, _, say

NO_LENGTH = _("A slender part can buckle in compression. That depends on its length and supports.")


@dataclass(frozen=True)
class Assessment:
    metal: Metal
    criterion: str
    safety: Safety
    at_design_life: Safety | None
    lives: dict[str, Life]
    first_loading: FirstLoading

    @property
    def life(self) -> Life:
        return next(iter(self.lives.values()))

    @property
    def deciding(self) -> Safety:
        return self.at_design_life or self.safety

    @property
    def factor(self) -> Term:
        """The factor of safety that the design stands or falls by."""
        return self.deciding.factors[self.criterion]

    @property
    def key(self) -> str:
        """Of the step that gives `factor`."""
        return f"safety{'_at_design_life' if self.at_design_life else ''}.{self.criterion}"


def check_fatigue(work: Working, service: Service, line: SNLine, assessment: Assessment) -> None:
    """Falling short of a design life is a failure; a finite life that nobody judged is not."""
    life, factor = assessment.life.cycles, assessment.factor
    finding = _life_sentence(line, assessment)
    is_short = life < LOW_CYCLE
    fails = is_short
    if service.design_life:
        # Modified Goodman has Langer's factor in it, but yield is judged by the peak stress.
        is_modified = assessment.criterion == "modified_goodman"
        in_fatigue = assessment.deciding.factors["goodman"] if is_modified else factor
        fails = in_fatigue < 1 or life == 0
        text = _("It meets the design life of {life}, with n = {n}.")
        if fails:
            text = _("It falls short at the design life of {life}: n = {n}.")
        at_design_life = say(text, life=service.design_life, n=in_fatigue)
        finding = say("{first} {rest}", first=finding, rest=at_design_life)
    work.findings.check(
        Failure.FATIGUE,
        factor,
        finding,
        about=assessment.key,
        holds=False if is_short else None,
        if_short="unsafe" if fails else "caution",
    )


def _life_sentence(line: SNLine, assessment: Assessment) -> Message:
    life, criterion = assessment.life.cycles, assessment.criterion
    factor = assessment.safety.factors[criterion]
    by = say(_("n = {n} by {criterion}"), n=factor, criterion=say(NAMES[criterion]))
    if life == 0:
        return say(_("It does not last one cycle. {by}."), by=by)
    if life < LOW_CYCLE:
        return say(_("Short life: under 1000 cycles. {by}."), by=by)
    if life == math.inf:
        return say(_("Infinite life. {by}."), by=by)
    if line.has_knee:
        return say(_("Finite life: about {life}. {by}."), life=life, by=by)
    text = _("Finite life: about {life}. {by} for {reference}.")
    return say(text, life=life, by=by, reference=Term(line.limit_cycles, CYCLES))


def doubt_method(
    work: Working, service: Service, strengths: Strengths, assessment: Assessment
) -> None:
    factors, first = assessment.safety.factors, assessment.first_loading
    if service.material.family == "grey-iron":
        _doubt_ductile_criterion(work, assessment)
    if first.rupture <= 1 and first.peak.in_tension < first.peak.stress:
        work.warn("peak_stress", _("The compression alone is enough to crush the part."))
    _warn_if_sign_is_lost(work, assessment)
    if first.yielding and factors["langer"] < 1 <= (first.hot_yielding or first.yielding):
        text = _(
            "Langer's factor is under 1, but it adds two stresses that do not peak together. By "
            "the true peak stress the part does not yield."
        )
        work.warn("safety.langer", text)
    if measured := strengths.measured:
        measured.warn_beyond_tests(
            work, f"life.{next(iter(assessment.lives))}", assessment.life.cycles
        )
        if service.design_life and service.design_life < strengths.line.limit_cycles:
            measured.warn_beyond_tests(work, "design_life", service.design_life)
        work.findings.remark(_("From the material's measured fatigue data."))
    textbook = say(CONVENTIONS[service.convention])
    work.findings.remark(say(_("Textbook: {name}."), name=textbook))


def _warn_if_sign_is_lost(work: Working, assessment: Assessment) -> None:
    cycle = assessment.safety.cycle
    if "torsion" not in cycle.loads or assessment.factor >= work.findings.required_safety:
        return
    means = {load: (nominal.kf or 1) * nominal.mean for load, nominal in cycle.loads.items()}
    if -(means.get("axial", 0) + means.get("bending", 0)) > cycle.mean / 2:
        text = _(
            "With torque, the von Mises mean counts the compression as if it were tension. That is "
            "the textbook's rule, and it may be far too cautious here."
        )
        work.warn("stress_mean", text)


def _doubt_ductile_criterion(work: Working, assessment: Assessment) -> None:
    if assessment.safety.cycle.mean <= 0:
        return
    text = _("Goodman and Gerber are unsafe for grey iron under a mean stress: use Smith-Dolan.")
    work.warn("safety.goodman", text)
    if assessment.criterion != "smith_dolan":
        factor = assessment.deciding.factors["smith_dolan"]
        finding = say(_("By Smith-Dolan, the criterion for grey iron, n = {n}."), n=factor)
        work.findings.second_opinion(Failure.FATIGUE, factor, finding, about="criterion")
