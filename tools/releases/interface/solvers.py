"""The public names of `calculations.solvers`. A constant may be corrected, but keeps its keys."""

import ast
import importlib
import inspect
import pkgutil
import typing
from collections.abc import Iterator
from types import ModuleType
from typing import Any

from tools.releases.interface.signatures import signature_of

PACKAGE = "calculations.solvers"
_OPERATORS = ("__call__", "__contains__", "__getitem__", "__iter__", "__len__")
Entries = Iterator[tuple[str, str]]


def describe(with_imported: bool) -> dict[str, str]:
    package, found = importlib.import_module(PACKAGE), {}
    names = [each.name for each in pkgutil.walk_packages(package.__path__, f"{PACKAGE}.")]
    for module in map(importlib.import_module, (name for name in names if "._" not in name)):
        path = module.__name__.removeprefix(f"{PACKAGE}.")
        found[path] = "module"
        for name in vars(module) if with_imported else _defined_in(module):
            if not name.startswith("_"):
                found.update(_entries(f"{path}.{name}", getattr(module, name)))
    return found


def _defined_in(module: ModuleType) -> Iterator[str]:
    yield from getattr(module, "__all__", ())
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                yield from (part.id for part in ast.walk(target) if isinstance(part, ast.Name))


def _is_ours(value: Any) -> bool:
    return str(getattr(value, "__module__", "")).startswith(PACKAGE)


def _entries(path: str, value: Any) -> Entries:
    if inspect.ismodule(value) or isinstance(value, typing.TypeVar):
        return
    if inspect.isclass(value) and _is_ours(value):
        yield from _class_entries(path, value)
    elif callable(value) and inspect.isfunction(inspect.unwrap(value)):  # Numba wraps them
        yield path, signature_of(value)
    else:
        yield path, "value"
        if typing.get_origin(value) is typing.Literal:
            yield from ((f"{path}[{option!r}]", "choice") for option in typing.get_args(value))
        elif isinstance(value, dict):
            yield from ((f"{path}[{key!r}]", "key") for key in value if isinstance(key, str))


def _class_entries(path: str, cls: type) -> Entries:
    is_plain_error = issubclass(cls, Exception) and "__init__" not in vars(cls)
    yield path, "(*args)" if is_plain_error else signature_of(cls)
    for base in cls.__mro__[1:]:
        is_relied_on = _is_ours(base) or issubclass(base, Exception | tuple)
        if is_relied_on and not base.__name__.startswith("_"):
            yield f"{path} is a {base.__name__}", "base"
    for owner in filter(_is_ours, cls.__mro__):
        for name in {*vars(owner), *inspect.get_annotations(owner)}:
            if name in _OPERATORS or not name.startswith("_"):
                # A caller cannot tell a field from a property.
                member = getattr(cls, name, None)
                is_method = inspect.isfunction(member) or inspect.ismethod(member)
                yield f"{path}.{name}", signature_of(member) if member and is_method else "value"
