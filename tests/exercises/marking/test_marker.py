import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.exchange import exercise_files
from exercises.marking.answers import Answer
from exercises.marking.marker import mark
from exercises.problem.definition import Definition
from exercises.problem.solving import solve
from tests.exercises.marking.by_hand import worked
from tests.exercises.worked_solution import shoulder

KT, Q = 1.743, 0.782  # D/d = 1.5 and r/d = 0.1 in Pilkey's fit; Neuber's q for 470 MPa and 3 mm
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


def marks_of(numbers, definition=SHOULDER, values=None):
    answers = {key: Answer(str(x), float(x), float(x)) for key, x in numbers.items()}
    return mark(definition, values or {}, answers, "si")


def marked(numbers, definition=SHOULDER, values=None):
    marks = marks_of(numbers, definition, values)
    return {key: (m["mistake"] or {}).get("kind", m["outcome"]) for key, m in marks.items()}


def points(numbers, definition=SHOULDER):
    return [own["points"] for own in marks_of(numbers, definition).values()]


def asking(*keys, **changes):
    questions = [{"key": key} for key in keys] or SHOULDER.questions
    return Definition(**{"calculator": "notch", "inputs": INPUTS, "questions": questions} | changes)


def without(answers, *keys):
    return {key: value for key, value in answers.items() if key not in keys}


def test_a_solution_by_hand_earns_every_mark():
    assert set(marked(RIGHT).values()) == {"right"}


def test_a_chart_reading_has_more_room_and_what_follows_from_it_is_right():
    assert set(marked(shoulder(250, 30, 1.82, 0.82)).values()) == {"right"}


# Norton's table at D/d = 1.5 has A = 0.93836 and b = −0.25759. At r/d = 0.05 that is 2.03, and
# Pilkey's polynomial gives 2.21. Neuber's q for 470 MPa and 1.5 mm is 0.717.
SHARP = asking(inputs=INPUTS | {"geometry": INPUTS["geometry"] | {"radius": 1.5}})
BY_NORTON = shoulder(250, 30, 0.93836 * 0.05**-0.25759, 0.717)


@pytest.mark.parametrize(
    "blank", [(), ("kt.bending",), ("kt.bending", "q.bending", "kf.bending", "stress_amplitude")]
)
def test_another_published_fit_is_right_even_with_its_box_blank(blank):
    solved = solve(SHARP, {}).values
    assert BY_NORTON["kt.bending"] < 0.95 * solved["kt.bending"]
    outcomes = marked(without(BY_NORTON, *blank), SHARP)
    assert outcomes == {key: "blank" if key in blank else "right" for key in BY_NORTON}


def test_a_blank_reading_has_its_room_at_the_next_step_and_no_further():
    read_high = shoulder(250, 30, 1.045 * KT, Q)
    assert marked(without(read_high, "kt.bending"))["kf.bending"] == "right"
    assert (
        marked({"stress_amplitude": read_high["stress_amplitude"]})["stress_amplitude"] == "wrong"
    )


def test_a_slip_carries_forward_from_a_chart_that_was_not_written_down():
    definition = asking("section.bending", "stress_amplitude", inputs=SHARP.inputs)
    answers = {
        "section.bending": 0.7 * math.pi * 30**3 / 32,
        "stress_amplitude": BY_NORTON["stress_amplitude"] / 0.7,
    }
    assert list(marked(answers, definition).values()) == ["wrong", "carried"]


@pytest.mark.parametrize(
    ("answers", "earned"),
    [
        (shoulder(250, 30, 2.4, Q), [0, 1, 1, 1, 1, 1]),
        (shoulder(250, 30, 2.4, 0.3), [0, 0, 0.5, 0.5, 1, 0.5]),
        (shoulder(250, 30, 2.4, 0.3, surface=0.5), [0, 0, 0.5, 0.5, 0, 0]),
        (without(shoulder(250, 30, 2.4, Q), "q.bending", "se"), [0, 0, 1, 1, 0, 1]),
        # A named mistake is not counted among the slips.
        (shoulder(250, 30, 2.4, Q, size=1), [0, 1, 1, 1, 0, 1]),
        # Nor is a second slip by the same factor.
        (shoulder(250, 30, 0.7 * KT, 0.7 * Q), [0, 0, 1, 1, 1, 1]),
    ],
)
def test_credit_for_following_falls_as_slips_add_up(answers, earned):
    assert points(answers) == earned


