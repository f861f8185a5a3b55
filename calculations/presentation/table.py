"""A report's table as HTML. Rows are built here, as a template is slow for a thousand of them."""

from collections.abc import Callable
from typing import Any

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe

from calculations.engine.figures import Text
from calculations.engine.report import Link, Table
from notation.dimensions import SAFETY, System
from notation.messages import Term
from notation.text import html

FULL_BAR = 3  # the factor of safety that fills its bar
LONG = 40  # rows
_BAR = (
    '<svg viewBox="0 0 100 10" preserveAspectRatio="none" aria-hidden="true">'
    '<rect width="{:.0f}" y="2" height="6"/><path d="M33.3 0v10"/></svg>'
)


def present_table(
    table: Table,
    system: System,
    warnings: dict[str, list[SafeString]],
    address: Callable[[Link, int], str] | None = None,
) -> dict[str, Any]:
    """`address` gives the URL that a row's link opens, from the link and the row's number."""
    with_bars = len(table.columns) <= 5 and len(table.rows) <= 12
    rows = []
    for number, row in enumerate(table.rows):
        heading = html(row.cells[0], system)
        if row.link and address:
            heading = format_html('<a href="{}">{}</a>', address(row.link, number), heading)
        cells = "".join(_cell(cell, system, with_bars) for cell in row.cells[1:])
        emphasis = ' class="heading"' if row.is_heading else ' class="leading"' * row.leading
        rows.append(f'<tr{emphasis}><th scope="row">{heading}</th>{cells}</tr>')
        aside = '<tr class="aside"><td colspan="{}"><p class="warning">{}</p></td></tr>'
        texts = [(len(row.cells), text) for key in row.about for text in warnings.get(key, [])]
        rows.append(format_html_join("", aside, texts) if texts else "")
    return {
        "title": html(table.title, system),
        "note": html(table.note, system),
        "columns": [html(column, system) for column in table.columns],
        "body": mark_safe("".join(rows)),
        "whole": table.whole,
        "is_long": len(table.rows) > LONG,
    }


def _cell(cell: Text, system: System, with_bar: bool) -> str:
    text = html(cell, system)
    if not isinstance(cell, float):
        return f'<td class="words">{text}</td>'
    if not isinstance(cell, Term) or cell.dimension is not SAFETY:
        return f"<td>{text}</td>"
    bar = _BAR.format(100 * min(cell / FULL_BAR, 1)) if with_bar else ""
    look = "factor fails" if cell < 1 else "factor"
    return f'<td><span class="{look}"><span>{text}</span>{bar}</span></td>'
