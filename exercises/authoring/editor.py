"""The form in which an instructor writes an exercise: its words, its numbers and its questions."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.http import QueryDict
from django.utils.translation import get_language, gettext

from calculations.engine.errors import InputError
from calculations.engine.fields import Number
from exercises.authoring.input_rows import input_row
from exercises.authoring.question_rows import CarryingRow, QuestionRow, in_order
from exercises.authoring.rows import Row, one_line
from exercises.problem.definition import (
    LANGUAGES,
    MOST_LABEL,
    MOST_QUESTIONS,
    MOST_STATEMENT,
    MOST_VARIATIONS,
    Definition,
    Question,
    Variation,
    Wording,
)
from exercises.problem.editable_inputs import EditableInput, editables_of
from exercises.problem.solving import askable, solve
from materials.catalogue import Catalogue
from notation.dimensions import System
from notation.messages import RefusalError, _
from notation.text import plain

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
        asked = {question.key: question for question in definition.questions}
        self.questions = [
            QuestionRow(step, asked.get(key), system) for key, step in self.steps.items()
        ]
        self.order = list(asked)
        self.carrying = CarryingRow(definition.carrying)
        shown = {"sketch": definition.shows_sketch, "inputs": definition.shows_inputs}
        self.shown = Row("show", shown)
        self.errors: list[str] = []

    def _wording_row(self, language: str) -> Row:
        wording = self.definition.wording.get(language, Wording())  # type: ignore[call-overload]
        name = {"en": "English", "es": "Español"}[language]
        return Row(language, wording.model_dump(), {"name": name})

    @property
    def ordered(self) -> list[QuestionRow]:
        """The rows of `questions`, asked or not, in the order in which students would see them."""
        rows = {row.key: row for row in self.questions}
        return [rows[key] for key in in_order(list(rows), self.order)]

    @property
    def leaders(self) -> list[EditableInput]:
        return [
            editable
            for editable in self.editables.values()
            if isinstance(editable.spec, Number) and editable.value
        ]

    def read(self, typed: QueryDict) -> Definition | None:
        """None if anything is wrong; the rows then hold what was typed, and the errors."""
        rows = (*self.wordings, *self.inputs, *self.questions, self.carrying)
        for row in (*rows, self.shown):
            row.take(typed)
        self.order = typed.getlist("order") or self.order
        wording = self._read_wording()
        inputs, variations = self._read_inputs()
        questions = self._read_questions()
        carrying = self._try(self.carrying, CarryingRow.read)
        if self.errors or any(row.error for row in rows) or questions is None or carrying is None:
            return None
        definition = Definition(
            calculator=self.definition.calculator,
            inputs=inputs,
            wording=wording,
            variations=variations,
            questions=questions,
            carrying=carrying,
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
        variations = list(filter(None, found))
        if len(variations) > MOST_VARIATIONS:
            self.errors.append(gettext("Vary no more than 60 inputs."))
        return inputs, variations

    def _read_questions(self) -> list[Question] | None:
        found = [self._try(row, QuestionRow.read) for row in self.ordered if row.boxes["asked"]]
        if len(found) > MOST_QUESTIONS:
            self.errors.append(gettext("Ask for no more than 40 steps."))
        return list(filter(None, found)) if all(found) else None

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
    title = one_line(row.boxes["title"])
    statement = row.boxes["statement"].replace("\0", "").replace("\r\n", "\n").strip()
    if len(title) > MOST_LABEL or len(statement) > MOST_STATEMENT:
        raise RefusalError("", _("A title holds up to 150 characters, and a statement 20,000."))
    if statement and not title:
        raise RefusalError("", _("The exercise needs a title."))
    return Wording(title=title, statement=statement)
