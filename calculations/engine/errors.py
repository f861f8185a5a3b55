"""Checking inputs, with every fault reported under the path of its input."""

import re
from collections.abc import Iterator
from contextlib import suppress
from difflib import get_close_matches
from typing import Any, TypeVar

from pydantic import ValidationError

from calculations.engine.fields import Inputs, Kinds, Part, Rows, specs_of
from calculations.engine.paths import join_path
from materials.catalogue import Catalogue
from notation.dimensions import System
from notation.messages import Message, RefusalError, _, say
from notation.numbers import read_number
from notation.text import plain

Model = TypeVar("Model", bound=Inputs)

MOST_ERRORS = 50


class InputError(Exception):
    def __init__(self, errors: dict[str, Message]) -> None:
        super().__init__(errors)
        self.errors = errors

    def texts(self, system: System = "si") -> dict[str, str]:
        return {path: plain(message, system) for path, message in self.errors.items()}


def validate(model: type[Model], data: Any, catalogue: Catalogue) -> Model:
    if not isinstance(data, dict):
        raise InputError({"inputs": say(_("Give the inputs as an object of names and values."))})
    try:
        return model.model_validate(data, context=catalogue)
    except ValidationError as invalid:
        errors: dict[str, Message] = {}
        for fault in invalid.errors(include_url=False)[:MOST_ERRORS]:
            path, message = _explain(model, fault)
            errors.setdefault(path or "inputs", message)
        raise InputError(errors) from None


def doubtful_numbers(data: Any) -> Iterator[tuple[str, str, float]]:
    """(path, text, value) for each text such as "52.000 N", in which some would see thousands."""
    for path, text in _texts_in(data):
        if "\n" in text:
            continue
        with suppress(RefusalError):
            reading = read_number(text)
            if reading.doubtful and reading.rest != "in":  # inches are written to thousandths
                yield path, text, reading.value


def path_with_unit(data: Any, unit: str) -> str:
    """The first input that writes a unit; none does if it came from a file or a stored signal."""
    written = re.compile(rf"(?<![^\W\d_]){re.escape(unit)}(?![^\W_])")
    return next((path for path, text in _texts_in(data) if written.search(text)), "inputs")


def _texts_in(data: Any, path: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            if not isinstance(value, int | float):
                yield from _texts_in(value, join_path(path, key))
    elif isinstance(data, str):
        yield path, data


def _explain(model: type[Inputs], fault: Any) -> tuple[str, Message]:
    path = join_path(*fault["loc"])
    refusal = fault.get("ctx", {}).get("error")
    if isinstance(refusal, RefusalError):
        return join_path(path, refusal.path), refusal.message
    if fault["type"] == "extra_forbidden":
        close = get_close_matches(str(fault["loc"][-1]), _names_in(model), n=1, cutoff=0.7)
        if close and close[0] != fault["loc"][-1]:
            return path, say(_("There is no such input. Did you mean “{name}”?"), name=close[0])
        return path, say(_("There is no such input here."))
    if fault["type"] == "missing" or fault["input"] is None:
        return path, say(_("This is required."))
    return path, say(_("This value cannot be used here."))


def _names_in(model: type[Inputs]) -> set[str]:
    names = set(model.model_fields)
    for declared in specs_of(model).values():
        spec = declared.item if isinstance(declared, Rows) else declared
        if isinstance(spec, Part):
            names |= _names_in(spec.model)
        elif isinstance(spec, Kinds):
            names = names.union(*map(_names_in, spec.models))
    return names
