"""What the lines around a table state: sizes, a load ratio, a specimen's name."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from materials.lab_files.groups import is_same_ratio
from materials.lab_files.statements import statements
from materials.readers import vocabulary
from materials.readers.cells import Cell, cell_text, is_number, starts_as_number
from materials.readers.columns import Column
from materials.readers.headings import CONDITION, Fit, best_matches, fit_of
from materials.readers.table import Row, Table
from materials.readers.values import ColumnReader
from materials.readers.wording import listed, mentions
from materials.series_kinds import CYCLES, KINDS
from notation.dimensions import AREA, LENGTH
from notation.messages import Message, RefusalError, Term, _, say

RUNOUT_LIMIT = Column(
    "runout_at",
    _("Run-out from"),
    CYCLES.dimension,
    words="runout",
    qualifiers="limit cycles count after",
    low=1000,
    high=CYCLES.high,
)
_MOST_LINES = 600
_IN_INCHES = (LENGTH, AREA)
_ALL_IN_INCHES = re.compile(r"\b(in inches|en pulgadas)\b", re.IGNORECASE)


@dataclass
class Facts:
    """`remarks` are the lines that state none of the `values`, and `lines` are all of them."""

    values: Row = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    without_units: list[Column] = field(default_factory=list)


@dataclass(frozen=True)
class Block:
    """Rows of values that follow one another, and what the lines just above them say."""

    numbers: list[int]
    facts: Facts


def read_facts(table: Table, columns: Sequence[Column], name: str) -> tuple[Facts, list[Block]]:
    """What holds for the whole table, and its blocks. The sheet's `name` may state a condition."""
    reader = _FactReader(table, [*columns, RUNOUT_LIMIT])
    overall = reader.facts_in(table.preamble[-_MOST_LINES:])
    for heading in table.headings:
        overall.values |= reader.conditions_in(heading)
    blocks, lines = [Block([], Facts())], []
    for number in sorted([*table.rows, *table.asides]):
        if number in table.asides:
            lines.append(table.asides[number])
            continue
        if lines:
            blocks.append(Block([], reader.facts_in(lines[-_MOST_LINES:])))
            lines = []
        blocks[-1].numbers.append(number)
    footer = reader.facts_in(lines[:_MOST_LINES])
    overall.values = reader.conditions_in(name.replace("_R", " R")) | footer.values | overall.values
    overall.remarks += footer.remarks
    overall.lines += footer.lines + _words_in_columns(table)
    _read_conditions_in_cells(table, reader)
    overall.without_units += footer.without_units
    return overall, [block for block in blocks if block.numbers]


def _words_in_columns(table: Table) -> list[str]:
    """What a column says in every row alike, as "Stress type: range" does, is said of the table."""
    columns = ((table.title(index), set(table.texts_in(index))) for index in table.other_columns())
    alike = ((title, cells.pop()) for title, cells in columns if len(cells) == 1)
    return [f"{title} {text}" for title, text in alike if text[:1].isalpha()]


def _read_conditions_in_cells(table: Table, reader: "_FactReader") -> None:
    """Such as "R = 0.1" among a row's notes, or as the name of its series."""
    for index in [*table.other_columns(), *(i for i, key in table.keys.items() if key == "notes")]:
        for number, row in table.rows.items():
            if isinstance(cell := table.cell(number, index), str) and "=" in cell:
                table.rows[number] = reader.conditions_in(cell) | row


def settle_ratio(table: Table, facts: Facts, blocks: list[Block]) -> None:
    """An "R" in a title may be a radius or a correlation, so the user's own is not overruled."""
    own, typed = facts.values.get("ratio"), table.choices.ratio
    has_others = table.has("ratio") or any("ratio" in b.facts.values for b in blocks)
    if own is None or typed is None or has_others or is_same_ratio(own, typed):
        return
    text = _("The lines around the table give R = {own}, and you gave R = {typed}.")
    options = {"file": say("R = {ratio}", ratio=own), "mine": say("R = {ratio}", ratio=typed)}
    if table.ask("ratio", say(text, own=own, typed=typed), options) == "mine":
        del facts.values["ratio"]


