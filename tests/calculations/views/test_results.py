"""What a user can do with a result: sweep, compare, print, download and open it."""

import csv
import json
import re
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import translation
from pytest_django.asserts import assertContains, assertNotContains

from calculations import jobs
from calculations.calculators import CALCULATORS
from calculations.engine.report import Row, Table
from calculations.forms.nodes import controls
from calculations.models import Calculation
from calculations.presentation.spreadsheet import table_as_csv
from calculations.studies import open_request
from fatigueweb import __version__
from materials.models import Material
from notation.dimensions import STRESS
from notation.messages import Term
from tests.helpers import example

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker")]


def submit(name="notch", **changes):
    job = jobs.submit(CALCULATORS[name], example(name, **changes))
    job.refresh_from_db()
    return job


def url(route, job, *more):
    return reverse(route, args=[job.pk, *more])


def posted(page, **changes):
    form = page.context["form"]
    texts = {box.name: box.text for box in controls(form.nodes, active_only=False) if box.text}
    return texts | {"units": form.system} | changes


def upload(client, content):
    return client.post("/open/", {"file": SimpleUploadedFile("a.json", content)}, follow=True)


@pytest.mark.parametrize("name", CALCULATORS)
def test_any_calculator_can_be_swept_and_printed(client, name):
    job = submit(name)
    form = client.get(url("sweep", job))
    assertContains(
        client.post(url("sweep", job), posted(form, points="4"), follow=True), "in 4 points"
    )
    for stored in Calculation.objects.all():
        assertContains(client.get(url("result-print", stored)), f"Fatigueweb {__version__}")


def test_a_sweep_in_us_units_exports_and_can_be_edited(client):
    client.cookies["units"] = "us"
    address = url("sweep", submit(size_for={"safety": 2}))
    changes = {"range@material.sut.start": "30", "range@material.sut.stop": "250", "points": "12"}
    client.post(address, posted(client.get(address), **changes))
    sweep = Calculation.objects.get(calculator="sweep")
    rows = list(
        csv.reader(
            client.get(url("result-table", sweep, 0)).content.decode("utf-8-sig").splitlines()
        )
    )
    assert rows[0][:2] == ["Ultimate strength Sut (ksi)", "Least diameter d (in)"]
    assert [float(row[0]) for row in rows[1:]] == pytest.approx(list(range(30, 251, 20)))
    assertContains(client.get(url("sweep", sweep)), 'value="250"')


def test_a_damage_sweep_starts_with_life_against_the_notch_factor(client):
    inputs = {"curve": {"limit": 100, "knee_cycles": 1e6, "slope": 5}, "history": [200, -200, 200]}
    address = url("sweep", jobs.submit(CALCULATORS["damage"], inputs))
    client.post(address, posted(client.get(address), points="2"))
    series = Calculation.objects.get(calculator="sweep").report["results"]["series"]
    assert series["miner.repeats"] == pytest.approx([1e6 / 2**5, 1e6 / 3**5])


def test_a_sweeps_error_stands_by_its_field(client):
    address = url("sweep", submit())
    page = client.post(address, posted(client.get(address), **{"range@material.sut.stop": "3 mm"}))
    assertContains(page, 'aria-describedby="unit-range@material.sut.stop" aria-invalid')


def test_textbooks_are_compared_and_each_opens_in_its_calculator(client):
    page = client.post(url("compare-conventions", submit()), follow=True)
    assertContains(page, "Their rules part at")
    link = unescape(re.findall(r'href="([^"]*row=0\.3)"', page.content.decode())[0])
    assertContains(client.get(link), '<option value="norton" selected>')


