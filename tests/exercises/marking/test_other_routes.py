"""A student's route through a problem need not be the calculator's."""

import math

import pytest

from exercises.exchange.exercise_files import starters
from tests.exercises.marking.test_marker import INPUTS, asking, marked, points

BAR = asking(
    "stress_amplitude",
    "stress_mean",
    "stress_max",
    "stress_min",
    "safety.goodman",
    calculator="stress-life",
    inputs={
        "material": INPUTS["material"],
        "stress": {"min": 40.0, "max": 200.0},
        "diameter": 20.0,
        "given": {"se": 200.0},
    },
)


def cycle(high, low):
    amplitude, mean = (high - low) / 2, (high + low) / 2
    return {
        "stress_amplitude": amplitude,
        "stress_mean": mean,
        "stress_max": high,
        "stress_min": low,
        "safety.goodman": 1 / (amplitude / 200 + mean / 470),
    }


@pytest.mark.parametrize(
    ("answers", "earned"),
    [
        (cycle(270, 40), [1, 1, 0, 1, 1]),
        (cycle(200, -25), [1, 1, 1, 0, 1]),
        (cycle(233, 7), [0, 1, 1, 1, 1]),  # an amplitude of 113 about the right mean
    ],
)
def test_extremes_may_be_found_before_the_amplitude_or_after_it(answers, earned):
    assert points(answers, BAR) == earned


def test_stresses_that_only_agree_with_each_other_are_two_slips():
    assert sorted(points(cycle(333, 111), BAR)) == [0, 0, 0.5, 0.5, 0.5]


@pytest.mark.parametrize("index", [5.3, 9500])
def test_a_spring_goes_on_from_its_index(index):
    d = 3.2
    curvature = (4 * index + 2) / (4 * index - 3)
    answers = {
        "index": index,
        "curvature_factor": curvature,
        "rate": 80_000 * d / (8 * index**3 * 7),
        "stress_amplitude": curvature * 8 * 70 * index / (math.pi * d**2),
    }
    outcomes = marked(answers, starters()["helical-spring"])
    assert [outcomes[key] for key in answers] == ["wrong", "carried", "carried", "carried"]


def test_a_critical_crack_may_be_in_proportion_to_ones_own_k():
    inputs = {
        "geometry": {"kind": "constant-factor", "factor": 1.12},
        "crack": 10.0,
        "stress": 100.0,
        "toughness": 60.0,
    }
    answers = {"k": 27.0, "critical_stress": 100 * 60 / 27, "critical_crack": 10 * (60 / 27) ** 2}
    definition = asking(*answers, calculator="fracture", inputs=inputs)
    assert list(marked(answers, definition).values()) == ["wrong", "carried", "carried"]


def test_a_slip_further_down_the_page_does_not_count_against_a_step_that_does_without_it():
    answers = {"k": 41.0, "safety": 58 / 41, "critical_crack": 77.0}
    assert points(answers, starters()["critical-crack"]) == [0, 0, 1, 0]


def test_a_shaft_goes_on_from_the_radial_load_on_a_bearing():
    inputs = {
        "material": INPUTS["material"],
        "segments": [{"length": 400.0, "diameter": 30.0}],
        "bearings": [0.0, 400.0],
        "forces": [{"at": 100.0, "y": -2000.0}],
    }
    modulus = math.pi * 30**3 / 32
    answers = {"reactions.0.radial": 1100, "critical.stress_amplitude": 1100 * 100 / modulus}
    definition = asking(*answers, calculator="shaft", inputs=inputs)
    assert list(marked(answers, definition).values()) == ["wrong", "carried"]


def test_a_wrong_index_may_spoil_the_curvature_factor_alone():
    answers = {"index": 0.9, "stress_amplitude": 5.6 / 0.6 * 8 * 70 * 22.8 / (math.pi * 3.2**3)}
    assert marked(answers, starters()["helical-spring"])["stress_amplitude"] == "carried"
