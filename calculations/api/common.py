"""What the routes share: who is asking, their JSON, refusals and pages."""

import re
from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext
from ninja import Field, Schema

from calculations.request_files import read_requests
from notation.messages import RefusalError
from notation.text import plain

DEEPEST = 20
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class RefusedError(Exception):
    def __init__(self, status: int, text: str) -> None:
        self.status, self.errors = status, {"request": text}


class Refusal(Schema):
    errors: dict[str, str] = Field(description="By the path of the input at fault.")


REFUSALS: dict[int, Any] = dict.fromkeys((400, 401, 403, 404, 413, 422, 429, 503), Refusal)
REFUSALS[414] = None  # an address that the web server itself finds too long


class Paging(Schema):
    limit: int = Field(100, ge=1, le=1000)
    offset: int = Field(0, ge=0, le=10**9)


class Search(Paging):
    q: str = Field("", max_length=200, description="Words to search for.")


class Page(Schema):
    count: int
    next: str | None


def refusal(status: int, errors: dict[str, str]) -> JsonResponse:
    headers = {401: {"WWW-Authenticate": "Bearer"}, 429: {"Retry-After": "10"}}.get(status)
    return JsonResponse({"errors": errors}, status=status, headers=headers)


def page(
    request: HttpRequest, found: Any, paging: Paging, describe: Callable[[Any], Any]
) -> JsonResponse:
    count, stop, query = found.count(), paging.offset + paging.limit, request.GET.copy()
    query["offset"] = str(stop)
    following = f"{request.path}?{query.urlencode()}" if stop < count else None
    items = [describe(item) for item in found[paging.offset : stop]]
    return JsonResponse({"count": count, "next": following, "items": items})


def sender(request: HttpRequest) -> Any:
    """The user in whose name something may be changed, or None.

    Another site's page cannot send JSON or a token, so a session needs no CSRF token.
    """
    is_own = request.content_type == "application/json" or hasattr(request, "token")
    return request.user if request.user.is_authenticated and is_own else None


def required(user: Any) -> Any:
    if user is None or not user.is_authenticated:
        raise RefusedError(401, gettext("This needs an account. Send a personal token."))
    return user


def body_of(request: HttpRequest) -> Any:
    try:
        body = read_requests(request.body)
    except RefusalError as refused:
        raise RefusedError(422, plain(refused.message)) from None
    _check(body, DEEPEST)
    return body


def _check(value: Any, depth: int) -> None:
    if isinstance(value, str) and _UNSTORABLE.search(value):
        raise RefusedError(422, gettext("A text holds a character that cannot be stored."))
    if isinstance(value, dict | list):
        if not depth:
            raise RefusedError(422, gettext("The request is nested more than 20 levels deep."))
        for inner in (*value, *value.values()) if isinstance(value, dict) else value:
            if not isinstance(inner, int | float):
                _check(inner, depth - 1)


def takes(properties: dict[str, Any], example: dict[str, Any], *needed: str) -> dict[str, Any]:
    """Describes a body that the route reads itself, to refuse it in the site's own words."""
    schema = {"type": "object", "properties": properties, "required": list(needed)}
    content = {"schema": schema | {"additionalProperties": False}, "example": example}
    return {"requestBody": {"required": True, "content": {"application/json": content}}}
