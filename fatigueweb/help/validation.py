"""The reference cases beside what this installation computes for them."""

import math
from dataclasses import dataclass, field
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from calculations import jobs, reference_cases
from calculations.calculators import CALCULATORS
from calculations.case_origins import Origin, credit_of, origin_of
from calculations.models import Status
from calculations.reference_cases import Bounds, Comparison, Found, Missing, OneOf
from calculations.views.panel import is_htmx
from fatigueweb.help.misprints import MISPRINTS
from notation.dimensions import NUMBER, System
from notation.formatting import format_number
from notation.messages import Term, _, say
from notation.preferences import system_of
from notation.text import html, html_symbols, precise

_LEVELS = {
    "safe": _("safe"),
    "caution": _("caution"),
    "unsafe": _("unsafe"),
    "neutral": _("no judgement"),
}


@dataclass
class _Group:
    """The values of one origin, by case."""

    title: str
    badge: str
    column: str
    meaning: str
    cases: list[dict[str, Any]] = field(default_factory=list)

    @property
    def total(self) -> int:
        return sum(len(case["rows"]) for case in self.cases)

    @property
    def faults(self) -> int:
        return sum(not row["agrees"] for case in self.cases for row in case["rows"])


def _empty_groups() -> dict[Origin, _Group]:
    return {
        "published": _Group(
            title=gettext("Published values"),
            badge=gettext("published"),
            column=gettext("Published value"),
            meaning=gettext(
                "Taken from the source that the case names, or from another work that quotes it, "
                "where the case says so. Converting them to the units and quantities shown can "
                "add figures that the source does not print."
            ),
        ),
        "recalled": _Group(
            title=gettext("Recalled values"),
            badge=gettext("recalled"),
            column=gettext("Recalled value"),
            meaning=gettext(
                "Written from memory of the source that the case names, and not checked against "
                "it. They are weaker evidence than published values."
            ),
        ),
        "computed": _Group(
            title=gettext("Computed values"),
            badge=gettext("computed"),
            column=gettext("Reference value"),
            meaning=gettext(
                "Worked out for these tests, from a closed form, by reasoning, or with another "
                "program. They check our code, not the formulas."
            ),
        ),
    }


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
        groups = _groups(run.values, system_of(request))
        context |= {
            "groups": groups,
            "total": sum(group.total for group in groups.values()),
            "faults": sum(group.faults for group in groups.values()),
        }
    return render(request, "help/validation.html", context)


def _groups(found: dict[str, Found], system: System) -> dict[Origin, _Group]:
    groups = _empty_groups()
    for name, case in reference_cases.solvable().items():
        rows: dict[Origin, list[Any]] = {}
        for compared in reference_cases.compare(case, found.get(name, {})):
            rows.setdefault(origin_of(case, compared.path), []).append(_row(compared, system))
        for origin, own in rows.items():
            credit = gettext(credit_of(case))
            if origin != origin_of(case):
                credit = gettext("computed from the data in %(source)s") % {"source": credit}
            groups[origin].cases.append(
                {
                    "id": name,
                    "calculator": CALCULATORS[case["calculator"]],
                    "credit": credit,
                    "tolerance": format_number(100 * t) if (t := case.get("tolerance")) else "",
                    "rows": own,
                }
            )
    return groups


def _row(compared: Comparison, system: System) -> dict[str, Any]:
    share, term = compared.difference, compared.term
    found = compared.found
    if isinstance(compared.expected, OneOf) and isinstance(found, str):
        found = OneOf([found])
    return {
        "path": "" if compared.path.startswith("(") else compared.path,
        "label": html(compared.label, system),
        "symbol": html_symbols(term.symbol) if term is not None else "",
        "expected": _shown(compared.expected, term, system),
        "found": _shown(found, term, system),
        "difference": "—" if share is None else f"{format_number(round(100 * share, 3), 2)} %",
        "agrees": compared.agrees,
    }


def _shown(value: Any, term: Term | None, system: System) -> str:
    if isinstance(value, Bounds):
        ends = (("≥", value.at_least), ("≤", value.at_most))
        return "; ".join(
            f"{sign} {_shown(end, term, system)}" for sign, end in ends if math.isfinite(end)
        )
    if isinstance(value, OneOf):
        return " / ".join(gettext(_LEVELS.get(level, level)) for level in value.levels)
    if isinstance(value, bool):
        return gettext("yes") if value else gettext("no")
    if value is None and term == math.inf:
        return gettext("infinite")
    if isinstance(value, int | float):
        return precise(Term(value, NUMBER if term is None else term.dimension), system)
    return "—" if isinstance(value, Missing) else str(value or "—")
