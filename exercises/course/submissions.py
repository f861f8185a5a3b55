"""A student's sheet, from its numbers to a marked attempt."""

from dataclasses import replace
from datetime import datetime
from typing import Any

from django.db import transaction

from calculations import jobs
from calculations.engine.working import Progress
from calculations.jobs.kinds import OutdatedError, Store
from exercises.course import answer_key
from exercises.course.counted_marks import with_worth
from exercises.course.student_status import StudentStatus
from exercises.marking.answers import Answer
from exercises.marking.marker import mark
from exercises.models import Enrolment, Exercise, Sheet, Submission
from exercises.problem.variants import first_solvable, right_answers
from notation.messages import RefusalError, _


def sheet_for(exercise: Exercise, enrolment: Enrolment) -> Sheet:
    """Variants are handed out in turn, so no two students share one until all are taken."""
    sheet = Sheet.objects.filter(exercise=exercise, enrolment=enrolment).first()
    if sheet is None or sheet.values is None:
        with transaction.atomic():
            variants = Exercise.objects.select_for_update().get(pk=exercise.pk).variants
            sheet = Sheet.objects.get_or_create(exercise=exercise, enrolment=enrolment)[0]
            if sheet.values is None:
                taken = exercise.sheets.filter(values__isnull=False).values_list(
                    "values", flat=True
                )
                used = [values for values in taken.iterator() if values is not None]
                free = (values for values in variants if values not in used)
                turn = len(used) % len(variants)
                if exercise.is_from_another_program:
                    in_turn = [*free, *variants[turn:], *variants[:turn]]
                    sheet.values = first_solvable(exercise.definition, in_turn)
                else:
                    sheet.values = next(free, variants[turn])
                sheet.save(update_fields=["values"])
    return sheet


def submit(
    exercise: Exercise, sheet: Sheet, number: int, answers: dict[str, Answer], received: datetime
) -> StudentStatus:
    """`number` is the attempt that the page offered, so a form sent twice uses one.

    Raises RefusalError.
    """
    stored = {key: answer.stored() for key, answer in answers.items()}
    with transaction.atomic():
        sheet = Sheet.objects.select_for_update().get(pk=sheet.pk)
        status = StudentStatus.of(exercise, sheet, received)
        if any(s.answers == stored and s.number >= number - 1 for s in status.submissions):
            if number <= len(status.submissions):
                return status
            raise RefusalError(
                "", _("These are the answers of your last attempt, so none was used.")
            )
        if status.has_closed:
            raise RefusalError("", _("Answers are no longer taken. Yours are kept as a draft."))
        if not status.may_submit:
            raise RefusalError(
                "", _("You have no attempt left. These answers are kept as a draft.")
            )
        if number != len(status.submissions) + 1:
            text = _(
                "That attempt was sent from another tab. These answers are kept as a draft: "
                "send them again to use another attempt."
            )
            raise RefusalError("", text)
        attempt = Submission(sheet=sheet, number=number, received=received, answers=stored)
        jobs.enqueue(attempt)
    jobs.wait_briefly(attempt)
    return replace(status, submissions=[*status.submissions, attempt])


def answers_of(submission: Submission) -> dict[str, Answer]:
    return {key: Answer.load(stored) for key, stored in submission.answers.items()}


def mark_submission(submission: Submission, progress: Progress) -> Store:
    needed = (
        "values",
        "exercise__published",
        "exercise__edition",
        "exercise__program",
        "exercise__course__units",
    )
    sheet = Sheet.objects.select_related("exercise__course").only(*needed)
    found = sheet.get(pk=submission.sheet_id)
    exercise, values, also_right = found.exercise, found.values or {}, None
    # If a step has lost its answer, this refuses: the attempt is kept unmarked, not given zero.
    today = right_answers(exercise.definition, values, progress)
    if exercise.is_from_another_program:
        earlier = found.submissions.filter(number__lt=submission.number)
        also_right = answer_key.still_accepted(exercise, values, earlier, today)
    marks = mark(
        exercise.definition,
        values,
        answers_of(submission),
        exercise.course.system,
        progress,
        also_right=also_right,
    )

    def store() -> dict[str, Any]:
        # Publishing takes the same lock, so a correction never passes a marking unseen.
        locked = Exercise.objects.select_for_update().filter(pk=exercise.pk)
        if list(locked.values_list("edition", flat=True)) != [exercise.edition]:
            raise OutdatedError
        return {"marks": with_worth(marks, exercise.definition)}

    return store
