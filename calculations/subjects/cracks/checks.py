"""The ways in which a cracked part fails under one load, as fracture and growth record them."""

from calculations.engine.failures import Failure
from calculations.engine.working import Working
from notation.messages import Message, Term, _, say

# What is said when the check holds, and when it does not.
_SENTENCES = {
    Failure.FRACTURE: (
        _("The part does not fracture: n = {n}."),
        _("The crack is critical: n = {n}."),
    ),
    Failure.YIELD: (
        _("The remaining section does not yield: n = {n}."),
        _("The remaining section yields: n = {n}."),
    ),
    Failure.RUPTURE: (
        _("The remaining section does not break: n = {n}."),
        _("The remaining section breaks on the first load: n = {n}."),
    ),
}
# A crack that was grown or solved to its critical size has failed, however n was rounded.
_JUST_OVER_ONE = 1 + 1e-6


def check_margin(
    work: Working, failure: Failure, margin: Term, *, about: str, place: Message | None = None
) -> None:
    holds = margin > _JUST_OVER_ONE
    met, short = _SENTENCES[failure]
    finding = say(met if holds else short, n=margin)
    work.findings.check(failure, margin, finding, about=about, place=place, holds=holds)
