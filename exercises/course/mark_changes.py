"""What marking again would change, for the instructor to see beforehand."""

from dataclasses import dataclass, field
from typing import Any

from exercises.course.counted_marks import Marks
from exercises.course.student_status import StudentStatus, statuses_of
from exercises.models import Enrolment, Exercise
from exercises.problem.definition import Definition


@dataclass
class MarkChanges:
    total_before: float
    total_after: float
    students: list[tuple[Enrolment, StudentStatus, float | None]] = field(default_factory=list)
    attempts: int = 0
    set_by_hand: int = 0
    feedback_only: int = 0  # attempts that keep their points
    later: int = 0  # attempts that the job did not see
    shut_out: int = 0  # students who cannot answer a step that is new

    @property
    def has_work(self) -> bool:
        return bool(self.attempts or self.set_by_hand)

    @property
    def changes_total(self) -> bool:
        return round(self.total_before - self.total_after, 6) != 0

    @property
    def is_nothing(self) -> bool:
        return not (self.students or self.changes_total or self.feedback_only or self.later)


def mark_changes(
    exercise: Exercise, definition: Definition, findings: dict[str, Any]
) -> MarkChanges:
    """If `definition` and a job's marks took effect. A removed student may return, so counts."""
    changes = MarkChanges(exercise.definition.points, definition.points)
    asked = {question.key for question in exercise.definition.questions}
    asks_more = any(q.points and q.key not in asked for q in definition.questions)
    students, unsolved = list(exercise.course.enrolments.all()), set(findings["unsolved"])
    for student, now in zip(students, statuses_of([exercise], students).values(), strict=True):
        after = now.marked_again(definition, findings["marks"])
        is_moved = now.mark != after.mark
        for old, new in zip(now.submissions, after.submissions, strict=True):
            if now.points(old) != after.points(new):
                is_moved = True
            elif _feedback(now.marks(old)) != _feedback(after.marks(new)):
                changes.feedback_only += 1
            changes.later += str(old.pk) not in findings["marks"] and old.sheet_id not in unsolved
        if is_moved:
            changes.students.append((student, now, after.mark))
        changes.attempts += len(now.submissions)
        changes.set_by_hand += now.sheet.override is not None
        changes.shut_out += bool(asks_more and now.submissions and after.is_finished)
    return changes


def _feedback(marks: Marks | None) -> Marks:
    return {
        key: {name: value for name, value in mark.items() if value and name != "out_of"}
        for key, mark in (marks or {}).items()
    }
