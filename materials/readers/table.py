"""A sheet as it was understood: its values, and all that was inferred, doubted or left out."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from materials.readers.cells import Cell, cell_text
from materials.readers.columns import Column
from notation.messages import Message, RefusalError, _, say

MOST_FAULTS = 50
_MOST_ROWS_NAMED = 8

Row = dict[str, Any]


@dataclass(frozen=True)
class Choices:
    """What a user has corrected or stated. Columns count from 0, and rows as the file does."""

    heading_row: int | None = None  # 0 for none
    keys: dict[int, str] = field(default_factory=dict)  # "" for one that is only to be kept
    units: dict[int, str] = field(default_factory=dict)
    decimal_mark: str = ""
    cells: dict[tuple[int, int], str] = field(default_factory=dict)
    answers: dict[str, str] = field(default_factory=dict)  # by the key of their question
    ratio: float | None = None  # for tests whose file states none
    runout_at: float | None = None


@dataclass(frozen=True)
class Fault:
    message: Message
    row: int | None = None
    column: int | None = None


@dataclass(frozen=True)
class Question:
    """What the file leaves open, and could change the answer."""

    key: str
    message: Message
    options: dict[str, Message]
    answer: str = ""

    @property
    def refusal(self) -> Message:
        text = _(
            "{question} Mend the table, or import it and answer there. In a request, put “{key}” "
            "under “answers”, as one of: {options}."
        )
        return say(text, question=self.message, key=self.key, options=", ".join(self.options))


@dataclass
class Table:
    """Rows go by their number in the file. Each is in the preamble, heading, `body` or `asides`."""

    choices: Choices
    heading_row: int
    headings: list[str]
    preamble: list[list[Cell]]
    body: dict[int, list[Cell]] = field(default_factory=dict)
    asides: dict[int, list[Cell]] = field(default_factory=dict)  # lines of text among the values
    comments: dict[int, str] = field(default_factory=dict)  # a workbook's, by row
    columns: dict[str, Column] = field(default_factory=dict)  # that it might have had
    keys: dict[int, str] = field(default_factory=dict)
    units: dict[int, str] = field(default_factory=dict)  # "" where none was stated
    decimal_mark: str = ""  # "" if no cell shows it
    rows: dict[int, Row] = field(default_factory=dict)  # in the inside units
    gaps: dict[int, int] = field(default_factory=dict)  # by row, a column with no reading
    left_out: dict[int, Row] = field(default_factory=dict)
    needs_ratio: bool = False  # to give amplitudes
    faults: list[Fault] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    inferences: list[Message] = field(default_factory=list)
    without_units: list[Column] = field(default_factory=list)  # and so read in the inside unit

    @property
    def unused(self) -> list[str]:
        return [self.title(index) for index in self.other_columns()]

    @property
    def open_questions(self) -> list[Question]:
        return [question for question in self.questions if not question.answer]

    def other_columns(self) -> list[int]:
        """Those with a heading or a cell, and no meaning."""
        width = max([len(self.headings), *map(len, self.body.values())])
        others = (index for index in range(width) if index not in self.keys)
        return [index for index in others if self.heading(index) or any(self.texts_in(index))]

    def heading(self, index: int) -> str:
        return self.headings[index] if index < len(self.headings) else ""

    def title(self, index: int) -> str:
        return self.heading(index) or f"[{index + 1}]"

    def index_of(self, key: str) -> int | None:
        return next((index for index, own in self.keys.items() if own == key), None)

    def has(self, key: str) -> bool:
        return key in self.keys.values()

    def is_chosen(self, key: str) -> bool:
        """Whether the user said which column this is, so that its heading is not in question."""
        return key in self.choices.keys.values()

    def heading_of(self, key: str) -> str:
        index = self.index_of(key)
        return "" if index is None else self.title(index)

    def cell(self, number: int, index: int) -> Cell:
        cells = self.body[number]
        return cells[index] if index < len(cells) else ""

    def cells_in(self, index: int) -> list[Cell]:
        return [row[index] for row in self.body.values() if index < len(row)]

    def texts_in(self, index: int) -> list[str]:
        return [cell_text(cell) for cell in self.cells_in(index)]

    def infer(self, text: str, /, **values: Message | float | str | None) -> None:
        if (inference := say(text, **values)) not in self.inferences:
            self.inferences.append(inference)

    def fault(self, message: Message, row: int | None = None, column: int | None = None) -> None:
        if len(self.faults) < MOST_FAULTS:
            self.faults.append(Fault(message, row, column))

    def fault_in_cell(self, number: int, index: int, problem: Message) -> None:
        name = (
            say(self.columns[self.keys[index]].label) if index in self.keys else self.title(index)
        )
        message = say(
            _("Row {row}, {name} “{text}”: {problem}"),
            row=str(number),
            name=name,
            text=cell_text(self.cell(number, index))[:40],
            problem=problem,
        )
        self.fault(message, number, index)

    def ask(self, key: str, message: Message, options: dict[str, Message]) -> str:
        """The user's answer, or "" while the question is open."""
        answer = self.choices.answers.get(key, "")
        question = Question(key, message, options, answer if answer in options else "")
        self.questions.append(question)
        return question.answer

    def ask_to_omit(self, key: str, message: Message) -> bool:
        options = {"omit": say(_("Leave them out")), "keep": say(_("Keep them"))}
        return self.ask(key, message, options) == "omit"

    def ask_for_unit(self, key: str, index: int, units: Iterable[str]) -> str:
        question = say(_("“{heading}” needs its unit."), heading=self.title(index))
        return self.ask(key, question, {unit: say("{unit}", unit=unit) for unit in units})

    def leave_out(self, numbers: list[int]) -> None:
        self.left_out |= {number: self.rows.pop(number) for number in numbers}

    def release(self, key: str) -> None:
        """Keep a column's cells as they are written, and not its values."""
        if (index := self.index_of(key)) is not None:
            del self.keys[index]
            self.units.pop(index, None)
            self.without_units = [column for column in self.without_units if column.key != key]
            for row in self.rows.values():
                row.pop(key, None)

    def rekey(self, key: str, other: str) -> None:
        """Give a column, whose values are read already, another meaning of the same dimension."""
        self.keys = {index: other if own == key else own for index, own in self.keys.items()}
        self.without_units = [
            self.columns[other] if c.key == key else c for c in self.without_units
        ]
        for row in self.rows.values():
            if key in row:
                row[other] = row.pop(key)

    def values(self) -> list[Row]:
        """All the rows or, if anything is wrong or open, a RefusalError."""
        if self.faults:
            first, more = self.faults[0].message, len(self.faults) - 1
            raise RefusalError(
                "", _("{first} More faults follow it.") if more else "{first}", first=first
            )
        for question in self.open_questions:
            raise RefusalError("", "{first}", first=question.refusal)
        return list(self.rows.values())


def row_list(numbers: list[int]) -> str:
    return ", ".join(map(str, numbers[:_MOST_ROWS_NAMED])) + "…" * (len(numbers) > _MOST_ROWS_NAMED)
