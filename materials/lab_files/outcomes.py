"""Which specimens are run-outs, from everything in the file that says so."""

from materials.lab_files.evidence import Evidence, Marks, is_at_a_round_limit
from materials.lab_files.facts import RUNOUT_LIMIT, Block, Facts
from materials.lab_files.outcome_words import Saying, saying_of
from materials.lab_files.result_column import OUTCOMES, find_result_column, read_result_column
from materials.readers.cells import cell_text
from materials.readers.meanings import no_column
from materials.readers.table import Table, row_list
from materials.series_kinds import NOTES, RUNOUT
from notation.dimensions import CYCLES
from notation.messages import Message, Term, _, say

_OF_SEVERAL = {"failed": say(_("They broke")), "runout": say(_("They are run-outs"))}


def find_runouts(table: Table, facts: Facts, blocks: list[Block], *, is_required: bool) -> None:
    """With `is_required`, a table that marks no specimen either way is refused."""
    evidence = Evidence(table.rows)
    if not table.has("runout"):
        find_result_column(table, evidence)
    remarks = _remarks(table, evidence, blocks)
    sayings = {number: saying_of(text) for number, text in remarks.items()}
    noted = {n: s.is_runout for n, s in sayings.items() if s.outright and s.is_runout is not None}
    noted |= _marked_lives(table, facts)
    results = read_result_column(table, evidence, facts.remarks, noted)
    marks = noted | results
    marks |= _settle_conflicts(table, sayings, noted, results)
    marks |= _follow_hints(table, evidence, sayings, marks)
    marks |= _beyond_the_limit(table, facts, evidence, marks)
    marks |= _ask_of_stopped_lives(table, evidence, remarks, marks)
    if is_required and not (table.has("runout") or any(marks.values())):
        table.fault(no_column(table, RUNOUT))
    for number, row in table.rows.items():
        row["runout"] = marks.get(number, False)
    _keep_long_results(table)
    if by_words := [
        n for n, s in sayings.items() if s.is_runout and marks.get(n) and n not in results
    ]:
        table.infer(_("Run-outs by their remarks: rows {rows}."), rows=row_list(by_words))


def _keep_long_results(table: Table) -> None:
    """A result such as "broke at the grip" says more than is stored of it."""
    index = table.index_of("runout")
    for number, row in table.rows.items() if index is not None else ():
        text = " ".join(cell_text(table.cell(number, index or 0)).split())
        if text.count(" ") > 1:
            row["notes"] = "; ".join(filter(None, [text, row.get("notes")]))[: NOTES.longest]


def _remarks(table: Table, evidence: Evidence, blocks: list[Block]) -> dict[int, str]:
    """All the words beside each row. A column of codes or initials may say "RO" by chance."""
    texts: dict[int, list[str]] = {}
    notes = table.index_of("notes")
    for index in [*table.other_columns(), *([] if notes is None else [notes])]:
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
    """ "Stopped" or "no crack" is a run-out at the longest lives. At others, it is asked about."""
    hinted = [n for n, s in sayings.items() if n not in marks and not s.outright and s.is_runout]
    longest = max(evidence.lives.values(), default=0)
    clear = [n for n in hinted if n in evidence.stopped or evidence.lives.get(n) == longest]
    settled = dict.fromkeys(clear, True)
    for number in [number for number in hinted if number not in clear][:20]:
        text = _("The remark in row {row} does not make clear whether the specimen broke.")
        settled |= _answered(table, f"row-{number}", say(text, row=str(number)), [number])
    return settled


def _beyond_the_limit(table: Table, facts: Facts, evidence: Evidence, marks: Marks) -> Marks:
    """The user's limit holds for every life; the file's, for those that nothing else marks."""
    if limit := table.choices.runout_at:
        return {number: True for number, life in evidence.lives.items() if life >= limit}
    if not (limit := facts.values.get(RUNOUT_LIMIT.key)):
        return {}
    beyond = {n: True for n, life in evidence.lives.items() if life >= limit and n not in marks}
    if beyond:
        text = _("Lives of {limit} or more are run-outs, as the file says.")
        table.infer(text, limit=Term(limit, CYCLES))
    return beyond


def _ask_of_stopped_lives(
    table: Table, evidence: Evidence, remarks: dict[int, str], marks: Marks
) -> Marks:
    """Nothing marks these, yet they end together at a round number."""
    longest = max((life for n, life in evidence.lives.items() if not marks.get(n)), default=0)
    suspects = {
        number: life
        for number, life in evidence.lives.items()
        if number not in marks and life > 0.999 * longest and is_at_a_round_limit(life)
    }
    unread = [n for n in suspects if n in remarks and saying_of(remarks[n]).is_runout is None]
    rows = row_list(list(suspects))
    if unread or len(set(suspects.values())) > 1:
        text = _("The lives in rows {rows} end at a round number, but nothing marks a run-out.")
        return _answered(table, "stopped", say(text, rows=rows), list(suspects))
    if suspects and not table.has("runout"):
        text = _("The lives in rows {rows} count as failures, though they end at a round number.")
        table.infer(text, rows=rows)
    return {}
