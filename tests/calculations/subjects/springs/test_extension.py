import pytest

from tests.helpers import CASES, results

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
