import io
from datetime import UTC, datetime

import openpyxl
import pytest
from django.urls import reverse

from exercises.models import Course, Exercise

pytestmark = pytest.mark.django_db


def test_only_an_instructor_creates_a_course(person, teacher):
    form = {
        "name": "Design",
        "convention": "norton",
        "units": "us",
        "time_zone": "UTC",
        "joining": "anyone",
    }
    assert person("other").post("/courses/add/", form).status_code == 403
    teacher.post("/courses/add/", form)
    assert Course.objects.get().instructors.get() == teacher.user


def test_a_copy_keeps_the_hour_across_a_change_of_clocks(teacher, course, exercise, pupil):
    pupil("ana")
    Course.objects.update(time_zone="Europe/Madrid")
    Exercise.objects.update(due_at=datetime(2027, 2, 1, 22, tzinfo=UTC))
    teacher.post(reverse("course-copy", args=[course.pk]), {"name": "Next", "weeks": 26})
    copy = Exercise.objects.get(course__name="Next")
    assert (copy.due_at, copy.published) == (datetime(2027, 8, 2, 21, tzinfo=UTC), None)
    assert not copy.course.enrolments.exists()


def test_exported_marks_keep_a_name_as_text(teacher, course, exercise, pupil):
    pupil("=1+1")
    workbook = teacher.get(reverse("course-export", args=[course.pk, "xlsx"])).content
    name = openpyxl.load_workbook(io.BytesIO(workbook)).active["A2"]
    assert (name.value, name.data_type) == ("=1+1", "s")
    assert b"\n=1+1" not in teacher.get(reverse("course-export", args=[course.pk, "csv"])).content
