"""From the bytes of a workbook to its sheets."""

import io
import warnings
import zipfile
from itertools import islice

from materials.readers.cells import MOST_COLUMNS, Cell, Sheet, bounded
from notation.messages import RefusalError, _

MOST_UNPACKED_BYTES = 60_000_000
STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def workbook_sheets(content: bytes) -> list[Sheet]:
    from openpyxl import load_workbook

    if not content.startswith(b"PK"):
        text = _("This is an old or password-protected Excel file. Save it as XLSX or CSV.")
        raise RefusalError("", text)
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
                sheets.append(Sheet(sheet.title, bounded((n, _cells(row)) for n, row in rows)))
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
