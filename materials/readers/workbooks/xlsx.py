"""Excel's workbooks since 2007 (ECMA-376)."""

import posixpath
import re
from functools import cache, lru_cache

from materials.readers.cells import NO_STORED_VALUE, Cell
from materials.readers.workbooks.archive import Archive, Attributes, Part
from materials.readers.workbooks.formats import BUILT_IN, NumberFormat, Style, date_text
from materials.readers.workbooks.grid import Book, Grid
from notation.messages import RefusalError, _

_TRUE = ("1", "true")
_ESCAPE = re.compile(r"_x(000[9AD]|005F)_")
_PLAIN = Style()


def read(archive: Archive, book: Book) -> None:
    main = "xl/workbook.xml"
    if "_rels/.rels" in archive:
        main = dict(_relations(archive, "").values()).get("officeDocument", main)
    if main.endswith(".bin"):
        raise RefusalError("", _("This is a binary workbook (XLSB). Save it as XLSX or CSV."))
    relations = _relations(archive, main)
    paths = dict(relations.values())
    listed = archive.listed(main, "sheet", "workbookPr", "calcPr")
    settings = {key: value for name, own in listed if name != "sheet" for key, value in own.items()}

    strings, styles = _Strings(), _Styles(counts_from_1904=settings.get("date1904") in _TRUE)
    for kind, part in (("sharedStrings", strings), ("styles", styles)):
        if (path := paths.get(kind, f"xl/{kind}.xml")) in archive:
            archive.read(path, part)
    for name, sheet in listed:
        if name != "sheet" or not sheet.get("id"):  # a module of macros has no part
            continue
        kind, path = relations[sheet["id"]]
        if kind == "worksheet":
            is_hidden = sheet.get("state") in ("hidden", "veryHidden")
            grid = book.add_sheet(sheet["name"], is_hidden=is_hidden)
            cells = _Cells(grid, strings, styles.styles)
            archive.read(path, cells)
            if settings.get("fullCalcOnLoad") in _TRUE:
                cells.mark_placeholders()
            if _relations_path(path) in archive:
                notes = dict(_relations(archive, path).values()).get("comments", "")
                if notes in archive:
                    archive.read(notes, _Comments(grid))


def _relations_path(source: str) -> str:
    folder, name = posixpath.split(source)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _relations(archive: Archive, source: str) -> dict[str, tuple[str, str]]:
    """The kind and path of each part that `source` refers to, by its id."""
    folder = posixpath.dirname(source)
    return {
        own["Id"]: (
            posixpath.basename(own["Type"]),
            posixpath.normpath(posixpath.join(folder, own["Target"])).lstrip("/"),
        )
        for _name, own in archive.listed(_relations_path(source), "Relationship")
    }


class _Styles(Part):
    skipped = ("cellStyleXfs", "dxfs", "extLst")

    def __init__(self, *, counts_from_1904: bool) -> None:
        super().__init__()
        self.styles: dict[str, Style] = {}
        self._codes = dict(BUILT_IN)
        self._struck_fonts: set[int] = set()
        self._font = -1
        self._format = cache(lambda code: NumberFormat(code, counts_from_1904=counts_from_1904))

    def start_numFmt(self, attributes: Attributes) -> None:
        self._codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")

    def start_font(self, attributes: Attributes) -> None:
        self._font += 1

    def start_strike(self, attributes: Attributes) -> None:
        if attributes.get("val", "1") in _TRUE:
            self._struck_fonts.add(self._font)

    def start_xf(self, attributes: Attributes) -> None:
        if len(self.styles) > 0xFFFF:
            raise ValueError("more styles than Excel holds")
        self.styles[str(len(self.styles))] = Style(
            self._format(self._codes.get(int(attributes.get("numFmtId", 0)), "General")),
            is_struck=int(attributes.get("fontId", 0)) in self._struck_fonts,
        )


