"""Exercises for tests that must not change when the starter set does."""

from calculations.calculators import CALCULATORS
from exercises.problem.definition import Definition
from exercises.problem.editable_inputs import standalone, under_convention
from materials.catalogue import BUILT_IN

SHOULDER = {
    "material": "AISI 1020 CD",
    "finish": "machined",
    "geometry": {"kind": "shaft-shoulder", "large_diameter": 48, "small_diameter": 36, "radius": 3},
    "bending": {"amplitude": 480, "mean": 0},
}


def problem_of(name, inputs=None):
    calculator = CALCULATORS[name]
    inputs = standalone(calculator, inputs or calculator.example, BUILT_IN)
    return Definition(calculator=name, inputs=under_convention(calculator, inputs, "shigley-11"))


def changed(definition, **changes):
    return Definition.model_validate(definition.stored() | changes)


def shoulder(**changes):
    keys = ("kt.bending", "kf.bending", "stress_amplitude", "se", "safety.goodman")
    usual = {
        "wording": {"en": {"title": "A shoulder", "statement": "M = [[bending.amplitude]]"}},
        "variations": [{"path": "bending.amplitude", "start": 300, "stop": 620, "step": 40}],
        "questions": [{"key": key} for key in keys],
    }
    return changed(problem_of("notch", SHOULDER), **usual | changes)
