import io

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from openpyxl import load_workbook
from pytest_django.asserts import assertContains, assertNotContains

from calculations import jobs
from calculations.calculators import CALCULATORS
from calculations.models import Calculation
from materials.models import Material, Series, Specimen

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker", "student")]
HOSTILE = "=cmd|<img src=x>"


def test_hostile_names_stay_text_in_pages_and_spreadsheets(client, student):
    series = Series.objects.create(name=HOSTILE, kind="life", owner=student, operator=HOSTILE)
    specimen = series.specimens.create(
        identifier=HOSTILE, notes=HOSTILE, values={"stress": 1, "cycles": 1}
    )
    for page in (
        "/series/",
        "/specimens/",
        "/series/search/",
        series.get_absolute_url(),
        specimen.get_absolute_url(),
    ):
        assertNotContains(client.get(page), "<img src=x")
    as_csv, as_xlsx = (
        client.get(reverse("series-export", args=[series.pk, e])) for e in ("csv", "xlsx")
    )
    assert as_csv.content.count(b"'=cmd") == as_csv.content.count(b"=cmd") == 4
    assert as_csv["Content-Disposition"] == 'attachment; filename="cmdimg-srcx.csv"'
    assert "f" not in {
        cell.data_type for row in load_workbook(io.BytesIO(as_xlsx.content)).active for cell in row
    }


def test_lists_take_the_same_queries_however_many_records_there_are(client, student):
    def grow(count):
        for number in range(count):
            material = Material.objects.create(
                designation=f"M{number}", family="steel", owner=student
            )
            series = Series.objects.create(name="S", kind="life", owner=student, material=material)
            Specimen.objects.bulk_create(
                Specimen(series=series, identifier="1", values={"stress": 1}) for _ in range(count)
            )
        with CaptureQueriesContext(connection) as queries:
            for page in (
                "/materials/",
                "/series/?q=S",
                "/specimens/?q=1",
                series.get_absolute_url(),
            ):
                assert client.get(page).status_code == 200
        return len(queries)

    assert grow(1) == grow(30)


def test_every_published_series_has_its_pages_and_opens_in_its_analysis(client, published):
    for series in Series.objects.all():
        page = client.get(series.get_absolute_url())
        assert client.get(reverse("series-diagram", args=[series.pk])).status_code == 200
        assertContains(client.get(series.specimens.first().get_absolute_url()), series.name)
        for (name, _table), address in zip(
            series.layout.analyses, page.context["analyses"], strict=True
        ):
            opened = client.get(address)
            assertContains(opened, f'value="{series.reference}"')
            if opened.context["runs_at_once"]:
                job = jobs.submit(CALCULATORS[name], opened.context["form"].read()[0])
                assert Calculation.objects.get(pk=job.pk).status == "done"


def test_a_stored_analysis_keeps_its_data_and_downloads_with_them(client, published):
    series = Series.objects.get(built_in="ti-lives-0.25")
    job = jobs.submit(CALCULATORS["sn-fit"], {"specimens": series.reference})
    series.specimens.all().delete()
    inputs = client.get(reverse("result-json", args=[job.pk])).json()["inputs"]
    assert CALCULATORS["sn-fit"].solve(inputs).results["basquin"]["exponent"] == pytest.approx(
        -0.3063, rel=1e-3
    )
