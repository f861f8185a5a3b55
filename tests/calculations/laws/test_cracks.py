"""The laws that every calculator obeys, for `fracture` and `crack-growth`."""

import math

import pytest
from hypothesis import assume, given, reject
from hypothesis import strategies as st

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.verdicts import least_factor
from tests.calculations.laws.crack_strategies import cracked_shapes, fractures, growths
from tests.calculations.soundness import assert_sound
from tests.calculations.strategies import between, one_of

LEVELS = ["unsafe", "caution", "safe"]
FACTORS = between(1.001, 5)
compiles_every_law = pytest.mark.slow


def worked(name, request, detailed=False):
    calculator = CALCULATORS[name]
    try:
        return calculator.run(calculator.validate(request), detailed=detailed)
    except InputError:
        reject()


def own_checks(work):
    return [check for check in work.findings.checks if not check.is_second_opinion]


def worst_level(work):
    return min(LEVELS.index(check.level) for check in own_checks(work))


def life(work):
    return work.values.get("worst_point.cycles", work.values["cycles"])


def scaled(value, factor):
    if isinstance(value, list):
        return [scaled(item, factor) for item in value]
    if isinstance(value, dict):
        return {key: item if key == "cycles" else item * factor for key, item in value.items()}
    return value * factor


def with_more_load(request, factor):
    loads = request.keys() & {"stress", "load", "blocks", "history"}
    return request | {name: scaled(request[name], factor) for name in loads}


def weaker(request, factor):
    changed = {name: request[name] / factor for name in request.keys() & {"sy", "toughness"}}
    if material := request.get("material"):
        strengths = material.keys() & {"sut", "sy"}
        changed["material"] = material | {name: material[name] / factor for name in strengths}
    return request | changed


def can_outgrow_its_stress(geometry):
    """A table may fall as it likes, and a surface crack of one length eases as it gets deeper."""
    return geometry["kind"] == "table" or "half_length" in geometry


def nominal_stresses(request):
    if "load" in request:
        shape = CALCULATORS["fracture"].shape.model_validate({"geometry": request["geometry"]})
        stresses = scaled(request["load"], 1 / shape.geometry.solver().area)
    else:
        stresses = request.get("stress") or request.get("history") or request["blocks"]
    rows = stresses if isinstance(stresses, list) else [stresses]
    return [s for row in rows for s in ((row["min"], row["max"]) if type(row) is dict else [row])]


def known_strength(request):
    material = request.get("material", {})
    return request.get("sy") or material.get("sy") or material.get("sut")


@given(fractures(), one_of(["load", "crack", "strength"]), FACTORS)
def test_nothing_harsher_improves_the_worst_check_on_fracture(drawn, change, factor):
    request, larger = drawn
    assume(change != "crack" or not can_outgrow_its_stress(request["geometry"]))
    harsher = {
        "load": with_more_load(request, factor),
        "crack": request | {"crack": larger},
        "strength": weaker(request, factor),
    }[change]
    before, after = worked("fracture", request), worked("fracture", harsher)
    least = [min(check.margin for check in own_checks(work)) for work in (before, after)]
    assert least[1] <= least[0] * (1 + 1e-9)
    assert worst_level(after) <= worst_level(before)


@compiles_every_law
@given(growths(), one_of(["load", "crack", "strength"]), FACTORS)
def test_nothing_harsher_improves_the_worst_check_on_growth(drawn, change, factor):
    request, larger = drawn
    geometry, law = request["geometry"], request["law"]["kind"]
    # A higher peak or a lower Sy makes a larger plastic zone, which really does retard more.
    request.pop("retardation", None)
    if change == "crack":
        # A short crack slows as it nears its barrier, and one beyond it may have stopped.
        assume(not can_outgrow_its_stress(geometry) and law != "short-crack")
    harsher = {
        "load": with_more_load(request, factor),
        "crack": request | {"initial_crack": larger},
        "strength": weaker(request, factor),
    }[change]
    before, after = worked("crack-growth", request), worked("crack-growth", harsher)
    assert worst_level(after) <= worst_level(before)
    # Failure waits for the highest peak, so a hair's difference can be worth one pass.
    one_pass = before.values.get("pass_cycles", 0)
    assert life(after) <= life(before) * (1 + 1e-3) + one_pass


