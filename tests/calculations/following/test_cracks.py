"""Critical cracks and lives follow a student's factors, ranges and rates."""

import math

import pytest

from calculations.engine.stand_ins import Unchecked
from notation.messages import Term
from tests.calculations.following.problems import BLOCKS, PLATE, STRICT_AND_LENIENT, problem

either = pytest.mark.parametrize("kind", STRICT_AND_LENIENT)


def paris_life(stress_range, final):
    """Of the example: C = 6.89e-12, m = 3 and F = 1.12, from 1 mm."""
    per_root = 6.89e-12 * (1.12 * stress_range * math.sqrt(math.pi)) ** 3
    return 2 * (0.001**-0.5 - (final / 1000) ** -0.5) / per_root


@pytest.mark.parametrize("factor", [2, 1 / 2, 1000, 1 / 1000])
@pytest.mark.parametrize("key", ["stress_range", "initial_k_range"])
def test_the_life_follows_any_range(key, factor):
    critical = 1000 / math.pi * (60 / (1.12 * 180)) ** 2
    values = problem("crack-growth").after_slip(key, factor)
    assert values["cycles"] == pytest.approx(paris_life(factor * 180, critical), rel=1e-5)


def test_a_strict_working_stops_the_crack_under_its_threshold():
    assert problem("crack-growth").after_slip("initial_k_range", 0.5, Term)["cycles"] == math.inf


@pytest.mark.parametrize("key", ["critical_crack", "final_crack"])
def test_the_life_follows_the_last_crack(key):
    values = problem("crack-growth").run({key: Unchecked(50)}).values
    assert values["cycles"] == pytest.approx(paris_life(180, 50), rel=1e-5)


@either
def test_an_integrated_life_follows_the_first_rate(kind):
    solved = problem("crack-growth", geometry=PLATE)
    life = solved.after_slip("initial_rate", 2, kind)["cycles"]
    assert life == pytest.approx(solved.solved.values["cycles"] / 2, rel=1e-5)


def test_an_integrated_life_is_not_held_to_the_solvers_fastest_rate():
    solved = problem("crack-growth", geometry=PLATE)
    life = solved.after_slip("initial_k_range", 1000)["cycles"]
    assert life == pytest.approx(solved.solved.values["cycles"] / 1e9, rel=1e-5)


@either
def test_barsoms_life_follows_his_range_and_the_passes_their_cycles(kind):
    solved = problem("crack-growth", stress=None, blocks=BLOCKS)
    right = solved.solved.values
    life = solved.after_slip("rms_range", 2, kind)["rms_cycles"]
    assert life == pytest.approx(right["rms_cycles"] / 8, rel=1e-5)
    assert solved.after_slip("pass_cycles", 2, kind)["passes"] == pytest.approx(
        right["cycles"] / 420
    )


def test_a_critical_crack_may_come_out_wider_than_the_plate():
    values = problem("fracture", crack=None).run({"factor": Unchecked(0.5)}).values
    assert values["critical_crack"] == pytest.approx(1000 / math.pi * (70 / (0.5 * 110)) ** 2)
    assert values["plane_strain_size"] == pytest.approx(2500 * (70 / 900) ** 2)
