"""The context that the report template takes."""

from collections import defaultdict
from functools import partial
from typing import Any
from uuid import UUID

from django.urls import reverse
from django.utils.safestring import SafeString

from calculations.diagrams import plotly_figure
from calculations.engine.figures import Figure
from calculations.engine.report import Link, Report
from calculations.presentation.checks import present_checks
from calculations.presentation.mathml import equation
from calculations.presentation.table import present_table
from notation.dimensions import System
from notation.text import html, html_symbols, plain


def present(
    report: Report, system: System, job_id: UUID | None = None, is_tabbed: bool = False
) -> dict[str, Any]:
    """With the id of its job, the rows that open another calculator are links.

    If it `is_tabbed`, figures after the first are fetched when their tab is opened.
    """

    def figure_address(number: int) -> str:
        is_later = is_tabbed and number
        return (
            f"{reverse('result-figure', args=[job_id, number])}?units={system}" if is_later else ""
        )

    def address(table: int, link: Link, row: int) -> str:
        return f"{reverse('calculator', args=[link.calculator])}?from={job_id}&row={table}.{row}"

    warnings: dict[str, list[SafeString]] = defaultdict(list)
    for caution in report.warnings:
        warnings[caution.about].append(html(caution.message, system))
    cited = (step.source for section in report.sections for step in section.steps if step.source)
    references = {source: number for number, source in enumerate(dict.fromkeys(cited), 1)}
    return {
        "sources": list(references),
        "level": report.verdict.level,
        "headline": html(report.verdict.headline, system),
        "details": [html(detail, system) for detail in report.verdict.details],
        "highlights": [
            {"label": html(label), "symbol": html_symbols(term.symbol), "value": html(term, system)}
            for label, term in report.highlights
        ],
        "warnings": [
            (caution.about, html(caution.message, system), caution.is_decisive)
            for caution in report.warnings
        ],
        "checks": present_checks(report, system),
        "figures": [
            present_figure(f, system, figure_address(n)) for n, f in enumerate(report.figures)
        ],
        "tables": [
            present_table(table, system, warnings, partial(address, number) if job_id else None)
            for number, table in enumerate(report.tables)
        ],
        "sections": [
            {
                "title": html(section.title, system),
                "steps": [
                    {
                        "key": step.key,
                        "label": html(step.label, system),
                        "equation": equation(step, system),
                        "note": html(step.note, system),
                        "source": step.source,
                        "reference": references.get(step.source),
                        "given": step.given,
                        "series": step.series,
                        "warnings": warnings.get(step.key, []),
                    }
                    for step in section.steps
                ],
            }
            for section in report.sections
        ],
    }


def present_figure(figure: Figure, system: System, address: str = "") -> dict[str, Any]:
    return {
        "key": figure.key.replace(".", "-"),
        "title": html(figure.title, system),
        "name": plain(figure.title, system),
        "caption": html(figure.caption, system),
        "address": address,
        "plot": None if address else plotly_figure(figure, system),
    }
