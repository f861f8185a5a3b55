"""Where a second tension test starts, and what only looks like one."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from materials.tension_curves import curve_starts

STIFFNESS = 100.0


def pulled(plastic=(0, 10), strength=50.0, count=40, from_load=0.0):
    """Rows of travel and load: up the elastic line, then along a flow curve that peaks at 7."""
    stretch = np.linspace(*plastic, count)
    flow = strength * (1 - 0.3 * (stretch / 7 - 1) ** 2)
    load = np.r_[np.linspace(from_load, flow[0], count)[:-1], flow]
    return np.c_[np.r_[np.full(count - 1, plastic[0]), stretch] + load / STIFFNESS, load]


def elastic(*loads, at=0.0):
    load = np.concatenate([np.linspace(a, b, 15) for a, b in pairwise(loads)])
    return np.c_[at + load / STIFFNESS, load]


def level(start, end, load):
    return np.c_[np.linspace(start, end, 20), np.full(20, load)]


def starts(*parts):
    return curve_starts(*np.concatenate(parts).T)


def changed(rows, where, column, value):
    rows = rows.copy()
    rows[where, column] = value
    return rows


ONE = {
    "plain": [pulled()],
    "preload": [elastic(0, 10, 0), pulled()],
    "preload dropped at once": [elastic(0, 25), pulled()],
    "elastic loops": [elastic(0, 30, 0, 30, 0), pulled()],
    "loop after yield": [pulled((0, 1)), elastic(39, 2, at=1), pulled((1, 10), from_load=2)],
    "loop of one reading": [pulled((0, 3)), pulled((3, 10))],
    "slack": [level(-3, 0, 0.2), pulled()],
    "grips slip": [elastic(0, 12), pulled() + np.array([0.5, 0])],
    "drag": [pulled(), level(10.5, 15, 10)],
    "drag after a bounce": [pulled(), elastic(0, 10, at=10.5), level(10.6, 15, 10)],
    "return": [pulled(), level(10.5, 11, 0), level(11, 0, 0), elastic(0, -20, 0)],
    "extensometer reads 0": [changed(pulled(), slice(50, None), 0, 0)],
    "extensometer absent": [changed(pulled(), slice(50, None), 0, np.nan)],
    "lost load": [changed(pulled(), 60, 1, 0)],
    "lost row": [changed(pulled(), 60, slice(None), 0)],
    "lost row in the elastic range": [changed(pulled(), 35, slice(None), 0)],
    "three lost loads": [changed(pulled(), slice(42, 45), 1, 0)],
    "wide spike": [changed(pulled(), slice(20, 23), 1, 300)],
    "spike": [changed(pulled(), 20, 1, 900)],
}
TWO = {
    "from zero": ([pulled()], pulled(strength=60)),
    "much weaker": ([pulled()], pulled(strength=8)),
    "much stronger": ([pulled(strength=12)], pulled()),
    "with a preload": ([pulled()], pulled(from_load=3)),
    "after drag": ([pulled(), level(10.5, 15, 10)], pulled()),
    "after a return": ([pulled(), level(11, 0, 0)], pulled()),
    "crosshead runs on": ([pulled()], pulled() + np.array([10.5, 0])),
    "first was stopped": ([pulled((0, 2))], pulled()),
    "extensometer was off": ([changed(pulled(), slice(50, None), 0, 0)], pulled()),
    "brittle, with a slow fall": (
        [elastic(0, 30), changed(elastic(30, 1), slice(None), 0, 0.3)],
        pulled(strength=33),
    ),
    "brittle": ([elastic(0, 30)], elastic(0, 36)),
}


@pytest.mark.parametrize("name", ONE)
def test_one_test_is_not_split(name):
    assert starts(*ONE[name]) == [0]


@pytest.mark.parametrize("name", TWO)
def test_a_second_test_is_found_where_it_starts(name):
    first, second = TWO[name]
    assert starts(*first, second) == [0, sum(map(len, first))]


@given(
    strengths=st.lists(st.floats(25, 60), min_size=1, max_size=4),
    count=st.integers(6, 400),
    travel_unit=st.sampled_from([1, 1e-3, -25.4]),
    load_unit=st.sampled_from([1, 1e3]),
    origin=st.sampled_from([0, 850]),
    seed=st.integers(0, 1000),
)
def test_units_and_noise_change_nothing(strengths, count, travel_unit, load_unit, origin, seed):
    rows = np.concatenate([pulled(strength=strength, count=count) for strength in strengths])
    rows += np.random.default_rng(seed).normal(size=rows.shape) * [0.002, 0.2]
    found = curve_starts(origin + travel_unit * rows[:, 0], load_unit * rows[:, 1])
    assert found == list(range(0, len(rows), 2 * count - 1))


@given(st.lists(st.tuples(st.integers(-9, 9), st.integers(-9, 9)), max_size=40))
def test_any_readings_give_rising_indexes(rows):
    found = curve_starts(*np.array(rows, dtype=float).reshape(-1, 2).T)
    assert found[0] == 0
    assert found == sorted(set(found))
