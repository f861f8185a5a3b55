"""Submitting a form, whichever page it stands on."""

import uuid
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from django.conf import settings
from django.contrib.auth.signals import user_logged_in
from django.contrib.auth.views import redirect_to_login
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django_htmx.http import HttpResponseClientRedirect, push_url

from calculations import jobs
from calculations.engine.calculator import Runnable
from calculations.engine.errors import InputError
from calculations.forms.form import InputForm
from calculations.models import Calculation
from calculations.views.panel import in_form, is_htmx, panel_context, problems
from calculations.views.preferences import remember_system
from materials.catalogue import Stored
from notation.messages import Message
from notation.preferences import as_system

_VISITOR, _RECENT, _KEPT_ON_SIGN_IN = "visitor", "recent_calculations", 20

View = Callable[..., HttpResponse]
Render = Callable[[InputForm, dict[str, Any]], HttpResponse]


def may_calculate(view: View) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponse:
        if request.user.is_authenticated or settings.VISITORS_MAY_CALCULATE:
            return view(request, **arguments)
        to_sign_in = redirect_to_login(request.get_full_path())
        return HttpResponseClientRedirect(to_sign_in.url) if is_htmx(request) else to_sign_in

    return guarded


def submit(request: HttpRequest, runnable: Runnable, inputs: Any) -> Calculation:
    if request.user.is_authenticated:
        return jobs.submit(runnable, inputs, request.user)
    visitor = request.session.setdefault(_VISITOR, f"browser:{uuid.uuid4().hex}")
    job = jobs.submit(runnable, inputs, visitor=visitor)
    request.session[_RECENT] = [*request.session.get(_RECENT, []), str(job.pk)][-_KEPT_ON_SIGN_IN:]
    return job


@receiver(user_logged_in)
def _keep_recent_work(request: HttpRequest, user: Any, **details: Any) -> None:
    """What a visitor has just calculated becomes theirs when they sign in."""
    Calculation.objects.filter(pk__in=request.session.pop(_RECENT, []), owner=None).update(
        owner=user
    )


@dataclass(frozen=True)
class FormPage:
    """A page with a form, and what the form runs."""

    runnable: Runnable
    render: Render
    shown_job: Callable[[], Calculation | None]  # whose result stands beside the form
    to_inputs: Callable[[dict[str, Any]], dict[str, Any]] = dict  # from what the form reads


def handle_form(request: HttpRequest, form: InputForm, page: FormPage) -> HttpResponse:
    """Change the form's units, or calculate."""
    if "switch_units" in request.POST:
        form.convert_to(as_system(request.POST["switch_units"]))
        job = None if "stale" in request.POST else page.shown_job()
        response = page.render(form, panel_context(request, job, form.system) if job else {})
        return remember_system(request, response, form.system)
    filled, unreadable = form.read()
    try:
        inputs = page.to_inputs(filled)
        if unreadable:
            page.runnable.validate(inputs, Stored(request.user))  # to report every fault at once
            raise InputError({})
        job = submit(request, page.runnable, inputs)
    except InputError as refused:
        errors = refused.errors | unreadable
        return refusal(request, form, page.runnable.name, errors, page.render)
    address = f"{request.path}?from={job.pk}"
    if not is_htmx(request):
        return redirect(address)
    jobs.wait_briefly(job)
    panel = render(request, "calculations/panel.html", panel_context(request, job, form.system))
    return push_url(panel, address)


def refusal(
    request: HttpRequest,
    form: InputForm,
    name: str,
    errors: dict[str, Message],
    render_page: Render,
) -> HttpResponse:
    errors = in_form(name, errors)
    listed = {"problems": problems(form, errors)}
    if is_htmx(request):
        return render(request, "calculations/panel.html", listed)
    form.show_errors(errors)
    return render_page(form, listed)
