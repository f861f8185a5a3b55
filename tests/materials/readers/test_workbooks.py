"""Workbooks are read with nothing dropped, and within limits."""

import contextlib
import struct
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

from materials.readers.cells import NO_STORED_VALUE
from materials.readers.workbooks import workbook_sheets
from materials.readers.workbooks.grid import TOO_LARGE
from notation.messages import RefusalError
from tests.materials.readers.workbook_files import (
    Page,
    Styled,
    edited,
    ods,
    ods_of,
    xls,
    xlsx,
    zipped,
)

every_kind = pytest.mark.parametrize("write", [xlsx, xls, ods])


def rows_of(content):
    [sheet] = workbook_sheets(content)
    return sheet.rows


def refusal(content):
    with pytest.raises(RefusalError) as caught:
        workbook_sheets(content)
    return caught.value.message.key


def ods_row(cells, styles="", row="", columns=""):
    table = f"<table:table>{columns}<table:table-row {row}>{cells}</table:table-row></table:table>"
    return ods_of(table, styles)


CELLS = st.just("") | st.integers(-9999, 9999).map(lambda n: n / 8) | st.text("aσ<ñ1", min_size=1)
ROWS = st.lists(CELLS, max_size=5).map(lambda cells: [*cells, 1.0])


@every_kind
@given(rows=st.dictionaries(st.integers(1, 60_000), ROWS, min_size=1, max_size=4))
def test_cells_keep_their_values_and_places(write, rows):
    found = rows_of(write(Page(rows)))
    assert found == rows
    assert list(found) == sorted(rows)


@every_kind
def test_a_merged_value_is_in_every_cell(write):
    rows = {1: ["Series A"], 2: [300, 1e7, "yes"], 3: [290, 1e7], 4: [280, 1e7], 5: [400, 1e5]}
    found = rows_of(write(Page(rows, merges=[(1, 1, 1, 2), (2, 3, 4, 3)])))
    assert found[1] == ["Series A", "Series A"]
    assert [found[row][2:] for row in (2, 3, 4, 5)] == [["yes"], ["yes"], ["yes"], []]


@every_kind
def test_a_specimen_two_rows_high_is_one_specimen(write):
    page = Page({1: [300, "", 1e5]}, merges=[(1, 1, 2, 2), (1, 3, 2, 3)])
    assert rows_of(write(page)) == {1: [300, "", 1e5]}


def test_a_vast_merge_fills_only_the_table():
    content = xlsx(Page({1: ["a"], 2: ["", "", 1]}, merges=[(1, 1, 1, 2)]))
    assert rows_of(edited(content, "A1:B1", "A1:XFD1")) == {1: ["a", "", "a"], 2: ["", "", 1]}
    assert len(rows_of(edited(content, "A1:B1", "A1:B1048576"))) == 2


@every_kind
def test_what_is_no_number_is_text(write):
    cells = ["=1+2", "#N/A", "#DIV/0!", True, False, Styled(0.07, "0%")]
    expected = [NO_STORED_VALUE, "#N/A", "#DIV/0!", "TRUE", "FALSE", "7 %"]
    assert rows_of(write(Page({1: cells}))) == {1: expected}


@pytest.mark.parametrize(
    ("stored", "expected"),
    [
        ('<c r="A1"><f>1+2</f><v>3</v>', 3),
        ('<c r="A1" t="str"><f>""</f><v></v>', ""),
        ('<c r="A1"><f>1+2</f><v>0</v>', NO_STORED_VALUE),  # and the file asks to be calculated
        ('<c t="inlineStr"><is><r><t>a</t></r><r><t>b</t></r><rPh><t>c</t></rPh></is>', "ab"),
    ],
)
def test_a_formula_gives_its_stored_value(stored, expected):
    content = edited(xlsx(Page({1: ["", 5]})), '<c r="B1"', f'{stored}</c><c r="B1"')
    assert rows_of(content) == {1: [expected, 5]}


@pytest.mark.parametrize("write", [xlsx, xls])
@pytest.mark.parametrize(
    ("number", "code", "expected"),
    [
        (0.15, "0%", "15 %"),
        (0.06125, "0.00%", "6.1250 %"),
        (0.1 + 0.2, "0.0 %", "30 %"),
        (-0.29, "0%;[Red]-0%", "-29 %"),
        (15, '0"%"', "15 %"),
        (50.5, '0" ksi"', "50.5 ksi"),
        (50, r"0.0\ \k\N", "50 kN"),
        (50, 'General" MPa"', "50 MPa"),
        (-50, '0" ksi";(0" ksi")', "-50 ksi"),
        (1e7, '">"0', ">10000000"),
        (1e7, '0"+"', "10000000+"),
        (1e7, '[>=10000000]">"0;0', ">10000000"),
        (5e6, '[>=10000000]">"0;0', 5e6),
        (1, '"yes";;"no"', "yes"),
        (0, '"yes";;"no"', "no"),
        (7, '"S-"000', "S-007"),
        (12_500, '0.0," kN"', "12.5 kN"),
        (2e6, '0.0,,"M"', 2e6),
        (1234.567, "#,##0.0", 1234.567),
        (1234.567, "0.00E+00", 1234.567),
        (5, "+0;-0", 5),
        (0, '_($* #,##0_);_($* (#,##0);_($* "-"??_);_(@_)', 0),
        (0.5, "# ?/?", 0.5),
        (45_296, "mm-dd-yy", "2024-01-05"),
        (45_296.5, "[$-C0A]dd/mm/yyyy h:mm AM/PM", "2024-01-05 12:00:00"),
        (1.5 / 86_400, "mm:ss.0", "00:00:01.500"),
        (1.25, "[h]:mm:ss", "30:00:00"),
        (1e7, "dd/mm/yy", "#NUM!"),
    ],
)
def test_a_format_that_changes_the_meaning_is_kept(write, number, code, expected):
    assert rows_of(write(Page({1: [Styled(number, code)]}))) == {1: [expected]}


