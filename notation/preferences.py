"""The reader's unit system: kept with the account, and in a cookie for a visitor."""

from django.http import HttpRequest

from notation.dimensions import System

COOKIE = "units"


def as_system(text: str | None) -> System:
    return "us" if text == "us" else "si"


def system_of(request: HttpRequest) -> System:
    return as_system(getattr(request.user, "units", "") or request.COOKIES.get(COOKIE))
