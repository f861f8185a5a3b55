import gzip
import uuid

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from calculations import jobs
from calculations.calculators import CALCULATORS
from calculations.models import Calculation
from materials.models import Material
from tests.calculations.posting import typed
from tests.helpers import example

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker")]
NOTCH, HTMX = "/calculate/notch/", {"HX-Request": "true"}
HOSTILE = '</script><img src=x onerror="alert(1)">'


def submit(owner=None, **changes):
    return jobs.submit(CALCULATORS["notch"], example("notch", **changes), owner)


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


def test_a_stored_result_shows_in_either_system(client):
    address = submit().get_absolute_url()
    assertContains(client.get(address), "175.9\N{NO-BREAK SPACE}MPa")
    client.post("/units/", {"units": "us"})
    assertContains(client.get(address), "25.52\N{NO-BREAK SPACE}ksi")


def test_an_account_remembers_its_units(client, student):
    assert client.post("/units/", {"units": "us", "next": "//elsewhere.test/"}).url == "/"
    client.cookies.pop("units")
    assertContains(client.get(NOTCH), "lbf·in")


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


def test_hostile_names_stay_text(client, student):
    Material.objects.create(designation=HOSTILE, family="steel", sut=500, owner=student)
    job = submit(student, material=HOSTILE)
    client.post(reverse("result-rename", args=[job.pk]), {"name": HOSTILE})
    for address in (
        job.get_absolute_url(),
        "/results/",
        f"{NOTCH}?from={job.pk}",
        "/materials/search/",
    ):
        page = client.get(address)
        assertContains(page, "&lt;img src=x")
        assertNotContains(page, "<img src=x")


def test_an_owner_lists_names_and_deletes(client, student, django_assert_max_num_queries):
    job, *_ = [submit(student) for _ in range(3)]
    submit()
    client.post(reverse("result-rename", args=[job.pk]), {"name": "Gearbox input"})
    with django_assert_max_num_queries(5):
        assertContains(client.get("/results/"), "Finite life", count=3)
    assertContains(client.get("/results/?q=gearbox"), "Finite life", count=1)
    client.post(reverse("result-delete", args=[job.pk]))
    assert client.get(job.get_absolute_url()).status_code == 404


@pytest.mark.parametrize("action", ["result-rename", "result-delete", "result-cancel"])
def test_only_the_owner_changes_a_calculation(client, student, django_user_model, action):
    job = submit(django_user_model.objects.create_user("other"))
    assert client.post(reverse(action, args=[job.pk]), {"name": "mine"}).status_code in (403, 404)
    assert Calculation.objects.get().name == ""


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
