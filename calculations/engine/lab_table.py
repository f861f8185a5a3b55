"""Test results as an input: a stored series, typed rows, pasted cells or, for `calc`, a file."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any

from pydantic import ValidationInfo, model_validator

from calculations.engine.fields import Inputs, Spec, Words, specs_of
from calculations.engine.lab_data import FileContent, LabData, Wanted, one_group, read_file
from materials.lab_files.groups import by_conditions
from materials.lab_files.reading import WITH_CONDITIONS
from materials.lab_files.specimens import runs_of
from materials.readers.cells import Sheet
from materials.readers.columns import Column, lacking
from materials.readers.files import read_sheets
from materials.readers.text_sheets import text_sheet
from materials.readers.understanding import first_table
from materials.readers.values import checked_text, within_limits
from materials.series_kinds import KINDS
from notation.messages import RefusalError, _, say
from notation.units import read_quantity


@dataclass(frozen=True)
class _Narrowed:
    """A table as a request gives it, with what the inputs beside it want of it."""

    value: Any
    wanted: Wanted


@dataclass(frozen=True, eq=False)
class LabTable(Spec):
    """`kinds` are those of the series that it takes; the first gives its columns.

    The inputs named in `heeds` are fields of `Wanted`, and lie beside it in `TableInputs`.
    """

    kinds: tuple[str, ...]
    _: KW_ONLY
    most: int = 5000
    heeds: tuple[str, ...] = ()

    @property
    def columns(self) -> Sequence[Column]:
        return KINDS[self.kinds[0]].columns

    def columns_for(self, rows: list[Any]) -> Sequence[Column]:
        """Those of another of its kinds, if the rows are plainly of that one."""
        keys = rows[0] if rows and isinstance(rows[0], dict) else {}
        others = (KINDS[kind].columns for kind in self._file_kinds[1:])
        return next((columns for columns in others if not lacking(columns, keys)), self.columns)

    def check(self, value: Any, context: Any) -> LabData:
        wanted = Wanted()
        if isinstance(value, _Narrowed):
            value, wanted = value.value, value.wanted
        if self.kinds and isinstance(value, dict) and type(value.get("series")) is int:
            value = f"#{value['series']}" if len(value) == 1 else value
        if isinstance(value, str):
            stored = self._stored(context.series(Words("", 200).check(value, context)))
            tests = self._one_group(stored, wanted)
        elif isinstance(value, FileContent):
            tests = self._read(read_sheets(value.table()), value.options, wanted)
        elif isinstance(value, dict) and isinstance(value.get("text"), str):
            checked_text(value["text"], Column("", "", longest=10_000_000))
            options = {name: option for name, option in value.items() if name != "text"}
            tests = self._read([text_sheet(value["text"])], options, wanted)
        elif isinstance(value, list):
            columns, typed = self.columns_for(value), enumerate(value[: self.most + 1])
            rows = [_typed_row(columns, index, row) for index, row in typed]
            tests = self._one_group(LabData(rows), wanted)
        else:
            raise RefusalError(
                "", _("Give a list of rows, the name of a stored series, or an object with “text”.")
            )
        if not 0 < sum(len(one.rows) for one in (tests, *tests.other_ratios)) <= self.most:
            raise RefusalError(
                "", _("Give a list of {least} to {most} rows."), least=1, most=self.most
            )
        return tests

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [{"type": "array"}, {"type": "string"}, {"type": "object"}]}

    @property
    def _file_kinds(self) -> list[str]:
        """The first, and those whose tables cannot be mistaken for its."""
        own = {column.key for column in self.columns if column.required}
        unlike = (k for k in self.kinds if own.isdisjoint(c.key for c in KINDS[k].columns))
        return [*self.kinds[:1], *(unlike if own else ())]

    def _read(self, sheets: list[Sheet], options: dict[str, Any], wanted: Wanted) -> LabData:
        if self.kinds:
            return read_file(sheets, self._file_kinds, options, wanted)
        for name in options:
            raise RefusalError(name, _("There is no such input here."))
        return LabData.of(first_table(sheets, self.columns))

    def _one_group(self, tests: LabData, wanted: Wanted) -> LabData:
        if not tests.rows or not set(self.kinds) & set(WITH_CONDITIONS):
            return tests
        rows = dict(enumerate(tests.rows))
        return one_group(tests, rows, by_conditions(rows), wanted)

    def _stored(self, series: dict[str, Any]) -> LabData:
        rows, columns = series["rows"], self.columns_for(series["rows"])
        shapes = {frozenset(row) for row in rows}
        if series["kind"] not in self.kinds or any(lacking(columns, keys) for keys in shapes):
            text = _("This analysis needs a series of the kind “{kind}”.")
            raise RefusalError("", text, kind=say(KINDS[self.kinds[0]].title))
        if series["ratio"] is not None and any("ratio" in row for row in rows):
            rows = [{"ratio": series["ratio"]} | row for row in rows]
        loading = series.get("loading", "")  # an older calculation's copy has none
        return LabData(rows, series["name"], series["id"], series["ratio"], loading=loading)


class TableInputs(Inputs):
    """Inputs in which a table `heeds` others, as lives given by their maximum heed a load ratio."""

    @model_validator(mode="before")
    @classmethod
    def _narrow_tables(cls, data: Any, info: ValidationInfo) -> Any:
        if not isinstance(data, dict):
            return data
        specs, narrowed = specs_of(cls), dict(data)
        for name, spec in specs.items():
            if isinstance(spec, LabTable) and spec.heeds and data.get(name) is not None:
                wanted = Wanted()
                for other in (other for other in spec.heeds if data.get(other) is not None):
                    with suppress(RefusalError):  # which its own field reports
                        wanted = replace(
                            wanted, **{other: specs[other].check(data[other], info.context)}
                        )
                narrowed[name] = _Narrowed(data[name], wanted)
        return narrowed


def _typed_row(columns: Sequence[Column], index: int, typed: Any) -> dict[str, Any]:
    try:
        return checked_row(columns, typed)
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
    runs = runs_of(dict(enumerate(tests.rows)))
    return {name: [tests.rows[place] for place in places] for name, places in runs.items()}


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
