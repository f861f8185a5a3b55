"""Downloading a result as a file, and opening one."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from pytest_django.asserts import assertContains

from calculations.calculators import CALCULATORS
from calculations.models import Calculation
from calculations.studies import open_request
from materials.models import Material
from tests.calculations.views.actions import submit, url

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker")]


def upload(client, content):
    return client.post("/open/", {"file": SimpleUploadedFile("a.json", content)}, follow=True)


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
