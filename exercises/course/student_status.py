"""Where one student stands in one exercise: deadlines, attempts, mark and what may be shown."""

import copy
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property

from django.utils import timezone

from calculations.models import Status
from exercises.course import deadlines
from exercises.course.counted_marks import Marks, counted
from exercises.models import Enrolment, Exercise, Release, Sheet, Submission
from exercises.problem.definition import Definition, points_of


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
        return deadlines.due_time(self.exercise.due_at, self.sheet.due_at)

    @property
    def has_more_time(self) -> bool:
        return self.due_at != deadlines.due_time(self.exercise.due_at, None)

    @property
    def closes_at(self) -> datetime | None:
        days, zone = self.exercise.late_days, self.exercise.course.zone
        return self.due_at and deadlines.days_after(self.due_at, days, zone)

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
        best = max((self.points(submission) or 0 for submission in self.submissions), default=-1)
        is_perfect = best >= self.out_of and not self.exercise.holds_marks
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

    def follows_solution(self, submission: Submission) -> bool:
        seen = self.sheet.solution_seen
        return seen is not None and seen < submission.received

    @property
    def answered_after_solution(self) -> bool:
        return any(map(self.follows_solution, self.submissions))

    @property
    def may_practise(self) -> bool:
        return self.has_opened and (self.exercise.is_practice or self.shows_solution)

    def penalty(self, submission: Submission) -> int:
        """In per cent. It follows today's due time, so that an extension can forgive it."""
        if (due := self.due_at) is None:
            return 0
        days = deadlines.days_begun(due, submission.received, self.exercise.course.zone)
        return min(days * self.exercise.late_penalty, 100)

    @property
    def out_of(self) -> float:
        return round(self.exercise.definition.points, 4)

    def marks(self, submission: Submission) -> Marks | None:
        if submission.marks is None:
            return None
        return counted(submission.marks, self.exercise.definition)

    def points(self, submission: Submission) -> float | None:
        """Before its penalty."""
        marks = self.marks(submission)
        return None if marks is None else round(points_of(marks), 4)

    @property
    def earned(self) -> float | None:
        """The best attempt, after its penalty."""
        scores = [
            points * (1 - self.penalty(submission) / 100)
            for submission in self.submissions
            if (points := self.points(submission)) is not None
        ]
        return round(max(scores), 4) if scores else None

    @cached_property
    def mark(self) -> float | None:
        """One that was set by hand is kept, but counts for no more than today's total."""
        by_hand = self.sheet.override
        return self.earned if by_hand is None else min(by_hand, self.out_of)

    @property
    def is_cut_to_total(self) -> bool:
        return (self.sheet.override or 0) > self.out_of

    def marked_again(self, definition: Definition, marks: dict[str, Marks]) -> "StudentStatus":
        """As it would be with that definition, and those marks by the ids of attempts."""
        exercise, submissions = copy.copy(self.exercise), list(map(copy.copy, self.submissions))
        exercise.definition = definition
        for submission in submissions:
            submission.marks = marks.get(str(submission.pk), submission.marks)
        return replace(self, exercise=exercise, submissions=submissions)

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
