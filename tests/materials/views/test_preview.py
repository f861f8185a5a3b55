"""What the preview of an import asks, parts, keeps and remembers."""

import io
import re
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import Workbook
from pytest_django.asserts import assertContains, assertNotContains

from materials.models import Series
from tests.materials.lab_files.test_curves import curve
from tests.materials.posting import form_data
from tests.materials.readers.test_tables import workbook

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker", "student")]

TWO_RATIOS = "R,Smax (MPa),N\n-1,300,64000\n-1,260,240000\n0.2,550,58000\n0.2,475,210000"


def upload(client, *contents, kind="life", address="/import/"):
    files = [
        SimpleUploadedFile(f"bar {n}.csv", text.encode() if isinstance(text, str) else text)
        for n, text in enumerate(contents, 1)
    ]
    return client.post(address, {"kind": kind, "file": files}, follow=True)


def controls(page):
    """What a browser would post for the part of the preview that follows the reading."""
    part = page.content.decode().partition('id="understood"')[2].partition("The new series")[0]
    posted = {}
    for tag in re.findall(r"<input [^>]*>", part):
        if 'type="radio"' not in tag or " checked" in tag:
            name, value = (re.search(rf' {key}="([^"]*)"', tag)[1] for key in ("name", "value"))
            posted[unescape(name)] = unescape(value)
    for name, options in re.findall(r'<select [^>]*name="([^"]*)">(.*?)</select>', part, re.S):
        chosen = re.search(r'value="([^"]*)" selected', options)
        posted[name] = chosen[1] if chosen else ""
    return posted


def change(client, page, changes):
    described = form_data(page) if page.context["form"] else {}
    return client.post(page.request["PATH_INFO"], described | controls(page) | changes, follow=True)


def confirm(client, page, **changes):
    return change(client, page, changes | {"import": ""})


def mine():
    return Series.objects.filter(built_in=None).order_by("pk")


def test_each_ratio_becomes_a_series(client):
    preview = upload(client, TWO_RATIOS)
    assertContains(preview, "they become 2 series")
    assertContains(preview, "so the amplitude is (1 − R)/2 times it")
    plot = client.get(reverse("import-diagram", args=[preview.context["upload"].pk]))
    assertContains(plot, "R = 0.2")
    assertContains(confirm(client, preview), "Fit the new series together")
    assert [(s.name, s.load_ratio, [r["stress"] for r in s.flat_rows()]) for s in mine()] == [
        ("bar 1 (R = −1)", -1, [300, 260]),
        ("bar 1 (R = 0.2)", 0.2, [220, 190]),
    ]


def test_a_series_takes_only_the_group_at_its_own_ratio(client, student):
    series = Series.objects.create(name="Bars", kind="life", owner=student, load_ratio=0.2)
    preview = upload(client, TWO_RATIOS, address=reverse("series-import", args=[series.pk]))
    assertContains(confirm(client, preview), "Which is to be added")
    assertContains(confirm(client, preview, group=1), "these tests are at R = −1")
    confirm(client, preview, group=2)
    assert [row["stress"] for row in series.flat_rows()] == [220, 190]


def test_a_maximum_waits_for_its_ratio(client):
    preview = upload(client, "Smax (MPa),N\n550,58000\n475,210000")
    assertContains(confirm(client, preview), "is a maximum")
    confirm(client, change(client, preview, {"load_ratio": "0.2"}))
    assert (mine().get().load_ratio, mine().get().flat_rows()[0]["stress"]) == (0.2, 220)


def test_tests_at_a_stated_ratio_do_not_join_those_at_none(client):
    confirm(client, upload(client, "Sa,N\n300,64000\n260,240000"))
    address = reverse("series-import", args=[mine().get().pk])
    assertContains(upload(client, "R,Sa,N\n0.1,220,58000", address=address), "would then mix")


def test_a_sheets_name_may_state_its_ratio(client):
    book = Workbook()
    for name in ("R=-1", "R = 0,5"):
        for row in (["Smax", "N"], [400, 64000]):
            (book[name] if name in book else book.create_sheet(name)).append(row)
    book.save(file := io.BytesIO())
    confirm(client, change(client, upload(client, file.getvalue()), {"sheet": "all"}))
    assert [(s.load_ratio, s.flat_rows()[0]["stress"]) for s in mine()] == [(-1, 400), (0.5, 100)]


def test_each_file_keeps_its_own_corrections(client):
    preview = upload(client, "Foo,N\n600,64000", "Baz,N\n500,64000", "Baz,N\n550,64000")
    for changes in (
        {"column-0": "stress_range"},
        {"part": 1},
        {"column-0": "stress_max", "load_ratio": "0.2"},
        {"part": 2},
        {"load_ratio": "0"},
    ):
        preview = change(client, preview, changes)
    confirm(client, preview)
    stored = [(s.name, s.load_ratio, s.flat_rows()[0]["stress"]) for s in mine()]
    assert stored == [
        ("bar (bar 1)", None, 300),
        ("bar (bar 2)", 0.2, 200),
        ("bar (bar 3)", 0, 275),
    ]


