"""The series that an upload suggests, before the user describes it."""

import re
from contextlib import suppress
from copy import copy
from typing import Any

from materials import record_tables
from materials.catalogue import Stored
from materials.importing.batches import Batch
from materials.importing.parts import Part
from materials.loadings import read_loading
from materials.models import Series
from materials.readers.cells import cell_text
from materials.series_kinds import NOTES
from notation.dimensions import System
from notation.messages import RefusalError
from notation.text import plain

_LONGEST_NAME = 150


def suggested_series(user: Any, name: str, parts: list[Part]) -> Series:
    """Described as an export describes it, or else named after its title or its file."""
    reading = parts[0].reading
    preamble = reading.table.preamble
    details = record_tables.details_in(preamble)
    if preamble and len(preamble[0]) == 1 and len(parts) == 1:
        name = cell_text(preamble[0][0]).lstrip("# ") or name
    elif len(parts) > 1 and parts[0].name == name:  # the first of several files, less its number
        name = re.sub(r"[-_ .(]*\d+\)?$", "", name) or name
    series = Series(
        owner_id=user.pk, kind=reading.kind, name=details.get("name", name)[:_LONGEST_NAME]
    )
    for field in ("machine", "environment", "operator", "notes"):
        setattr(series, field, details.get(field, ""))
    if "kind" not in details and len(parts) == 1:
        remarks = (line for line in reading.remarks if line != series.name)
        series.notes = "\n".join(dict.fromkeys(remarks))[: NOTES.longest]
    for field in ("load_ratio", "frequency"):
        if re.fullmatch(r"-?\d{1,9}([.,]\d+)?(e-\d\d)?", details.get(field, "")):
            setattr(series, field, float(details[field].replace(",", ".")))
    with suppress(RefusalError):  # another word is left to be chosen in the form
        series.loading = read_loading(details.get("loading", ""))
    if "material" in details:
        with suppress(RefusalError):  # as on another site, where it is left to be chosen
            material = Stored(user).find_material(details["material"])
            series.material = material if material.reference == details["material"] else None
    return series


def series_for(batch: Batch, described: Series, system: System) -> Series:
    """An unsaved copy, with the batch's own name and load ratio."""
    series = copy(described)
    if label := plain(batch.label, system)[:100]:
        series.name = f"{described.name[: _LONGEST_NAME - len(label) - 3]} ({label})"
    if batch.ratio is not None or any("ratio" in row for row in batch.rows):
        series.load_ratio = batch.ratio
    return series
