"""From the findings to the verdict. No calculator makes one of its own."""

import math
from dataclasses import replace

from calculations.engine.failures import Failure
from calculations.engine.figures import Text
from calculations.engine.findings import Findings
from calculations.engine.report import Caution, Check, Level, Verdict
from notation.dimensions import SAFETY
from notation.messages import Message, Term, _, say

_GRAVITY: dict[Level, int] = {"safe": 0, "neutral": 1, "caution": 2, "unsafe": 3}
_PRECEDENCE = {failure: place for place, failure in enumerate(Failure)}
_AGREES = 0.99  # a second opinion within 1 % of the check says nothing new
_IN_DOUBT = say(_("But a warning could reverse this."))


def verdict(findings: Findings) -> Verdict:
    """The worst check sets the level. A doubt that could reverse the outcome forbids "safe"."""
    checks = [check for check in findings.checks if not check.is_second_opinion]
    assert checks or findings.answer, "every calculator ends with a check or an answer"
    worst = worst_check(checks)
    level: Level = worst.level if worst else "neutral"
    opening = _opening(findings.answer, checks, worst)
    others = [
        sentence(check)
        for check in checks
        if check is checks[0] or _GRAVITY[check.level] >= _GRAVITY["caution"]
    ]
    details = [text for text in [*others, *findings.remarks] if text not in opening]
    doubts = [caution for caution in warnings(findings) if caution.is_decisive]
    if doubts and level != "unsafe":
        level = "caution"
        opening.append(doubts[0].gist or _IN_DOUBT)
    return Verdict(level, _joined(opening), details)


def warnings(findings: Findings) -> list[Caution]:
    """Every doubt, with those first that could reverse the outcome."""
    dissent = [
        Caution(opinion.about, sentence(opinion), is_decisive=True, gist=opinion.gist)
        for opinion in sorted(findings.checks, key=_margin)
        if dissents(opinion, findings.checks)
    ]
    has_factor = any(_is_factor(check) for check in findings.checks)
    to_spare = least_checked_factor(findings) / findings.required_safety if has_factor else 0
    weighed = [
        replace(caution, is_decisive=to_spare < caution.reach, reach=None)
        if caution.reach
        else caution
        for caution in findings.warnings
    ]
    return sorted([*dissent, *weighed], key=lambda caution: not caution.is_decisive)


def dissents(opinion: Check, checks: list[Check]) -> bool:
    """Whether it is a second opinion that falls short, and by more than the checks do."""
    if not opinion.is_second_opinion or opinion.level == "safe":
        return False
    alike = [
        check.margin
        for check in checks
        if not check.is_second_opinion
        and check.failure == opinion.failure
        and check.level != "safe"
        and check.margin is not None
    ]
    return opinion.margin is None or opinion.margin < _AGREES * min(alike, default=math.inf)


def worst_check(checks: list[Check]) -> Check | None:
    """Of those that fail, the one that happens first; of the rest, the one with least to spare."""

    def rank(check: Check) -> tuple[int, int, float]:
        precedence = _PRECEDENCE[check.failure] if check.level == "unsafe" else 0
        return -_GRAVITY[check.level], precedence, factor(check)

    return min(checks, key=rank, default=None)


def least_factor(findings: Findings) -> float:
    """The least factor of safety of all, second opinions included."""
    return min(map(factor, findings.checks), default=math.inf)


def least_checked_factor(findings: Findings) -> float:
    """The least factor of safety of the working itself."""
    checks = (check for check in findings.checks if not check.is_second_opinion)
    return min(map(factor, checks), default=math.inf)


def gravity(checks: list[Check]) -> int:
    """A number that rises from safe to unsafe."""
    return max((_GRAVITY[check.level] for check in checks), default=0)


def _opening(answer: Message | None, checks: list[Check], worst: Check | None) -> list[Text]:
    """While nothing fails, the headline still answers the question that was asked."""
    if worst is None:
        return [answer]
    if _GRAVITY[worst.level] >= _GRAVITY["caution"]:
        is_news = answer and answer != worst.finding
        return [answer, sentence(worst)] if is_news else [sentence(worst)]
    first = answer or sentence(checks[0])
    return [first] if worst is checks[0] else [first, sentence(worst)]


def sentence(check: Check) -> Text:
    if check.place is None:
        return check.finding
    return say("{place}. {finding}", place=check.place, finding=check.finding)


def _joined(sentences: list[Text]) -> Text:
    first, *rest = sentences
    return say("{first} {rest}", first=first, rest=_joined(rest)) if rest else first


def _margin(check: Check) -> float:
    return math.inf if check.margin is None else check.margin


def factor(check: Check) -> float:
    """Of safety. Margins of other kinds, such as a ratio of speeds, cannot be ranked with these."""
    return _margin(check) if _is_factor(check) else math.inf


def _is_factor(check: Check) -> bool:
    return isinstance(check.margin, Term) and check.margin.dimension is SAFETY
