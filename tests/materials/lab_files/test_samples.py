"""A file of each kind of fault, from its bytes to a calculation's results."""

import io
import json
from pathlib import Path

import pytest

from calculations.engine.lab_data import FileContent
from calculations.reference_cases import REFUSAL, compare, solve

SAMPLES = Path(__file__).parent / "samples"


def with_content(value):
    if "file" not in value:
        return value
    name = value.pop("file")
    return FileContent(io.BytesIO((SAMPLES / name).read_bytes()), name, value)


CASES = json.loads((SAMPLES / "cases.json").read_text(encoding="utf-8"), object_hook=with_content)


@pytest.mark.parametrize("case", CASES, ids=[case["id"] for case in CASES])
def test_the_case_holds(case):
    found = solve(case)
    compared = compare(case, found)
    assert compared
    assert [each.path for each in compared if not each.agrees] == [], found.get(REFUSAL)
