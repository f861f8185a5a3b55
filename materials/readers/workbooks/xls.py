"""Excel's workbooks up to 2003, through xlrd."""

import io
import struct
from collections.abc import Iterator
from functools import cache
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from materials.readers.cells import NO_STORED_VALUE, Cell
from materials.readers.workbooks.formats import BUILT_IN, NumberFormat, Style
from materials.readers.workbooks.grid import Book, Grid, password_refusal

_COMPOUND = b"\xd0\xcf\x11\xe0"
# Some machines still write the bare records of Excel 2, 3 and 4.
STARTS = (_COMPOUND, b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00")
_FORMULA, _PASSWORD, _SHEET = 0x06, 0x2F, 0x85
_BLANKS_FOR_A_CELL = 10  # cells with only a format cost time too


def read(content: bytes, book: Book) -> None:
    stream = _workbook_stream(content) if content.startswith(_COMPOUND) else content
    if any(code == _PASSWORD for _, code, _ in _records(stream)):
        raise password_refusal()
    source = xlrd.open_workbook(
        file_contents=stream,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    styles = _styles(source)
    uncalculated = _uncalculated(stream)
    for index in range(source.nsheets):
        sheet = source.sheet_by_index(index)
        grid = book.add_sheet(sheet.name, is_hidden=bool(sheet.visibility))
        book.spend(sum(map(sheet.row_len, range(sheet.nrows))) // _BLANKS_FOR_A_CELL)
        _read_sheet(sheet, grid, styles)
        for row, column in uncalculated.get(sheet.name, ()):
            grid.put(row + 1, column, NO_STORED_VALUE)
        source.unload_sheet(index)


def _workbook_stream(content: bytes) -> bytes:
    document = CompDoc(content, logfile=io.StringIO())
    entries = {entry.name.lower(): entry for entry in document.dirlist}
    if "encryptedpackage" in entries:
        raise password_refusal()
    entry = entries.get("workbook") or entries["book"]
    for short in document.dirlist:
        if short.name == entry.name and short.tot_size < document.min_size_std_stream:
            _check_chain(document.SSAT, short.first_SID)
    memory, start, length = document.locate_named_stream(entry.name)
    return bytes(memory[start : start + length])


def _check_chain(following: list[int], sector: int) -> None:
    """xlrd would follow a circle of short sectors until the memory ran out."""
    for _ in range(len(following) + 1):
        if sector < 0:
            return
        sector = following[sector]
    raise ValueError("the sectors run in a circle")


def _records(stream: bytes) -> Iterator[tuple[int, int, bytes]]:
    """The place, code and content of each."""
    at = 0
    while at + 4 <= len(stream):
        code, length = struct.unpack_from("<HH", stream, at)
        yield at, code, stream[at + 4 : at + 4 + length]
        at += 4 + length


def _uncalculated(stream: bytes) -> dict[str, list[tuple[int, int]]]:
    """The formulas, by sheet, of a program that stores empty text as the value of every one."""
    names: dict[int, str] = {}
    found: dict[str, list[tuple[int, int]]] = {}
    name = ""
    for at, code, record in _records(stream):
        name = names.get(at, name)
        if code == _SHEET and len(record) > 8:
            encoding = "utf-16-le" if record[7] == 1 else "latin-1"
            names[int.from_bytes(record[:4], "little")] = record[8:].decode(encoding, "replace")
        elif code == _FORMULA:
            is_empty = record[6:7] == b"\x03" and record[12:14] == b"\xff\xff"
            if not is_empty or b"\x17\x00" in record[22:]:  # the formula itself holds ""
                return {}
            found.setdefault(name, []).append(struct.unpack_from("<HH", record))
    return found


def _styles(source: Any) -> list[Style]:
    @cache
    def number_format(key: int) -> NumberFormat:
        stored = getattr(source.format_map.get(key), "format_str", None)
        code = stored or BUILT_IN.get(key, "General")
        return NumberFormat(code, counts_from_1904=bool(source.datemode))

    struck = {index for index, font in enumerate(source.font_list) if font.struck_out}
    return [
        Style(number_format(own.format_key), own.font_index in struck) for own in source.xf_list
    ]


def _read_sheet(sheet: Any, grid: Grid, styles: list[Style]) -> None:
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                index = sheet.cell_xf_index(row, column)
                style = styles[index] if index < len(styles) else Style()
                cell = _cell(kind, sheet.cell_value(row, column), style)
                grid.put(row + 1, column, cell, is_struck=style.is_struck)
    for (row, _column), note in sheet.cell_note_map.items():
        grid.comment(row + 1, getattr(note, "text", ""))
    grid.set_aside.update(row + 1 for row, own in sheet.rowinfo_map.items() if own.hidden)
    for top, bottom, left, right in sheet.merged_cells:
        grid.merge(range(top + 1, bottom + 1), range(left, right))


def _cell(kind: int, value: Any, style: Style) -> Cell:
    if kind == xlrd.XL_CELL_TEXT:
        return str(value).strip()
    if kind == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if value else "FALSE"
    if kind == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(value, "#VALUE!"))
    return style.number_format.shown(float(value))
