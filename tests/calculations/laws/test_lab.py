"""The laws that an analysis of tests obeys: of scale, of order, of units and of two routes."""

import math
from itertools import pairwise

import pytest
from hypothesis import assume, given, reject
from hypothesis import strategies as st

from calculations.engine.errors import InputError
from calculations.solvers.sn_fit import grouped_levels
from tests.calculations.laws import lab_requests
from tests.calculations.laws.lab_requests import FRACTURE_KINDS, REQUESTS, fracture_specimens
from tests.calculations.soundness import assert_sound
from tests.calculations.strategies import between
from tests.helpers import close_to, leaves, report

FACTORS = between(1.01, 2)
KSI, INCH, LBF = 6.894757293168361, 25.4, 4.4482216152605
US_UNITS = {
    "ksi": (KSI, "stress sy modulus coefficient"),
    "in": (INCH, "crack width thickness diameter displacement gauge_length specimen_diameter arm"),
    "lbf": (LBF, "load max_load"),
    "in^2": (INCH**2, "final_fracture_area"),
}


def solved(name, inputs):
    try:
        return report(name, **inputs)
    except InputError:
        reject()


def times(factor, row, *keys):
    return row | {key: factor * row[key] for key in keys if key in row}


def with_column_times(factor, inputs, table, key):
    return inputs | {table: [times(factor, row, key) for row in inputs[table]]}


def in_us_units(value, key=""):
    if isinstance(value, dict):
        return {name: in_us_units(item, name) for name, item in value.items()}
    if isinstance(value, list):
        return [in_us_units(item) for item in value]
    for unit, (size, keys) in US_UNITS.items():
        if key in keys.split():
            return f"{value / size:.17e} {unit}"
    return value


def settled(results):
    """Without what a search finds only to a few figures, or what is rounding about zero."""
    loose = ("random_limit", "e739.lack_of_fit.f", "walker.collapse.f", "kf", "elongation")
    near_zero = "walker."
    return {
        key: 0 if key.startswith(near_zero) and value and abs(value) < 1e-4 else value
        for key, value in leaves(results).items()
        if not key.startswith(loose)
    }


def least_margin(solution):
    return min(check.margin for check in solution.checks)


@pytest.mark.parametrize("name", REQUESTS)
@given(data=st.data())
def test_a_report_is_sound_and_only_a_test_that_met_every_check_is_safe(name, data):
    solution = solved(name, data.draw(REQUESTS[name]))
    assert_sound(solution)
    level = solution.verdict.level
    assert level != "unsafe"
    assert level != "caution" or solution.warnings
    if level == "safe":
        assert name == "toughness-test"
        assert all(solution.results["checks"].values())


@pytest.mark.parametrize("name", REQUESTS)
@given(data=st.data())
def test_units_change_nothing(name, data):
    inputs = data.draw(REQUESTS[name])
    expected = solved(name, inputs).results
    assert settled(report(name, **in_us_units(inputs)).results) == close_to(settled(expected), 1e-3)


@given(REQUESTS["sn-fit"], st.randoms())
def test_the_order_of_lives_changes_nothing(inputs, random):
    rows = inputs["specimens"]
    before = solved("sn-fit", inputs)
    after = report("sn-fit", **inputs | {"specimens": random.sample(rows, len(rows))})
    assert settled(after.results) == close_to(settled(before.results), 1e-3)
    assert after.verdict.level == before.verdict.level


