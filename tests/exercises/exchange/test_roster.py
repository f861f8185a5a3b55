import pytest
from pytest_django.asserts import assertContains

from exercises.exchange import roster
from exercises.models import Course
from notation.messages import RefusalError
from notation.text import plain

pytestmark = pytest.mark.django_db


def test_a_roster_is_read_as_saved_and_lets_in_only_its_students(course, person):
    saved = "Código;Nombres;Apellidos;Correo\r\n00123;Inés;Núñez;ines@example.org\r\n".encode(
        "cp1252"
    )
    assert [roster.import_roster(course, saved) for _ in range(2)] == [(1, 0), (0, 1)]
    Course.objects.update(joining="roster")
    joining = {"code": course.code, "name": "Anyone"}
    assertContains(person("x").post("/courses/", joining | {"number": "9"}), "nobody waiting")
    person("ines").post("/courses/", joining | {"number": "1-23"})
    assert list(course.enrolments.values_list("name", "user__username")) == [("Inés Núñez", "ines")]


def test_a_bad_roster_names_its_row_and_adds_nobody(course):
    with pytest.raises(RefusalError) as refused:
        roster.import_roster(course, b"Name,Student number\nAna,1\nBen,\n")
    assert "Row 3" in plain(refused.value.message)
    assert not course.enrolments.exists()
