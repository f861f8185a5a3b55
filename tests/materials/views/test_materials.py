import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains

from materials.models import Material
from tests.helpers import KSI
from tests.materials.posting import form_data

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker", "student")]


def test_a_material_is_added_in_us_units_and_an_untouched_number_keeps_its_figures(client):
    client.cookies["units"] = "us"
    typed = {
        "designation": "Batch 7",
        "sut": "130",
        "sut_source": "Certificate 12",
        "sy": "700,123456789 MPa",
    }
    client.post("/materials/add/", form_data(client.get("/materials/add/"), **typed))
    material = Material.objects.get(built_in=None)
    address = reverse("material-edit", args=[material.pk])
    client.post(address, form_data(client.get(address), condition="annealed"))
    material.refresh_from_db()
    assert (material.sut, material.sy) == (pytest.approx(130 * KSI), 700.123456789)
    assertContains(client.get(material.get_absolute_url()), "Certificate 12")

    page = client.post(address, form_data(client.get(address), sut="120"), follow=True)
    assertContains(page, "130 ksi → 120 ksi")
    assert not material.sources.exists()  # the certificate did not say 120


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"sut": "400", "sy": "500"}, "sy"),
        ({"sut": "4 mm"}, "sut"),
        ({"paris_m": "3"}, "paris_c"),
        ({"visibility": "lab"}, "lab"),
    ],
)
def test_a_bad_material_is_refused_on_its_field(client, typed, field):
    page = client.post(
        "/materials/add/", form_data(client.get("/materials/add/"), designation="X", **typed)
    )
    assert list(page.context["form"].errors) == [field]


def test_saving_names_the_reading_of_an_unlisted_unit(client):
    typed = form_data(client.get("/materials/add/"), designation="Batch 8", sut="6000 atm")
    page = client.post("/materials/add/", typed, follow=True)
    assertContains(page, "read as “standard atmosphere”")
    assert Material.objects.get(built_in=None).sut == pytest.approx(607.95)
