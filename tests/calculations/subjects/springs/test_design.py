import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.calculations.strategies import between, one_of
from tests.helpers import example, report, results


@settings(max_examples=15)
@given(between(20, 2000), between(1, 80), one_of(["gerber", "goodman", "sines"]), st.booleans())
def test_every_listed_spring_passes_its_own_check(force, rate, criterion, peened):
    duty = {"force": {"min": force / 4, "max": force}, "criterion": criterion, "peened": peened}
    solved = report("spring-design", **duty, rate=rate, safety=1.3, max_outer_diameter=90)
    springs = solved.results["springs"]
    assert springs or solved.results["binding"]
    assert [spring["mass"] for spring in springs] == sorted(spring["mass"] for spring in springs)
    for spring, row in zip(springs, solved.tables[0].rows if springs else [], strict=True):
        checked = report("compression-spring", **duty, **row.link.inputs)
        found = checked.results
        assert found["safety"][criterion] == pytest.approx(spring["safety"])
        assert found["rate"] == pytest.approx(rate, rel=0.003)
        assert (spring["safety"] >= 1.3, spring["outer_diameter"] <= 90) == (True, True)
        assert {warning.about for warning in checked.warnings} <= {"wire"}


@pytest.mark.parametrize(
    ("changes", "binding"),
    [
        ({"max_free_length": 45}, "max_free_length"),
        ({"forcing_frequency": 200}, "forcing_frequency"),
        ({"rate": 1e5}, "rate"),
    ],
)
def test_when_nothing_fits_the_binding_constraint_is_named(changes, binding):
    found = results("spring-design", **example("spring-design", **changes))
    assert (found["springs"], found["binding"]) == ([], [binding])


@pytest.mark.parametrize(
    ("changes", "level"),
    [
        ({}, "safe"),
        ({"safety": 1.05}, "caution"),  # many such springs would fail
        ({"required_safety": 1.5}, "safe"),
        ({"max_free_length": 45}, "unsafe"),
    ],
)
def test_the_verdict_is_that_of_the_lightest_spring(changes, level):
    assert report("spring-design", **example("spring-design", **changes)).verdict.level == level


@pytest.mark.parametrize(("target", "level"), [(1.2, "caution"), (2, "safe")])
def test_a_factor_that_is_too_hopeful_needs_a_wide_margin(target, level):
    duty = {"force": {"min": 0, "max": 1000}, "rate": 40, "wire": "oil-tempered", "peened": True}
    solved = report("spring-design", **duty, safety=target)
    assert "springs.0" in [warning.about for warning in solved.warnings]
    assert solved.verdict.level == level


def test_a_force_too_small_to_show_in_the_free_length_still_finds_a_spring():
    found = results("spring-design", force={"min": 0, "max": 1e-15}, rate=10)
    assert all(spring["free_length"] > spring["solid_length"] for spring in found["springs"])


def test_the_search_meets_a_required_factor_in_fatigue_and_when_solid():
    duty = {"force": {"min": 120, "max": 340}, "stroke": 18}
    springs = results("spring-design", **duty, required_safety=1.5)["springs"]
    assert min(min(spring["safety"], spring["solid_safety"]) for spring in springs) >= 1.5
