"""The words beside each test, and what they say of how it ended."""

import re

from materials.lab_files.evidence import Evidence, Marks
from materials.lab_files.facts import Block
from materials.lab_files.outcome_words import Saying, saying_of
from materials.lab_files.result_column import (
    ask_of_each_row,
)
from materials.readers.cells import cell_text
from materials.readers.table import Table, row_list
from materials.readers.wording import words_in
from materials.series_kinds import NOTES
from notation.messages import _

Remarks = dict[int, str]  # by row

_UNCLEAR = _("The remark in row {row} does not make clear whether the specimen broke.")


def gather_remarks(table: Table, evidence: Evidence, blocks: list[Block]) -> Remarks:
    """From a row's comments and cells, and from the title of its section."""
    texts = {number: [text] for number, text in table.comments.items() if number in table.rows}
    described = [index for index, key in table.keys.items() if key in ("identifier", "notes")]
    for index in [*table.other_columns(), *described]:
        for number, cell in _remarks_in(table, index, evidence).items():
            texts.setdefault(number, []).append(cell)
    for block in blocks:
        titles = [t for t in block.facts.remarks if len(t.split()) < 3 and saying_of(t).outright]
        for number in block.numbers if titles else ():
            texts.setdefault(number, []).extend(titles)
    return {number: "; ".join(parts) for number, parts in sorted(texts.items())}


def ask_of_mentions(
    table: Table, evidence: Evidence, remarks: Remarks, runouts: list[int]
) -> Marks:
    """At a short life, a remark may only mention a run-out, as "retest of run-out S9" does."""
    worded = ((n, words_in(remarks[n][:500])) for n in runouts if evidence.is_short(n))
    unclear = [
        n for n, words in worded if len(words) > 2 and any("runout" in w.senses for w in words)
    ]
    return ask_of_each_row(table, _UNCLEAR, unclear)


def follow_hints(
    table: Table, evidence: Evidence, sayings: dict[int, Saying], marks: Marks
) -> Marks:
    """A hint such as "stopped" marks the longest lives, and is a question at other long ones."""
    hinted = {n for n, s in sayings.items() if n not in marks and not s.outright and s.is_runout}
    failures = (life for n, life in evidence.lives.items() if n not in hinted and not marks.get(n))
    longest = max(failures, default=0)
    clear = {n for n in hinted if n in evidence.stopped or evidence.lives.get(n, 0) > longest}
    if short := set(filter(evidence.is_short, hinted - clear)):
        text = _("Rows {rows} count as failures, though their remarks may mean a stopped test.")
        table.infer(text, rows=row_list(sorted(short)))
    asked = ask_of_each_row(table, _UNCLEAR, sorted(hinted - clear - short))
    return dict.fromkeys(clear, True) | asked


def keep_as_notes(table: Table) -> None:
    """A result such as "broke at the grip" says more than is stored of it, as a comment may."""
    index = table.index_of("runout")
    for number, row in table.rows.items():
        result = "" if index is None else " ".join(cell_text(table.cell(number, index)).split())
        said = [result if result.count(" ") > 1 else "", table.comments.get(number, "")]
        if any(said):
            kept = "; ".join(filter(None, [*said, row.get("notes")]))
            row["notes"] = re.sub(r"[\0-\x08\x0e-\x1f\ud800-\udfff]", "", kept)[: NOTES.longest]


def _remarks_in(table: Table, index: int, evidence: Evidence) -> Remarks:
    """None if the column is of something else. Codes or initials may say "RO" by chance."""
    cells = {n: cell for n in table.rows if isinstance(cell := table.cell(n, index), str) and cell}
    if table.keys.get(index) == "notes" or not table.heading(index):
        return cells
    said = {number: bool(saying_of(cells.get(number, "")).is_runout) for number in table.rows}
    return cells if any(said.values()) and not evidence.has_short_runouts(said) else {}