def test_the_instructor_sets_the_credit():
    strict = asking(carrying={"after_one": 0.25, "after_two": 0})
    assert points(shoulder(250, 30, 2.4, Q), strict) == [0, 1, 0.25, 0.25, 1, 0.25]


@pytest.mark.parametrize(("kt", "q", "box"), [(0.8, Q, "kt.bending"), (KT, 1.6, "q.bending")])
def test_what_follows_from_an_impossible_value_earns_nothing(kt, q, box):
    marks = marks_of(without(shoulder(250, 30, kt, q), "kf.bending"))
    assert marks[box]["is_impossible"]
    assert marks["stress_amplitude"] == {
        "outcome": "wrong",
        "points": 0,
        "mistake": None,
        "rests_on_impossible": True,
    }


def test_a_negative_strength_does_not_carry():
    answers = RIGHT | {"se": -RIGHT["se"], "safety.goodman": -RIGHT["safety.goodman"]}
    assert points(answers) == [1, 1, 1, 1, 0, 0]


def test_a_value_miscopied_into_its_box_spoils_nothing_after_it():
    answers = shoulder(250, 30, KT, Q, size=1) | {"stress_amplitude": 611}
    assert points(answers) == [1, 1, 1, 0, 0, 1]


def test_a_factor_of_exactly_one_carries():
    answers = RIGHT | {"stress_amplitude": 200, "se": 200, "safety.goodman": 1}
    assert points(answers) == [1, 1, 1, 0, 0, 0.5]


@pytest.mark.parametrize(
    ("share_of_limit", "life", "outcome"),
    [
        (1.003, math.inf, "right"),
        (0.997, 9.7e5, "right"),
        (1.02, math.inf, "wrong"),
        (0.98, 9.7e5, "wrong"),
    ],
)
def test_at_the_knee_rounding_may_go_either_way(share_of_limit, life, outcome):
    inputs = {
        "material": INPUTS["material"],
        "stress": {"amplitude": 200 * share_of_limit, "mean": 0.0},
        "given": {"se": 200.0},
    }
    definition = asking("life.goodman", calculator="stress-life", inputs=inputs)
    assert marks_of({"life.goodman": life}, definition)["life.goodman"]["outcome"] == outcome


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


@pytest.mark.parametrize(("factor", "name"), [(2.018, "range"), (2.03, "wrong")])
def test_a_mistake_is_named_only_within_one_per_cent(factor, name):
    assert marked(shoulder(250 * factor, 30, KT, Q))["stress_amplitude"] == name


def test_one_slip_behind_two_stresses_is_no_range():
    inputs = INPUTS | {"bending": {"amplitude": 100.0, "mean": 60.0}, "rotating": False}
    definition = asking("stress_amplitude", "stress_mean", inputs=inputs)
    per_moment = shoulder(1, 30, KT, Q)["stress_amplitude"]
    answers = {"stress_amplitude": 200 * per_moment, "stress_mean": 60 * per_moment}
    assert list(marked(answers, definition).values()) == ["range", "right"]
    answers["stress_mean"] *= 2
    assert list(marked(answers, definition).values()) == ["wrong", "wrong"]


def test_a_mistake_is_named_once_and_is_followed_where_it_shows_again():
    inputs = INPUTS | {"bending": {"amplitude": 100.0, "mean": 60.0}, "rotating": False}
    per_moment = shoulder(1, 30, KT, Q, kf=KT)["stress_amplitude"]
    answers = {"stress_amplitude": 100 * per_moment, "stress_mean": 60 * per_moment}
    outcomes = marked(answers, asking(*answers, inputs=inputs))
    assert list(outcomes.values()) == ["kt-for-kf", "carried"]


