"""The problems with known answers that the tests, and the validation page, hold the program to."""

import io
import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.fields import value_at
from calculations.engine.lab_table import FileContent
from calculations.engine.paths import get_path, join_path
from calculations.engine.working import Progress
from notation.messages import Message, Term, say, to_json

FOLDER = Path(__file__).parent / "data" / "cases"


def _with_files(value: dict[str, Any]) -> Any:
    if value.keys() == {"file"}:
        return FileContent(io.BytesIO((FOLDER / value["file"]).read_bytes()))
    return value


def load() -> list[dict[str, Any]]:
    """A case has `expect` and a relative `tolerance`, or else the input that it `refuses`."""
    texts = (file.read_text(encoding="utf-8") for file in sorted(FOLDER.glob("*.json")))
    return [case for text in texts for case in json.loads(text, object_hook=_with_files)]


@cache
def solvable() -> dict[str, dict[str, Any]]:
    """By id, with any file as its rows, so that a form can hold it."""
    cases = {case["id"]: case for case in load() if "expect" in case}
    for case in cases.values():
        for name, value in case["inputs"].items():
            if isinstance(value, FileContent):
                checked = CALCULATORS[case["calculator"]].validate(case["inputs"])
                case["inputs"][name] = value_at(checked, name).rows
    return cases


def expected_values(value: Any, path: str = "") -> dict[str, Any]:
    if not isinstance(value, dict | list) or value == []:
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {
        k: v for key, item in items for k, v in expected_values(item, join_path(path, key)).items()
    }


def solve_all(progress: Progress) -> dict[str, Any]:
    """By case and path: what this installation finds, and what the working calls it."""
    found = {}
    for done, (name, case) in enumerate(solvable().items()):
        progress(done / len(solvable()))
        calculator = CALCULATORS[case["calculator"]]
        try:
            work = calculator.run(calculator.validate(case["inputs"]))
        except InputError:
            continue
        labels: dict[str, Any] = {key: say(label) for key, label in work.labels.items()}
        labels |= {step.key: step.label for section in work.sections for step in section.steps}
        results = work.results()
        found[name] = {
            path: {
                "value": get_path(results, path),
                "term": term.to_json() if isinstance(term := work.values.get(path), Term) else None,
                "label": to_json(labels.get(path)),
            }
            for path in expected_values(case["expect"])
        }
    return found


@dataclass(frozen=True)
class Comparison:
    path: str
    label: Message | None
    expected: Any
    found: Any
    tolerance: float

    @property
    def difference(self) -> float | None:
        """As a share of the expected value, where there is such a thing."""
        are_numbers = all(type(value) in (int, float) for value in (self.expected, self.found))
        if not are_numbers:
            return None
        if not self.expected:
            return 0.0 if abs(self.found) < 1e-9 else None
        return float((self.found - self.expected) / abs(self.expected))

    @property
    def agrees(self) -> bool:
        if self.difference is None:
            return bool(self.found == self.expected)
        return abs(self.difference) <= self.tolerance
