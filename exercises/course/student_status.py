"""Where one student stands in one exercise: deadlines, attempts, mark and what may be shown."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

from django.utils import timezone

from calculations.models import Status
from exercises.models import Enrolment, Exercise, Release, Sheet, Submission, points_of


@dataclass(frozen=True)
class StudentStatus:
    exercise: Exercise
    sheet: Sheet
    submissions: list[Submission]
    now: datetime

    @classmethod
    def of(cls, exercise: Exercise, sheet: Sheet, now: datetime | None = None) -> "StudentStatus":
        submissions = list(sheet.submissions.all()) if sheet.pk else []
        return cls(exercise, sheet, submissions, now or timezone.now())

    @property
    def due_at(self) -> datetime | None:
        return self.sheet.due_at or self.exercise.due_at

    @property
    def closes_at(self) -> datetime | None:
        return self.due_at and self.due_at + timedelta(days=self.exercise.late_days)

    @property
    def has_opened(self) -> bool:
        return self.exercise.opens_at is None or self.exercise.opens_at <= self.now

    @property
    def has_closed(self) -> bool:
        return self.closes_at is not None and self.closes_at < self.now

    @property
    def is_late(self) -> bool:
        return self.due_at is not None and self.due_at < self.now

    @property
    def attempts_left(self) -> int:
        return max(self.exercise.attempts + self.sheet.extra_attempts - len(self.submissions), 0)

    @property
    def is_finished(self) -> bool:
        """Full marks that are kept back must not give themselves away."""
        best = max((submission.points or 0 for submission in self.submissions), default=-1)
        is_perfect = best >= self.exercise.definition.points and not self.exercise.holds_marks
        return self.has_closed or not self.attempts_left or is_perfect

    @property
    def may_submit(self) -> bool:
        return self.has_opened and not self.is_finished and not self.exercise.is_practice

    @property
    def shows_marks(self) -> bool:
        return self.has_closed or not self.exercise.holds_marks

    @property
    def shows_solution(self) -> bool:
        """Never while the student can still earn a mark."""
        exercise = self.exercise
        is_due = {
            Release.CLOSING: self.has_closed,
            Release.FINISHED: True,
            Release.AT: exercise.release_at is not None and exercise.release_at <= self.now,
        }.get(Release(exercise.release), False)
        return is_due and self.has_opened and self.is_finished and self.shows_marks

    @property
    def may_practise(self) -> bool:
        return self.has_opened and (self.exercise.is_practice or self.shows_solution)

    def penalty(self, submission: Submission) -> int:
        """In per cent. It follows today's due time, so that an extension can forgive it."""
        if self.due_at is None or submission.received <= self.due_at:
            return 0
        days = math.ceil((submission.received - self.due_at) / timedelta(days=1))
        return min(days * self.exercise.late_penalty, 100)

    def earned(self, marks: dict[str, Any] | None = None) -> float | None:
        """The best attempt, after its penalty. `marks`, by submission, replace those stored."""
        scores = [
            points_of(found) * (1 - self.penalty(submission) / 100)
            for submission in self.submissions
            if (found := (marks or {}).get(str(submission.pk), submission.marks)) is not None
        ]
        return round(max(scores), 4) if scores else None

    @cached_property
    def mark(self) -> float | None:
        return self.earned() if self.sheet.override is None else self.sheet.override

    @property
    def is_being_marked(self) -> bool:
        return any(submission.is_unfinished for submission in self.submissions)

    @property
    def has_failed_marking(self) -> bool:
        return any(submission.status == Status.FAILED for submission in self.submissions)


def statuses_of(
    exercises: list[Exercise], enrolments: list[Enrolment]
) -> dict[tuple[int, int], StudentStatus]:
    """By the ids of exercise and enrolment, in two queries."""
    sheets = Sheet.objects.filter(exercise__in=exercises, enrolment__in=enrolments)
    found = {(s.exercise_id, s.enrolment_id): s for s in sheets.prefetch_related("submissions")}
    return {
        (exercise.pk, enrolment.pk): StudentStatus.of(
            exercise,
            found.get((exercise.pk, enrolment.pk)) or Sheet(exercise=exercise, enrolment=enrolment),
        )
        for exercise in exercises
        for enrolment in enrolments
    }
