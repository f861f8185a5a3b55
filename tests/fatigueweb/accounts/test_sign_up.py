import pytest
from pytest_django.asserts import assertContains

from tests.calculations.posting import typed
from tests.calculations.views.actions import submit

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker")]
NOTCH = "/calculate/notch/"


def test_signing_up_signs_in_and_returns_to_the_page(client):
    details = {"username": "new", "password1": "fillet radius 3", "password2": "fillet radius 3"}
    assertContains(client.get("/accounts/sign-up/"), "Create an account")
    assert client.post("/accounts/sign-up/", details | {"next": NOTCH}).url == NOTCH
    assert client.get("/results/").status_code == 200
    client.post("/accounts/sign-out/")
    assert client.get("/results/").url.startswith("/accounts/sign-in/")
    client.post("/accounts/sign-in/", {"username": "new", "password": "fillet radius 3"})
    assert client.get("/results/").status_code == 200


def test_what_a_visitor_calculated_is_theirs_once_they_sign_up(client):
    client.post(NOTCH, typed("notch"))
    submit()
    client.post(
        "/accounts/sign-up/",
        {"username": "new", "password1": "fillet r 3 mm", "password2": "fillet r 3 mm"},
    )
    assertContains(client.get("/results/"), "Finite life", count=1)
