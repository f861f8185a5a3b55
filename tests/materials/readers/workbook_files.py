"""One table, written as XLSX, XLS or ODS."""

import io
import zipfile
from dataclasses import dataclass, field
from xml.sax.saxutils import escape

import openpyxl
import xlwt
from openpyxl.styles import Font


@dataclass(frozen=True)
class Styled:
    value: object
    code: str = "General"
    is_struck: bool = False


@dataclass
class Page:
    """Rows and columns count from 1. A merge is its top, left, bottom and right."""

    rows: dict
    name: str = "Tests"
    merges: list = field(default_factory=list)
    hidden_rows: tuple = ()
    is_hidden: bool = False

    def cells(self):
        for row, cells in self.rows.items():
            for column, cell in enumerate(cells, 1):
                if cell != "":
                    yield row, column, cell if isinstance(cell, Styled) else Styled(cell)


def saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


def zipped(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def edited(content, old, new):
    """The archive, with a text replaced in every part."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    parts = {name: archive.read(name).decode() for name in archive.namelist()}
    assert any(old in part for part in parts.values())
    return zipped({name: part.replace(old, new) for name, part in parts.items()})


def xlsx(*pages):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for page in pages:
        sheet = book.create_sheet(page.name)
        sheet.sheet_state = "hidden" if page.is_hidden else "visible"
        for row, column, own in page.cells():
            cell = sheet.cell(row, column, own.value)
            cell.number_format, cell.font = own.code, Font(strike=own.is_struck)
        for top, left, bottom, right in page.merges:
            sheet.merge_cells(start_row=top, start_column=left, end_row=bottom, end_column=right)
        for row in page.hidden_rows:
            sheet.row_dimensions[row].hidden = True
    return saved(book)


def xls(*pages):
    book = xlwt.Workbook(style_compression=2)
    for page in pages:
        sheet = book.add_sheet(page.name)
        sheet.visibility = int(page.is_hidden)
        for row, column, own in page.cells():
            style = xlwt.easyxf(f"font: struck_out {int(own.is_struck)}", own.code)
            value = own.value
            if str(value).startswith("#"):
                sheet.row(row - 1).set_cell_error(column - 1, f"{value.rstrip('!')}!")
            else:
                value = xlwt.Formula(value[1:]) if str(value).startswith("=") else value
                sheet.write(row - 1, column - 1, value, style)
        for top, left, bottom, right in page.merges:
            sheet.merge(top - 1, bottom - 1, left - 1, right - 1)
        for row in page.hidden_rows:
            sheet.row(row - 1).hidden = True
    return saved(book)


_SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text", "style")
)
_STYLES = """
<style:style style:name="hidden" style:family="table">
  <style:table-properties table:display="false"/></style:style>
<style:style style:name="struck" style:family="table-cell">
  <style:text-properties style:text-line-through-style="solid"/></style:style>
"""


def ods_of(tables, styles=""):
    content = f"""<office:document-content {_SPACES}
      xmlns:number="urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0">
      <office:automatic-styles>{_STYLES}{styles}</office:automatic-styles>
      <office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>
    </office:document-content>"""
    return zipped({"content.xml": content})


def ods(*pages):
    return ods_of("".join(map(_ods_table, pages)))


def _ods_table(page):
    spans = {
        (top, left): f'table:number-rows-spanned="{bottom - top + 1}" '
        f'table:number-columns-spanned="{right - left + 1}"'
        for top, left, bottom, right in page.merges
    }
    rows, last = [], 0
    for row, cells in sorted(page.rows.items()):
        if gap := row - last - 1:
            rows.append(f'<table:table-row table:number-rows-repeated="{gap}"/>')
        shown = "collapse" if row in page.hidden_rows else "visible"
        own = "".join(_ods_cell(cell, spans.get((row, at), "")) for at, cell in enumerate(cells, 1))
        rows.append(f'<table:table-row table:visibility="{shown}">{own}</table:table-row>')
        last = row
    style = "hidden" if page.is_hidden else "shown"
    start = f'<table:table table:name="{page.name}" table:style-name="{style}">'
    return f"{start}{''.join(rows)}</table:table>"


def _ods_cell(cell, span):
    own = cell if isinstance(cell, Styled) else Styled(cell)
    value, start = own.value, f"<table:table-cell {span} "
    start += 'table:style-name="struck" ' * own.is_struck
    if isinstance(value, bool):
        return f'{start}office:value-type="boolean" office:boolean-value="{str(value).lower()}"/>'
    if not isinstance(value, str):
        kind = "percentage" if "%" in own.code else "float"
        return f'{start}office:value-type="{kind}" office:value="{value}"/>'
    if value.startswith("="):
        return f'{start}table:formula="of:{value}"/>'
    if value.startswith("#"):
        start += 'table:formula="of:=NA()" office:value-type="float" office:value="0"'
    return f"{start}><text:p>{escape(value)}</text:p></table:table-cell>"
