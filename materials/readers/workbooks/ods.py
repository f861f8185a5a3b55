"""OpenDocument spreadsheets, as LibreOffice writes them (OASIS ODF 1.3)."""

import re

from materials.readers.cells import MOST_COLUMNS, NO_STORED_VALUE, Cell
from materials.readers.workbooks.archive import Archive, Attributes
from materials.readers.workbooks.formats import clock_text, date_text
from materials.readers.workbooks.grid import Book, Grid, password_refusal
from materials.readers.workbooks.ods_styles import Styles

_OFFICE, _TABLE, _TEXT = (
    f"urn:oasis:names:tc:opendocument:xmlns:{name}:1.0 " for name in ("office", "table", "text")
)
_MANIFEST = "META-INF/manifest.xml"
_ERROR = re.compile(r"#[^\s#]+|Err:\d+")
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def read(archive: Archive, book: Book) -> None:
    if _MANIFEST in archive and archive.listed(_MANIFEST, "encryption-data"):
        raise password_refusal()
    content = _Content(book)
    if "styles.xml" in archive:
        archive.read("styles.xml", content)
    archive.read("content.xml", content)


class _Content(Styles):
    """The tables, after the styles that they use. A run of equal rows or cells is stored once."""

    # Drawings and comments have paragraphs too, and links and past changes have cells.
    skipped = (
        *Styles.skipped,
        *("annotation", "shapes", "frame", "custom_shape", "g", "rect", "ellipse", "line"),
        *("connector", "caption", "polygon", "path", "tracked_changes", "dde_links"),
        "content_validations",
    )

    def __init__(self, book: Book) -> None:
        super().__init__()
        self._book = book
        self._grid: Grid
        self._is_spreadsheet = False
        self._column_styles: list[str] = []
        self._rows, self._column = range(1, 1), 0
        self._row_attributes: Attributes = {}
        self._attributes: Attributes = {}
        self._paragraphs: list[str] = []
        self._struck_length = 0
        self._struck_from: list[int | None] = []  # of each open span, in pieces of text

    def start_spreadsheet(self, attributes: Attributes) -> None:
        self._is_spreadsheet = True

    def start_table(self, attributes: Attributes) -> None:
        if not self._is_spreadsheet:
            raise ValueError("a table in another kind of document")
        is_hidden = self.hides_table(attributes.get(_TABLE + "style-name", ""))
        self._grid = self._book.add_sheet(attributes.get(_TABLE + "name", ""), is_hidden=is_hidden)
        self._rows, self._column_styles = range(1, 1), []

    def start_table_column(self, attributes: Attributes) -> None:
        count = min(_count(attributes, "columns-repeated"), MOST_COLUMNS - len(self._column_styles))
        self._column_styles += [attributes.get(_TABLE + "default-cell-style-name", "")] * count

    def start_table_row(self, attributes: Attributes) -> None:
        self._rows = range(self._rows.stop, self._rows.stop + _count(attributes, "rows-repeated"))
        self._row_attributes, self._column = attributes, 0

    def start_table_cell(self, attributes: Attributes) -> None:
        self._attributes, self._paragraphs, self._struck_length = attributes, [], 0

    def end_table_cell(self) -> None:
        attributes, first = self._attributes, self._column
        self._column += _count(attributes, "columns-repeated")
        text = "\n".join(self._paragraphs).strip()
        if not (text or _OFFICE + "value-type" in attributes or _TABLE + "formula" in attributes):
            return
        is_aside = self._row_attributes.get(_TABLE + "visibility", "visible") != "visible"
        is_aside |= 0 < len(text) <= self._struck_length
        high, wide = _count(attributes, "rows-spanned"), _count(attributes, "columns-spanned")
        if high * wide > 1:
            self._grid.merge(
                range(self._rows[0], self._rows[-1] + high), range(first, first + wide)
            )
        for column in range(first, self._column):
            cell, is_struck = self._cell(text, column)
            for row in self._rows:
                if cell == "" or self._grid.is_too_large:
                    return
                self._grid.put(row, column, cell, is_struck=is_struck or is_aside)

    start_covered_table_cell, end_covered_table_cell = start_table_cell, end_table_cell

    def _cell(self, text: str, column: int) -> tuple[Cell, bool]:
        """Its value, and whether its style strikes it through."""
        attributes = self._attributes
        kind = attributes.get(_OFFICE + "value-type", "")
        style = self.cell_style(
            attributes.get(_TABLE + "style-name")
            or self._row_attributes.get(_TABLE + "default-cell-style-name")
            or "".join(self._column_styles[column : column + 1]),
            is_percentage=kind == "percentage",
        )
        cell: Cell | None = _stored_text(attributes, kind)
        is_formula = _TABLE + "formula" in attributes
        if is_formula and _ERROR.fullmatch(text):  # its stored value may be 0
            cell = text
        elif cell is None and (number := attributes.get(_OFFICE + "value")) and kind != "string":
            cell = style.number_format.shown(float(number))
        elif cell is None:
            cell = NO_STORED_VALUE if is_formula and not self._paragraphs else text
        return cell, style.is_struck

    def start_p(self, attributes: Attributes) -> None:
        self.text.clear()

    def end_p(self) -> None:
        self._paragraphs.append("".join(self.text))

    def start_s(self, attributes: Attributes) -> None:
        self.text.append(" " * min(int(attributes.get(_TEXT + "c", 1)), 20))

    def start_tab(self, attributes: Attributes) -> None:
        self.text.append("\t")

    def start_line_break(self, attributes: Attributes) -> None:
        self.text.append("\n")

    def start_span(self, attributes: Attributes) -> None:
        is_struck = self.strikes_text(attributes.get(_TEXT + "style-name", ""))
        self._struck_from.append(len(self.text) if is_struck else None)

    def end_span(self) -> None:
        if (start := self._struck_from.pop()) is not None:
            self._struck_length += sum(map(len, self.text[start:]))


def _count(attributes: Attributes, name: str) -> int:
    return max(int(attributes.get(f"{_TABLE}number-{name}", 1)), 1)


def _stored_text(attributes: Attributes, kind: str) -> str | None:
    """The value of a cell that is no number, if it has one apart from what it shows."""
    value = attributes.get(f"{_OFFICE}{kind}-value")
    if value is None:
        return None
    if kind == "time" and (found := _DURATION.fullmatch(value)):
        parts = zip(found.groups("0")[1:], (86_400, 3600, 60, 1), strict=True)
        seconds = sum(float(count) * size for count, size in parts)
        return clock_text(-seconds if found[1] else seconds)
    if kind == "boolean":
        return value.upper()
    return date_text(value) if kind == "date" else value.strip()
