import pytest

from tests.helpers import CASES, example, report

NOTCHED = next(case["inputs"]["specimens"] for case in CASES if case["id"] == "ti6al4v-0.25")


def test_paris_constants_can_start_from_the_lives_themselves():
    solved = report("paris-from-sn", **example("paris-from-sn", basquin=None, specimens=NOTCHED))
    assert (solved.results["c"], solved.results["m"]) == pytest.approx((6.24e-12, 3.25), rel=0.012)
    assert "overestimates" in solved.answer()["warnings"][0]
