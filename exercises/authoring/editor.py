"""The form in which an instructor writes an exercise: its words, its numbers and its questions."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.http import QueryDict
from django.utils.translation import get_language, gettext

from calculations.engine.errors import InputError
from calculations.engine.fields import Number
from exercises.authoring.input_rows import input_row
from exercises.authoring.rows import Row
from exercises.problem.definition import (
    LANGUAGES,
    MOST_QUESTIONS,
    MOST_STATEMENT,
    Definition,
    Question,
    Variation,
    Wording,
)
from exercises.problem.editable_inputs import EditableInput, editables_of
from exercises.problem.solving import Askable, askable, solve
from materials.catalogue import Catalogue
from notation.dimensions import System
from notation.formatting import decimal_mark, format_for_typing
from notation.messages import RefusalError, _
from notation.numbers import read_number
from notation.text import html, html_symbols, plain

Found = TypeVar("Found")
AnyRow = TypeVar("AnyRow", bound=Row)


class Editor:
    def __init__(self, definition: Definition, system: System, catalogue: Catalogue) -> None:
        """Raises InputError if the problem itself cannot be solved."""
        self.definition, self.system = definition, system
        self.editables = editables_of(definition.solver, definition.inputs)
        self.steps = askable(solve(definition, {}))
        own = (get_language() or "en")[:2]
        self.wordings = [self._wording_row(code) for code in sorted(LANGUAGES, key=own.__ne__)]
        self.inputs = [
            input_row(editable, definition, system, catalogue)
            for editable in self.editables.values()
        ]
        self.questions = [self._question_row(step) for step in self.steps.values()]
        shown = {"sketch": definition.shows_sketch, "inputs": definition.shows_inputs}
        self.shown = Row("show", shown)
        self.errors: list[str] = []

    def _wording_row(self, language: str) -> Row:
        wording = self.definition.wording.get(language, Wording())  # type: ignore[call-overload]
        name = {"en": "English", "es": "Español"}[language]
        return Row(language, wording.model_dump(), {"name": name})

    def _question_row(self, step: Askable) -> Row:
        asked = next((q for q in self.definition.questions if q.key == step.key), None)
        question = asked or step.question()
        boxes = {
            "asked": asked is not None,
            "points": format_for_typing(question.points),
            "tolerance": format_for_typing(100 * question.tolerance, 1e-9),
        }
        about = {
            "heading": html(step.heading, self.system),
            "label": html(step.label, self.system),
            "symbol": html_symbols(step.value.symbol),
            "value": html(step.value, self.system),
        }
        return Row(f"ask.{step.key}", boxes, about)

    @property
    def leaders(self) -> list[EditableInput]:
        return [
            editable
            for editable in self.editables.values()
            if isinstance(editable.spec, Number) and editable.value
        ]

    def read(self, typed: QueryDict) -> Definition | None:
        """None if anything is wrong; the rows then hold what was typed, and the errors."""
        rows = (*self.wordings, *self.inputs, *self.questions)
        for row in (*rows, self.shown):
            row.take(typed)
        wording = self._read_wording()
        inputs, variations = self._read_inputs()
        questions = self._read_questions()
        if self.errors or any(row.error for row in rows):
            return None
        definition = Definition(
            calculator=self.definition.calculator,
            inputs=inputs,
            wording=wording,
            variations=variations,
            questions=questions,
            shows_sketch=bool(self.shown.boxes["sketch"]),
            shows_inputs=bool(self.shown.boxes["inputs"]),
            picture=self.definition.picture,
        )
        try:
            solve(definition, {})
        except InputError as refused:
            self._show_errors(refused)
            return None
        return definition

    def _read_wording(self) -> dict[Any, Wording]:
        found = {row.prefix: self._try(row, _wording) for row in self.wordings}
        return {code: w for code, w in found.items() if w and (w.title or w.statement)}

    def _read_inputs(self) -> tuple[dict[str, Any], list[Variation]]:
        inputs = self.definition.inputs_with({})
        leaders = {row.prefix for row in self.inputs if row.boxes.get("how") in ("range", "list")}
        found = [self._try(row, lambda row: row.read(inputs, leaders)) for row in self.inputs]
        return inputs, list(filter(None, found))

    def _read_questions(self) -> list[Question]:
        found = [self._try(row, _question) for row in self.questions if row.boxes["asked"]]
        if len(found) > MOST_QUESTIONS:
            self.errors.append(gettext("Ask for no more than 40 steps."))
        return list(filter(None, found))

    def _show_errors(self, refused: InputError) -> None:
        by_path = {row.prefix: row for row in self.inputs}
        for path, text in refused.texts(self.system).items():
            if path in by_path:
                by_path[path].error = text
            else:
                self.errors.append(text)

    def _try(self, row: AnyRow, read: Callable[[AnyRow], Found]) -> Found | None:
        try:
            return read(row)
        except RefusalError as refusal:
            row.error = plain(refusal.message, self.system)
            return None


def _wording(row: Row) -> Wording:
    title = " ".join("".join(c for c in row.boxes["title"] if c.isprintable()).split())
    statement = row.boxes["statement"].replace("\0", "").replace("\r\n", "\n").strip()
    if len(title) > 150 or len(statement) > MOST_STATEMENT:
        raise RefusalError("", _("A title holds up to 150 characters, and a statement 20,000."))
    if statement and not title:
        raise RefusalError("", _("The exercise needs a title."))
    return Wording(title=title, statement=statement)


def _question(row: Row) -> Question:
    points, percent = (
        read_number(row.boxes[name][:30], decimal_mark()).value for name in ("points", "tolerance")
    )
    if not (0 <= points <= 1000 and 0.01 <= percent <= 50):
        raise RefusalError("", _("Give from 0 to 1000 points, and a tolerance from 0.01 to 50 %."))
    return Question(
        key=row.prefix.removeprefix("ask."), points=points, tolerance=round(percent / 100, 8)
    )
