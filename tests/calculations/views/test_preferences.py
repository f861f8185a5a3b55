import pytest
from pytest_django.asserts import assertContains

from tests.calculations.views.actions import submit

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker")]
NOTCH = "/calculate/notch/"


def test_a_stored_result_shows_in_either_system(client):
    address = submit().get_absolute_url()
    assertContains(client.get(address), "175.9\N{NO-BREAK SPACE}MPa")
    client.post("/units/", {"units": "us"})
    assertContains(client.get(address), "25.52\N{NO-BREAK SPACE}ksi")


def test_an_account_remembers_its_units(client, student):
    assert client.post("/units/", {"units": "us", "next": "//elsewhere.test/"}).url == "/"
    client.cookies.pop("units")
    assertContains(client.get(NOTCH), "lbf·in")
