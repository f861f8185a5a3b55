"""One table, written in many layouts, gives one result or else a message that names the cause."""

import csv
import io
from dataclasses import dataclass

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from materials.series_kinds import KINDS
from notation.messages import RefusalError
from notation.text import plain
from tests.helpers import KSI
from tests.materials.lab_files.reading import reading_of, rows_of

RATIO, AREA = 0.2, 20.0
# Amplitude in MPa, life, and whether it is a run-out.
TESTS = st.lists(
    st.tuples(st.integers(200, 900), st.integers(10_001, 899_999), st.just(False)),
    min_size=3,
    max_size=7,
    unique_by=lambda test: test[1] // 9000,
).map(lambda failures: [*failures, (180, 10_000_000, True), (170, 10_000_000, True)])


@dataclass(frozen=True)
class Measure:
    """`factor` takes an amplitude in MPa to the column's number. A refusal must name `cause`."""

    names: tuple[str, ...]
    unit: str
    factor: float
    needs: tuple = ()
    cause: str = ""


STATED_RATIO, STATED_AREA = ("Load ratio", RATIO), ("Area (mm²)", AREA)
MAXIMA = ("Maximum stress", "Smax", "Esfuerzo máximo", "Oberspannung", "Contrainte maximale")
MEASURES = [
    Measure(("Stress amplitude", "σa", "Amplitud de tensión", "Spannungsamplitude"), "MPa", 1),
    Measure(("Alternating stress", "Δσ/2", "Amplitude de contrainte"), "ksi", 1 / KSI),
    Measure(("Stress range", "Δσ", "Rango de esfuerzo", "Étendue de contrainte"), "N/mm²", 2),
    Measure(MAXIMA, "MPa", 2 / (1 - RATIO), (STATED_RATIO,)),
    Measure(MAXIMA, "MPa", 2 / (1 - RATIO), cause="load ratio"),
    Measure(("Force amplitude", "Kraftamplitude"), "kN", AREA / 1000, (STATED_AREA,)),
    Measure(("Fmax", "Carga máxima"), "N", 2 * AREA / (1 - RATIO), (STATED_RATIO, STATED_AREA)),
    Measure(("Force range", "ΔF"), "kN", AREA / 500, cause="size of the specimen"),
    Measure(("Notch-root stress", "Zakres naprężenia"), "MPa", 2, cause="Stress amplitude"),
]
LIVES = [("Cycles to failure", 1), ("Nf", 1), ("Ciclos", 1), ("Lastspielzahl", 1), ("Reversals", 2)]
OUTCOMES = [
    ("Result", "failed", "run-out"),
    ("Notes", "no defect; broke in the gauge", "did not break"),
    ("Observaciones", "", "no rompió"),
    ("Bemerkung", "Bruch", "Durchläufer"),
    ("censor", 1, 0),
    ("censor", 0, 1),
    ("Status", "X", "O"),
]


@st.composite
def layouts(draw):
    """The tests, the rows of a sheet that holds them, and what a refusal must name."""
    tests, measure = draw(TESTS), draw(st.sampled_from(MEASURES))
    life, per_cycle = draw(st.sampled_from(LIVES))
    outcome, broke, survived = draw(st.sampled_from(OUTCOMES))
    columns = [
        (
            draw(st.sampled_from(measure.names)),
            measure.unit,
            [s * measure.factor for s, *_ in tests],
        ),
        (life, "", [cycles * per_cycle for _stress, cycles, _mark in tests]),
        (outcome, "", [survived if is_runout else broke for *_, is_runout in tests]),
    ]
    if draw(st.booleans()):
        columns.append(("Specimen", "", [f"A{n}" for n in range(len(tests))]))
    if draw(st.booleans()):
        columns.append(("Operator", "", ["Ana"] * len(tests)))
    above = draw(st.sampled_from([[], [["Bench 2, May"], []], [["Customer", "Workshop"]]]))
    for label, value in measure.needs:
        if draw(st.booleans()):
            above = [*above, [label, value]]
        else:
            columns.append((label, "", [value] * len(tests)))
    names, units, cells = zip(*draw(st.permutations(columns)), strict=True)
    heading = draw(st.sampled_from(headings(names, units)))
    body = [list(row) for row in zip(*cells, strict=True)]
    if draw(st.booleans()):
        body[2:2] = [[], *heading]
    return tests, [*above, *heading, *body], measure.cause


def headings(names, units):
    def with_units(texts, pattern):
        return [pattern.format(t, u).strip() if u else t for t, u in zip(texts, units, strict=True)]

    firsts, rests = zip(*(name.partition(" ")[::2] for name in names), strict=True)
    return [
        *(
            [with_units(names, pattern)]
            for pattern in ("{} ({})", "{} [{}]", "{} / {}", "{} in {}")
        ),
        [list(names), list(units)],
        [list(firsts), with_units(rests, "{} ({})")],
        [list(firsts), list(rests), list(units)],
    ]


def as_text(separator, mark, encoding):
    def text(cell):
        return f"{cell:.6f}".replace(".", mark) if isinstance(cell, float) else cell

    def write(rows):
        csv.writer(file := io.StringIO(), delimiter=separator).writerows(map(text, r) for r in rows)
        return file.getvalue().encode(encoding)

    return write


def as_workbook(rows):
    book = Workbook()
    book.active.append(["Test report"])
    sheet = book.create_sheet("Data")
    for row in rows:
        sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


WRITERS = [as_text(",", ".", "utf-8"), as_text(";", ",", "utf-8-sig"), as_text("\t", ",", "utf-16")]


@given(layouts(), st.sampled_from([*WRITERS, as_workbook]))
def test_every_layout_gives_the_same_tests_or_names_the_cause(layout, write):
    tests, rows, cause = layout
    if cause:
        with pytest.raises(RefusalError) as refused:
            rows_of(write(rows))
        assert cause in plain(refused.value.message)
        return
    read = rows_of(write(rows))
    assert [row["stress"] for row in read] == pytest.approx([test[0] for test in tests], rel=1e-5)
    assert [(row["cycles"], row["runout"]) for row in read] == [test[1:] for test in tests]


WORDS = (
    "Sa|Smax|Smin|Δσ|R|Kt|N|2Nf|log N|Result|Notes|Specimen|Load (kN)|Fmax (N)|Moment (N·m)|d|Area|"
    "Strain|Extension|True stress|True strain|Crosshead|Time|a|2a|Δa|ΔK|da/dN|Gauge|Temp|Mean"
)
CELLS = "|0|1|-1|0.1|2|300|1e7|>1e7|-9999|nan|1e300|x|O|failed|RO|Total|R = 0.1|MPa|mm|Diameter|*"


@given(
    st.sampled_from(list(KINDS)),
    st.lists(st.sampled_from(WORDS.split("|")), min_size=2, max_size=5, unique=True),
    st.lists(st.lists(st.sampled_from(CELLS.split("|")[1:8]), min_size=5, max_size=5), max_size=9),
    st.lists(st.lists(st.sampled_from(CELLS.split("|")), max_size=5), max_size=3),
    st.integers(0, 9),
)
def test_any_table_gives_whole_rows_or_a_fault(kind, names, body, odd, place):
    rows = [names, *(row[: len(names)] for row in body)]
    rows[place:place] = odd
    table = reading_of("\n".join(map(";".join, rows)), kind).table
    stored = {column.key: column for column in KINDS[kind].columns}
    for row in () if table.faults else table.rows.values():
        numbers = {key: value for key, value in row.items() if stored[key].dimension}
        assert all(stored[key].low <= value <= stored[key].high for key, value in numbers.items())
    assert table.faults or table.rows
