"""The laws of the calculators that judge a stress: stress-life, notch, flat spring and shaft."""

import copy
import math

import numpy as np
import pytest
from hypothesis import assume, given, reject
from hypothesis import strategies as st

from calculations.calculators import CALCULATORS
from calculations.engine import verdicts
from calculations.engine.errors import InputError
from calculations.subjects.stress_life.service import Service
from tests.calculations.laws import stress_strategies as drawn
from tests.calculations.laws.stress_strategies import REQUESTS
from tests.calculations.soundness import assert_sound
from tests.calculations.strategies import between, one_of
from tests.helpers import close_to, leaves

LOADS = ("stress", "bending", "torque", "axial", "force")
ROUNDING = 1 + 1e-7
STEP_IN_FITS = 1.04
# Shigley's table of a steel's strength when hot over that when cold.
HOT_STEEL = {250: 1, 300: 0.975, 350: 0.943, 400: 0.9, 450: 0.843, 500: 0.768, 550: 0.672}

every_calculator = pytest.mark.parametrize("name", REQUESTS)


def worked(name, inputs, detailed=False):
    calculator = CALCULATORS[name]
    try:
        return calculator.run(calculator.validate(inputs), detailed=detailed)
    except InputError:
        reject()


def assert_no_better(name, before, after, slack=ROUNDING):
    found = [worked(name, inputs).findings for inputs in (before, after)]
    factors = [verdicts.least_checked_factor(findings) for findings in found]
    assert factors[1] <= factors[0] * slack
    if slack == ROUNDING:
        levels = [[c for c in findings.checks if not c.is_second_opinion] for findings in found]
        assert verdicts.gravity(levels[1]) >= verdicts.gravity(levels[0])


def without(inputs, *names):
    return {name: value for name, value in inputs.items() if name not in names}


def with_loads_scaled(inputs, factor):
    more = copy.deepcopy(inputs)
    for load in [more[name] for name in LOADS if name in more]:
        load.update(amplitude=factor * load["amplitude"], mean=factor * load["mean"])
    for row in [*more.get("forces", []), *more.get("torques", [])]:
        row.update({key: factor * row[key] for key in ("x", "y", "z", "torque") if key in row})
    return more


def without_relaxation(inputs):
    """Yielding relaxes a residual stress, and by Norton's rule the mean stress at a notch too.

    More load or less strength then lowers the mean, which can raise a factor that leans on it.
    """
    convention = inputs.get("convention", "galeano").replace("norton", "galeano")
    return without(inputs, "residual_stress") | {"convention": convention}


def within(inputs, shortest=1e3, longest=math.inf):
    """The S-N line turns about one end when the other moves, so beyond that end it goes the other
    way. The design life is held between the ends that matter."""
    if "design_life" not in inputs:
        return inputs
    return inputs | {"design_life": min(max(inputs["design_life"], shortest), longest)}


@every_calculator
@given(data=st.data())
def test_every_report_is_sound(name, data):
    assert_sound(worked(name, data.draw(REQUESTS[name]), detailed=True).report())


@every_calculator
@given(data=st.data(), factor=between(1.001, 10))
def test_more_load_never_improves_the_worst_check(name, data, factor):
    inputs = data.draw(REQUESTS[name])
    if inputs.get("criterion", "goodman") != "goodman" or "load_line" in inputs:
        inputs = without_relaxation(inputs)
    elif inputs.get("residual_stress", 0) > 0:  # which a thrust cancels, and yielding relaxes
        inputs = without(inputs, "residual_stress")
    assert_no_better(name, inputs, with_loads_scaled(inputs, factor))


@every_calculator
@given(data=st.data())
def test_a_rougher_surface_never_improves_the_worst_check(name, data):
    inputs = within(data.draw(REQUESTS[name]))
    finishes = ["polished", "ground", "machined", "hot-rolled", "as-forged"]
    smoother, rougher = sorted(data.draw(st.sets(one_of(range(5)), min_size=2, max_size=2)))
    # The fits for two finishes cross in a very weak metal, where both are near 1.
    assume(inputs["material"]["sut"] > 400 or smoother == 0)
    smooth, rough = (inputs | {"finish": finishes[index]} for index in (smoother, rougher))
    assert_no_better(name, smooth, rough)


@every_calculator
@given(data=st.data(), risks=st.lists(between(1e-9, 0.5), min_size=2, max_size=2))
def test_a_higher_reliability_never_improves_the_worst_check(name, data, risks):
    inputs = within(data.draw(REQUESTS[name]))
    lower, higher = (inputs | {"reliability": 1 - risk} for risk in sorted(risks, reverse=True))
    assert_no_better(name, lower, higher)


