import copy
import math
import re

import pytest
from hypothesis import assume, given, reject
from hypothesis import strategies as st

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.paths import get_path, set_path
from calculations.presentation.report import present
from notation.messages import Term
from notation.units import to_shown
from tests.calculations.strategies import REQUESTS, between
from tests.helpers import close_to, leaves, report


def solved(name, inputs):
    try:
        return report(name, **inputs).results
    except InputError:
        reject()


def scaled(inputs, names, factor):
    return inputs | {
        name: {key: factor * value for key, value in inputs[name].items()}
        for name in names
        if name in inputs
    }


@pytest.mark.parametrize("name", REQUESTS)
@given(data=st.data())
def test_units_do_not_change_a_result(name, data):
    inputs = data.draw(REQUESTS[name])
    expected, in_us_units = solved(name, inputs), copy.deepcopy(inputs)
    for path, term in leaves(CALCULATORS[name].validate(inputs)).items():
        if isinstance(term, Term) and get_path(inputs, path) is not None:
            text = f"{to_shown(term, term.dimension, 'us'):.15e} {term.dimension.us}"
            set_path(in_us_units, path, text)
    assert leaves(report(name, **in_us_units).results) == close_to(expected, 1e-6)


@pytest.mark.parametrize("name", ["stress-life", "notch", "flat-spring"])
@given(data=st.data(), factor=between(1.001, 3))
def test_more_load_never_lengthens_life(name, data, factor):
    inputs = data.draw(REQUESTS[name])
    more = scaled(inputs, ("stress", "bending", "torque", "axial", "deflection", "preload"), factor)
    before, after = solved(name, inputs)["life"], solved(name, more)["life"]
    lives = [math.inf if life["goodman"] is None else life["goodman"] for life in (before, after)]
    assert lives[1] <= lives[0] * (1 + 1e-9)


@given(REQUESTS["crack-growth"], between(1.001, 3))
def test_more_load_never_slows_a_crack(inputs, factor):
    assume(inputs["law"]["kind"] != "short-crack")  # whose strain is given, whatever the stress
    runs = [solved("crack-growth", scaled(inputs, ["stress"], f))["cycles"] for f in (1, factor)]
    before, after = (math.inf if cycles is None else cycles for cycles in runs)
    assert after <= before * (1 + 1e-7)


@given(REQUESTS["notch"])
def test_the_sense_of_a_moment_or_torque_does_not_matter(inputs):
    flipped = inputs | {
        name: inputs[name] | {"mean": -inputs[name]["mean"]}
        for name in ("bending", "torque")
        if name in inputs
    }
    assert solved("notch", flipped)["safety"] == solved("notch", inputs)["safety"]


@given(REQUESTS["stress-life"])
def test_soderberg_is_the_most_cautious_and_gerber_the_least(inputs):
    safety = solved("stress-life", inputs)["safety"]
    ordered = [safety[name] for name in ("soderberg", "goodman", "gerber") if name in safety]
    ordered = [math.inf if n is None else round(n, 9) for n in ordered]
    assert ordered == sorted(ordered)


JUNK = [
    None,
    0,
    -1,
    1e-9,
    1e-300,
    1e-3,
    1e6,
    1e15,
    -1e15,
    math.nan,
    "",
    "x",
    "\0",
    [],
    {},
    [[]],
    True,
]


@pytest.mark.parametrize("name", CALCULATORS)
@pytest.mark.slow
def test_junk_in_any_input_gives_a_refusal_or_a_report_never_a_crash(name):
    calculator = CALCULATORS[name]
    paths = set(leaves(calculator.example)) | set(calculator.inputs.model_fields)
    paths = {path for path in paths if not re.search(r"\.([3-9]|\d\d)(\.|$)", path)}  # three rows
    refusals = 0
    for path in sorted(paths):
        for junk in JUNK:
            inputs = copy.deepcopy(calculator.example)
            set_path(inputs, path, junk)
            try:
                present(calculator.solve(inputs), "us")
                calculator.draw(inputs, "si")
            except InputError as refused:
                refusals += bool(refused.texts())
    assert refusals > len(paths) * len(JUNK) / 2
