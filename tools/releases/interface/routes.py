"""The site's addresses, and the API's methods, parameters and fields.

What the code calls a part of an address is its own affair, so only the part's kind is kept.
"""

import re
from collections.abc import Iterator
from itertools import product
from typing import Any

from django.urls import URLResolver, get_resolver
from django.urls.converters import get_converters

from tools.releases.browsing import Person
from tools.releases.interface import schemas

# Django's own pages, and a script that is named after its library's version.
_NOT_OURS = re.compile(r"/admin/.|/plotly-")


def describe_pages() -> dict[str, str]:
    patterns = (each for each in _patterns(get_resolver(), "/") if not _NOT_OURS.match(each))
    return {address: "route" for pattern in patterns for address in _spelled_out(pattern)}


def _patterns(resolver: URLResolver, prefix: str) -> Iterator[str]:
    for each in resolver.url_patterns:
        if isinstance(each, URLResolver):
            yield from _patterns(each, f"{prefix}{each.pattern}")
        else:
            yield f"{prefix}{each.pattern}"


def _spelled_out(pattern: str) -> Iterator[str]:
    """A part that is one of a few words gives an address for each."""

    def spellings(part: str) -> list[str]:
        if not part.startswith("<"):
            return [part]
        kind = part[1:].partition(":")[0] if ":" in part else "str"
        regex = get_converters()[kind].regex
        return regex.split("|") if re.fullmatch(r"[\w|-]+", regex) else [f"<{kind}>"]

    return map("".join, product(*map(spellings, re.split(r"(<[^>]+>)", pattern))))


def describe_api() -> dict[str, str]:
    document, found = Person().get("/api/v1/openapi.json").json(), {}
    for address, operations in document["paths"].items():
        for method, operation in operations.items():
            name = f"{method.upper()} {re.sub(r'{[^}]+}', '{}', address)}"
            found[name] = "route"
            found.update(_operation(name, operation, document["components"]["schemas"]))
    return found


def _operation(name: str, operation: Any, components: Any) -> Iterator[tuple[str, str]]:
    for parameter in operation.get("parameters", ()):
        if parameter["in"] == "query":
            need = "required" if parameter.get("required") else "optional"
            yield f"{name} ?{parameter['name']}", need
    if body := operation.get("requestBody"):
        yield f"{name} takes", "body"
        yield from schemas.entries(f"{name} takes", _schema(body), components)
    for status, answer in operation["responses"].items():
        if status.startswith("2"):
            fields = schemas.entries(f"{name} gives {status}", _schema(answer), components)
            yield from ((path, "field") for path, _need in fields)


def _schema(message: Any) -> Any:
    return message.get("content", {}).get("application/json", {}).get("schema", {})
