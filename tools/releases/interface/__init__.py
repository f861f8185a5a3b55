"""The public interface: in each section, names, and what a caller must know of each."""

import json
from typing import Any

from tools.releases.folder import Release
from tools.releases.interface import commands, inputs, results, routes, solvers

Interface = dict[str, dict[str, str]]


def describe(requests: list[Any], with_imported: bool = False) -> Interface:
    """`with_imported` lets a solver's name stay in its module by being imported there."""
    sections = {
        "solvers": solvers.describe(with_imported),
        "commands": commands.describe(),
        "tasks": commands.describe_tasks(),
        "routes": routes.describe_pages(),
        "api": routes.describe_api(),
        "inputs": inputs.describe(),
        "results": results.describe(requests),
    }
    return {title: dict(sorted(names.items())) for title, names in sections.items()}


def record(folder: str) -> None:
    release, requests = Release(folder), results.telling_requests()
    lines = [json.dumps(request, ensure_ascii=False) + "\n" for request in requests]
    release.requests.write_text("".join(lines), encoding="utf-8")
    text = json.dumps(describe(requests), indent=1, ensure_ascii=False)
    release.interface.write_text(text + "\n", encoding="utf-8")
