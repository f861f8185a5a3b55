"""Importing a table: upload it, see and correct how it was understood, then store all of it."""

import re
from contextlib import suppress
from datetime import timedelta
from itertools import islice
from pathlib import PurePath
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import ngettext

from materials import change_log, record_tables
from materials.catalogue import Stored
from materials.forms import SeriesForm
from materials.loadings import read_loading
from materials.models import Change, Series, Specimen, Upload
from materials.readers.cells import MOST_BYTES, Sheet, cell_text
from materials.readers.columns import Column
from materials.readers.files import read_sheets
from materials.readers.table import Choices, Fault, Table, understand
from materials.series_kinds import KINDS
from materials.views import records
from notation.dimensions import CYCLES, System
from notation.messages import RefusalError, _, say
from notation.preferences import system_of
from notation.text import html, plain, precise
from notation.unit_warnings import warns_of_units
from notation.units import read_quantity
from notation.units.notes import unit_notes

MATERIALS = "materials"
MOST_MATERIALS = 2000
_ROWS_SHOWN = 25


@login_required
def start(request: HttpRequest, series_id: int | None = None) -> HttpResponse:
    series = records.to_edit(request, "series", series_id) if series_id else None
    kinds = {key: kind.title for key, kind in KINDS.items()} | {MATERIALS: _("A list of materials")}
    kind = series.kind if series else request.POST.get("kind") or request.GET.get("kind")
    context: dict[str, Any] = {
        "series": series,
        "kinds": kinds,
        "kind": kind,
        "pasted": request.POST.get("pasted", ""),
    }
    if request.method == "POST" and kind in kinds:
        file = request.FILES.get("file")
        content = file.read(MOST_BYTES + 1) if file else context["pasted"].encode()
        try:
            if not content:
                raise RefusalError("", _("Choose a file, or paste some cells."))
            exported = record_tables.details_in(
                list(islice(read_sheets(content)[0].rows.values(), 12))
            )
        except RefusalError as refusal:
            context["fault"] = plain(refusal.message)
        else:
            Upload.objects.filter(created__lt=timezone.now() - timedelta(days=1)).delete()
            upload = Upload.objects.create(
                owner_id=request.user.pk or 0,
                name=PurePath(file.name or "").stem[:150] if file else "",
                content=content,
                kind=exported["kind"] if not series and exported.get("kind") in KINDS else kind,
                series=series,
            )
            return redirect("import-preview", upload.pk)
    return render(request, "materials/import.html", context)


def _choices(posted: QueryDict, sheet: int) -> Choices:
    """Corrections belong to one sheet and heading, and lapse when those change."""
    heading = posted.get("heading", "") if posted.get("was_sheet") == str(sheet) else ""
    heading_row = int(heading) if re.fullmatch(r"[0-9]{1,7}", heading) else None
    mark = posted.get("mark", "") if posted.get("mark") in (".", ",") else ""
    if heading_row is None or heading != posted.get("was_heading"):
        return Choices(heading_row, decimal_mark=mark)

    def named(pattern: str) -> list[tuple[re.Match[str], str]]:
        return [(m, posted.get(name, "")) for name in posted if (m := re.fullmatch(pattern, name))]

    return Choices(
        heading_row,
        {int(m[1]): key for m, key in named(r"column-([0-9]{1,2})")},
        {int(m[1]): unit.strip() for m, unit in named(r"unit-([0-9]{1,2})") if unit.strip()},
        mark,
        {(int(m[1]), int(m[2])): text for m, text in named(r"cell-([0-9]{1,7})-([0-9]{1,2})")},
    )


@login_required
@warns_of_units
def preview(request: HttpRequest, upload_id: UUID) -> HttpResponse:
    upload, system = (
        get_object_or_404(Upload, pk=upload_id, owner_id=request.user.pk),
        system_of(request),
    )
    series = records.to_edit(request, "series", upload.series_id) if upload.series_id else None
    columns = (
        record_tables.MATERIAL_COLUMNS if upload.kind == MATERIALS else KINDS[upload.kind].columns
    )
    sheets = read_sheets(bytes(upload.content))
    index = next((i for i in range(len(sheets)) if request.POST.get("sheet") == str(i)), None)
    if index is None:
        index = next(
            (i for i, s in enumerate(sheets[:-1]) if understand(s, columns).rows), len(sheets) - 1
        )
    choices = _choices(request.POST, index)
    with unit_notes() as notes:
        table = understand(sheets[index], columns, choices)

    form, wants_import = None, "import" in request.POST
    if series is None and upload.kind != MATERIALS:
        series = _new_series(request, upload, table)
        form = SeriesForm(request.POST or None, series, request.user, system)
    new: list[Any] = []
    try:
        _mark_runouts(table, request.POST.get("runout_at", ""))
        if not table.faults:
            new = _records(series, table)
    except RefusalError as refusal:
        table.faults.append(Fault(refusal.message))
    if wants_import and not table.faults and (form is None or form.is_valid()):
        return _store(request, upload, series, form, new)
    context = {"upload": upload, "form": form, "count": len(new), "sheets": sheets, "sheet": index}
    context |= _shown(table, sheets[index], columns, choices, system)
    readings = [html(note, system) for note in notes.values()]
    return render(request, "materials/preview.html", context | {"unit_notes": readings})


