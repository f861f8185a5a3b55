import pytest
from pytest_django.asserts import assertContains, assertNotContains

from materials.models import Material
from tests.calculations.views.actions import url

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker")]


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
