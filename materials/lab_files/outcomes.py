"""Which specimens are run-outs, from everything in the file that says so."""

from materials.lab_files.evidence import Evidence, Marks
from materials.lab_files.facts import Block, Facts
from materials.lab_files.outcome_words import Saying, saying_of
from materials.lab_files.remarks import (
    Remarks,
    ask_of_mentions,
    follow_hints,
    gather_remarks,
    keep_as_notes,
)
from materials.lab_files.result_column import (
    ask_of_each_row,
    ask_of_rows,
    find_result_column,
    read_result_column,
)
from materials.lab_files.stopped_lives import ask_of_stopped_lives, beyond_the_limit, by_the_steps
from materials.readers.cells import cell_text
from materials.readers.meanings import no_column
from materials.readers.table import Table, row_list
from materials.series_kinds import RUNOUT
from notation.messages import _, say


def find_runouts(table: Table, facts: Facts, blocks: list[Block], *, is_required: bool) -> None:
    """With `is_required`, a table that marks no specimen either way is refused."""
    evidence = Evidence(table.rows)
    if not table.has("runout"):
        find_result_column(table, evidence)
    remarks = gather_remarks(table, evidence, blocks)
    marks = _stated_marks(table, evidence, facts, remarks)
    marks |= beyond_the_limit(table, facts, evidence, marks)
    if is_required and not (marks or table.has("runout")):
        marks = by_the_steps(table, evidence)
    marks |= ask_of_stopped_lives(table, evidence, facts, remarks, marks)
    if is_required and not (table.has("runout") or any(marks.values())):
        table.fault(no_column(table, RUNOUT))
    for number, row in table.rows.items():
        row["runout"] = marks.get(number, False)
    keep_as_notes(table)


def _stated_marks(table: Table, evidence: Evidence, facts: Facts, remarks: Remarks) -> Marks:
    """For the rows that say how they ended, in their result, their life or their remarks."""
    sayings = {number: saying_of(text) for number, text in remarks.items()}
    said = {n: s.is_runout for n, s in sayings.items() if s.outright and s.is_runout is not None}
    noted = said | _marked_lives(table, facts)
    results = read_result_column(table, evidence, facts.remarks, noted)
    marks = noted | results | _settle_conflicts(table, sayings, noted, results)
    by_words = [n for n, saying in sayings.items() if saying.is_runout and n not in results]
    marks |= ask_of_mentions(table, evidence, remarks, [n for n in by_words if n in said])
    marks |= follow_hints(table, evidence, sayings, marks)
    if runouts := [number for number in by_words if marks.get(number)]:
        table.infer(_("Run-outs by their remarks: rows {rows}."), rows=row_list(runouts))
    return marks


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
        marks |= ask_of_rows(table, "stars", question, starred)
    return marks


def _settle_conflicts(
    table: Table, sayings: dict[int, Saying], noted: Marks, results: Marks
) -> Marks:
    """A failure's remarks may tell of its past, as in "run-out of test 4, tested again"."""
    marked = {number for number, row in table.rows.items() if row.get("runout")}
    index = table.index_of("runout")
    both = [
        n for n, s in sayings.items() if len(s.outright) > 1 and not (n in results or n in marked)
    ]
    if index is not None:
        said = {n for n in results if saying_of(cell_text(table.cell(n, index))).outright}
        differing = [n for n in results if noted.get(n, results[n]) != results[n]]
        both += [n for n in differing if n not in said or n in marked]
    text = _("Row {row} says both that the specimen broke and that it did not.")
    return ask_of_each_row(table, text, sorted(both))
