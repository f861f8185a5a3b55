import math

import pytest

from tests.calculations.soundness import assert_sound
from tests.helpers import errors, report, results, warnings

LAW = {"kind": "paris", "c": 1e-11, "m": 3}
PLATE = {"geometry": {"kind": "constant-factor", "factor": 1}, "law": LAW, "initial_crack": 1}
PLATE |= {"toughness": 60, "stress": {"min": 0, "max": 100}}
BAR = PLATE | {"geometry": {"kind": "round-bar-surface", "diameter": 20}}


def closed_form(stress_range, final):
    return 2 * (0.001**-0.5 - (final / 1000) ** -0.5) / (1e-11 * stress_range**3 * math.pi**1.5)


@pytest.mark.parametrize(("minimum", "stress_range"), [(40, 60), (-100, 100)])
def test_the_tensile_range_drives_growth_and_the_peak_drives_fracture(minimum, stress_range):
    found = results("crack-growth", **PLATE | {"stress": {"min": minimum, "max": 100}})
    assert found["critical_crack"] == pytest.approx(360 / math.pi)
    assert found["cycles"] == pytest.approx(closed_form(stress_range, 360 / math.pi))


def test_growth_can_stop_at_a_size():
    found = results("crack-growth", **PLATE, final_crack=10)
    assert (found["ends_by"], found["cycles"]) == ("size", pytest.approx(closed_form(100, 10)))


def test_constants_in_millimetres_give_the_same_life():
    law = LAW | {"c": 1e-8 / 1000**1.5, "rate_unit": "mm/cycle", "k_unit": "MPa*mm^0.5"}
    found = results("crack-growth", **PLATE | {"law": law})
    assert found["cycles"] == pytest.approx(closed_form(100, 360 / math.pi))


@pytest.mark.parametrize(
    ("changes", "ends_by", "cycles"),
    [
        ({"initial_crack": 200}, "fracture", 0),
        (
            {
                "initial_crack": 200,
                "law": LAW | {"threshold": 9},
                "stress": {"min": 99, "max": 100},
            },
            "fracture",
            0,
        ),
        ({"stress": {"min": -90, "max": -10}}, "threshold", None),
        ({"material": {"sut": 200, "sy": 90}}, "yield", 0),
    ],
)
def test_a_crack_that_fails_at_once_or_never_grows(changes, ends_by, cycles):
    found = results("crack-growth", **PLATE | changes)
    assert (found["ends_by"], found["cycles"]) == (ends_by, cycles)


def test_a_tough_bar_passes_the_tested_depth_and_says_so():
    assert results("crack-growth", **BAR)["ends_by"] == "geometry"
    assert "0.62" in warnings("crack-growth", **BAR)["cycles"]


def test_with_a_yield_strength_the_ligament_yields_first():
    # Half a bar has 0.45 of the whole bar's elastic modulus as its plastic modulus.
    found = results("crack-growth", **BAR, material={"sut": 400, "sy": 100 / 0.45})
    assert (found["ends_by"], found["final_crack"]) == ("yield", pytest.approx(10, rel=0.015))


@pytest.mark.parametrize(
    ("changes", "about"),
    [
        ({"law": LAW | {"c": 1e-7}}, "law.c"),
        ({"material": {"sut": 80}}, "stress"),
        ({"material": {"sut": 600, "sy": 400}, "stress": {"min": -900, "max": 100}}, "stress"),
        ({"stress": {"min": 0, "max": 10}}, "critical_crack"),
        ({"initial_crack": 0.01}, "initial_crack"),
    ],
)
def test_what_strains_the_theory_is_pointed_out(changes, about):
    assert about in warnings("crack-growth", **PLATE | changes)


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"initial_crack": 20}, "initial_crack"),
        ({"final_crack": 0.5}, "initial_crack"),
        ({"law": LAW | {"k_unit": "MPa"}}, "law.k_unit"),
        ({"law": LAW | {"threshold": 70}}, "law.threshold"),
        ({"toughness": "60 MPa"}, "toughness"),
    ],
)
def test_bad_input_is_refused_on_its_own_field(changes, path):
    assert list(errors("crack-growth", **BAR | changes)) == [path]


SPECTRUM = {name: value for name, value in PLATE.items() if name != "stress"} | {"final_crack": 10}
BLOCKS = [{"max": 200, "min": 0, "cycles": 1}, {"max": 100, "min": 0, "cycles": 9}]
WHEELER = {"kind": "wheeler", "exponent": 1.5, "sy": 450}
NEWMAN = {"kind": "elber", "closure": "newman", "alpha": 2.5, "flow_share": 0.3}


