"""The diagrams that the pages of materials and series embed."""

from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from calculations.presentation.report import present_figure
from calculations.subjects.lab.figures import groups_chart, series_chart
from calculations.subjects.stress_life.material_figures import material_figures
from materials.catalogue import values_of
from materials.handbook_curves import curves_for
from materials.importing.proposal import propose
from materials.models import Material, Series
from materials.views.importing import own_upload
from notation.preferences import system_of
from notation.text import html


@require_safe
def material_diagrams(request: HttpRequest, material_id: int) -> HttpResponse:
    material = get_object_or_404(Material.objects.visible_to(request.user).live(), pk=material_id)
    curves, system = curves_for(material.name, material.sut), system_of(request)
    wanted = request.GET.get("curve")
    curve = next((curve for curve in curves if wanted in (None, curve.figure)), None)
    figures, notes = material_figures(values_of(material, []), curve)
    context = {
        "material": material,
        "curves": curves,
        "curve": curve,
        "figures": [present_figure(figure, system) for figure in figures],
        "notes": [html(note, system) for note in notes],
    }
    return render(request, "calculations/material_diagrams.html", context)


@require_safe
def series_diagram(request: HttpRequest, series_id: int) -> HttpResponse:
    series = get_object_or_404(Series.objects.visible_to(request.user).live(), pk=series_id)
    chart = series_chart(series.kind, series.flat_rows())
    figures = [present_figure(chart, system_of(request))] if chart else []
    return render(request, "calculations/series_diagram.html", {"figures": figures})


@login_required
@require_safe
def import_diagram(request: HttpRequest, upload_id: UUID) -> HttpResponse:
    """Of an upload, as its preview reads it."""
    upload = own_upload(request, upload_id)
    proposal = propose(upload, request.user)
    groups = [
        (batch.label, [row for specimen in specimens for row in specimen.rows()])
        for batch, specimens in proposal.specimens.items()
    ]
    left_out = [row for part in proposal.contents.parts for row in part.table.left_out.values()]
    chart = groups_chart(upload.kind, groups, left_out) if groups else None
    figures = [present_figure(chart, system_of(request))] if chart else []
    return render(request, "calculations/series_diagram.html", {"figures": figures})
