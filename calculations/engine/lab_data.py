"""Test results as a calculation has them, and how a file or pasted cells become those."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, BinaryIO

from calculations.engine.fields import Choice, Number, Words
from materials.lab_files.groups import (
    Group,
    causes_of,
    common_ratio,
    described,
    is_same_kt,
    is_same_ratio,
)
from materials.lab_files.reading import likeliest, read_tests
from materials.lab_files.sources import file_columns
from materials.readers.cells import MOST_BYTES, MOST_COLUMNS, Sheet
from materials.readers.columns import Column
from materials.readers.table import Choices, Row, Table
from notation.messages import Message, RefusalError, _, say

_MOST_ANSWERS = 100
_MOST_RATIOS = 12


@dataclass(frozen=True)
class FileContent:
    """What `calc` puts for {"file": PATH}. JSON cannot spell it, so no request reads a path."""

    file: BinaryIO
    name: str = ""
    options: dict[str, Any] = field(default_factory=dict)  # what else its object holds

    def table(self) -> bytes:
        self.file.seek(0)
        return self.file.read(MOST_BYTES + 1)


@dataclass(frozen=True)
class LabData:
    """Rows by the column keys of their kind, in the inside units."""

    rows: list[Row]
    name: str = ""
    series: int | None = None
    ratio: float | None = None
    unused: tuple[str, ...] = ()  # headings that named no column
    without_units: tuple[Column, ...] = ()
    loading: str = ""  # a key of materials.loadings, where a stored series states one
    inferences: tuple[Message, ...] = ()
    other_ratios: tuple["LabData", ...] = ()  # of the same table, where each is to be fitted

    @classmethod
    def of(cls, table: Table) -> "LabData":
        return cls(
            table.values(),
            unused=tuple(table.unused),
            without_units=tuple(table.without_units),
            inferences=tuple(table.inferences),
        )

    def column(self, key: str) -> list[Any]:
        return [row.get(key) for row in self.rows]


@dataclass(frozen=True)
class Wanted:
    """What a calculation's other inputs state of a table's tests, or choose among them."""

    ratio: float | None = None
    kt: float | None = None
    runout_at: float | None = None
    specimen: str = ""
    each_ratio: bool = False
    group: int | None = None  # counted from 1


def read_file(
    sheets: list[Sheet], kinds: Sequence[str], options: dict[str, Any], wanted: Wanted
) -> LabData:
    """Refuses, naming the cause, wherever an import's preview would ask."""
    for name in options.keys() - _OPTIONS.keys():
        raise RefusalError(name, _("There is no such input here."))
    given = {name: _checked(name, value) for name, value in options.items()}
    if "sheet" in given:
        sheets = [_sheet_named(sheets, given["sheet"])]
    (sheet, *others), kind = likeliest(sheets, kinds)
    wanted = replace(wanted, ratio=given.get("ratio", wanted.ratio), group=given.get("group"))
    choices = Choices(
        keys=_keys(given.get("columns", {}), kind),
        decimal_mark=given.get("decimal_mark", ""),
        answers=given.get("answers", {}),
        ratio=wanted.ratio,
        runout_at=wanted.runout_at,
    )
    reading = read_tests(sheet, kind, choices)
    if others:
        reading.name_other_sheets(others)
    try:
        tests = LabData.of(reading.table)
    except RefusalError as refusal:
        if len(sheets) == 1:
            raise
        text = _("Sheet “{sheet}”: {problem}")
        raise RefusalError("", text, sheet=sheet.name, problem=refusal.message) from None
    if reading.parts_specimens and wanted.specimen:
        return tests
    return one_group(tests, reading.table.rows, reading.groups, wanted)


