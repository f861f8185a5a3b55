import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from materials import writers
from materials.lab_files.reading import likeliest, read_tests
from materials.readers.files import read_sheets
from materials.readers.table import Choices
from materials.record_tables import flat_table
from materials.series_kinds import KINDS
from notation.messages import RefusalError
from notation.text import plain
from tests.helpers import FILES, KSI

LIFE = KINDS["life"].columns
PLAIN = "stress (MPa),cycles\n727.5,6100\n577,23500\n"
EXPECTED = [(727.5, 6100), (577, 23_500)]


def read(content):
    sheets = read_sheets(content.encode() if isinstance(content, str) else content)
    return read_tests(likeliest(sheets, ["life"])[0][0], "life").table.values()


def pairs(content):
    return [(row["stress"], row["cycles"]) for row in read(content)]


def refusal(content):
    with pytest.raises(RefusalError) as refused:
        read(content)
    return plain(refused.value.message)


def workbook(*sheets):
    book = Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        *(PLAIN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-32")),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", "   "),
        PLAIN.replace(",", " "),
        "Tensión [MPa];Ciclos\r\n727,5;6.100\r\n\r\n577;23.500\r\n;\r\n".encode("cp1252"),
        "sep=;\nS;N\n727,5;6100\n577;23500",
        'Tests of May, bench 2\n\nCycles to failure,Stress amplitude\n"6,100",727.5\n"23,500",577',
        "stress,life\nMPa,kilocycles\n727.5,6.1\n577,23.5",
        "mpa,kilocycles\n727.5,6.1\n577,23.5",
        "# rig 4\nStress_MPa,N (x10^3)\n727.5,6.1\n577,23.5",
        "σa / MPa|Cycles (N)\n727.5|6.1e3\n577|23 500",
        "Stress,Stress ratio,Mean stress,Cycles\n727.5 MPa,-1,0,6100\n0.577 GPa,-1,0,23500",
        pytest.param(
            workbook(
                [["notes"]],
                [["Title"], [], ["Esfuerzo (MPa)", "Ciclos"], [727.5, 6100], ["577", 23500]],
            ),
            id="workbook",  # its bytes hold the time, and parallel processes must agree on names
        ),
    ],
    ids=lambda content: ascii(content)[:40],
)
def test_other_spellings_give_the_same_values(content):
    assert pairs(content) == EXPECTED


def test_the_sample_files_agree():
    spanish, american = (
        read((FILES / name).read_bytes())
        for name in ("lives-spanish-spreadsheet.csv", "lives-ksi-utf16.txt")
    )
    assert spanish[0] == {
        "identifier": "1",
        "diameter": 6.4,
        "stress": 727,
        "cycles": 6100,
        "ratio": -1,  # its title says rotating bending
        "runout": False,
    }
    assert american[0]["stress"] == pytest.approx(105.442 * KSI)
    assert [row["cycles"] for row in spanish] == [row["cycles"] for row in american]


@pytest.mark.parametrize(
    ("heading", "broke", "survived"),
    [
        ("Result", "FAILED", "Run-out"),
        ("Resultado", "rota", "no rota"),
        ("Estado", "Falló", "sin falla"),
        ("event", "Failed", "Censored"),
        ("Status", "F", "RO"),
        ("Comment", "broke at the fillet", "stopped: did not fail"),
        ("Comment", "", "RunOut"),
        ("failed", "1", "0"),
        ("runout", "0", "1"),
        ("Run-out?", "", "x"),
        ("¿Rompió?", "sí", "no"),
    ],
)
def test_run_outs_in_a_column(heading, broke, survived):
    rows = read(f"stress,cycles,{heading}\n700,6100,{broke}\n300,1e7,{survived}")
    assert [row["runout"] for row in rows] == [False, True]


