from importlib import import_module

import pytest
from django.apps import apps
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from materials.catalogue import BUILT_IN
from materials.loadings import read_loading
from materials.models import Material, Series
from tests.calculations.api.posting import post
from tests.materials.posting import form_data

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker", "student")]

TESTED_4340 = "AISI 4340 Q&T, block tests"


def edited(client, route, record, **changes):
    address = reverse(route, args=[record.pk])
    return client.post(address, form_data(client.get(address), **changes), follow=True)


@pytest.mark.parametrize(
    ("text", "loading"),
    [("Flexión rotativa", "bending"), ("Push-pull", "axial"), ("TORSIÓN", "torsion"), (" ", "")],
)
def test_a_loading_is_read_by_its_usual_names(text, loading):
    assert read_loading(text) == loading


def test_a_series_loading_is_edited_shown_and_logged(client, student):
    series = Series.objects.create(name="Ours", kind="life", owner=student)
    page = edited(client, "series-edit", series, loading="torsion")
    assert ("Loading", "Torsion (shear stress)") in page.context["details"]
    assertContains(page, "— → Torsion (shear stress)")


def test_a_materials_page_says_when_bending_is_assumed(client, student):
    material = Material.objects.create(designation="X", family="steel", sut=900, owner=student)
    assertNotContains(client.get(material.get_absolute_url()), "Loading in the fatigue tests")
    assertContains(edited(client, "material-edit", material, fatigue_limit="400"), "is assumed")
    page = edited(client, "material-edit", material, sn_loading="axial")
    assertContains(page, "Loading in the fatigue tests: <strong>Axial</strong>")


def test_a_copy_keeps_the_loading(client, student):
    assert BUILT_IN.material(TESTED_4340)["sn_loading"] == "bending"
    client.post(reverse("material-copy", args=[Material.objects.get(sut=1198).pk]))
    assert Material.objects.get(owner=student).sn_loading == "bending"


@pytest.mark.parametrize(
    ("route", "body", "key"),
    [
        ("materials", {"designation": "X", "family": "steel"}, "sn_loading"),
        ("series", {"name": "S", "kind": "life", "rows": [{"stress": 1, "cycles": 2}]}, "loading"),
    ],
)
def test_the_api_takes_and_gives_a_loading(client, route, body, key):
    assert post(client, route, body).json()[key] == ""
    assert post(client, route, body | {key: "axial"}).json()[key] == "axial"
    assert list(post(client, route, body | {key: "shear"}).json()["errors"]) == [key]


def test_an_upgraded_site_has_the_loadings_of_a_new_one_and_guesses_no_others(published, student):
    def loadings():
        series = Series.objects.values_list("pk", "loading")
        return list(series), list(Material.objects.values_list("pk", "sn_loading"))

    Series.objects.create(name="Ours", kind="life", machine="Rotating bending", owner=student)
    of_a_new_site = loadings()
    Series.objects.update(loading="")
    Material.objects.update(sn_loading="")
    import_module("materials.migrations.0002_loading").mark_published_bending_tests(apps, None)
    assert loadings() == of_a_new_site
    assert Series.objects.get(built_in="blocks-4340").loading == "bending"
