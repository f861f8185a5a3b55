"""A signature as text, and whether a later one takes every call that an earlier one did."""

import ast
import inspect
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any


class _Written(str):
    def __repr__(self) -> str:
        return str(self)


def signature_of(function: Callable[..., Any]) -> str:
    """Without annotations. A default with no lasting spelling, such as a function, is `...`."""
    parameters = []
    for parameter in inspect.signature(function).parameters.values():
        default = parameter.default
        if default is not parameter.empty and "<" in repr(default) and not isinstance(default, str):
            default = _Written("...")
        parameters.append(parameter.replace(annotation=parameter.empty, default=default))
    return str(inspect.Signature(parameters))


@dataclass(frozen=True)
class _Parameter:
    name: str
    place: int | None  # if it can be given by position
    has_keyword: bool
    default: str | None


def _parse(signature: str) -> tuple[list[_Parameter], set[str]]:
    """The named parameters, and which of * and ** it takes."""
    function = ast.parse(f"def f{signature}: pass").body[0]
    assert isinstance(function, ast.FunctionDef)
    declared = function.args
    placed = [*declared.posonlyargs, *declared.args]
    defaults = [None] * (len(placed) - len(declared.defaults)) + declared.defaults
    parameters = [
        _Parameter(
            name=argument.arg,
            place=index if argument in placed else None,
            has_keyword=argument not in declared.posonlyargs,
            default=ast.unparse(default) if default else None,
        )
        for index, (argument, default) in enumerate(
            zip([*placed, *declared.kwonlyargs], [*defaults, *declared.kw_defaults], strict=True)
        )
    ]
    stars = {"*": declared.vararg, "**": declared.kwarg}
    return parameters, {star for star, argument in stars.items() if argument}


def _successor(old: _Parameter, later: list[_Parameter]) -> _Parameter | None:
    if old.has_keyword:
        return next((new for new in later if new.name == old.name and new.has_keyword), None)
    return next((new for new in later if new.place == old.place), None)


def _is_same_default(old: str, new: str | None) -> bool:
    if new is None or old == "...":
        return new is not None
    try:
        return bool(ast.literal_eval(old) == ast.literal_eval(new))
    except ValueError:
        return old == new


def refused_calls(old: str, new: str) -> Iterator[str]:
    (earlier, old_stars), (later, new_stars) = _parse(old), _parse(new)
    successors = [_successor(parameter, later) for parameter in earlier]
    for parameter, successor in zip(earlier, successors, strict=True):
        if successor is None:
            yield f"no longer takes {parameter.name}"
        elif parameter.place not in (None, successor.place):
            yield f"has moved {parameter.name}"
        elif parameter.default and not _is_same_default(parameter.default, successor.default):
            yield f"no longer has {parameter.name}={parameter.default}"
    for added in (parameter for parameter in later if parameter not in successors):
        if added.default is None:
            yield f"now requires {added.name}"
        elif "*" in old_stars and added.place is not None:
            yield f"now takes {added.name} out of its *arguments"
    for star in sorted(old_stars - new_stars):
        yield f"no longer takes {star}arguments"
