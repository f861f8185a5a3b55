"""Blocks of load on a crack, given by their extremes or by their amplitude and mean."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from calculations.engine.lab_data import LabData
from calculations.subjects.loads.history import BlockTable
from materials.load_columns import BLOCK_COLUMNS
from materials.readers.columns import Column
from notation.messages import RefusalError, _

_AMPLITUDE, _MEAN, _CYCLES = BLOCK_COLUMNS
_COLUMNS = (
    replace(_MEAN, key="max", label=_("Maximum"), words="max"),
    replace(_MEAN, key="min", label=_("Minimum"), words="min"),
    replace(_AMPLITUDE, required=False, words="amplitude", qualifiers="stress", by_unit=""),
    _MEAN,
    _CYCLES,
)


@dataclass(frozen=True, eq=False)
class CrackBlocks(BlockTable):
    """Rows come out as `min`, `max` and `cycles`, whichever way they were given."""

    @property
    def columns(self) -> Sequence[Column]:
        return _COLUMNS

    def check(self, value: Any, context: Any) -> LabData:
        blocks = super().check(value, context)
        return replace(blocks, rows=[_extremes(i, row) for i, row in enumerate(blocks.rows)])


def _extremes(index: int, row: dict[str, Any]) -> dict[str, Any]:
    names = row.keys() - {"cycles"}
    if names in ({"amplitude"}, {"amplitude", "mean"}):
        mean, amplitude = row.get("mean", 0), row["amplitude"]
        return {"max": mean + amplitude, "min": mean - amplitude, "cycles": row["cycles"]}
    if names != {"max", "min"}:
        text = _("Row {row}: give the minimum and maximum, or the amplitude and mean.")
        raise RefusalError(str(index), text, row=index + 1)
    if row["min"] > row["max"]:
        text = _("Row {row}: the minimum cannot exceed the maximum.")
        raise RefusalError(f"{index}.min", text, row=index + 1)
    return row