@pytest.mark.parametrize(
    "life", [">1e7", "> 10.000.000", "10000000+", "10000000*", "1e7 (RO)", "1e7 run-out", "1e7 →"]
)
def test_run_outs_marked_on_the_life(life):
    rows = read(f"stress;cycles\n700;6100\n300;{life}")
    assert [(row["cycles"], row["runout"]) for row in rows] == [(6100, False), (1e7, True)]


@pytest.mark.parametrize(
    ("content", "mentions"),
    [
        ((FILES / "lives-bad-cell.csv").read_bytes(), ["Row 4", "1O100"]),
        ("stress\tcycles\n1.200\t6100", ["Row 2", "1200 or 1,2"]),
        ("stress\tcycles\n700\t23.000", ["Row 2", "23000 or 23"]),
        ("stress,cycles\n700,6,100", ["Row 2", "more cells"]),
        ("stress,cycles\n700,\n", ["Row 2", "required"]),
        ("stress,cycles\n-700,5", ["Row 2", "too small"]),
        ("stress,cycles\n700,nan", ["Row 2", "not a number"]),
        ("stress,cycles,status\n700,5,1", ["Row 2", "not clear"]),
        ("stress (kN),cycles\n700,5", ["Column 1", "kN"]),
        ("yield stress,cycles\n700,5", ["Stress amplitude", "yield stress"]),
        ("stress,life,Nf\n700,5,6", ["Columns 2 and 3"]),
        ("700,5\n600,7", ["needs a row of headings"]),
        ("stress,cycles\n", ["no rows"]),
        (b"", ["nothing"]),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", ["not a text file"]),
        (b"\xd0\xcf\x11\xe0", ["old"]),
        (workbook([[1]])[:300], ["damaged"]),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_what_is_wrong_or_ambiguous_is_named(content, mentions):
    message = refusal(content)
    assert all(mention in message for mention in mentions), message


def test_the_user_settles_what_the_file_cannot():
    [sheet] = read_sheets(b"foo\tbar\n1.200\t1O0")
    choices = Choices(1, {0: "stress", 1: "cycles"}, {1: "kilocycles"}, ",", {(2, 1): "100"})
    assert read_tests(sheet, "life", choices).table.values() == [
        {"stress": 1200, "cycles": 1e5, "runout": False}
    ]


def test_limits_on_size():
    bomb = io.BytesIO()
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 61_000_000)
    assert "60 MB" in refusal(bomb.getvalue())
    assert "10 MB" in refusal(b"1" * 10_000_001)
    assert "100,000 rows" in refusal(b"s,n\n" + b"1,1\n" * 102_000)


def test_a_far_off_cell_in_a_workbook_is_refused_without_filling_the_gap():
    book = Workbook()
    book.active["XFD1000000"] = 1
    book.save(file := io.BytesIO())
    assert "100 columns" in refusal(file.getvalue())


@given(
    st.binary(max_size=80)
    | st.text('stre cyl,;\t\n"1.0#>()σ', max_size=60).map(lambda t: f"stress,cycles\n{t}".encode())
)
def test_any_bytes_give_rows_or_a_refusal(content):
    try:
        rows = read(content)
    except RefusalError:
        return
    assert all(row["stress"] > 0 and row["cycles"] > 0 for row in rows)


TEXT = st.text("=+-@'\",;#\n aé1.", min_size=1, max_size=8).map(str.strip).filter(bool)
ROW = st.fixed_dictionaries(
    {
        "identifier": TEXT,
        "stress": st.floats(0.1, 5000) | st.just(1.125),
        "cycles": st.floats(1, 1e9) | st.just(6.125),
        "runout": st.booleans(),
    },
    optional={"notes": TEXT, "diameter": st.just(6.125)},
)


@given(st.lists(ROW, min_size=1, max_size=4), st.sampled_from([writers.as_csv, writers.as_xlsx]))
def test_whatever_is_exported_imports_unchanged(rows, write):
    assert read(write(flat_table(LIFE, rows))) == rows
