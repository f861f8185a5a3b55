"""A second opinion that comes from working the same problem another way."""

from calculations.engine.failures import Failure
from calculations.engine.findings import Findings
from calculations.engine.verdicts import factor, gravity, least_checked_factor, sentence
from calculations.engine.working import Working
from notation.messages import Message, say

_MUCH_THE_SAME = 0.97


def take_opinion(
    work: Working,
    name: str,
    other: Working,
    *,
    why: Message,
    gist: str,
    about: str,
    failure: Failure | None = None,
) -> None:
    """Record the worst that `other` found, as the result second_opinions.`name` too.

    `why` says how that working differs, and `gist` says so in brief, with its factor as {n}. It is
    of the way to fail that was worst there, unless `failure` names one.
    """
    checks = other.findings.checks
    short = [check for check in checks if check.level != "safe"]
    # Its own second opinions are worth quoting only if they dissent.
    worst = min(short or [check for check in checks if not check.is_second_opinion], key=factor)
    work.result(f"second_opinions.{name}", worst.margin)
    if worst.level != "safe" and _is_old_news(work.findings, other.findings):
        return
    work.findings.second_opinion(
        failure or worst.failure,
        worst.margin,
        say("{why} {finding}", why=why, finding=sentence(worst)),
        about=about,
        holds=worst.level == "safe",
        gist=say(gist, n=worst.margin),
    )


def _is_old_news(own: Findings, other: Findings) -> bool:
    """Whether the working itself has found as much already."""
    is_no_graver = gravity(other.checks) <= gravity(own.checks)
    is_no_lower = least_checked_factor(other) >= _MUCH_THE_SAME * least_checked_factor(own)
    return is_no_graver and is_no_lower
