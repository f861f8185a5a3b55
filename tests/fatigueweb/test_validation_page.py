import pytest
from pytest_django.asserts import assertContains

from calculations import reference_cases
from calculations.calculators import CALCULATORS
from calculations.forms.form import InputForm
from calculations.models import ValidationRun
from tests.helpers import close_to, leaves, results

CASES = reference_cases.solvable()


def paths(cases, name):
    return {row["path"] for case in cases if case["id"] == name for row in case["rows"]}


def test_the_page_holds_every_case_and_keeps_published_values_apart(client, worker):
    client.get("/validation/")
    page = client.get("/validation/")
    published, computed = page.context["published"], page.context["computed"]
    assert {case["id"] for case in published + computed} == set(CASES)
    assert page.context["faults"] == 0
    assert paths(published, "ti6al4v-0.25") == {"basquin.coefficient", "basquin.exponent"}
    assert "e739.a" in paths(computed, "ti6al4v-0.25")

    run = ValidationRun.objects.get()
    run.values["shigley-6-9"][next(iter(run.values["shigley-6-9"]))]["value"] *= 1.5
    del run.values["ramp"]
    run.save()
    page = client.get("/validation/")
    assert page.context["faults"] == 1 + len(leaves(CASES["ramp"]["expect"]))
    assertContains(page, "Disagrees")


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
    found = leaves(results(case["calculator"], **inputs))
    expected = close_to(case["expect"], case["tolerance"] + 1e-4)  # a box shows six figures
    assert (unreadable, {path: found.get(path) for path in expected}) == ({}, expected)
