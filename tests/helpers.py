import pytest

from calculations import reference_cases
from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.fields import Inputs
from calculations.engine.lab_data import FileContent
from calculations.engine.paths import join_path
from calculations.studies import runnables
from notation.text import plain

KSI = 6.894757
STEEL = {"family": "steel", "sut": 700, "sy": 560}
FILES = reference_cases.FOLDER
CASES = reference_cases.load()
# Only `calc` reads files.
FILELESS_CASES = [
    c for c in CASES if not any(isinstance(v, FileContent) for v in c["inputs"].values())
]


def report(calculator, /, **inputs):
    return runnables()[calculator].solve(inputs)


def results(calculator, /, **inputs):
    return report(calculator, **inputs).results


def warnings(calculator, /, **inputs):
    """The warnings by what they are about."""
    return {w.about: plain(w.message) for w in report(calculator, **inputs).warnings}


def errors(calculator, /, **inputs):
    with pytest.raises(InputError) as refused:
        report(calculator, **inputs)
    return refused.value.texts()


def leaves(value, path=""):
    """A nested value as a flat dictionary by dotted path."""
    if isinstance(value, Inputs):
        value = dict(value)
    if not isinstance(value, dict | list):
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {k: v for key, item in items for k, v in leaves(item, join_path(path, key)).items()}


def close_to(expected, rel):
    """Numbers within a tolerance, and anything else exactly, by dotted path."""
    return {
        path: pytest.approx(value, rel=rel, abs=0 if value else 1e-9)
        if type(value) in (int, float)
        else value
        for path, value in leaves(expected).items()
    }


def example(calculator, /, **changes):
    """The calculator's example with changes; None removes an input."""
    merged = CALCULATORS[calculator].example | changes
    return {name: value for name, value in merged.items() if value is not None}
