"""What instructors and students do."""

import csv
from datetime import timedelta

from django.urls import reverse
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


def republish(teacher, change):
    """After `change` has altered the draft's list of questions."""
    exercise = Exercise.objects.get()
    change(exercise.draft["questions"])
    exercise.save()
    return publish(exercise, teacher.user)


def student_page(client):
    sheet = sheet_of(client)
    return reverse("exercise-student", args=[sheet.exercise_id, sheet.enrolment_id])


def set_by_hand(teacher, client, mark, **more):
    form = {"mark": mark, "comment": "Seen on paper", "extra_attempts": 0}
    return teacher.post(student_page(client), form | more, follow=True)


def exported(teacher, course):
    """The heading of the first exercise, and each student's mark in it."""
    content = teacher.get(reverse("course-export", args=[course.pk, "csv"])).getvalue()
    return [row[4] for row in csv.reader(content.decode("utf-8-sig").splitlines())]
