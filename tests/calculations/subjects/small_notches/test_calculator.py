import pytest
from hypothesis import given

from calculations.solvers.small_notch import Barriers, Notch
from materials.builtin import read_data
from notation.text import plain
from tests.calculations.strategies import between
from tests.helpers import errors, example, report, results, warnings

COPPER = {
    "material": "Copper electrolytic",
    "lukas": {"nonpropagating_length": "90 um"},
    "murakami": {"hardness": 46},
    "micromechanical": {"grain_size": "50 um", "threshold": 2.5, "exponent": 1.65},
}
# Where the source's own values are outside the model's range, and are not reproduced.
RECOMPUTED = {"500": 40.2, "800": 41.5}


@pytest.mark.parametrize("row", read_data("small-notch-limits.csv"))
def test_every_published_prediction(row):
    size = f"{row['notch_radius_um']} um"
    notch = {"radius": size, "depth": size, "kt": float(row["kt"])}
    inputs = example("small-notch", notch=notch, **COPPER if "copper" in row["material"] else {})
    found = results("small-notch", **inputs)
    for model in ("lukas", "murakami", "micromechanical"):
        expected = float(row[f"published_{model}_mpa"])
        if model == "micromechanical" and row["notch_radius_um"] in RECOMPUTED:
            expected = RECOMPUTED[row["notch_radius_um"]]
            assert "micromechanical.limit" in warnings("small-notch", **inputs)
        assert found[model]["limit"] == pytest.approx(expected, rel=0.006)


def test_the_textbook_models_and_the_harmless_size():
    found = results("small-notch", **example("small-notch", neuber_constant=0.2**0.5))
    assert found["neuber"]["limit"] == pytest.approx(220 / (1 + 1.67 / 2))
    assert found["peterson"]["limit"] == pytest.approx(220 / (1 + 1.67 / (1 + 0.29504 / 0.2)), 1e-4)
    assert found["elastic"]["limit"] == pytest.approx(220 / 2.67)
    assert found["lukas"]["harmless_radius"] == pytest.approx(0.45 / 6.1289)
    assert found["elastic"]["predicted"][0] == pytest.approx(220 / 3.04)


def test_the_fit_finds_the_length_that_made_the_tests():
    tests = [
        {"radius": r, "kt": 3, "limit": min(220, 220 * (1 + 0.315 / r) ** 0.5 / 3)}
        for r in (0.01, 0.1, 1)
    ]
    found = results("small-notch", **example("small-notch", lukas={}, tests=tests))["lukas"]
    assert (found["fitted_length"], found["mean_error"]) == pytest.approx((0.07, 0), abs=1e-5)


@given(between(0.01, 2), between(0.01, 2), between(0.01, 0.1))
def test_the_search_finds_the_strongest_of_all_barriers(radius, depth, grain):
    notch, barriers = (
        Notch(radius, depth, 1 + 2 * (depth / radius) ** 0.5),
        Barriers(220, grain, 0.2, 2.5),
    )
    every = max(barriers.notched(notch, grain * (i + 0.5)) for i in range(600))
    assert barriers.notched(notch, barriers.strongest(notch)) == pytest.approx(every, rel=1e-4)


def test_murakamis_curve_keeps_the_shape_of_the_defect_that_was_entered():
    inputs = example("small-notch", murakami={"hardness": 180, "root_area": "64 um"})
    solved = report("small-notch", **inputs)
    limit = 1.43 * 300 / 2
    chart = next(figure for figure in solved.figures if figure.key == "size")
    curve = next(curve for curve in chart.curves if plain(curve.label) == "Murakami")
    assert [curve.y[0], curve.y[20]] == pytest.approx([limit * 30 ** (1 / 6), limit], rel=1e-4)
    assert solved.results["murakami"]["predicted"][4] == pytest.approx(limit)  # the same notch


def test_murakami_at_another_ratio():
    found = results("small-notch", **example("small-notch", plain_limit=170, load_ratio=0))
    assert found["murakami"]["limit"] == pytest.approx(139.41 * 0.5**0.24256, rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "about", "words"),
    [
        (COPPER, "murakami.limit", "above the plain limit"),
        ({"murakami": {"hardness": 60}}, "murakami.limit", "70 HV"),
        ({"notch": {"radius": 0.4, "depth": 0.4, "kt": 2.3}}, "murakami.limit", "1000"),
        ({"notch": {"radius": 0.02, "depth": 0.2, "kt": 7}}, "lukas.limit", "blunt"),
        ({"diameter": 2}, "micromechanical.limit", "five times"),
    ],
)
def test_each_model_warns_outside_its_range(changes, about, words):
    assert words in warnings("small-notch", **example("small-notch", **changes))[about]


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"material": None}, "plain_limit"),
        ({"material": {"sut": 530, "fatigue_limit": 130, "sn_loading": "torsion"}}, "plain_limit"),
        ({"lukas": {}, "tests": None}, "lukas.nonpropagating_length"),
        (
            {"lukas": {}, "tests": [{"radius": 0.1, "kt": 3, "limit": 230}]},
            "lukas.nonpropagating_length",
        ),
        ({"murakami": {"hardness": "200 HB"}}, "murakami.hardness"),
        ({"diameter": 0.3}, "notch.depth"),
    ],
)
def test_bad_input_is_refused_on_its_own_field(changes, path):
    assert list(errors("small-notch", **example("small-notch", **changes))) == [path]


@pytest.mark.parametrize(
    ("about", "notch", "more"),
    [
        ("notch.radius", (0.001, 1, 40), {"material": {"sut": 530}}),
        ("notch.kt", (0.02, 2, 3), {"lukas": {"nonpropagating_length": 0.1}}),
        ("murakami.limit", (50, 0.3, 1.15), {"murakami": {"hardness": 165}}),
    ],
)
def test_a_small_notch_outside_a_models_range_is_warned_of(about, notch, more):
    shape = dict(zip(("radius", "depth", "kt"), notch, strict=True))
    assert about in warnings("small-notch", plain_limit=220, notch=shape, **more)


def test_a_fatigue_limit_above_the_ultimate_strength_is_refused():
    notch = {"radius": 0.2, "depth": 0.2, "kt": 3}
    assert "plain_limit" in errors(
        "small-notch", material={"sut": 400}, plain_limit=900, notch=notch
    )


ONLY_MURAKAMI = {"lukas": None, "micromechanical": None}


@pytest.mark.parametrize(
    ("changes", "level"),
    [
        ({}, "neutral"),
        ({"notch": {"radius": 0.01, "depth": 0.01, "kt": 3}}, "neutral"),  # held to the plain limit
        ({"murakami": {"hardness": 60}}, "caution"),
        ({"load_ratio": 0, "plain_limit": 170}, "caution"),
        ({"load_ratio": 0, "plain_limit": 170, **ONLY_MURAKAMI}, "neutral"),
        ({"load_ratio": 0.8, "plain_limit": 170, **ONLY_MURAKAMI}, "caution"),  # 1700 MPa at peak
    ],
)
def test_only_a_doubt_about_the_answer_makes_it_a_caution(changes, level):
    assert report("small-notch", **example("small-notch", **changes)).verdict.level == level
