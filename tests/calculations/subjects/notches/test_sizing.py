import math

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from calculations.engine.errors import InputError
from notation.text import plain
from tests.calculations.strategies import REQUESTS, between, one_of
from tests.helpers import STEEL, errors, example, report, results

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


@given(REQUESTS["notch"], TARGETS)
def test_checking_a_sized_notch_returns_the_target(inputs, target):
    inputs = inputs | {"criterion": None}
    geometry = inputs["geometry"] | sized("notch", inputs, target)["sized"]

    def check(scale):
        lengths = {k: scale * v for k, v in geometry.items() if k not in ("kind", "kt", "kts")}
        return factor(results("notch", **inputs | {"geometry": geometry | lengths}), inputs, target)

    assert_meets_the_target(check, 1, target, 1 - 1e-6)


@given(REQUESTS["flat-spring"], TARGETS)
def test_checking_a_sized_leaf_returns_the_target(inputs, target):
    inputs = inputs | {"criterion": None}

    def check(thickness):
        return factor(results("flat-spring", **inputs | {"thickness": thickness}), inputs, target)

    assert_meets_the_target(
        check, sized("flat-spring", inputs, target)["required_thickness"], target, 1 + 1e-6
    )


def test_with_everything_given_the_diameter_is_the_de_goodman_closed_form():
    found = results(
        "notch", material=STEEL, geometry={"kind": "plain", "diameter": 5, "kt": 1.7, "kts": 1.5},
        bending={"amplitude": 400}, torque={"mean": 500}, given={"se": 200}, size_for={"safety": 2},
    )  # fmt: skip
    a, b = 2 * 1.7 * 400e3, math.sqrt(3) * 1.5 * 500e3
    assert found["required_diameter"] == pytest.approx(
        (32 / math.pi * (a / 200 + b / 700)) ** (1 / 3)
    )


@pytest.mark.parametrize(
    ("load", "thickness", "word"),
    [
        ({"force": {"amplitude": 50}}, math.sqrt(6 * 50 * 200 / (20 * 100)), "Least"),
        ({"deflection": {"amplitude": 5}}, 100 * 2 * 200**2 / (3 * 207e3 * 5), "Greatest"),
    ],
)
def test_a_force_needs_a_thick_leaf_and_a_deflection_a_thin_one(load, thickness, word):
    solved = report(
        "flat-spring", material=STEEL, length=200, width=20, thickness=1, **load,
        given={"se": 200}, size_for={"safety": 2},
    )  # fmt: skip
    assert solved.results["required_thickness"] == pytest.approx(thickness)
    assert plain(solved.verdict.headline).startswith(word)


def test_a_leaf_that_no_thickness_saves_says_what_is_possible():
    inputs = example("flat-spring", preload={"force": 500}, size_for={"safety": 3})
    assert "The best is" in errors("flat-spring", **inputs)["size_for.safety"]


def test_each_section_of_a_shaft_is_sized_as_the_notch_calculator_would():
    target = {"safety": 3, "criterion": "gerber"}
    solved = report("shaft", **example("shaft", size_for=target))
    for section, row in zip(solved.results["sections"], solved.tables[0].rows, strict=True):
        alone = results("notch", material="AISI 1050 CD", **row.link.inputs, size_for=target)
        assert section["required_diameter"] == pytest.approx(alone["required_diameter"])


@settings(max_examples=15)
@given(between(20, 2000), between(1, 80), one_of(["gerber", "goodman", "sines"]), st.booleans())
def test_every_listed_spring_passes_its_own_check(force, rate, criterion, peened):
    duty = {"force": {"min": force / 4, "max": force}, "criterion": criterion, "peened": peened}
    solved = report("spring-design", **duty, rate=rate, safety=1.3, max_outer_diameter=90)
    springs = solved.results["springs"]
    assert springs or solved.results["binding"]
    assert [spring["mass"] for spring in springs] == sorted(spring["mass"] for spring in springs)
    for spring, row in zip(springs, solved.tables[0].rows if springs else [], strict=True):
        checked = report("compression-spring", **duty, **row.link.inputs)
        found = checked.results
        assert found["safety"][criterion] == pytest.approx(spring["safety"])
        assert found["rate"] == pytest.approx(rate, rel=0.003)
        assert (spring["safety"] >= 1.3, spring["outer_diameter"] <= 90) == (True, True)
        assert {warning.about for warning in checked.warnings} <= {"wire"}


@pytest.mark.parametrize(
    ("changes", "binding"),
    [
        ({"max_free_length": 45}, "max_free_length"),
        ({"forcing_frequency": 200}, "forcing_frequency"),
        ({"rate": 1e5}, "rate"),
    ],
)
def test_when_nothing_fits_the_binding_constraint_is_named(changes, binding):
    found = results("spring-design", **example("spring-design", **changes))
    assert (found["springs"], found["binding"]) == ([], [binding])
