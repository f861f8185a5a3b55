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
from exercises.course.submissions import answers_of
from exercises.marking import mistakes
from exercises.marking.marker import mark, miss
from exercises.models import Check, Exercise, Release, Submission
from exercises.problem import variants
from exercises.problem.definition import Definition
from exercises.problem.editable_inputs import editables_of
from exercises.problem.solving import askable, solve
from exercises.problem.statements import placeholders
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
    findings: dict[str, Any] = {"advice": [], "marks": {}}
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
        findings |= _describe(pool) | {"advice": list(map(to_json, _advice(definition, pool)))}
        findings["advice"] += map(to_json, _advice_on_rules(exercise, definition, is_answered))
        if not pool.variants:
            faults.append(say(_("None of the variants can be solved.")))
        faults += _impossible_sheets(exercise, definition, lambda share: progress(split))
        for done, submission in enumerate(submissions if not faults else ()):
            share = split + (1 - split) * done / len(submissions)
            progress(share)
            findings["marks"][str(submission.pk)] = mark(
                definition,
                submission.sheet.values or {},
                answers_of(submission),
                exercise.course.system,
            )
    findings["faults"] = list(map(to_json, faults))
    return lambda: {"findings": findings}


def faults_of(definition: Definition) -> Iterator[Message]:
    try:
        editables = editables_of(definition.solver, definition.inputs)
        steps = askable(solve(definition, {}))
    except InputError as refused:
        yield from refused.errors.values()
        return
    if not definition.words.title:
        yield say(_("The exercise needs a title."))
    if not definition.points:
        yield say(_("Ask for at least one step, and give it points."))
    for question in definition.questions:
        if question.key not in steps:
            yield say(_("The step “{name}” has no value."), name=question.key)
    free = {v.path: v for v in definition.variations if not v.follows}
    for variation in definition.variations:
        leader = editables.get(variation.follows or "")
        is_led = leader and isinstance(leader.value, float) and leader.value and leader.path in free
        is_number = variation.path in editables and isinstance(
            editables[variation.path].value, float
        )
        if variation.path not in editables or (variation.follows and not (is_led and is_number)):
            yield say(_("The input “{name}” cannot vary in that way."), name=variation.path)
    for wording in definition.wording.values():
        quoted = placeholders(wording.statement)
        for path in sorted(quoted - editables.keys()):
            yield say(_("The statement quotes “{name}”, which is not an input."), name=path)
        if not definition.shows_inputs:
            for path in sorted(free.keys() - quoted):
                text = _(
                    "“{name}” varies, but students would not see it. Quote it, or list the inputs."
                )
                yield say(text, name=path)


def _advice(definition: Definition, pool: variants.Pool) -> Iterator[Message]:
    if not definition.variations:
        yield say(_("No input varies, so every student gets the same numbers."))
    asked = {question.key for question in definition.questions}
    work = solve(definition, {})
    for step in askable(work).values():
        is_read = step.is_chart_reading and step.value != 1 and step.is_step
        if is_read and step.key not in asked and step.names[-1] not in ("factor", "initial_factor"):
            text = _(
                "{symbol} is usually read from a chart, but is not asked. Ask for it, so that "
                "each student's reading carries forward, or widen the later tolerances."
            )
            yield say(text, symbol=say(step.value.symbol))
    values = work.values
    for question in definition.questions:
        right, others = values[question.key], mistakes.other_criteria(question.key, values)
        if any(1e-9 < miss(value, right) <= question.tolerance for _mistake, value in others):
            text = _("In the example, another criterion gives {symbol} within the tolerance too.")
            yield say(text, symbol=say(right.symbol))
    for key, count in pool.warnings.most_common(5):
        text = _("Variants with a warning: {count}. For example: {warning}")
        yield say(text, count=count, warning=pool.messages[key])


def _advice_on_rules(
    exercise: Exercise, definition: Definition, is_answered: bool
) -> Iterator[Message]:
    if exercise.release == Release.CLOSING and not (exercise.due_at or exercise.is_practice):
        yield say(_("With no due time it never closes, so its worked solution never appears."))
    if is_answered and definition.inputs != exercise.definition.inputs:
        yield say(
            _(
                "You changed an input that students have already worked with. Answers that were "
                "right may now be marked wrong."
            )
        )


def _describe(pool: variants.Pool) -> dict[str, Any]:
    return {
        "variants": pool.variants,
        "set_aside": [[count, to_json(pool.messages[key])] for key, count in pool.refusals.items()],
        "answers": {key: [to_json(min(v)), to_json(max(v))] for key, v in pool.answers.items()},
    }


def _impossible_sheets(
    exercise: Exercise, definition: Definition, progress: Progress
) -> Iterator[Message]:
    for sheet in exercise.sheets.filter(values__isnull=False).select_related("enrolment"):
        progress(0)
        try:
            variants.try_variant(definition, sheet.values or {}, progress)
        except InputError as refused:
            text = _("The numbers that {name} already has would not work: {reason}")
            yield say(text, name=sheet.enrolment.name, reason=next(iter(refused.errors.values())))
            return


@transaction.atomic
def publish(check: Check) -> None:
    """Raises RefusalError if the check is not of today's draft, or did not pass."""
    exercise = Exercise.objects.select_for_update().get(pk=check.exercise_id)
    findings = check.findings or {}
    if check.status != Status.DONE or findings["faults"] or check.definition != exercise.draft:
        raise RefusalError("", _("The exercise has changed since it was checked. Check it again."))
    # A student may have been given numbers since the check.
    for fault in _impossible_sheets(exercise, exercise.drafted, lambda share: None):
        raise RefusalError("", "{fault}", fault=fault)
    exercise.published, exercise.variants = check.definition, findings["variants"]
    exercise.edition += 1
    exercise.save(update_fields=["published", "variants", "edition"])
    exercise.pictures.exclude(pk=exercise.drafted.picture or 0).delete()
    submissions = Submission.objects.filter(sheet__exercise=exercise)
    marked = list(submissions.filter(pk__in=findings["marks"]).exclude(status__in=UNFINISHED))
    for submission in marked:
        submission.marks = findings["marks"][str(submission.pk)]
        submission.status, submission.finished = Status.DONE, timezone.now()
    Submission.objects.bulk_update(marked, ["marks", "status", "finished"], batch_size=200)
    jobs.run_again(submissions.exclude(pk__in=[submission.pk for submission in marked]))
    check.delete()
