"""The working on the page is the working that was done, and every report can be shown."""

from xml.etree import ElementTree

import plotly.graph_objects as go
import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.presentation.report import present
from tests.calculations.soundness import assert_sound
from tests.calculations.strategies import REQUESTS
from tests.helpers import report

every_calculator = pytest.mark.parametrize("name", CALCULATORS)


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
