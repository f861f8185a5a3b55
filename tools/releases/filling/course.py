"""A course: a roster, exercises, attempts and marks.

Each deadline has passed or is centuries away, so its pages are the same on any later day.
"""

from datetime import timedelta
from typing import Any

from django.utils import timezone

from exercises.models import Check, Course, Exercise, Sheet, Submission
from tools.releases.browsing import Person, id_in, wait_until
from tools.releases.filling import files

_FAR_OFF = "2999-06-30T23:59"
_NAMES = [f"Estudiante nº {number}" for number in (1, 2, 3)]
_UNFINISHED = ("queued", "running")


def fill(instructor: Person, students: list[Person]) -> tuple[str, str]:
    """Returns the addresses of the course and of an exercise file."""
    course = _open_course(instructor, students)
    starters = ["rotating-shaft", "miners-rule", "helical-spring"]  # the last stays a draft
    instructor.post(f"{course}add/", {"starter": starters})
    drafts = {e.draft["calculator"]: e.get_absolute_url() for e in Exercise.objects.all()}
    _run_open_exercise(drafts["notch"], instructor, students)
    _run_closed_exercise(drafts["damage"], instructor, students)
    return course, f"{drafts['notch']}file/"


def _open_course(instructor: Person, students: list[Person]) -> str:
    settings = {
        "name": "Diseño de máquinas",
        "term": "Año 1, otoño",
        "time_zone": "America/Bogota",
        "joining": "roster",
    }
    course = instructor.fill_in("/courses/add/", settings)
    lines = (f"{name},A-{n},student{n}@example.edu" for n, name in enumerate(_NAMES, 1))
    roster = "\n".join(["Name,Student number,E-mail address", *lines])
    instructor.post(f"{course}people/", {"pasted": roster})
    instructor.post(f"{course}people/", {"username": "technician"})
    instructor.typed.update(_NAMES)
    for student, name in zip(students, _NAMES, strict=False):
        student.fill_in("/courses/", {"code": Course.objects.get().code, "name": name})
    return course


def _run_open_exercise(page: str, instructor: Person, students: list[Person]) -> None:
    written = {
        "en:title": "A shaft with σ ≤ Sₑ",
        "es:title": "Árbol con σ ≤ Sₑ",
        "picture": files.picture(shade=120),
        "due_at": _FAR_OFF,
    }
    _publish(page, instructor, written)
    first, second = students
    _attempt(page, first, {"kt.bending": "3", "se": "150 MPa"})
    _attempt(page, first, _right_answers(page, instructor, student="student1"))
    _attempt(page, second, {"kt.bending": "1,8", "life.goodman": "infinita"})
    second.client.post(f"{page}read/", {"attempt": 2, "answer:se": "171"})  # kept as a draft
    by_hand = {"mark": "4.25", "comment": "Buen método; revise Kₜ."}
    instructor.fill_in(_review_page(page, "student2"), by_hand)


def _run_closed_exercise(page: str, instructor: Person, students: list[Person]) -> None:
    """Both answer late. One is then forgiven by an extension; the other sees the solution."""
    due = (timezone.now() - timedelta(days=2)).strftime("%Y-%m-%dT%H:%M")
    rules = {"due_at": due, "late_days": 7, "attempts": 1, "release": "finished"}
    _publish(page, instructor, rules)
    for number, student in enumerate(students, 1):
        student.read(page)
        _attempt(page, student, _right_answers(page, instructor, student=f"student{number}"))
    instructor.fill_in(f"{page}edit/", {"late_days": 0})
    extension = {"due_at": _FAR_OFF, "extra_attempts": 1, "comment": "Prórroga concedida"}
    instructor.fill_in(_review_page(page, "student1"), extension)
    students[1].read(f"{page}solution/")
    instructor.fill_in(f"{page}edit/", {"en:title": "Miner’s rule, revised", "check": ""})
    _wait_for(Check)  # and leave it unpublished


def _publish(page: str, instructor: Person, changes: dict[str, Any]) -> None:
    checking = instructor.fill_in(f"{page}edit/", changes | {"check": ""})
    _wait_for(Check)
    check = Check.objects.get(exercise=int(id_in(page)))
    assert instructor.post(checking, {"publish": check.pk}) == page, check.findings


def _attempt(page: str, student: Person, answers: dict[str, str]) -> None:
    student.fill_in(page, {f"answer:{key}": text for key, text in answers.items()})
    _wait_for(Submission)


def _right_answers(page: str, instructor: Person, student: str) -> dict[str, str]:
    """As the calculator gives them for the student's own numbers."""
    sheet = _sheet(page, student)
    definition = sheet.exercise.definition
    request = {"calculator": definition.calculator, "inputs": definition.inputs_with(sheet.values)}
    job = instructor.send_json("calculations", request)
    results = instructor.outcome_of(job["id"])["results"]
    instructor.post(f"{job['page']}delete/")
    answers = {}
    for question in definition.questions:
        value = results
        for part in question.key.split("."):
            value = value[int(part) if part.isdecimal() else part]
        answers[question.key] = "infinite" if value is None else f"{value:.4e}"
    return answers


def _sheet(page: str, student: str) -> Any:
    return Sheet.objects.get(exercise=int(id_in(page)), enrolment__user__username=student)


def _review_page(page: str, student: str) -> str:
    return f"{page}students/{_sheet(page, student).enrolment_id}/"


def _wait_for(model: Any) -> None:
    wait_until(lambda: not model.objects.filter(status__in=_UNFINISHED).exists())
