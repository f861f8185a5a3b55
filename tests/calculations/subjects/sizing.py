"""Sizing a part, and checking that the size meets its target."""

import math

import pytest
from hypothesis import reject
from hypothesis import strategies as st

from calculations.engine.errors import InputError
from tests.calculations.strategies import between, one_of
from tests.helpers import results

TARGETS = st.fixed_dictionaries(
    {"safety": between(1, 4), "criterion": one_of(["goodman", "gerber", "asme_elliptic", "langer"])}
)


def sized(name, inputs, target):
    try:
        return results(name, **inputs, size_for=target)
    except InputError:
        reject()


def factor(found, inputs, target):
    factors = found["safety_at_design_life" if "design_life" in inputs else "safety"]
    return math.inf if factors[target["criterion"]] is None else factors[target["criterion"]]


def assert_meets_the_target(check, size, target, towards_failure):
    """Exactly or, where a rule has a step at that very size, from the safe side."""
    if check(size) != pytest.approx(target["safety"], rel=1e-6):
        assert check(size * towards_failure) < target["safety"] < check(size)
