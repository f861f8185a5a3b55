"""From the bytes of an XLSX, XLS or ODS workbook to its sheets, with nothing dropped.

XLSX and ODS are read from their XML, cell by cell. The libraries for them lose errors, formats or
formulas with no value, and set aside memory for every cell up to the furthest.
"""

from materials.readers.cells import Sheet
from materials.readers.workbooks import ods, xls, xlsx
from materials.readers.workbooks.archive import Archive
from materials.readers.workbooks.grid import Book
from notation.messages import RefusalError, _

_ZIP = b"PK\x03\x04"
STARTS = (_ZIP, *xls.STARTS)


def workbook_sheets(content: bytes) -> list[Sheet]:
    """Every sheet of cells, in order, the empty and the hidden too."""
    book = Book()
    try:
        if not content.startswith(_ZIP):
            xls.read(content, book)
        elif "content.xml" in (archive := Archive(content)):
            ods.read(archive, book)
        else:
            xlsx.read(archive, book)
        if book.grids:
            return [grid.sheet() for grid in book.grids]
    except RefusalError:
        raise
    except Exception:  # a damaged file fails in many ways, all of which mean the same here
        pass
    if content.startswith(_ZIP):
        raise RefusalError("", _("The workbook is damaged, or is not an XLSX or ODS file."))
    text = _("This is not an old Excel file (XLS), or it is damaged. Save it as XLSX or CSV.")
    raise RefusalError("", text)
