"""Studies of a result: a sweep, the textbooks compared, or two calculations compared."""

import re
from typing import Any
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calculations.engine.errors import InputError
from calculations.forms.form import InputForm
from calculations.forms.summary import entries, summary
from calculations.forms.sweep import SweepForm, sweep_form
from calculations.models import Calculation, Status
from calculations.presentation.table import present_table
from calculations.studies import STUDIES, comparison, conventions, runnables, sweep
from calculations.views.access import readable_job
from calculations.views.panel import panel_context
from calculations.views.requests import job_by_id, problem_of
from calculations.views.submitting import FormPage, handle_form, may_calculate, submit
from materials.catalogue import Stored
from notation.dimensions import System
from notation.preferences import system_of

_ID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")


@require_http_methods(["GET", "HEAD", "POST"])
@may_calculate
def sweep_page(request: HttpRequest, job_id: UUID) -> HttpResponse:
    """The job gives the problem; ?from=ID is a sweep of it to show and edit."""
    base, system = readable_job(request, job_id), system_of(request)
    calculator, inputs = problem_of(request, base)
    try:
        checked = calculator.validate(inputs, Stored(request.user))
        made = sweep_form(calculator, checked, calculator.run(checked), inputs, system)
    except InputError:
        return redirect(base)  # its page says why it has no result to vary
    problem = {"calculator": calculator.name, "inputs": inputs}

    def page(form: InputForm, panel: dict[str, Any]) -> HttpResponse:
        context = {
            "address": request.path,
            "title": gettext("Vary an input"),
            "summary": gettext("Choose an input, its range, and a result to plot against it."),
            "form": form,
            "system": form.system,
            "base": base,
            "inputs": summary(InputForm.from_request(calculator, inputs, form.system).nodes),
        }
        return render(request, "calculations/sweep.html", context | panel)

    def shown() -> Calculation | None:
        job = job_by_id(request, request.GET["from"]) if "from" in request.GET else base
        return job if job.calculator == sweep.STUDY.name else None

    def to_inputs(filled: dict[str, Any]) -> dict[str, Any]:
        return problem | made.to_request(filled)

    if request.method == "POST":
        form = InputForm.from_typed(made, request.POST.dict())
        return handle_form(request, form, FormPage(sweep.STUDY, page, shown, to_inputs))
    if job := shown():
        form = InputForm.from_request(made, SweepForm.fill(job.inputs), system)
        return page(form, panel_context(request, job, system))
    return page(InputForm.from_request(made, made.example, system), {})


@require_POST
@may_calculate
def compare_conventions(request: HttpRequest, job_id: UUID) -> HttpResponse:
    calculator, inputs = problem_of(request, readable_job(request, job_id))
    try:
        return redirect(
            submit(request, conventions.STUDY, {"calculator": calculator.name, "inputs": inputs})
        )
    except InputError:
        raise Http404 from None


@require_safe
def compare_two(request: HttpRequest, job_id: UUID) -> HttpResponse:
    """?with= is the other calculation's address or id."""
    comparable = Calculation.objects.filter(status=Status.DONE).exclude(calculator__in=STUDIES)
    first, asked = get_object_or_404(comparable, pk=job_id), request.GET.get("with", "")
    second = comparable.filter(pk=ids[-1]).first() if (ids := _ID.findall(asked)) else None
    context: dict[str, Any] = {"first": first, "first_name": _name(first), "asked": asked}
    if not first.is_readable_by(request.user):
        raise Http404
    if second and second.is_readable_by(request.user):
        context |= {"second": second, "second_name": _name(second)}
        context |= _side_by_side(request, [first, second], system_of(request))
    elif request.user.is_authenticated:
        mine = comparable.filter(owner=request.user).exclude(pk=job_id).defer("report")[:30]
        context["choices"] = [(job, _name(job)) for job in mine]
    return render(request, "calculations/compare.html", context)


def _name(job: Calculation) -> str:
    return job.name or gettext(runnables()[job.calculator].title)


def _side_by_side(request: HttpRequest, pair: list[Calculation], system: System) -> dict[str, Any]:
    reports, names = [job.load_report() for job in pair], ["A", "B"]
    forms = [InputForm.from_request(*problem_of(request, job), system) for job in pair]
    first, second = ({entry.control.path: entry for entry in entries(form.nodes)} for form in forms)
    changed = [
        (entry.label, *(side[path].value if path in side else "" for side in (first, second)))
        for path, entry in (first | second).items()
    ]
    return {
        "changed": [row for row in changed if row[1] != row[2]],
        "verdicts": present_table(comparison.verdicts_table(names, reports), system, {}),
        "steps": present_table(comparison.steps_table(names, reports), system, {}),
    }
