"""Rows of cells as CSV or XLSX, in which text stays text."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from django.http import HttpResponse, StreamingHttpResponse
from django.utils.text import slugify

from materials.readers.cells import FORMULA_LIKE, Cell, cell_text, exact_text
from notation.formatting import decimal_mark

Rows = Iterable[Sequence[Cell]]
_STREAMED_ROWS = 20_000
CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def as_csv(rows: Rows) -> bytes:
    """With the reader's decimal mark, and a byte-order mark so that Excel reads it as UTF-8."""
    file, mark = io.StringIO(), decimal_mark()

    def text(cell: Cell) -> str:
        if isinstance(cell, str):
            return f"'{cell}" if FORMULA_LIKE.match(cell) else cell
        return exact_text(float(cell)).replace(".", mark)

    csv.writer(file, delimiter=";" if mark == "," else ",").writerows(
        map(text, row) for row in rows
    )
    return file.getvalue().encode("utf-8-sig")


def as_xlsx(rows: Rows) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Data")
    for letter in "ABCDEFGHIJKL":
        sheet.column_dimensions[letter].width = 22

    def typed(value: Cell) -> object:
        if value == "":
            return None
        is_text = isinstance(value, str)
        # The library would write 16 figures, and a float needs 17 to come back unchanged.
        cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("", cell_text(value)))
        cell.data_type = "s" if is_text else "n"
        return cell

    for row in rows:
        sheet.append([typed(value) for value in row])
    book.save(file := io.BytesIO())
    return file.getvalue()


def download(rows: Rows, name: str, ending: str) -> HttpResponse:
    content = as_xlsx(rows) if ending == "xlsx" else as_csv(rows)
    return HttpResponse(content, CONTENT_TYPES[ending], headers=_attachment(name, ending))


def stream_numbers(
    headings: list[str], tables: Iterable[Any], name: str, *, comment: str = ""
) -> StreamingHttpResponse:
    """As CSV, for more rows than should be held as text. Each of `tables` is an array of rows."""
    mark = decimal_mark()

    def lines() -> Iterator[bytes]:
        yield as_csv([[f"# {comment}"], headings] if comment else [headings])
        for table in tables:
            for start in range(0, len(table), _STREAMED_ROWS):
                part = table[start : start + _STREAMED_ROWS].reshape(-1, len(headings))
                columns = (map(exact_text, column) for column in part.T.tolist())
                text = "".join(";".join(row) + "\r\n" for row in zip(*columns, strict=True))
                yield text.replace(*((".", ",") if mark == "," else (";", ","))).encode()

    return StreamingHttpResponse(lines(), CONTENT_TYPES["csv"], headers=_attachment(name, "csv"))


def _attachment(name: str, ending: str) -> dict[str, str]:
    return {
        "Content-Disposition": f'attachment; filename="{slugify(name)[:80] or "table"}.{ending}"'
    }
