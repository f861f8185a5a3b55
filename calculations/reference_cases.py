"""The problems with known answers that the tests, and the validation page, hold the program to."""

import io
import json
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.fields import value_at
from calculations.engine.lab_data import FileContent
from calculations.engine.paths import get_path, join_path
from calculations.engine.working import Progress, Working
from notation.messages import Message, Term, _, from_json, say, to_json

FOLDER = Path(__file__).parent / "data" / "cases"
# What a case may ask for besides results. No result has such a path.
VERDICT, WARNING, REFUSAL = "(verdict)", "(warning)", "(refusal)"
_LABELS = {VERDICT: _("Verdict"), WARNING: _("Gives a warning"), REFUSAL: _("Refuses the input")}

Case = dict[str, Any]
Found = dict[str, dict[str, Any]]  # by path: the `value`, and any `term` and `label` that it has


def _with_files(value: dict[str, Any]) -> Any:
    if value.keys() == {"file"}:
        return FileContent(io.BytesIO((FOLDER / value["file"]).read_bytes()))
    return value


def load() -> list[Case]:
    """CONTRIBUTING.md lists what a case may hold."""
    texts = (file.read_text(encoding="utf-8") for file in sorted(FOLDER.glob("*.json")))
    return [case for text in texts for case in json.loads(text, object_hook=_with_files)]


@cache
def solvable() -> dict[str, Case]:
    """By id, with any file as its rows, so that a form can hold it."""
    cases = {case["id"]: case for case in load() if "refuses" not in case}
    for case in cases.values():
        for name, value in case["inputs"].items():
            if isinstance(value, FileContent):
                checked = CALCULATORS[case["calculator"]].validate(case["inputs"])
                case["inputs"][name] = value_at(checked, name).rows
    return cases


@dataclass(frozen=True)
class Bounds:
    at_least: float = -math.inf
    at_most: float = math.inf


@dataclass(frozen=True)
class OneOf:
    levels: list[str]


def _is_bounds(value: Any) -> bool:
    return isinstance(value, dict) and bool(value) and value.keys() <= {"at_least", "at_most"}


def expected_values(value: Any, path: str = "") -> dict[str, Any]:
    if _is_bounds(value):
        return {path: Bounds(**value)}
    if not isinstance(value, dict | list) or value == []:
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {
        k: v for key, item in items for k, v in expected_values(item, join_path(path, key)).items()
    }


def _past_the_ends(value: Any, path: str = "") -> Iterator[str]:
    """The paths at which a list that is longer than expected would go on."""
    if isinstance(value, list):
        yield join_path(path, len(value))
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _past_the_ends(item, join_path(path, key))


def _has_path(results: dict[str, Any], path: str) -> bool:
    """An infinite life is None, and must not be taken for a result that is missing."""
    outer, _dot, name = path.rpartition(".")
    holder = get_path(results, outer)
    if isinstance(holder, list):
        return name.isdecimal() and int(name) < len(holder)
    return isinstance(holder, dict) and name in holder


def solve(case: Case) -> Found:
    """What this installation finds, and what the working calls it."""
    calculator = CALCULATORS[case["calculator"]]
    try:
        work = calculator.run(calculator.validate(case["inputs"]))
    except InputError as refused:
        return {REFUSAL: {"value": refused.texts()}}
    found = _results(work, case.get("expect", {}))
    if case.keys() & {"levels", "warns"}:
        report = calculator.solve(case["inputs"])
        found[VERDICT] = {"value": report.verdict.level}
        found[WARNING] = {"value": bool(report.warnings)}
    return found


def _results(work: Working, expect: dict[str, Any]) -> Found:
    labels: dict[str, Any] = {key: say(label) for key, label in work.labels.items()}
    labels |= {step.key: step.label for section in work.sections for step in section.steps}
    results = work.results()
    return {
        path: {
            "value": get_path(results, path),
            "term": term.to_json() if isinstance(term := work.values.get(path), Term) else None,
            "label": to_json(labels.get(path)),
        }
        for path in (*expected_values(expect), *_past_the_ends(expect))
        if _has_path(results, path)
    }


def solve_all(progress: Progress) -> dict[str, Found]:
    """By the id of each case."""
    found = {}
    for done, (name, case) in enumerate(solvable().items()):
        progress(done / len(solvable()))
        found[name] = solve(case)
    return found


class Missing:
    """In place of a value that is not there, or should not be. It equals no other."""


@dataclass(frozen=True)
class Comparison:
    path: str
    expected: Any
    found: Any
    tolerance: float = 0
    label: Message | None = None
    term: Term | None = None  # for the symbol and the dimension

    @property
    def difference(self) -> float | None:
        """As a share of the expected value, where there is such a thing."""
        if not (_is_number(self.expected) and _is_number(self.found)):
            return None
        if not self.expected:
            return 0.0 if abs(self.found) < 1e-9 else None
        return float((self.found - self.expected) / abs(self.expected))

    @property
    def agrees(self) -> bool:
        expected, found = self.expected, self.found
        if isinstance(expected, Bounds):
            return _is_number(found) and expected.at_least <= found <= expected.at_most
        if isinstance(expected, OneOf):
            return found in expected.levels
        if self.difference is None:
            return type(found) is type(expected) and bool(found == expected)
        return abs(self.difference) <= self.tolerance


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _refusal_of(name: str | None, found: Found) -> str:
    """What was said against that input or any of its parts."""
    errors = found.get(REFUSAL, {}).get("value", {})
    return " ".join(text for path, text in errors.items() if path.split(".")[0] == name)


def compare(case: Case, found: Found) -> list[Comparison]:
    """Everything that the case asks for. It holds if they all agree."""
    refusal = _refusal_of(case.get("refuses") or case.get("or_refuses"), found)
    if refusal or "refuses" in case:
        is_right = bool(refusal) and case.get("mentions", "") in refusal
        return [Comparison(REFUSAL, expected=True, found=is_right, label=say(_LABELS[REFUSAL]))]
    expect = case.get("expect", {})
    expected = expected_values(expect) if expect else {}
    expected |= {path: Missing() for path in _past_the_ends(expect) if path in found}
    if "levels" in case:
        expected[VERDICT] = OneOf(case["levels"])
    if case.get("warns"):
        expected[WARNING] = True
    compared = [
        Comparison(
            path,
            expected=value,
            found=(own := found.get(path, {})).get("value", Missing()),
            tolerance=case.get("tolerance", 0),
            label=say(_LABELS[path]) if path in _LABELS else from_json(own.get("label")),
            term=from_json(own.get("term")),
        )
        for path, value in expected.items()
    ]
    if REFUSAL in found:
        compared.append(
            Comparison(REFUSAL, expected=False, found=True, label=say(_LABELS[REFUSAL]))
        )
    return compared
