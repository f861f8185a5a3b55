"""Checking a draft, and publishing it with the marks that it gives."""

from collections.abc import Iterator
from typing import Any

from django.db import transaction
from django.utils import timezone

from calculations import jobs
from calculations.engine.errors import InputError
from calculations.engine.working import Progress
from calculations.jobs.kinds import Store
from calculations.models import UNFINISHED, Queue, Status
from exercises.authoring.advice import advice_on_problem, advice_on_rules
from exercises.authoring.faults import faults_of, faults_of_sheets
from exercises.course import answer_key
from exercises.course.counted_marks import with_worth
from exercises.course.submissions import answers_of
from exercises.marking.marker import mark
from exercises.models import AnswerKey, Check, Exercise, Submission
from exercises.problem import fingerprints, variants
from exercises.problem.definition import Definition, Values
from notation.messages import Message, RefusalError, _, say, to_json


def start_check(exercise: Exercise, user: Any) -> None:
    with transaction.atomic():
        exercise.checks.all().delete()
        account = jobs.account_of(user)
        jobs.enqueue(
            Check(exercise=exercise, definition=exercise.draft, queue=Queue.LONG, account=account)
        )


def carry_out_check(check: Check, progress: Progress) -> Store:
    exercise, definition = check.exercise, Definition.model_validate(check.definition)
    faults = list(faults_of(definition))
    findings: dict[str, Any] = {"advice": [], "marks": {}, "program": fingerprints.of_program()}
    if not faults:
        submissions = Submission.objects.filter(sheet__exercise=exercise).select_related("sheet")
        is_answered = submissions.exists()
        split = 0.25 if is_answered else 1
        # Once a class has begun, it needs numbers only for those who have none yet.
        waiting = exercise.course.enrolments.count() - exercise.sheets.count()
        enough = waiting + variants.POOL // 5 if is_answered else variants.POOL
        pool = variants.fill_pool(
            definition, exercise.seed, lambda share: progress(split * share), enough
        )
        findings |= _describe(pool)
        advice = advice_on_problem(
            definition, pool, system=exercise.course.system, progress=lambda share: progress(split)
        )
        findings["advice"] += map(to_json, advice)
        findings["advice"] += map(to_json, advice_on_rules(exercise, definition, is_answered))
        if not pool.variants:
            faults.append(say(_("None of the variants can be solved.")))
        faults += faults_of_sheets(exercise, definition, lambda share: progress(split))
        if not faults:
            findings |= _answer_key(exercise, definition, pool, lambda share: progress(split))
            findings["advice"] += map(to_json, _advice_on_unsolved(findings["unsolved"]))
            submissions = submissions.exclude(sheet__in=findings["unsolved"])
        for done, submission in enumerate(submissions if not faults else ()):
            share = split + (1 - split) * done / len(submissions)
            progress(share)
            marks = mark(
                definition,
                submission.sheet.values or {},
                answers_of(submission),
                exercise.course.system,
            )
            findings["marks"][str(submission.pk)] = with_worth(marks, definition)
    findings["faults"] = list(map(to_json, faults))
    return lambda: {"findings": findings}


def _describe(pool: variants.Pool) -> dict[str, Any]:
    return {
        "variants": pool.variants,
        "set_aside": [[count, to_json(pool.messages[key])] for key, count in pool.refusals.items()],
        "answers": {key: [to_json(min(v)), to_json(max(v))] for key, v in pool.answers.items()},
    }


def _answer_key(
    exercise: Exercise, definition: Definition, pool: variants.Pool, progress: Progress
) -> dict[str, Any]:
    """For the pool, the example, and the numbers that students already have."""
    key = {
        answer_key.name_of(definition, values): answer_key.stored(
            {step: answers[place] for step, answers in pool.answers.items()}
        )
        for place, values in enumerate(pool.variants)
    }
    _add_answers(key, definition, {}, progress)
    sheets = exercise.sheets.filter(values__isnull=False)
    unsolved = [
        sheet.pk
        for sheet in sheets
        if not _add_answers(key, definition, sheet.values or {}, progress)
    ]
    return {"key": key, "steps": answer_key.described_steps(definition, {}), "unsolved": unsolved}


