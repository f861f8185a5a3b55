import gzip
import uuid

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from calculations.calculators import CALCULATORS
from calculations.models import Calculation
from tests.calculations.posting import typed
from tests.calculations.views.actions import submit

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker")]
NOTCH, HTMX = "/calculate/notch/", {"HX-Request": "true"}
HOSTILE = '</script><img src=x onerror="alert(1)">'


@pytest.mark.parametrize("name", CALCULATORS)
@pytest.mark.parametrize("system", ["si", "us"])
def test_a_visitor_goes_from_the_home_page_to_a_result(client, name, system):
    client.cookies["units"] = system
    address = reverse("calculator", args=[name])
    assertContains(client.get("/"), address)
    assertContains(client.get(address), '<svg class="sketch"')
    assertContains(client.post(address, typed(name, system=system), follow=True), 'class="report"')
    assertContains(client.get(Calculation.objects.get().get_absolute_url()), "Edit a copy")


def test_a_refused_form_keeps_what_was_typed_and_shows_every_fault(client):
    changes = {
        "geometry@shaft-shoulder.radius": "3 MPa",
        "bending.mean": "1,500",
        "material": HOSTILE,
    }
    page = client.post(NOTCH, typed("notch", **changes))
    for kept in ('value="3 MPa"', 'value="1,500"', "is not a unit for a length", "1500 or 1.5"):
        assertContains(page, kept)
    assertContains(page, 'aria-invalid="true"', count=3)
    assertNotContains(page, "<img src=x")
    assert not Calculation.objects.exists()


def test_errors_speak_the_forms_units(client):
    posted = typed("notch", system="us", **{"geometry@shaft-shoulder.small_diameter": "3"})
    assertContains(client.post(NOTCH, posted, headers=HTMX), "2\N{NO-BREAK SPACE}in")


@pytest.mark.parametrize(
    "posted", [{}, {"geometry.kind": "\0", "given.steps.zz": "1", "units": "x"}]
)
def test_a_mangled_form_is_refused_politely(client, posted):
    assertContains(client.post(NOTCH, posted), "This is required")
    assertContains(client.post(f"{NOTCH}sketch/", posted), "The sketch returns")


def test_the_sketch_follows_the_numbers_even_while_another_field_is_wrong(client):
    posted = typed("notch", material="?", **{"geometry@shaft-shoulder.large_diameter": "6 cm"})
    assertContains(client.post(f"{NOTCH}sketch/", posted), "D = 60 mm")


def test_editing_a_copy_leaves_the_original(client):
    original = submit(reliability=0.99999)
    assertContains(client.get(f"{NOTCH}?from={original.pk}"), 'value="99.999"')
    client.post(f"{NOTCH}?from={original.pk}", typed("notch"))
    assert Calculation.objects.count() == 2
    assert Calculation.objects.get(pk=original.pk).inputs["reliability"] == 0.99999


def test_a_refusal_by_the_worker_reaches_its_field(client):
    page = client.post(NOTCH, typed("notch", temperature="700"), follow=True)
    assertContains(page, "The calculation failed")
    assertContains(page, 'aria-invalid="true"', count=1)


def test_a_site_can_turn_visitors_away(client, settings):
    settings.VISITORS_MAY_CALCULATE = False
    assert client.post(NOTCH, typed("notch")).url.startswith("/accounts/sign-in/")
    assert client.post("/api/v1/calculations", {}, "application/json").status_code == 401
    assert not Calculation.objects.exists()


@pytest.mark.parametrize(
    "address", ["/calculate/none/", f"{NOTCH}?from=x", f"/results/{uuid.UUID(int=1)}/"]
)
def test_what_is_not_there_is_not_found(client, address):
    assertContains(client.get(address), "There is nothing at this address", status_code=404)


def test_plotly_is_served_compressed_and_for_good(client):
    script = client.get(reverse("plotly"), headers={"Accept-Encoding": "gzip"})
    assert b"plotly.js" in gzip.decompress(script.content)[:200]
    assert "immutable" in script["Cache-Control"]
