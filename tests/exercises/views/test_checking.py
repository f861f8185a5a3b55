import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from exercises.course import answer_key
from exercises.models import Exercise
from tests.exercises.actions import sheet_of

pytestmark = pytest.mark.django_db


def check(teacher, exercise):
    exercise.save()
    return teacher.post(reverse("exercise-check", args=[exercise.pk]), {"start": ""}, follow=True)


def test_the_check_shows_a_real_variant_in_each_language_written(exercise, teacher):
    page = check(teacher, exercise)
    moment = page.context["check"].findings["variants"][0]["bending.amplitude"]
    assertContains(page, f"bending moment of {moment:g}\xa0N·m")
    assertContains(page, f"momento flector constante de {moment:g}\xa0N·m")
    assertContains(page, "The range of the answers")
    exercise.draft["wording"]["es"] = {}
    assertNotContains(check(teacher, exercise), "in Spanish")


def test_numbers_handed_out_since_the_check_enter_the_answer_key(exercise, teacher, pupil):
    exercise.draft["variations"][2] |= {"start": 305, "stop": 615}
    page, ben = check(teacher, exercise), pupil("ben")
    ben.get(exercise.get_absolute_url())
    teacher.post(page.wsgi_request.path, {"publish": page.context["check"].pk})
    recorded = answer_key.on_record_for(Exercise.objects.get(), sheet_of(ben).values)
    assert recorded.keys() == {question.key for question in exercise.definition.questions}