@given(fractures(), one_of([None, 0.05, 0.35, 0.62, 0.865]))
def test_a_trace_more_load_or_crack_does_not_raise_the_least_factor(drawn, edge):
    request, _larger = drawn
    if edge and request["geometry"]["kind"] == "round-bar-surface":
        request["crack"] = edge * request["geometry"]["diameter"] * (1 - 1e-6)
    more = with_more_load(request, 1 + 1e-6) | {"crack": request["crack"] * (1 + 2e-6)}
    before, after = (least_factor(worked("fracture", each).findings) for each in (request, more))
    assert after <= 1.04 * before


@compiles_every_law
@given(growths(spectra=False))
def test_a_negligible_block_does_not_rescue_a_growing_crack(drawn):
    request, _larger = drawn
    low, high = nominal_stresses(request)
    before = worked("crack-growth", request)
    trace = {"min": low, "max": low + 1e-6 * (high - low), "cycles": 1}
    blocks = [{"min": low, "max": high, "cycles": 1000}, trace]
    after = worked("crack-growth", request | {"stress": None, "load": None, "blocks": blocks})
    assert life(after) <= 1.04 * life(before) + 100  # the first is an integral, the second a count
    if after.verdict.level == "safe":
        assert before.verdict.level == "safe"


@given(growths(spectra=False))
def test_growth_ends_where_fracture_says_that_the_part_fails(drawn):
    request, _larger = drawn
    request.pop("final_crack", None)
    grown, geometry = worked("crack-growth", request).values, request["geometry"]
    peak = max(nominal_stresses(request))
    assume(peak > 0)
    if geometry["kind"] == "surface-crack":
        geometry = geometry | {"aspect": None, "half_length": grown["final_half_length"]}
    shared = {name: request[name] for name in request.keys() & {"toughness", "material", "sy"}}
    last = {"geometry": geometry, "crack": grown["final_crack"], "stress": peak}
    checked = worked("fracture", shared | last)
    margins = {
        "fracture": checked.values["safety"],
        "yield": checked.values.get("yield_safety", math.inf),
    }
    if grown["ends_by"] not in margins:
        assert min(margins.values()) > 0.999
        return
    assert checked.verdict.level == "unsafe"
    if grown["cycles"]:
        assert min(margins.values()) == pytest.approx(1, rel=1e-3)
        assert margins[grown["ends_by"]] == pytest.approx(1, rel=1e-3)


@given(fractures(), between(1.0001, 3) | between(1.0001, 1.6), st.data())
def test_no_crack_is_safe_from_fracture_above_the_strength(drawn, excess, data):
    request, _larger = drawn
    strength = known_strength(request) or request.setdefault("sy", 400)
    request |= {"load": None, "stress": excess * strength}
    request.pop(data.draw(one_of(["", "", "crack", "toughness"])), None)
    work = worked("fracture", request, detailed=True)
    assert work.verdict.level in ("caution", "unsafe")
    assert_sound(work.report())


@compiles_every_law
@given(growths(), between(1.0001, 3) | between(1.0001, 1.6))
def test_no_growing_crack_is_safe_above_the_strength(drawn, excess):
    request, _larger = drawn
    strength = known_strength(request) or request.setdefault("sy", 400)
    peak = max(map(abs, nominal_stresses(request)))
    work = worked("crack-growth", with_more_load(request, excess * strength / peak))
    assert work.verdict.level != "safe"


@given(cracked_shapes())
def test_a_section_starts_to_yield_no_later_than_its_surface_or_the_whole_of_it(drawn):
    _geometry, part, crack, _larger = drawn
    assert part.first_yield_ratio(crack) <= min(1, part.yield_stress_ratio(crack)) * (1 + 1e-9)


@given(fractures(), one_of(["stress", "crack"]), between(1.01, 5))
def test_what_is_allowable_has_the_required_factor_in_every_check(drawn, sought, required):
    request = drawn[0] | {"required_safety": required}
    request |= {"stress": nominal_stresses(request)[0], "load": None}
    allowable = worked("fracture", request | {sought: None}).values[f"allowable_{sought}"]
    assume(allowable > 0 and not can_outgrow_its_stress(request["geometry"]))
    checked = worked("fracture", request | {sought: float(allowable)})
    assert min(check.margin for check in own_checks(checked)) >= 0.999 * required


@compiles_every_law
@given(growths())
def test_any_growth_can_be_shown_and_its_steps_are_true(drawn):
    assert_sound(worked("crack-growth", drawn[0], detailed=True).report())
