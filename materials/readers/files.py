"""From the bytes of any file that holds tables to its sheets."""

from materials.readers import workbooks
from materials.readers.cells import MOST_BYTES, Sheet
from materials.readers.text_sheets import decode, text_sheet
from notation.messages import RefusalError, _


def read_sheets(content: bytes) -> list[Sheet]:
    """Those with anything in them."""
    if len(content) > MOST_BYTES:
        raise RefusalError("", _("The file is larger than the limit of 10 MB."))
    if content.startswith(workbooks.STARTS):
        sheets = workbooks.workbook_sheets(content)
    else:
        sheets = [text_sheet(decode(content))]
    if not any(sheet.rows for sheet in sheets):
        raise RefusalError("", _("There is nothing in the file."))
    return [sheet for sheet in sheets if sheet.rows]