class _RichText(Part):
    """A text comes in runs, each with a font of its own."""

    skipped = ("rPh", "extLst")  # how to pronounce it, and what later versions add

    def __init__(self) -> None:
        super().__init__()
        self._runs: list[str] = []
        self._is_run_struck = self._has_standing_run = False

    def start_strike(self, attributes: Attributes) -> None:
        self._is_run_struck = attributes.get("val", "1") in _TRUE

    def start_t(self, attributes: Attributes) -> None:
        self.text.clear()

    def end_t(self) -> None:
        self._runs.append(run := "".join(self.text))
        self._has_standing_run |= not self._is_run_struck and bool(run.strip())
        self._is_run_struck = False

    def take_text(self) -> tuple[str, bool]:
        """The text so far, and whether all of it is struck through."""
        text = _unescaped("".join(self._runs))
        is_struck = bool(text) and not self._has_standing_run
        self._runs.clear()
        self._has_standing_run = False
        return text, is_struck


class _Strings(_RichText):
    def __init__(self) -> None:
        super().__init__()
        self.strings: list[str] = []
        self.struck: set[int] = set()

    def end_si(self) -> None:
        text, is_struck = self.take_text()
        if is_struck:
            self.struck.add(len(self.strings))
        self.strings.append(text)


class _Comments(_RichText):
    def __init__(self, grid: Grid) -> None:
        super().__init__()
        self._grid, self._row = grid, 0

    def start_comment(self, attributes: Attributes) -> None:
        self._row = int(re.sub(r"\D", "", attributes.get("ref", "").partition(":")[0]) or 0)

    def end_comment(self) -> None:
        self._grid.comment(self._row, self.take_text()[0])


class _Cells(_RichText):
    def __init__(self, grid: Grid, strings: _Strings, styles: dict[str, Style]) -> None:
        super().__init__()
        self._grid, self._strings, self._styles = grid, strings, styles
        self._row, self._column = 0, -1
        self._attributes: Attributes = {}
        self._value: str | None = None
        self._is_formula = self._has_results = False
        self._zero_results: list[tuple[int, int]] = []

    def start_row(self, attributes: Attributes) -> None:
        self._row, self._column = int(float(attributes.get("r", self._row + 1))), -1
        if attributes.get("hidden") in _TRUE or attributes.get("ht") in ("0", "0.0"):
            self._grid.set_aside.add(self._row)

    def start_c(self, attributes: Attributes) -> None:
        self._attributes, self._value, self._is_formula = attributes, None, False
        place = attributes.get("r")
        self._column = _column(place.rstrip("0123456789")) if place else self._column + 1

    def start_f(self, attributes: Attributes) -> None:
        self._is_formula = True

    def start_v(self, attributes: Attributes) -> None:
        self.text.clear()

    def end_v(self) -> None:
        self._value = "".join(self.text).strip()

    def end_c(self) -> None:
        kind, value = self._attributes.get("t", "n"), self._value
        style = self._styles.get(self._attributes.get("s", "0"), _PLAIN)
        cell: Cell
        is_struck = False
        if self._runs:
            cell, is_struck = self.take_text()
        elif not value:
            is_stored = not self._is_formula or (kind == "str" and value == "")
            cell = "" if is_stored else NO_STORED_VALUE
        elif kind == "n":
            cell = style.number_format.shown(float(value))
        elif kind == "s":
            cell, is_struck = self._strings.strings[int(value)], int(value) in self._strings.struck
        elif kind == "b":
            cell = "TRUE" if value in _TRUE else "FALSE"
        else:
            cell = date_text(value) if kind == "d" else _unescaped(value)
        if self._is_formula and value and not self._has_results:
            self._zero_results.append((self._row, self._column))
            self._has_results = value != "0"
        self._grid.put(self._row, self._column, cell, is_struck=is_struck or style.is_struck)

    def start_mergeCell(self, attributes: Attributes) -> None:
        corners = re.findall(r"([A-Z]+)\$?(\d+)", attributes["ref"].upper())
        if len(corners) == 2:
            (left, top), (right, bottom) = corners
            rows = range(int(top), int(bottom) + 1)
            self._grid.merge(rows, columns=range(_column(left), _column(right) + 1))

    def mark_placeholders(self) -> None:
        """Programs that cannot calculate store 0 for every formula, and ask Excel to do it."""
        if not self._has_results:
            for row, column in self._zero_results:
                self._grid.put(row, column, NO_STORED_VALUE)


@lru_cache(maxsize=1000)
def _column(letters: str) -> int:
    """
    >>> _column("A"), _column("AB")
    (0, 27)
    """
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError("not a column")
    return sum((ord(own) - 64) * 26**at for at, own in enumerate(reversed(letters.upper()))) - 1


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text).strip()
