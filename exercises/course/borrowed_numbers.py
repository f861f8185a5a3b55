"""Finding attempts that are right for another student's numbers, from the stored answer key.

In a large class, one honest slip often lands on a classmate's value, and every step that follows
from it then does too. So only independent steps are evidence, and there must be enough of it that
a class of this size would seldom show such a match by chance.
"""

import json
import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exercises.course import answer_key
from exercises.course.student_status import StudentStatus
from exercises.marking.answers import Answer
from exercises.models import Enrolment, Exercise, Submission
from exercises.problem.definition import Definition, Values

Numbers = NDArray[np.float64]

_FEWEST_STEPS = 3  # that are right for the other's numbers and not for the student's own
_FEWEST_INDEPENDENT = 2
_MOSTLY = 0.85  # of the answers are right for the other's numbers
_ROUNDING = 0.003  # three figures cannot match more nearly than this
_SAME_FACTOR = 0.02
_SPREAD = 4  # a slip is out by less or more, in either direction
_MISREAD = 0.02  # the chance of taking an input for the very value that a classmate has
_BY_CHANCE = 0.05  # a generous bound on such matches in a whole class of honest students


@dataclass(frozen=True)
class Match:
    attempt: int
    owners: list[Enrolment]  # who have those numbers
    answered: int
    right_for_them: int
    right_for_own: int


@dataclass
class _Variant:
    values: Values
    answers: list[float]  # in the order of the questions
    owners: list[Enrolment]


def matches(exercise: Exercise, statuses: list[StudentStatus]) -> dict[int, Match]:
    """By the id of each student who has one: the first attempt that matches."""
    questions = exercise.definition.questions
    doubtful = [
        (status, attempt)
        for status in statuses
        for attempt in status.submissions
        if sum(_outcome(attempt, q.key) in ("wrong", "carried") for q in questions) >= _FEWEST_STEPS
    ]
    if not doubtful:
        return {}
    handed_out, found = _HandedOut(exercise), dict[int, Match]()
    for status, attempt in doubtful:
        student = status.sheet.enrolment_id
        if student not in found and (match := handed_out.match(student, attempt)):
            found[student] = match
    return found


def _outcome(attempt: Submission, key: str) -> str:
    return str((attempt.marks or {}).get(key, {}).get("outcome", "blank"))


def _misses(typed: Numbers, targets: Numbers) -> Numbers:
    """As shares of the targets. A blank is near nothing."""
    with np.errstate(all="ignore"):
        misses = np.where(typed == targets, 0, np.abs(typed - targets) / np.abs(targets))
    return np.where(np.isnan(misses), np.inf, misses)


class _HandedOut:
    """The numbers that the class has, and their right answers."""

    def __init__(self, exercise: Exercise) -> None:
        self.definition = exercise.definition
        self.variants = _variants(exercise)
        self.own = {student.pk: v for v in self.variants for student in v.owners}
        self.answers = np.array([variant.answers for variant in self.variants])
        self.tolerances = np.array([question.tolerance for question in self.definition.questions])

    def match(self, student: int, attempt: Submission) -> Match | None:
        if (own := self.own.get(student)) is None:
            return None
        keys = [question.key for question in self.definition.questions]
        typed = np.array(
            [
                Answer.load(attempt.answers[k]).value if k in attempt.answers else np.nan
                for k in keys
            ]
        )
        answered = int((~np.isnan(typed)).sum())
        is_near_own = _misses(typed, np.array(own.answers)) <= self.tolerances
        is_own = is_near_own | [_outcome(attempt, key) == "right" for key in keys]
        misses = _misses(typed, self.answers)
        is_theirs = misses <= self.tolerances
        fits = (
            (is_theirs.sum(axis=1) >= _MOSTLY * answered)
            & ((is_theirs & ~is_own).sum(axis=1) >= _FEWEST_STEPS)
            & ~(is_near_own & ~is_theirs).any(axis=1)
        )
        if not fits.any():
            return None
        nearest = int(np.where(fits, np.minimum(misses, 1).sum(axis=1), np.inf).argmin())
        other = self.variants[nearest]
        steps = [
            ((attempt.marks or {}).get(key), float(typed[i]), own.answers[i], misses[nearest, i])
            for i, key in enumerate(keys)
            if is_theirs[nearest, i]
        ]
        inputs_apart = _inputs_apart(self.definition, own.values, other.values)
        pairs = len(self.own) * (len(self.variants) - 1)
        if _chance(steps, inputs_apart) * pairs > _BY_CHANCE:
            return None
        return Match(
            attempt=attempt.number,
            owners=other.owners,
            answered=answered,
            right_for_them=int(is_theirs[nearest].sum()),
            right_for_own=int(is_own.sum()),
        )


def _variants(exercise: Exercise) -> list[_Variant]:
    definition, record = exercise.definition, answer_key.on_record(exercise)
    sheets = exercise.sheets.filter(values__isnull=False).select_related("enrolment")
    owners, variants = defaultdict(list), []
    for sheet in sheets.only("exercise", "values", "enrolment").order_by("enrolment__name"):
        owners[json.dumps(sheet.values, sort_keys=True)].append(sheet.enrolment)
    for stored, students in owners.items():
        values = json.loads(stored)
        right = answer_key.loaded(record.get(answer_key.name_of(definition, values), {}))
        if all(question.key in right for question in definition.questions):
            variants.append(
                _Variant(values, [right[q.key] for q in definition.questions], students)
            )
    return variants


def _inputs_apart(definition: Definition, own: Values, other: Values) -> int:
    followers = {variation.path for variation in definition.variations if variation.follows}
    return sum(own.get(path) != other.get(path) for path in (own | other).keys() - followers)


def _chance(steps: list[tuple[Any, float, float, float]], inputs_apart: int) -> float:
    """That honest work lands so near the other's values; 1 if too few steps are independent.

    A step is its mark, the answer, the student's own right value, and its miss of the other's.
    """
    slips: dict[float, float] = {}  # by the logarithm of the factor
    readings = []
    for mark, answer, own, miss in steps:
        if not (mark and own and 0 < answer / own < math.inf):
            continue
        factor, near = math.log(answer / own), max(miss, _ROUNDING)
        if abs(factor) < 2 * near:
            continue
        if mark["outcome"] == "right":
            readings.append(near / abs(factor))
        elif mark["outcome"] == "wrong" and not (
            mark["mistake"] or mark.get("rests_on_impossible")
        ):
            same = next((f for f in slips if abs(abs(f) - abs(factor)) < _SAME_FACTOR), factor)
            slips.setdefault(same, near / (_SPREAD * min(abs(factor), 1)))
    # Right answers may follow from one another unseen, so together they count once.
    chances = [*sorted(slips.values(), reverse=True), *sorted(readings)[:1]]
    if len(chances) < _FEWEST_INDEPENDENT:
        return 1
    # Misreading one input moves several steps, and exactly: the best matches may be only that.
    return _MISREAD * math.prod(sorted(chances[:inputs_apart])[1:])
