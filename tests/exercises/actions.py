"""What instructors and students do."""

from datetime import timedelta

from django.utils import timezone

from exercises.authoring import publishing
from exercises.course.student_status import StudentStatus
from exercises.models import Exercise, Sheet
from exercises.problem.solving import solve


def publish(exercise, user):
    publishing.start_check(exercise, user)
    publishing.publish(exercise.checks.get())
    return type(exercise).objects.get(pk=exercise.pk)


def sheet_of(client):
    return Sheet.objects.get(enrolment__user=client.user)


def right_answers(client, exercise):
    solved = solve(exercise.definition, sheet_of(client).values).values
    return {f"answer:{q.key}": f"{solved[q.key]:.5e}" for q in exercise.definition.questions}


def send(client, exercise, answers, attempt=1):
    return client.post(exercise.get_absolute_url(), answers | {"attempt": attempt}, follow=True)


def mark_of(client):
    return StudentStatus.of(Exercise.objects.get(), sheet_of(client)).mark


def set_rules(**rules):
    Exercise.objects.update(**rules)


def hours(count):
    return timezone.now() + timedelta(hours=count)
