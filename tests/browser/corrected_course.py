"""A class in the middle of a correction. This runs in a site's own process."""

from django.utils import timezone

from calculations import jobs
from exercises.course import submissions
from exercises.exchange import exercise_files
from exercises.marking.answers import Answer
from exercises.models import Course
from exercises.problem.solving import solve
from fatigueweb.accounts.models import User
from tests.exercises.actions import hours, publish
from tests.exercises.first_starters import first_starter

PASSWORD = "a long passphrase"
PATHS = ("geometry.small_diameter", "geometry.radius", "bending.amplitude")
NUMBERS = {"ana": (34, 2, 620), "ben": (38, 4, 300)}


def fill():
    """Both send Ana's answers, and the draft no longer asks for the last step."""
    jobs.sending.send = jobs.run
    teacher = User.objects.create_user("teacher", password=PASSWORD, is_instructor=True)
    course = Course.objects.create(name="Machine design", time_zone="America/Bogota")
    course.instructors.add(teacher)
    exercise = exercise_files.add_exercise(course, first_starter("rotating-shaft"), due_at=hours(9))
    for name, numbers in NUMBERS.items():
        user = User.objects.create_user(name, password=PASSWORD)
        student = course.enrolments.create(name=name.title(), user=user)
        exercise.sheets.create(enrolment=student, values=dict(zip(PATHS, numbers, strict=True)))
    exercise = publish(exercise, teacher)
    sheets = list(exercise.sheets.order_by("pk"))
    solved = solve(exercise.definition, sheets[0].values).values
    numbers = {q.key: float(f"{solved[q.key]:.4g}") for q in exercise.definition.questions}
    answers = {key: Answer(f"{number:g}", number, number) for key, number in numbers.items()}
    for sheet in sheets:
        submissions.submit(exercise, sheet, 1, answers, timezone.now())
    exercise.draft["questions"].pop()
    exercise.save()
