"""A seeded class of honest, careless, guessing and copying students, on every starter."""

import itertools
import os
import random
from statistics import mean

import pytest

from exercises.exchange.exercise_files import starters
from exercises.marking.answers import Answer
from exercises.marking.marker import mark
from exercises.problem import variants
from exercises.problem.definition import points_of
from tests.exercises.marking.by_hand import worked

pytestmark = [pytest.mark.slow, pytest.mark.parametrize("name", starters())]

STUDENTS = int(os.environ.get("FATIGUEWEB_STUDENTS", 20))
SLIPS = (0.001, 0.1, 0.5, 0.8, 1.3, 2, 10, 1000)


def a_class(name, size=STUDENTS):
    """Each student's values, and the inputs that those give."""
    definition = starters()[name]
    drawn = itertools.islice(variants.draw(definition, "class"), size)
    return [(values, definition.inputs_with(values)) for values in drawn]


def marks_of(name, values, sheet):
    answers = {key: Answer(str(x), x, x) for key, x in sheet.items()}
    return mark(starters()[name], values, answers, "si")


def is_possible(sheet):
    def bounds(key):
        kind = key.partition(".")[0]
        return {"kt": (1, 1e99), "kf": (1, 1e99), "q": (0, 1)}.get(kind, (0, float("inf")))

    return all(bounds(key)[0] <= value <= bounds(key)[1] for key, value in sheet.items())


def test_right_work_to_three_figures_gets_full_marks(name):
    for values, given in a_class(name, 5 * STUDENTS):
        marks = marks_of(name, values, worked(name, given))
        assert {own["outcome"] for own in marks.values()} == {"right"}, (values, marks)


def test_one_slip_costs_only_its_step(name):
    definition, chance = starters()[name], random.Random(name)
    students, tried = a_class(name), 0
    for question, factor in itertools.product(definition.questions, SLIPS):
        for values, given in chance.sample(students, max(STUDENTS // 20, 1)):
            try:
                sheet = worked(name, given, {question.key: factor})
            except (ArithmeticError, ValueError):
                continue  # the student's own calculator would have stopped them
            if is_possible(sheet):
                tried += 1
                marks = marks_of(name, values, sheet)
                lost = {q.key for q in definition.questions if marks[q.key]["points"] < q.points}
                assert lost <= {question.key}, (question.key, factor, values, sheet)
                if factor not in (0.8, 1.3) and sheet[question.key] < float("inf"):
                    assert lost, (question.key, factor, values, sheet)
    assert tried >= 4 * len(definition.questions)


def test_random_numbers_get_almost_nothing(name):
    """Even from someone who knows the order of each answer's size."""
    chance, earned = random.Random(name), []
    for values, given in a_class(name):
        guesses = {
            key: min(value, 1e6) * 10 ** chance.uniform(-1, 1)
            for key, value in worked(name, given).items()
        }
        earned.append(points_of(marks_of(name, values, guesses)))
    assert mean(earned) <= 0.07 * starters()[name].points


def test_a_classmates_sheet_earns_at_most_35_per_cent(name):
    students = a_class(name, 2 * STUDENTS)
    earned = [
        points_of(marks_of(name, values, worked(name, others)))
        for (_values, others), (values, _given) in itertools.pairwise(students)
    ]
    assert mean(earned) <= 0.35 * starters()[name].points