def test_the_formats_of_an_ods_file():
    styles = """
    <number:number-style style:name="long"><number:text>&gt;</number:text><number:number/>
    </number:number-style>
    <number:number-style style:name="n"><number:number/><number:text> ksi</number:text>
      <style:map style:condition="value()&gt;=1000" style:apply-style-name="long"/>
    </number:number-style>
    <style:style style:name="base" style:family="table-cell" style:data-style-name="n"/>
    <style:style style:name="c" style:family="table-cell" style:parent-style-name="base"/>"""
    cells = """
    <table:table-cell office:value-type="float" office:value="50"/>
    <table:table-cell table:style-name="c" office:value-type="float" office:value="2000"/>
    <table:table-cell office:value-type="date" office:date-value="2024-01-05"/>
    <table:table-cell office:value-type="time" office:time-value="PT30H00M01.5S"/>
    <table:table-cell><office:annotation><text:p>no</text:p></office:annotation>
      <text:p>a<text:s/><text:span>b</text:span></text:p><text:p>c</text:p></table:table-cell>"""
    columns = '<table:table-column table:default-cell-style-name="c"/>'
    assert rows_of(ods_row(cells, styles, columns=columns)) == {
        1: ["50 ksi", ">2000", "2024-01-05", "30:00:01.500", "a b\nc"]
    }


@every_kind
def test_what_is_hidden_or_struck_through_is_marked(write):
    rows = {1: [1], 2: [2], 3: [3, Styled(4, is_struck=True)], 4: [5]}
    pages = Page(rows, hidden_rows=(2, 9)), Page({1: ["old"]}, "Old", is_hidden=True)
    first, second = workbook_sheets(write(*pages))
    assert (first.is_hidden, first.set_aside, len(first.rows)) == (False, {2, 3}, 4)
    assert (second.name, second.is_hidden, second.rows) == ("Old", True, {1: ["old"]})


@every_kind
def test_sheets_past_the_limit_are_refused(write):
    pages = [Page({1: [number]}, f"S{number}") for number in range(201)]
    assert len(workbook_sheets(write(*pages[:200]))) == 200
    assert "200 sheets" in refusal(write(*pages))


@every_kind
def test_only_a_shown_sheet_is_refused_for_its_size(write):
    wide = {1: [1] * 101}
    assert "100 columns" in refusal(write(Page(wide)))
    _, hidden = workbook_sheets(write(Page({1: [1]}), Page(wide, "Lists", is_hidden=True)))
    assert hidden.rows == {1: [TOO_LARGE]}


def test_repeats_and_far_off_cells_take_little_memory():
    one = '<table:table-cell office:value-type="float" office:value="1" {}/>'
    many = 'table:number-{}-repeated="1000000000"'.format
    tracemalloc.start()
    try:
        assert rows_of(ods_row(f"<table:table-cell {many('columns')}/>", row=many("rows"))) == {}
        assert "limit" in refusal(ods_row(one.format(many("columns"))))
        assert "limit" in refusal(ods_row(one.format(""), row=many("rows")))
        assert list(rows_of(xlsx(Page({1: [1], 1_000_000: [""] * 99 + [1]})))) == [1, 1_000_000]
        assert tracemalloc.get_traced_memory()[1] < 50e6
    finally:
        tracemalloc.stop()


def test_repeated_rows_and_cells_are_all_there():
    cell = '<table:table-cell table:number-columns-repeated="2"><text:p>a</text:p>'
    content = ods_row(f"{cell}</table:table-cell>", row='table:number-rows-repeated="2"')
    assert rows_of(content) == {1: ["a", "a"], 2: ["a", "a"]}


def test_a_password_is_named():
    manifest = "<manifest><encryption-data/></manifest>"
    assert "password" in refusal(zipped({"content.xml": "?", "META-INF/manifest.xml": manifest}))
    old = xls(Page({1: [1]}))
    assert "password" in refusal(old.replace(b"\xe1\x00\x02\x00", b"\x2f\x00\x02\x00", 1))
    name, other = ("Workbook".encode("utf-16-le"), "EncryptedPackage".encode("utf-16-le"))
    entry = name.ljust(64, b"\0") + struct.pack("<H", 18)
    assert "password" in refusal(old.replace(entry, other.ljust(64, b"\0") + struct.pack("<H", 34)))


def test_entities_are_not_unfolded():
    declared = '<!DOCTYPE d [<!ENTITY a "b">]><office:document-content'
    assert "damaged" in refusal(edited(ods(Page({1: [1]})), "<office:document-content", declared))


@every_kind
@given(changes=st.dictionaries(st.integers(4, 6000), st.integers(0, 255), max_size=6))
def test_a_damaged_file_gives_sheets_or_a_refusal(write, changes):
    content = bytearray(write(Page({1: ["a", 1.5], 2: [Styled(1, "0%")]}, merges=[(2, 1, 2, 2)])))
    for at, byte in changes.items():
        content[at % len(content)] = byte
    with contextlib.suppress(RefusalError):
        workbook_sheets(bytes(content))
