"""A calculation as files: its request as JSON and back again, and its tables as CSV."""

import json
from functools import partial
from uuid import UUID

import numpy as np
from django.http import Http404, HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods, require_safe

from calculations import fast_json
from calculations.diagrams import plotly_figure
from calculations.engine.calculator import Calculator
from calculations.engine.errors import InputError, validate
from calculations.engine.working import Working
from calculations.forms.form import InputForm
from calculations.models import Calculation, Status
from calculations.presentation.spreadsheet import table_as_csv
from calculations.request_files import read_requests
from calculations.studies import open_request
from calculations.subjects.loads.calculator import RainflowInputs, count
from calculations.views.access import readable_job
from calculations.views.calculator import render_form
from calculations.views.requests import request_of
from calculations.views.submitting import may_calculate, refusal, submit
from materials.catalogue import Copied
from materials.writers import stream_numbers
from notation.messages import RefusalError
from notation.preferences import as_system, system_of
from notation.text import plain
from notation.units import to_shown

LARGEST_FILE = 1_000_000  # bytes
_COUNTED_AT_ONCE = 100_000


def _download(content: str, kind: str, job: Calculation, ending: str) -> HttpResponse:
    # The name is made of our own words only.
    disposition = f'attachment; filename="{job.calculator}-{job.pk.hex[:8]}{ending}"'
    return HttpResponse(
        content, f"{kind}; charset=utf-8", headers={"Content-Disposition": disposition}
    )


@require_safe
def request_json(request: HttpRequest, job_id: UUID) -> HttpResponse:
    job = readable_job(request, job_id)
    text = json.dumps(request_of(request, job), indent=2, ensure_ascii=False) + "\n"
    return _download(text, "application/json", job, ".json")


@require_safe
def table_csv(request: HttpRequest, job_id: UUID, number: int) -> HttpResponse:
    job = readable_job(request, job_id, status=Status.DONE)
    tables = job.load_report().tables
    if number >= len(tables):
        raise Http404
    return _download(
        table_as_csv(tables[number], system_of(request)), "text/csv", job, f"-{number + 1}.csv"
    )


@require_safe
def figure_json(request: HttpRequest, job_id: UUID, number: int) -> HttpResponse:
    figures = readable_job(request, job_id, status=Status.DONE).load_report().figures
    if number >= len(figures):
        raise Http404
    plot = plotly_figure(figures[number], as_system(request.GET.get("units")))
    return HttpResponse(fast_json.dumps(plot), "application/json")


@require_safe
def cycles_csv(request: HttpRequest, job_id: UUID) -> StreamingHttpResponse:
    """Millions of cycles are quicker to count again than to keep."""
    job, system = (
        readable_job(request, job_id, status=Status.DONE, calculator="rainflow"),
        system_of(request),
    )
    inputs = validate(RainflowInputs, job.inputs, Copied(job.records))
    counted = count(inputs, Working(detailed=False))
    ranges, means, counts, indices = counted.cycles
    unit, factor = (
        counted.dimension.unit(system) or counted.unit,
        to_shown(1, counted.dimension, system),
    )
    measures = [
        f"{title} ({unit})" if unit else title
        for title in (gettext("Range"), gettext("Amplitude"), gettext("Mean"))
    ]
    headings = [*measures, gettext("Count"), gettext("From sample"), gettext("To sample")]
    parts = (
        slice(start, start + _COUNTED_AT_ONCE) for start in range(0, len(counts), _COUNTED_AT_ONCE)
    )
    tables = (
        np.column_stack(
            (
                factor * ranges[p],
                factor * ranges[p] / 2,
                factor * means[p],
                counts[p],
                indices[p] + 1,
            )
        )
        for p in parts
    )
    return stream_numbers(headings, tables, f"cycles-{job.pk.hex[:8]}")


@require_http_methods(["GET", "HEAD", "POST"])
@may_calculate
def open_file(request: HttpRequest) -> HttpResponse:
    def ask(*faults: str) -> HttpResponse:
        return render(request, "calculations/open.html", {"faults": faults})

    if request.method != "POST":
        return ask()
    file = request.FILES.get("file")
    if file is None or (file.size or 0) > LARGEST_FILE:
        return ask(gettext("Choose a JSON file of up to 1 MB."))
    runnable = inputs = None
    try:
        runnable, inputs = open_request(read_requests(file.read()))
        job = submit(request, runnable, inputs)
    except RefusalError as unreadable:
        return ask(plain(unreadable.message))
    except InputError as refused:
        if not (isinstance(runnable, Calculator) and isinstance(inputs, dict)):
            return ask(*(f"{path}: {text}" for path, text in refused.texts().items()))
        form = InputForm.from_request(runnable, inputs, system_of(request))
        return refusal(
            request, form, runnable.name, refused.errors, partial(render_form, request, runnable)
        )
    if isinstance(runnable, Calculator):
        return redirect(f"{reverse('calculator', args=[runnable.name])}?from={job.pk}")
    return redirect(job)
