"""The verdict on a crack, and what yielding and the doubts make of it."""

import math
from dataclasses import replace

from calculations.engine.report import Verdict
from calculations.engine.verdicts import overrule, qualify
from calculations.engine.working import Working
from calculations.subjects.cracks.findings import (
    YIELDING_NOT_CHECKED,
    warn_of_range,
    warn_of_shallow,
)
from calculations.subjects.cracks.fracture.critical_state import CrackState
from calculations.subjects.cracks.fracture.inputs import FractureInputs
from calculations.subjects.cracks.fracture.section_yield import SectionYield
from notation.messages import Message, Term, _, say

_YIELDS_FIRST = _("The section yields first, at {stress}.")


def verdict(state: CrackState) -> Verdict:
    """On fracture alone."""
    if state.safety is None:
        return Verdict("neutral", _what_was_sought(state))
    details: list[Message | float | str | None] = []
    if 0 < state.critical_crack < math.inf:
        text = _("At this stress the critical crack is {size}.")
        details.append(say(text, size=state.critical_crack))
    if state.safety <= 1:
        return Verdict("unsafe", say(_("The crack is critical: n = {n}."), n=state.safety), details)
    return Verdict("safe", say(_("The part does not fracture: n = {n}."), n=state.safety), details)


def _what_was_sought(state: CrackState) -> Message:
    if state.sought == "crack":
        return say(_("A crack of {size} breaks the part."), size=state.crack)
    if state.sought == "toughness":
        return say(_("The toughness must exceed K = {k}."), k=state.k)
    text = _("The part breaks at {stress}.")
    if state.breaking_load:
        text = _("The part breaks at {load}, or {stress}.")
    return say(text, load=state.breaking_load, stress=state.stress)


def judge_yielding(work: Working, state: CrackState, section: SectionYield) -> None:
    """Amends the verdict on fracture."""
    assert work.verdict
    work.verdict.details.append(section.plane_strain)
    yields_first = say(_YIELDS_FIRST, stress=section.stress)
    if section.safety is not None and state.safety is not None:
        if section.safety < min(1, state.safety):
            fault = say(_("The remaining section yields: n = {n}."), n=section.safety)
            work.verdict = overrule(work.verdict, fault)
        elif section.safety < state.safety:
            work.verdict.details.insert(0, yields_first)
    elif section.stress < state.stress:
        work.warn("yield_stress", _YIELDS_FIRST, stress=section.stress)
        work.verdict.details.insert(0, yields_first)
        work.verdict = replace(work.verdict, level="caution")
    if not section.is_zone_small and work.verdict.level == "safe":
        work.verdict = replace(work.verdict, level="caution")


def warn_of_large_cracks(work: Working, state: CrackState) -> None:
    warn_of_range(work, state.shape, state.critical_crack, "critical_crack")
    if state.sought != "crack":
        warn_of_range(work, state.shape, state.crack, "crack")


def add_doubts(work: Working, inputs: FractureInputs, state: CrackState, sy: Term | None) -> None:
    """Each keeps the verdict from being called safe."""
    assert work.verdict
    if not sy and not inputs.griffith:
        work.verdict = qualify(work.verdict, YIELDING_NOT_CHECKED)
    warn_of_shallow(work, state.shape, state.crack, "crack" if inputs.crack else "critical_crack")
    if inputs.toughness_is_estimate:
        work.verdict = qualify(work.verdict, say(_("The toughness is only an estimate.")))
