"""Short names that change whenever a problem, or the program that solves it, does."""

import hashlib
import json
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

_SOLVING_PACKAGES = ("exercises", "calculations", "materials", "notation")
_SOURCES = (".py", ".json", ".toml", ".csv")


@cache
def of_program() -> str:
    """From the source itself, since a correction need not come with a new version number."""
    digest = hashlib.sha256()
    for package in _SOLVING_PACKAGES:
        for file in sorted(Path(str(files(package))).rglob("*")):
            if file.suffix in _SOURCES:
                digest.update(file.read_bytes())
    return digest.hexdigest()[:32]


def of_problem(calculator: str, inputs: dict[str, Any]) -> str:
    """Answer keys are stored under it, so it must never change.

    A database may reorder names and respell numbers, and neither counts.

    >>> of_problem("notch", {"a": 1, "b": 2.0}) == of_problem("notch", {"b": 2, "a": 1.0})
    True
    """

    def rounded(number: str) -> float:
        return float(f"{float(number):.10g}")

    plain = json.loads(json.dumps([calculator, inputs]), parse_int=rounded, parse_float=rounded)
    # The letter keeps a query from taking a name of digits alone for a place in a list.
    return "p" + hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()[:15]
