"""Marking one submission: what each answer earns, once it is known what it follows from."""

from collections.abc import Mapping
from typing import Any

from calculations.engine.mistakes import Mistake
from calculations.engine.working import Progress
from exercises.marking import mistakes
from exercises.marking.answers import Answer
from exercises.marking.closeness import miss
from exercises.marking.reworking import Reworking
from exercises.marking.student_working import Basis, Reading, StudentWorking
from exercises.problem.definition import Definition, Question, Values
from notation.dimensions import System
from notation.messages import Term, _, say, to_json

_SAME_FACTOR = 0.01
_ALL_THE_SAME = Mistake(
    "same", say(_("Every answer is the same number, so nothing is carried forward."))
)


def mark(
    definition: Definition,
    values: Values,
    answers: dict[str, Answer],
    system: System,
    progress: Progress = lambda share: None,
    *,
    also_right: Mapping[str, float] | None = None,
) -> dict[str, Any]:
    """The stored marks, by question. Raises InputError if the variant has no solution.

    Each has its `outcome`, `points` and `mistake`, and may say more of why.
    """
    problem = Reworking(definition, values, progress)
    answered = [
        question
        for question in definition.questions
        if question.key in answers and isinstance(problem.solution.values.get(question.key), Term)
    ]
    student = StudentWorking(problem, {q.key: answers[q.key] for q in answered}, system)
    for question in sorted(answered, key=lambda question: problem.places[question.key]):
        student.read(question, (also_right or {}).get(question.key))
    _withdraw_outdone_names(student)
    marks = {question.key: _mark_of(student, question) for question in definition.questions}
    numbers = [answer.number for answer in student.answers.values()]
    if len(numbers) > 2 and len(set(numbers)) == 1:
        guess = _stored("wrong", mistake=_ALL_THE_SAME)
        marks |= {key: guess for key in student.answers if marks[key]["outcome"] != "right"}
    return marks


def _mark_of(student: StudentWorking, question: Question) -> dict[str, Any]:
    reading = student.readings.get(question.key)
    if reading is None:
        return _stored("blank")
    size = student.readings.get(student.size_key or "") if reading.is_at_own_size else None
    if reading.is_right and (size is None or size.is_right):
        return _stored("right", question.points, is_indirect=reading.basis is not Basis.SOLUTION)
    if reading.is_right or reading.basis is Basis.OWN_VALUES:
        keys = list(student.readings)
        # The student's size rests on all their answers.
        earlier = keys if size else keys[: keys.index(question.key)]
        slips = _count_slips([student.readings[key] for key in earlier])
        share = student.problem.definition.carrying.share(slips)
        return _stored("carried", share * question.points) | {"slips": slips}
    return _stored(
        "wrong",
        mistake=reading.mistake,
        is_impossible=not reading.is_possible,
        rests_on_impossible=reading.basis is Basis.IMPOSSIBLE_VALUE,
    )


def _stored(
    outcome: str, points: float = 0.0, mistake: Mistake | None = None, **reasons: bool
) -> dict[str, Any]:
    named = mistake and {"kind": mistake.kind, "text": to_json(mistake.message)}
    that_hold = {name: True for name, holds in reasons.items() if holds}
    return {"outcome": outcome, "points": points, "mistake": named, **that_hold}


def _is_unexplained(reading: Reading) -> bool:
    return reading.basis is Basis.NOTHING and reading.mistake is None


def _have_one_factor(slip: Reading, other: Reading) -> bool:
    return slip.factor is not None and miss(slip.factor, other.factor) <= _SAME_FACTOR


def _count_slips(readings: list[Reading]) -> int:
    """Those that no named mistake explains. Slips by one factor have one cause."""
    counted: list[Reading] = []
    for slip in filter(_is_unexplained, readings):
        if not any(_have_one_factor(slip, other) for other in counted):
            counted.append(slip)
    return len(counted)


def _withdraw_outdone_names(student: StudentWorking) -> None:
    """If the mean is doubled too, a doubled amplitude is no range: one slip lies behind both."""
    right = student.problem.solution.values
    unexplained = {key: r for key, r in student.readings.items() if _is_unexplained(r)}
    for key, named in student.readings.items():
        if named.mistake and named.mistake.kind != mistakes.UNIT:
            alike = [
                r for k, r in unexplained.items() if right[k].dimension is right[key].dimension
            ]
            if any(_have_one_factor(named, slip) for slip in alike):
                named.mistake = None
