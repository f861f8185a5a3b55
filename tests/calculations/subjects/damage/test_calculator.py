import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.solvers.damage import sequence
from calculations.solvers.damage.programme import Programme
from notation.text import plain
from tests.calculations.soundness import assert_sound
from tests.calculations.strategies import THEORIES, between
from tests.helpers import errors, example, report, results, warnings

STEEL = example("damage")["curve"]
KNEE = {"limit": 100, "knee_cycles": 1e6, "slope": 5}
every_theory = pytest.mark.parametrize("name", THEORIES)


def blocks(*pairs):
    return [{"amplitude": stress, "cycles": cycles} for stress, cycles in pairs]


def by(name, *pairs, curve=STEEL, **more):
    load = {"blocks": blocks(*pairs)} if pairs else {}
    return results("damage", curve=curve, theories={name: THEORIES[name]}, **load, **more)[name]


@every_theory
def test_at_one_level_every_theory_gives_the_curves_life_however_it_is_split(name):
    found = by(name, (694, 10_000), (694, 5000), (694, 1))
    assert (found["total_cycles"], found["repeats"]) == pytest.approx((73_950, 73_950 / 15_001))
    assert (found["failing_block"], found["remaining_cycles"]) == (None, pytest.approx(58_949))
    assert by(name, (694, 80_000), (614, 5))["failing_block"] == 1


@every_theory
def test_skipping_repeats_agrees_with_following_every_one(name, monkeypatch):
    load = (574, 60), (820, 2), (694, 10), (614, 20)
    skipping = by(name, *load)["repeats"]
    monkeypatch.setattr(sequence, "_EXACT_BLOCKS", math.inf)
    assert skipping == pytest.approx(by(name, *load)["repeats"], rel=1e-3)


@every_theory
def test_gathering_a_long_history_agrees_with_following_every_cycle(name, monkeypatch):
    history = np.random.default_rng(3).uniform(-820, 820, 4000).tolist()
    gathered = by(name, history=history)["repeats"]
    monkeypatch.setattr(Programme, "gathered", lambda self, curve: self)
    assert gathered == pytest.approx(by(name, history=history)["repeats"], rel=0.02)


@pytest.mark.parametrize("name", ["miner", "miner_haibach", "manson_halford", "manson_rotation"])
@given(
    st.lists(st.tuples(between(500, 800), between(10, 3e4)), min_size=1, max_size=3),
    between(1.01, 1.2),
)
def test_more_load_never_lengthens_life(name, load, factor):
    before, after = (by(name, *load, kf=kf)["repeats"] or math.inf for kf in (1, factor))
    assert after <= before * 1.001


def test_harm_that_is_lost_in_rounding_is_not_taken_for_an_endless_life():
    curve = {"points": [[200, 1e11], [100, 1e13]]}
    found = by("manson_double_linear", (100, 1e-6), (101, 1e-6), curve=curve)
    assert found == {"missing": []} or found["repeats"] == pytest.approx(4.8e18, rel=0.05)


def test_slight_cycles_do_not_lengthen_the_life_of_a_crack():
    alone = by("two_stage_crack", (820, 100))["repeats"]
    assert by("two_stage_crack", (820, 100), (100, 5))["repeats"] == pytest.approx(alone, rel=0.02)
    near_the_limit = example("damage", blocks=blocks((820, 100), (500, 5)))
    assert "two_stage_crack.repeats" in warnings("damage", **near_the_limit)


def test_the_two_stage_model_is_calibrated_as_its_equations_say():
    levels = by("two_stage_crack", *((s, 1) for s in (574, 614, 694, 820)))["levels"]
    assert [round(1000 * level["transition_crack"]) for level in levels] == [168, 187, 223, 241]
    assert levels[-1]["critical_crack"] == pytest.approx(2.911, rel=2e-3)