def apply_facts(table: Table, overall: Facts, blocks: list[Block]) -> None:
    """A row's own value comes before its block's, and that before the table's."""
    stated = dict(overall.values)
    stated.pop(RUNOUT_LIMIT.key, None)
    _tell(table, stated, overall)
    for place, block in enumerate(blocks):
        own = {key: value for key, value in block.facts.values.items() if key in table.columns}
        if place < 3:
            _tell(table, own, block.facts)
        stated |= own
        for number in block.numbers if stated else ():
            table.rows[number] = stated | table.rows[number]


def _tell(table: Table, values: Row, facts: Facts) -> None:
    told: Message | None = None
    for key, value in values.items():
        column = table.columns[key]
        if column.dimension and not table.has(key):
            one = say("{name} {value}", name=say(column.label), value=Term(value, column.dimension))
            told = say("{first}; {second}", first=told, second=one) if told else one
    if told:
        table.infer(_("Taken from the lines around the table: {facts}."), facts=told)
    table.without_units += [c for c in facts.without_units if c not in table.without_units]


@dataclass(frozen=True)
class _FactReader:
    table: Table
    columns: list[Column]

    def facts_in(self, lines: list[list[Cell]]) -> Facts:
        facts = Facts()
        seen: dict[str, set[Any]] = {}
        # Our own export labels every condition, and its notes may be about anything.
        is_export = any(len(cells) == 2 and cells[1] in KINDS for cells in lines[:3])
        for text, pairs in statements(lines):
            facts.lines.append(text)
            found: Row = {}
            for label, value in pairs:
                found |= self._read(label, value, facts)
            if not found:
                facts.remarks.append(text)
                found = {} if is_export else self.conditions_in(text)
            for key, value in found.items():
                seen.setdefault(key, set()).add(value)
        for key, values in seen.items():
            if len(values) == 1:
                facts.values[key] = values.pop()
            elif key in self.table.columns and self.table.columns[key].dimension:
                text = _(
                    "“{name}” is stated more than once, with different values, so none is used."
                )
                self.table.infer(text, name=say(self.table.columns[key].label))
        return facts

    def conditions_in(self, text: str) -> Row:
        """From a title or a heading. A condition that it gives two values is not stated."""
        stated: dict[str, set[float]] = {"ratio": set(), "kt": set()}
        for name, written in CONDITION.findall(text[:500]):
            value = float(re.sub("[−–]", "-", written).replace(" ", "").replace(",", "."))
            stated["ratio" if name == "R" else "kt"].add(value)
        if not stated["ratio"] and mentions(text[:500], listed(vocabulary.FULLY_REVERSED)):
            stated["ratio"].add(-1.0)
        return {
            column.key: min(values)
            for column in self.columns
            if len(values := stated.get(column.key, ())) == 1
            and column.low <= min(values) <= column.high
        }

    def _unit_of_all(self, column: Column) -> str:
        """For a size under a line such as "All dimensions in inches"."""
        lines = (" ".join(map(str, cells))[:200] for cells in self.table.preamble[-_MOST_LINES:])
        if column.dimension in _IN_INCHES and any(map(_ALL_IN_INCHES.search, lines)):
            return column.dimension.us
        return ""

    def _read(self, label: str, value: Cell, facts: Facts) -> Row:
        found = best_matches([label], self.columns)
        column = next((c for c in self.columns if fit_of(found.get(c.key, {})) >= Fit.KNOWN), None)
        if column is None or (column.dimension and not starts_as_number(value)):
            return {}
        unit = found[column.key][0].unit or self._unit_of_all(column)
        row: Row = {}
        try:
            ColumnReader(column, unit, self.table.decimal_mark).read(value, row)
        except RefusalError:
            if re.search(r"[1-9]", cell_text(value)):  # machines write 0 for a size not entered
                text = _("“{label}: {value}” could not be read, and is not used.")
                self.table.infer(text, label=label[:60], value=cell_text(value)[:40])
            return {}
        has_units = column.dimension and column.dimension.si != column.dimension.us
        if has_units and not unit and is_number(value):
            facts.without_units.append(column)
        return row
