import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pytest_django.asserts import assertContains

from materials.models import Series, Specimen
from tests.materials.posting import PNG, form_data

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker", "student")]


def test_specimens_are_typed_one_after_another(client):
    client.post("/series/add/", form_data(client.get("/series/add/"), name="May", kind="life"))
    address = reverse("specimen-add", args=[Series.objects.get().pk])
    typed = {
        "identifier": "A-09",
        "stress": "300",
        "cycles": "1e7",
        "runout": "on",
        "finish": "ground",
    }
    page = client.post(address, form_data(client.get(address), **typed, another=""), follow=True)
    following = form_data(page)
    assert (following["identifier"], following["stress"], following["finish"]) == (
        "A-10",
        "300",
        "ground",
    )
    assert "runout" not in following
    assertContains(client.post(address, following | {"cycles": "23.500"}), "23500 or 23")
    assert Specimen.objects.get().values == {"stress": 300, "cycles": 1e7, "runout": True}


def test_readings_are_edited_as_cells(client, student):
    series = Series.objects.create(name="Growth", kind="crack", owner=student)
    readings = [{"cycles": 0, "crack": 9.125}, {"cycles": 5529, "crack": 9.375}]
    address = reverse(
        "specimen-edit", args=[series.specimens.create(identifier="1", readings=readings).pk]
    )
    data = form_data(client.get(address))
    assertContains(client.post(address, data | {"table": data["table"] + "\n9000\tten"}), "Row 4")
    client.post(address, data | {"table": data["table"] + "\n9000\t10"})
    assert Specimen.objects.get().readings == [*readings, {"cycles": 9000, "crack": 10}]


@pytest.mark.parametrize(("content", "count"), [(PNG, 1), (b"<svg onload=alert(1)>", 0)])
def test_only_pictures_become_photographs(client, student, content, count):
    specimen = Series.objects.create(name="S", kind="life", owner=student).specimens.create(
        identifier="1"
    )
    client.post(
        reverse("photograph-add", args=[specimen.pk]),
        {"file": SimpleUploadedFile("a.png", content)},
    )
    assert specimen.photographs.count() == count
