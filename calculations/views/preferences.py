"""Changing the reader's unit system."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from notation.dimensions import System
from notation.preferences import COOKIE, as_system, system_of

YEAR = 365 * 24 * 3600


def context(request: HttpRequest) -> dict[str, Any]:
    return {"system": system_of(request)} if hasattr(request, "user") else {}


def remember_system(request: HttpRequest, response: HttpResponse, system: System) -> HttpResponse:
    if request.user.is_authenticated:
        request.user.units = system
        request.user.save(update_fields=["units"])
    response.set_cookie(COOKIE, system, max_age=YEAR, samesite="Lax", httponly=True)
    return response


def redirect_back(request: HttpRequest, otherwise: str = "home") -> HttpResponse:
    target = request.POST.get("next", "")
    is_ours = target.startswith("/") and url_has_allowed_host_and_scheme(target, allowed_hosts=None)
    return redirect(target if is_ours else otherwise)


@require_POST
def choose_units(request: HttpRequest) -> HttpResponse:
    return remember_system(request, redirect_back(request), as_system(request.POST.get("units")))
