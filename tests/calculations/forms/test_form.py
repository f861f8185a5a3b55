import pytest
from django.utils import translation

from calculations.calculators import CALCULATORS
from calculations.forms.form import InputForm
from calculations.forms.nodes import controls, walk
from tests.calculations.posting import typed
from tests.helpers import FILELESS_CASES, close_to, example, leaves, results

SOLVABLE = [case for case in FILELESS_CASES if "expect" in case]
NOTCH = CALCULATORS["notch"]
RADIUS = "geometry@shaft-shoulder.radius"


def texts(form):
    return {control.name: control.text for control in controls(form.nodes, active_only=False)}


@pytest.mark.parametrize("system", ["si", "us"])
@pytest.mark.parametrize("case", SOLVABLE, ids=[case["id"] for case in SOLVABLE])
def test_a_request_comes_back_from_the_form_with_the_same_results(case, system):
    name = case["calculator"]
    inputs, errors = InputForm.from_typed(
        CALCULATORS[name], typed(name, case["inputs"], system)
    ).read()
    assert errors == {}
    before, after = leaves(results(name, **case["inputs"])), leaves(results(name, **inputs))
    checked = [path for path in before if path in case["expect"] or "safety" in path]
    if system == "us" and "henry.total_cycles" in checked:
        # Its k0 is extrapolated to S − E = 1 MPa, which magnifies a box's rounding to six figures.
        checked.remove("henry.total_cycles")
        assert after["henry.total_cycles"] == pytest.approx(
            case["expect"]["henry.total_cycles"], case["tolerance"]
        )
    assert {path: after[path] for path in checked} == close_to(
        {p: before[p] for p in checked}, 2e-4
    )


@pytest.mark.parametrize("name", CALCULATORS)
def test_every_input_can_be_reached_in_the_form(name):
    form = InputForm.from_request(CALCULATORS[name], {}, "si")
    shown = {node.path.split(".")[0] for node in walk(form.nodes, active_only=False) if node.path}
    assert shown == set(CALCULATORS[name].inputs.model_fields)


def test_a_bare_number_is_in_the_unit_beside_its_box():
    posted = typed(
        "notch", system="us", reliability="99,9", **{RADIUS: "1/8", "bending.mean": "2 kN·m"}
    )
    inputs = NOTCH.validate(InputForm.from_typed(NOTCH, posted).read()[0])
    assert (inputs.geometry.radius, inputs.bending.mean) == pytest.approx((3.175, 2000))
    assert inputs.reliability == pytest.approx(0.999)


def test_a_comma_is_the_decimal_mark_in_spanish():
    with translation.override("es"):
        posted = typed("notch", **{RADIUS: "1,250"})
        assert posted["geometry@shaft-groove.radius"] == "2,5"
        inputs, _ = InputForm.from_typed(NOTCH, posted).read()
    assert inputs["geometry"]["radius"] == 1.25


def test_only_the_chosen_alternative_is_sent():
    posted = typed("notch", **{"geometry.kind": "plate-hole", RADIUS: "junk"})
    inputs, errors = InputForm.from_typed(NOTCH, posted).read()
    assert errors == {}
    assert set(inputs["geometry"]) == {"kind", "width", "hole_diameter", "thickness"}
    assert "torque" not in inputs


def test_switching_units_there_and_back_changes_nothing_and_keeps_what_is_unreadable():
    posted = typed("notch", **{"bending.mean": "12..5", "temperature": "37.5"})
    form = InputForm.from_typed(NOTCH, posted)
    before = texts(form)
    form.convert_to("us")
    assert (texts(form)[RADIUS], texts(form)["temperature"]) == ("0.11811", "99.5")
    form.convert_to("si")
    assert texts(form) == before | {"bending.mean": "12..5 N·m"}


def test_a_load_is_not_dropped_by_choosing_the_other_way_to_give_it():
    _, errors = InputForm.from_typed(NOTCH, typed("notch", **{"bending.amplitude~way": "1"})).read()
    assert list(errors) == ["bending"]


def test_a_fold_opens_when_it_holds_something():
    def opened(inputs):
        nodes = InputForm.from_request(NOTCH, inputs, "si").nodes
        return [node.title for node in nodes if node.kind == "fold" and node.opened]

    assert opened(example("notch")) == []
    assert opened(example("notch", given={"se": 200})) == ["Give intermediate values"]


@pytest.mark.parametrize("name", CALCULATORS)
def test_a_form_that_is_only_read_gives_what_a_shown_one_does(name):
    forms = [InputForm.from_typed(CALCULATORS[name], typed(name), shown) for shown in (True, False)]
    assert forms[0].read() == forms[1].read()