def test_ibrahim_miller_carries_the_crack_over():
    crack = 3 * (0.1 / 3) ** ((1 - 0.5) / (1 - 0.2))  # after half the life at 820 MPa
    fraction, started = (
        np.interp(614, (600, 820), (0.6, 0.2)),
        np.interp(614, (600, 820), (0.05, 0.1)),
    )
    left = (1 - fraction) * math.log(crack / 3) / math.log(started / 3)
    found = by("ibrahim_miller", (820, 24_775 / 2), (614, 1))
    assert found["damages"][0] == pytest.approx(crack / 3)
    assert found["total_cycles"] == pytest.approx(24_775 / 2 + left * 207_680)


@pytest.mark.parametrize(
    ("name", "constants", "left"),
    [
        ("manson_halford", {}, 1e6 * (1 - 0.25 ** (0.01**0.4))),
        ("manson_halford", {"exponent": 0.5}, 1e6 * (1 - 0.25**0.1)),
        ("manson_halford", {"exponent": 0}, 750_000),  # Miner's rule
        # Growth takes 2000 and 20,000 cycles, so starting takes 8000 and 980,000.
        (
            "manson_double_linear",
            {"coefficient": 20, "exponent": 0.5},
            (1 - 2500 / 8000) * 980_000 + 20_000,
        ),
    ],
)
def test_mansons_constants_may_be_given_here_and_against_tests(name, constants, left):
    model = {"curve": {"points": [[200, 1e4], [100, 1e6]]}, "theories": {name: constants}}
    found = results("damage", blocks=blocks((200, 2500), (100, 1)), **model)
    assert found[name]["total_cycles"] == pytest.approx(2500 + left)
    tests = [{"identifier": "A", "stress": s, "cycles": n} for s, n in ((200, 2500), (100, 9))]
    found = results("damage-tests", tests=tests, **model)
    assert found[name]["total_cycles"] == pytest.approx([2500 + left])


def test_a_turned_line_lets_stresses_below_the_old_limit_do_harm():
    low = 1e6 * (100 / 90) ** 5
    left = low * 0.5 ** (math.log(low / 1e3) / math.log(31.25))
    found = by("manson_rotation", (200, 15_625), (90, 1), curve=KNEE)
    assert found["total_cycles"] == pytest.approx(15_625 + left)
    assert by("manson_rotation", (200, 10), (90, 1), curve=KNEE)["total_cycles"] is None


@pytest.mark.parametrize(
    ("method", "reversed_amplitude"),
    [
        ("goodman", 150 / (1 - 90 / 600)),
        ("gerber", 150 / (1 - (90 / 600) ** 2)),
        ("soderberg", 150 / (1 - 90 / 450)),
        ("swt", math.sqrt(240 * 150)),
        ("walker", 240**0.3 * 150**0.7),
    ],
)
def test_the_notch_and_the_mean_bring_a_cycle_onto_the_curve(method, reversed_amplitude):
    common = {"curve": KNEE, "kf": 1.5, "mean_correction": method, "sut": 600, "sy": 450}
    for load in (
        {"blocks": [{"amplitude": 100, "mean": 60, "cycles": 1}]},
        {"history": [-40, 160, -40]},
    ):
        found = by("miner", walker_exponent=0.7, **common, **load)
        assert found["repeats"] == pytest.approx(1e6 * (100 / reversed_amplitude) ** 5)


def test_miner_fails_a_history_at_the_cycle_where_its_sum_reaches_one():
    history = [-200, 200] * 20_000 + [-400, 400] * 1000
    life = 20_000 + (1 - 20_000 / 31_250) * 1e6 / 4**5
    assert by("miner", curve=KNEE, history=history)["total_cycles"] == pytest.approx(life, abs=1)


