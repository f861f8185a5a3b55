"""Tension curves as machines log them, made from a metal whose properties are known."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.subjects.lab.tensile_test.readings import usable_readings
from tests.helpers import close_to, errors, report

AREA, GAUGE, MODULUS = 50.0, 40.0, 200e3
SIZES = {"area": AREA, "gauge_length": GAUGE}
METAL = {"sut": 600, "sy": 400, "modulus": MODULUS, "elongation": 20}
# Plastic strain and stress, from the end of the elastic line to the break.
FLOW = [(0, 360), (0.0007, 385), (0.002, 400), (0.006, 420), (0.015, 450), (0.035, 500)]
FLOW += [(0.06, 550), (0.09, 585), (0.12, 600), (0.15, 585), (0.175, 545), (0.2, 480)]
YIELDED, PEAK, LAST = 15, 20, 23  # readings of the sparse curve

densities = pytest.mark.parametrize("density", [1, 10, 200])


def curve(density=1):
    """Strain and stress, with `density` readings for each of the sparse curve's."""
    plastic, stress = np.array([(0, 30 * step) for step in range(12)] + FLOW).T
    at = np.arange(LAST * density + 1) / density
    plastic, stress = (np.interp(at, np.arange(LAST + 1), values) for values in (plastic, stress))
    return plastic + stress / MODULUS, stress


def rows(strain, stress, keys=("displacement", "load")):
    columns = {"strain": strain, "stress": stress}
    columns |= {"displacement": GAUGE * strain, "load": AREA * stress}
    return [{key: float(columns[key][at]) for key in keys} for at in range(len(stress))]


def analysed(readings, **sizes):
    return report("tensile-test", curve=readings, **(sizes or SIZES))


def assert_metal(found, rel=1e-6, **changes):
    expected = METAL | changes
    assert {key: found.results[key] for key in expected} == close_to(expected, rel)


def offered(found):
    return {key for offer in found.offers for key in offer.values}


@pytest.mark.parametrize("modulus", [None, MODULUS])
@pytest.mark.parametrize(
    ("keys", "sizes"),
    [
        (("strain", "stress"), {}),
        (("strain", "load"), {"area": AREA}),
        (("displacement", "stress"), {"gauge_length": GAUGE}),
        (("strain", "load", "stress"), {}),
        (("strain", "displacement", "load", "stress"), SIZES),
        (("strain", "load"), {"width": 12.5, "thickness": 4}),
    ],
)
def test_any_mix_of_columns_needs_only_its_own_sizes(keys, sizes, modulus):
    found = analysed(rows(*curve(), keys), **sizes, modulus=modulus)
    assert_metal(found)
    assert not found.warnings


def test_recorded_sizes_are_used_and_must_agree():
    readings = [row | {"width": 12.5, "thickness": 4} for row in rows(*curve())]
    assert_metal(analysed(readings, gauge_length=GAUGE))
    assert_metal(analysed(readings, gauge_length=GAUGE, width=25), sut=300, sy=200, modulus=100e3)
    readings[0]["area"] = 60
    assert analysed(readings, gauge_length=GAUGE).verdict.level == "caution"


def test_the_extensometer_wins_unless_it_is_dead():
    readings = rows(*curve(), ("strain", "load", "displacement"))
    assert_metal(analysed([row | {"displacement": 3 * row["displacement"]} for row in readings]))
    found = analysed([row | {"strain": 0} for row in readings])
    assert_metal(found)
    assert found.warnings


def test_a_stress_that_is_not_load_over_area_is_a_doubt():
    found = analysed(rows(*curve(), ("strain", "load", "stress")), area=1.1 * AREA)
    assert found.verdict.level == "caution"


@pytest.mark.parametrize("modulus", [None, MODULUS])
def test_percentages_taken_for_strains_are_a_doubt(modulus):
    strain, stress = curve()
    found = analysed(rows(90 * strain, stress, ("strain", "stress")), modulus=modulus)
    assert found.verdict.level == "caution"


@densities
@pytest.mark.parametrize("level", [-0.02, 0, 0.07, 0.2, 0.5])
@pytest.mark.parametrize("ends_at", [0.3, 0.0])
def test_the_tail_is_left_out_whatever_its_level(density, level, ends_at):
    strain, stress = curve(density)
    tail = np.linspace(0.21, ends_at, 6 * density)
    readings = rows(np.r_[strain, tail], np.r_[stress, 600 * level + np.cos(tail * 1e3)])
    found = analysed(readings)
    assert_metal(found)
    assert not found.warnings
    assert usable_readings(readings) == (len(strain), len(strain))


def test_a_fall_over_several_readings_is_left_out():
    strain, stress = curve(50)
    tail = 120 + 360 * 0.6 ** np.arange(1, 200)
    found = analysed(rows(np.r_[strain, 0.2024 + 5e-4 * np.arange(1, 200)], np.r_[stress, tail]))
    assert_metal(found)


def test_a_neck_that_draws_down_to_nothing_is_all_curve():
    strain, stress = curve(50)
    share = np.linspace(0, 1, 200)[1:]
    found = analysed(rows(np.r_[strain, 0.2024 + 0.1 * share], np.r_[stress, 480 * (1 - share**2)]))
    assert_metal(found, rel=0.02, elongation=30)


FAULTS = {
    "reads 0": lambda later, last: 0 * later,
    "freezes": lambda later, last: 0 * later + last,
    "freezes with noise": lambda later, last: last + 1e-6 * np.sin(later * 1e6),
    "sticks at full scale": lambda later, last: 0 * later + 0.5,
    "jumps back": lambda later, last: later - 0.9 * later[0],
    "jumps on": lambda later, last: later + 0.6,
    "goes wild": lambda later, last: 0.3 * np.random.default_rng(1).normal(size=len(later)),
}


