"""Reading each file or sheet of an upload, with the user's corrections."""

from dataclasses import dataclass, replace
from typing import Any

from materials.importing import memory
from materials.importing.corrections import ALL_SHEETS, Corrections
from materials.lab_files.groups import Group
from materials.lab_files.reading import Reading, likeliest, read_tests
from materials.lab_files.sources import file_columns
from materials.models import ColumnChoice, Upload
from materials.readers.cells import Sheet
from materials.readers.columns import Column
from materials.readers.files import read_sheets
from materials.readers.heading_rows import find_heading
from materials.readers.table import Choices, Table
from materials.readers.understanding import understand
from materials.record_tables import MATERIAL_COLUMNS
from notation.messages import RefusalError

MATERIALS = "materials"


@dataclass(frozen=True)
class Part:
    """One table of an upload."""

    name: str
    reading: Reading
    headings: list[str]  # as the file has them
    recalled: ColumnChoice | None

    @property
    def table(self) -> Table:
        return self.reading.table


@dataclass(frozen=True)
class Contents:
    """`sheets` are those to choose from, in an upload of one file; `sheet` is the choice."""

    parts: list[Part]
    shown: int
    sheets: list[Sheet]
    sheet: str
    has_alike_sheets: bool


def columns_of(kind: str) -> tuple[Column, ...]:
    return MATERIAL_COLUMNS if kind == MATERIALS else file_columns(kind)


def read_upload(upload: Upload, corrections: Corrections, user: Any) -> Contents:
    files = [upload, *upload.companions.order_by("created")]
    books = [(file.name, read_sheets(bytes(file.content))) for file in files]
    alike = [_alike_sheets(sheets, upload.kind) for _name, sheets in books]
    sheets = books[0][1] if len(books) == 1 else []
    named = [(name, own[0]) for (name, _sheets), own in zip(books, alike, strict=True)]
    choice = str(books[0][1].index(alike[0][0]))
    if sheets and corrections.sheet == ALL_SHEETS:
        named, choice = [(sheet.name, sheet) for sheet in alike[0]], ALL_SHEETS
    elif corrections.sheet in map(str, range(len(sheets))):
        named, choice = [(upload.name, sheets[int(corrections.sheet)])], corrections.sheet
    parts = _read_parts(named, upload, corrections, user)
    for part, own in zip(parts, alike, strict=False) if choice != ALL_SHEETS else ():
        if others := [sheet for sheet in own if sheet.name != part.reading.sheet.name]:
            part.reading.name_other_sheets(others)
    troubled = (i for i, part in enumerate(parts) if part.table.faults)
    shown = corrections.number("part") if "part" in corrections.posted else next(troubled, 0)
    return Contents(parts, min(shown, len(parts) - 1), sheets, choice, len(alike[0]) > 1)


def _alike_sheets(sheets: list[Sheet], kind: str) -> list[Sheet]:
    if kind != MATERIALS:
        return likeliest(sheets, [kind])[0]
    return [next((s for s in sheets if understand(s, MATERIAL_COLUMNS).rows), sheets[0])]


def _read_parts(
    named: list[tuple[str, Sheet]], upload: Upload, corrections: Corrections, user: Any
) -> list[Part]:
    """A choice of columns holds for every file that has the headings of the one it was made on."""
    refusal = None
    try:
        common = corrections.for_every_file(upload.series.load_ratio if upload.series else None)
    except RefusalError as refused:
        common, refusal = Choices(corrections.heading_row), refused
    columns = columns_of(upload.kind)
    headings = [find_heading(sheet, columns, common.heading_row).texts for _name, sheet in named]
    corrected = headings[min(corrections.number("was_part"), len(named) - 1)]
    recalled = {own: memory.recall(user, upload.kind, list(own)) for own in map(tuple, headings)}
    parts = []
    for place, ((name, sheet), own) in enumerate(zip(named, headings, strict=True)):
        choices = _with_recalled(common, recalled[tuple(own)])
        if own == corrected:
            keys, units = choices.keys | corrections.keys(), choices.units | corrections.units()
            choices = replace(choices, keys=keys, units=units)
        first_alike = headings.index(own)
        shared = memory.of_headings(corrections.answers(first_alike))
        answers = choices.answers | shared | corrections.answers(place)
        choices = replace(choices, cells=corrections.cells(place), answers=answers)
        parts.append(Part(name, _read(sheet, upload.kind, choices), own, recalled[tuple(own)]))
    if refusal:
        parts[0].table.fault(refusal.message)
    return parts


def _with_recalled(choices: Choices, recalled: ColumnChoice | None) -> Choices:
    if recalled is None:
        return choices
    keys, units = ({int(i): v for i, v in recalled.choices[n].items()} for n in ("keys", "units"))
    return replace(choices, keys=keys, units=units, answers=recalled.choices["answers"])


def _read(sheet: Sheet, kind: str, choices: Choices) -> Reading:
    if kind != MATERIALS:
        return read_tests(sheet, kind, choices)
    table = understand(sheet, MATERIAL_COLUMNS, choices)
    return Reading(kind, sheet, table, [Group(list(table.rows))])