@given(lab_requests.lives(), FACTORS, st.sampled_from(["stress", "cycles"]))
def test_scaling_stresses_or_lives_only_moves_the_curve(rows, factor, key):
    inputs = {"specimens": rows}
    before = solved("sn-fit", inputs).results
    after = report("sn-fit", **with_column_times(factor, inputs, "specimens", key)).results
    exponent = before["basquin"]["exponent"]
    moved = factor if key == "stress" else factor**-exponent
    assert after["basquin"] == close_to(times(moved, before["basquin"], "coefficient"), 1e-6)
    if before["censored"]:
        assert after["censored"]["b"] == pytest.approx(before["censored"]["b"], rel=1e-3)
        longer = factor if key == "cycles" else 1
        design = [longer * life for life in before["design"]["lives"]]
        assert after["design"]["lives"] == pytest.approx(design, rel=1e-4)
    if test := before["e739"].get("lack_of_fit"):
        assert after["e739"]["lack_of_fit"]["f"] == pytest.approx(test["f"], rel=1e-3, abs=1e-6)


@given(REQUESTS["sn-fit"], st.sampled_from(["survival", "confidence"]))
def test_asking_for_more_certainty_never_lengthens_a_design_life(inputs, key):
    before = solved("sn-fit", inputs).results
    assume("design" in before)
    after = report("sn-fit", **inputs | {key: max(inputs[key], 0.99)}).results
    for surer, life in zip(after["design"]["lives"], before["design"]["lives"], strict=True):
        assert surer <= life * (1 + 1e-9)


@given(lab_requests.lives())
def test_the_three_lines_agree_where_they_must(rows):
    failures = [row for row in rows if not row["runout"]] or reject()
    found = solved("sn-fit", {"specimens": failures}).results
    basquin, e739 = found["basquin"], found["e739"]
    assert e739["b"] * basquin["exponent"] == pytest.approx(basquin["r_squared"])
    if censored := found["censored"]:
        share = math.sqrt(1 - 2 / len(failures))
        expected = {"a": e739["a"], "b": e739["b"], "s": share * e739["s"]}
        assert censored == close_to(expected, 1e-3)


@given(lab_requests.lives(), FACTORS)
def test_a_notch_that_divides_every_stress_has_that_kf_at_every_life(rows, kf):
    inputs = {"specimens": rows, "plain": [times(kf, row, "stress") for row in rows]}
    assert solved("sn-fit", inputs).results["kf"]["values"] == pytest.approx([kf] * 5)


@given(st.lists(between(400, 440), min_size=1, max_size=60))
def test_no_level_spans_more_than_one_percent_and_no_two_could_be_joined(stresses):
    levels = grouped_levels(stresses)
    groups = [
        [stress for stress, own in zip(stresses, levels, strict=True) if own == level]
        for level in sorted(set(levels))
    ]
    assert all(max(group) / min(group) < 1.010001 for group in groups)
    assert all(max(high) / min(low) > 1.01 for low, high in pairwise(groups))


@given(REQUESTS["staircase"], FACTORS, st.randoms())
def test_a_staircase_scales_with_its_stresses_in_any_order(inputs, factor, random):
    before = solved("staircase", inputs)
    assert before.verdict.level == "neutral"
    rows = [times(factor, row, "stress") for row in inputs["tests"]]
    after = report("staircase", **inputs | {"tests": random.sample(rows, len(rows))}).results
    for key in ("mean", "deviation", "limit_at_survival"):
        assert after[key] == pytest.approx(factor * before.results[key], rel=1e-3)


@given(REQUESTS["staircase"])
def test_a_staircase_turned_upside_down_has_the_mirrored_limit(inputs):
    rows = inputs["tests"]
    about = 2 * rows[0]["stress"]
    mirrored = [{"stress": about - row["stress"], "runout": not row["runout"]} for row in rows]
    before = solved("staircase", inputs).results
    assume(before["failures"] != before["runouts"])  # in a tie, both count their own failures
    after = solved("staircase", inputs | {"tests": mirrored}).results
    assert after["mean"] == pytest.approx(about - before["mean"], rel=1e-5)
    assert before["limit_at_survival"] <= before["mean"]


