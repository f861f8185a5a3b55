"""A calculator's page: its form, its sketch, and the result beside them."""

from functools import partial
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods, require_POST

from calculations import reference_cases
from calculations.calculators import CALCULATORS
from calculations.engine.calculator import Calculator
from calculations.engine.errors import InputError
from calculations.engine.fields import specs_of
from calculations.engine.lab_table import LabTable
from calculations.forms.form import InputForm
from calculations.models import Calculation, Status
from calculations.subjects.loads.history import History
from calculations.views.panel import is_htmx, panel_context, sketch_of
from calculations.views.requests import job_by_id, linked_inputs, problem_of
from calculations.views.submitting import FormPage, handle_form, may_calculate
from materials.catalogue import Stored
from materials.models import Series
from notation.messages import say
from notation.preferences import system_of
from notation.text import html

_PRESETS = ("material", "tested_curve")  # that a link may put into the example


def find_calculator(name: str) -> Calculator:
    if name not in CALCULATORS:
        raise Http404
    return CALCULATORS[name]


@require_http_methods(["GET", "HEAD", "POST"])
@may_calculate
def calculator_page(request: HttpRequest, name: str) -> HttpResponse:
    """?from=ID starts from a stored calculation; with &row=, from a row of its report."""
    calculator, system = find_calculator(name), system_of(request)
    page = partial(render_form, request, calculator)
    if request.method == "POST":
        is_shown = "switch_units" in request.POST or not is_htmx(request)
        form = InputForm.from_typed(calculator, request.POST.dict(), is_shown)
        shown = partial(_shown, request, calculator)
        return handle_form(request, form, FormPage(calculator, page, shown))
    if "row" in request.GET:
        inputs = linked_inputs(
            request, job_by_id(request, request.GET.get("from", "")), request.GET["row"], calculator
        )
        return page(InputForm.from_request(calculator, inputs, system), {"runs_at_once": True})
    if job := _shown(request, calculator):
        form = InputForm.from_request(calculator, problem_of(request, job)[1], system)
        if job.status == Status.FAILED:
            form.show_errors(job.load_errors())
        return page(form, panel_context(request, job, system))
    inputs, is_complete = _starting_inputs(request, calculator)
    return page(InputForm.from_request(calculator, inputs, system), {"runs_at_once": is_complete})


def _starting_inputs(request: HttpRequest, calculator: Calculator) -> tuple[dict[str, Any], bool]:
    """The example, or a case or series that a link names; and whether to calculate at once."""
    if "case" in request.GET:
        case = reference_cases.solvable().get(request.GET["case"])
        if case is None or case["calculator"] != calculator.name:
            raise Http404
        return case["inputs"], True
    specs = specs_of(calculator.inputs)
    tables: dict[str, Any] = {
        name: text
        for name, text in request.GET.dict().items()
        if isinstance(specs.get(name), LabTable | History)
    }
    if not tables:
        presets = {key: request.GET[key] for key in _PRESETS if key in request.GET}
        return calculator.example_in(system_of(request)) | presets, False
    if "others" in specs and (others := request.GET.getlist("others")):
        tables["others"] = [{"specimens": reference} for reference in others]
    own = Series.objects.filter(built_in=calculator.example_series).first()
    if own and own.reference in tables.values():
        tables = calculator.example | tables
    try:
        calculator.validate(tables, Stored(request.user))
    except InputError:
        return tables, False
    return tables, True


def _shown(request: HttpRequest, calculator: Calculator) -> Calculation | None:
    if "from" not in request.GET or "row" in request.GET:
        return None
    job = job_by_id(request, request.GET["from"])
    if job.calculator != calculator.name:
        raise Http404
    return job


def render_form(
    request: HttpRequest, calculator: Calculator, form: InputForm, panel: dict[str, Any]
) -> HttpResponse:
    address = reverse("calculator", args=[calculator.name])
    context = {
        "calculator": calculator,
        "address": address,
        "action": "" if request.path == address else address,
        "title": gettext(calculator.title),
        "summary": html(say(calculator.summary)),
        "form": form,
        "system": form.system,
        "sketch": sketch_of(calculator, form.read()[0], form.system),
    }
    return render(request, "calculations/calculator.html", context | panel)


@require_POST
def sketch(request: HttpRequest, name: str) -> HttpResponse:
    calculator = find_calculator(name)
    form = InputForm.from_typed(calculator, request.POST.dict(), is_shown=False)
    drawing = sketch_of(calculator, form.read()[0], form.system)
    return render(request, "calculations/sketch.html", {"sketch": drawing})
