import re
from html import unescape

import pytest
from django.utils import translation
from django.utils.html import strip_tags

from calculations.calculators import CALCULATORS
from exercises.authoring.faults import faults_of
from exercises.authoring.first_draft import first_draft, is_edited_in_one_language, with_problem
from exercises.authoring.quoting import advice_on_statements
from exercises.authoring.usual_questions import readings_behind
from exercises.course import answer_sheet
from exercises.exchange.exercise_files import starters
from exercises.problem.editable_inputs import editables_of
from exercises.problem.solving import solve
from notation.text import plain
from tests.exercises.own_exercises import SHOULDER, changed, problem_of, shoulder

pytestmark = pytest.mark.django_db


def read(definition, values=None, system="si"):
    """The statement as a student reads it."""
    html = answer_sheet.problem(definition, values or {}, system)["statement"]
    assert "[[" not in html
    assert "<code>" not in html
    return " ".join(unescape(strip_tags(html.replace("</t", " </t"))).split())


@pytest.mark.parametrize("name", CALCULATORS)
def test_every_example_gets_statements_that_give_all_of_its_numbers(name):
    draft = first_draft(problem_of(name))
    assert not draft.shows_inputs
    assert [*faults_of(draft), *advice_on_statements(draft)] == []
    assert draft.wording["en"].statement != draft.wording["es"].statement
    for language, system in (("en", "us"), ("es", "si")):
        with translation.override(language):
            text = read(draft, system=system)
            for editable in editables_of(draft.solver, draft.inputs).values():
                assert " ".join(editable.text(system).split()) in text


def test_it_gives_the_defaults_that_matter_and_follows_what_varies():
    draft = first_draft(problem_of("notch", SHOULDER))
    text = read(draft, {"bending.amplitude": 310.0})
    for given in ("310 N·m", "470 MPa", "20 °C", "Reliability = 50 %", "The shaft rotates: yes"):
        assert given in text
    assert "480" not in text
    assert "Bore" not in text
    assert "Elastic modulus" not in text


def test_a_modulus_that_is_looked_up_follows_the_material():
    draft = first_draft(problem_of("flat-spring"))
    assert "207 GPa" in read(draft)
    stiffer = {"name": "Mine", "family": "steel", "sut": 1400.0, "sy": 1200.0, "modulus": 215e3}
    assert "215 GPa" in read(draft, {"material": stiffer})
    assert "81 GPa" in read(first_draft(problem_of("compression-spring")))


def test_a_modulus_that_is_an_answer_is_not_given_away():
    inputs = {k: v for k, v in CALCULATORS["tensile-test"].example.items() if k != "modulus"}
    assert "GPa" not in read(first_draft(problem_of("tensile-test", inputs)))


def test_tables_and_signals_are_quoted_whole():
    assert "−100; 50; −150; 250" in read(first_draft(problem_of("rainflow")))
    cell = {"path": "blocks.0.amplitude", "values": [801, 811]}
    draft = changed(first_draft(problem_of("damage")), variations=[cell])
    assert list(faults_of(draft)) == []
    assert "811 MPa" in read(draft, {"blocks.0.amplitude": 811.0})


def test_a_table_inside_a_row_is_quoted_too():
    other = [{"stress": stress, "cycles": 4e7 / stress} for stress in (333, 444, 555)]
    inputs = CALCULATORS["sn-fit"].example | {"others": [{"specimens": other}]}
    assert "444 MPa" in read(first_draft(problem_of("sn-fit", inputs)))


def test_sizing_and_given_steps_are_put_in_words():
    given = {"steps": [{"name": "marin.size", "value": 0.9}]}
    inputs = SHOULDER | {"size_for": {"safety": 2}, "given": given}
    text = read(first_draft(problem_of("notch", inputs)))
    assert "fix only its proportions" in text
    assert re.search(r"Target factor of safety n = 2\b.*Size factor kb = 0\.9", text)


def test_a_problem_too_long_for_a_statement_lists_its_inputs(monkeypatch):
    monkeypatch.setattr("exercises.authoring.first_draft.MOST_STATEMENT", 200)
    draft = first_draft(problem_of("shaft"))
    assert draft.shows_inputs
    assert read(draft) == "A shaft on two bearings carries the loads given below."


def test_another_problem_keeps_names_order_and_rule():
    questions = [{"key": "se", "labels": {"es": "Límite"}}, {"key": "kt.bending"}]
    before = shoulder(questions=questions, carrying={"after_two": 0.25})
    after = with_problem(before, problem_of("notch"))
    assert after.inputs["torque"]["mean"] == 400
    assert after.model_copy(update={"inputs": before.inputs}) == before


def test_another_problem_rewrites_only_a_statement_that_nobody_edited():
    draft = first_draft(problem_of("notch", SHOULDER))
    assert not is_edited_in_one_language(draft)
    mine = {"title": "Mío", "statement": draft.wording["es"].statement + " Suerte."}
    draft = changed(draft, wording=draft.stored()["wording"] | {"es": mine})
    assert is_edited_in_one_language(draft)
    after = with_problem(draft, problem_of("notch"))
    assert "[[torque.mean]]" in after.wording["en"].statement
    assert after.wording["es"].model_dump() == mine
    assert "does not quote these: [[torque.mean]]." in plain(*advice_on_statements(after))


def test_a_quoted_property_that_one_material_lacks_forbids_publishing():
    materials = [{"name": "Plain", "family": "steel", "sut": 500.0}]
    draft = changed(
        first_draft(problem_of("notch", SHOULDER)),
        variations=[{"path": "material", "values": materials}],
    )
    assert [plain(fault) for fault in faults_of(draft)] == [
        "The statement quotes “material.sy”, which Plain does not have."
    ]


@pytest.mark.parametrize(
    ("name", "asked", "not_asked"),
    [
        ("spring-design", "springs.0.wire_diameter", "rate"),
        ("tensile-test", "sut", "modulus"),
        ("toughness-test", "kq", "depth_ratio"),
        ("sn-fit", "basquin.exponent", "e739.lack_of_fit.f"),
        ("staircase", "mean", "spread"),
        ("damage", "henry.repeats", "curve.limit"),
    ],
)
def test_it_asks_for_the_outcome_and_not_for_what_it_states(name, asked, not_asked):
    keys = {question.key for question in first_draft(problem_of(name)).questions}
    assert asked in keys
    assert not_asked not in keys


def test_what_a_form_sends_by_default_is_left_unsaid():
    sent = CALCULATORS["fracture"].example | {"required_safety": 1, "second_stress": 0}
    draft = first_draft(problem_of("fracture", sent))
    assert draft.wording == first_draft(problem_of("fracture")).wording
    assert list(advice_on_statements(draft)) == []
    stricter = first_draft(problem_of("fracture", sent | {"required_safety": 2}))
    assert "Required factor of safety" in read(stricter)


@pytest.mark.parametrize("name", starters())
def test_a_starter_lacks_no_input_and_no_chart_reading(name):
    starter = starters()[name]
    asked = {question.key for question in starter.questions}
    assert list(advice_on_statements(starter)) == []
    assert {step.key for step in readings_behind(solve(starter, {}), asked)} <= asked


def test_the_list_of_inputs_gives_six_figures_at_most():
    inputs = SHOULDER | {"temperature": "200 °F", "given": {"se": "22 ksi"}}
    listed = answer_sheet.problem(problem_of("notch", inputs), {}, "si")["inputs"]
    values = {" ".join(line.value.split()) for _heading, lines in listed for line in lines}
    assert {"93.3333 °C", "151.685 MPa", "36 mm"} <= values