@given(REQUESTS["toughness-test"], FACTORS)
def test_more_load_or_less_strength_never_makes_a_test_more_valid(inputs, factor):
    before = solved("toughness-test", inputs)
    heavier = report("toughness-test", **times(factor, inputs, "load", "max_load"))
    softer = report("toughness-test", **times(1 / factor, inputs, "sy"))
    assert heavier.results["kq"] == pytest.approx(factor * before.results["kq"])
    for after in (heavier, softer):
        assert least_margin(after) <= least_margin(before) * (1 + 1e-9)
        assert before.results["valid"] or not after.results["valid"]


@given(st.lists(fracture_specimens(), min_size=1, max_size=4), FRACTURE_KINDS)
def test_a_series_is_judged_as_its_worst_specimen_is_alone(rows, kind):
    alone = [solved("toughness-test", row | {"specimen": kind}) for row in rows]
    series = report("toughness-test", specimens=rows, specimen=kind)
    assert series.results["specimens"] == [one.results for one in alone]
    assert least_margin(series) == min(map(least_margin, alone))
    levels = [one.verdict.level for one in alone]
    assert series.verdict.level == max(levels, key=["safe", "neutral", "caution"].index)


@given(REQUESTS["toughness-test"])
def test_a_specimens_toughness_is_its_k_in_the_fracture_calculator(inputs):
    geometry = {"kind": inputs["specimen"]} | {key: inputs[key] for key in ("width", "thickness")}
    loaded = {"geometry": geometry, "crack": inputs["crack"], "load": inputs["load"]}
    k = solved("fracture", loaded | {"toughness": 50}).results["k"]
    assert solved("toughness-test", inputs).results["kq"] == pytest.approx(k)


@given(REQUESTS["tensile-test"], FACTORS)
def test_a_larger_specimen_of_one_metal_gives_the_same_properties(inputs, factor):
    larger = times(factor, inputs, "diameter", "gauge_length", "final_diameter", "final_length")
    larger = with_column_times(factor, larger, "curve", "displacement")
    larger = with_column_times(factor**2, larger, "curve", "load")
    larger["area"] = math.pi * larger.pop("diameter") ** 2 / 4
    before, after = solved("tensile-test", inputs).results, report("tensile-test", **larger).results
    for key in ("sut", "sy", "modulus", "elongation", "reduction_of_area"):
        assert (after.get(key) or 0) == pytest.approx(before.get(key) or 0, rel=1e-6, abs=1e-9)
    assert (before["sy"] or 0) <= before["sut"]


@given(REQUESTS["growth-rate-fit"], FACTORS)
def test_scaling_the_cycles_or_the_load_changes_only_the_paris_coefficient(inputs, factor):
    before = solved("growth-rate-fit", inputs).results
    slower = with_column_times(factor, inputs, "readings", "cycles")
    name = "load" if "load" in inputs else "stress"
    heavier = inputs | {name: times(factor, inputs[name], "min", "max")}
    for changed, power in ((slower, 1), (heavier, before["m"])):
        after = report("growth-rate-fit", **changed).results
        assert after["m"] == pytest.approx(before["m"])
        assert after["c"] * factor**power == pytest.approx(before["c"], rel=1e-5, abs=0)


@given(REQUESTS["paris-from-sn"], FACTORS, st.randoms())
def test_stronger_bars_in_any_order_keep_the_paris_exponent(inputs, factor, random):
    before = solved("paris-from-sn", inputs).results
    rows = [times(factor, row, "stress") for row in inputs["levels"]]
    changes = {
        "levels": random.sample(rows, len(rows)),
        "basquin": times(factor, inputs["basquin"], "coefficient"),
    }
    after = report("paris-from-sn", **inputs | changes).results
    assert after["m"] == pytest.approx(before["m"], rel=1e-4)
    assert after["toughness"] == pytest.approx(factor * before["toughness"])


@given(REQUESTS["machine-moment"])
def test_the_machines_load_gives_the_stress_back(inputs):
    load = solved("machine-moment", inputs).results["load"]
    stress = 32 * load * inputs["arm"] / (math.pi * inputs["diameter"] ** 3)
    assert stress == pytest.approx(inputs["stress"])