@densities
@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("off_after", [6, 10, YIELDED + 1, PEAK])
def test_an_extensometer_taken_off(density, fault, off_after):
    strain, stress = curve(density)
    sound = off_after * density + 1
    strain[sound:] = FAULTS[fault](strain[sound:], strain[sound - 1])
    found = analysed(rows(strain, stress))
    has_yield = off_after > YIELDED
    assert_metal(found, sy=400 if has_yield else None, elongation=None)
    assert offered(found) == ({"sut", "sy"} if has_yield else {"sut"})
    assert found.warnings
    if off_after < PEAK:
        assert found.results["true_ultimate"] is None
    usable = usable_readings(rows(strain, stress))
    assert usable.before_break == len(stress)
    assert sound - 0.02 * len(stress) <= usable.with_strain <= sound


def test_strain_that_is_absent_from_later_rows():
    readings = rows(*curve(), ("strain", "displacement", "load"))
    for row in readings[17:]:
        del row["strain"]
    assert usable_readings(readings) == (24, 17)
    assert_metal(analysed(readings), elongation=None)
    assert_metal(analysed(readings, **SIZES, final_length=50), elongation=25)


@densities
@pytest.mark.parametrize("sign", [1, -1])
def test_a_crosshead_may_start_anywhere_and_run_either_way(density, sign):
    strain, stress = curve(density)
    assert_metal(analysed(rows(850 / GAUGE + sign * strain, stress)))


@densities
@pytest.mark.parametrize("is_unloaded", [False, True])
def test_a_test_that_was_stopped_offers_only_its_yield(density, is_unloaded):
    strain, stress = (values[: 18 * density + 1] for values in curve(density))
    lost = np.linspace(0, 550, 8 * density)[1:] if is_unloaded else np.array([])
    found = analysed(rows(np.r_[strain, strain[-1] - lost / MODULUS], np.r_[stress, 550 - lost]))
    assert (found.verdict.level, offered(found)) == ("caution", {"sy"})


@densities
@pytest.mark.parametrize("at", [3, 16, 19, 22])
@pytest.mark.parametrize("spike", [0, 800, 9000])
def test_a_lone_spike_is_left_out(density, at, spike):
    strain, stress = curve(density)
    stress[(at if spike else max(at, 10)) * density] = spike
    found = analysed(rows(strain, stress))
    assert_metal(found)
    assert found.warnings


def test_a_lone_glitch_of_strain_changes_nothing():
    strain, stress = curve(10)
    strain[180] = 0
    assert_metal(analysed(rows(strain, stress)))


def test_a_peak_among_few_readings_is_no_spike():
    strain, stress = (values[[*range(151), 180, 200, 230]] for values in curve(10))
    found = analysed(rows(strain, stress))
    assert_metal(found)
    assert not found.warnings


def test_an_upper_yield_point_and_its_plateau_are_no_faults():
    stress = np.array([0, 50, 100, 150, 200, 250, 300, 350, 280, 281, 280, 310, 330, 320, 280.0])
    plastic = np.array([0] * 8 + [0.001, 0.003, 0.02, 0.06, 0.15, 0.22, 0.28])
    found = analysed(rows(plastic + stress / MODULUS, stress))
    assert_metal(found, sut=350, sy=280.5, elongation=28)
    assert not found.warnings


@densities
@pytest.mark.parametrize("at", [16, 21])
def test_a_loop_is_no_fault(density, at):
    strain, stress = curve(density)
    at *= density
    lost = stress[at] * (1 - np.abs(np.linspace(-1, 1, 8 * density + 1)))[1:]
    strain = np.insert(strain, at + 1, strain[at] - lost / MODULUS)
    found = analysed(rows(strain, np.insert(stress, at + 1, stress[at] - lost)))
    assert_metal(found)
    assert not found.warnings


def test_a_load_that_sinks_and_recovers_is_a_doubt():
    strain, stress = curve(10)
    stress[170:180] *= 0.5
    assert analysed(rows(strain, stress)).verdict.level == "caution"


@densities
def test_a_second_test_is_refused_where_it_starts(density):
    first = rows(*curve(density))
    found = errors("tensile-test", curve=first + first, **SIZES)
    assert f"reading {len(first) + 1}." in found["curve"]
    assert usable_readings(first + first) == (len(first), len(first))


@given(
    density=st.integers(5, 60),
    seed=st.integers(0, 1000),
    serration=st.sampled_from([0, 15]),
    resolution=st.sampled_from([1e-9, 2e-5]),
)
def test_noise_and_serrations_are_no_faults(density, seed, serration, resolution):
    strain, stress = curve(density)
    noise = np.random.default_rng(seed).normal(size=(2, len(strain)))
    stress = stress + noise[0] - serration * (strain > 0.02) * (-np.arange(len(strain)) % 4) / 3
    strain = np.round((strain + 5e-6 * noise[1]) / resolution) * resolution
    readings = rows(strain, stress)
    assert usable_readings(readings) == pytest.approx((len(strain), len(strain)), abs=1)
    assert_metal(analysed(readings), rel=0.04)


NUMBERS = st.integers(-3, 9) | st.floats() | st.none()
KEYS = st.sampled_from(["load", "stress", "strain", "displacement"])
POINTS = st.fixed_dictionaries({"load": st.integers(-3, 30), "strain": st.integers(-3, 30)})


@given(st.lists(st.dictionaries(KEYS, NUMBERS), max_size=20) | st.lists(POINTS, max_size=70))
def test_any_rows_have_counts(readings):
    usable = usable_readings(readings)
    assert 0 <= usable.with_strain <= usable.before_break <= len(readings)
