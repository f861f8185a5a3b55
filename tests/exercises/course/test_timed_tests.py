import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains

from tests.exercises.actions import hours, set_rules

pytestmark = pytest.mark.django_db


def test_a_timed_test_closes_the_calculators_to_its_own_students(ana, person, teacher, exercise):
    set_rules(opens_at=hours(-1), due_at=hours(1), closes_calculators=True)
    assertContains(ana.get("/calculate/notch/"), "closed during a test", status_code=403)
    assert ana.post("/api/v1/calculations", {}, "application/json").status_code == 403
    assert person("other").get("/calculate/notch/").status_code == 200
    assertContains(teacher.get(reverse("exercise-edit", args=[exercise.pk])), "means little")
    set_rules(due_at=hours(-0.1))
    assert ana.get("/calculate/notch/").status_code == 200
