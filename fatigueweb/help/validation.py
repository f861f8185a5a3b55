"""The reference cases beside what this installation computes for them."""

import math
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from calculations import jobs, reference_cases
from calculations.calculators import CALCULATORS
from calculations.models import Status
from calculations.reference_cases import Comparison
from calculations.views.panel import is_htmx
from fatigueweb.help.misprints import MISPRINTS
from notation.dimensions import NUMBER, System
from notation.formatting import format_number
from notation.messages import Term, from_json, say
from notation.preferences import system_of
from notation.text import html, html_symbols, precise

_PUBLISHED = "published: "
_NOT_FOUND = {"value": "—", "term": None, "label": None}


@require_safe
def validation(request: HttpRequest) -> HttpResponse:
    run = jobs.validation_run()
    if is_htmx(request):
        return HttpResponse(status=204) if run.is_unfinished else HttpResponseClientRefresh()
    context: dict[str, Any] = {
        "run": run,
        "misprints": [[html(say(text)) for text in row] for row in MISPRINTS],
    }
    if run.status == Status.DONE:
        published, computed = _cases(run.values, system_of(request))
        rows = [row for case in (*published, *computed) for row in case["rows"]]
        context |= {"published": published, "computed": computed, "total": len(rows)}
        context["faults"] = sum(not row["agrees"] for row in rows)
    return render(request, "help/validation.html", context)


def _cases(found: dict[str, Any], system: System) -> tuple[list[Any], list[Any]]:
    """A published case may also have values, named in `computed`, that its source lacks."""
    published: list[Any] = []
    computed: list[Any] = []
    for name, case in reference_cases.solvable().items():
        rows: dict[bool, list[Any]] = {True: [], False: []}
        for path, expected in reference_cases.expected_values(case["expect"]).items():
            is_published = case["basis"].startswith(_PUBLISHED) and not path.startswith(
                tuple(case.get("computed", ()))
            )
            own = found.get(name, {}).get(path, _NOT_FOUND)
            compared = Comparison(
                path, from_json(own["label"]), expected, own["value"], case["tolerance"]
            )
            rows[is_published].append(_row(compared, from_json(own["term"]), system))
        about = {
            "id": name,
            "calculator": CALCULATORS[case["calculator"]],
            "tolerance": format_number(100 * case["tolerance"]),
        }
        if rows[True]:
            published.append(
                about
                | {"rows": rows[True], "source": gettext(case["basis"].removeprefix(_PUBLISHED))}
            )
        if rows[False]:
            computed.append(about | {"rows": rows[False]})
    return published, computed


def _row(compared: Comparison, term: Term | None, system: System) -> dict[str, Any]:
    def shown(value: Any) -> str:
        if isinstance(value, bool):
            return gettext("yes") if value else gettext("no")
        if value is None:
            return gettext("infinite") if term == math.inf else "—"
        if isinstance(value, int | float):
            return precise(Term(value, NUMBER if term is None else term.dimension), system)
        return str(value or "—")

    share = compared.difference
    return {
        "path": compared.path,
        "label": html(compared.label, system),
        "symbol": html_symbols(term.symbol) if term is not None else "",
        "expected": shown(compared.expected),
        "found": shown(compared.found),
        "difference": "—" if share is None else f"{format_number(round(100 * share, 3), 2)} %",
        "agrees": compared.agrees,
    }
