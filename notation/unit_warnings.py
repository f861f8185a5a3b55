"""Telling the sender of a form how its unlisted units were read."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect

from notation.preferences import system_of
from notation.text import plain
from notation.units.notes import unit_notes

View = Callable[..., HttpResponse]


def warns_of_units(view: View) -> View:
    """For a view that stores converted numbers and then redirects: the next page has the notes."""

    @wraps(view)
    def warning(request: HttpRequest, *arguments: Any, **keywords: Any) -> HttpResponse:
        with unit_notes() as notes:
            response = view(request, *arguments, **keywords)
        if isinstance(response, HttpResponseRedirect):
            for note in notes.values():
                messages.warning(request, plain(note, system_of(request)))
        return response

    return warning
