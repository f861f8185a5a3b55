"""Wherever a request writes a unit, an unlisted one is named and an ambiguous one refused."""

import pytest

from calculations.engine.fields import positive
from calculations.forms.values import text_for
from notation.dimensions import STRESS
from tests.helpers import errors, example, results, warnings

ATMOSPHERE = "It was read as “standard atmosphere”, which is 0.1013 MPa."
LIVES = [(5000, 1e4), (4500, 4e4), (4000, 9e4), (3500, 4e5), (3000, 9e5)]
GIVEN = {"steps": [{"name": "se", "value": "1500 atm"}]}


def lives(heading, unit=""):
    return {"text": f"{heading};Cycles\n" + "\n".join(f"{s}{unit};{n:.0f}" for s, n in LIVES)}


@pytest.mark.parametrize(
    ("calculator", "inputs", "path"),
    [
        ("machine-moment", {"stress": "3000atm", "diameter": 8}, "stress"),
        ("notch", example("notch", given=GIVEN), "given.steps.0.value"),
        (
            "sn-fit",
            {"specimens": [{"stress": f"{s} atm", "cycles": n} for s, n in LIVES]},
            "specimens.0.stress",
        ),
        ("sn-fit", {"specimens": lives("Stress (atm)")}, "specimens.text"),
        ("sn-fit", {"specimens": lives("Stress", " atm")}, "specimens.text"),
        ("rainflow", {"history": ["0 atm", "9 atm", "1 atm"]}, "history.0"),
        ("rainflow", {"history": {"text": "Load (atm)\n0\n9\n1"}}, "history.text"),
        ("rainflow", {"history": ["0 MPa", "9 MPa"], "gate": "1 atm"}, "gate"),
        (
            "compare-conventions",
            {"calculator": "notch", "inputs": example("notch", given=GIVEN)},
            "inputs.given.steps.0.value",
        ),
    ],
)
def test_the_result_names_the_reading_of_an_unlisted_unit(calculator, inputs, path):
    assert ATMOSPHERE in warnings(calculator, **inputs)[path]


def test_a_listed_unit_brings_no_warning():
    assert not warnings("machine-moment", stress="3000 kg/cm2", diameter="0.3 pulg")


def test_a_density_in_gr_is_in_grams():
    assert results("shaft", **example("shaft", density="7.85 gr/cm3")) == results(
        "shaft", **example("shaft", density=7850)
    )


@pytest.mark.parametrize(
    "specimens", [lives("Stress (ton/in2)"), lives("Stress, ton/in2"), lives("Stress", " ton/in2")]
)
def test_a_table_in_tons_is_refused_with_the_readings(specimens):
    assert "long ton" in errors("sn-fit", specimens=specimens)["specimens"]


@pytest.mark.parametrize("specimens", [lives("Stress (Mpaa)"), lives("Stress", " Mpaa")])
def test_a_misspelt_unit_in_a_table_is_refused_with_the_nearest(specimens):
    assert "nearest one is “MPa”" in errors("sn-fit", specimens=specimens)["specimens"]


@pytest.mark.parametrize("unit", ["µ", "g", "ton"])
def test_a_signal_in_a_doubtful_unit_is_counted_as_recorded(unit):
    counted = results("rainflow", history={"text": f"Gauge ({unit})\n0\n900\n100"})
    assert (counted["unit"], counted["max_range"]) == (unit, 900)


def test_a_form_keeps_an_unlisted_unit_so_that_its_warning_stays():
    assert text_for(positive("Stress", "S", STRESS), "2.5 atm", "us") == "2.5 atm"
