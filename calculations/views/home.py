from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext

from calculations.calculators import CALCULATORS
from notation.messages import say
from notation.text import html


def home(request: HttpRequest) -> HttpResponse:
    cards = [
        {
            "is_analysis": calculator.is_analysis,
            "name": calculator.name,
            "question": gettext(calculator.question),
            "summary": html(say(calculator.summary)),
            "drawing": calculator.draw(calculator.example, "si").svg(""),
        }
        for calculator in CALCULATORS.values()
    ]
    groups = [
        (heading, [card for card in cards if card["is_analysis"] == is_analysis])
        for heading, is_analysis in (("", False), (gettext("In the lab"), True))
    ]
    return render(request, "calculations/home.html", {"groups": groups})
