"""What a user has said in the preview of an upload. It is kept with the upload, so none is lost."""

import re
from dataclasses import dataclass
from typing import Any

from django.http import QueryDict

from materials.readers.columns import Column
from materials.readers.table import Choices
from materials.readers.values import within_limits
from materials.series_details import LOAD_RATIO
from materials.series_kinds import CYCLES
from notation.formatting import decimal_mark
from notation.messages import RefusalError, _, say
from notation.numbers import read_number
from notation.units import to_inside

ALL_SHEETS = "all"

_OF_THE_UPLOAD = ("sheet", "part", "mark", "runout_at", "group")
_OF_THE_SERIES = (
    *("name", "material", "loading", "frequency", "machine", "environment", "operator", "notes"),
    *("visibility", "lab"),
)
_TABLE = re.compile(r"[0-9]{1,3}/[0-9]{1,3}")
_LONGEST_TEXT = 4000

Said = dict[str, str]  # by the name of the control


@dataclass(frozen=True)
class Corrections:
    """`kept` has what is said of the "upload", the "series", and each table, as "file/sheet"."""

    kept: dict[str, Said]

    def after(self, posted: QueryDict) -> "Corrections":
        """A choice of heading or column counts only where it differs from what the page showed."""
        sent = {name: posted.get(name, "")[:_LONGEST_TEXT] for name in posted}
        kept = dict(self.kept)
        for subject, names in (("upload", _OF_THE_UPLOAD), ("series", _OF_THE_SERIES)):
            kept[subject] = self.of(subject) | {name: sent[name] for name in names if name in sent}
        table = sent.get("table", f"0/{sent.get('was_sheet', 0)}")
        if _TABLE.fullmatch(table):
            kept[table] = _table_after(self.of(table), sent)
        return Corrections(kept)

    def of(self, subject: str) -> Said:
        return self.kept.get(subject, {})

    def number(self, name: str) -> int | None:
        """Of the table that is shown, or the group that is chosen."""
        return _whole(self.of("upload").get(name, ""))

    def heading_row(self, table: str) -> int | None:
        return _whole(self.of(table).get("heading", ""))

    def choices(self, table: str, shared: Said) -> Choices:
        """`shared` is said of other tables with the same headings. Raises RefusalError."""
        said, upload = shared | self.of(table), self.of("upload")
        return Choices(
            heading_row=self.heading_row(table),
            keys={int(index): key for (index,), key in _named(said, r"column-(\d+)")},
            units={
                int(i): unit.strip() for (i,), unit in _named(said, r"unit-(\d+)") if unit.strip()
            },
            decimal_mark=upload["mark"] if upload.get("mark") in (".", ",") else "",
            cells={(int(r), int(c)): text for (r, c), text in _named(said, r"cell-(\d+)-(\d+)")},
            answers={key: answer for (key,), answer in _named(said, r"answer:(.+)")},
            ratio=_quantity(said.get("load_ratio", ""), LOAD_RATIO),
            runout_at=_quantity(upload.get("runout_at", ""), CYCLES),
        )


def _table_after(said: Said, sent: Said) -> Said:
    def is_changed(name: str) -> bool:
        return name in sent and sent[name] != sent.get(f"shown-{name}")

    if "shown-heading" in sent and is_changed("heading"):  # the columns may now be others
        return {"heading": sent["heading"], "load_ratio": sent.get("load_ratio", "")}
    control = (
        r"heading|load_ratio|(column|unit)-[0-9]{1,2}|cell-[0-9]{1,7}-[0-9]{1,2}|answer:.{1,60}"
    )
    return said | {
        name: sent[name] for name in sent if re.fullmatch(control, name) and is_changed(name)
    }


def _named(said: Said, pattern: str) -> list[tuple[tuple[Any, ...], str]]:
    return [(m.groups(), text) for name, text in said.items() if (m := re.fullmatch(pattern, name))]


def _whole(text: str) -> int | None:
    return int(text) if re.fullmatch(r"[0-9]{1,7}", text) else None


def _quantity(text: str, column: Column) -> float | None:
    if not text.strip():
        return None
    assert column.dimension
    try:
        reading = read_number(text[:60], decimal_mark())
        return within_limits(to_inside(reading.value, reading.rest, column.dimension), column)
    except RefusalError as refusal:
        raise RefusalError(
            "", _("{name}: {problem}"), name=say(column.label), problem=refusal.message
        ) from None