@pytest.mark.parametrize("name", exercise_files.starters())
@pytest.mark.parametrize("number", [0, 1, 2, 100])
def test_one_number_everywhere_carries_nothing_forward(name, number):
    definition = exercise_files.starters()[name]
    outcomes = marked({question.key: number for question in definition.questions}, definition)
    assert "carried" not in outcomes.values()


@settings(max_examples=25)
@given(kt=st.floats(1, 1e3), q=st.floats(0, 1))
def test_sound_working_from_any_possible_readings_follows(kt, q):
    assert set(list(marked(shoulder(250, 30, kt, q)).values())[2:]) <= {"right", "carried"}


TYPED = st.floats(-1e99, 1e99) | st.floats(0.1, 500) | st.just(math.inf)


@settings(max_examples=40)
@given(
    typed=st.dictionaries(st.sampled_from(list(RIGHT)), TYPED),
    order=st.permutations(SHOULDER.questions),
)
def test_a_right_answer_earns_its_points_whatever_stands_around_it(typed, order):
    marks = marks_of(RIGHT | typed)
    assert all(marks[key]["points"] == 1 for key in RIGHT.keys() - typed.keys())
    assert all(0 <= own["points"] <= 1 for own in marks.values())
    reordered = marks_of(RIGHT | typed, asking(questions=order))
    assert all(reordered[key]["outcome"] == marks[key]["outcome"] for key in RIGHT)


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


def plain_bar(surface, stress_error=1):
    """Rotating under 250 N·m, for n = 2."""
    d = 30
    for _round in range(20):
        se = 235 * surface * 1.24 * d**-0.107
        d = (2 * stress_error * 32_000 * 250 / (math.pi * se)) ** (1 / 3)
    return {"marin.surface": surface, "stress_amplitude": se / 2, "se": se, "required_diameter": d}


BAR = asking(
    *plain_bar(1),
    inputs={
        "material": INPUTS["material"],
        "geometry": {"kind": "plain", "diameter": 20.0},
        "bending": {"amplitude": 250.0},
        "size_for": {"safety": 2.0},
    },
)
MACHINED = 4.51 * 470**-0.265


def test_a_slip_carries_through_the_search_for_a_size():
    assert list(marked(plain_bar(0.4), BAR).values()) == ["wrong", "carried", "carried", "carried"]


def test_right_stresses_do_not_vouch_for_a_wrong_size():
    answers = plain_bar(MACHINED)
    answers["required_diameter"] *= 1.1
    assert list(marked(answers, BAR).values()) == ["right", "right", "right", "wrong"]


def test_stresses_at_ones_own_wrong_size_follow_from_it():
    d = 40
    answers = {
        "marin.surface": MACHINED,
        "stress_amplitude": 32_000 * 250 / (math.pi * d**3),
        "se": 235 * MACHINED * 1.24 * d**-0.107,
        "required_diameter": d,
    }
    assert list(marked(answers, BAR).values()) == ["right", "carried", "carried", "wrong"]


def test_a_students_q_goes_into_the_search_where_the_textbooks_kf_has_a_floor():
    """In torsion, Pilkey's fit for this shoulder ends at r = 2.5 mm."""
    definition = exercise_files.starters()["least-diameter"]
    values = {
        "geometry.radius": 2.5,
        "finish": "ground",
        "bending.amplitude": 150,
        "torque.mean": 400,
    }
    sheet = worked("least-diameter", definition.inputs_with(values), {"q.torsion": 0.3})
    assert marked(sheet, definition, values)["required_diameter"] == "carried"


@pytest.mark.parametrize(("safety", "outcome"), [(1.2, "carried"), (0.5, "wrong")])
def test_an_infinite_life_follows_from_ones_own_factor_of_safety(safety, outcome):
    definition = asking(
        "safety.goodman", "life.goodman", inputs=SHARP.inputs | {"reliability": 0.99}
    )
    outcomes = marked({"safety.goodman": safety, "life.goodman": math.inf}, definition)
    assert outcomes["life.goodman"] == outcome


