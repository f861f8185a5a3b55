import math

import pytest
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.authoring.faults import faults_of
from exercises.course import answer_sheet
from exercises.exchange import exercise_files
from exercises.marking.answers import Answer
from exercises.marking.marker import mark
from exercises.problem import variants
from exercises.problem.definition import Definition
from exercises.problem.editable_inputs import under_convention
from exercises.problem.solving import solve
from notation.messages import to_json
from tests.exercises.worked_solution import shoulder

KT, Q = 1.743, 0.792  # D/d = 1.5 and r/d = 0.1 in Pilkey's fit; Neuber's q for 470 MPa and 3 mm
RIGHT = shoulder(250, 30, KT, Q)
INPUTS = {
    "material": {"family": "steel", "sut": 470.0, "sy": 390.0},
    "geometry": {
        "kind": "shaft-shoulder",
        "large_diameter": 45.0,
        "small_diameter": 30.0,
        "radius": 3.0,
    },
    "bending": {"amplitude": 250.0, "mean": 0.0},
}
SHOULDER = Definition(
    calculator="notch",
    inputs=INPUTS,
    questions=[
        {"key": key, "tolerance": 0.05 if key[:2] in ("kt", "q.") else 0.02} for key in RIGHT
    ],
)


def marked(numbers, definition=SHOULDER, values=None):
    answers = {key: Answer(str(x), float(x), float(x)) for key, x in numbers.items()}
    marks = mark(definition, values or {}, answers, "si")
    return {key: (m["mistake"] or {}).get("kind", m["outcome"]) for key, m in marks.items()}


def test_a_solution_by_hand_earns_every_mark():
    assert set(marked(RIGHT).values()) == {"right"}


def test_a_chart_reading_has_more_room_and_carries_forward():
    outcomes = marked(shoulder(250, 30, 1.82, 0.82))
    assert list(outcomes.values()) == ["right", "right", "carried", "carried", "right", "carried"]


def _with_amplitude(amplitude):
    return RIGHT | {"stress_amplitude": amplitude, "safety.goodman": RIGHT["se"] / amplitude}


@pytest.mark.parametrize(
    ("answers", "step", "kind"),
    [
        (shoulder(250, 30, KT, Q, kf=KT), "kf.bending", "kt-for-kf"),
        (
            _with_amplitude(RIGHT["stress_amplitude"] * KT / RIGHT["kf.bending"]),
            "stress_amplitude",
            "kt-for-kf",
        ),
        (shoulder(500, 30, KT, Q), "stress_amplitude", "range"),
        (_with_amplitude(8 * RIGHT["stress_amplitude"]), "stress_amplitude", "radius"),
        (shoulder(250, 30, KT, Q, size=1), "se", "marin-size"),
        (shoulder(250, 30, KT, Q, surface=1), "se", "marin-surface"),
        (shoulder(250, 30, KT, Q, sut=390), "se", "sy-for-sut"),
        (shoulder(250, 30, KT, Q, surface=3.04 * 470**-0.217), "se", "textbook"),
    ],
)
def test_a_mistake_is_named_and_costs_only_its_own_step(answers, step, kind):
    outcomes = marked(answers)
    assert outcomes.pop(step) == kind
    assert set(outcomes.values()) <= {"right", "carried"}


@pytest.mark.parametrize("factor", [1e6, 1 / 6.894757])
def test_a_slip_of_units_is_named(factor):
    assert marked(RIGHT | {"se": RIGHT["se"] * factor})["se"] == "unit"


def test_another_criterion_is_named():
    inputs = {
        "material": INPUTS["material"],
        "stress": {"amplitude": 80.0, "mean": 150.0},
        "diameter": 20.0,
        "given": {"se": 200.0},
    }
    definition = Definition(
        calculator="stress-life", inputs=inputs, questions=[{"key": "safety.goodman"}]
    )
    soderberg = 1 / (80 / 200 + 150 / 390)
    assert marked({"safety.goodman": soderberg}, definition) == {"safety.goodman": "criterion"}


@pytest.mark.parametrize("name", exercise_files.starters())
@pytest.mark.parametrize("number", [0, 1, 2, 100])
def test_one_number_everywhere_earns_nothing(name, number):
    definition = exercise_files.starters()[name]
    outcomes = marked({question.key: number for question in definition.questions}, definition)
    assert not {"right", "carried"} & set(outcomes.values())


def test_values_that_agree_with_each_other_but_not_with_the_problem_earn_nothing():
    invented = {"stress_amplitude": 5, "se": 10, "safety.goodman": 2}
    assert not {"right", "carried"} & set(marked(invented).values())


@settings(max_examples=25)
@given(kt=st.floats(1.2, 2.6), q=st.floats(0.5, 0.99))
def test_sound_working_from_any_plausible_readings_keeps_the_later_marks(kt, q):
    assert set(list(marked(shoulder(250, 30, kt, q)).values())[2:]) <= {"right", "carried"}


@pytest.mark.parametrize("convention", ["galeano", "shigley-10", "shigley-11", "norton"])
@pytest.mark.parametrize("system", ["si", "us"])
@pytest.mark.parametrize("name", exercise_files.starters())
def test_a_starter_can_be_published_and_solved_in_any_course(name, system, convention, monkeypatch):
    monkeypatch.setattr(variants, "POOL", 8)
    starter = exercise_files.starters()[name]
    starter = exercise_files.in_round_us_numbers(starter) if system == "us" else starter
    inputs = under_convention(starter.solver, starter.inputs, convention)
    definition = starter.model_copy(update={"inputs": inputs})
    assert list(map(to_json, faults_of(definition))) == []
    pool = variants.fill_pool(definition, "seed", lambda share: None)
    assert not pool.refusals
    values = pool.variants[0]
    solved = solve(definition, values).values
    rounded = {q.key: float(f"{solved[q.key]:.3g}") for q in definition.questions}
    assert set(marked(rounded, definition, values).values()) == {"right"}
    for language in ("en", "es"):
        with translation.override(language):
            assert definition.words is definition.wording[language]
            assert "[[" not in answer_sheet.problem(definition, values, system)["statement"]


def test_the_paris_starter_agrees_with_the_closed_form():
    critical = (65 / (1.12 * 200)) ** 2 / math.pi
    cycles = 2 * (0.002**-0.5 - critical**-0.5) / (7e-12 * (1.12 * 180 * math.sqrt(math.pi)) ** 3)
    outcomes = marked(
        {"critical_crack": 1000 * critical, "cycles": cycles},
        exercise_files.starters()["paris-growth"],
    )
    assert (outcomes["critical_crack"], outcomes["cycles"]) == ("right", "right")


def test_a_mistake_behind_a_size_is_named():
    inputs = {
        "material": INPUTS["material"],
        "geometry": {"kind": "plain", "diameter": 20.0},
        "bending": {"amplitude": 250.0},
        "size_for": {"safety": 2.0},
    }
    sizing = Definition(calculator="notch", inputs=inputs, questions=[{"key": "required_diameter"}])
    with_no_size_factor = (2 * 32_000 * 250 / (math.pi * 235 * 4.51 * 470**-0.265)) ** (1 / 3)
    assert marked({"required_diameter": with_no_size_factor}, sizing) == {
        "required_diameter": "marin-size"
    }
