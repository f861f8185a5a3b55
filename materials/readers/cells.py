"""From the bytes of a CSV, TSV, TXT or XLSX file to rows of cells, and from cells to text."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from materials.readers import decimals
from notation.messages import RefusalError, _

MOST_BYTES = 10_000_000
MOST_UNPACKED_BYTES = 60_000_000
MOST_ROWS = 100_000
MOST_COLUMNS = 100
MOST_CELLS = 2_000_000
_SPARE_ROWS = 100  # for titles and headings

Cell = str | float
# A spreadsheet would run these, so exports put an apostrophe in front and imports take it off.
FORMULA_LIKE = re.compile(r"'*\s*[=+\-@]")


@dataclass(frozen=True)
class Sheet:
    """`rows` holds those with anything in them, by their number in the file."""

    name: str
    rows: dict[int, list[Cell]]
    separator: str = ""


def read_sheets(content: bytes) -> list[Sheet]:
    if len(content) > MOST_BYTES:
        raise RefusalError("", _("The file is larger than the limit of 10 MB."))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        text = _("This is an old or password-protected Excel file. Save it as XLSX or CSV.")
        raise RefusalError("", text)
    sheets = _workbook(content) if content.startswith(b"PK") else [text_sheet(_decode(content))]
    if not any(sheet.rows for sheet in sheets):
        raise RefusalError("", _("There is nothing in the file."))
    return [sheet for sheet in sheets if sheet.rows]


def likely_encodings(start: bytes) -> list[str]:
    if start.startswith((b"\xff\xfe\0\0", b"\0\0\xfe\xff")):
        return ["utf-32"]
    if start.startswith((b"\xff\xfe", b"\xfe\xff")):
        return ["utf-16"]
    if start.count(0) > len(start) / 3:
        return ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    return ["utf-8-sig", "cp1252", "latin-1"]


def _decode(content: bytes) -> str:
    for encoding in likely_encodings(content[:400]):
        try:
            text = content.decode(encoding).rstrip("\0\x1a")
        except UnicodeDecodeError:
            continue
        if not re.search(r"[\0-\x08\x0e-\x1a]", text):
            return text
    raise RefusalError("", _("This is not a text file or an XLSX workbook."))


def text_sheet(text: str) -> Sheet:
    text = text.lstrip("\N{BYTE ORDER MARK}").replace("\r\r\n", "\n")
    declared = re.match(r'"?sep=(.)"?[\r\n]', text)
    try:
        separator = declared[1] if declared else _guess_separator(text)
        rows = _split(text, separator)
        return Sheet("", _bounded(islice(rows, 1 if declared else 0, None)), separator)
    except csv.Error:
        raise RefusalError(
            "", _("A quotation mark is not closed, or a cell is far too long.")
        ) from None


def _split(text: str, separator: str) -> Iterator[tuple[int, list[Cell]]]:
    file = io.StringIO(text, newline=None)
    if separator.startswith(" "):
        # A unit in brackets stays with its heading.
        gap = re.compile(r"\s{2,}" if separator == "  " else r"\s+(?![\s(\[])")
        yield from ((n, list(gap.split(line.strip()))) for n, line in enumerate(file, 1))
        return
    reader, number = csv.reader(file, delimiter=separator, skipinitialspace=separator != "\t"), 1
    for cells in reader:
        yield number, [c[1:] if c.startswith("'") and FORMULA_LIKE.match(c) else c for c in cells]
        number = reader.line_num + 1


def _guess_separator(text: str) -> str:
    """The first that splits most lines alike. A comma comes late, as numbers hold commas too."""
    scores = {}
    for separator in ("\t", ";", "|", ",", "  ", " "):
        try:
            rows = [cells for _n, cells in islice(_split(text, separator), 300) if any(cells)]
        except csv.Error:
            continue
        widths = Counter(len(cells) for cells in rows if len(cells) > 1)
        scores[separator] = max(widths.values(), default=0)
    enough = 0.7 * max(scores.values(), default=0)
    return next(
        (separator for separator, score in scores.items() if score and score >= enough), "\t"
    )


def _bounded(rows: Iterable[tuple[int, list[Cell]]]) -> dict[int, list[Cell]]:
    kept, count = {}, 0
    for number, row in rows:
        cells = [cell.strip() if isinstance(cell, str) else cell for cell in row]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            kept[number] = cells
            count += len(cells)
        if len(kept) > MOST_ROWS + _SPARE_ROWS or len(cells) > MOST_COLUMNS or count > MOST_CELLS:
            text = _("The table passes the limit of 100,000 rows, 100 columns or 2 million cells.")
            raise RefusalError("", text)
    return kept


def _workbook(content: bytes) -> list[Sheet]:
    from openpyxl import load_workbook

    try:
        # Python's zipfile never unpacks more than a member declares.
        members = zipfile.ZipFile(io.BytesIO(content)).infolist()
        if sum(member.file_size for member in members) > MOST_UNPACKED_BYTES:
            raise RefusalError("", _("The workbook unpacks to more than the limit of 60 MB."))
        with warnings.catch_warnings(action="ignore"):  # about styles that it does not know
            book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = []
            for sheet in [s for s in book.worksheets if s.sheet_state == "visible"][:20]:
                sheet.reset_dimensions()  # the file's own claim may be wrong
                rows = enumerate(islice(sheet.iter_rows(values_only=True), 1_048_576), 1)
                sheets.append(Sheet(sheet.title, _bounded((n, _cells(row)) for n, row in rows)))
            return sheets
    except RefusalError:
        raise
    except Exception:  # a damaged archive fails in many ways, all of which mean the same here
        raise RefusalError("", _("The workbook is damaged, or is not an XLSX file.")) from None


def _cells(row: tuple[object, ...]) -> list[Cell]:
    if any(value is not None for value in row[MOST_COLUMNS:]):
        row = (*row[:MOST_COLUMNS], "too wide")
    return [
        float(value) if type(value) in (int, float) else "" if value is None else str(value)  # type: ignore[arg-type]
        for value in row[: MOST_COLUMNS + 1]
    ]


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(re.fullmatch(r"[>+\-−]?[\d.,]*\d([eE][+-]?\d+)?", cell))


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


def exact_text(cell: Cell) -> str:
    """6.125 gains a zero, so that it cannot be read back as 6125."""
    written = cell_text(cell)
    return written + "0" if isinstance(cell, float) and decimals.doubtful_mark(written) else written


def as_text(rows: Sequence[Sequence[Cell]]) -> str:
    """Cells as they would be pasted. No number in it can be taken to have thousands."""

    def text(cell: Cell) -> str:
        return " ".join(exact_text(cell).split()).replace('"', "”")

    return "\n".join("\t".join(map(text, row)) for row in rows)
