"""Which specimens are run-outs, from everything in the file that says so."""

import re
from contextlib import suppress

from materials.lab_files.evidence import LONG_LIFE, Evidence, Marks, is_at_a_round_limit
from materials.lab_files.facts import RUNOUT_LIMIT, Block, Facts
from materials.lab_files.outcome_words import Saying, saying_of
from materials.lab_files.result_column import OUTCOMES, find_result_column, read_result_column
from materials.readers.cells import cell_text
from materials.readers.meanings import no_column
from materials.readers.table import Table, row_list
from materials.readers.wording import words_in
from materials.series_kinds import NOTES, RUNOUT
from notation.dimensions import CYCLES
from notation.messages import Message, RefusalError, Term, _, say
from notation.units import read_quantity

_A_LIMIT = re.compile(r"\b(\d[\d.,e+^x×· ]*(?:million)?) ?(?:cycles|ciclos|Lastw|Zyklen)", re.I)
_OF_SEVERAL = {"failed": say(_("They broke")), "runout": say(_("They are run-outs"))}


def find_runouts(table: Table, facts: Facts, blocks: list[Block], *, is_required: bool) -> None:
    """With `is_required`, a table that marks no specimen either way is refused."""
    evidence = Evidence(table.rows)
    if not table.has("runout"):
        find_result_column(table, evidence)
    remarks = _remarks(table, evidence, blocks)
    sayings = {number: saying_of(text) for number, text in remarks.items()}
    noted = {n: s.is_runout for n, s in sayings.items() if s.outright and s.is_runout is not None}
    in_passing = _in_passing(evidence, remarks, noted)
    noted |= _marked_lives(table, facts)
    results = read_result_column(table, evidence, facts.remarks, noted)
    marks = noted | results
    marks |= _settle_conflicts(table, sayings, noted, results)
    for number in [n for n in in_passing if n not in results][:20]:
        text = _("The remark in row {row} does not make clear whether the specimen broke.")
        marks |= _answered(table, f"row-{number}", say(text, row=str(number)), [number])
    marks |= _follow_hints(table, evidence, sayings, marks)
    marks |= _beyond_the_limit(table, facts, evidence, marks)
    if is_required and not (marks or table.has("runout")):
        marks = _by_the_steps(table, evidence)
    marks |= _ask_of_stopped_lives(table, evidence, facts, remarks, marks)
    if is_required and not (table.has("runout") or any(marks.values())):
        table.fault(no_column(table, RUNOUT))
    for number, row in table.rows.items():
        row["runout"] = marks.get(number, False)
    _keep_as_notes(table)
    if by_words := [
        n for n, s in sayings.items() if s.is_runout and marks.get(n) and n not in results
    ]:
        table.infer(_("Run-outs by their remarks: rows {rows}."), rows=row_list(by_words))


def _keep_as_notes(table: Table) -> None:
    """A result such as "broke at the grip" says more than is stored of it, as a comment may."""
    index = table.index_of("runout")
    for number, row in table.rows.items():
        result = "" if index is None else " ".join(cell_text(table.cell(number, index)).split())
        said = [result if result.count(" ") > 1 else "", table.comments.get(number, "")]
        if any(said):
            kept = "; ".join(filter(None, [*said, row.get("notes")]))
            row["notes"] = re.sub(r"[\0-\x08\x0e-\x1f\ud800-\udfff]", "", kept)[: NOTES.longest]


