import pytest

from calculations.calculators import CALCULATORS
from materials.catalogue import Copied
from notation.text import plain
from tests.calculations.laws.lab_requests import REQUESTS
from tests.helpers import example, report


def with_stored(name, table, kind, **details):
    rows = example(name)[table]
    series = {"id": 1, "name": "Ours", "kind": kind, "ratio": None, "rows": rows} | details
    request = example(name, **{table: "Ours"})
    return CALCULATORS[name].solve(request, Copied({"series": {"Ours": series}}))


@pytest.mark.parametrize("name", REQUESTS)
@pytest.mark.parametrize("system", ["si", "us"])
def test_an_opening_example_is_in_no_doubt(name, system):
    assert report(name, **CALCULATORS[name].example_in(system)).verdict.level == "neutral"


def test_a_staircase_that_breaks_its_rule_is_in_doubt():
    rows = sorted(example("staircase")["tests"], key=lambda row: row["stress"])
    assert "up-and-down rule" in plain(report("staircase", tests=rows).verdict.headline)


def test_a_staircase_says_why_its_limit_is_not_offered_and_when_it_is_in_shear():
    solved = with_stored("staircase", "tests", "staircase", ratio=0, loading="torsion")
    said = " ".join(map(plain, solved.verdict.details))
    assert "shear stresses" in said
    assert "fully reversed limit" in said
    assert not solved.offers


@pytest.mark.parametrize(
    ("details", "level"),
    [
        ({"loading": "bending"}, "neutral"),
        ({"loading": "axial"}, "caution"),
        ({"ratio": 0}, "caution"),
    ],
)
def test_paris_constants_from_lives_need_rotating_bending(details, level):
    solved = with_stored("paris-from-sn", "levels", "fracture-surface", **details)
    assert solved.verdict.level == level


def test_a_toughness_from_a_thin_bar_is_offered_as_an_overestimate():
    offer = report("paris-from-sn", **example("paris-from-sn")).offers[-1]
    assert "overestimates" in plain(offer.label)


def test_growth_rates_that_show_no_slope_are_in_doubt():
    cycles = (0, 1000, 5000, 5500, 9000, 9600)
    readings = [{"cycles": n, "crack": 9 + i} for i, n in enumerate(cycles)]
    solved = report("growth-rate-fit", **example("growth-rate-fit", readings=readings))
    assert solved.verdict.level == "caution"
    assert any("level line" in warning for warning in solved.answer()["warnings"])
