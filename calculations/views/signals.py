"""Uploading a signal, and the plots of load histories."""

from pathlib import PurePath
from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from calculations import jobs, signal_imports
from calculations.engine.figures import Axis
from calculations.models import SignalImport
from calculations.presentation.report import present_figure
from calculations.subjects.loads.figures import BUCKETS, blocks_chart, signal_chart
from calculations.views.panel import is_htmx
from materials import samples
from materials.load_forms import SignalForm
from materials.models import LoadHistory
from materials.views.loads import visible_histories
from notation.messages import RefusalError, _, from_json, say
from notation.preferences import as_system, system_of
from notation.text import plain
from notation.unit_warnings import warns_of_units


@login_required
def upload(request: HttpRequest) -> HttpResponse:
    fault, file = "", request.FILES.get("file")
    if file and file.file:
        mark = request.POST.get("mark", "") if request.POST.get("mark") in (".", ",") else ""
        try:
            received = signal_imports.receive(file.file, file.name or "", mark, request.user)  # type: ignore[arg-type]
            return redirect("signal-import", received.pk)
        except RefusalError as refusal:
            fault = plain(refusal.message)
    elif request.method == "POST":
        fault = gettext("Choose a file.")
    return render(request, "calculations/signal_upload.html", {"fault": fault})


@login_required
@warns_of_units
def import_page(request: HttpRequest, job_id: UUID) -> HttpResponse:
    """Choose how to read the file, wait for that, and choose again if it fails."""
    job = get_object_or_404(SignalImport, pk=job_id, owner_id=request.user.pk)
    if "cancel" in request.POST:
        jobs.cancel(job.pk)
        return redirect(request.path)
    if job.is_unfinished:
        return render(request, "calculations/signal_progress.html", {"job": job})
    if is_htmx(request):
        return HttpResponseClientRefresh()
    if job.history:
        return redirect(job.history)
    data = request.POST or job.choices.get("typed")
    system = as_system(data.get("units")) if data else system_of(request)
    questions = signal_imports.questions_of(job)
    form = SignalForm(
        data,
        request.user,
        system,
        channels=job.channels,
        asked=questions.asked,
        groups=questions.groups,
    )
    form.initial.update(name=PurePath(job.file_name).stem[:150], channel=job.choices["channel"])
    if request.method == "POST" and form.is_valid():
        chosen = form.cleaned_data
        described = ("name", "unit", "scale", "sampling_rate", "notes", "visibility")
        record = {name: chosen[name] for name in described}
        # An answer about one channel says nothing of another, but its group does.
        is_same = int(chosen["channel"]) == job.choices["channel"]
        topics = [topic for topic in questions.asked if is_same or topic in ("group", "padding")]
        choices = job.choices | {
            "asked": topics,
            "groups": questions.groups,
            "answers": {topic: chosen[topic] for topic in topics},
            "channel": int(chosen["channel"]),
            "join": chosen["join"],
            "record": record | {"lab_id": chosen["lab"] and chosen["lab"].pk},
            "typed": {
                name: request.POST[name]
                for name in form.fields
                if name in request.POST and name != "seen_revision"
            },
        }
        jobs.start_import(job, choices)
        return redirect(request.path)
    context = {
        "job": job,
        "form": form,
        "understood": [plain(from_json(stored)) for stored in job.choices.get("understood", [])],
        "question": plain(questions.open),
        "faults": [plain(message) for message in job.load_errors().values()],
    }
    return render(request, "calculations/signal_import.html", context)


@require_safe
def load_diagram(request: HttpRequest, history_id: int) -> HttpResponse:
    history, system = (
        get_object_or_404(visible_histories(request), pk=history_id),
        system_of(request),
    )
    if history.kind == LoadHistory.Kind.BLOCKS:
        figure = present_figure(blocks_chart(history.blocks), system)
    else:
        name = history.channel or gettext("Signal")
        chart = signal_chart(
            *samples.outline(history.pk, 0, history.size, BUCKETS),
            Axis(say("{name} ({unit})", name=name, unit=history.unit) if history.unit else name),
            _("Every peak is kept. Drag across it to see detail, and double-click to see it all."),
        )
        figure = present_figure(chart, system)
        layout = figure["plot"]["layout"]
        layout |= {
            "dragmode": "zoom",
            "meta": {"detail": reverse("load-detail", args=[history.pk])},
        }
        layout["yaxis"]["fixedrange"] = True
    return render(request, "calculations/series_diagram.html", {"figures": [figure]})


@require_safe
def load_detail(request: HttpRequest, history_id: int) -> JsonResponse:
    """The samples ?from= and &to=, counted from 1, thinned to what a plot can show."""
    history = get_object_or_404(
        visible_histories(request), pk=history_id, kind=LoadHistory.Kind.SIGNAL
    )
    try:
        first, last = int(request.GET.get("from", 1)), int(request.GET.get("to", history.size))
    except ValueError:
        raise Http404 from None
    start = min(max(first - 1, 0), history.size - 1)
    stop = min(max(last, start + 1), history.size)
    places, values = samples.outline(history.pk, start, stop, BUCKETS)
    detail: dict[str, Any] = {"x": (places + 1).tolist(), "y": values.tolist()}
    return JsonResponse(detail)
