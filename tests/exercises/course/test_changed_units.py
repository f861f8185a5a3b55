import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains

from exercises.models import Submission
from tests.exercises.actions import send, sheet_of

pytestmark = pytest.mark.django_db

TYPED = {"answer:se": "σ = 174", "answer:stress_amplitude": "30 ksi", "answer:kf.bending": "1.6"}


def change_to_us_units(teacher, course):
    names = ("name", "convention", "time_zone", "joining")
    form = {name: getattr(course, name) for name in names} | {"units": "us"}
    teacher.post(reverse("course-edit", args=[course.pk]), form)


def test_a_draft_keeps_its_units_and_its_student_is_told(ana, exercise, teacher, course):
    send(ana, exercise, TYPED)
    change_to_us_units(teacher, course)
    assert sheet_of(ana).draft == {
        "se": "174 MPa",
        "stress_amplitude": "30 ksi",
        "kf.bending": "1.6",
    }
    assertContains(ana.get(exercise.get_absolute_url()), "The course now uses other units.")


@pytest.mark.parametrize(("text", "value"), [("174", 174), ("1.2345e1", 12.345), ("0,5", 0.5)])
def test_a_page_that_was_left_open_is_read_in_its_own_units(
    text, value, ana, exercise, teacher, course
):
    assertContains(ana.get(exercise.get_absolute_url()), 'name="typed_in" value="si"')
    change_to_us_units(teacher, course)
    send(ana, exercise, {"answer:se": text, "typed_in": "si"})
    assert Submission.objects.get().answers["se"]["value"] == pytest.approx(value)
