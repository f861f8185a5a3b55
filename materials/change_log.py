"""Every change to a record goes through here, so that it is logged and never silently undone."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.safestring import SafeString
from django.utils.translation import override

from materials.load_columns import BLOCK_COLUMNS, SAMPLING_RATE, SCALE
from materials.loadings import LOADINGS
from materials.models import Change, LoadHistory, Material, Photograph, Series, Specimen
from materials.properties import PROPERTIES
from materials.readers.columns import Column
from materials.series_details import DETAILS, LOADING
from materials.series_kinds import RUNOUT
from notation.dimensions import System
from notation.messages import Message, Term, _, from_json, say, to_json
from notation.text import html, precise

Kept = LoadHistory | Material | Series | Specimen | Photograph
_HOLDERS: dict[type, str] = {Material: "material", Series: "series", LoadHistory: "load"}
Shown = Message | float | str | None


class ConflictError(Exception):
    """Someone else saved the record after this user had read it."""


def log(
    record: Kept, user: Any, action: str, details: list[Any] | None = None, subject: str = ""
) -> None:
    holder = record.specimen if isinstance(record, Photograph) else record
    holder = holder.series if isinstance(holder, Specimen) else holder
    Change.objects.create(
        **{_HOLDERS[type(holder)]: holder},
        user=user,
        action=action,
        subject=(subject or str(record))[:250],
        details=details or [],
    )


@contextmanager
def changing(
    record: Kept, user: Any, revision: int | None, action: str = Change.Action.EDITED
) -> Iterator[None]:
    """Save the record inside this block. With a `revision`, it must still be the stored one."""
    rows = type(record)._default_manager.filter(pk=record.pk)
    with transaction.atomic():
        # The update holds the row's lock until the block ends.
        if not (rows if revision is None else rows.filter(revision=revision)).update(
            revision=F("revision") + 1
        ):
            raise ConflictError
        stored = rows.get()
        before, record.revision = _described(stored), stored.revision
        yield
        after = _described(rows.get())
        changed = [label for label in before | after if before.get(label) != after.get(label)]
        details = [
            [label, to_json(before.get(label)), to_json(after.get(label))] for label in changed
        ]
        log(record, user, action, details)


def set_deleted(record: Kept, user: Any, deleted: bool) -> None:
    with changing(record, user, None, Change.Action.DELETED if deleted else Change.Action.RESTORED):
        record.deleted = timezone.now() if deleted else None
        record.save(update_fields=["deleted"])


def shown(column: Column, value: Any) -> Shown:
    if value is None or value == "":
        return None
    if column.key == RUNOUT.key:
        return say(_("run-out") if value else _("failed"))
    if column.key == LOADING.key:
        return say(LOADINGS[value])
    return Term(value, column.dimension) if column.dimension else str(value)


@override(None)  # labels are stored as keys, and translated for each reader
def _described(record: Kept) -> dict[str, Shown]:
    """What a reader would compare, by label."""
    described: dict[str, Shown] = {
        str(field.verbose_name): str(getattr(record, field.name) or "")
        for field in record._meta.concrete_fields
        if field.editable
        and not field.primary_key
        and field.name not in ("material", "series", "specimen")
    }
    if isinstance(record, Material):
        described |= {c.label: shown(c, getattr(record, key)) for key, c in PROPERTIES.items()}
        described[_("loading in the fatigue tests")] = shown(LOADING, record.sn_loading)
        cited = record.sources.order_by("property")
        described[_("sources")] = "; ".join(dict.fromkeys(map(str, cited)))
    elif isinstance(record, Series):
        described |= {c.label: shown(c, getattr(record, c.key)) for c in DETAILS if c.dimension}
        described[_("loading")] = shown(LOADING, record.loading)
        # By number, as not everyone who reads this log may see the material.
        described[_("material")] = f"#{record.material_id}" if record.material_id else ""
    elif isinstance(record, Specimen):
        described |= _of_specimen(record)
    elif isinstance(record, LoadHistory):
        described[SCALE.label] = shown(SCALE, record.scale)
        described[SAMPLING_RATE.label] = shown(SAMPLING_RATE, record.sampling_rate)
        rows = (" ".join(f"{row.get(c.key, 0):g}" for c in BLOCK_COLUMNS) for row in record.blocks)
        described[_("blocks")] = "; ".join(rows)
    return described


def _of_specimen(record: Specimen) -> dict[str, Shown]:
    layout = record.series.layout
    described = {c.label: shown(c, record.values.get(c.key)) for c in layout.values}
    rows = (
        " ".join(f"{row[c.key]:g}" for c in layout.readings if c.key in row)
        for row in record.readings
    )
    described[_("readings")] = "; ".join(rows)
    kept = (f"{name}: {cells[0]}" for name, cells in record.other_columns if len(cells) == 1)
    described[_("other columns")] = "; ".join(kept)
    return described


def details_html(change: Change, system: System) -> list[tuple[SafeString, str, str]]:
    def brief(stored: Any) -> str:
        value = from_json(stored)
        return precise(
            value[:120] + "…" if isinstance(value, str) and len(value) > 120 else value or "—",
            system,
        )

    return [
        (html(say(label)), brief(before), brief(after)) for label, before, after in change.details
    ]
