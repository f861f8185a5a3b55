"""Sweeps and comparisons, from a result's page."""

import csv
import re
from html import unescape

import pytest
from pytest_django.asserts import assertContains

from calculations import jobs
from calculations.calculators import CALCULATORS
from calculations.models import Calculation
from fatigueweb import __version__
from tests.calculations.views.actions import posted, submit, url

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker")]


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


def test_two_calculations_are_compared(client):
    first, second = submit(), submit(finish="ground")
    page = client.get(url("compare", first), {"with": f"http://site{second.get_absolute_url()}"})
    assertContains(page, "<td>Machined</td><td>Ground</td>")
    assertContains(page, '<tr class="leading"><th scope="row">Surface factor')
    assertContains(page, '<tr><th scope="row">Size factor')
    assertContains(client.get(url("compare", first), {"with": "nonsense"}), "not the link")