def _remarks(table: Table, evidence: Evidence, blocks: list[Block]) -> dict[int, str]:
    """All the words beside each row. A column of codes or initials may say "RO" by chance."""
    texts = {number: [text] for number, text in table.comments.items() if number in table.rows}
    notes = table.index_of("notes")
    described = [i for i, key in table.keys.items() if key in ("identifier", "notes")]
    for index in [*table.other_columns(), *described]:
        cells = {
            n: cell for n in table.rows if isinstance(cell := table.cell(n, index), str) and cell
        }
        said = {number: bool(saying_of(cell).is_runout) for number, cell in cells.items()}
        is_of_remarks = index == notes or not table.heading(index)
        if is_of_remarks or (
            any(said.values())
            and not evidence.has_short_runouts(dict.fromkeys(table.rows, False) | said)
        ):
            for number, cell in cells.items():
                texts.setdefault(number, []).append(cell)
    for block in blocks:
        titles = [line for line in block.facts.remarks if len(line.split()) < 3]
        for title in (title for title in titles if saying_of(title).outright):
            for number in block.numbers:
                texts.setdefault(number, []).append(title)
    return {number: "; ".join(parts) for number, parts in sorted(texts.items())}


def _in_passing(evidence: Evidence, remarks: dict[int, str], noted: Marks) -> list[int]:
    """Short lives whose remark only mentions a run-out, as "retest of run-out S9" does."""
    longest = max(evidence.lives.values(), default=0)
    short = (
        n for n, life in evidence.lives.items() if 2 * life < longest and n not in evidence.stopped
    )
    remarked = ((n, words_in(remarks[n][:500])) for n in short if noted.get(n))
    return [
        n for n, words in remarked if len(words) > 2 and any("runout" in w.senses for w in words)
    ]


def _marked_lives(table: Table, facts: Facts) -> Marks:
    """As in ">1e7". A star means a run-out, unless a footnote gives it another meaning."""
    marks = {number: True for number, row in table.rows.items() if row.get("runout")}
    index = table.index_of("cycles")
    starred = [
        n for n in marks if index is not None and cell_text(table.cell(n, index))[-1:] == "*"
    ]
    footnote = next((line for line in facts.remarks if line.lstrip("(").startswith("*")), "")
    if starred and footnote and not saying_of(footnote).is_runout:
        text = _("The lives in rows {rows} have a star, and the footnote says “{words}”.")
        question = say(text, rows=row_list(starred), words=footnote[:100])
        marks |= _answered(table, "stars", question, starred)
    return marks


def _answered(table: Table, key: str, question: Message, numbers: list[int]) -> Marks:
    answer = table.ask(key, question, _OF_SEVERAL if len(numbers) > 1 else OUTCOMES)
    return dict.fromkeys(numbers, answer == "runout")


def _settle_conflicts(
    table: Table, sayings: dict[int, Saying], noted: Marks, results: Marks
) -> Marks:
    """A failure's remarks may tell of its past, as in "run-out of test 4, tested again"."""
    marked = {number for number, row in table.rows.items() if row.get("runout")}
    index = table.index_of("runout")
    both = [
        n for n, s in sayings.items() if len(s.outright) > 1 and n not in results.keys() | marked
    ]
    if index is not None:
        said = {n for n in results if saying_of(cell_text(table.cell(n, index))).outright}
        differing = [n for n in results if noted.get(n, results[n]) != results[n]]
        both += [n for n in differing if n not in said or n in marked]
    settled: Marks = {}
    for number in sorted(both)[:20]:
        text = _("Row {row} says both that the specimen broke and that it did not.")
        settled |= _answered(table, f"row-{number}", say(text, row=str(number)), [number])
    return settled


def _follow_hints(
    table: Table, evidence: Evidence, sayings: dict[int, Saying], marks: Marks
) -> Marks:
    """A hint such as "stopped" marks the longest lives, and is a question at other long ones."""
    hinted = [n for n, s in sayings.items() if n not in marks and not s.outright and s.is_runout]
    longest = max(evidence.lives.values(), default=0)
    others = evidence.lives.keys() - {*hinted} - {n for n, is_runout in marks.items() if is_runout}
    longest_failure = max((evidence.lives[number] for number in others), default=0)
    clear = [
        n for n in hinted if n in evidence.stopped or evidence.lives.get(n, 0) > longest_failure
    ]
    short = [n for n in hinted if n not in clear and evidence.lives.get(n, longest) < longest / 2]
    settled = dict.fromkeys(clear, True)
    for number in [number for number in hinted if number not in {*clear, *short}][:20]:
        text = _("The remark in row {row} does not make clear whether the specimen broke.")
        settled |= _answered(table, f"row-{number}", say(text, row=str(number)), [number])
    if short:
        text = _("Rows {rows} count as failures, though their remarks may mean a stopped test.")
        table.infer(text, rows=row_list(short))
    return settled


