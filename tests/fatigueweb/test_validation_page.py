import pytest
from pytest_django.asserts import assertContains

from calculations import reference_cases
from calculations.calculators import CALCULATORS
from calculations.forms.form import InputForm
from calculations.models import ValidationRun
from tests.helpers import KSI, STEEL, leaves

CASES = reference_cases.solvable()


def paths(cases, name):
    return {row["path"] for case in cases if case["id"] == name for row in case["rows"]}


def test_the_page_holds_every_case_and_keeps_published_values_apart(client, worker):
    client.get("/validation/")
    page = client.get("/validation/")
    published, recalled, computed = (group.cases for group in page.context["groups"].values())
    assert {case["id"] for case in published + recalled + computed} == set(CASES)
    assert page.context["faults"] == 0
    assert paths(published, "ti6al4v-0.25") == {"basquin.coefficient", "basquin.exponent"}
    assert "e739.a" in paths(computed, "ti6al4v-0.25")
    assert paths(published, "ross-between") == set()
    for credit in ("Haibach 2006, p. 292, as quoted in the tests of pyLife", "anaStruct 1.7"):
        assertContains(page, credit)

    run = ValidationRun.objects.get()
    run.values["shigley-6-9"][next(iter(run.values["shigley-6-9"]))]["value"] *= 1.5
    del run.values["ramp"]
    run.save()
    page = client.get("/validation/")
    assert page.context["faults"] == 1 + len(leaves(CASES["ramp"]["expect"]))
    assertContains(page, "Disagrees")


def test_each_origin_is_counted_and_bounds_are_in_the_readers_units(client, worker, monkeypatch):
    stress = {"amplitude": 900, "mean": 0}  # above the ultimate strength
    inputs = {"material": STEEL, "diameter": 20, "given": {"se": "30 ksi"}, "stress": stress}
    case = {"calculator": "stress-life", "inputs": inputs}
    cases = {
        "read": case | {"basis": "published: A <b>book", "expect": {"sut": 700, "sy": 560}},
        "remembered": case
        | {"basis": "published: A book (recalled)", "expect": {"se": {"at_least": 20 * KSI}}},
        "reasoned": case | {"basis": "computed: it breaks", "levels": ["safe", "caution"]},
    }
    monkeypatch.setattr(reference_cases, "solvable", lambda: cases)
    client.post("/units/", {"units": "us"})
    client.get("/validation/")
    page = client.get("/validation/")
    for text in ("Published values: 2", "Recalled values: 1", "Computed values: 1", "A &lt;b&gt;"):
        assertContains(page, text)
    groups = page.context["groups"]
    assert [group.faults for group in groups.values()] == [0, 0, 1]
    [bounded], [judged] = (groups[name].cases[0]["rows"] for name in ("recalled", "computed"))
    assert bounded["expected"].split() == ["≥", "20", "ksi"]
    assert (judged["expected"], judged["found"]) == ("safe / caution", "unsafe")


def test_the_page_waits_for_a_worker(client, sent):
    for _visit in range(2):
        assertContains(client.get("/validation/"), "being solved")
    assert len(sent) == 1


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("system", ["si", "us"])
def test_a_cases_link_opens_a_form_that_gives_its_answer(name, system):
    case = CASES[name]
    inputs, unreadable = InputForm.from_request(
        CALCULATORS[case["calculator"]], case["inputs"], system
    ).read()
    # A box shows six figures.
    typed = case | {"inputs": inputs, "tolerance": case.get("tolerance", 0) + 1e-4}
    compared = reference_cases.compare(typed, reference_cases.solve(typed))
    assert (unreadable, [each for each in compared if not each.agrees]) == ({}, [])
