"""Joining a course by its code, and telling which line of its roster is a student's."""

from typing import Any

from django.db import transaction

from exercises.models import Course, Enrolment
from notation.messages import RefusalError, _

Identity = tuple[str, Any]


@transaction.atomic
def join(code: str, user: Any, name: str, number: str) -> Course:
    """Raises RefusalError, whose path is the box at fault."""
    code = "".join(filter(str.isalnum, code)).upper()
    course = Course.objects.select_for_update().filter(code=code).exclude(joining="nobody").first()
    if course is None:
        raise RefusalError("code", _("No course takes this code. Check it with your instructor."))
    if own := course.enrolments.filter(user=user).first():
        if own.is_removed:
            raise RefusalError("code", _("You were removed from this course. Ask your instructor."))
        return course
    if course.instructors.filter(pk=user.pk).exists():
        return course
    line = _waiting_line(course, number, user.email)
    if line is None and course.joining == "roster":
        text = _("The roster has nobody waiting with this number or with your e-mail address.")
        raise RefusalError("number", text)
    line = line or Enrolment(course=course, name=name, number=number, email=user.email)
    line.user = user
    line.save()
    return course


def _waiting_line(course: Course, number: str, email: str) -> Enrolment | None:
    lines = course.enrolments.filter(user=None, is_removed=False)
    known = {key: line for line in lines for key in identities_of(line.number, line.email, None)}
    return next((known[key] for key in identities_of(number, email, None) if key in known), None)


def identities_of(number: str, email: str, user_id: int | None) -> list[Identity]:
    """2020-101 and 2020101 are one student, and so are 00123 and a spreadsheet's 123."""
    digits = "".join(filter(str.isalnum, number)).casefold().lstrip("0")
    found = (("user", user_id), ("number", digits), ("email", email.casefold()))
    return [identity for identity in found if identity[1]]