def test_blocks_act_as_their_cubic_mean_and_barsoms_estimate_as_their_quadratic_one():
    found = results("crack-growth", **SPECTRUM, blocks=BLOCKS)
    assert found["cycles"] == pytest.approx(closed_form(100 * 1.7 ** (1 / 3), 10), rel=1e-4)
    assert found["rms_cycles"] == pytest.approx(closed_form(100 * 1.3**0.5, 10))
    assert found["passes"] == pytest.approx(found["cycles"] / 10)


@pytest.mark.parametrize(
    "load",
    [
        {"history": [0, 200, *[0, 100] * 9]},
        {"history": ["0 kN", "2 kN", *["0 kN", "1 kN"] * 9], "scale": 100},
        {"blocks": [{"amplitude": s, "mean": s, "cycles": n} for s, n in ((100, 1), (50, 9))]},
        {"blocks": {"text": "Máximo (GPa);Mínimo (GPa);Ciclos\n0,2;0;1\n0,1;0;9"}},
    ],
)
def test_every_way_of_giving_a_spectrum_gives_the_same_retarded_life(load):
    expected = results("crack-growth", **SPECTRUM, blocks=BLOCKS, retardation=WHEELER)
    found = results("crack-growth", **SPECTRUM | load, retardation=WHEELER)
    assert found["cycles"] == pytest.approx(expected["cycles"], rel=1e-4)
    # Small cycles have a quarter of the zone, so Wheeler leaves them an eighth of their rate.
    assert found["cycles"] == pytest.approx(closed_form(100 * 0.9125 ** (1 / 3), 10), rel=1e-3)
    assert found["unretarded_cycles"] == pytest.approx(closed_form(100 * 1.7 ** (1 / 3), 10), 1e-4)


def test_a_signal_keeps_its_order():
    def life(before):
        history = [*[0, 100] * before, 0, 400, *[0, 100] * (9 - before)]
        return results("crack-growth", **SPECTRUM | {"initial_crack": 8}, history=history)["cycles"]

    assert [life(2), life(7)] == [2, 7]  # the overload breaks it


def test_a_load_on_a_compact_specimen():
    compact = {"geometry": {"kind": "compact", "width": 50, "thickness": 25}, "initial_crack": 25}
    found = results(
        "crack-growth", **SPECTRUM | compact | {"final_crack": 30}, load={"min": 0, "max": 1e4}
    )
    assert found["initial_k_range"] == pytest.approx(9.659 * 0.01 / (0.025 * 0.05**0.5), rel=1e-4)


@pytest.mark.parametrize(
    ("kind", "constants", "power"),
    [("forman", {"c": 7e-9, "m": 2.7}, 1.7), ("mcevily", {"c": 4e-10}, 2)],
)
def test_each_laws_coefficient_converts_by_its_own_power_of_k(kind, constants, power):
    law = {"kind": kind, **constants}
    in_mm = law | {"c": law["c"] * 1e3 / 1e3 ** (power / 2), "rate_unit": "mm", "k_unit": "MPa·√mm"}
    lives = [results("crack-growth", **PLATE | {"law": each})["cycles"] for each in (law, in_mm)]
    assert lives[1] == pytest.approx(lives[0])


@pytest.mark.parametrize(
    ("law", "stress", "acts_as"),
    [
        ({"kind": "walker", "gamma": 0.5}, -100, 100),
        ({"kind": "walker", "gamma": 0.5, "gamma_in_compression": 1}, -100, 200),
        ({"kind": "elber"}, 50, 35),
        ({"kind": "elber", "opening_stress": 30}, -100, 70),
    ],
)
def test_laws_that_are_paris_on_another_range(law, stress, acts_as):
    changes = {"law": LAW | law, "stress": {"min": stress, "max": 100}}
    assert results("crack-growth", **SPECTRUM | changes)["cycles"] == pytest.approx(
        closed_form(acts_as, 10)
    )


@pytest.mark.parametrize(("low", "opening"), [(-100, 0.2033), (0, 0.2745), (50, 0.5212)])
def test_newmans_closure_leaves_the_range_above_its_opening_stress(low, opening):
    changes = {"law": LAW | NEWMAN, "stress": {"min": low, "max": 100}}
    solved = report("crack-growth", **SPECTRUM | changes)
    assert solved.results["cycles"] == pytest.approx(closed_form(100 * (1 - opening), 10), rel=4e-4)
    assert_sound(solved)


def test_newmans_closure_under_blocks():
    blocks = [{"max": 100, "min": low, "cycles": 1} for low in (-100, 50)]
    found = results("crack-growth", **SPECTRUM | {"law": LAW | NEWMAN}, blocks=blocks)
    cubic_mean = 100 * ((0.7967**3 + 0.4788**3) / 2) ** (1 / 3)
    assert found["cycles"] == pytest.approx(closed_form(cubic_mean, 10), rel=4e-4)


