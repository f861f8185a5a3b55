"""Keeping the meaning of bare numbers that were typed before a course changed its units."""

from collections.abc import Mapping

from exercises.course.answer_sheet import Line, question_lines
from exercises.models import Course, Exercise
from exercises.problem.definition import Definition
from notation.dimensions import System
from notation.formatting import format_for_typing


def with_units(
    typed: Mapping[str, str], typed_in: System, definition: Definition, exercise: Exercise
) -> dict[str, str]:
    """Each text, with its unit written out if the other system would read it differently."""
    other: System = "si" if typed_in == "us" else "us"
    as_meant, as_read = (
        question_lines(definition, {}, system, typed, exercise=exercise)
        for system in (typed_in, other)
    )
    return dict(typed) | {
        meant.key: _with_unit(meant)
        for meant, read in zip(as_meant, as_read, strict=True)
        if meant.answer and meant.answer != read.answer
    }


def _with_unit(line: Line) -> str:
    assert line.answer
    number = format_for_typing(line.answer.number)
    if len(number.replace(",", ".").partition(".")[2]) == 3:
        number += "0"  # or its decimals could be taken for thousands
    return f"{number} {line.dimension.unit(line.system)}"


def keep_drafts(course: Course, typed_in: System) -> None:
    for exercise in course.exercises.filter(published__isnull=False):
        for sheet in exercise.sheets.exclude(draft={}):
            sheet.draft = with_units(sheet.draft, typed_in, exercise.definition, exercise)
            sheet.save(update_fields=["draft"])
