from pathlib import Path

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language
from django.views.decorators.http import require_safe

from calculations.calculators import CALCULATORS
from calculations.views.calculator import find_calculator
from exercises.problem import statements
from notation.messages import say
from notation.text import plain
from notation.units.listed import KINDS, Kind

PAGES = Path(__file__).parent / "pages"


@require_safe
def contents(request: HttpRequest) -> HttpResponse:
    return render(request, "help/contents.html", {"calculators": CALCULATORS.values()})


@require_safe
def introduction(request: HttpRequest) -> HttpResponse:
    return render(request, "help/introduction.html")


@require_safe
def units(request: HttpRequest) -> HttpResponse:
    kinds = [(kind, _ambiguities(kind)) for kind in KINDS]
    return render(request, "help/units.html", {"kinds": kinds})


def _ambiguities(kind: Kind) -> list[str]:
    ambiguous = kind.words.ambiguous if kind.words else {}
    return [plain(say(text, unit=words.split(", ")[0])) for words, text in ambiguous.items()]


@require_safe
def method(request: HttpRequest, name: str) -> HttpResponse:
    calculator = find_calculator(name)
    text = (PAGES / (get_language() or "en")[:2] / f"{name}.md").read_text(encoding="utf-8")
    context = {"calculator": calculator, "text": statements.render(text, {})}
    return render(request, "help/method.html", context)
