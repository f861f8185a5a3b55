import pytest

from tests.helpers import CASES, KSI, example, report, results

EXTENSION = next(case["inputs"] for case in CASES if case["id"] == "shigley-10-7")


def test_shigley_example_10_6_static_checks_of_an_extension_spring():
    found = results(
        "extension-spring", **EXTENSION | {"force": {"min": "1.5 lbf", "max": "5.25 lbf"}}
    )
    assert found["free_length"] == pytest.approx(0.817 * 25.4, rel=0.002)
    yields = [
        found[place]["safety"]["langer"] for place in ("body", "hook_bending", "hook_torsion")
    ]
    assert yields == pytest.approx([1.45, 1.27, 1.35], rel=0.01)


def test_an_extension_spring_is_as_safe_as_its_weakest_place():
    found = results("extension-spring", **EXTENSION)
    assert found["critical"] == "hook_bending"
    assert found["safety"]["gerber"] == pytest.approx(1.08, rel=0.015)


def test_below_the_initial_tension_only_the_hooks_unload():
    slack, taut = (
        results("extension-spring", **EXTENSION | {"force": {"min": low, "max": "5 lbf"}})
        for low in (0, "1.19 lbf")
    )
    assert slack["body"]["safety"] == pytest.approx(taut["body"]["safety"])
    assert slack["hook_bending"]["safety"]["gerber"] < taut["hook_bending"]["safety"]["gerber"]


def test_each_place_is_checked_and_the_first_to_yield_gives_the_peak():
    solved = report("extension-spring", **EXTENSION | {"force": {"min": 0, "max": "5.25 lbf"}})
    yields = {check.about: check.margin for check in solved.checks if check.failure == "yield"}
    published = {"body": 1.45, "hook_bending": 1.27, "hook_torsion": 1.35}
    expected = {f"{place}.safety.yield": factor for place, factor in published.items()}
    assert yields == pytest.approx(expected, rel=0.01)
    assert solved.results["safety"]["yield"] == pytest.approx(1.27, rel=0.01)
    assert solved.results["peak_stress"] == pytest.approx(156.9 * KSI, rel=0.01)


def test_a_thin_margin_gets_one_second_opinion_at_the_weakest_place():
    solved = report("extension-spring", **EXTENSION)
    assert solved.verdict.level == "caution"
    doubts = [warning.about for warning in solved.warnings if warning.is_decisive]
    assert doubts == ["hook_bending.safety.gerber"]


@pytest.mark.parametrize(("force", "level"), [(40, "safe"), (95, "caution")])
def test_a_hook_twice_as_wide_as_the_coil_needs_twice_the_margin(force, level):
    inputs = example("extension-spring", hook_bend_radius=14, force={"min": 35, "max": force})
    solved = report("extension-spring", **inputs)
    assert [warning.about for warning in solved.warnings] == ["hook_bend_radius"]
    assert solved.verdict.level == level
