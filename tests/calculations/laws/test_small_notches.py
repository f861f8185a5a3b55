"""The laws that every calculator obeys, for small notches. Their margin is the notched limit."""

import copy

import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from tests.calculations.strategies import between, one_of

MODELS = ("lukas", "murakami", "micromechanical", "neuber", "peterson", "elastic")
SIZES = between(1e-3, 3) | between(1e-5, 1000)
MATERIALS = st.fixed_dictionaries(
    {
        "family": one_of(["steel", "stainless-steel", "aluminium", "copper"]),
        "sut": between(10, 5000),
    }
)


@st.composite
def problems(draw):
    inputs = draw(
        st.fixed_dictionaries(
            {
                "notch": st.fixed_dictionaries(
                    {"radius": SIZES, "depth": SIZES, "kt": between(1, 50)}
                )
            },
            optional={
                "material": MATERIALS,
                "load_ratio": st.integers(-1000, 99).map(lambda x: x / 100),
                "lukas": st.fixed_dictionaries({"nonpropagating_length": SIZES}),
                "murakami": st.fixed_dictionaries(
                    {"hardness": between(10, 1200)}, optional={"root_area": SIZES}
                ),
                "micromechanical": st.fixed_dictionaries(
                    {
                        "grain_size": SIZES,
                        "threshold": between(0.01, 100),
                        "exponent": between(0.5, 10),
                    }
                ),
                "neuber_constant": between(0.01, 10),
                "peterson_length": SIZES,
            },
        )
    )
    sut = inputs.get("material", {}).get("sut", 3000)
    inputs["plain_limit"] = min(max(sut * draw(between(0.01, 0.99)), 1), 3000)
    if draw(st.booleans()):
        inputs["diameter"] = inputs["notch"]["depth"] * draw(between(2.1, 100))
    return inputs


def worked(name, inputs):
    calculator = CALCULATORS[name]
    try:
        return calculator.run(calculator.validate(inputs), detailed=False)
    except InputError:
        reject()


def limits(inputs):
    """By model. As in the verdict, none counts for more than the plain limit."""
    values = worked("small-notch", inputs).values
    found = {model: values.get(f"{model}.limit") for model in MODELS}
    return {model: min(limit, inputs["plain_limit"]) for model, limit in found.items() if limit}


def assert_no_better(worse, inputs, *, but=(), tolerance=1.001):
    before = limits(inputs)
    for model, limit in limits(worse).items():
        assert model in but or limit <= before[model] * tolerance, model


def grown(inputs, factor, *names):
    larger = copy.deepcopy(inputs)
    for name in names:
        larger["notch"][name] *= factor
    return larger


@given(problems(), between(1.001, 10))
def test_a_larger_notch_of_the_same_shape_raises_no_limit(inputs, factor):
    larger = grown(inputs, factor, "radius", "depth")
    if "root_area" in inputs.get("murakami", {}):
        larger["murakami"]["root_area"] *= factor
    assert_no_better(larger, inputs)


@given(problems(), between(1.001, 3))
def test_a_higher_kt_raises_no_limit(inputs, factor):
    """Navarro and de los Rios tie Kt to the notch's shape, so theirs cannot change alone."""
    assert_no_better(grown(inputs, factor, "kt"), inputs, but=["micromechanical"])


@given(problems(), between(0.3, 0.999))
def test_a_lower_plain_limit_raises_no_limit(inputs, share):
    assert_no_better(inputs | {"plain_limit": max(share * inputs["plain_limit"], 1)}, inputs)


@given(problems())
def test_a_trace_more_of_sharpness_raises_no_limit(inputs):
    assert_no_better(grown(inputs, 0.999, "radius"), inputs, tolerance=1.04)


@given(MATERIALS.filter(lambda material: material["family"] != "copper"), SIZES, between(1, 50))
def test_neubers_limit_has_the_notch_factor_of_the_stress_life_check(material, radius, kt):
    plain, notch = 0.3 * material["sut"], {"radius": radius, "depth": radius, "kt": kt}
    found = limits({"material": material, "plain_limit": plain, "notch": notch})
    check = {"material": material, "diameter": 10, "stress": {"amplitude": 1}}
    kf = worked("stress-life", check | {"notch_radius": radius, "given": {"kt": kt}}).values["kf"]
    assert found["neuber"] == pytest.approx(plain / kf)


@given(problems())
def test_a_limit_whose_peak_passes_the_strength_is_in_doubt(inputs):
    level, ratio = worked("small-notch", inputs).verdict.level, inputs.get("load_ratio", -1)
    peak = 2 * inputs["plain_limit"] / (1 - ratio)
    is_beyond = "material" in inputs and peak > inputs["material"]["sut"]
    assert level in (["caution"] if is_beyond else ["neutral", "caution"])
