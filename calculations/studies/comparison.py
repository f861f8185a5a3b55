"""Reports side by side, step by step."""

import math
from typing import Any

from calculations.engine.report import Report, Row, Table, WorkedStep
from notation.messages import Message, _, say

_SAME = 5e-4


def differ(values: list[float | None]) -> bool:
    first, *others = values
    return any(
        (other is None) != (first is None)
        or not math.isclose(other or 0, first or 0, rel_tol=_SAME)
        for other in others
    )


def aligned_steps(reports: list[Report]) -> list[tuple[WorkedStep, list[float | None]]]:
    """Every step of any report, in working order, with its value in each."""
    by_key = [{step.key: step for part in r.sections for step in part.steps} for r in reports]
    order: list[str] = []
    for steps in by_key:
        place = 0
        for key in steps:
            if key not in order:
                order.insert(place, key)
            place = order.index(key) + 1
    return [
        (
            next(steps[key] for steps in by_key if key in steps),
            [steps[key].value if key in steps else None for steps in by_key],
        )
        for key in order
    ]


def step_name(step: WorkedStep) -> Message:
    return say("{label} {symbol}", label=step.label, symbol=say(step.value.symbol))


def verdicts_table(names: list[Any], reports: list[Report]) -> Table:
    rows = [Row([name, r.verdict.headline]) for name, r in zip(names, reports, strict=True)]
    return Table(say(_("The verdicts")), [None, say(_("Verdict"))], rows)


def steps_table(names: list[Any], reports: list[Report]) -> Table:
    titles = {
        step.key: part.title
        for r in reversed(reports)
        for part in r.sections
        for step in part.steps
    }
    rows, title = [], None
    for step, values in aligned_steps(reports):
        if titles[step.key] != title:
            title = titles[step.key]
            rows.append(Row([title, *names], is_heading=True))
        rows.append(Row([step_name(step), *values], leading=differ(values)))
    note = say(_("Steps that differ are in bold. An empty cell is a step that is not taken."))
    return Table(say(_("Step by step")), [None] * (len(names) + 1), rows, note)
