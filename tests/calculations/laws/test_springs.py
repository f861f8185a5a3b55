"""The laws that every calculator obeys, for the helical springs and the search."""

import math

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.verdicts import least_factor
from tests.calculations.laws.spring_strategies import SPRINGS, searches
from tests.calculations.soundness import assert_sound
from tests.calculations.strategies import between, one_of
from tests.helpers import report

every_spring = pytest.mark.parametrize("name", SPRINGS)
# A search tries thousands of springs.
fewer = settings(max_examples=max(settings().max_examples // 10, 3))
LEVELS = ["safe", "caution", "unsafe"]
LOADS = ("force", "deflection", "moment")
MORE = between(1.001, 1.3) | between(1.001, 100)


def worked(name, inputs):
    calculator = CALCULATORS[name]
    try:
        return calculator.run(calculator.validate(inputs), detailed=False)
    except InputError:
        reject()


def with_load(inputs, change):
    return inputs | {name: change(inputs[name]) for name in LOADS if name in inputs}


def scaled(inputs, factor):
    return with_load(inputs, lambda load: {key: factor * value for key, value in load.items()})


def extremes(load):
    if "min" in load:
        return load["min"], load["max"]
    return load["mean"] - load["amplitude"], load["mean"] + load["amplitude"]


def assert_no_better(after, before):
    """Doubts may come and go, so this looks at the checks alone."""

    def worst_level(work):
        checks = [check for check in work.findings.checks if not check.is_second_opinion]
        return max(LEVELS.index(check.level) for check in checks)

    assert worst_level(after) >= worst_level(before)
    assert least_factor(after.findings) <= least_factor(before.findings) * (1 + 1e-9)


@every_spring
@given(data=st.data(), factor=MORE)
def test_more_load_never_helps(name, data, factor):
    inputs = data.draw(SPRINGS[name])
    assert_no_better(worked(name, scaled(inputs, factor)), worked(name, inputs))


@every_spring
@given(data=st.data())
def test_leaving_out_the_peening_never_helps(name, data):
    inputs = data.draw(SPRINGS[name])
    assert_no_better(*(worked(name, inputs | {"peened": peened}) for peened in (False, True)))


@every_spring
@given(data=st.data(), factor=MORE)
def test_asking_for_more_safety_never_helps(name, data, factor):
    inputs = data.draw(SPRINGS[name])
    required = min(factor * inputs.get("required_safety", 1), 100)
    after, before = worked(name, inputs | {"required_safety": required}), worked(name, inputs)
    assert LEVELS.index(after.verdict.level) >= LEVELS.index(before.verdict.level)


@every_spring
@given(data=st.data(), sut=between(100, 2e4), share=between(0.01, 0.66), factor=MORE)
def test_weaker_wire_never_helps_if_its_limit_is_held(name, data, sut, share, factor):
    # Unless it is held, weaker wire does have a higher limit: its curve meets the same test point.
    inputs = data.draw(SPRINGS[name])

    def of_strength(strength):
        values = inputs.get("given", {}) | {"sut": strength, "se": share * sut}
        return worked(name, inputs | {"given": values})

    assert_no_better(of_strength(sut), of_strength(factor * sut))


@given(SPRINGS["extension-spring"], one_of(["hook_bend_radius", "hook_side_radius"]), MORE)
def test_a_sharper_bend_in_a_hook_never_helps(inputs, bend, factor):
    radius = inputs.get(bend, inputs["wire_diameter"])
    assert_no_better(
        *(worked("extension-spring", inputs | {bend: r}) for r in (radius, factor * radius))
    )


@given(SPRINGS["torsion-spring"], between(1, 1e10), MORE)
def test_a_longer_design_life_never_helps(inputs, life, factor):
    assert_no_better(
        *(worked("torsion-spring", inputs | {"design_life": n}) for n in (factor * life, life))
    )


@every_spring
@given(data=st.data(), is_steady=st.booleans())
def test_a_trace_of_extra_load_never_raises_the_least_factor(name, data, is_steady):
    def with_trace(load):
        low, high = extremes(load)
        return {"min": low + is_steady * 1e-6 * high, "max": high + 1e-6 * high}

    inputs = data.draw(SPRINGS[name])
    after, before = worked(name, with_load(inputs, with_trace)), worked(name, inputs)
    assert least_factor(after.findings) <= 1.04 * least_factor(before.findings)


@given(SPRINGS["compression-spring"])
def test_a_force_and_the_deflection_that_it_gives_agree(inputs):
    first = worked("compression-spring", inputs)
    old, new = ("force", "deflection") if "force" in inputs else ("deflection", "force")
    other = scaled(inputs, first.values["rate"] ** (1 if new == "force" else -1))
    other[new] = other.pop(old)
    second = worked("compression-spring", other)
    assert second.results()["safety"] == pytest.approx(first.results()["safety"])
    assert least_factor(second.findings) == pytest.approx(least_factor(first.findings))


@given(SPRINGS["extension-spring"])
def test_an_extension_springs_body_tires_as_a_compression_spring_does(inputs):
    pulled = worked("extension-spring", inputs).results()["body"]
    low, high = extremes(inputs["force"])
    own = ("body_coils", "hook_side_radius", "hook_bend_radius", "initial_tension")
    coil = {name: value for name, value in inputs.items() if name not in own}
    force = {"min": max(low, inputs.get("initial_tension", 0)), "max": high}
    pushed = worked("compression-spring", coil | {"active_coils": 5, "force": force}).results()
    assert pushed["peak_stress"] == pytest.approx(pulled["peak_stress"])
    for criterion in ("gerber", "goodman", "sines"):
        assert pushed["safety"].get(criterion) == pytest.approx(pulled["safety"].get(criterion))


@every_spring
@given(data=st.data())
def test_yield_is_langers_factor_on_the_proportional_line(name, data):
    inputs = data.draw(SPRINGS[name])
    langer = worked(name, inputs | {"load_line": "proportional"}).values["safety.langer"]
    assert worked(name, inputs).values["safety.yield"] == pytest.approx(langer)


@pytest.mark.parametrize(("name", "share"), [("compression-spring", 0.67), ("torsion-spring", 1)])
@given(data=st.data())
def test_no_fatigue_factor_on_the_proportional_line_passes_breaking(name, share, data):
    found = worked(name, data.draw(SPRINGS[name]) | {"load_line": "proportional"}).values
    breaking = share * found["sut"] / found["stress_max"]
    for criterion in ("gerber", "goodman", "sines"):
        assert found.get(f"safety.{criterion}", 0) <= breaking * (1 + 1e-6)


@every_spring
@given(data=st.data())
def test_nothing_is_safe_whose_peak_passes_the_strength(name, data):
    inputs = data.draw(SPRINGS[name])
    work = worked(name, inputs)
    in_shear = {"torsion-spring": {"": False}, "compression-spring": {"": True}}.get(
        name, {"body.": True, "hook_bending.": False, "hook_torsion.": True}
    )
    for place, is_shear in in_shear.items():
        strength = work.values["sut"] * (0.67 if is_shear else 1)
        if work.values[f"{place}stress_max"] > strength:
            assert work.verdict.level != "safe"


@every_spring
@given(data=st.data())
@fewer
def test_the_working_is_sound_over_the_whole_form(name, data):
    inputs = data.draw(SPRINGS[name])
    worked(name, inputs)
    assert_sound(report(name, **inputs))


@given(searches(), MORE, one_of(["force", "safety", "peened"]))
@fewer
def test_a_harder_duty_never_finds_a_lighter_spring(inputs, factor, change):
    # The search answers with a stouter spring, whose factors may be higher, so mass is compared.
    def mass(request):
        return worked("spring-design", request).values.get("springs.0.mass", math.inf)

    harder = {
        "force": scaled(inputs, factor),
        "safety": inputs | {"safety": min(factor * inputs.get("safety", 1.2), 100)},
        "peened": inputs | {"peened": False},
    }
    assert mass(harder[change]) >= mass(inputs)


@given(searches())
@fewer
def test_the_search_and_the_check_of_its_spring_agree(inputs):
    found = report("spring-design", **inputs)
    if not found.results["springs"]:
        assert found.verdict.level == "unsafe"
        return
    link, listed = found.tables[0].rows[0].link, found.results["springs"][0]
    shared = {name: inputs[name] for name in link.shared if name in inputs}
    checked = report(link.calculator, **link.inputs, **shared)
    results = checked.results
    assert results["peak_stress"] < results["ssu"]
    assert listed["safety"] == pytest.approx(results["safety"][results["criterion"]])
    assert listed["solid_safety"] == pytest.approx(results["solid_safety"], rel=1e-4)
    assert found.verdict.level == checked.verdict.level
