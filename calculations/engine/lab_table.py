"""Test results as an input: a stored series, typed rows, pasted cells or, for `calc`, a file."""

import re
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, BinaryIO

from calculations.engine.fields import Spec, Words
from materials.readers.cells import MOST_BYTES
from materials.readers.columns import Column, lacking
from materials.readers.table import Table, read_table, understand
from materials.readers.text_sheets import text_sheet
from materials.readers.values import checked_text, within_limits
from materials.series_kinds import KINDS
from notation.messages import RefusalError, _, say
from notation.units import read_quantity


@dataclass(frozen=True)
class FileContent:
    """What `calc` puts for {"file": PATH}. JSON cannot spell it, so no request reads a path."""

    file: BinaryIO
    name: str = ""
    options: dict[str, Any] = field(default_factory=dict)  # what else its object holds

    def table(self) -> bytes:
        if self.options:
            raise RefusalError(next(iter(self.options)), _("There is no such input here."))
        self.file.seek(0)
        return self.file.read(MOST_BYTES + 1)


@dataclass(frozen=True)
class LabData:
    """Rows by the column keys of their kind, in the inside units."""

    rows: list[dict[str, Any]]
    name: str = ""
    series: int | None = None
    ratio: float | None = None
    unused: tuple[str, ...] = ()  # headings that named no column
    without_units: tuple[Column, ...] = ()
    loading: str = ""  # a key of materials.loadings, where a stored series states one

    @classmethod
    def of(cls, table: Table) -> "LabData":
        return cls(
            table.values(), unused=tuple(table.unused), without_units=tuple(table.without_units)
        )

    def column(self, key: str) -> list[Any]:
        return [row.get(key) for row in self.rows]


@dataclass(frozen=True, eq=False)
class LabTable(Spec):
    """`kinds` are those of the series that it takes; the first gives its columns."""

    kinds: tuple[str, ...]
    _: KW_ONLY
    most: int = 5000

    @property
    def columns(self) -> Sequence[Column]:
        return KINDS[self.kinds[0]].columns

    def check(self, value: Any, context: Any) -> LabData:
        if self.kinds and isinstance(value, dict) and type(value.get("series")) is int:
            value = f"#{value['series']}" if len(value) == 1 else value
        if isinstance(value, str):
            tests = self._stored(context.series(Words("", 200).check(value, context)))
        elif isinstance(value, FileContent):
            tests = LabData.of(read_table(value.table(), self.columns))
        elif (
            isinstance(value, dict) and value.keys() == {"text"} and isinstance(value["text"], str)
        ):
            checked_text(value["text"], Column("", "", longest=10_000_000))
            tests = LabData.of(understand(text_sheet(value["text"]), self.columns))
        elif isinstance(value, list):
            tests = LabData(
                [self._row(index, row) for index, row in enumerate(value[: self.most + 1])]
            )
        else:
            raise RefusalError(
                "", _("Give a list of rows, the name of a stored series, or an object with “text”.")
            )
        if not 0 < len(tests.rows) <= self.most:
            raise RefusalError(
                "", _("Give a list of {least} to {most} rows."), least=1, most=self.most
            )
        return tests

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [{"type": "array"}, {"type": "string"}, {"type": "object"}]}

    def _stored(self, series: dict[str, Any]) -> LabData:
        shapes = {frozenset(row) for row in series["rows"]}
        if series["kind"] not in self.kinds or any(lacking(self.columns, keys) for keys in shapes):
            text = _("This analysis needs a series of the kind “{kind}”.")
            raise RefusalError("", text, kind=say(KINDS[self.kinds[0]].title))
        loading = series.get("loading", "")  # an older calculation's copy has none
        return LabData(
            series["rows"], series["name"], series["id"], series["ratio"], loading=loading
        )

    def _row(self, index: int, typed: Any) -> dict[str, Any]:
        try:
            return checked_row(self.columns, typed)
        except RefusalError as refusal:
            if not refusal.path:
                raise refusal.at(str(index)) from None
            raise RefusalError(
                f"{index}.{refusal.path}",
                _("Row {row}, {name}: {problem}"),
                row=index + 1,
                name=refusal.path,
                problem=refusal.message,
            ) from None


def checked_row(declared: Sequence[Column], typed: Any) -> dict[str, Any]:
    """An object from a request. A refusal's path is the key at fault."""
    columns = {column.key: column for column in declared}
    if not isinstance(typed, dict):
        raise RefusalError(
            "", _("Give an object with these names: {names}."), names=", ".join(columns)
        )
    row: dict[str, Any] = {}
    for key, value in typed.items():
        try:
            if key in ("runout", "failed") and "runout" in columns and isinstance(value, bool):
                row["runout"] = value == (key == "runout")
            elif key not in columns:
                raise RefusalError("", _("There is no such input here."))
            elif key == "runout":
                raise RefusalError("", _("Enter true or false."))
            elif dimension := columns[key].dimension:
                row[key] = within_limits(read_quantity(value, dimension), columns[key])
            else:
                row[key] = checked_text(str(value), columns[key])
        except RefusalError as refusal:
            raise refusal.at(key) from None
    for column in lacking(declared, [key for key, value in row.items() if value != ""]):
        raise RefusalError(column.key, _("This is required."))
    return row


def by_specimen(tests: LabData) -> dict[str, list[dict[str, Any]]]:
    by_name: dict[str, list[dict[str, Any]]] = {}
    name = ""
    for row in tests.rows:
        name = row.get("identifier") or name
        by_name.setdefault(name, []).append(row)
    return by_name


def one_specimen(
    tests: LabData, identifier: str, path: str
) -> tuple[list[dict[str, Any]], list[str]]:
    """The readings of the specimen named, or of the first; and the names of the others."""
    by_name = by_specimen(tests)
    chosen = identifier or next(iter(by_name))
    if chosen not in by_name:
        raise RefusalError(path, _("Choose one of: {options}."), options=", ".join(by_name)[:200])
    return by_name[chosen], [name for name in by_name if name != chosen]


def is_notched(tests: LabData) -> bool:
    plain = r"|-|0[.,]?0*|no|none|plain|smooth|unnotched|lis[ao]|ninguna|sin entalla"
    return any(
        row.get("kt", 1) > 1 or not re.fullmatch(plain, row.get("notch", "").lower())
        for row in tests.rows
    )
