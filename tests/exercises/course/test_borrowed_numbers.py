"""A class of its own, whose answers come from the textbook's formulas and not the calculator's."""

import itertools
import math
import random
import uuid

import pytest
from django.utils import timezone
from pytest_django.asserts import assertContains, assertNotContains

from exercises.course import answer_key, borrowed_numbers
from exercises.course.student_status import statuses_of
from exercises.models import AnswerKey, Enrolment, Exercise, Sheet, Submission
from exercises.problem.definition import Definition, Question
from tests.exercises.actions import mark_of, right_answers, send, sheet_of, student_page

pytestmark = pytest.mark.django_db

TOLD = "right for another student’s numbers"
TOLERANCES = {"kt": 0.05, "stress": 0.02, "mean": 0.02, "se": 0.02, "safety": 0.02}
GRID = {
    "r": [1, 2, 4],
    "moment": range(200, 620, 20),
    "torque": range(100, 500, 50),
    "sut": [400, 470, 570, 690, 850],
}


def worked(values, slips=None):
    """Each step follows from the earlier ones, and is then multiplied by its slip."""
    out = dict.fromkeys(TOLERANCES, 1) | (slips or {})
    out["kt"] *= 0.95 * (values["r"] / 36) ** -0.25
    out["stress"] *= out["kt"] * 32_000 * values["moment"] / (math.pi * 36**3)
    out["mean"] *= 3**0.5 * 16_000 * values["torque"] / (math.pi * 36**3)
    out["se"] *= 0.5 * 4.51 * values["sut"] ** 0.735
    out["safety"] /= out["stress"] / out["se"] + out["mean"] / values["sut"]
    return out


def marks_for(values, typed):
    right, slips, marks = worked(values), {}, {}
    for key, value in typed.items():
        slips[key] = value / worked(values, slips)[key]
        is_right, follows = (
            abs(x - 1) <= TOLERANCES[key] for x in (value / right[key], slips[key])
        )
        outcome = "right" if is_right else "carried" if follows else "wrong"
        marks[key] = {"outcome": outcome, "points": 0, "mistake": None}
    return marks


def pointed_out(course, numbers, sheets):
    """By their places in the class: each student who is, and whose numbers they used."""
    questions = [Question(key=key, tolerance=within) for key, within in TOLERANCES.items()]
    definition = Definition(calculator="notch", inputs=dict.fromkeys(GRID, 1), questions=questions)
    exercise = Exercise.objects.create(course=course, draft={}, published=definition.stored())
    key = {answer_key.name_of(definition, values): worked(values) for values in numbers}
    AnswerKey.objects.create(exercise=exercise, steps={}, answers=key)
    students = Enrolment.objects.bulk_create(
        Enrolment(course=course, name=str(place)) for place in range(len(numbers))
    )
    own = Sheet.objects.bulk_create(
        Sheet(exercise=exercise, enrolment=student, values=values)
        for student, values in zip(students, numbers, strict=True)
    )
    attempts = []
    for place, answers in sheets.items():
        typed = {key: float(f"{value:.3g}") for key, value in answers.items()}
        stored = {key: {"text": str(v), "number": v, "value": v} for key, v in typed.items()}
        attempt = Submission(id=uuid.uuid4(), sheet=own[place], number=1, received=timezone.now())
        attempt.answers, attempt.marks = stored, marks_for(numbers[place], typed)
        attempts.append(attempt)
    Submission.objects.bulk_create(attempts)
    found = borrowed_numbers.matches(exercise, list(statuses_of([exercise], students).values()))
    return {
        place: [int(owner.name) for owner in found[student.pk].owners]
        for place, student in enumerate(students)
        if student.pk in found
    }


def drawn(count, chance):
    picks = chance.sample(list(itertools.product(*GRID.values())), count)
    return [dict(zip(GRID, pick, strict=True)) for pick in picks]


@pytest.mark.parametrize("seed", range(4))
def test_no_honest_student_of_300_is_pointed_out_however_they_slip(seed, course):
    chance = random.Random(seed)
    numbers, sheets = drawn(300, chance), {}
    for place, values in enumerate(numbers):
        slips = {"kt": chance.uniform(0.96, 1.04)}
        for key in chance.sample(list(TOLERANCES), chance.randint(1, 3)):
            slips[key] = math.exp(chance.gauss(0, 0.35))
        misread = chance.choice(list(GRID))
        read = values | ({misread: chance.choice(GRID[misread])} if place % 4 == 0 else {})
        sheets[place] = worked(read, slips)
    assert pointed_out(course, numbers, sheets) == {}


@pytest.mark.parametrize(("size", "least"), [(30, 0.7), (300, 0.5)])
def test_most_copies_are_pointed_out_with_the_right_owner(size, least, course):
    numbers = drawn(size, random.Random(1))
    found = pointed_out(course, numbers, {n: worked(numbers[n - 1]) for n in range(1, size)})
    assert all(owners == [place - 1] for place, owners in found.items())
    assert len(found) >= least * size


OWN = {"r": 1, "moment": 200, "torque": 100, "sut": 400}
OTHER = {"r": 4, "moment": 600, "torque": 400, "sut": 850}


@pytest.mark.parametrize(
    ("theirs", "sheet", "expected"),
    [
        (OTHER, worked(OTHER), {0: [1]}),
        (OWN, worked(OWN), {}),
        (OTHER, {key: worked(OTHER)[key] for key in ("mean", "se")}, {}),
        (OTHER, worked(OTHER) | {key: worked(OWN)[key] for key in ("kt", "stress")}, {}),
        (OWN | {"r": 4}, worked(OWN | {"r": 4}), {}),
    ],
    ids=["a copy", "shared numbers", "two steps", "partly their own", "one slip carried"],
)
def test_in_a_class_of_two(theirs, sheet, expected, course):
    assert pointed_out(course, [OWN, theirs], {0: sheet}) == expected


def test_500_students_cost_a_few_queries_and_no_solving(course, django_assert_max_num_queries):
    numbers = drawn(500, random.Random(2))
    pointed_out(course, numbers, {n: worked(numbers[n - 1]) for n in range(500)})
    exercise = Exercise.objects.get()  # whose inputs no calculator could solve
    statuses = list(statuses_of([exercise], list(course.enrolments.all())).values())
    with django_assert_max_num_queries(2):
        assert borrowed_numbers.matches(exercise, statuses)


def test_only_the_instructor_is_told_and_no_mark_is_lowered(ana, pupil, exercise, course, teacher):
    ben, address = pupil("ben"), exercise.get_absolute_url()
    ben.get(address)
    paths = ("geometry.small_diameter", "geometry.radius", "bending.amplitude")
    for client, values in ((ana, (34, 2, 620)), (ben, (38, 4, 300))):
        Sheet.objects.filter(pk=sheet_of(client).pk).update(
            values=dict(zip(paths, values, strict=True))
        )
    teacher.post(f"{address}check/", {"start": ""})
    teacher.post(f"{address}check/", {"publish": exercise.checks.get().pk})
    for client in (ana, ben):
        assertNotContains(send(client, exercise, right_answers(ana, exercise)), TOLD)
    for page in (teacher.get(address), teacher.get(student_page(ben))):
        assertContains(page, f"Of the 7 answers in attempt 1, 7 are {TOLD}", count=1)
        assertContains(page, f'Whose numbers: <a href="{student_page(ana)}">Ana</a>')
    assertNotContains(teacher.get(student_page(ana)), TOLD)
    assert mark_of(ben) == sheet_of(ben).submissions.get().points
