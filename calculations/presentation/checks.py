"""What a report checked, with the margins, and what it did not."""

from typing import Any

from calculations.engine.failures import FAILURE_NAMES
from calculations.engine.report import Check, Level, Report
from notation.dimensions import SAFETY, System
from notation.messages import Term, _, say
from notation.text import html

# Colour alone must not carry the outcome.
_MARKS: dict[Level, tuple[str, str]] = {
    "safe": ("✓", _("Holds")),
    "neutral": ("•", _("Not judged")),
    "caution": ("!", _("Caution")),
    "unsafe": ("✗", _("Fails")),
}


def present_checks(report: Report, system: System) -> dict[str, Any] | None:
    if not (report.checks or report.unchecked):
        return None
    steps = {step.key for section in report.sections for step in section.steps}
    checks_first = sorted(report.checks, key=lambda check: check.is_second_opinion)
    return {
        "made": [_present(check, system, steps) for check in checks_first if not _agrees(check)],
        "agreeing": [_present(check, system, steps) for check in checks_first if _agrees(check)],
        "not_made": [
            {"name": html(say(FAILURE_NAMES[item.failure])), "reason": html(item.reason, system)}
            for item in report.unchecked
        ],
    }


def _agrees(check: Check) -> bool:
    return check.is_second_opinion and check.level == "safe"


def _present(check: Check, system: System, steps: set[str]) -> dict[str, Any]:
    mark, outcome = _MARKS[check.level]
    return {
        "name": html(say(FAILURE_NAMES[check.failure])),
        "level": check.level,
        "mark": mark,
        "outcome": html(say(outcome)),
        "margin": html(Term(check.margin, SAFETY)) if check.margin is not None else "",
        "step": check.about if check.about in steps else "",
        "place": html(check.place, system),
        "finding": html(check.finding, system),
        "is_second_opinion": check.is_second_opinion,
    }