def _new_series(request: HttpRequest, upload: Upload, table: Table) -> Series:
    """Described as an export describes it, or else named after its title or its file."""
    details = record_tables.details_in(table.preamble)
    title = cell_text(table.preamble[0][0]) if table.preamble else upload.name
    series = Series(
        owner_id=request.user.pk, kind=upload.kind, name=details.get("name", title)[:150]
    )
    for name in ("machine", "environment", "operator", "notes"):
        setattr(series, name, details.get(name, ""))
    for name in ("load_ratio", "frequency"):
        if re.fullmatch(r"-?\d{1,9}([.,]\d+)?(e-\d\d)?", details.get(name, "")):
            setattr(series, name, float(details[name].replace(",", ".")))
    with suppress(RefusalError):  # another word is left to be chosen in the form
        series.loading = read_loading(details.get("loading", ""))
    if "material" in details:
        with suppress(RefusalError):  # as on another site, where it is left to be chosen
            material = Stored(request.user).find_material(details["material"])
            series.material = material if material.reference == details["material"] else None
    return series


def _mark_runouts(table: Table, limit: str) -> None:
    if limit.strip():
        cycles = read_quantity(limit, CYCLES)
        for row in table.rows.values():
            row["runout"] = row.get("runout") or row.get("cycles", 0) >= cycles


def _records(series: Series | None, table: Table) -> list[Any]:
    if series is not None:
        return record_tables.specimens_from(
            series, table.rows, series.specimens.count() + 1 if series.pk else 1
        )
    if len(table.rows) > MOST_MATERIALS:
        raise RefusalError("", _("Import up to 2000 materials at a time."))
    return record_tables.materials_from(table.rows)


@transaction.atomic
def _store(
    request: HttpRequest, upload: Upload, series: Series | None, form: Any, new: list[Any]
) -> HttpResponse:
    if not Upload.objects.filter(pk=upload.pk).delete()[0]:
        raise Http404  # a second click: the first has stored it
    if series is None:
        for material, sources in new:
            material.owner_id = request.user.pk
            material.save()
            material.sources.add(*sources, bulk=False)
            change_log.log(material, request.user, Change.Action.IMPORTED)
        text = ngettext("%(n)d material was imported.", "%(n)d materials were imported.", len(new))
        messages.success(request, text % {"n": len(new)})
        return redirect(f"{reverse('materials')}?scope=mine")
    if form:
        change_log.log(form.save(), request.user, Change.Action.CREATED)
    Specimen.objects.bulk_create(new, batch_size=2000)
    change_log.log(
        series,
        request.user,
        Change.Action.IMPORTED,
        [[_("specimens"), None, str(len(new))]],
        upload.name,
    )
    text = ngettext("%(n)d specimen was imported.", "%(n)d specimens were imported.", len(new))
    messages.success(request, text % {"n": len(new)})
    return redirect(series)


def _shown(
    table: Table, sheet: Sheet, columns: Any, choices: Choices, system: System
) -> dict[str, Any]:
    """The first rows, and every row with a fault or a correction."""
    by_key: dict[str, Column] = {column.key: column for column in columns}
    faulty = {(fault.row, fault.column) for fault in table.faults}
    numbers = {
        *islice(table.body, _ROWS_SHOWN),
        *(row for row, _c in (*faulty, *choices.cells) if row),
    }
    numbers &= table.body.keys()
    width = max([len(table.headings), *(len(table.body[number]) for number in numbers)])

    def cell(number: int, index: int) -> dict[str, Any]:
        cells, key = table.body[number], table.keys.get(index, "")
        value = change_log.shown(by_key[key], table.rows.get(number, {}).get(key)) if key else None
        return {
            "name": f"cell-{number}-{index}",
            "text": cell_text(cells[index]) if index < len(cells) else "",
            "value": precise(value, system),
            "is_faulty": (number, index) in faulty,
            "is_open": (number, index) in faulty or (number, index) in choices.cells,
        }

    def heading(index: int) -> dict[str, Any]:
        dimension = by_key[table.keys[index]].dimension if index in table.keys else None
        return {
            "text": table.headings[index] if index < len(table.headings) else "",
            "key": table.keys.get(index, ""),
            "unit": dimension and (table.units.get(index) or dimension.inside),
            "is_assumed": dimension not in (None, CYCLES) and not table.units.get(index),
            "chosen_unit": choices.units.get(index, ""),
        }

    return {
        "table": table,
        "faults": [html(fault.message, system) for fault in table.faults],
        "options": [(column.key, plain(say(column.label))) for column in columns],
        "headings": [heading(index) for index in range(width)],
        "rows": [(number, [cell(number, i) for i in range(width)]) for number in sorted(numbers)],
        "runouts": sum(bool(row.get("runout")) for row in table.rows.values()),
        "has_lives": "runout" in by_key,
    }
