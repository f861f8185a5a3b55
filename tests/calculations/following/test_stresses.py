"""A lenient working gives what the textbook's formulas give, where a strict one would not."""

import math

import pytest

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from notation.messages import Term
from tests.calculations.following.problems import problem


def test_an_absurd_limit_reaches_uncapped_factors_and_an_infinite_life():
    solved = problem("stress-life")
    values = solved.after_slip("se", 1000)
    assert values["safety.goodman"] == pytest.approx(1 / (140 / values["se"] + 120 / 690))
    assert values["safety.goodman"] > values["safety.rupture"]
    assert values["life.goodman"] == math.inf
    with pytest.raises(InputError):
        solved.after_slip("se", 1000, Term)


def test_a_stress_above_the_ultimate_has_basquins_life():
    solved = problem("stress-life")
    se, stress = solved.solved.values["se"], 1400 / (1 - 120 / 690)
    a, b = (0.9 * 690) ** 2 / se, -math.log10(0.9 * 690 / se) / 3
    life = solved.after_slip("stress_amplitude", 10)["life.goodman"]
    assert life == pytest.approx((stress / a) ** (1 / b))
    assert solved.after_slip("stress_amplitude", 10, Term)["life.goodman"] == 0


def test_a_students_specimen_limit_does_not_bring_the_heat_in_twice():
    solved = problem("stress-life", convention="shigley-10", temperature=450)
    values = solved.after_slip("se_prime", 1.1, Term)
    assert values["marin.temperature"] == 1
    assert values["se"] == pytest.approx(1.1 * solved.solved.values["se"])


def test_a_maximum_given_on_the_page_carries():
    calculator = CALCULATORS["stress-life"]
    given = {"steps": [{"name": "stress_max", "value": "350 MPa"}]}
    results = calculator.solve(calculator.example | {"given": given}).results
    assert results["reversed_stress"]["swt"] == pytest.approx(math.sqrt(350 * 140))
    assert results["safety"]["yield"] == pytest.approx(580 / 350)


def test_a_minimum_carries_to_a_load_line_that_holds_it():
    values = problem("stress-life", load_line="constant-min").after_slip("stress_min", -2)
    se = values["se"]
    assert values["safety.goodman"] == pytest.approx(se * (690 - 40) / (140 * (690 + se)))


def test_a_spring_goes_on_from_an_index_out_of_range():
    values = problem("compression-spring").after_slip("index", 1000)
    by_index = 28_002 / 27_997 * 8 * 70 * 7000 / (math.pi * 3**2)  # K·8·F·C / (π·d²)
    assert values["stress_amplitude"] == pytest.approx(by_index)


def test_a_spring_goes_on_from_a_strength_under_zimmerlis_mean():
    values = problem("compression-spring").after_slip("ssu", 1 / 1000)
    ssu, amplitude, mean = values["ssu"], values["stress_amplitude"], values["stress_mean"]
    limit = values["zimmerli.amplitude"] / (1 - values["zimmerli.mean"] / ssu)
    assert values["safety.goodman"] == pytest.approx(1 / (amplitude / limit + mean / ssu))


def shaft(at, segments):
    return problem(
        "shaft",
        segments=[{"length": length, "diameter": diameter} for length, diameter in segments],
        bearings=[0, 400],
        forces=[{"at": at, "y": -2000}],
        features=None,
        gears=None,
        pulleys=None,
    )


def test_a_shafts_moment_follows_its_reaction_at_the_same_section():
    values = shaft(at=200, segments=[(100, 20), (300, 40)]).after_slip("reactions.0.y", 1000)
    assert values["critical.at"] == 100
    assert values["critical.loads.bending.amplitude"] == pytest.approx(1000 * 1000 * 0.1)
    assert values["critical.life.goodman"] > 0  # the section's own sheet is lenient too


def test_the_moment_on_an_overhang_needs_no_reaction():
    values = shaft(at=600, segments=[(450, 40), (150, 20)]).after_slip("reactions.0.y", 2)
    assert values["critical.loads.bending.amplitude"] == pytest.approx(2000 * 0.15)