def one_group(tests: LabData, rows: dict[int, Row], groups: list[Group], wanted: Wanted) -> LabData:
    """The tests of the only group, or of the one that is wanted."""

    def part(group: Group) -> LabData:
        own = [rows[number] for number in group.numbers if number in rows]
        stated = any("ratio" in row for row in own)
        return replace(tests, rows=own, ratio=common_ratio(own) if stated else tests.ratio)

    parts = [part(group) for group in groups]
    if len(parts) == 1 and wanted.group in (None, 1):
        return parts[0]
    if wanted.group is not None and wanted.group > len(parts):
        raise RefusalError("group", _("Enter a number from 1 to {n}."), n=str(len(parts)))
    has_kts = any("kt" in row for row in tests.rows)
    wanted = wanted if has_kts else replace(wanted, kt=None)
    fitting = [place for place, one in enumerate(parts) if _suits(one, wanted)]
    fitting = [wanted.group - 1] if wanted.group else fitting
    kts = [parts[place].rows[0].get("kt", 1) for place in fitting]
    if wanted.each_ratio and len(fitting) > 1 and is_same_kt(min(kts), max(kts)):
        return _with_other_ratios([parts[place] for place in fitting], wanted)
    if len(fitting) != 1:
        raise _mixed(groups)
    text = _("Of the table's {n} groups, only this one is analysed: {label}.")
    chosen = say(text, n=str(len(groups)), label=groups[fitting[0]].label)
    return replace(parts[fitting[0]], inferences=(*tests.inferences, chosen))


def _with_other_ratios(parts: list[LabData], wanted: Wanted) -> LabData:
    """The first is one that can give a curve, at the wanted ratio or else nearest to −1."""
    if len(parts) > _MOST_RATIOS:
        raise RefusalError("", _("Up to 12 load ratios can be fitted together."))

    def rank(tests: LabData) -> tuple[bool, float]:
        levels = {row["stress"] for row in tests.rows if not row.get("runout")}
        aim = -1 if wanted.ratio is None else wanted.ratio
        return len(levels) < 2, abs(tests.rows[0].get("ratio", -1) - aim)

    first = min(parts, key=rank)
    others = (
        LabData(one.rows, one.name, one.series, one.ratio, loading=one.loading)
        for one in parts
        if one is not first
    )
    return replace(first, other_ratios=tuple(others))


def _suits(tests: LabData, wanted: Wanted) -> bool:
    if wanted.kt and not is_same_kt(tests.rows[0].get("kt", 1), wanted.kt):
        return False
    if wanted.ratio is None or wanted.each_ratio:
        return True
    return tests.ratio is not None and is_same_ratio(tests.ratio, wanted.ratio)


def _mixed(groups: list[Group]) -> RefusalError:
    text = _(
        "The table mixes tests that differ in {causes}, and they are never merged: {groups}. "
        "Choose one of them, or import the table, which parts them."
    )
    return RefusalError("", text, causes=causes_of(groups), groups=described(groups))


def _texts(value: Any, context: Any) -> dict[str, str]:
    if not isinstance(value, dict) or len(value) > _MOST_ANSWERS:
        raise RefusalError("", _("Give an object of up to 100 names, each with a text."))
    return {str(name): Words("", 60).check(str(text), context) for name, text in value.items()}


def _place(value: Any, context: Any) -> int:
    if type(value) is not int or value < 1:
        raise RefusalError("", _("Enter a whole number, from 1."))
    return value


_OPTIONS = {
    "sheet": Words("", 200).check,
    "columns": _texts,
    "decimal_mark": Choice("", {".": "", ",": ""}).check,
    "answers": _texts,
    "ratio": Number("", at_least=-1000, at_most=1000).check,
    "group": _place,
}


def _checked(name: str, value: Any) -> Any:
    try:
        return _OPTIONS[name](value, None)
    except RefusalError as refusal:
        raise refusal.at(name) from None


def _sheet_named(sheets: list[Sheet], name: str) -> Sheet:
    for sheet in sheets:
        if sheet.name == name:
            return sheet
    names = ", ".join(sheet.name for sheet in sheets)[:200]
    raise RefusalError("sheet", _("Choose one of: {options}."), options=names)


def _keys(columns: dict[str, str], kind: str) -> dict[int, str]:
    """From {"2": "stress_range"}, with columns counted from 1."""
    known = [column.key for column in file_columns(kind)]
    for number, key in columns.items():
        if key not in known:
            raise RefusalError("columns", _("Choose one of: {options}."), options=", ".join(known))
        if not (number.isdecimal() and len(number) < 4 and 1 <= int(number) <= MOST_COLUMNS):
            raise RefusalError("columns", _("Name each column by its number, from 1."))
    return {int(number) - 1: key for number, key in columns.items()}
