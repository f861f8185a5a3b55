"""A factor on a step passes through each search for a size."""

import pytest

from calculations.engine.stand_ins import Scaled
from tests.calculations.following.problems import problem

# With the size factor and Kf held, a stress goes as 1/d³ and nothing else changes.
HELD = {"marin.size": 0.85, "kf.bending": 1.6, "kf.torsion": 1.3}
SIZE_FOR = {"safety": 2}


def given(prefix=""):
    return {"steps": [{"name": prefix + key, "value": value} for key, value in HELD.items()]}


@pytest.mark.parametrize(("name", "prefix"), [("notch", ""), ("shaft", "critical.")])
def test_stresses_eight_times_as_great_double_the_diameter(name, prefix):
    solved = problem(name, size_for=SIZE_FOR, given=given(prefix))
    instead = {prefix + key: Scaled(8) for key in ("stress_amplitude", "stress_mean")}
    key = f"{prefix}required_diameter"
    assert solved.run(instead).values[key] == pytest.approx(2 * solved.solved.values[key])


def test_a_leaf_follows_a_factor_on_its_stresses():
    load = {"deflection": None, "preload": None, "force": {"min": 10, "max": 60}}
    solved = problem("flat-spring", size_for=SIZE_FOR, given={"marin": {"size": 0.9}}, **load)
    values = solved.run({"stress_amplitude": Scaled(4), "stress_mean": Scaled(4)}).values
    assert values["required_thickness"] == pytest.approx(
        2 * solved.solved.values["required_thickness"]
    )


def test_a_shafts_least_diameter_follows_the_stresses_at_the_diameter_drawn():
    solved = problem("shaft", size_for=SIZE_FOR, given=given("critical."))
    instead = solved.times("critical.stress_amplitude", 1000)
    instead |= solved.times("critical.stress_mean", 1000)
    key = "critical.required_diameter"
    assert solved.run(instead).values[key] == pytest.approx(10 * solved.solved.values[key])


def test_right_answers_leave_a_shafts_least_diameter_as_it_is():
    solved, key = problem("shaft", size_for=SIZE_FOR), "critical.required_diameter"
    instead = solved.times("critical.se", 1) | solved.times("critical.safety.goodman", 1)
    assert solved.run(instead).values[key] == pytest.approx(solved.solved.values[key])
