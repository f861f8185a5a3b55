"""A variant as a student sees it. Only `solution` and `show_expected` give an answer away."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import get_language, gettext

from calculations.engine.errors import InputError
from calculations.forms.form import InputForm
from calculations.forms.summary import summary
from calculations.presentation.report import present
from calculations.subjects.stress_life.service import CONVENTIONS
from calculations.views.panel import sketch_of
from exercises.course.answer_key import Answers, asked_steps, has_changed, on_record_for
from exercises.course.counted_marks import Marks, points_text
from exercises.course.feedback import carrying_rule, in_words
from exercises.course.student_status import StudentStatus
from exercises.marking.answers import Answer, read_answer
from exercises.models import Exercise
from exercises.problem import statements
from exercises.problem.definition import Definition, Question, Values
from exercises.problem.editable_inputs import tables_of, texts_of
from exercises.problem.solving import Askable, solve
from notation.dimensions import CYCLES, Dimension, System
from notation.formatting import format_number
from notation.messages import RefusalError, Term, from_json, say
from notation.text import html, html_symbols, number_text, plain, precise, quantity_text, unit_label
from notation.units.notes import unit_notes


@dataclass
class Line:
    """One question, with what was typed for it and how that was read."""

    question: Question
    step: Askable
    system: System
    text: str = ""
    answer: Answer | None = None
    reading: str = ""
    unit_note: str = ""  # how a unit outside the lists was read
    error: str = ""
    is_lost: bool = False  # nothing is known of its step any more, not even the unit
    expected: str = ""
    expected_before: str = ""  # an upgrade changed it

    @property
    def key(self) -> str:
        return self.question.key

    @cached_property
    def heading(self) -> SafeString:
        return html(self.step.heading, self.system)

    @cached_property
    def label(self) -> SafeString:
        return html(self.question.label or self.step.label, self.system)

    @cached_property
    def symbol(self) -> SafeString:
        return html_symbols(self.step.value.symbol)

    @property
    def dimension(self) -> Dimension:
        return self.step.value.dimension

    @property
    def unit(self) -> str:
        return unit_label(self.dimension, self.system)

    @property
    def points(self) -> str:
        return points_text(self.question.points)

    @property
    def tolerance(self) -> str:
        """In per cent."""
        return format_number(100 * self.question.tolerance)

    @property
    def is_life(self) -> bool:
        return self.dimension is CYCLES

    def take(self, text: str) -> None:
        self.text = text.replace("\0", "").strip()[:100]
        if not self.text or self.is_lost:
            return
        try:
            with unit_notes() as notes:
                self.answer = read_answer(
                    self.text, self.dimension, self.system, role=self.step.role
                )
            self.unit_note = " ".join(plain(note, self.system) for note in notes.values())
            self.reading = value_text(self.answer.value, self.dimension, self.system)
        except RefusalError as refusal:
            self.error = plain(refusal.message, self.system)


def value_text(value: float, dimension: Dimension, system: System) -> str:
    term = Term(value, dimension)
    return precise(term, system) if value < 1e15 else quantity_text(term, system)


def question_lines(
    definition: Definition,
    values: Values,
    system: System,
    typed: Mapping[str, str],
    *,
    exercise: Exercise | None = None,
) -> list[Line]:
    """The answer key of `exercise` describes any step that the calculator has ceased to give."""
    steps, lines = asked_steps(definition, values, exercise), []
    for question in definition.questions:
        key = question.key
        step = steps.get(key) or Askable(key, None, say("{name}", name=key), Term(0))
        lines.append(Line(question, step, system, is_lost=key not in steps))
        lines[-1].take(typed.get(key, ""))
    return lines


def problem(definition: Definition, values: Values, system: System) -> dict[str, Any]:
    """Shared between callers, who must not change it."""
    return _problem(definition.model_dump_json(), json.dumps(values), system, get_language())


@lru_cache(maxsize=512)
def _problem(defined: str, varied: str, system: System, language: str) -> dict[str, Any]:
    definition = Definition.model_validate_json(defined)
    solver, inputs = definition.solver, definition.inputs_with(json.loads(varied))
    texts = texts_of(solver, inputs, system)
    shown: dict[str, Any] = {
        "title": definition.words.title or gettext("Untitled exercise"),
        "statement": statements.render(definition.words.statement, texts),
        "sketch": sketch_of(solver, inputs, system) if definition.shows_sketch else None,
        "picture": definition.picture,
        "points": definition.points,
        "carrying": carrying_rule(definition.carrying),
    }
    if definition.shows_inputs:
        shown["inputs"] = summary(
            InputForm.from_request(solver, inputs, system).nodes, briefly=True
        )
        shown["tables"] = tables_of(solver, inputs, system)
    elif textbook := CONVENTIONS.get(inputs.get("convention", "")):
        shown["textbook"] = gettext(textbook)
    return shown


def feedback(
    definition: Definition, lines: list[Line], answers: dict[str, Any], marks: Marks | None
) -> list[dict[str, Any]]:
    """A row for each question, from stored answers and the marks as they count today."""
    rows = []
    for line in lines:
        answer = Answer.load(answers[line.key]) if line.key in answers else None
        reading = text = answer.text if answer else ""
        if answer and not line.is_lost:
            reading = value_text(answer.value, line.dimension, line.system)
        row: dict[str, Any] = {"line": line, "text": text, "reading": reading}
        if mark := (marks or {}).get(line.key):
            row |= in_words(mark, line.question, definition) | {"mark": mark}
            row["is_astray"] = mark["outcome"] in ("wrong", "carried") or mark.get("is_indirect")
            if mistake := mark["mistake"]:
                row["mistake"] = html(from_json(mistake["text"]), line.system)
        rows.append(row)
    return rows


def show_expected(
    lines: list[Line], definition: Definition, values: Values, *, exercise: Exercise | None = None
) -> None:
    """For instructors only. Marks may still rest on the answer key of `exercise`."""
    recorded: Answers = on_record_for(exercise, values) if exercise else {}
    try:
        today = solve(definition, values).values
    except InputError:
        today = {}
    for line in lines:
        before, now = recorded.get(line.key), today.get(line.key)
        if not isinstance(now, Term):
            now = before
        if now is None or line.is_lost:
            continue
        line.expected = _expected_text(now, line)
        if before is not None and has_changed(now, before):
            line.expected_before = _expected_text(before, line)


def _expected_text(value: float, line: Line) -> str:
    """Four figures, even of a life or a factor of safety, to set beside a near miss."""
    term = Term(value, line.dimension)
    if math.isinf(value):
        return quantity_text(term, line.system)
    return f"{number_text(term, line.system, digits=4)} {line.unit}".rstrip()


def solution(definition: Definition, values: Values, system: System) -> dict[str, Any] | None:
    """None if the calculator has come to refuse these numbers."""
    try:
        return present(solve(definition, values).report(), system)
    except InputError:
        return None


def attempts(
    status: StudentStatus,
    lines: list[Line],
    *,
    with_marks: bool,
    most: int | None = None,
) -> list[dict[str, Any]]:
    """The latest first."""
    definition = status.exercise.definition
    return [
        {
            "number": submission.number,
            "received": submission.received,
            "status": submission.status,
            "points": status.points(submission) if with_marks else None,
            "penalty": status.penalty(submission),
            "follows_solution": status.follows_solution(submission),
            "rows": feedback(
                definition,
                lines,
                submission.answers,
                status.marks(submission) if with_marks else None,
            ),
        }
        for submission in status.submissions[::-1][:most]
    ]
