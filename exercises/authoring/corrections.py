"""Finding what a new program changes in a published exercise, and marking again by it."""

from dataclasses import dataclass, field
from typing import Any

from django.db import transaction
from django.db.models import F

from calculations import jobs
from calculations.engine.errors import InputError
from calculations.engine.working import Progress
from calculations.jobs.kinds import OutdatedError, Store
from calculations.models import Queue, Status
from exercises.authoring.publishing import replace_marks
from exercises.course import answer_key
from exercises.course.answer_key import Answers
from exercises.course.counted_marks import counted, with_worth
from exercises.course.submissions import answers_of
from exercises.marking.marker import mark
from exercises.models import AnswerKey, Exercise, Recheck, Sheet
from exercises.problem import fingerprints, variants
from exercises.problem.definition import Values, points_of
from notation.messages import Message, RefusalError, Term, _, to_json


def recheck_of(exercise: Exercise) -> Recheck | None:
    """The job that is at work on it, has failed, or has found a change. It is started if need be.

    So an exercise is solved again once for each new program, and only if someone looks at it.
    """
    if not exercise.is_from_another_program:
        return None
    program = fingerprints.of_program()
    current = exercise.rechecks.filter(program=program).defer("findings")
    if (recheck := current.first()) is None:
        with transaction.atomic():
            Exercise.objects.select_for_update().only("pk").get(pk=exercise.pk)
            if not current.exists():
                exercise.rechecks.all().delete()
                account = f"course:{exercise.course_id}"
                jobs.enqueue(
                    Recheck(exercise=exercise, program=program, queue=Queue.LONG, account=account)
                )
        recheck = current.first()
    is_settled = recheck and recheck.status == Status.DONE and recheck.changes is None
    return None if is_settled else recheck


