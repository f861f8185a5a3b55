"""The pages of load histories. A signal is read from its file by a job, in `calculations`."""

from collections.abc import Iterator
from typing import Any

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from materials import samples, writers
from materials.change_log import shown
from materials.load_columns import BLOCK_COLUMNS, SAMPLING_RATE, SCALE
from materials.load_forms import LoadHistoryForm
from materials.models import LoadHistory
from materials.readers.cells import exact_text
from materials.readers.signals import Note
from materials.record_tables import flat_table
from materials.views import records
from notation.dimensions import DURATION
from notation.messages import Term, say
from notation.preferences import system_of
from notation.text import html, plain, precise


def visible_histories(request: HttpRequest) -> Any:
    return LoadHistory.objects.visible_to(request.user).live()


def _listed(request: HttpRequest) -> Any:
    found = records.in_scope(request, visible_histories(request)).defer("blocks")
    kind = request.GET.get("kind")
    found = found.filter(kind=kind) if kind in LoadHistory.Kind.values else found
    return found.matching(request.GET.get("q", ""))


@require_safe
def load_list(request: HttpRequest) -> HttpResponse:
    page = records.page_of(request, _listed(request))
    return render(request, "materials/load_list.html", {"page": page})


@require_safe
def load_options(request: HttpRequest) -> HttpResponse:
    options = _listed(request).order_by("-pk")[: records.PAGE_SIZE]
    return render(request, "materials/load_options.html", {"options": options})


@require_safe
def load_page(request: HttpRequest, history_id: int) -> HttpResponse:
    history, system = (
        get_object_or_404(visible_histories(request), pk=history_id),
        system_of(request),
    )
    rate = history.sampling_rate
    notes = [Note.from_json(stored) for stored in history.reading_notes]
    context = {
        "rate": precise(shown(SAMPLING_RATE, rate), system),
        "duration": plain(Term(history.size / rate, DURATION), system) if rate else "",
        "remarks": [plain(n.message, system) for n in notes if n.weight == "remark"],
        "warnings": [
            (plain(n.message, system), n.weight == "doubt") for n in notes if n.weight != "remark"
        ],
        "history": history,
        "scale": precise(shown(SCALE, history.scale), system),
        "columns": [html(say(column.label)) for column in BLOCK_COLUMNS],
        "rows": [
            [precise(shown(c, block.get(c.key, 0.0)), system) for c in BLOCK_COLUMNS]
            for block in history.blocks
        ],
    }
    return render(request, "materials/load.html", context | records.changes_of(request, history))


@login_required
def add_programme(request: HttpRequest) -> HttpResponse:
    history = LoadHistory(kind=LoadHistory.Kind.BLOCKS, owner_id=request.user.pk)
    title = gettext("Add a block programme")
    return records.edit(
        request, LoadHistoryForm, history, title=title, back=reverse("load-histories")
    )


@login_required
def edit_load(request: HttpRequest, history_id: int) -> HttpResponse:
    history = records.to_edit(request, "load", history_id)
    return records.edit(request, LoadHistoryForm, history, title=history.name)


@require_safe
def export_load(request: HttpRequest, history_id: int, ending: str) -> HttpResponseBase:
    history = get_object_or_404(visible_histories(request), pk=history_id)
    if history.kind == LoadHistory.Kind.BLOCKS:
        return writers.download(flat_table(BLOCK_COLUMNS, history.blocks), history.name, ending)
    if ending != "csv":
        raise Http404  # a sheet has too few rows

    def stretches() -> Iterator[Any]:
        for start in range(0, history.size, samples.CHUNK):
            yield samples.read_samples(history.pk, start, min(start + samples.CHUNK, history.size))

    name = history.channel or gettext("Signal")
    heading = f"{name} ({history.unit})" if history.unit else name
    rate = exact_text(history.sampling_rate) if history.sampling_rate else ""
    comment = f"{gettext('Sampling rate')}: {rate} Hz" if rate else ""
    return writers.stream_numbers([heading], stretches(), history.name, comment=comment)