@pytest.mark.parametrize("name", ["stress-life", "flat-spring"])
@given(data=st.data(), share=between(0.5, 0.999))
def test_a_lower_strength_never_improves_the_worst_check(name, data, share):
    inputs = within(without_relaxation(data.draw(REQUESTS[name])), shortest=1, longest=1e6)
    material = inputs["material"]
    held = inputs | {"given": inputs.get("given", {}) | {"se": 0.1 * material["sut"]}}
    weaker = material | {key: share * material[key] for key in ("sut", "sy") if key in material}
    assert_no_better(name, held, held | {"material": weaker})


def sharpened(inputs, share):
    return inputs | {
        "geometry": inputs["geometry"] | {"radius": share * inputs["geometry"]["radius"]}
    }


@given(drawn.notches(drawn.STEPPED), between(0.02, 0.999))
def test_a_sharper_notch_never_has_a_lower_kt(inputs, share):
    blunt, sharp = (worked("notch", i).results()["kt"] for i in (inputs, sharpened(inputs, share)))
    assert all(STEP_IN_FITS * sharp[load] >= blunt[load] for load in blunt)


def least_of_all(name, inputs):
    """At a reliability above the median's, which has an opinion only while the factor holds."""
    reliability = max(inputs.get("reliability", 0), 0.9)
    return verdicts.least_factor(worked(name, inputs | {"reliability": reliability}).findings)


def proportional(inputs):
    """On another load line a factor runs to 0 or to infinity, so no share bounds its change."""
    return without(inputs, "load_line")


@given(drawn.notches(drawn.STEPPED), between(0.02, 0.999))
def test_a_sharper_notch_never_raises_the_least_factor(inputs, share):
    # Within one fit Kf may fall, which is the textbook's rule; a second opinion makes up for it.
    # A ring groove has no such law, since its first estimate of Kt ignores a blunt radius.
    inputs = proportional(without(inputs, "residual_stress"))
    after, before = least_of_all("notch", sharpened(inputs, share)), least_of_all("notch", inputs)
    assert after <= STEP_IN_FITS * before


@given(drawn.notches(), st.data())
def test_a_negligible_load_never_raises_the_least_factor(inputs, data):
    inputs, geometry = proportional(inputs), inputs["geometry"]
    size = next(
        geometry[k] for k in ("diameter", "width", "small_diameter", "small_width") if k in geometry
    )
    breaking = drawn.breaking_loads(geometry, size, inputs["material"]["sut"])
    load, part = data.draw(one_of(breaking)), data.draw(one_of(["amplitude", "mean"]))
    cycle = inputs.get(load, {"amplitude": 0, "mean": 0})
    more = inputs | {load: cycle | {part: cycle[part] + 1e-8 * breaking[load]}}
    assert least_of_all("notch", more) <= STEP_IN_FITS * least_of_all("notch", inputs)


@given(drawn.notches(["plain"]), st.data())
def test_a_plain_notch_agrees_with_stress_life(inputs, data):
    load = data.draw(one_of(name for name in LOADS if name in inputs))
    notch = worked("notch", without(inputs, *LOADS) | {load: inputs[load]}).results()
    loading = load.replace("torque", "torsion")
    request = {name: inputs[name] for name in [*Service.model_fields, "rotating"] if name in inputs}
    request |= {"loading": loading, "stress": notch["nominal"][loading], "given": {"kf": 1}}
    plain = worked("stress-life", request | {"diameter": inputs["geometry"]["diameter"]}).results()
    compared = ("safety", "life", "peak_stress", "se")
    assert leaves({key: plain[key] for key in compared}) == close_to(
        {key: notch[key] for key in compared}, 1e-6
    )


@given(drawn.shafts())
def test_each_section_of_a_shaft_agrees_with_the_notch_that_its_row_opens(inputs):
    work = worked("shaft", inputs, detailed=True)
    shaft, rows = work.results(), work.tables[0].rows
    for section, row in zip(shaft["sections"], rows, strict=True):
        if row.link:
            shared = {name: inputs[name] for name in row.link.shared if name in inputs}
            notch = worked("notch", shared | row.link.inputs)
            assert leaves(notch.results()["safety"]) == close_to(section["safety"], 1e-6)
            assert work.verdict.level != "safe" or notch.verdict.level == "safe"


@every_calculator
@given(data=st.data())
def test_nothing_is_safe_whose_peak_passes_its_strength_when_hot(name, data):
    inputs = data.draw(REQUESTS[name])
    work, material = worked(name, inputs), inputs["material"]
    strength = material.get("sy", material["sut"])
    if "steel" in material["family"]:
        celsius = inputs.get("temperature", 20)
        strength *= np.interp(celsius, list(HOT_STEEL), list(HOT_STEEL.values()))
    if material["family"] == "grey-iron" and "sy" not in material:
        strength *= 3.5  # in compression
    peaks = [peak for key, peak in work.values.items() if key.endswith("peak_stress")]
    assert max(peaks) <= strength * ROUNDING or work.verdict.level != "safe"