def test_nothing_typed_is_lost_when_the_page_is_opened_again(client):
    preview = upload(client, "Smax,N\n550,58OOO")
    change(client, preview, {"load_ratio": "0.2", "cell-2-1": "58000", "name": "Heat 7"})
    again = client.get(preview.request["PATH_INFO"])
    assertContains(again, "1 test at R = 0.2")
    assertContains(again, 'value="Heat 7"')


def test_the_kind_of_test_is_suggested_and_can_be_changed(client):
    preview = upload(client, "ΔK (MPa√m),da/dN (mm/cycle)\n10,1e-5\n20,8e-5")
    assertContains(preview, "would suit “Growth rates")
    confirm(client, change(client, preview, {"kind": "growth-rate"}))
    assert mine().get().kind == "growth-rate"


def test_a_question_stays_open_until_it_is_answered(client):
    preview = upload(client, "Hot-spot stress (MPa),N\n300,64000\n260,240000")
    assertContains(confirm(client, preview), "“hot spot” in its heading was not understood")
    assert not mine()
    confirm(client, change(client, preview, {"answer:column-1": "yes"}))
    assert mine().get().specimens.count() == 2


def test_a_labs_next_file_is_read_as_one_of_them_chose(client, lab, people):
    text = "Zakres (ksi),Cykle\n60,64000\n50,240000"
    client.force_login(people["editor"])
    chosen = change(client, upload(client, text), {"column-0": "stress_range"})
    confirm(client, change(client, chosen, {"column-1": "cycles"}))

    client.force_login(people["manager"])
    preview = upload(client, text.replace("60,", "80,"))
    assertContains(preview, "read as editor chose")
    confirm(client, preview)
    assert mine().last().flat_rows()[0]["stress"] == pytest.approx(275.79, abs=0.01)

    client.force_login(people["outsider"])
    assertContains(upload(client, text), "No column is headed")


def test_many_files_are_specimens_of_one_series(client):
    files = [
        curve(
            f"Diameter,{size},mm\nOperator,Ana\nTime,Extension (mm),Kraft (N)",
            "time extension load",
        )
        for size in (5, 6)
    ]
    preview = upload(client, *files, kind="tension")
    assertContains(preview, "2 specimens are ready")
    confirm(client, preview)
    specimens = list(mine().get().specimens.all())
    assert [(s.identifier, s.values["diameter"], len(s.readings)) for s in specimens] == [
        ("bar 1", 5, 11),
        ("bar 2", 6, 11),
    ]
    assertContains(client.get(specimens[0].get_absolute_url()), "10.00000000")  # its last time


def test_a_fault_names_its_file_and_is_mended_there(client):
    preview = upload(client, "N,a (mm)\n0,4\n900,5", "N,a (mm)\n0,4\n8OO,5", kind="crack")
    assertContains(preview, "bar 2: Row 3, Cycles “8OO”")
    confirm(client, change(client, change(client, preview, {"cell-3-0": "800"}), {"part": 0}))
    assert [row["cycles"] for row in mine().get().flat_rows()] == [0, 900, 0, 800]


def test_other_sheets_of_tests_are_named_and_can_be_taken_too(client):
    sheets = ([["N", "a (mm)"], [0, 4], [cycles, 5]] for cycles in (900, 800))
    preview = upload(client, workbook([["Cover"]], *sheets), kind="crack")
    assertContains(preview, "These hold such tests too: Sheet3")
    confirm(client, change(client, preview, {"sheet": "all"}))
    assert [s.identifier for s in mine().get().specimens.all()] == ["Sheet2", "Sheet3"]


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_unknown_columns_are_kept_shown_and_exported(client, ending):
    text = 'Sa,N,<b>Rig</b>,Ra\n300,64000,=SUM(A1),0.4\n260,240000,"B, left",'
    page = confirm(client, upload(client, text))
    assertContains(page, "&lt;b&gt;Rig&lt;/b&gt;")
    assertNotContains(page, "<b>Rig")
    exported = client.get(reverse("series-export", args=[mine().get().pk, ending])).content
    confirm(client, upload(client, exported))
    for series in mine():
        assert [specimen.other_columns for specimen in series.specimens.all()] == [
            [["<b>Rig</b>", ["=SUM(A1)"]], ["Ra", ["0.4"]]],
            [["<b>Rig</b>", ["B, left"]]],
        ]
    assert len(mine()) == 2


def test_other_columns_stay_in_step_with_edited_readings(client):
    confirm(client, upload(client, "N,a (mm),Lens\n0,4,A\n900,5,B\n1500,6,C", kind="crack"))
    specimen = mine().get().specimens.get()
    page = client.get(address := reverse("specimen-edit", args=[specimen.pk]))
    client.post(address, form_data(page, table=form_data(page)["table"].replace("900\t5\tB\n", "")))
    specimen.refresh_from_db()
    assert (len(specimen.readings), specimen.other_columns) == (2, [["Lens", ["A", "C"]]])


def test_a_kept_cell_can_be_edited(client):
    confirm(client, upload(client, "Sa,N,Rig\n300,64000,A"))
    specimen = mine().get().specimens.get()
    page = client.get(address := reverse("specimen-edit", args=[specimen.pk]))
    client.post(address, form_data(page, **{"other-0": "B"}))
    specimen.refresh_from_db()
    assert specimen.other_columns == [["Rig", ["B"]]]
