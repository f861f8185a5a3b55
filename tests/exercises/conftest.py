import pytest

from exercises.exchange import exercise_files
from exercises.models import Course
from tests.exercises.actions import publish
from tests.exercises.first_starters import first_starter


@pytest.fixture
def teacher(person):
    return person("teacher", is_instructor=True)


@pytest.fixture
def course(teacher):
    course = Course.objects.create(name="Machine design", time_zone="America/Bogota")
    course.instructors.add(teacher.user)
    return course


@pytest.fixture
def pupil(person, course):
    def enrol(name):
        client = person(name)
        client.post("/courses/", {"code": course.code.lower(), "name": name.title()})
        return client

    return enrol


@pytest.fixture
def exercise(course, teacher, worker, monkeypatch):
    monkeypatch.setattr("exercises.problem.variants.POOL", 20)
    return publish(
        exercise_files.add_exercise(course, first_starter("rotating-shaft")),
        teacher.user,
    )


@pytest.fixture
def ana(pupil, exercise):
    client = pupil("ana")
    client.get(exercise.get_absolute_url())
    return client
