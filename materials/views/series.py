from typing import Any

from django.contrib.auth.decorators import login_required
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from materials import other_columns, writers
from materials.change_log import shown
from materials.forms import SeriesForm
from materials.models import Material, Series, Specimen
from materials.readers.cells import cell_text
from materials.record_tables import series_table
from materials.series_details import DETAILS
from materials.series_kinds import DESCRIPTIONS, KINDS, NOTES
from materials.views import records
from notation.messages import say
from notation.preferences import system_of
from notation.text import html, precise


def visible_series(request: HttpRequest) -> Any:
    return Series.objects.visible_to(request.user).live()


def listed_series(request: HttpRequest) -> Any:
    found = records.in_scope(request, visible_series(request))
    kinds = [kind for kind in request.GET.get("kind", "").split() if kind in KINDS]
    return found.filter(kind__in=kinds) if kinds else found


@require_safe
def series_options(request: HttpRequest) -> HttpResponse:
    """The list that drops from a series box."""
    found = listed_series(request).matching(request.GET.get("q", ""), request.user)
    options = found.annotate(size=Count("specimens", filter=Q(specimens__deleted=None))).order_by(
        "-pk"
    )
    return render(
        request, "materials/series_options.html", {"options": options[: records.PAGE_SIZE]}
    )


@require_safe
def series_list(request: HttpRequest) -> HttpResponse:
    page = records.page_of(
        request, listed_series(request).matching(request.GET.get("q", ""), request.user)
    )
    materials = (
        Material.objects.visible_to(request.user).live().in_bulk([s.material_id for s in page])
    )
    counted = Specimen.objects.filter(series__in=[s.pk for s in page], deleted=None).order_by()
    sizes = dict(counted.values_list("series").annotate(Count("pk")))
    rows = [(series, materials.get(series.material_id), sizes.get(series.pk, 0)) for series in page]
    return render(
        request, "materials/series_list.html", {"rows": rows, "page": page, "kinds": KINDS}
    )


@require_safe
def series_page(request: HttpRequest, series_id: int) -> HttpResponse:
    series, system = get_object_or_404(visible_series(request), pk=series_id), system_of(request)
    page = records.page_of(request, series.specimens.filter(deleted=None))
    values = [{c.key: getattr(s, c.key) for c in (*DESCRIPTIONS, NOTES)} | s.values for s in page]
    columns = [
        column
        for column in (*series.layout.values, *DESCRIPTIONS, NOTES)
        if any(row.get(column.key) not in (None, "") for row in values)
    ]
    others = [other_columns.of_specimen(specimen) for specimen in page]
    headings = list(dict.fromkeys(heading for row in others for heading in row))
    cells = [
        [precise(shown(column, row.get(column.key)), system) for column in columns]
        + [cell_text(kept.get(heading, "")) for heading in headings]
        for row, kept in zip(values, others, strict=True)
    ]
    context = {
        "series": series,
        "material": series.material_for(request.user),
        "details": [
            (html(say(c.label)), precise(shown(c, getattr(series, c.key)), system))
            for c in DETAILS[3:]
            if getattr(series, c.key) not in (None, "")
        ],
        "analyses": [
            f"{reverse('calculator', args=[name])}?{urlencode({table: series.reference})}"
            for name, table in series.layout.analyses
        ],
        "page": page,
        "columns": [html(say(column.label)) for column in columns] + headings,
        "rows": list(zip(page, cells, strict=True)),
    }
    return render(request, "materials/series.html", context | records.changes_of(request, series))


@require_safe
def export_series(request: HttpRequest, series_id: int, ending: str) -> HttpResponse:
    series = get_object_or_404(visible_series(request), pk=series_id)
    return writers.download(series_table(series, request.user), series.name, ending)


@login_required
def add_series(request: HttpRequest) -> HttpResponse:
    series = Series(owner_id=request.user.pk)
    title = gettext("Add a test series")
    return records.edit(request, SeriesForm, series, title=title, back=reverse("series-list"))


@login_required
def edit_series(request: HttpRequest, series_id: int) -> HttpResponse:
    series = records.to_edit(request, "series", series_id)
    return records.edit(request, SeriesForm, series, title=series.name)
