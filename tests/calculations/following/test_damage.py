"""Sums over blocks follow a student's amplitudes, lives and shares."""

import math

import pytest

from calculations.engine.stand_ins import Unchecked
from tests.calculations.following.problems import STRICT_AND_LENIENT, problem

either = pytest.mark.parametrize("kind", STRICT_AND_LENIENT)
CURVE = {"limit": 200, "knee_cycles": 1e6, "slope": 5}
N1, N2 = 1e6 / 2**5, 1e6 / 1.5**5


def two_blocks(second=300, **theories):
    blocks = [{"amplitude": 400, "cycles": 5000}, {"amplitude": second, "cycles": 20_000}]
    return problem("damage", curve=CURVE, blocks=blocks, theories=theories or {"miner": {}})


def assert_miner(values, first, second):
    damage = 5000 / first + 20_000 / second
    assert values["miner.damage"] == pytest.approx(damage)
    assert values["miner.repeats"] == pytest.approx(1 / damage)
    assert values["miner.total_cycles"] == pytest.approx(5000 + (1 - 5000 / first) * second)


@either
def test_an_amplitude_carries_to_the_end(kind):
    values = two_blocks().after_slip("blocks.0.amplitude", 1.1, kind)
    assert values["blocks.0.life"] == pytest.approx(N1 / 1.1**5)
    assert_miner(values, N1 / 1.1**5, N2)


@either
def test_a_life_carries_to_the_end(kind):
    assert_miner(two_blocks().after_slip("blocks.1.life", 2, kind), N1, 2 * N2)


def test_of_two_equal_blocks_only_the_one_that_slipped_changes():
    assert_miner(two_blocks(second=400).after_slip("blocks.0.life", 2), 2 * N1, N1)


def test_a_life_given_to_a_harmless_block_counts():
    assert_miner(two_blocks(second=150).run({"blocks.1.life": Unchecked(4e6)}).values, N1, 4e6)


@either
def test_a_share_carries_and_the_last_block_runs_on_at_its_own_life(kind):
    values = two_blocks().after_slip("blocks.1.share", 2, kind)
    damage = 5000 / N1 + 40_000 / N2
    assert values["miner.damage"] == pytest.approx(damage)
    assert values["miner.total_cycles"] == pytest.approx(25_000 + (1 - damage) * N2)


@either
def test_the_sum_carries(kind):
    values = two_blocks().run({"miner.damage": kind(0.5)}).values
    assert values["miner.repeats"] == pytest.approx(2)
    assert values["miner.total_cycles"] == pytest.approx(25_000 + N2 / 2)
    assert values["miner.remaining_cycles"] == pytest.approx(N2 / 2)


def test_a_sum_far_above_one_fails_the_part_in_the_first_block():
    values = two_blocks().after_slip("miner.damage", 1000)
    assert values["miner.total_cycles"] == pytest.approx(N1 / 1000)


def test_an_amplitude_beyond_the_whole_curve_still_has_its_life():
    values = two_blocks().after_slip("blocks.0.amplitude", 1000)
    assert values["miner.damage"] == pytest.approx(5000 / (N1 / 1e15))


@pytest.mark.parametrize(
    ("key", "life"),
    [("limit", 1e6 * (220 / 400) ** 5), ("knee_cycles", 1.1 * N1), ("slope", 1e6 / 2**5.5)],
)
def test_the_curve_follows_its_constants(key, life):
    assert two_blocks().after_slip(f"curve.{key}", 1.1)["blocks.0.life"] == pytest.approx(life)


def test_an_estimated_curve_follows_its_exponent():
    estimate = {"estimate": {"material": "AISI 4340 Q&T 425 C", "diameter": 20}}
    blocks = [{"amplitude": 700, "cycles": 100}]
    solved = problem("damage", curve=estimate, blocks=blocks, theories={"miner": {}})
    values = solved.after_slip("curve.sn.b", 1.2)
    life = (700 / values["curve.sn.a"]) ** (1 / values["curve.sn.b"])
    assert values["blocks.0.life"] == pytest.approx(life)


@either
def test_a_theory_in_which_order_matters_follows_the_lives(kind):
    values = two_blocks(manson_halford={}).after_slip("blocks.0.life", 2, kind)
    used = (5000 / (2 * N1)) ** ((2 * N1 / N2) ** 0.4)
    assert values["manson_halford.total_cycles"] == pytest.approx(5000 + (1 - used) * N2)


def test_the_life_under_a_signal_follows_its_scale_and_its_repeats():
    load = {"blocks": None, "history": [-2, 2, -2], "scale": 150, "residue": "repeat"}
    solved = problem("damage", curve=CURVE, theories={"miner": {}}, **load)
    assert solved.after_slip("scale", 4 / 3)["miner.repeats"] == pytest.approx(N1)
    assert solved.after_slip("miner.repeats", 3)["miner.total_cycles"] == pytest.approx(3 * N2)


def test_the_margin_of_a_harmless_load_follows_its_amplitude():
    blocks = [{"amplitude": 100, "cycles": 1000}]
    solved = problem("damage", curve=CURVE, blocks=blocks, theories={"miner": {}})
    values = solved.after_slip("blocks.0.amplitude", 0.5)
    assert values["blocks.0.life"] == math.inf
    assert values["safety.fatigue"] == pytest.approx(4)
