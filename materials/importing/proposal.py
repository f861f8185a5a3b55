"""All that an upload would store, or why it cannot yet."""

from dataclasses import dataclass, field
from typing import Any

from materials import record_tables
from materials.importing.batches import Batch, batches_of
from materials.importing.corrections import Corrections
from materials.importing.parts import MATERIALS, Contents, read_upload
from materials.lab_files.groups import MOST_GROUPS
from materials.models import Series, Specimen, Upload
from materials.readers.cells import MOST_ROWS
from notation.messages import Message, RefusalError, _, say

MOST_MATERIALS = 2000


@dataclass
class Proposal:
    """`specimens` are those of every group that was found; the `chosen` groups are to be stored."""

    contents: Contents
    chosen: list[Batch] = field(default_factory=list)
    specimens: dict[Batch, list[Specimen]] = field(default_factory=dict)  # of no series as yet
    materials: list[Any] = field(default_factory=list)
    faults: list[Message] = field(default_factory=list)

    @property
    def is_ready(self) -> bool:
        are_answered = not any(part.table.open_questions for part in self.contents.parts)
        return are_answered and bool(self.chosen) and not self.faults


def propose(upload: Upload, user: Any) -> Proposal:
    corrections = Corrections(upload.corrections)
    proposal = Proposal(read_upload(upload, corrections, user))
    parts = proposal.contents.parts
    for part in parts:
        proposal.faults += (named_by(part.name, f.message, len(parts)) for f in part.table.faults)
    if not proposal.faults:
        try:
            _fill(proposal, upload, corrections.number("group") or 0)
        except RefusalError as refusal:
            proposal.faults.append(refusal.message)
    return proposal


def named_by(file: str, message: Message, files: int) -> Message:
    return say(_("{name}: {problem}"), name=file, problem=message) if files > 1 else message


def _fill(proposal: Proposal, upload: Upload, group: int) -> None:
    """A series that exists takes only one `group`, counted from 1."""
    parts = proposal.contents.parts
    batches = batches_of(parts)
    if len(batches) > MOST_GROUPS:
        text = _("These tests fall into {n} groups, and an import may make up to 50 series.")
        raise RefusalError("", text, n=str(len(batches)))
    if sum(len(part.table.rows) for part in parts) > 5 * MOST_ROWS:
        raise RefusalError("", _("Import up to 500,000 rows at a time."))
    if upload.kind == MATERIALS:
        if sum(len(part.table.rows) for part in parts) > MOST_MATERIALS:
            raise RefusalError("", _("Import up to 2000 materials at a time."))
        proposal.materials = [m for p in parts for m in record_tables.materials_from(p.table.rows)]
        proposal.chosen = batches
        return
    proposal.specimens = {batch: batch.specimens(Series(kind=upload.kind)) for batch in batches}
    proposal.chosen = batches
    if upload.series:
        proposal.chosen = batches if len(batches) == 1 else batches[max(group - 1, 0) : group]
        for batch in proposal.chosen:
            batch.check_suits(upload.series)
