"""Something to show on every page. This runs in a site's own process."""

from calculations import jobs
from calculations.api import new_records
from exercises.authoring import publishing
from exercises.course import submissions
from exercises.exchange import exercise_files
from exercises.models import Course
from fatigueweb.accounts.models import User
from materials.models import Lab


def fill():
    jobs.sending.send = jobs.run
    user = User.objects.create_user("docente", password="a long passphrase", is_instructor=True)
    Lab.objects.create(name="Mechanics").memberships.create(user=user, role="manage")
    signal = {"name": "Rig", "unit": "MPa", "samples": [0, 200, -150, 120, -80]}
    new_records.add_history(user, signal)
    for name in ("Taught", "Taken"):
        course = Course.objects.create(name=name)
        exercise = exercise_files.add_exercise(course, exercise_files.starters()["hot-shaft"])
        publishing.start_check(exercise, user)
        publishing.publish(exercise.checks.get())
        enrolment = course.enrolments.create(name="Ana", user=user if name == "Taken" else None)
        submissions.sheet_for(exercise, enrolment)
    Course.objects.get(name="Taught").instructors.add(user)
