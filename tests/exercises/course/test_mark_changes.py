"""What the check says of marks before a correction is published."""

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from exercises.models import Enrolment, Exercise, Submission
from tests.exercises.actions import right_answers, send, set_by_hand, set_rules

pytestmark = pytest.mark.django_db

NOTHING = "No mark changes."


def check(teacher, change=len):
    exercise = Exercise.objects.get()
    change(exercise.draft["questions"])
    exercise.save()
    return teacher.post(reverse("exercise-check", args=[exercise.pk]), {"start": ""}, follow=True)


def rows(page):
    assertNotContains(page, NOTHING)
    return [(who.name, now.mark, after) for who, now, after in page.context["changes"].students]


def loosen_se(questions):
    questions[4]["tolerance"] = 0.05


def se_out_by(factor, client, exercise):
    return {"answer:se": f"{factor * float(right_answers(client, exercise)['answer:se']):.2f}"}


def test_nothing_is_said_to_change_when_nothing_does(ana, exercise, teacher):
    send(ana, exercise, se_out_by(1, ana, exercise))
    assertContains(check(teacher, loosen_se), NOTHING)


def test_another_total_is_a_change(ana, exercise, teacher):
    send(ana, exercise, se_out_by(1, ana, exercise))
    page = check(teacher, list.pop)
    assert rows(page) == []
    assertContains(page, "from 9 to 7 points")


def test_a_mark_set_by_hand_that_the_total_cuts(ana, teacher):
    set_by_hand(teacher, ana, "8")
    assert rows(check(teacher, list.pop)) == [("Ana", 8, 7)]


def test_an_attempt_that_is_not_the_best(ana, exercise, teacher):
    send(ana, exercise, se_out_by(1.035, ana, exercise))
    send(ana, exercise, right_answers(ana, exercise), 2)
    page = check(teacher, loosen_se)
    assert rows(page) == [("Ana", 9, 9)]
    assertContains(page, "only an attempt’s points change")


def test_feedback_alone(ana, exercise, teacher):
    send(ana, exercise, se_out_by(1, ana, exercise))
    attempt = Submission.objects.get()
    attempt.marks["se"]["outcome"] = "carried"
    attempt.save()
    page = check(teacher)
    assert rows(page) == []
    assertContains(page, "other feedback: 1.")


def test_an_unmarked_attempt_even_of_a_removed_student(ana, exercise, teacher):
    send(ana, exercise, se_out_by(1, ana, exercise))
    Submission.objects.update(marks=None, status="failed")
    Enrolment.objects.update(is_removed=True)
    assert rows(check(teacher)) == [("Ana", None, 1)]


def test_an_attempt_that_arrives_after_the_check(ana, exercise, teacher):
    address = check(teacher, loosen_se).wsgi_request.path
    send(ana, exercise, se_out_by(1.035, ana, exercise))
    page = teacher.get(address)
    assert rows(page) == []
    assertContains(page, "since this comparison: 1.")


def test_a_new_step_that_a_student_can_no_longer_answer(ana, exercise, teacher):
    set_rules(attempts=1)
    send(ana, exercise, se_out_by(1, ana, exercise))
    page = check(teacher, lambda questions: questions.append({"key": "marin.size"}))
    assertContains(page, "earn nothing for the new steps: 1.")
