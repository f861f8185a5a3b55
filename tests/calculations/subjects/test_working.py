"""The working on the page is the working that was done, and every report can be shown."""

import math
from dataclasses import replace
from xml.etree import ElementTree

import plotly.graph_objects as go
import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.steps import Role
from calculations.presentation.report import present
from notation.dimensions import NUMBER, SAFETY
from tests.calculations.soundness import assert_sound
from tests.calculations.strategies import REQUESTS

every_calculator = pytest.mark.parametrize("name", CALCULATORS)
DIMENSIONS = {Role.SAFETY: SAFETY, Role.MARIN_FACTOR: NUMBER}
NEVER_NEGATIVE = {
    *(Role.AMPLITUDE, Role.RANGE, Role.STRENGTH, Role.LIFE, Role.SIZE, Role.REQUIRED_SIZE),
    *(Role.STIFFNESS, Role.DAMAGE, Role.SAFETY),
}
BOUNDS_UNLESS_GIVEN = {
    Role.STRESS_CONCENTRATION: (1, math.inf),
    Role.NOTCH_FACTOR: (1, math.inf),
    Role.NOTCH_SENSITIVITY: (0, 1),
}


def solve_with_roles(name, inputs):
    """The report, and its steps' roles, which only the working holds."""
    calculator, roles = CALCULATORS[name], {}

    def work_out(checked, work):
        calculator.work_out(checked, work)
        roles.update(work.roles)

    return replace(calculator, work_out=work_out).solve(inputs), roles


def assert_it_suits_its_role(step, role):
    if role in DIMENSIONS:
        assert step.value.dimension == DIMENSIONS[role], (step.key, role)
    if role is Role.MARIN_FACTOR:
        assert step.value > 0, (step.key, role)
    if role in NEVER_NEGATIVE:
        assert step.value >= 0, (step.key, role)
    if role in BOUNDS_UNLESS_GIVEN and not step.given:
        least, greatest = BOUNDS_UNLESS_GIVEN[role]
        assert least <= step.value <= greatest, (step.key, role)


def assert_each_step_suits_its_role(solved, roles):
    for section in solved.sections:
        for step in section.steps:
            assert isinstance(roles.get(step.key), Role), f"{step.key} has no role"
            assert_it_suits_its_role(step, roles[step.key])


@pytest.mark.parametrize("name", REQUESTS)
@given(data=st.data())
def test_each_formula_gives_its_value_and_the_report_survives_storage(name, data):
    inputs = data.draw(REQUESTS[name])
    try:
        solved, roles = solve_with_roles(name, inputs)
    except InputError:
        reject()
    assert_sound(solved)
    assert_each_step_suits_its_role(solved, roles)
    ElementTree.fromstring(CALCULATORS[name].draw(inputs, "us").svg("sketch"))


@every_calculator
@pytest.mark.parametrize("system", ["si", "us"])
def test_the_examples_need_no_warning_and_their_figures_are_valid_plotly(name, system):
    solved, roles = solve_with_roles(name, CALCULATORS[name].example_in(system))
    assert_sound(solved)
    assert_each_step_suits_its_role(solved, roles)
    # Published data: one study's bars are thin, and the other's Henry constant misses its curve.
    expected = {"paris-from-sn": 1, "damage-tests": 1}.get(name, 0)
    assert len(solved.warnings) == expected
    assert not any(warning.is_decisive for warning in solved.warnings)
    for figure in present(solved, system)["figures"]:
        assert go.Figure(figure["plot"]).data
