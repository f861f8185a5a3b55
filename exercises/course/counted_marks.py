"""What stored marks count for, by the questions that an exercise has today.

An attempt can outlive the edition that marked it: its numbers may have become unsolvable, or it
may still wait for a worker. It must never count for more than the exercise is worth.
"""

from typing import Any

from exercises.problem.definition import Definition, Question
from notation.formatting import format_number

Marks = dict[str, dict[str, Any]]  # by the key of each question


def with_worth(marks: Marks, definition: Definition) -> Marks:
    """To store: each mark with the points that its step had."""
    return {q.key: marks[q.key] | {"out_of": q.points} for q in definition.questions}


def counted(marks: Marks, definition: Definition) -> Marks:
    """Each step that is still asked keeps its share of its points."""
    return {
        question.key: mark | {"points": _points(mark, question)}
        for question in definition.questions
        if (mark := marks.get(question.key))
    }


def _points(mark: dict[str, Any], question: Question) -> float:
    if mark["outcome"] == "right":
        return question.points
    if out_of := mark.get("out_of"):
        return float(mark["points"] / out_of * question.points)
    # Before slips were counted, a step earned all or nothing.
    is_whole = mark["outcome"] == "carried" and not mark.get("slips")
    return question.points if is_whole else min(float(mark["points"]), question.points)


def carried_share(mark: dict[str, Any], question: Question, definition: Definition) -> float:
    """Of its points, for a counted mark that follows from the student's own values."""
    if question.points:
        return float(mark["points"] / question.points)
    return definition.carrying.share(mark.get("slips", 0))


def points_text(value: float | None) -> str:
    """For marks and for what they are out of alike, so that rounding cannot lift one above."""
    return "–" if value is None else format_number(round(round(value, 4), 2), 8)