@pytest.mark.parametrize(("low", "left"), [(0, 50), (20, 50), (60, 40)])
@pytest.mark.parametrize(("threshold", "shutoff"), [(0, 2), (0, None), (1, None)])
def test_willenborg_lowers_a_paris_cycle_and_drops_what_falls_below_zero(
    low, left, threshold, shutoff
):
    # Just after a peak of 150, both ends of a cycle that peaks at 100 fall by 50.
    found = results(
        "crack-growth",
        **SPECTRUM | {"law": LAW | {"threshold": threshold}},
        blocks=[{"max": 150, "min": 0, "cycles": 1}, {"max": 100, "min": low, "cycles": 49}],
        retardation={"kind": "willenborg", "shutoff_ratio": shutoff, "sy": 300},
    )
    cubic_mean = ((150**3 + 49 * left**3) / 50) ** (1 / 3)
    assert found["cycles"] == pytest.approx(closed_form(cubic_mean, 10), rel=2e-3)


def test_a_repeated_history_closes_its_residue():
    # End to end, each pass is one cycle from −100 to 100, and not three halves.
    law = LAW | {"kind": "walker", "gamma": 1, "gamma_in_compression": 1}
    found = results("crack-growth", **SPECTRUM | {"law": law}, history=[0, 100, -100, 0])
    assert found["pass_cycles"] == 1
    assert found["cycles"] == pytest.approx(closed_form(200, 10))


def test_a_table_on_the_paris_line_is_the_paris_law_and_warns_when_it_is_extended():
    table = {"law": {"kind": "table", "points": [[10, 1e-8], [20, "8e-5 mm"]]}}
    assert results("crack-growth", **PLATE | table, final_crack=10)["cycles"] == pytest.approx(
        closed_form(100, 10)
    )
    assert "extended" in warnings("crack-growth", **PLATE | table)["law.points"]


def test_barsoms_steel():
    found = results("crack-growth", **PLATE | {"law": {"kind": "barsom"}}, final_crack=10)
    assert found["cycles"] == pytest.approx(closed_form(100, 10) / 0.689)


def test_a_short_crack_passes_its_barrier_or_stops_there():
    law = {"kind": "short-crack", "strain_range": 0.01, "b": 1, "alpha": 2, "barrier": 0.1}
    law |= {"q": 1, "beta": 2}
    request = PLATE | {"initial_crack": 0.001, "final_crack": 2}
    # Rates in mm: 1e-4 (0.1 − a) and 1e-4 (a − 0.06), which cross at 0.08.
    expected = 1e4 * (math.log(0.099 / 0.02) + math.log(1.94 / 0.02))
    passes = results("crack-growth", **request | {"law": law | {"c0": 6e-9}})
    assert passes["cycles"] == pytest.approx(expected, rel=1e-6)
    stops = results("crack-growth", **request | {"law": law | {"c0": 1.1e-8}})
    assert (stops["ends_by"], stops["final_crack"]) == ("threshold", pytest.approx(0.1))


def test_the_inspection_interval_is_the_detectable_life_over_its_factor():
    found = results("crack-growth", **PLATE, detectable_crack=5, life_factor=3)
    window = closed_form(100, 360 / math.pi) - closed_form(100, 5)
    assert found["inspection_interval"] == pytest.approx(window / 3)
    assert "cannot" in warnings("crack-growth", **PLATE, detectable_crack=200)["detectable_crack"]


def test_a_centre_crack_ends_when_the_net_section_yields():
    plate = {"geometry": {"kind": "centre-crack", "width": 50}, "sy": 250}
    found = results("crack-growth", **PLATE | plate)
    assert (found["ends_by"], found["final_crack"]) == ("yield", pytest.approx(15))


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"blocks": []}, "blocks"),
        ({"blocks": [{"max": 0, "min": 0, "cycles": 5}]}, "blocks"),
        ({"blocks": [{"max": 10, "min": 20, "cycles": 5}]}, "blocks.0.min"),
        ({"blocks": [{"max": 10, "cycles": 5}]}, "blocks.0"),
        ({"history": [3, 3, 3]}, "history"),
        ({"history": ["1 kN", "3 kN"]}, "scale"),
        ({"load": {"min": 0, "max": 5}}, "load"),
        ({}, "stress"),
        ({"blocks": BLOCKS, "retardation": {"kind": "wheeler", "exponent": 1}}, "retardation.sy"),
        (
            {"blocks": BLOCKS, "law": LAW | NEWMAN | {"opening_stress": 20}},
            "law.opening_stress",
        ),
        ({"blocks": BLOCKS, "law": LAW | {"c": 1e-17}, "every_cycle": True}, "every_cycle"),
    ],
)
def test_a_bad_spectrum_is_refused_by_name(changes, path):
    assert list(errors("crack-growth", **SPECTRUM | changes)) == [path]
