import pytest

from exercises.authoring.advice import advice_on_problem
from exercises.marking.copying import copying_share
from exercises.problem.variants import Pool, fill_pool
from notation.messages import from_json, to_json
from notation.text import plain
from tests.exercises.own_exercises import shoulder

MOMENTS = [{"path": "bending.amplitude", "values": [300, 400, 500]}]


def pool_of(definition):
    return fill_pool(definition, "seed", lambda share: None)


def advice(definition):
    found = advice_on_problem(definition, pool_of(definition))
    return "\n".join(plain(from_json(to_json(message))) for message in found)


def asking(points_for_stress, variations=MOMENTS):
    """Se is the same for every moment, and the stress is in proportion to it."""
    questions = [{"key": "se"}, {"key": "stress_amplitude", "points": points_for_stress}]
    return shoulder(variations=variations, questions=questions)


@pytest.mark.parametrize("system", ["si", "us"])
def test_copying_earns_the_points_of_what_does_not_vary(system):
    pool = pool_of(definition := asking(3))
    assert copying_share(definition, pool.variants, pool.answers, system) == pytest.approx(1 / 4)


def test_an_infinite_life_is_copied_too():
    light = [{"path": "bending.amplitude", "values": [50, 80]}]
    text = advice(shoulder(variations=light, questions=[{"key": "life.goodman"}]))
    assert "about 100 %" in text
    assert "never vary: Life" in text


def test_a_slow_exercise_makes_do_with_fewer_sheets(monkeypatch):
    monkeypatch.setattr("exercises.marking.copying.PATIENCE", -1)
    pool, reported = pool_of(definition := asking(3)), []
    assert copying_share(definition, pool.variants, pool.answers, "si", reported.append) == 1 / 4
    assert set(reported) == {0}


def test_the_figure_is_always_told_and_a_remedy_only_above_35_per_cent():
    assert "about 25 % of the points.\n" in advice(asking(3))
    assert "about 50 % of the points. To bring that to 35 %" in advice(asking(1))
    assert "about 100 %" in advice(asking(3, variations=[]))


def test_steps_that_hardly_vary_are_named():
    assert "tolerance: " not in advice(asking(1))
    close = [{"path": "bending.amplitude", "values": [400, 404]}]
    fixed, narrow = (line for line in advice(asking(1, close)).split("\n") if "never vary" in line)
    assert fixed.endswith("(Se).")
    assert "their tolerance: " in narrow
    assert "(Se)" not in narrow


def test_nothing_is_said_of_copying_when_no_variant_can_be_solved():
    assert not any("Copying" in plain(text) for text in advice_on_problem(asking(1), Pool()))
