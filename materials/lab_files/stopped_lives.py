"""Run-outs that no row is marked as: those beyond a limit, and those that look stopped."""

import re
from contextlib import suppress

from materials.lab_files.evidence import LONG_LIFE, Evidence, Marks, is_at_a_round_limit
from materials.lab_files.facts import RUNOUT_LIMIT, Facts
from materials.lab_files.outcome_words import saying_of
from materials.lab_files.remarks import Remarks
from materials.lab_files.result_column import (
    ask_of_rows,
)
from materials.readers.table import Table, row_list
from notation.dimensions import CYCLES
from notation.messages import RefusalError, Term, _, say
from notation.units import read_quantity

_A_LIMIT = re.compile(r"\b(\d[\d.,e+^x×· ]*(?:million)?) ?(?:cycles|ciclos|Lastw|Zyklen)", re.I)


def beyond_the_limit(table: Table, facts: Facts, evidence: Evidence, marks: Marks) -> Marks:
    """The user's limit holds for every life; the file's, for those that nothing else marks."""
    if limit := table.choices.runout_at:
        return {number: True for number, life in evidence.lives.items() if life >= limit}
    if not (limit := facts.values.get(RUNOUT_LIMIT.key) or _limit_in(_line_on_runouts(facts))):
        return {}
    beyond = {n: True for n, life in evidence.lives.items() if life >= limit and n not in marks}
    if beyond:
        text = _("Lives of {limit} or more are run-outs, as the file says.")
        table.infer(text, limit=Term(limit, CYCLES))
    return beyond


def by_the_steps(table: Table, evidence: Evidence) -> Marks:
    """For a staircase that lists only lives, if it steps up after just those that look stopped."""
    marks = {number: number in evidence.stopped for number in table.rows}
    if not evidence.suits_the_steps(marks):
        return {}
    text = _("Rows {rows} are taken for run-outs, as their lives and the steps after them show.")
    table.infer(text, rows=row_list(sorted(evidence.stopped)))
    return marks


def ask_of_stopped_lives(
    table: Table, evidence: Evidence, facts: Facts, remarks: Remarks, marks: Marks
) -> Marks:
    """Nothing marks these, yet they end at a round number, or alone have a remark."""
    lives = {number: life for number, life in evidence.lives.items() if not marks.get(number)}
    unmarked = {number: life for number, life in lives.items() if number not in marks}
    rounded, long = _at_the_top(unmarked, longest=max(lives.values(), default=0))
    unread = [n for n in unmarked if n in remarks and saying_of(remarks[n]).is_runout is None]
    line = "" if any(marks.values()) or table.has("runout") else _line_on_runouts(facts)
    is_untold = bool(line) and not _limit_in(line)
    if rounded and (is_untold or {*rounded} & {*unread} or len(set(map(lives.get, rounded))) > 1):
        text = _("The lives in rows {rows} end at a round number, but nothing marks a run-out.")
        return ask_of_rows(table, "stopped", say(text, rows=row_list(rounded)), rounded)
    if _are_alike_and_longest(unread, lives, remarks):
        text = _("Only the longest lives, in rows {rows}, have the remark “{words}”.")
        question = say(text, rows=row_list(unread), words=remarks[unread[0]][:100])
        return ask_of_rows(table, "stopped", question, unread)
    if is_untold and long:
        text = _("The file says “{words}”, but marks no row. The longest lives are in rows {rows}.")
        return ask_of_rows(table, "stopped", say(text, words=line[:100], rows=row_list(long)), long)
    _warn_of_round_lives(table, rounded)
    return {}


def _at_the_top(lives: dict[int, float], *, longest: float) -> tuple[list[int], list[int]]:
    """The rows that end with the longest life at a round number, and those that come near it."""
    return (
        [n for n, life in lives.items() if life > 0.99 * longest and is_at_a_round_limit(life)],
        [n for n, life in lives.items() if 2 * life > longest > LONG_LIFE],
    )


def _warn_of_round_lives(table: Table, numbers: list[int]) -> None:
    if numbers and not table.has("runout"):
        text = _(
            "Lives that end at a round number count as failures, as nothing marks them. "
            "Rows: {rows}."
        )
        table.infer(text, rows=row_list(numbers))


def _line_on_runouts(facts: Facts) -> str:
    return next((line for line in facts.lines if saying_of(line).is_runout), "")


def _limit_in(line: str) -> float | None:
    """As in "Tests were stopped at 10^7 cycles"."""
    if limit := _A_LIMIT.search(line[:500]):
        with suppress(RefusalError):
            cycles = read_quantity(limit[1].replace("·", "×"), CYCLES)
            return cycles if cycles >= LONG_LIFE / 10 else None
    return None


def _are_alike_and_longest(numbers: list[int], lives: dict[int, float], remarks: Remarks) -> bool:
    if not 1 < len(numbers) < len(lives) or len({remarks[number] for number in numbers}) > 1:
        return False
    remarked = set(numbers)
    others = (life for number, life in lives.items() if number not in remarked)
    return min(lives[number] for number in numbers) > max(LONG_LIFE, *others)
