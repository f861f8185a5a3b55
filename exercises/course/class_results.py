"""How a class did, step by step, and its marks as a table."""

from collections import Counter
from typing import Any

from django.utils.translation import gettext

from exercises.course.answer_sheet import question_lines
from exercises.course.counted_marks import carried_share
from exercises.course.student_status import StudentStatus, statuses_of
from exercises.models import Course, Exercise
from exercises.problem.definition import Question
from materials.readers.cells import Cell
from notation.messages import _, from_json
from notation.text import html


def by_step(exercise: Exercise, found: list[StudentStatus]) -> list[dict[str, Any]]:
    """Of the students who have a marked attempt: who got each step at first, and in the end."""
    system, rows = exercise.course.system, []
    marked = [list(filter(None, map(status.marks, status.submissions))) for status in found]
    marked = [attempts for attempts in marked if attempts]
    if not marked:
        return []
    for line in question_lines(exercise.definition, {}, system, {}, exercise=exercise):
        marks = [[each[line.key] for each in attempts if line.key in each] for attempts in marked]
        earned = [[_is_earned(mark, line.question, exercise) for mark in own] for own in marks]
        mistakes = Counter(
            text
            for own in marks
            for text in {html(from_json(m["mistake"]["text"]), system) for m in own if m["mistake"]}
        )
        rows.append(
            {
                "line": line,
                "first": round(100 * sum(any(own[:1]) for own in earned) / len(marked)),
                "ever": round(100 * sum(map(any, earned)) / len(marked)),
                "mistakes": mistakes.most_common(3),
            }
        )
    return rows


def _is_earned(mark: dict[str, Any], question: Question, exercise: Exercise) -> bool:
    if mark["outcome"] == "carried":
        return carried_share(mark, question, exercise.definition) > 0
    return bool(mark["outcome"] == "right")


def marked_exercises(course: Course) -> list[Exercise]:
    return list(
        course.exercises.filter(published__isnull=False, is_practice=False).defer("variants")
    )


def marks_table(course: Course) -> list[list[Cell]]:
    exercises = marked_exercises(course)
    students = list(course.enrolments.filter(is_removed=False).select_related("user"))
    found = statuses_of(exercises, students)
    most = [round(exercise.definition.points, 4) for exercise in exercises]
    headings = (_("Name"), _("Student number"), _("E-mail address"), _("User name"))
    rows: list[list[Cell]] = [
        [
            *map(gettext, headings),
            *(
                f"{exercise} ({points:.10g})"
                for exercise, points in zip(exercises, most, strict=True)
            ),
            f"{gettext('Total')} ({sum(most):.10g})",
        ]
    ]
    for student in students:
        marks = [found[exercise.pk, student.pk].mark for exercise in exercises]
        username = student.user.get_username() if student.user else ""
        rows.append(
            [
                *(student.name, student.number, student.email, username),
                *("" if mark is None else mark for mark in marks),
                round(float(sum(mark or 0 for mark in marks)), 4),
            ]
        )
    return rows
