"""Marking one submission: what each answer earns, once it is known what it follows from."""

from collections.abc import Mapping
from typing import Any

from calculations.engine.mistakes import Mistake
from calculations.engine.working import Progress
from exercises.marking import mistakes
from exercises.marking.answers import Answer
from exercises.marking.readings import Basis, count_slips
from exercises.marking.reworking import Reworking, Way
from exercises.marking.student_working import StudentWorking
from exercises.problem.definition import Definition, Question, Values, points_of
from exercises.problem.roles import usual_tolerance
from notation.dimensions import System
from notation.messages import Term, _, say, to_json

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
    asked = {question.key: question for question in definition.questions}
    # An answer to a step that a correction has dropped is still the student's own value.
    answered = [
        asked.get(key) or Question(key=key, tolerance=usual_tolerance(problem.role(key)))
        for key in answers
        if isinstance(problem.solution.values.get(key), Term)
    ]
    typed = {question.key: answers[question.key] for question in answered}
    best: dict[str, Any] = {}
    for order in problem.orders(answered):
        student = StudentWorking(problem, typed, system)
        for question in order:
            student.read(question, (also_right or {}).get(question.key))
        marks = _marks_of(student)
        if not best or points_of(marks) > points_of(best):
            best = marks
    return best


def _marks_of(student: StudentWorking) -> dict[str, Any]:
    _withdraw_outdone_names(student)
    questions = student.problem.definition.questions
    marks = {question.key: _mark_of(student, question) for question in questions}
    numbers = [answer.number for answer in student.answers.values()]
    if len(numbers) > 2 and len(set(numbers)) == 1:
        guess = _stored("wrong", mistake=_ALL_THE_SAME)
        marks |= {k: guess for k, own in marks.items() if own["outcome"] not in ("right", "blank")}
    return marks


def _mark_of(student: StudentWorking, question: Question) -> dict[str, Any]:
    reading = student.readings.get(question.key)
    if reading is None:
        return _stored("blank")
    size = student.readings.get(student.size_key or "") if reading.is_at_own_size else None
    if reading.is_right and (size is None or size.is_right):
        return _stored("right", question.points, is_indirect=reading.basis is not Basis.SOLUTION)
    if reading.is_right or reading.basis is Basis.OWN_VALUES:
        # The student's size rests on all their answers.
        earlier = list(student.readings) if size else _earlier_slips(student, question.key)
        slips = count_slips(student.readings[key] for key in earlier)
        share = student.problem.definition.carrying.share(slips)
        return _stored("carried", share * question.points) | {"slips": slips}
    return _stored(
        "wrong",
        mistake=reading.mistake,
        is_impossible=not reading.is_possible,
        rests_on_impossible=reading.basis is Basis.IMPOSSIBLE_VALUE,
    )


def _earlier_slips(student: StudentWorking, key: str) -> list[str]:
    """Those worked before it, less any that stand below it and play no part in it."""
    problem, worked = student.problem, list(student.readings)
    on_page = [question.key for question in problem.definition.questions]
    above = on_page[: on_page.index(key)]
    slips = (step for step in worked[: worked.index(key)] if student.readings[step].is_unexplained)
    return [
        step
        for step in slips
        if step in above or problem.is_moved_by(key, Way({step: student.readings[step].value}))
    ]


def _stored(
    outcome: str, points: float = 0.0, mistake: Mistake | None = None, **reasons: bool
) -> dict[str, Any]:
    named = mistake and {"kind": mistake.kind, "text": to_json(mistake.message)}
    that_hold = {name: True for name, holds in reasons.items() if holds}
    return {"outcome": outcome, "points": points, "mistake": named, **that_hold}


def _withdraw_outdone_names(student: StudentWorking) -> None:
    """If the mean is doubled too, a doubled amplitude is no range: one slip lies behind both."""
    right = student.problem.solution.values
    unexplained = {key: r for key, r in student.readings.items() if r.is_unexplained}
    for key, named in student.readings.items():
        if named.mistake and named.mistake.kind != mistakes.UNIT:
            alike = [
                r for k, r in unexplained.items() if right[k].dimension is right[key].dimension
            ]
            if any(named.has_factor_of(slip) for slip in alike):
                named.mistake = None
