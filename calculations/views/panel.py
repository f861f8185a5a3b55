"""What the result panel shows, on whichever page it stands."""

from typing import Any

from django.http import HttpRequest
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from calculations.engine.calculator import Calculator
from calculations.engine.errors import InputError
from calculations.forms.form import InputForm
from calculations.forms.summary import labels_by_path
from calculations.forms.sweep import SweepForm
from calculations.models import Calculation, Status
from calculations.presentation.report import present
from calculations.studies import STUDIES, sweep
from calculations.views.adoption import adoption_context
from calculations.views.requests import problem_of
from notation.dimensions import System
from notation.messages import Message
from notation.text import html

FIRST_POLL, SLOWEST_POLL = 150, 1000  # milliseconds
PATIENCE = 8000  # of waiting, before the page says that no worker has come


def is_htmx(request: HttpRequest) -> bool:
    return request.headers.get("HX-Request") == "true"


def panel_context(
    request: HttpRequest, job: Calculation, system: System, waited: int = 0, is_tabbed: bool = True
) -> dict[str, Any]:
    context: dict[str, Any] = {
        "job": job,
        "system": system,
        "is_owner": job.owner_id is not None and job.owner_id == request.user.pk,
    }
    if job.is_unfinished:
        delay = min(max(waited // 2, FIRST_POLL), SLOWEST_POLL)
        context["poll"] = {
            "delay": str(delay),
            "waited": str(waited + delay),
            "is_young": waited < 300,
        }
        context["stalled"] = job.status == Status.QUEUED and waited > PATIENCE
    elif job.status == Status.DONE:
        context["report"] = present(report := job.load_report(), system, job.pk, is_tabbed)
        context["is_study"] = job.calculator in STUDIES
        context["has_conventions"] = "convention" in report.results
        context |= adoption_context(request, report)
    elif job.status == Status.FAILED:
        form = InputForm.from_request(*problem_of(request, job), system)
        context["problems"] = problems(form, in_form(job.calculator, job.load_errors()))
    return context


def in_form(name: str, errors: dict[str, Message]) -> dict[str, Message]:
    """The errors of a calculator or study, under the paths that its form uses."""
    return SweepForm.place(errors) if name == sweep.STUDY.name else errors


def problems(form: InputForm, errors: dict[str, Message]) -> list[dict[str, Any]]:
    labels = labels_by_path(form.nodes)
    listed = []
    for path, message in errors.items():
        known = path
        while known and known not in labels:
            known = known.rpartition(".")[0]
        listed.append(
            {"about": path, "label": labels.get(known), "text": html(message, form.system)}
        )
    return listed


def sketch_of(calculator: Calculator, inputs: dict[str, Any], system: System) -> SafeString | None:
    try:
        return calculator.draw(inputs, system).svg(
            gettext("Sketch of the part, with its dimensions")
        )
    except InputError:
        return None
