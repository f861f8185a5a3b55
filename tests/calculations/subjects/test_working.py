"""The working on the page is the working that was done, and every report can be shown."""

import json
import math
from xml.etree import ElementTree

import plotly.graph_objects as go
import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.paths import get_path
from calculations.engine.report import Report
from calculations.presentation.mathml import shows_units
from calculations.presentation.report import present
from notation.units import to_shown
from tests.calculations.strategies import REQUESTS
from tests.helpers import errors, example, report, results, warnings

FUNCTIONS = {"sqrt": math.sqrt, "log": math.log10, "ln": math.log, "pi": math.pi} | {
    f.__name__: lambda degrees, f=f: f(math.radians(degrees))
    for f in (math.sin, math.cos, math.tan)
}
# From the inside units to the coherent system of N, mm, s and tonne.
COHERENT = {
    "moment": 1e3, "intensity": 1e3**0.5, "growth_rate": 1e3, "mass": 1e-3, "density": 1e-12,
    "power": 1e3, "surface_energy": 1e-3,
}  # fmt: skip
every_calculator = pytest.mark.parametrize("name", CALCULATORS)


def assert_a_student_would_get_it(step, system):
    """With units shown, the student converts them; without, they use the bare numbers."""

    def number(term):
        if shows_units(step.terms, system):
            return term * COHERENT.get(term.dimension.key, 1)
        if term.power != 1:
            return term * to_shown(1, term.dimension, system) ** term.power
        return to_shown(term, term.dimension, system)

    value = eval(step.formula, FUNCTIONS | {name: number(t) for name, t in step.terms.items()})
    assert value == pytest.approx(number(step.value), rel=1e-6, abs=1e-9), step


def assert_sound(solved):
    stored = json.loads(json.dumps(solved.to_json(), allow_nan=False))
    reopened = Report.from_json(stored)
    assert reopened.to_json() == stored
    for system in ("si", "us"):
        for section in reopened.sections:
            for step in section.steps:
                if step.formula and "integral" not in step.formula:
                    assert_a_student_would_get_it(step, system)
        shown = present(reopened, system)
        json.dumps([figure["plot"] for figure in shown["figures"]], allow_nan=False)
        for section in shown["sections"]:
            for step in section["steps"]:
                ElementTree.fromstring(f"<p>{''.join(step['equation'])}</p>")


@pytest.mark.parametrize("name", REQUESTS)
@given(data=st.data())
def test_each_formula_gives_its_value_and_the_report_survives_storage(name, data):
    inputs = data.draw(REQUESTS[name])
    try:
        solved = report(name, **inputs)
    except InputError:
        reject()
    assert_sound(solved)
    ElementTree.fromstring(CALCULATORS[name].draw(inputs, "us").svg("sketch"))


@every_calculator
@pytest.mark.parametrize("system", ["si", "us"])
def test_the_examples_need_no_warning_and_their_figures_are_valid_plotly(name, system):
    solved = report(name, **CALCULATORS[name].example_in(system))
    assert_sound(solved)
    # Published data: one study's bars are thin, and the other's Henry constant misses its curve.
    expected = {"paris-from-sn": 1, "damage": 1, "damage-tests": 1}.get(name, 0)
    assert len(solved.warnings) == expected
    for figure in present(solved, system)["figures"]:
        assert go.Figure(figure["plot"]).data


@pytest.mark.parametrize(
    "name", [name for name in REQUESTS if "given" in CALCULATORS[name].inputs.model_fields]
)
def test_any_step_can_be_given(name):
    for section in report(name, **example(name)).sections:
        for step in section.steps:
            changed = min(float(step.value) * 0.98, 1e9) or 1.0
            steps = [{"name": step.key, "value": changed}]
            solved = report(name, **example(name, given={"steps": steps}))
            assert get_path(solved.results, step.key) == changed
            assert [s.key for x in solved.sections for s in x.steps if s.given] == [step.key]


def test_a_given_step_carries_forward():
    inputs = example("notch", torque=None, given={"kf": {"bending": 2}})
    inputs["given"]["steps"] = [{"name": "nominal.bending.amplitude", "value": "0.05 GPa"}]
    assert results("notch", **inputs)["stress_amplitude"] == pytest.approx(100)


@pytest.mark.parametrize(
    ("step", "path"),
    [
        ({"name": "no_such_step", "value": 1}, "given.steps.0.name"),
        ({"name": "se", "value": "30"}, "given.steps"),
        ({"name": "se", "value": "30 mm"}, "given.steps"),
        ({"name": "section.bending", "value": -5}, "given.steps"),
    ],
)
def test_a_bad_given_step_is_refused(step, path):
    assert list(errors("notch", **example("notch", given={"steps": [step]}))) == [path]


def test_a_given_value_that_plays_no_part_is_pointed_out():
    assert "given.kt.axial" in warnings("notch", **example("notch", given={"kt": {"axial": 2}}))
