"""Marking knows roles and formulas, and no calculator's keys."""

import math
from dataclasses import replace
from typing import Annotated

import pytest

from calculations.calculators import CALCULATORS
from calculations.engine.fields import Inputs, positive
from calculations.engine.mistakes import Mistake
from calculations.engine.stand_ins import Scaled
from calculations.engine.steps import Role, Step
from exercises.authoring.usual_questions import usual_questions
from exercises.problem.definition import Definition
from exercises.problem.editable_inputs import standalone
from exercises.problem.solving import askable, solve
from materials.catalogue import BUILT_IN
from notation.dimensions import STRESS
from notation.messages import say
from tests.exercises.marking.test_marker import marked, marks_of


class PinInputs(Inputs):
    stress: Annotated[float, positive("Stress", "σ", STRESS)]


def check_pin(inputs, work):
    def step(key, role):
        return Step(key, label=key, symbol=key, role=role)

    work.section("Pin")
    alpha = work.step(step("alpha", Role.STRESS_CONCENTRATION), 3.0)
    work.could_be_read(step("alpha", Role.STRESS_CONCENTRATION), lambda: [2.6])
    beta = work.step(step("beta", Role.NOTCH_FACTOR), 0.8 * alpha, formula="0.8 * a", a=alpha)
    swing = work.step(
        step("swing", Role.AMPLITUDE),
        beta * inputs.stress,
        formula="b * s",
        b=beta,
        s=inputs.stress,
    )
    work.step(step("reserve", Role.SAFETY), 600 / swing, formula="600 / s", s=swing)


@pytest.mark.parametrize(
    ("answers", "outcomes"),
    [
        ((2.6, 2.08, 208, 2.88), ["right", "right", "right", "right"]),
        ((3, 3, 300, 2), ["right", "kt-for-kf", "carried", "carried"]),
        ((3, 2.4, 480, 1.25), ["right", "right", "range", "carried"]),
        ((3, 2.4, 720, 0.833), ["right", "right", "planes", "carried"]),
        ((0.5, 0.4, 40, 15), ["wrong", "wrong", "wrong", "carried"]),
    ],
)
def test_a_new_calculator_is_marked_as_it_stands(answers, outcomes, monkeypatch):
    def pin_mistakes(inputs, own):
        yield Mistake("planes", say("Three planes share it."), steps={"swing": Scaled(3)})

    pin = replace(
        CALCULATORS["notch"], inputs=PinInputs, work_out=check_pin, mistakes=(pin_mistakes,)
    )
    monkeypatch.setitem(CALCULATORS, "pin", pin)
    keys = ("alpha", "beta", "swing", "reserve")
    definition = Definition(
        calculator="pin", inputs={"stress": 100.0}, questions=[{"key": key} for key in keys]
    )
    assert list(marked(dict(zip(keys, answers, strict=True)), definition).values()) == outcomes


@pytest.mark.slow
@pytest.mark.parametrize("name", CALCULATORS)
def test_every_calculator_carries_a_slip_through_its_usual_questions(name):
    """The student here is the calculator itself, given the one wrong value."""
    calculator = CALCULATORS[name]
    problem = Definition(
        calculator=name, inputs=standalone(calculator, calculator.example, BUILT_IN)
    )
    solved = solve(problem, {})
    definition = problem.model_copy(update={"questions": usual_questions(problem)})
    keys = [question.key for question in definition.questions]
    assert keys
    assert set(keys) <= askable(solved).keys()
    for key in (key for key in keys[:-1] if 0 < solved.values[key] < math.inf):
        right = solved.values[key]
        slip = type(right)(0.83 * right, right.dimension, right.symbol)
        worked = calculator.run(calculator.validate(problem.inputs), False, instead={key: slip})
        later = {step: worked.values[step] for step in keys[keys.index(key) + 1 :]}
        marks = marks_of({**{k: solved.values[k] for k in keys}, key: slip, **later}, definition)
        assert [step for step in keys if marks[step]["points"] < 1] == [key]
