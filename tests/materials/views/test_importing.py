import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pytest_django.asserts import assertContains

from materials.catalogue import values_of
from materials.models import Material, Series
from tests.helpers import FILES, KSI
from tests.materials.posting import form_data

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker", "student")]


def upload(client, content, kind="life", address="/import/"):
    return client.post(
        address, {"kind": kind, "file": SimpleUploadedFile("tests.csv", content)}, follow=True
    )


def confirm(client, preview, **changes):
    data = form_data(preview) if preview.context["form"] else {}
    return client.post(preview.request["PATH_INFO"], data | changes | {"import": ""}, follow=True)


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
        return [getattr(series, name) for name in (*names, "loading")], series.flat_rows()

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


def test_an_unlisted_unit_is_named_in_the_preview_and_after_the_import(client):
    preview = upload(client, b"Stress (atm),Cycles\n4000,10000\n3000,90000")
    assertContains(preview, "read as “standard atmosphere”")
    assertContains(confirm(client, preview), "read as “standard atmosphere”", count=1)
