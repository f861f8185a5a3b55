"""Published, recalled and computed cases; and the runner that holds the program to them."""

import pytest

from calculations.case_origins import origin_of
from calculations.reference_cases import REFUSAL, VERDICT, WARNING, compare, solve
from tests.helpers import CASES, STEEL

CHECKS = {"expect", "levels", "warns", "refuses"}
KEYS = CHECKS | {"id", "basis", "calculator", "inputs", "tolerance", "computed"}
KEYS |= {"mentions", "or_refuses"}


def faults(case):
    return [compared.path for compared in compare(case, solve(case)) if not compared.agrees]


@pytest.mark.parametrize("case", CASES, ids=[case["id"] for case in CASES])
def test_the_case_holds(case):
    found = solve(case)
    compared = compare(case, found)
    assert compared
    wrong = [(each.path, each.expected, each.found) for each in compared if not each.agrees]
    assert wrong == [], found.get(REFUSAL)


def test_every_case_has_its_own_id_and_no_key_that_would_be_passed_over():
    assert len({case["id"] for case in CASES}) == len(CASES)
    assert [case["id"] for case in CASES if case.keys() - KEYS or not case.keys() & CHECKS] == []


def bar(amplitude=50, **changes):
    """With S_e given as 200 MPa and no mean stress, n = 200 / amplitude."""
    stress = {"amplitude": amplitude, "mean": 0}
    inputs = {"material": STEEL, "diameter": 20, "given": {"se": 200}, "stress": stress}
    return {"calculator": "stress-life", "inputs": inputs | changes}


N = "safety.goodman"
REFUSED = bar(material=STEEL | {"sy": "560 mm"})


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        (bar() | {"expect": {N: 4.03}, "tolerance": 0.01}, []),
        (bar() | {"expect": {N: 4.05}, "tolerance": 0.01}, [N]),
        (bar() | {"expect": {N: 4.001}}, [N]),
        (bar() | {"expect": {N: {"at_least": 3.9, "at_most": 4.1}}}, []),
        (bar() | {"expect": {N: {"at_least": 4.1}}}, [N]),
        (bar() | {"expect": {"safety": {"goodman": {"at_most": 3.9}}}}, [N]),
        (bar() | {"expect": {"life.goodman": None}}, []),
        (bar() | {"expect": {"life.goodman": {"at_least": 1}}}, ["life.goodman"]),
        (bar() | {"expect": {"life.nobody": None}}, ["life.nobody"]),
        (bar(200) | {"expect": {N: True}}, [N]),
        (bar(800) | {"levels": ["caution", "unsafe"]}, []),
        (bar(800) | {"levels": ["safe"]}, [VERDICT]),
        (bar(diameter="20.000 mm") | {"warns": True}, []),
        (bar() | {"warns": True}, [WARNING]),
        (REFUSED | {"refuses": "material"}, []),
        (REFUSED | {"refuses": "material", "mentions": "MPa"}, []),
        (REFUSED | {"refuses": "material", "mentions": "molten"}, [REFUSAL]),
        (REFUSED | {"refuses": "diameter"}, [REFUSAL]),
        (bar() | {"refuses": "material"}, [REFUSAL]),
        (REFUSED | {"expect": {N: 4}, "or_refuses": "material"}, []),
        (REFUSED | {"expect": {N: 4}, "or_refuses": "diameter"}, [N, REFUSAL]),
        (bar() | {"expect": {N: 5}, "or_refuses": "material"}, [N]),
    ],
)
def test_the_runner_finds_just_what_falls_short(case, expected):
    assert faults(case) == expected


def test_a_list_must_be_as_long_as_expected():
    """A load of 1000 N at mid-span puts 500 N on each of two bearings."""
    inputs = {
        "material": STEEL,
        "segments": [{"length": 400, "diameter": 30}],
        "bearings": [0, 400],
        "forces": [{"at": 200, "y": -1000}],
    }
    found = [
        faults(
            {"calculator": "shaft", "inputs": inputs, "tolerance": 1e-6}
            | {"expect": {"reactions": [{"y": 500}] * count}}
        )
        for count in (1, 2, 3)
    ]
    assert found == [["reactions.1"], [], ["reactions.2.y"]]


@pytest.mark.parametrize(
    ("basis", "origin"),
    [
        ("published: Haibach 2006, as quoted by pyLife (second hand)", "published"),
        ("published: Norton, example 6-4 (recalled, not checked against the book)", "recalled"),
        ("recalled: Norton, example 6-4", "recalled"),
        ("computed: from a published formula and a recalled melting point", "computed"),
        ("closed form", "computed"),
    ],
)
def test_only_what_was_read_in_a_source_counts_as_published(basis, origin):
    case = {"basis": basis, "computed": ["e739"]}
    found = [origin_of(case, path) for path in ("se", "e739.a", VERDICT)]
    assert found == [origin, "computed", "computed"]
