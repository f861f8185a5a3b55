import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from exercises.exchange import exercise_files
from exercises.models import Exercise
from notation.messages import RefusalError
from notation.text import plain

pytestmark = pytest.mark.django_db


def test_a_file_brings_an_exercise_to_another_course(teacher, exercise, course):
    saved = teacher.get(reverse("exercise-export", args=[exercise.pk])).content
    teacher.post(
        reverse("course-exercises", args=[course.pk]),
        {"files": SimpleUploadedFile("a.json", saved)},
    )
    assert Exercise.objects.latest("pk").drafted == exercise.drafted


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"version": 2}, "later version"),
        ({"calculator": "x"}, "no such calculator"),
        ({"inputs": {}}, "not among the inputs"),
        ({"picture": "AAAA"}, "PNG"),
        ({"variations": [{"path": "material.sut", "values": ["big"]}]}, "cannot vary"),
    ],
)
def test_a_bad_file_says_what_is_wrong(exercise, change, said):
    with pytest.raises(RefusalError) as refused:
        exercise_files.read_file(json.dumps(exercise_files.as_file(exercise) | change).encode())
    assert said in plain(refused.value.message)


def test_under_shigley_heat_is_asked_for_where_it_acts(course):
    course.convention = "shigley-10"
    added = exercise_files.add_exercise(course, exercise_files.starters()["hot-shaft"]).drafted
    assert {"strength_ratio", "marin.temperature"} & {q.key for q in added.questions} == {
        "strength_ratio"
    }
