import re
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.html import format_html_join
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from materials import change_log, other_columns
from materials.change_log import shown
from materials.forms import SpecimenForm
from materials.models import Change, Photograph, Specimen
from materials.pictures import picture_response, picture_type
from materials.readers.cells import MOST_BYTES, cell_text
from materials.series_kinds import DESCRIPTIONS, KINDS, NOTES
from materials.views import records
from materials.views.series import listed_series, visible_series
from notation.dimensions import System
from notation.messages import say
from notation.preferences import system_of
from notation.text import html, precise

_CARRIED_OVER = ("stress", "diameter", "kt", "width", "thickness", "gauge_length")
_READINGS_SHOWN = 500


def _visible(request: HttpRequest) -> Any:
    return Specimen.objects.filter(series__in=visible_series(request), deleted=None)


def _results(specimen: Specimen, system: System) -> list[tuple[Any, Any]]:
    return [
        (html(say(column.label)), precise(shown(column, specimen.values[column.key]), system))
        for column in specimen.series.layout.values
        if column.key in specimen.values
    ]


@require_safe
def specimen_list(request: HttpRequest) -> HttpResponse:
    found = Specimen.objects.filter(series__in=listed_series(request), deleted=None)
    for word in request.GET.get("q", "").replace("\0", "")[:200].split()[:8]:
        anywhere = Q(series__in=visible_series(request).matching(word, request.user))
        for name in ("identifier", "geometry", "notch", "finish"):
            anywhere |= Q(**{f"{name}__icontains": word})
        found = found.filter(anywhere)
    page = records.page_of(
        request, found.select_related("series").defer("readings").order_by("-pk")
    )
    system = system_of(request)
    rows = [(s, format_html_join("; ", "{}: {}", _results(s, system)[:3])) for s in page]
    return render(
        request, "materials/specimen_list.html", {"rows": rows, "page": page, "kinds": KINDS}
    )


@require_safe
def specimen_page(request: HttpRequest, specimen_id: int) -> HttpResponse:
    specimen, system = get_object_or_404(_visible(request), pk=specimen_id), system_of(request)
    shown_readings = specimen.readings[:_READINGS_SHOWN]
    readings = [
        column
        for column in specimen.series.layout.readings
        if any(column.key in row for row in shown_readings)
    ]
    others = other_columns.of_readings(specimen)
    texts = [(gettext(c.label), getattr(specimen, c.key)) for c in (*DESCRIPTIONS, NOTES)]
    texts += [(h, cell_text(cell)) for h, cell in other_columns.of_specimen(specimen).items()]
    context = {
        "specimen": specimen,
        "details": _results(specimen, system) + [(label, text) for label, text in texts if text],
        "columns": [html(say(column.label)) for column in readings] + list(others),
        "readings": [
            [precise(shown(column, row.get(column.key)), system) for column in readings]
            + [cell_text(cells[place]) for cells in others.values()]
            for place, row in enumerate(shown_readings)
        ],
        "photographs": specimen.photographs.filter(deleted=None).defer("content"),
        "may_edit": records.editable(request, "specimen").filter(pk=specimen_id).exists(),
    }
    return render(request, "materials/specimen.html", context)


@login_required
def add_specimen(request: HttpRequest, series_id: int) -> HttpResponse:
    """The form starts from the last specimen, as the next one is usually like it."""
    series = records.to_edit(request, "series", series_id)
    specimen, last = (
        Specimen(series=series, identifier="1"),
        series.specimens.filter(deleted=None).last(),
    )
    if last:
        specimen.identifier = re.sub(
            r"\d{1,9}$", lambda m: str(int(m[0]) + 1).zfill(len(m[0])), last.identifier
        )
        specimen.geometry, specimen.notch, specimen.finish = last.geometry, last.notch, last.finish
        specimen.values = {key: last.values[key] for key in _CARRIED_OVER if key in last.values}

    def then(added: Specimen) -> HttpResponse:
        messages.success(request, gettext("Specimen %(name)s was added.") % {"name": added})
        return redirect(request.path if "another" in request.POST else series)

    title = gettext("Add a specimen to %(series)s") % {"series": series}
    back = series.get_absolute_url()
    return records.edit(
        request, SpecimenForm, specimen, title=title, back=back, then=then, another=True
    )


@login_required
def edit_specimen(request: HttpRequest, specimen_id: int) -> HttpResponse:
    specimen = records.to_edit(request, "specimen", specimen_id)
    title = gettext("Specimen %(name)s") % {"name": specimen}
    return records.edit(request, SpecimenForm, specimen, title=title)


@login_required
@require_POST
def add_photograph(request: HttpRequest, specimen_id: int) -> HttpResponse:
    specimen, file = records.to_edit(request, "specimen", specimen_id), request.FILES.get("file")
    content = file.read(MOST_BYTES + 1) if file else b""
    kind = picture_type(content)
    if kind is None or len(content) > MOST_BYTES:
        messages.error(request, gettext("Choose a JPEG, PNG or WebP picture of up to 10 MB."))
        return redirect(specimen)
    caption = " ".join(request.POST.get("caption", "").replace("\0", "").split())[:200]
    with transaction.atomic():
        added = specimen.photographs.create(caption=caption, content_type=kind, content=content)
        change_log.log(added, request.user, Change.Action.CREATED)
    return redirect(specimen)


@require_safe
def photograph(request: HttpRequest, photograph_id: int) -> HttpResponse:
    found = get_object_or_404(
        Photograph, pk=photograph_id, deleted=None, specimen__in=_visible(request)
    )
    return picture_response(found.content, found.content_type)
