"""What is kept of a page or a download, and what a later one lacks of it.

Only the users' own words and numbers are kept, and they are looked for in the whole of the later
answer. So the site may be reworded, translated anew, rearranged and added to.
"""

import csv
import hashlib
import html
import io
import json
import re
from collections.abc import Iterator
from typing import Any

import openpyxl

_UNSEEN = re.compile(r"<(script|style|svg|select)\b.*?</\1>", re.DOTALL)
_VALUES = re.compile(r"<(td|dd|mn|h2|summary)\b[^>]*>(.*?)</\1>", re.DOTALL)
_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")
_POINTS_KEPT = 20


def kept_of(response: Any, typed: set[str]) -> dict[str, Any]:
    kind = response["Content-Type"]
    if "html" in kind:
        return _kept_of_page(response.text, typed, address=response.wsgi_request.path)
    if "image" in kind:
        return {"sha256": hashlib.sha256(response.content).hexdigest()}
    if "json" not in kind:
        return {"cells": [c for c in _cells(response) if c in typed or re.match(r"-?\d", c)]}
    if "layout" in response.json():
        points = sorted(_points(response.json()["data"]))
        return {"points": points[:: len(points) // _POINTS_KEPT + 1]}
    return {"json": response.json()}


def lacking(kept: dict[str, Any], response: Any) -> list[str]:
    if "json" in kept:
        return list(differences(kept["json"], json.loads(response.content)))
    if "sha256" in kept:
        is_same = hashlib.sha256(response.content).hexdigest() == kept["sha256"]
        return [] if is_same else ["the picture's bytes"]
    if "points" in kept:
        return sorted(set(kept["points"]) - _points(response.json()["data"]))
    if "cells" in kept:
        later = iter(_cells(response))  # used up as it is searched, so the order counts
        return [cell for cell in kept["cells"] if cell not in later][:1]
    text = _text(response.text)
    return [
        *(words for words in kept["words"] if words not in text),
        *sorted(set(kept["numbers"]) - set(_NUMBER.findall(text))),
    ]


def differences(old: Any, new: Any, path: str = "") -> Iterator[str]:
    """Between two JSON values. An object may gain names."""
    if isinstance(old, dict) and isinstance(new, dict):
        for name, value in old.items():
            if name in new:
                yield from differences(value, new[name], f"{path}.{name}")
            else:
                yield f"{path}.{name}"
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, value in enumerate(old):
            yield from differences(value, new[index], f"{path}.{index}")
    elif old != new:
        yield f"{path} = {old!r:.60} (now {new!r:.60})"


def _kept_of_page(page: str, typed: set[str], address: str) -> dict[str, Any]:
    main = _UNSEEN.sub(" ", page.partition("<main")[2] or page)
    words = {phrase for phrase in typed if phrase in _text(main)}
    words |= set(re.findall(r'class="step" data-step="([^"]+)"', main))
    if address.startswith("/exercises/"):
        # A solution is worked out afresh, and a later release may correct it.
        main = main.partition('<article class="report">')[0]
    values = " ".join(_text(found[2]) for found in _VALUES.finditer(main))
    # The account page's only number is the day on which a token was last used.
    numbers = set() if address == "/accounts/" else set(_NUMBER.findall(values))
    return {"words": sorted(words), "numbers": sorted(numbers)}


def _text(markup: str) -> str:
    return html.unescape(re.sub(r"<[^>]*>", " ", _UNSEEN.sub(" ", markup)))


def _cells(response: Any) -> list[str]:
    content = response.getvalue()
    if "csv" in response["Content-Type"]:
        rows: Any = csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""))
    else:
        rows = openpyxl.load_workbook(io.BytesIO(content)).worksheets[0].values
    return [str(cell) for row in rows for cell in row]


def _points(value: Any) -> set[str]:
    """The coordinates in a figure's traces, as closely as one could read them off."""
    if isinstance(value, dict):
        value = [value.get(axis) for axis in "xyz"]
    if isinstance(value, list):
        return {point for item in value for point in _points(item)}
    return {f"{value:.3g}"} if isinstance(value, int | float) else set()