def _add_answers(
    key: dict[str, Any], definition: Definition, values: Values, progress: Progress
) -> dict[str, Any]:
    """Unless the key has them already. Gives them, or none if these numbers cannot be solved."""
    if (name := answer_key.name_of(definition, values)) not in key:
        progress(0)
        try:
            key[name] = answer_key.stored(variants.right_answers(definition, values, progress))
        except InputError:
            key[name] = {}
    answers: dict[str, Any] = key[name]
    return answers


def _advice_on_unsolved(sheets: list[int]) -> Iterator[Message]:
    if sheets:
        text = _(
            "Students whose numbers can no longer be solved: {count}. Their answers stay marked "
            "as they are, and count by each step’s new points."
        )
        yield say(text, count=len(sheets))


def is_outdated(check: Check, exercise: Exercise) -> bool:
    """Whether the draft, or the program, has changed since the check."""
    program = (check.findings or {}).get("program")
    return bool(check.definition != exercise.draft or program != fingerprints.of_program())


@transaction.atomic
def publish(check: Check) -> None:
    """Raises RefusalError if the check is not of today's draft, or did not pass."""
    exercise = Exercise.objects.select_for_update().get(pk=check.exercise_id)
    findings = check.findings or {}
    if check.status != Status.DONE or findings["faults"] or is_outdated(check, exercise):
        raise RefusalError("", _("The exercise has changed since it was checked. Check it again."))
    # A student may have been given numbers since the check.
    for fault in faults_of_sheets(exercise, exercise.drafted, lambda share: None):
        raise RefusalError("", "{fault}", fault=fault)
    _complete_key(exercise, findings)
    if exercise.published and _is_changed_for_students(exercise):
        exercise.corrected_at = timezone.now()
    exercise.published, exercise.variants = check.definition, findings["variants"]
    exercise.edition += 1
    exercise.save(update_fields=["published", "variants", "edition", "corrected_at"])
    exercise.pictures.exclude(pk=exercise.drafted.picture or 0).delete()
    replace_marks(exercise, findings)
    check.delete()


def _complete_key(exercise: Exercise, findings: dict[str, Any]) -> None:
    """With the numbers that students have been given since the check."""
    definition = exercise.drafted
    for values in exercise.sheets.filter(values__isnull=False).values_list("values", flat=True):
        _add_answers(findings["key"], definition, values or {}, lambda share: None)


def _is_changed_for_students(exercise: Exercise) -> bool:
    """They keep their numbers, whatever becomes of the example's and of the ranges."""
    values: Values = next(iter(exercise.variants), {})
    before, after = (
        each.model_copy(update={"inputs": each.inputs_with(values), "variations": []})
        for each in (exercise.definition, exercise.drafted)
    )
    return before.stored() != after.stored()


def replace_marks(exercise: Exercise, findings: dict[str, Any]) -> None:
    """With those that a job found, and the answer key that gave them. The caller holds the lock.

    Attempts that the job did not see are marked anew, unless their numbers cannot be solved.
    """
    key = {"steps": findings["steps"], "answers": findings["key"], "is_assumed": False}
    AnswerKey.objects.update_or_create(key, exercise=exercise)
    Exercise.objects.filter(pk=exercise.pk).update(program=findings["program"])
    exercise.rechecks.all().delete()
    submissions = Submission.objects.filter(sheet__exercise=exercise).exclude(
        sheet__in=findings["unsolved"]
    )
    marked = list(submissions.filter(pk__in=findings["marks"]).exclude(status__in=UNFINISHED))
    for submission in marked:
        submission.marks = findings["marks"][str(submission.pk)]
        submission.status, submission.finished = Status.DONE, timezone.now()
    Submission.objects.bulk_update(marked, ["marks", "status", "finished"], batch_size=200)
    jobs.run_again(submissions.exclude(pk__in=[submission.pk for submission in marked]))
