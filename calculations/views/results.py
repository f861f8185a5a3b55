"""A stored calculation: its permanent page, and the owner's list."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import JSONField
from django.db.models.fields.json import KeyTransform
from django.db.models.functions import Cast
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from calculations import jobs
from calculations.calculators import CALCULATORS
from calculations.forms.form import InputForm
from calculations.forms.summary import summary
from calculations.models import Calculation, Status
from calculations.studies import runnables, sweep
from calculations.views.access import readable_job
from calculations.views.panel import is_htmx, panel_context, sketch_of
from calculations.views.preferences import redirect_back
from calculations.views.requests import problem_of
from notation.messages import from_json
from notation.preferences import as_system, system_of
from notation.text import html

PAGE_SIZE = 25


@require_safe
def result_page(request: HttpRequest, job_id: UUID) -> HttpResponse:
    job = readable_job(request, job_id)
    return render(request, "calculations/result.html", _whole(request, job))


@require_safe
def print_page(request: HttpRequest, job_id: UUID) -> HttpResponse:
    job = readable_job(request, job_id, status=Status.DONE)
    address = request.build_absolute_uri(job.get_absolute_url())
    context: dict[str, Any] = {**_whole(request, job, is_tabbed=False), "address": address}
    # WebGL prints blank, and the master diagram holds the same numbers.
    context["report"]["figures"] = [
        f for f in context["report"]["figures"] if f["key"] != "surface"
    ]
    return render(request, "calculations/print.html", context)


def _whole(request: HttpRequest, job: Calculation, is_tabbed: bool = True) -> dict[str, Any]:
    (calculator, inputs), system = problem_of(request, job), system_of(request)
    results, sized = job.report["results"] if job.report else {}, {}
    if "sized" in results:
        sized = {"geometry": inputs["geometry"] | results["sized"]}
    elif "required_thickness" in results:
        sized = {"thickness": results["required_thickness"]}
    return {
        "title": gettext(runnables()[job.calculator].title),
        "edit": _edit_address(job),
        "inputs": summary(InputForm.from_request(calculator, inputs, system).nodes),
        "sketch": sketch_of(calculator, inputs | sized, system),
        "is_sized": bool(sized),
        **panel_context(request, job, system, is_tabbed=is_tabbed),
    }


def _edit_address(job: Calculation) -> str | None:
    if job.calculator == sweep.STUDY.name:
        return reverse("sweep", args=[job.pk])
    if job.calculator in CALCULATORS:
        return f"{reverse('calculator', args=[job.calculator])}?from={job.pk}"
    return None


@require_safe
def result_panel(request: HttpRequest, job_id: UUID) -> HttpResponse:
    job = readable_job(request, job_id)
    waited = request.GET.get("waited", "")
    context = panel_context(
        request,
        job,
        as_system(request.GET.get("units") or system_of(request)),
        int(waited) if waited.isdecimal() and len(waited) < 10 else 0,
    )
    return render(request, "calculations/panel.html", context)


@require_POST
def cancel(request: HttpRequest, job_id: UUID) -> HttpResponse:
    job = readable_job(request, job_id)
    if job.owner_id not in (None, request.user.pk):
        raise PermissionDenied
    jobs.cancel(job_id)
    return redirect("result-panel" if is_htmx(request) else "result", job_id)


@login_required
def my_calculations(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "").replace("\0", "").strip()
    mine = Calculation.objects.filter(owner_id=request.user.pk, name__icontains=query)
    listed = mine.annotate(verdict=KeyTransform("verdict", Cast("report", JSONField()))).defer(
        "report"
    )
    page, system = (
        Paginator(listed, PAGE_SIZE).get_page(request.GET.get("page")),
        system_of(request),
    )
    rows = [
        {
            "job": job,
            "title": gettext(runnables()[job.calculator].title),
            "edit": _edit_address(job),
            "level": job.verdict["level"] if job.verdict else "",
            "headline": html(from_json(job.verdict["headline"]), system) if job.verdict else "",
        }
        for job in list[Any](page)
    ]
    return render(request, "calculations/list.html", {"page": page, "rows": rows, "query": query})


def _owned(request: HttpRequest, job_id: UUID) -> Calculation:
    return get_object_or_404(
        Calculation.objects.defer("report"), pk=job_id, owner_id=request.user.pk
    )


@login_required
@require_POST
def rename(request: HttpRequest, job_id: UUID) -> HttpResponse:
    job = _owned(request, job_id)
    job.name = " ".join(request.POST.get("name", "").replace("\0", "").split())[:120]
    job.save(update_fields=["name"])
    if is_htmx(request):
        return render(request, "calculations/name.html", {"job": job, "saved": True})
    return redirect_back(request, "my-calculations")


@login_required
@require_POST
def delete(request: HttpRequest, job_id: UUID) -> HttpResponse:
    _owned(request, job_id).delete()
    messages.success(request, gettext("The calculation was deleted."))
    return redirect("my-calculations")
