"""Adopting a result of tests as a property of a material."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from calculations.engine.report import Offer, Report
from calculations.models import Status
from calculations.views.access import readable_job
from materials.adoption import adopt, copy_for, depends_on_loading
from materials.loadings import LOADINGS, read_loading
from materials.models import Material, Series
from notation.messages import RefusalError
from notation.preferences import system_of
from notation.text import plain


def adoption_context(request: HttpRequest, report: Report) -> dict[str, Any]:
    """The buttons, and the materials to choose from with the series' own chosen."""
    context: dict[str, Any] = {"offers": [plain(offer.label) for offer in report.offers]}
    if report.offers and request.user.is_authenticated:
        own = list(Material.objects.editable_by(request.user).live())
        others = (
            Material.objects.visible_to(request.user).live().exclude(pk__in=[m.pk for m in own])
        )
        tested = (
            Series.objects.filter(pk=report.offers[0].series or 0)
            .values_list("material", flat=True)
            .first()
        )
        context |= {"own_materials": own, "other_materials": others, "tested_material": tested}
        if depends_on_loading(report.offers[0].values):
            stated = _stated_loading(report.offers[0])
            context |= {"tested_loading": LOADINGS[stated]} if stated else {"loadings": LOADINGS}
    return context


def _stated_loading(offer: Offer) -> str:
    """The series' own. Typed results have none, so their user is asked."""
    tested = Series.objects.filter(pk=offer.series or 0)
    return tested.values_list("loading", flat=True).first() or ""


@login_required
@require_POST
def adopt_result(request: HttpRequest, job_id: UUID) -> HttpResponse:
    """A material that the user cannot edit is copied first."""
    job = readable_job(request, job_id, status=Status.DONE)
    offers = {str(index): offer for index, offer in enumerate(job.load_report().offers)}
    offer, chosen = offers.get(request.POST.get("offer", "")), request.POST.get("material", "")
    if offer is None or not (chosen.isascii() and chosen.isdecimal() and len(chosen) < 10):
        raise Http404
    material = get_object_or_404(Material.objects.visible_to(request.user).live(), pk=chosen)
    try:
        with transaction.atomic():
            if not Material.objects.editable_by(request.user).filter(pk=material.pk).exists():
                material = copy_for(request.user, material)
            tests = offer.name or gettext("Typed results")
            citation = f"{tests}: {plain(offer.label)}"
            loading = _stated_loading(offer) or read_loading(request.POST.get("loading", ""))
            adopt(material, offer.values, citation, offer.series, request.user, loading=loading)
    except RefusalError as refusal:
        messages.error(request, plain(refusal.message, system_of(request)))
        return redirect(job)
    text = gettext("%(material)s now has %(result)s. Calculations with it will use that.")
    messages.success(request, text % {"material": material.reference, "result": plain(offer.label)})
    return redirect(material)