@pytest.mark.parametrize(
    "absurd",
    [
        {"stress_amplitude": 1e30, "safety.goodman": 0},
        {"stress_amplitude": 0, "safety.goodman": math.inf},
        {"se": 1e-30, "safety.goodman": 0},
    ],
)
def test_a_factor_of_safety_of_nothing_or_infinity_shows_no_working(absurd):
    assert marked(RIGHT | absurd)["safety.goodman"] == "wrong"


def test_no_damage_follows_from_ones_own_infinite_life():
    inputs = {
        "curve": {"coefficient": 1500.0, "exponent": -0.12, "limit": 285.0},
        "theories": {"miner": {}},
        "blocks": [{"amplitude": 300.0, "cycles": 400.0}],
    }
    answers = {"blocks.0.life": math.inf, "miner.damage": 0}
    definition = asking(*answers, calculator="damage", inputs=inputs)
    assert list(marked(answers, definition).values()) == ["wrong", "carried"]
    assert marked(answers | {"blocks.0.life": 1e30}, definition)["miner.damage"] == "wrong"


@pytest.mark.parametrize(("typed", "outcome"), [(1, "right"), (0, "wrong"), (900, "wrong")])
def test_a_tiny_answer_has_the_same_tolerance_as_any_other(typed, outcome):
    inputs = {
        "geometry": {"kind": "constant-factor", "factor": 1.0},
        "law": {"kind": "paris", "c": 1e-15, "m": 3.0},
        "initial_crack": 2.0,
        "toughness": 65.0,
        "stress": {"min": 0.0, "max": 100.0},
    }
    rate = 1e-15 * (100 * math.sqrt(math.pi * 0.002)) ** 3
    definition = asking("initial_rate", calculator="crack-growth", inputs=inputs)
    assert marked({"initial_rate": typed * rate}, definition) == {"initial_rate": outcome}


def test_nothing_is_right_where_rounding_leaves_a_trace():
    inputs = {"material": INPUTS["material"], "diameter": 20.0}
    inputs["stress"] = {"amplitude": 0.1 + 0.2, "mean": 0.3}
    definition = asking("stress_min", calculator="stress-life", inputs=inputs)
    assert solve(definition, {}).values["stress_min"] != 0
    assert marked({"stress_min": 0}, definition) == {"stress_min": "right"}


def test_no_mistake_is_named_for_an_answer_of_nothing():
    definition = exercise_files.starters()["rotating-shaft"]
    for key in ("life.goodman", "stress_amplitude", "se"):
        assert marked({key: 0}, definition)[key] == "wrong"


@pytest.mark.parametrize(
    ("amplitude", "kind"),
    [
        (200 / (1 - 100 / 900), "no-notch"),
        (1.5 * 200, "no-mean"),
        (1.5 * 200 / (1 - (150 / 900) ** 2), "criterion"),
        (1.5 * 200 / (1 - 150 / 700), "criterion"),
    ],
)
def test_a_mistake_in_a_blocks_stress_is_named(amplitude, kind):
    inputs = {
        "curve": {"coefficient": 1500.0, "exponent": -0.12},
        "theories": {"miner": {}},
        "blocks": [{"amplitude": 200.0, "mean": 100.0, "cycles": 400.0}],
        "kf": 1.5,
        "mean_correction": "goodman",
        "sut": 900.0,
        "sy": 700.0,
    }
    life = (amplitude / 1500) ** (1 / -0.12)
    answers = {"blocks.0.life": life, "miner.damage": 400 / life}
    outcomes = marked(answers, asking(*answers, calculator="damage", inputs=inputs))
    assert list(outcomes.values()) == [kind, "carried"]


def test_an_answer_to_a_step_that_is_no_longer_asked_still_carries():
    answers = shoulder(250, 30, KT, Q, surface=0.5)
    assert marked(answers, asking("stress_amplitude", "safety.goodman")) == {
        "stress_amplitude": "right",
        "safety.goodman": "carried",
    }
