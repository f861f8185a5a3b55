import pytest

from calculations.calculators import CALCULATORS
from calculations.engine.paths import get_path
from tests.calculations.strategies import REQUESTS
from tests.helpers import errors, example, report, results, warnings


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
