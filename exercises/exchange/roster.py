"""Importing a course's list of students."""

from typing import Any

from django.contrib.auth import get_user_model
from django.db import transaction

from exercises.course.joining import Identity, identities_of
from exercises.models import Course, Enrolment
from materials.readers.columns import Column
from materials.readers.files import read_sheets
from materials.readers.understanding import first_table
from notation.messages import RefusalError, _

MOST_STUDENTS = 5000
_STUDENT = "student students estudiante alumno alumna"
COLUMNS = (
    Column(
        "name",
        _("Name"),
        words="name names nombre nombres first given student estudiante alumno",
        qualifiers="full completo y apellidos",
        longest=150,
    ),
    Column(
        "surname",
        _("Surname"),
        words="surname last family apellido apellidos",
        qualifiers=f"name {_STUDENT}",
        longest=150,
    ),
    Column(
        "number",
        _("Student number"),
        words="id number no code codigo matricula carnet carne cedula documento dni numero",
        qualifiers=f"{_STUDENT} n identidad",
        longest=60,
    ),
    Column(
        "email",
        _("E-mail address"),
        words="email mail correo",
        qualifiers=f"e address direccion electronico institucional {_STUDENT}",
        longest=254,
    ),
    Column(
        "username",
        _("User name"),
        words="username user login usuario",
        qualifiers="name nombre",
        longest=150,
    ),
)


@transaction.atomic
def import_roster(course: Course, content: bytes) -> tuple[int, int]:
    """How many lines were added and how many were there already. Raises RefusalError."""
    rows = _read_rows(content)
    users = _users_named_in(rows)
    known: dict[Identity, Enrolment] = {}
    for line in course.enrolments.all():
        known |= dict.fromkeys(identities_of(line.number, line.email, line.user_id), line)
    added = 0
    for row_number, row in rows.items():
        user = users.get(row.get("username", ""))
        identities = identities_of(row.get("number", ""), row.get("email", ""), user and user.pk)
        if not identities:
            text = _("Row {row} has no student number, e-mail address or existing user name.")
            raise RefusalError("", text, row=str(row_number))
        line = next((known[key] for key in identities if key in known), Enrolment(course=course))
        added += line.pk is None
        _fill_in(line, row)
        if user and line.user_id is None and ("user", user.pk) not in known:
            line.user = user
        line.save()
        known |= dict.fromkeys(identities, line)
    return added, len(rows) - added


def _read_rows(content: bytes) -> dict[int, dict[str, str]]:
    """By their number in the file."""
    table = first_table(read_sheets(content), COLUMNS)
    if not table.values() or not {"number", "email", "username"} & set(table.keys.values()):
        text = _("The roster needs a column headed Student number, E-mail address or User name.")
        raise RefusalError("", text)
    if len(table.rows) > MOST_STUDENTS:
        raise RefusalError("", _("A roster holds up to 5000 students."))
    return table.rows


def _users_named_in(rows: dict[int, dict[str, str]]) -> dict[str, Any]:
    names = [row["username"] for row in rows.values() if "username" in row]
    users = get_user_model().objects.filter(username__in=names)
    return {user.get_username(): user for user in users}


def _fill_in(line: Enrolment, row: dict[str, str]) -> None:
    """What the row leaves empty stays as it was."""
    number, email = row.get("number", ""), row.get("email", "")
    name = " ".join(f"{row.get('name', '')} {row.get('surname', '')}".split())[:150]
    line.name = name or line.name or (email or number or row["username"])[:150]
    line.number, line.email = number or line.number, email or line.email
