import pytest

from calculations.calculators import CALCULATORS
from tests.calculations.soundness import assert_sound
from tests.helpers import CASES, errors, example, report, results


def test_the_textbooks_part_where_their_rules_do():
    inputs = next(case["inputs"] for case in CASES if case["id"] == "shigley-6-9")
    found = results("compare-conventions", calculator="notch", inputs=inputs)
    lives = [found[name]["life"]["goodman"] for name in ("shigley-10", "shigley-11")]
    assert lives == pytest.approx([68_000, 49_000], rel=0.02)
    assert found["parts_at"] == ["neuber_constant.bending", "marin.surface", "marin.size", "f"]


def test_a_textbook_that_refuses_does_not_stop_the_others():
    found = results(
        "compare-conventions", calculator="notch", inputs=example("notch", temperature=580)
    )
    assert found["norton"] is None
    assert found["galeano"]["marin"]["temperature"] == pytest.approx(0.672 - 0.6 * 0.123)


@pytest.mark.parametrize("name", CALCULATORS)
def test_only_stress_life_checks_have_textbooks_to_compare(name):
    problem = {"calculator": name, "inputs": example(name)}
    if name in ("notch", "shaft", "stress-life", "flat-spring"):
        assert_sound(report("compare-conventions", **problem))
    else:
        assert list(errors("compare-conventions", **problem)) == ["calculator"]
