"""The checks on a crack and on its section, and the doubts about them."""

import math

from calculations.engine.failures import Failure
from calculations.engine.working import Working
from calculations.subjects.cracks import findings
from calculations.subjects.cracks.checks import FIBRE_YIELD, FRACTURE, YIELD, check_margin
from calculations.subjects.cracks.fracture.critical_state import CrackState
from calculations.subjects.cracks.fracture.section_yield import SectionLimit, SectionYield
from notation.messages import Message, Term, _, say


def judge_fracture(work: Working, state: CrackState) -> None:
    if state.safety is None:
        work.findings.conclude(what_was_sought(state))
        return
    check_margin(work, FRACTURE, state.safety, about=f"{state.prefix}safety")
    if 0 < state.critical_crack < math.inf:
        text = _("At this stress the critical crack is {size}.")
        work.findings.remark(say(text, size=state.critical_crack))


def what_was_sought(state: CrackState) -> Message:
    if state.safety is not None:
        return say(_("The factor of safety is n = {n}."), n=state.safety)
    if state.sought == "crack":
        return say(_("A crack of {size} breaks the part."), size=state.crack)
    if state.sought == "toughness":
        return say(_("The toughness must exceed K = {k}."), k=state.k)
    text = _("The part breaks at {stress}.")
    if state.breaking_load:
        text = _("The part breaks at {load}, or {stress}.")
    return say(text, load=state.breaking_load, stress=state.stress)


def judge_section(work: Working, state: CrackState, limit: SectionLimit) -> None:
    """Where something was sought, the section is named only if it is the first to fail."""
    way, comes_first = limit.way, limit.way.comes_first
    if limit.safety is not None and state.safety is not None:
        check_margin(work, way, limit.safety, about=limit.key)
        starts_to_yield = FIBRE_YIELD if state.shape.has_bent_ligament else YIELD
        if way is starts_to_yield and 1 < limit.safety < state.safety:
            work.findings.remark(say(comes_first, stress=limit.stress))
        return
    margin = limit.stress / state.stress
    earlier = [check.margin or 1 for check in work.findings.checks if not check.is_second_opinion]
    if margin < min(earlier, default=1):
        work.warn(limit.key, comes_first, stress=limit.stress)
        work.findings.check(
            way.failure,
            Term(margin),
            say(comes_first, stress=limit.stress),
            about=limit.key,
            # No toughness saves a section that its own crack and stress are too much for.
            if_short=way.if_short if state.sought == "toughness" else "caution",
            holds=False,
        )


def judge_yielding(work: Working, state: CrackState, section: SectionYield, sy: Term) -> None:
    judge_section(work, state, section.limit)
    work.findings.remark(section.plane_strain)
    is_close = False
    if state.safety is not None and section.limit.safety is not None:
        together = findings.combined_margin(state.safety, section.limit.safety)
        is_close = together < work.findings.required_safety
    findings.check_plastic_zone(work, state.shape, state.crack, section.zone, is_decisive=is_close)
    if state.stress <= section.limit.stress:  # in bending, the surface yields before the section
        findings.doubt_elasticity(work, "yield_stress", state.stress, sy)


def leave_out_yielding(work: Working, state: CrackState) -> None:
    """An answer that was sought is about fracture alone, and promises nothing else."""
    if state.safety is None:
        work.findings.leave_out(Failure.YIELD, findings.YIELDING_NOT_CHECKED)
        work.findings.remark(findings.YIELDING_NOT_CHECKED)
    else:
        work.cannot_check(Failure.YIELD, "sy", findings.YIELDING_NOT_CHECKED, is_decisive=True)


def doubt_factor(work: Working, state: CrackState) -> None:
    about = "critical_crack" if state.sought == "crack" else "crack"
    findings.warn_of_range(work, state.shape, state.crack, about, is_decisive=True)
    findings.warn_of_range(work, state.shape, state.critical_crack, "critical_crack")
    at_worst = findings.SHALLOW_SHORTFALL * (state.safety or 0)
    is_close = at_worst < work.findings.required_safety
    findings.warn_of_shallow(work, state.shape, state.crack, about, is_decisive=is_close)
    findings.warn_of_thread(work, state.shape, state.crack, about)