def _beyond_the_limit(table: Table, facts: Facts, evidence: Evidence, marks: Marks) -> Marks:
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


def _by_the_steps(table: Table, evidence: Evidence) -> Marks:
    """For a staircase that lists only lives, if it steps up after just those that look stopped."""
    marks = {number: number in evidence.stopped for number in table.rows}
    if not evidence.suits_the_steps(marks):
        return {}
    text = _("Rows {rows} are taken for run-outs, as their lives and the steps after them show.")
    table.infer(text, rows=row_list(sorted(evidence.stopped)))
    return marks


def _ask_of_stopped_lives(
    table: Table, evidence: Evidence, facts: Facts, remarks: dict[int, str], marks: Marks
) -> Marks:
    """Nothing marks these, yet they end at a round number, or alone have a remark."""
    lives = {number: life for number, life in evidence.lives.items() if not marks.get(number)}
    longest = max(lives.values(), default=0)
    unmarked = {number: life for number, life in lives.items() if number not in marks}
    suspects = [
        n for n, life in unmarked.items() if life > 0.99 * longest and is_at_a_round_limit(life)
    ]
    unread = [n for n in unmarked if n in remarks and saying_of(remarks[n]).is_runout is None]
    line = _line_on_runouts(facts)
    is_untold = bool(line) and not (_limit_in(line) or any(marks.values()) or table.has("runout"))
    if suspects and (is_untold or {*suspects} & {*unread} or len({lives[n] for n in suspects}) > 1):
        text = _("The lives in rows {rows} end at a round number, but nothing marks a run-out.")
        return _answered(table, "stopped", say(text, rows=row_list(suspects)), suspects)
    if _are_alike_and_longest(unread, lives, remarks):
        text = _("Only the longest lives, in rows {rows}, have the remark “{words}”.")
        question = say(text, rows=row_list(unread), words=remarks[unread[0]][:100])
        return _answered(table, "stopped", question, unread)
    if suspects and not table.has("runout"):
        text = _(
            "Lives that end at a round number count as failures, as nothing marks them. "
            "Rows: {rows}."
        )
        table.infer(text, rows=row_list(suspects))
    elif is_untold and (
        long := [n for n, life in unmarked.items() if 2 * life > longest > LONG_LIFE]
    ):
        text = _("The file says “{words}”, but marks no row. The longest lives are in rows {rows}.")
        return _answered(table, "stopped", say(text, words=line[:100], rows=row_list(long)), long)
    return {}


def _line_on_runouts(facts: Facts) -> str:
    return next((line for line in facts.lines if saying_of(line).is_runout), "")


def _limit_in(line: str) -> float | None:
    """As in "Tests were stopped at 10^7 cycles"."""
    if limit := _A_LIMIT.search(line[:500]):
        with suppress(RefusalError):
            cycles = read_quantity(re.sub(r"[·]", "×", limit[1]), CYCLES)
            return cycles if cycles >= LONG_LIFE / 10 else None
    return None


def _are_alike_and_longest(
    numbers: list[int], lives: dict[int, float], remarks: dict[int, str]
) -> bool:
    if not 1 < len(numbers) < len(lives) or len({remarks[number] for number in numbers}) > 1:
        return False
    remarked = set(numbers)
    others = (life for number, life in lives.items() if number not in remarked)
    return min(lives[number] for number in numbers) > max(LONG_LIFE, *others)
