import math

import pytest

from notation.text import plain
from tests.helpers import CASES, example, report, results, warnings

TORSION = next(case["inputs"] for case in CASES if case["id"] == "shigley-10-8")


def test_a_torsion_spring_winds_up_and_shrinks():
    d, coil, moment = 0.072, 0.59375 - 0.072, 5  # inches and lbf·in, with E = 28.5 Mpsi
    turns_per_coil = 10.8 * moment * coil / (d**4 * 28.5e6)
    found = results("torsion-spring", **TORSION)
    active = 4.25 + 2 / (3 * math.pi * coil)
    assert found["max_angle"] == pytest.approx(360 * turns_per_coil * active, rel=1e-3)
    assert found["loaded_diameter"] == pytest.approx(25.4 * coil / (1 + turns_per_coil), rel=1e-4)


@pytest.mark.parametrize(
    ("life", "share"), [(1e4, 0.62), (1e5, 0.62), (10**5.5, 0.61), (1e6, 0.60)]
)
def test_a_torsion_springs_strength_follows_its_life(life, share):
    found = results("torsion-spring", **TORSION | {"peened": True, "design_life": life})
    assert found["repeated_strength"] / found["sut"] == pytest.approx(share)


@pytest.mark.parametrize(
    ("changes", "about"),
    [
        ({"design_life": 1e8}, "design_life"),
        ({"wire": "hard-drawn"}, "repeated_strength"),
        ({"pin_diameter": "0.44 in"}, "pin_diameter"),
    ],
)
def test_a_torsion_springs_limits_are_pointed_out(changes, about):
    assert about in warnings("torsion-spring", **TORSION | changes)


def test_a_torsion_spring_never_claims_a_life_beyond_its_data():
    headline = report("torsion-spring", **TORSION | {"design_life": 1e8}).verdict.headline
    assert plain(headline).startswith("It lasts at least 10⁶ cycles")


@pytest.mark.parametrize(
    ("changes", "level", "words"),
    [
        ({}, "safe", "It lasts at least 10⁶ cycles"),
        ({"required_safety": 1.5}, "caution", "under the required"),
        ({"design_life": 1e7}, "caution", "stop short of the design life"),
        ({"design_life": 1e7, "given": {"se": 500}}, "safe", "It lasts at least 10⁷ cycles"),
        ({"wire": "chrome-silicon"}, "caution", "another wire's"),
        ({"wire": "chrome-silicon", "moment": {"min": 0, "max": 0.3}}, "safe", "It lasts"),
        ({"design_life": 1e5, "moment": {"min": 0, "max": 0.9}}, "unsafe", "falls short"),
        ({"design_life": 100, "moment": {"min": 0, "max": 0.9}}, "caution", "short of 100,000"),
        ({"pin_diameter": 13.9}, "unsafe", "grips its pin"),
        ({"moment": {"min": 0, "max": 1.5}}, "unsafe", "breaks on the first load"),
    ],
)
def test_the_verdict(changes, level, words):
    verdict = report("torsion-spring", **example("torsion-spring", **changes)).verdict
    assert verdict.level == level
    assert words in plain(verdict.headline)
