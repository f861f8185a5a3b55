"""Importing a table: upload it, see and correct how it was understood, then store all of it."""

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
from django.utils.html import format_html
from django.utils.http import urlencode
from django.utils.translation import gettext, ngettext

from materials import change_log, record_tables
from materials.forms import SeriesForm
from materials.importing import memory
from materials.importing.corrections import Corrections
from materials.importing.new_series import series_for, suggested_series
from materials.importing.parts import MATERIALS
from materials.importing.proposal import Proposal, named_by, propose
from materials.models import Change, Series, Specimen, Upload
from materials.readers.cells import MOST_BYTES
from materials.readers.files import read_sheets
from materials.series_kinds import KINDS
from materials.views import records
from materials.views.preview_page import preview_context
from notation.messages import RefusalError, _
from notation.preferences import system_of
from notation.text import html, plain
from notation.unit_warnings import warns_of_units
from notation.units.notes import unit_notes

MOST_FILES = 100
_MOST_BYTES_TOGETHER = 25_000_000
_MOST_FITTED_TOGETHER = 9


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
        try:
            return redirect("import-preview", _receive(request, kind, series).pk)
        except RefusalError as refusal:
            context["fault"] = plain(refusal.message)
    return render(request, "materials/import.html", context)


@transaction.atomic
def _receive(request: HttpRequest, kind: str, series: Series | None) -> Upload:
    """Raises RefusalError, and keeps nothing, unless every file holds a table."""
    files = request.FILES.getlist("file")
    is_too_large = len(files) > 1 and sum(file.size or 0 for file in files) > _MOST_BYTES_TOGETHER
    if len(files) > MOST_FILES or is_too_large:
        raise RefusalError("", _("Send up to 100 files, of up to 25 MB together."))
    named = [(PurePath(file.name or "").stem[:150], file.read(MOST_BYTES + 1)) for file in files]
    named = named or [("", request.POST.get("pasted", "").encode())]
    if not (files or named[0][1]):
        raise RefusalError("", _("Choose a file, or paste some cells."))
    Upload.objects.filter(created__lt=timezone.now() - timedelta(days=1)).delete()
    uploads: list[Upload] = []
    for name, content in named:
        try:
            top = list(islice(read_sheets(content)[0].rows.values(), 12))
        except RefusalError as refusal:
            problem = named_by(name, refusal.message, len(named))
            raise RefusalError("", "{problem}", problem=problem) from None
        exported = record_tables.details_in(top).get("kind", "")
        upload = Upload.objects.create(
            owner_id=request.user.pk or 0,
            name=name,
            content=content,
            kind=exported if not series and exported in KINDS else kind,
            series=series,
            first=uploads[0] if uploads else None,
        )
        uploads.append(upload)
    return uploads[0]


def own_upload(request: HttpRequest, upload_id: UUID) -> Upload:
    upload = get_object_or_404(Upload, pk=upload_id, owner_id=request.user.pk, first=None)
    if upload.series_id:
        upload.series = records.to_edit(request, "series", upload.series_id)
    return upload


@login_required
@warns_of_units
def preview(request: HttpRequest, upload_id: UUID) -> HttpResponse:
    if "draft" in request.POST and not Upload.objects.filter(pk=upload_id).exists():
        return HttpResponse(status=204)  # the import overtook it
    upload, system = own_upload(request, upload_id), system_of(request)
    if request.method == "POST":
        _keep_corrections(upload, request.POST)
        if "draft" in request.POST:
            return HttpResponse(status=204)
    with unit_notes() as notes:
        proposal = propose(upload, request.user)
    form = None
    if upload.series is None and upload.kind != MATERIALS:
        series = suggested_series(request.user, upload.name, proposal.contents.parts)
        form = SeriesForm(request.POST or None, series, request.user, system)
        form.initial.update(Corrections(upload.corrections).of("series"))
        del form.fields["load_ratio"]  # the reading needs it, and so it is asked for with that
    if "import" in request.POST and proposal.is_ready and (form is None or form.is_valid()):
        return _store(request, upload, proposal, form)
    context = {
        "upload": upload,
        "form": form,
        "said": Corrections(upload.corrections).of("upload"),
        "unit_notes": [html(note, system) for note in notes.values()],
    }
    return render(request, "materials/preview.html", context | preview_context(proposal, system))


def _keep_corrections(upload: Upload, posted: QueryDict) -> None:
    """Those of the tables lapse if the upload is said to be of another kind."""
    corrections = Corrections(upload.corrections).after(posted)
    kind = posted.get("kind", "")
    if kind in KINDS and upload.kind not in (kind, MATERIALS) and upload.series is None:
        upload.kind, corrections = kind, Corrections({"series": corrections.of("series")})
    upload.corrections = corrections.kept
    Upload.objects.filter(pk=upload.pk).update(kind=upload.kind, corrections=upload.corrections)


@transaction.atomic
def _store(
    request: HttpRequest, upload: Upload, proposal: Proposal, form: SeriesForm | None
) -> HttpResponse:
    if not Upload.objects.filter(pk=upload.pk).delete()[0]:
        raise Http404  # a second click: the first has stored it
    for part in proposal.contents.parts:
        memory.remember(request.user, upload.kind, part.headings, part.table)
    if upload.kind == MATERIALS:
        return _store_materials(request, proposal.materials)
    stored, count = [], 0
    for batch in proposal.chosen:
        series = upload.series
        if series is None:
            assert form is not None
            series = series_for(batch, form.save(commit=False), system_of(request))
            series.save()
            change_log.log(series, request.user, Change.Action.CREATED)
        specimens = Specimen.objects.bulk_create(batch.specimens(series), batch_size=2000)
        details = [[_("specimens"), None, str(len(specimens))]]
        change_log.log(series, request.user, Change.Action.IMPORTED, details, upload.name)
        stored.append(series)
        count += len(specimens)
    text = ngettext("%(n)d specimen was imported.", "%(n)d specimens were imported.", count)
    messages.success(request, text % {"n": count})
    if len(stored) == 1:
        return redirect(stored[0])
    _offer_to_fit_together(request, stored)
    return redirect(f"{reverse('series-list')}?scope=mine")


def _offer_to_fit_together(request: HttpRequest, stored: list[Series]) -> None:
    if stored[0].kind != "life" or len(stored) > _MOST_FITTED_TOGETHER:
        return
    first, *others = (series.reference for series in stored)
    query = urlencode({"specimens": first, "others": others}, doseq=True)
    link = format_html(
        '<a href="{}?{}">{}</a>',
        reverse("calculator", args=["sn-fit"]),
        query,
        gettext("Fit the new series together"),
    )
    messages.success(request, link)


def _store_materials(request: HttpRequest, new: list[Any]) -> HttpResponse:
    for material, sources in new:
        material.owner_id = request.user.pk
        material.save()
        material.sources.add(*sources, bulk=False)
        change_log.log(material, request.user, Change.Action.IMPORTED)
    text = ngettext("%(n)d material was imported.", "%(n)d materials were imported.", len(new))
    messages.success(request, text % {"n": len(new)})
    return redirect(f"{reverse('materials')}?scope=mine")
