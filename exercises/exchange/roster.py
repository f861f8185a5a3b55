"""A course's list of students: importing it, and finding a student's line in it."""

from typing import Any

from django.contrib.auth import get_user_model
from django.db import transaction

from exercises.models import Course, Enrolment
from materials.readers.columns import Column
from materials.readers.table import read_table
from notation.messages import RefusalError, _

MOST_STUDENTS = 5000
_STUDENT = "student students estudiante alumno alumna"
COLUMNS = (
    Column(
        "name", _("Name"), None, "name names nombre nombres first given student estudiante alumno",
        "full completo y apellidos", longest=150,
    ),
    Column(
        "surname", _("Surname"), None, "surname last family apellido apellidos", f"name {_STUDENT}",
        longest=150,
    ),
    Column(
        "number", _("Student number"), None,
        "id number no code codigo matricula carnet carne cedula documento dni numero",
        f"{_STUDENT} n identidad", longest=60,
    ),
    Column(
        "email", _("E-mail address"), None, "email mail correo",
        f"e address direccion electronico institucional {_STUDENT}", longest=254,
    ),
    Column(
        "username", _("User name"), None, "username user login usuario", "name nombre",
        longest=150,
    ),
)  # fmt: skip


def _waiting_line(course: Course, number: str, email: str) -> Enrolment | None:
    lines = course.enrolments.filter(user=None, is_removed=False)
    known = {key: line for line in lines for key in _identities(line.number, line.email, None)}
    return next((known[key] for key in _identities(number, email, None) if key in known), None)


@transaction.atomic
def import_roster(course: Course, content: bytes) -> tuple[int, int]:
    """How many lines were added and how many were there already. Raises RefusalError."""
    table = read_table(content, COLUMNS)
    if not table.values() or not {"number", "email", "username"} & set(table.keys.values()):
        text = _("The roster needs a column headed Student number, E-mail address or User name.")
        raise RefusalError("", text)
    if len(table.rows) > MOST_STUDENTS:
        raise RefusalError("", _("A roster holds up to 5000 students."))
    names = [row["username"] for row in table.rows.values() if "username" in row]
    users = {
        user.get_username(): user for user in get_user_model().objects.filter(username__in=names)
    }
    known: dict[Any, Enrolment] = {}
    for line in course.enrolments.all():
        known |= dict.fromkeys(_identities(line.number, line.email, line.user_id), line)
    added = 0
    for row_number, row in table.rows.items():
        number, email, user = (
            row.get("number", ""),
            row.get("email", ""),
            users.get(row.get("username", "")),
        )
        if not (identities := _identities(number, email, user.pk if user else None)):
            text = _("Row {row} has no student number, e-mail address or existing user name.")
            raise RefusalError("", text, row=str(row_number))
        line = next((known[key] for key in identities if key in known), None) or Enrolment(
            course=course
        )
        added += line.pk is None
        name = " ".join(f"{row.get('name', '')} {row.get('surname', '')}".split())[:150]
        line.name = name or line.name or (email or number or row["username"])[:150]
        line.number, line.email = number or line.number, email or line.email
        if user and line.user_id is None and ("user", user.pk) not in known:
            line.user = user
        line.save()
        known |= dict.fromkeys(identities, line)
    return added, len(table.rows) - added


def _identities(number: str, email: str, user_id: int | None) -> list[tuple[str, Any]]:
    """2020-101 and 2020101 are one student, and so are 00123 and a spreadsheet's 123."""
    digits = "".join(filter(str.isalnum, number)).casefold().lstrip("0")
    found = (("user", user_id), ("number", digits), ("email", email.casefold()))
    return [identity for identity in found if identity[1]]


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
