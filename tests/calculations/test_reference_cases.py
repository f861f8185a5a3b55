"""Published examples and independently computed cases; each names its basis."""

import pytest

from tests.helpers import CASES, close_to, errors, leaves, report


def cases_with(key):
    chosen = [case for case in CASES if key in case]
    return pytest.mark.parametrize("case", chosen, ids=[case["id"] for case in chosen])


@cases_with("expect")
def test_results_agree(case):
    answer = report(case["calculator"], **case["inputs"]).answer()
    found = leaves(answer["results"])
    expected = close_to(case["expect"], case["tolerance"])
    assert {path: found[path] for path in expected} == expected
    assert answer["warnings"] or not case.get("warns")


@cases_with("refuses")
def test_bad_input_is_refused_by_name(case):
    refused = errors(case["calculator"], **case["inputs"])
    assert case["refuses"] in [path.split(".")[0] for path in refused]
    assert case.get("mentions", "") in " ".join(refused.values())
