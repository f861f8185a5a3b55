import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from openpyxl import load_workbook
from pytest_django.asserts import assertContains, assertNotContains

from calculations import jobs
from calculations.calculators import CALCULATORS
from calculations.models import Calculation
from materials.catalogue import values_of
from materials.models import Material, Series, Specimen
from tests.helpers import FILES, KSI, example
from tests.materials.conftest import PNG, form_data

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker", "student")]
HOSTILE = "=cmd|<img src=x>"


def upload(client, content, kind="life", address="/import/"):
    return client.post(
        address, {"kind": kind, "file": SimpleUploadedFile("tests.csv", content)}, follow=True
    )


def confirm(client, preview, **changes):
    data = form_data(preview) if preview.context["form"] else {}
    return client.post(preview.request["PATH_INFO"], data | changes | {"import": ""}, follow=True)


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


def test_an_import_is_all_or_nothing_and_a_bad_cell_is_mended_in_the_preview(client):
    preview = upload(client, (FILES / "lives-bad-cell.csv").read_bytes())
    assertContains(preview, "Row 4, Cycles “1O100”")
    confirm(client, preview)
    assert not Series.objects.exists()

    shown = {
        "was_sheet": "0",
        "was_heading": "1",
        "heading": "1",
        "column-0": "stress",
        "column-1": "cycles",
    }
    confirm(client, preview, **shown, **{"cell-4-1": "10100", "unit-0": "psi"}, runout_at="10700")
    rows = Series.objects.get().flat_rows()
    assert [(row["cycles"], row["runout"]) for row in rows] == [
        (6100, False),
        (7700, False),
        (10100, False),
        (10700, True),
    ]
    assert rows[0]["stress"] == pytest.approx(0.727 * KSI)
    assert confirm(client, preview).status_code == 404  # a second click adds nothing


def test_pasted_readings_are_added_to_a_series(client, student):
    series = Series.objects.create(name="Blocks", kind="blocks", owner=student)
    pasted = "Probeta\tEsfuerzo\tCiclos\nA\t600\t5000\n\t700\t800\nB\t650\t900\nA\t500\t70"
    confirm(
        client,
        client.post(reverse("series-import", args=[series.pk]), {"pasted": pasted}, follow=True),
    )
    assert [(s.identifier, len(s.readings)) for s in series.specimens.all()] == [("A", 3), ("B", 1)]


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_every_series_imports_back_unchanged(client, published, ending):
    def described(series):
        names = ("name", "kind", "material_id", "machine", "load_ratio", "frequency", "notes")
        return [getattr(series, name) for name in names], series.flat_rows()

    for series in list(Series.objects.all()):
        confirm(
            client,
            upload(client, client.get(reverse("series-export", args=[series.pk, ending])).content),
        )
        copy = Series.objects.latest("pk")
        assert (copy.built_in, described(copy)) == (None, described(series))


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_the_materials_import_back_unchanged(client, ending):
    def described(materials):
        return [(values_of(m, m.sources.all()), m.composition, m.notes) for m in materials]

    before = described(Material.objects.all())
    confirm(client, upload(client, client.get(f"/materials/export.{ending}").content, "materials"))
    assert described(Material.objects.filter(built_in=None)) == before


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


def test_adopting_for_a_built_in_material_makes_a_copy_whose_steps_link_to_the_tests(
    client, student, published
):
    series = Series.objects.get(built_in="ti-lives-0.0")
    job = jobs.submit(CALCULATORS["sn-fit"], {"specimens": series.reference}, student)
    assertContains(
        client.get(job.get_absolute_url()), f'<option value="{series.material_id}" selected>'
    )
    client.post(reverse("adopt", args=[job.pk]), {"offer": "0", "material": series.material_id})
    mine = Material.objects.get(owner=student)
    assert (mine.sn_coefficient, mine.sn_exponent) == pytest.approx((2420, -0.1177), rel=1e-3)
    assert Material.objects.get(pk=series.material_id).sn_exponent is None

    design = jobs.submit(CALCULATORS["notch"], example("notch", material=mine.reference), student)
    assertContains(client.get(design.get_absolute_url()), f'<a href="{series.get_absolute_url()}">')


def test_a_result_that_does_not_suit_the_material_changes_nothing(client, student):
    job = jobs.submit(CALCULATORS["staircase"], example("staircase"), student)
    weak = Material.objects.get(designation="AA 3003")
    page = client.post(
        reverse("adopt", args=[job.pk]), {"offer": "0", "material": weak.pk}, follow=True
    )
    assertContains(page, "cannot exceed the ultimate")
    assert not Material.objects.filter(owner=student).exists()
