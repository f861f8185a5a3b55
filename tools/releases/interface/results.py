"""The names of results. Nothing declares them, so they are found by answering requests."""

import io
import json
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.core.management import call_command

from calculations.calculators import CALCULATORS
from tools.releases.folder import ROOT

# They reach the results, and use the spellings and columns, that no example or case does.
MORE_REQUESTS = Path(__file__).with_name("more_requests.jsonl")


def read_requests(file: Path) -> list[Any]:
    return [json.loads(line) for line in file.read_text(encoding="utf-8").splitlines()]


def describe(requests: list[Any]) -> dict[str, str]:
    found = {}
    for line, (request, answer) in enumerate(zip(requests, _answers(requests), strict=True), 1):
        outcome = f"refused: {answer['errors']}" if "errors" in answer else "answered"
        found[f"request {line:03}"] = outcome
        found.update(dict.fromkeys(_names(request["calculator"], answer.get("results")), "result"))
    return found


def telling_requests() -> list[Any]:
    """All the further requests, and each example and case that gives a name that they do not."""
    further = read_requests(MORE_REQUESTS)
    known = describe(further)
    refusals = {name: outcome for name, outcome in known.items() if outcome.startswith("refused")}
    assert not refusals, f"{MORE_REQUESTS.name}: {refusals}"
    seen, chosen, candidates = set(known), [], [*_examples(), *_cases()]
    for request, answer in zip(candidates, _answers(candidates), strict=True):
        if names := set(_names(request["calculator"], answer.get("results"))) - seen:
            seen |= names
            chosen.append(request)
    return chosen + further


def _examples() -> Iterator[Any]:
    for name, calculator in CALCULATORS.items():
        yield {"calculator": name, "inputs": calculator.example}


def _cases() -> Iterator[Any]:
    for file in sorted((ROOT / "calculations").rglob("cases/*.json")):
        for case in json.loads(file.read_text(encoding="utf-8")):
            yield {"calculator": case["calculator"], "inputs": case["inputs"]}


def _answers(requests: list[Any]) -> Any:
    output = io.StringIO()
    with tempfile.TemporaryDirectory() as folder, suppress(SystemExit):  # if one is refused
        file = Path(folder, "requests.json")
        file.write_text(json.dumps(requests))
        call_command("calc", str(file), stdout=output)
    return json.loads(output.getvalue())


def _names(path: str, value: Any) -> Iterator[str]:
    """A list's rows are N."""
    if isinstance(value, dict):
        for name, inner in value.items():
            yield f"{path}.{name}"
            yield from _names(f"{path}.{name}", inner)
    elif isinstance(value, list):
        for inner in value:
            yield from _names(f"{path}.N", inner)
