"""Calculators, and the calculations made with them."""

from datetime import datetime
from functools import cache
from typing import Any
from uuid import UUID

from django.conf import settings
from django.http import Http404, HttpRequest, JsonResponse
from django.urls import reverse
from django.utils.translation import gettext
from ninja import Query, Router, Schema

from calculations import jobs
from calculations.api.common import (
    REFUSALS,
    Page,
    Paging,
    RefusedError,
    body_of,
    page,
    required,
    sender,
    takes,
)
from calculations.calculators import CALCULATORS
from calculations.engine.calculator import Runnable
from calculations.engine.errors import InputError
from calculations.engine.fields import schema_of
from calculations.engine.report import Level
from calculations.models import Calculation, Status
from calculations.studies import open_request, runnables

router = Router(tags=["calculations"])


class CalculatorSummary(Schema):
    name: str
    title: str


class CalculatorPage(Page):
    items: list[CalculatorSummary]


class CalculatorDetail(CalculatorSummary):
    inputs: dict[str, Any]
    example: dict[str, Any] | None


class CalculationSummary(Schema):
    id: str
    status: Status
    calculator: str
    name: str
    created: datetime
    page: str


class CalculationPage(Page):
    items: list[CalculationSummary]


class VerdictSummary(Schema):
    level: Level
    headline: str


class CalculationDetail(CalculationSummary):
    progress: float | None = None
    results: dict[str, Any] | None = None
    warnings: list[str] | None = None
    verdict: VerdictSummary | None = None
    errors: dict[str, str] | None = None


def _titled(runnable: Runnable) -> dict[str, str]:
    return {"name": runnable.name, "title": gettext(runnable.title)}


@router.get("/calculators", response={200: CalculatorPage} | REFUSALS)
def list_calculators(request: HttpRequest) -> JsonResponse:
    items = list(map(_titled, runnables().values()))
    return JsonResponse({"count": len(items), "next": None, "items": items})


@cache
def _schema(name: str) -> dict[str, Any]:
    return schema_of(runnables()[name].inputs)


@router.get("/calculators/{name}", response={200: CalculatorDetail} | REFUSALS)
def read_calculator(request: HttpRequest, name: str) -> JsonResponse:
    """`inputs` is the JSON Schema of its inputs. `x-unit` is the unit of a bare number."""
    if name not in runnables():
        raise Http404
    example = CALCULATORS[name].example if name in CALCULATORS else None
    return JsonResponse(_titled(runnables()[name]) | {"inputs": _schema(name), "example": example})


@router.post(
    "/calculations",
    response={202: CalculationDetail} | REFUSALS,
    openapi_extra=takes(
        {"calculator": {"enum": list(runnables())}, "inputs": {"type": "object"}},
        {"calculator": "notch", "inputs": CALCULATORS["notch"].example},
        "calculator",
        "inputs",
    ),
)
def create_calculation(request: HttpRequest) -> JsonResponse:
    owner = sender(request)
    if not (owner or settings.VISITORS_MAY_CALCULATE):
        raise RefusedError(401, gettext("Sign in to calculate on this site."))
    visitor = f"address:{request.META.get('REMOTE_ADDR', '')}"[:80]
    job = jobs.submit(*open_request(body_of(request)), owner=owner, visitor=visitor)
    location = reverse("api:read_calculation", args=[job.pk])
    return JsonResponse(_described(job), status=202, headers={"Location": location})


@router.get("/calculations", response={200: CalculationPage} | REFUSALS)
def list_calculations(request: HttpRequest, paging: Query[Paging]) -> JsonResponse:
    """Your own, the latest first."""
    own = Calculation.objects.filter(owner=required(request.user))
    return page(request, own.defer("report", "inputs", "records"), paging, _summary)


@router.get("/calculations/{job_id}", response={200: CalculationDetail} | REFUSALS)
def read_calculation(request: HttpRequest, job_id: str) -> JsonResponse:
    return JsonResponse(_described(_readable(request, job_id)))


@router.post("/calculations/{job_id}/cancel", response={200: CalculationDetail} | REFUSALS)
def cancel_calculation(request: HttpRequest, job_id: str) -> JsonResponse:
    """One that has ended stays as it is."""
    job = _readable(request, job_id)
    if job.owner_id and job.owner_id != getattr(sender(request), "pk", None):
        raise RefusedError(403, gettext("Only its owner may cancel a calculation."))
    jobs.cancel(job.pk)
    return read_calculation(request, job_id)


def _readable(request: HttpRequest, job_id: str) -> Calculation:
    try:
        job = Calculation.objects.filter(pk=UUID(job_id)).first()
    except ValueError:
        job = None
    if job is None or not job.is_readable_by(request.user):
        raise Http404
    return job


def _summary(job: Calculation) -> dict[str, Any]:
    fields = {
        name: getattr(job, name) for name in ("id", "status", "calculator", "name", "created")
    }
    return fields | {"page": job.get_absolute_url()}


def _described(job: Calculation) -> dict[str, Any]:
    if job.status == Status.DONE:
        return _summary(job) | job.load_report().answer()
    if job.status == Status.FAILED:
        return _summary(job) | {"errors": InputError(job.load_errors()).texts()}
    return _summary(job) | {"progress": job.progress}
