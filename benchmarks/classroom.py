"""A course with students, made directly in the database of a running site."""

import os
import random
import time
from typing import Any

import django

from tests.services import Site


def connect_to(site: Site) -> None:
    os.environ.update(site.environment, DJANGO_SETTINGS_MODULE="fatigueweb.settings")
    django.setup()


def wait_for(job: Any) -> set[float]:
    """Returns the shares of progress that were seen."""
    seen = set()
    while job.is_unfinished:
        time.sleep(0.02)
        job.refresh_from_db(fields=["status", "progress"])
        seen.add(job.progress)
    assert job.status == "done", job.errors
    return seen


def published_exercise(starter: str, students: int) -> tuple[Any, list[Any]]:
    """With a sheet for each student."""
    from exercises.authoring import publishing
    from exercises.course import submissions
    from exercises.exchange import exercise_files
    from exercises.models import Course, Exercise
    from fatigueweb.accounts.models import User

    course = Course.objects.create(name=starter)
    teacher = User.objects.create(username=f"teacher-{course.pk}")
    exercise = exercise_files.add_exercise(course, exercise_files.starters()[starter], attempts=100)
    publishing.start_check(exercise, teacher)
    wait_for(exercise.checks.get())
    publishing.publish(exercise.checks.get())
    exercise = Exercise.objects.get(pk=exercise.pk)
    users = [User.objects.create(username=f"{course.pk}-{n}") for n in range(students)]
    enrolments = [course.enrolments.create(user=user, name=user.username) for user in users]
    return exercise, [submissions.sheet_for(exercise, enrolment) for enrolment in enrolments]


def flawed_answers(exercise: Any, sheet: Any, chance: random.Random) -> dict[str, str]:
    """One in three is wrong in a way that no mistake explains, so that every mistake is tried."""
    from exercises.problem.solving import solve

    solved = solve(exercise.definition, sheet.values).values
    slips = {
        q.key: chance.choice((1, 1, chance.uniform(0.6, 1.5)))
        for q in exercise.definition.questions
    }
    return {key: f"{solved[key] * slip:.3e}" for key, slip in slips.items()}
