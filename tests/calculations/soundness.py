"""What holds for every report: its formulas give its values, and it can be stored and shown."""

import json
import math
from xml.etree import ElementTree

import pytest

from calculations.engine.report import Report
from calculations.presentation.mathml import shows_units
from calculations.presentation.report import present
from notation.units import to_shown

FUNCTIONS = {"sqrt": math.sqrt, "log": math.log10, "ln": math.log, "pi": math.pi} | {
    f.__name__: lambda degrees, f=f: f(math.radians(degrees))
    for f in (math.sin, math.cos, math.tan)
}
# From the inside units to the coherent system of N, mm, s and tonne.
COHERENT = {
    "moment": 1e3,
    "intensity": 1e3**0.5,
    "growth_rate": 1e3,
    "mass": 1e-3,
    "density": 1e-12,
    "power": 1e3,
    "surface_energy": 1e-3,
}


def assert_a_student_would_get_it(step, system):
    """With units shown, the student converts them; without, they use the bare numbers."""

    def number(term):
        if shows_units(step.terms, system):
            return term * COHERENT.get(term.dimension.key, 1)
        if term.power != 1:
            return term * to_shown(1, term.dimension, system) ** term.power
        return to_shown(term, term.dimension, system)

    value = eval(step.formula, FUNCTIONS | {name: number(t) for name, t in step.terms.items()})
    assert value == pytest.approx(number(step.value), rel=1e-6, abs=1e-9), step


def assert_sound(solved):
    stored = json.loads(json.dumps(solved.to_json(), allow_nan=False))
    reopened = Report.from_json(stored)
    assert reopened.to_json() == stored
    for system in ("si", "us"):
        for section in reopened.sections:
            for step in section.steps:
                if step.formula and "integral" not in step.formula:
                    assert_a_student_would_get_it(step, system)
        shown = present(reopened, system)
        json.dumps([figure["plot"] for figure in shown["figures"]], allow_nan=False)
        for section in shown["sections"]:
            for step in section["steps"]:
                ElementTree.fromstring(f"<p>{''.join(step['equation'])}</p>")