@dataclass
class _Comparison:
    """Today's solutions of an exercise against its answer key and its stored marks."""

    exercise: Exercise
    progress: Progress
    share: float = 0
    today: dict[str, Answers] = field(default_factory=dict)  # by problem; empty if refused
    steps: dict[str, dict[str, Any]] = field(default_factory=dict)  # a change of each, to show
    reasons: dict[str, Message] = field(default_factory=dict)  # by problem, of new refusals
    marks: dict[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.definition = self.exercise.definition
        self.record = answer_key.on_record(self.exercise)

    def tick(self, share: float = 0) -> None:
        self.progress(self.share)

    def solve(self, values: Values) -> Answers:
        name = answer_key.name_of(self.definition, values)
        if name not in self.today:
            self.tick()
            try:
                self.today[name] = variants.right_answers(self.definition, values, self.tick)
            except InputError as refused:
                self.today[name] = {}
                if self.record.get(name) != {}:
                    self.reasons[name] = next(iter(refused.errors.values()))
        return self.today[name]

    def is_on_record(self, values: Values) -> bool:
        recorded = self.record.get(answer_key.name_of(self.definition, values), {})
        return all(question.key in recorded for question in self.definition.questions)

    def differs(self, values: Values, sheet: Sheet | None = None) -> bool:
        """From the answer key."""
        name, today = answer_key.name_of(self.definition, values), self.solve(values)
        before = answer_key.loaded(self.record.get(name, {}))
        changed = [k for k in today if k in before and answer_key.has_changed(today[k], before[k])]
        for key in changed:
            whose = sheet.pk if sheet else "variant" if values else "example"
            self._note(today, key, before[key], whose=whose, is_estimate=False)
        return bool(changed) or name in self.reasons

    def moves_marks(self, sheet: Sheet) -> bool:
        """Marks its attempts again. They also tell of changes where the key has no record."""
        values, attempts = sheet.values or {}, list(sheet.submissions.all())
        if not (today := self.solve(values)):
            return False
        is_moved = False
        if not self.is_on_record(values):
            for key, accepted in answer_key.contradicted(self.definition, attempts, today):
                self._note(today, key, accepted, whose=sheet.pk, is_estimate=True)
                is_moved = True
        system = self.exercise.course.system
        for attempt in attempts:
            self.tick()
            marks = mark(self.definition, values, answers_of(attempt), system, self.tick)
            self.marks[str(attempt.pk)] = with_worth(marks, self.definition)
            if attempt.marks is not None:
                before = points_of(counted(attempt.marks, self.definition))
                is_moved |= round(before - points_of(marks), 6) != 0
        return is_moved

    def _note(self, today: Answers, key: str, before: float | None, **about: Any) -> None:
        """The first change that is seen in a step stands for all, unless it lacks the old value."""
        if self.steps.get(key, {}).get("before") is None:
            after = today[key]
            assert isinstance(after, Term)
            earlier = None if before is None else Term(before, after.dimension, after.symbol)
            self.steps[key] = about | {"before": to_json(earlier), "after": to_json(after)}

    def changes(self, sheets: list[Sheet]) -> dict[str, Any] | None:
        """What the instructor is told, or None if nothing has changed."""
        pool = self.exercise.variants
        self.differs({})
        # Unless it is also a variant, the example need never have had every answer.
        if self.reasons.keys().isdisjoint(answer_key.name_of(self.definition, v) for v in pool):
            self.reasons.clear()
        changed = {sheet.pk for sheet in sheets if self.differs(sheet.values or {}, sheet)}
        for done, values in enumerate(pool):
            self.share = 0.3 * done / len(pool)
            self.differs(values)
        for done, sheet in enumerate(sheets):
            self.share = 0.3 + 0.7 * done / len(sheets)
            if self.moves_marks(sheet):
                changed.add(sheet.pk)
        if not (changed or self.steps or self.reasons):
            return None
        enrolled = [sheet for sheet in sheets if not sheet.enrolment.is_removed]
        unknown = [
            s for s in enrolled if s.pk not in changed and not self.is_on_record(s.values or {})
        ]
        return {
            "steps": self.steps,
            "affected": sum(sheet.pk in changed for sheet in enrolled),
            "maybe_affected": len(unknown) if self.steps else 0,
            "refused": sum(not self.solve(values) for values in pool),
            "reason": to_json(next(iter(self.reasons.values()), None)),
            "may_mark": any(map(self.solve, pool)),
        }


def carry_out_recheck(recheck: Recheck, progress: Progress) -> Store:
    exercise = recheck.exercise
    opened = exercise.sheets.filter(values__isnull=False).order_by("pk")
    sheets = list(opened.select_related("enrolment").prefetch_related("submissions"))
    comparison = _Comparison(exercise, progress)
    changes = comparison.changes(sheets)
    solvable = [values for values in exercise.variants if comparison.solve(values)]
    answers = {name: answer_key.stored(found) for name, found in comparison.today.items()}
    findings = {
        "program": recheck.program,
        "variants": solvable,
        "steps": answer_key.described_steps(exercise.definition, solvable[0]) if solvable else {},
        "key": answers,
        "marks": comparison.marks,
        "unsolved": [sheet.pk for sheet in sheets if not comparison.solve(sheet.values or {})],
    }

    def store() -> dict[str, Any]:
        locked = Exercise.objects.select_for_update().filter(pk=exercise.pk)
        if list(locked.values_list("edition", flat=True)) != [exercise.edition]:
            raise OutdatedError
        if changes:
            return {"changes": changes, "findings": findings}
        # What is on record stays, so that many small changes cannot add up unseen.
        kept = {name: own | comparison.record.get(name, {}) for name, own in answers.items()}
        key = {"steps": findings["steps"], "answers": kept}
        AnswerKey.objects.update_or_create(
            exercise=exercise,
            defaults=key,
            create_defaults=key | {"is_assumed": not comparison.is_on_record({})},
        )
        locked.update(program=recheck.program)
        return {}

    return store


@transaction.atomic
def mark_again(exercise: Exercise, recheck_id: str) -> None:
    """By the comparison that the instructor saw. The draft stays a draft. Raises RefusalError."""
    locked = Exercise.objects.select_for_update().filter(pk=exercise.pk)
    locked.only("pk").get()
    recheck = exercise.rechecks.filter(program=fingerprints.of_program()).first()
    if not (recheck and str(recheck.pk) == recheck_id and (recheck.changes or {}).get("may_mark")):
        raise RefusalError("", _("That page was out of date, so nothing was changed."))
    findings = recheck.findings or {}
    locked.update(variants=findings["variants"], edition=F("edition") + 1)
    replace_marks(exercise, findings)
