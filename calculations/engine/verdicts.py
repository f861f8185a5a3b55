"""Amending a verdict on the stresses with what else was found."""

from calculations.engine.report import Verdict
from notation.messages import Message, _, say


def overrule(verdict: Verdict, fault: Message) -> Verdict:
    """A fault that matters more than the stresses do."""
    stresses = say(_("Apart from that: {verdict}"), verdict=verdict.headline)
    return Verdict("unsafe", fault, [stresses, *verdict.details])


def qualify(verdict: Verdict, doubt: Message) -> Verdict:
    """A doubt that keeps a verdict from being called safe."""
    level = "caution" if verdict.level == "safe" else verdict.level
    return Verdict(level, verdict.headline, [doubt, *verdict.details])
