"""Reading each file or sheet of an upload, with the user's corrections."""

from dataclasses import dataclass, replace
from typing import Any

from materials.importing import memory
from materials.importing.corrections import ALL_SHEETS, Corrections, Said
from materials.lab_files.groups import Group
from materials.lab_files.reading import Reading, has_columns, likeliest, read_tests
from materials.lab_files.sources import file_columns
from materials.models import ColumnChoice, Upload
from materials.readers.cells import Sheet
from materials.readers.columns import Column, lacking
from materials.readers.files import read_sheets
from materials.readers.heading_rows import find_heading
from materials.readers.table import Choices, Fault, Table
from materials.readers.understanding import understand
from materials.record_tables import MATERIAL_COLUMNS
from materials.series_kinds import KINDS
from notation.messages import RefusalError

MATERIALS = "materials"


@dataclass(frozen=True)
class Part:
    """One table of an upload. Its `key` is "file/sheet", both counted from 0."""

    key: str
    name: str
    reading: Reading
    headings: list[str]  # as the file has them
    recalled: ColumnChoice | None
    ratio_text: str  # as typed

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


@dataclass(frozen=True)
class _Source:
    key: str
    name: str
    sheet: Sheet
    passed_over: list[Sheet]  # of its file, though they hold such tests too


def columns_of(kind: str) -> tuple[Column, ...]:
    return MATERIAL_COLUMNS if kind == MATERIALS else file_columns(kind)


def read_upload(upload: Upload, corrections: Corrections, user: Any) -> Contents:
    files = [upload, *upload.companions.order_by("created")]
    books = [read_sheets(bytes(file.content)) for file in files]
    alike = [_alike_sheets(sheets, upload.kind) for sheets in books]

    def source(place: int, sheet: Sheet, *, is_alone: bool = True) -> _Source:
        index = next(i for i, own in enumerate(books[place]) if own is sheet)
        others = [other for other in alike[place] if other is not sheet and is_alone]
        name = files[place].name if is_alone else sheet.name
        return _Source(f"{place}/{index}", name, replace(sheet, name=sheet.name or name), others)

    sheets, choice = books[0] if len(books) == 1 else [], corrections.of("upload").get("sheet", "")
    if sheets and choice == ALL_SHEETS:
        sources = [source(0, sheet, is_alone=False) for sheet in alike[0]]
    elif choice in map(str, range(len(sheets))):
        sources = [source(0, sheets[int(choice)])]
    else:
        sources = [source(place, own[0]) for place, own in enumerate(alike)]
    parts = _read_parts(sources, upload, corrections, user)
    shown = corrections.number("part")
    if shown is None:
        shown = next((place for place, part in enumerate(parts) if _is_open(part)), 0)
    choice = choice if choice == ALL_SHEETS else parts[0].key.partition("/")[2]
    return Contents(parts, min(shown, len(parts) - 1), sheets, choice, len(alike[0]) > 1)


def _is_open(part: Part) -> bool:
    return bool(part.table.faults or part.table.open_questions)


def suggested_kind(part: Part) -> str:
    """Another kind of test that has all its columns in a table that lacks some of its own."""
    if not lacking(list(part.table.columns.values()), part.table.keys.values()):
        return ""
    kinds = [key for key, kind in KINDS.items() if sum(c.required for c in kind.columns) > 1]
    kinds.sort(key=lambda key: key == "staircase")  # whose results may be told in many ways
    return next(
        (k for k in kinds if k != part.reading.kind and has_columns(part.reading.sheet, k)), ""
    )


def _alike_sheets(sheets: list[Sheet], kind: str) -> list[Sheet]:
    if kind != MATERIALS:
        return likeliest(sheets, [kind])[0]
    return [next((s for s in sheets if understand(s, MATERIAL_COLUMNS).rows), sheets[0])]


def _read_parts(
    sources: list[_Source], upload: Upload, corrections: Corrections, user: Any
) -> list[Part]:
    columns = columns_of(upload.kind)
    headings = {
        one.key: find_heading(one.sheet, columns, corrections.heading_row(one.key)).texts
        for one in sources
    }
    distinct = set(map(tuple, headings.values()))
    recalled = {own: memory.recall(user, upload.kind, list(own)) for own in distinct}
    parts = []
    for source in sources:
        own = headings[source.key]
        earlier = recalled[tuple(own)]
        shared = dict(earlier.choices) if earlier else {}
        for key in (key for key, other in headings.items() if other == own):
            said = corrections.of(key)
            shared |= memory.of_headings(said) | {n: said[n] for n in said.keys() & {"load_ratio"}}
        reading = _corrected_reading(source, upload, corrections, shared)
        if source.passed_over:
            reading.name_other_sheets(source.passed_over)
        typed = (shared | corrections.of(source.key)).get("load_ratio", "")
        parts.append(Part(source.key, source.name, reading, own, earlier, typed))
    return parts


def _corrected_reading(
    source: _Source, upload: Upload, corrections: Corrections, shared: Said
) -> Reading:
    try:
        choices = corrections.choices(source.key, shared)
    except RefusalError as refusal:
        reading = _read(source.sheet, upload.kind, Choices(corrections.heading_row(source.key)))
        reading.table.faults.insert(0, Fault(refusal.message))
        return reading
    if upload.series and choices.ratio is None:
        choices = replace(choices, ratio=upload.series.load_ratio)
    return _read(source.sheet, upload.kind, choices)


def _read(sheet: Sheet, kind: str, choices: Choices) -> Reading:
    if kind != MATERIALS:
        return read_tests(sheet, kind, choices)
    table = understand(sheet, MATERIAL_COLUMNS, choices)
    return Reading(kind, sheet, table, [Group(list(table.rows))])
