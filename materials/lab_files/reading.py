"""Reading a sheet as tests of one kind, so that every row, column and line is accounted for."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from materials.lab_files import cracks, lives, tension, tension_checks, toughness
from materials.lab_files.facts import Block, Facts, apply_facts, read_facts, settle_ratio
from materials.lab_files.groups import MOST_GROUPS, Group, by_conditions, described
from materials.lab_files.outcomes import find_runouts
from materials.lab_files.sorting_columns import split_further
from materials.lab_files.sources import WITH_AMPLITUDES, file_columns
from materials.lab_files.specimens import part_specimens
from materials.lab_files.staircase_grids import unfolded
from materials.lab_files.stresses import find_amplitudes
from materials.lab_files.titles import units_in_titles
from materials.readers.cells import Sheet
from materials.readers.columns import Column, lacking
from materials.readers.table import Choices, Table, row_list
from materials.readers.understanding import lay_out
from materials.readers.values import read_values, require_values
from materials.series_kinds import KINDS
from notation.messages import _, say

WITH_CONDITIONS = ("life", "staircase", "growth-rate")

_SIZES = ("diameter", "width", "thickness", "area")
# What the lines around a table may state for all of its rows.
_STATED = (
    *_SIZES,
    *("gauge_length", "final_diameter", "final_length", "notch_length"),
    *("ratio", "kt", "stress_mean", "stress_min", "sy"),
)


@dataclass
class Reading:
    """`groups` are never merged. They are series or, where `parts_specimens`, specimens."""

    kind: str
    sheet: Sheet
    table: Table
    groups: list[Group] = field(default_factory=list)
    parts_specimens: bool = False
    remarks: list[str] = field(default_factory=list)  # lines around the table, to be kept

    def name_other_sheets(self, others: list[Sheet]) -> None:
        text = _("Only the sheet “{sheet}” is read. These hold such tests too: {others}.")
        names = ", ".join(sheet.name for sheet in others)[:200]
        self.table.infer(text, sheet=self.sheet.name, others=names)


def read_tests(sheet: Sheet, kind: str, choices: Choices | None = None) -> Reading:
    sheet = unfolded(sheet) if kind == "staircase" else sheet
    table = lay_out(sheet, file_columns(kind), choices or Choices())
    reading = Reading(kind, sheet, table)
    if not table.faults:
        _read_cells(reading)
    if not table.faults:
        facts, blocks = read_facts(table, _stated_columns(table, kind), sheet.name)
        reading.remarks = [*facts.remarks, *(line for b in blocks for line in b.facts.remarks)]
        _interpret(reading, facts, blocks)
        if not table.faults:
            _find_groups(reading, facts, blocks)
    _keep_stored_values(reading)
    return reading


def likeliest(sheets: list[Sheet], kinds: Sequence[str]) -> tuple[list[Sheet], str]:
    """The sheets whose headings come nearest to one of the kinds, in order, and that kind."""
    if len(sheets) == len(kinds) == 1:
        return sheets, kinds[0]
    scores = [(_nearness(sheet, kind), sheet, kind) for kind in kinds for sheet in sheets]
    best, first, kind = max(scores, key=lambda scored: scored[0])
    whole = [sheet for score, sheet, own in scores if own == kind and score[:3] == best[:3]]
    return (whole if best[:2] == (0, True) else [first]), kind


def has_columns(sheet: Sheet, kind: str) -> bool:
    return _nearness(sheet, kind)[:2] == (0, True)


def _nearness(sheet: Sheet, kind: str) -> tuple[int, bool, bool, int]:
    top = Sheet(sheet.name, dict(list(sheet.rows.items())[:600]), sheet.separator)
    columns = file_columns(kind)
    table = lay_out(unfolded(top) if kind == "staircase" else top, columns, Choices())
    lacked = len(lacking(columns, table.keys.values()))
    has_values = bool(table.keys and table.body)
    return -lacked, has_values, not sheet.is_hidden, len(sheet.rows) if lacked else 0


def _read_cells(reading: Reading) -> None:
    table = reading.table
    for index, unit in units_in_titles(table).items():
        table.units[index] = unit
        table.without_units = [c for c in table.without_units if c.key != table.keys[index]]
    if reading.kind == "growth-rate":
        cracks.settle_unit_of_rates(table)
    read_values(table, reading.sheet.separator)


def _stated_columns(table: Table, kind: str) -> list[Column]:
    keys = (*_STATED, "identifier") if KINDS[kind].readings else _STATED
    return [column for key, column in table.columns.items() if key in keys]


def _interpret(reading: Reading, facts: Facts, blocks: list[Block]) -> None:
    table, kind = reading.table, reading.kind
    if kind == "tension":
        for stated in (facts, *(block.facts for block in blocks)):
            tension.settle_sizes(table, stated)
    if table.has("identifier"):
        facts.values.pop("identifier", None)
    settle_ratio(table, facts, blocks)
    apply_facts(table, facts, blocks)
    if titles := [n for n, cells in table.asides.items() if not str(cells[0]).startswith("#")]:
        table.infer(_("These rows hold text and no test: {rows}."), rows=row_list(titles))
    if kind in WITH_AMPLITUDES:
        lives.find_cycles(table)
        find_amplitudes(table, facts)
    if "crack" in table.columns:
        cracks.find_crack_lengths(table, facts)
    if kind == "tension":
        tension.find_curve(table, facts)
        tension.hold_the_last_stretch(table)
    if not table.faults:
        _complete_rows(table, kind, facts, blocks)


def _complete_rows(table: Table, kind: str, facts: Facts, blocks: list[Block]) -> None:
    """Each is left whole and with its outcome, or else is left out or reported."""
    if KINDS[kind].readings and kind != "blocks":
        _leave_out_gaps(table)
    require_values(table, [column for column in KINDS[kind].columns if column.key != "runout"])
    if kind in WITH_CONDITIONS and not table.faults:
        lives.ask_of_invalid_tests(table)
    if "runout" in table.columns and not table.faults:
        lives.leave_out_an_average(table)
        lives.check_counts(table)
        find_runouts(table, facts, blocks, is_required=kind == "staircase")


def _leave_out_gaps(table: Table) -> None:
    """A curve can spare a reading. A series cannot spare a specimen unasked."""
    columns = list(table.columns.values())
    if gaps := [number for number in table.gaps if lacking(columns, table.rows[number])]:
        table.leave_out(gaps)
        table.infer(_("Rows with a code for no reading are left out: {rows}."), rows=row_list(gaps))
    if not table.rows:
        table.fault(say(_("There are no rows under the heading.")))


def _find_groups(reading: Reading, facts: Facts, blocks: list[Block]) -> None:
    table, kind = reading.table, reading.kind
    if kind in WITH_CONDITIONS:
        reading.groups = split_further(table, by_conditions(table.rows), facts, blocks)
        for group in reading.groups[:MOST_GROUPS] if kind == "life" else ():
            lives.check_lives(table, group.numbers)
    elif kind == "tension":
        reading.groups = part_specimens(table, tension_checks.starts_of_curves)
        tension_checks.check_curves(table)
    elif kind == "crack":
        reading.groups = part_specimens(table, cracks.starts_of_cracks)
        cracks.check_cracks_grow(table)
        cracks.ask_of_changing_loads(table)
    elif kind == "toughness":
        toughness.describe_specimens(table, facts)
    elif any(row.get("ratio", -1) != -1 for row in table.rows.values()):
        table.infer(_("Only the amplitudes are kept: tests of this kind have no mean stress here."))
    reading.parts_specimens = kind not in WITH_CONDITIONS and bool(reading.groups)
    if reading.parts_specimens:
        table.infer(_("The table holds several tests: {groups}."), groups=described(reading.groups))
    reading.groups = reading.groups or [Group(list(table.rows))]


def _keep_stored_values(reading: Reading) -> None:
    """Whatever else was read has served its turn."""
    stored = {column.key for column in KINDS[reading.kind].columns}
    for row in reading.table.rows.values():
        for key in row.keys() - stored:
            del row[key]
