import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains

from tests.exercises.actions import mark_of, right_answers, send, sheet_of

pytestmark = pytest.mark.django_db


def test_a_correction_shows_whose_marks_change_before_it_changes_them(ana, exercise, teacher):
    se = float(right_answers(ana, exercise)["answer:se"])
    send(ana, exercise, {"answer:se": f"{1.035 * se:.2f}"})
    numbers = sheet_of(ana).values
    for question in exercise.draft["questions"]:
        question["tolerance"] = 0.05
    exercise.save()
    address = reverse("exercise-check", args=[exercise.pk])
    preview = teacher.post(address, {"start": ""}, follow=True)
    assert [(who.name, after) for who, _, after in preview.context["changes"].students] == [
        ("Ana", 1)
    ]
    assert mark_of(ana) == 0
    teacher.post(address, {"publish": preview.context["check"].pk})
    assert (mark_of(ana), sheet_of(ana).values) == (1, numbers)


def test_an_override_needs_a_comment_which_the_student_sees(ana, exercise, teacher):
    address = reverse("exercise-student", args=[exercise.pk, sheet_of(ana).enrolment_id])
    change = {"mark": "7,5", "extra_attempts": 0}
    assertContains(teacher.post(address, change), "Say why")
    assert ana.post(address, change | {"comment": "Mine"}).status_code == 404
    teacher.post(address, change | {"comment": "<b>Handed in on paper"})
    page = ana.get(exercise.get_absolute_url())
    assertContains(page, "Your mark: 7.5 of 9")
    assertContains(page, "&lt;b&gt;Handed in")


def test_the_instructor_sees_the_success_rate_and_the_commonest_mistake(
    ana, pupil, exercise, teacher
):
    ben = pupil("ben")
    ben.get(exercise.get_absolute_url())
    send(ben, exercise, right_answers(ben, exercise))
    send(ana, exercise, {"answer:kf.bending": right_answers(ana, exercise)["answer:kt.bending"]})
    steps = {
        row["line"].key: row for row in teacher.get(exercise.get_absolute_url()).context["steps"]
    }
    assert steps["kf.bending"]["first"] == 50
    [(text, count)] = steps["kf.bending"]["mistakes"]
    assert (count, "K<sub>t</sub> was used" in text) == (1, True)
