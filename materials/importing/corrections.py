"""What the preview's form says, as choices for the reader."""

import re
from dataclasses import dataclass

from django.http import QueryDict

from materials.readers.columns import Column
from materials.readers.table import Choices
from materials.readers.values import within_limits
from materials.series_kinds import CYCLES, RATIO
from notation.formatting import decimal_mark
from notation.messages import RefusalError, _, say
from notation.numbers import read_number
from notation.units import to_inside

ALL_SHEETS = "all"


@dataclass(frozen=True)
class Corrections:
    """Each control is posted with what it showed, so that only a change counts as a choice.

    Those of columns and cells belong to one sheet and heading, and lapse when those change.
    """

    posted: QueryDict

    @property
    def sheet(self) -> str:
        return self.posted.get("sheet", "")

    @property
    def heading_row(self) -> int | None:
        heading = self._changed("heading") if self._is_same_sheet else None
        return int(heading) if heading and re.fullmatch(r"[0-9]{1,7}", heading) else None

    def number(self, name: str) -> int:
        """Of the file that is shown or the group that is chosen; 0 if it is not said."""
        text = self.posted.get(name, "")
        return int(text) if re.fullmatch(r"[0-9]{1,3}", text) else 0

    def for_every_file(self, ratio: float | None) -> Choices:
        """`ratio` is that of the series, if the files are added to one. Raises RefusalError."""
        mark = self.posted.get("mark", "")
        typed = self._quantity(RATIO, "ratio")
        return Choices(
            heading_row=self.heading_row,
            decimal_mark=mark if mark in (".", ",") else "",
            ratio=ratio if typed is None else typed,
            runout_at=self._quantity(CYCLES, "runout_at"),
        )

    def keys(self) -> dict[int, str]:
        changed = ((m[1], self._changed(m[0])) for m in self._named(r"column-([0-9]{1,2})"))
        return {int(index): key for index, key in changed if key is not None}

    def units(self) -> dict[int, str]:
        typed = ((m[1], self.posted.get(m[0], "")) for m in self._named(r"unit-([0-9]{1,2})"))
        return {int(index): unit.strip()[:40] for index, unit in typed if unit.strip()}

    def cells(self, part: int) -> dict[tuple[int, int], str]:
        named = self._named(rf"cell-([0-9]{{1,7}})-([0-9]{{1,2}}){suffix(part)}")
        return {(int(m[1]), int(m[2])): self.posted.get(m[0], "") for m in named}

    def answers(self, part: int) -> dict[str, str]:
        named = self._named(rf"answer{suffix(part)}:(.{{1,60}})")
        return {m[1]: answer for m in named if (answer := self.posted.get(m[0], ""))}

    @property
    def _is_same_sheet(self) -> bool:
        return self.sheet in ("", self.posted.get("was_sheet"))

    def _changed(self, name: str) -> str | None:
        value = self.posted.get(name)
        return None if value == self.posted.get(f"shown-{name}") else value

    def _named(self, pattern: str) -> list[re.Match[str]]:
        if not self._is_same_sheet or self.posted.get("heading") != self.posted.get("was_heading"):
            return []
        return [match for name in self.posted if (match := re.fullmatch(pattern, name))]

    def _quantity(self, column: Column, name: str) -> float | None:
        if not (text := self.posted.get(name, "").strip()[:60]):
            return None
        assert column.dimension
        try:
            reading = read_number(text, decimal_mark())
            return within_limits(to_inside(reading.value, reading.rest, column.dimension), column)
        except RefusalError as refusal:
            raise RefusalError(
                name, _("{name}: {problem}"), name=say(column.label), problem=refusal.message
            ) from None


def suffix(part: int) -> str:
    """What the names of a file's own controls end in."""
    return f"-of-{part}" if part else ""
