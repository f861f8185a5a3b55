"""Marking goes by roles and by the published fits of a chart, so both must be declared."""

import ast
import math
from pathlib import Path

import pytest

from calculations import subjects
from calculations.calculators import CALCULATORS
from calculations.engine.steps import Role
from tests.calculations.following.problems import BAR, examples, problem
from tests.calculations.subjects.test_working import NEVER_NEGATIVE


def test_every_result_with_a_label_is_written_with_a_role():
    """Read from the source, so that no branch is missed."""
    lacking = []
    for file in Path(subjects.__file__).parent.rglob("*.py"):
        for call in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and getattr(call.func, "attr", "") == "result":
                given = ["key", "value", "label", "role"][: len(call.args)]
                given += [keyword.arg for keyword in call.keywords]
                if "label" in given and "role" not in given:
                    lacking.append(f"{file}:{call.lineno}")
    assert lacking == []


@pytest.mark.parametrize("name", CALCULATORS)
def test_whatever_can_be_asked_has_a_role_whose_bounds_it_keeps(name):
    for solved in examples(name):
        for key in solved.asked:
            if solved.solved.roles[key] in NEVER_NEGATIVE:
                assert solved.solved.values[key] >= 0, (solved.name, key)


def test_a_clearance_may_be_negative():
    work = problem("torsion-spring", pin_diameter=13.8).solved
    assert work.values["pin_clearance"] < 0
    assert work.roles["pin_clearance"] not in NEVER_NEGATIVE


def test_a_crack_round_a_bar_may_be_read_by_tada_or_dieter():
    shape = {"kind": "round-bar-circumferential", "diameter": 60}
    x = 0.6
    tada = (1 + x / 2 + 3 / 8 * x**2 - 0.363 * x**3 + 0.731 * x**4) / (2 * x**1.5)
    dieter = (1.72 / x - 1.27) * math.sqrt(math.pi / (8 * (1 - x)))
    deep = problem("fracture", geometry=shape, crack=12).solved
    assert deep.other_readings["factor"]() == pytest.approx([tada, dieter])
    shallow = problem("fracture", geometry=shape, crack=1).solved  # short of Dieter's range
    assert shallow.other_readings["factor"]() == [shallow.values["factor"]]


def test_a_half_round_crack_may_be_read_by_toribio_or_dowling():
    work = problem("crack-growth", geometry=BAR, initial_crack=3).solved
    assert work.other_readings["initial_factor"]() == [work.values["initial_factor"], 0.728]


def test_f_may_be_read_by_either_edition_of_shigley():
    work = problem("stress-life", convention="shigley-11", material={"sut": 1000}).solved
    tenth = 1.345 * 2000 ** (-math.log10(1345 / 500) / math.log10(2e6))
    assert work.other_readings["f"]() == pytest.approx([tenth, 1.06 - 0.41 + 0.15])
    assert work.roles["f"] is Role.CHART_READING


def test_a_fixed_f_is_no_chart_reading():
    assert problem("stress-life").solved.roles["f"] is Role.CONSTANT
