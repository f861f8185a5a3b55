"""Records from JSON, held to the same limits as those that are typed or imported."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np
from django.db import transaction

from calculations.api.common import takes
from calculations.engine.errors import InputError
from calculations.engine.fields import LARGEST
from calculations.engine.lab_table import checked_row
from materials import change_log, record_tables, samples
from materials.load_columns import BLOCK_COLUMNS, MOST_BLOCKS, SAMPLING_RATE, SCALE
from materials.loadings import LOADINGS, read_loading
from materials.models import Change, LoadHistory, Material, Series, Specimen
from materials.readers.columns import Column
from materials.readers.signals.codes import code_warnings
from materials.series_details import FREQUENCY, LOAD_RATIO, LOADING
from materials.series_kinds import KINDS, NOTES
from notation.messages import RefusalError, _

MOST_ROWS, MOST_SAMPLES = 50_000, 1_000_000
_NAME = Column("name", "", required=True, longest=150)
_SERIES = (
    _NAME,
    Column("kind", "", required=True),
    Column("machine", ""),
    Column("environment", ""),
    Column("operator", ""),
    LOADING,
    LOAD_RATIO,
    FREQUENCY,
    NOTES,
)
_HISTORY = (
    _NAME,
    Column("unit", "", longest=40),
    replace(SCALE, required=False),
    SAMPLING_RATE,
    NOTES,
)
_LOADING = {"enum": [*LOADINGS, ""]}
_ROWS = {"type": "array", "items": {"type": "object"}}


def _properties(columns: Sequence[Column]) -> dict[str, Any]:
    return {c.key: {"type": ["number", "string"] if c.dimension else "string"} for c in columns}


MATERIAL = takes(
    _properties(record_tables.MATERIAL_COLUMNS) | {"sn_loading": _LOADING},
    {
        "designation": "Heat 12",
        "family": "steel",
        "sut": "95 ksi",
        "sy": 530,
        "source": "Our tests",
    },
    "designation",
    "family",
)
SERIES = takes(
    _properties(_SERIES)
    | {"kind": {"enum": list(KINDS)}, "loading": _LOADING}
    | {"material": {"type": "integer"}, "rows": _ROWS},
    {"name": "Heat 12, plain", "kind": "life", "rows": [{"stress": 400, "cycles": 82000}]},
    "name",
    "kind",
    "rows",
)
HISTORY = takes(
    _properties(_HISTORY)
    | {"blocks": _ROWS, "samples": {"type": "array", "items": {"type": "number"}}},
    {"name": "Rig 2", "unit": "MPa", "samples": [0, 200, -150, 120, -80]},
    "name",
)


@contextmanager
def _storing() -> Iterator[None]:
    try:
        with transaction.atomic():
            yield
    except RefusalError as refusal:
        raise InputError({refusal.path or "request": refusal.message}) from None


def _fields(columns: Sequence[Column], body: Any, *others: str) -> dict[str, Any]:
    own = {k: v for k, v in body.items() if k not in others} if isinstance(body, dict) else body
    return checked_row(columns, own)


def _listed(body: dict[str, Any], name: str, least: int, most: int) -> list[Any]:
    if not isinstance(rows := body.get(name), list) or not least <= len(rows) <= most:
        raise RefusalError(
            name, _("Give a list of {least} to {most} rows."), least=least, most=most
        )
    return rows


def _rows(columns: Sequence[Column], body: dict[str, Any], name: str, most: int) -> list[Any]:
    rows = []
    for index, row in enumerate(_listed(body, name, 1, most)):
        try:
            rows.append(checked_row(columns, row))
        except RefusalError as refusal:
            raise refusal.at(f"{name}.{index}.{refusal.path}".rstrip(".")) from None
    return rows


def add_material(user: Any, body: Any) -> Material:
    with _storing():
        [(material, sources)] = record_tables.materials_from(
            {1: _fields(record_tables.MATERIAL_COLUMNS, body)}
        )
        material.owner = user
        material.save()
        material.sources.add(*sources, bulk=False)
        change_log.log(material, user, Change.Action.CREATED)
    return material


def add_series(user: Any, body: Any) -> Series:
    with _storing():
        series = Series(owner=user, **_fields(_SERIES, body, "rows", "material"))
        if series.kind not in KINDS:
            raise RefusalError("kind", _("Choose one of: {options}."), options=", ".join(KINDS))
        series.loading = read_loading(series.loading, "loading")
        if (wanted := body.get("material")) is not None:
            materials = Material.objects.visible_to(user).live()
            series.material = materials.filter(pk=wanted).first() if type(wanted) is int else None
            if series.material is None:
                raise RefusalError("material", _("Give the id of a material that you can see."))
        rows = _rows(series.layout.columns, body, "rows", MOST_ROWS)
        series.save()
        specimens = record_tables.specimens_from(series, dict(enumerate(rows, 1)))
        Specimen.objects.bulk_create(specimens, batch_size=2000)
        change_log.log(series, user, Change.Action.CREATED)
    return series


def add_history(user: Any, body: Any) -> LoadHistory:
    with _storing():
        load, chunks = LoadHistory(owner=user, **_fields(_HISTORY, body, "blocks", "samples")), []
        if ("blocks" in body) == ("samples" in body):
            raise RefusalError(
                "", _("Give exactly one of these: {names}."), names="blocks, samples"
            )
        if "blocks" in body:
            if load.sampling_rate:
                raise RefusalError("sampling_rate", _("This is for a signal, not for blocks."))
            load.blocks = _rows(BLOCK_COLUMNS, body, "blocks", MOST_BLOCKS)
            load.kind, load.size = LoadHistory.Kind.BLOCKS, len(load.blocks)
        else:
            values = _listed(body, "samples", 2, MOST_SAMPLES)
            for index, value in enumerate(values):
                if type(value) not in (int, float) or not abs(value) <= LARGEST:
                    raise RefusalError(f"samples.{index}", _("Enter a finite number."))
            load.kind, load.size = LoadHistory.Kind.SIGNAL, len(values)
            signal = np.array(values, float)
            load.reading_notes = [note.to_json() for note in code_warnings(signal)]
            chunks = list(samples.chunks_of(signal))
        load.save()
        load.chunks.add(*chunks, bulk=False)
        change_log.log(load, user, Change.Action.CREATED)
    return load
