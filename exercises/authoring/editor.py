"""The form in which an instructor writes an exercise: its words, its numbers and its questions."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from django.http import QueryDict
from django.utils.translation import get_language, gettext

from calculations.engine.errors import InputError
from calculations.engine.fields import Choice, Number
from calculations.engine.paths import set_path
from calculations.forms.values import text_for, value_for
from calculations.subjects.shared.material import MATERIAL, MaterialValues
from exercises.problem.definition import (
    LANGUAGES,
    MOST_QUESTIONS,
    MOST_STATEMENT,
    MOST_VALUES,
    Definition,
    Question,
    Variation,
    Wording,
)
from exercises.problem.editable_inputs import EditableInput, editables_of, material_values
from exercises.problem.solving import Askable, askable, solve
from materials.catalogue import Catalogue
from notation.dimensions import TEMPERATURE, System
from notation.formatting import decimal_mark, format_for_typing
from notation.messages import RefusalError, _
from notation.numbers import read_number
from notation.text import html, html_symbols, plain, unit_label
from notation.units import read_quantity, to_shown

Found = TypeVar("Found")


@dataclass
class Row:
    """One line of a table of boxes. Each box is named "<prefix>:<name>"."""

    prefix: str
    boxes: dict[str, Any]
    about: dict[str, Any] = field(default_factory=dict)
    error: str = ""

    def take(self, typed: QueryDict) -> None:
        for name, shown in self.boxes.items():
            box = f"{self.prefix}:{name}"
            self.boxes[name] = typed.getlist(box) if isinstance(shown, list) else typed.get(box, "")


class Editor:
    def __init__(self, definition: Definition, system: System, catalogue: Catalogue) -> None:
        """Raises InputError if the problem itself cannot be solved."""
        self.definition, self.system, self.catalogue = definition, system, catalogue
        self.editables = editables_of(definition.solver, definition.inputs)
        self.steps = askable(solve(definition, {}))
        own = (get_language() or "en")[:2]
        self.wordings = [self._wording_row(code) for code in sorted(LANGUAGES, key=own.__ne__)]
        self.inputs = [self._input_row(editable) for editable in self.editables.values()]
        self.questions = [self._question_row(step) for step in self.steps.values()]
        shown = {"sketch": definition.shows_sketch, "inputs": definition.shows_inputs}
        self.shown = Row("show", shown)
        self.errors: list[str] = []

    def _wording_row(self, language: str) -> Row:
        wording = self.definition.wording.get(language, Wording())  # type: ignore[call-overload]
        name = {"en": "English", "es": "Español"}[language]
        return Row(language, wording.model_dump(), {"name": name})

    def _input_row(self, editable: EditableInput) -> Row:
        variation = next((v for v in self.definition.variations if v.path == editable.path), None)
        options = variation.values if variation else []
        about: dict[str, Any] = {"editable": editable, "text": editable.text(self.system)}
        if isinstance(editable.spec, Choice):
            about["options"] = [
                (value, gettext(name)) for value, name in editable.spec.options.items()
            ]
            return Row(editable.path, {"chosen": options or [editable.value]}, about)
        if not isinstance(editable.spec, Number):
            names = "; ".join(
                option.get("name", "") for option in options if isinstance(option, dict)
            )
            return Row(editable.path, {"names": names}, about)
        spec, system = editable.spec, self.system
        about["unit"] = unit_label(spec.dimension, system)
        boxes = dict.fromkeys(("start", "stop", "step", "follows"), "")
        boxes |= {"value": text_for(spec, editable.value, system), "how": "fixed"}
        boxes["list"] = "; ".join(text_for(spec, option, system) for option in options)
        if variation and variation.step:
            rise = to_shown(variation.step, spec.dimension, system) - to_shown(
                0, spec.dimension, system
            )
            boxes |= {
                name: text_for(spec, getattr(variation, name), system) for name in ("start", "stop")
            }
            boxes |= {"step": format_for_typing(rise, 1e-9), "how": "range"}
        elif variation:
            boxes |= {"how": "list" if options else "follows", "follows": variation.follows or ""}
        return Row(editable.path, boxes, about)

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
        inputs, rows = (
            self.definition.inputs_with({}),
            (*self.wordings, *self.inputs, *self.questions),
        )
        untouched = {row.prefix: row.boxes.get("value") for row in self.inputs}
        for row in (*rows, self.shown):
            row.take(typed)
        wording = {row.prefix: self._try(row, _wording) for row in self.wordings}
        variations = [
            self._try(row, lambda row: self._variation(row, inputs, untouched[row.prefix]))
            for row in self.inputs
        ]
        questions = [self._try(row, _question) for row in self.questions if row.boxes["asked"]]
        if len(questions) > MOST_QUESTIONS:
            self.errors.append(gettext("Ask for no more than 40 steps."))
        if self.errors or any(row.error for row in rows):
            return None
        definition = Definition(
            calculator=self.definition.calculator,
            inputs=inputs,
            wording={code: w for code, w in wording.items() if w and (w.title or w.statement)},  # type: ignore[misc]
            variations=list(filter(None, variations)),
            questions=list(filter(None, questions)),
            shows_sketch=bool(self.shown.boxes["sketch"]),
            shows_inputs=bool(self.shown.boxes["inputs"]),
            picture=self.definition.picture,
        )
        try:
            solve(definition, {})
        except InputError as refused:
            by_path = {row.prefix: row for row in self.inputs}
            for path, text in refused.texts(self.system).items():
                if path in by_path:
                    by_path[path].error = text
                else:
                    self.errors.append(text)
            return None
        return definition

    def _try(self, row: Row, read: Callable[[Row], Found]) -> Found | None:
        try:
            return read(row)
        except RefusalError as refusal:
            row.error = plain(refusal.message, self.system)
            return None

    def _variation(
        self, row: Row, inputs: dict[str, Any], untouched: str | None
    ) -> Variation | None:
        """Also puts the row's fixed value into `inputs`."""
        editable, boxes = self.editables[row.prefix], row.boxes
        if isinstance(editable.spec, Choice):
            chosen: list[Any] = [
                option for option in editable.spec.options if option in boxes["chosen"]
            ]
            if chosen and editable.value not in chosen:
                set_path(inputs, editable.path, chosen[0])
            return Variation(path=editable.path, values=chosen) if len(chosen) > 1 else None
        if not isinstance(editable.spec, Number):
            materials: list[Any] = [self._material(name) for name in _listed(boxes["names"])]
            return Variation(path=editable.path, values=materials) if materials else None
        spec = editable.spec
        if boxes["value"] != untouched:  # or it would lose figures at each save
            set_path(inputs, editable.path, self._number(spec, boxes["value"]))
        if boxes["how"] == "list":
            values: list[Any] = [
                self._number(spec, text) for text in _listed(boxes["list"]) or [""]
            ]
            return Variation(path=editable.path, values=list(dict.fromkeys(values)))
        if boxes["how"] == "follows":
            leader = next((r for r in self.inputs if r.prefix == boxes["follows"]), None)
            if leader is None or leader.boxes.get("how") not in ("range", "list"):
                raise RefusalError("", _("Choose an input that has a range or a list."))
            return Variation(path=editable.path, follows=leader.prefix)
        if boxes["how"] != "range":
            return None
        start, stop = (self._number(spec, boxes[name]) for name in ("start", "stop"))
        step = self._quantity(spec, boxes["step"])
        if spec.dimension is TEMPERATURE:  # a difference has no offset
            step -= self._quantity(spec, f"0 {read_number(boxes['step'], decimal_mark()).rest}")
        if not (step > 0 and 0 < (stop - start) / step < MOST_VALUES):
            raise RefusalError("", _("The range must rise, in fewer than 1000 steps."))
        return Variation(path=editable.path, start=start, stop=stop, step=step)

    def _quantity(self, spec: Number, text: str) -> float:
        if (value := value_for(spec, text[:100], self.system)) is None:
            raise RefusalError("", _("This is required."))
        return read_quantity(value, spec.dimension)

    def _number(self, spec: Number, text: str) -> float:
        return float(spec.check(self._quantity(spec, text), None))

    def _material(self, name: str) -> dict[str, Any]:
        """One that the exercise has already is kept as it is, wherever it came from."""
        for variation in self.definition.variations:
            for option in variation.values:
                if isinstance(option, dict) and option.get("name") == name:
                    return option
        found = MATERIAL.check(name, self.catalogue)
        assert isinstance(found, MaterialValues)
        return material_values(found)


def _listed(text: str) -> list[str]:
    parts = [part.strip() for part in re.split(r";|\n|,\s", text.replace("\0", "")) if part.strip()]
    if len(parts) > MOST_VALUES:
        raise RefusalError("", _("The range must rise, in fewer than 1000 steps."))
    return parts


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