def test_half_cycles_are_for_one_pass_and_close_as_the_history_repeats():
    found = by("miner", curve=KNEE, history=[0, 300, -300, 0])
    assert found["damage"] == pytest.approx((1.5**5 + 0.5 * 3**5) / 1e6)
    assert found["damage_per_repeat"] == pytest.approx(3**5 / 1e6)
    assert (found["repeats"], found["total_cycles"]) == pytest.approx((1e6 / 3**5, 1e6 / 3**5))


@every_theory
def test_a_history_lasts_as_long_as_its_copies_end_to_end(name):
    history = [0, 820, -500, 760, -820, 700, -650, 0]
    repeats = by(name, history=history)["repeats"]
    fewer, more = (by(name, history=history * round(x * repeats)) for x in (0.97, 1.03))
    assert fewer["damage"] < 1 <= more["damage"]


def test_an_estimated_curve_is_that_of_the_stress_life_check():
    part = {"material": "AISI 1050 CD", "diameter": 30, "reliability": 0.99}
    life = results("stress-life", stress={"amplitude": 300, "mean": 90}, **part)["life"]["goodman"]
    load = [{"amplitude": 300, "mean": 90, "cycles": 10}]
    found = by("miner", curve={"estimate": part}, blocks=load, mean_correction="goodman")
    assert found["total_cycles"] == pytest.approx(life)


def test_a_fitted_curve_is_basquins():
    lives = [{"stress": s, "cycles": (s / 2000) ** -10} for s in (400, 500, 600)]
    assert by("miner", (450, 1), curve={"specimens": lives})["repeats"] == pytest.approx(0.225**-10)


def test_a_theory_that_lacks_a_constant_says_which_and_the_others_run():
    solved = report("damage", curve=KNEE, blocks=blocks((200, 100), (150, 5)))
    assert solved.results["marin"] == {"missing": ["q"]}
    assert solved.results["henry"] == {"missing": ["k0"]}
    assert not solved.warnings
    assert "for lack of constants: Henry, Marin" in " ".join(map(plain, solved.verdict.details))
    assert solved.results["manson_halford"]["repeats"] > 1


@pytest.mark.parametrize("history", [[5, 5], [0, 1, 0], [0, 700, -700, 30, -650]])
def test_any_history_gives_a_whole_report(history):
    solved = report("damage", curve=STEEL, history=history, theories=THEORIES)
    assert_sound(solved)
    assert (solved.results["miner"]["repeats"] is None) == (len(history) < 4)


@pytest.mark.parametrize(
    ("changes", "about"),
    [
        ({"blocks": blocks((900, 10))}, "curve"),
        ({"blocks": blocks((1500, 1))}, "blocks"),
        ({"blocks": [{"amplitude": 600, "mean": 50, "cycles": 9}]}, "mean_correction"),
        ({"blocks": {"text": "amplitude,cycles\n700,5"}}, "blocks"),
        ({"blocks": None, "history": {"text": "700\n-700"}}, "history"),
        ({"theories": {"henry": {}}}, "henry.k0"),
    ],
)
def test_doubts_are_pointed_out(changes, about):
    assert about in warnings("damage", **example("damage", **changes))


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"curve": {"points": [[600, 1e4], [700, 1e5]]}}, "curve.points"),
        ({"curve": {"points": [[600, 1e4], [700, "x"]]}}, "curve.points.1.1"),
        ({"curve": {"slope": 5, "knee_cycles": 1e6}}, "curve.limit"),
        (
            {
                "curve": {
                    "estimate": {"material": {"family": "titanium", "sut": 900}, "diameter": 9}
                }
            },
            "curve.estimate.material",
        ),
        ({"mean_correction": "goodman"}, "sut"),
        ({"blocks": {"text": "range (MPa),cycles\n700,5"}}, "blocks"),
        ({"blocks": None, "history": {"text": "Load (kN)\n1\n2"}}, "scale"),
        ({"theories": {"minor": {}}}, "theories.minor"),
    ],
)
def test_bad_input_is_refused_by_name(changes, path):
    assert list(errors("damage", **example("damage", **changes))) == [path]