@pytest.mark.parametrize(
    ("name", "opens"), [("shaft", "notch"), ("spring-design", "compression-spring")]
)
def test_a_row_opens_in_its_own_calculator_with_the_same_result(client, name, opens):
    job = submit(name)
    link = f"/calculate/{opens}/?from={job.pk}&row=0.1"
    assertContains(client.get(job.get_absolute_url()), link.replace("&", "&amp;"))
    client.post(link, posted(client.get(link)))
    found, listed = (
        Calculation.objects.get(calculator=opens).report["results"],
        job.report["results"],
    )
    expected = (
        listed["springs"][1]["safety"]
        if "springs" in listed
        else listed["sections"][1]["safety"]["gerber"]
    )
    assert found["safety"]["gerber"] == pytest.approx(expected)
    assert client.get(link.replace("0.1", "9.9")).status_code == 404


def test_the_report_of_a_sized_part_draws_that_size(client):
    job = submit(size_for={"safety": 2})
    assertContains(
        client.get(url("result-print", job)),
        f"d = {job.report['results']['required_diameter']:.2f} mm</text>",
    )


def test_two_calculations_are_compared(client):
    first, second = submit(), submit(finish="ground")
    page = client.get(url("compare", first), {"with": f"http://site{second.get_absolute_url()}"})
    assertContains(page, "<td>Machined</td><td>Ground</td>")
    assertContains(page, '<tr class="leading"><th scope="row">Surface factor')
    assertContains(page, '<tr><th scope="row">Size factor')
    assertContains(client.get(url("compare", first), {"with": "nonsense"}), "not the link")


@pytest.mark.parametrize("name", CALCULATORS)
def test_the_json_download_goes_back_into_calc_and_the_form(client, name):
    job = submit(name)
    content = client.get(url("result-json", job)).content
    runnable, inputs = open_request(json.loads(content))
    assert runnable.solve(inputs).results == job.report["results"]
    page = upload(client, content)
    assertContains(page, 'class="report"')
    assert page.context["calculator"].name == name


def test_the_download_keeps_the_values_of_a_material_that_has_since_changed(client):
    job = submit()
    Material.objects.update(sut=2000)
    assert client.get(url("result-json", job)).json()["inputs"]["material"]["sut"] == 470
    assertContains(client.get(f"/calculate/notch/?from={job.pk}"), 'value="470"')


@pytest.mark.parametrize(
    ("content", "mention"),
    [
        (b"not json", "line 1"),
        (b"[]", "A request is an object"),
        (b" " * 1_000_001, "up to 1 MB"),
        (
            b'{"calculator": "shaft", "inputs": {"segments": [5, {"length": []}], "x": 1}}',
            "no such input",
        ),
    ],
    ids=["text", "list", "large", "inputs"],
)
def test_a_bad_file_is_explained(client, content, mention):
    assertContains(upload(client, content), mention)
    assert not Calculation.objects.exists()


def test_csv_keeps_text_as_text_and_follows_the_language():
    table = Table("", ["name", "value"], [Row(["=1+1", Term(-2.5, STRESS)])])
    assert table_as_csv(table, "si").splitlines() == ["\ufeffname,value (MPa)", "'=1+1,-2.5"]
    with translation.override("es"):
        assert table_as_csv(table, "si").splitlines()[1] == "'=1+1;-2,5"


def test_every_material_has_a_page_with_its_diagrams(client):
    assertContains(client.get("/materials/?q=7075"), "tested curves", count=1)
    for material in Material.objects.exclude(sut=None).exclude(family="titanium"):
        assertContains(client.get(material.get_absolute_url()), "Ultimate strength")
        assertContains(client.get(url("material-diagrams", material)), "Failure surface")


def test_a_material_with_tests_can_show_its_estimate_instead(client):
    address = url("material-diagrams", Material.objects.get(designation="AA 7075"))
    assertContains(client.get(address), "From tests of 7075-T6")
    assertNotContains(client.get(address, {"curve": ""}), "From tests of")


def test_a_metal_with_no_estimate_says_so(client):
    titanium = Material.objects.create(
        designation="Ti", family="titanium", sut=900, visibility="public"
    )
    assertContains(client.get(url("material-diagrams", titanium)), "it needs tests")
