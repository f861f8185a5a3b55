import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from calculations import jobs
from calculations.calculators import CALCULATORS
from materials.models import Change, Material, Membership, Series
from tests.helpers import example
from tests.materials.posting import form_data

pytestmark = pytest.mark.django_db
EVERYONE = ["owner", "viewer", "editor", "manager", "outsider", "visitor"]
SEES = {"private": EVERYONE[:1], "lab": EVERYONE[:4], "public": EVERYONE}
EDITS = {
    "private": ["owner"],
    "lab": ["owner", "editor", "manager"],
    "public": ["owner", "editor", "manager"],
}


def share(visibility):
    for model in (Material, Series):
        model.objects.filter(built_in=None).update(visibility=visibility)


@pytest.mark.parametrize("who", EVERYONE)
@pytest.mark.parametrize("visibility", SEES)
def test_a_record_reaches_just_those_it_is_shared_with(client, people, lab, visibility, who):
    share(visibility)
    requests = {
        "notch": example("notch", material=lab.material.reference),
        "sn-fit": {"specimens": {"series": lab.series.pk}},
    }
    stored = [
        jobs.submit(CALCULATORS[name], inputs, people["owner"]) for name, inputs in requests.items()
    ]
    if who in people:
        client.force_login(people[who])
    sees = who in SEES[visibility]

    pages = [
        record.get_absolute_url()
        for record in (lab.material, lab.series, lab.specimen, lab.photograph)
    ]
    pages += [
        reverse("material-diagrams", args=[lab.material.pk]),
        reverse("series-diagram", args=[lab.series.pk]),
    ]
    pages += [reverse("series-export", args=[lab.series.pk, ending]) for ending in ("csv", "xlsx")]
    for job in stored:
        pages += [
            reverse(name, args=[job.pk])
            for name in (
                "result",
                "result-panel",
                "result-print",
                "result-json",
                "sweep",
                "compare",
            )
        ]
        pages += [reverse("result-table", args=[job.pk, 0]), f"/api/v1/calculations/{job.pk}"]
        pages.append(f"/calculate/{job.calculator}/?from={job.pk}")
    assert {page: client.get(page).status_code for page in pages} == dict.fromkeys(
        pages, 200 if sees else 404
    )

    lists = [
        "/materials/",
        "/materials/search/",
        "/materials/export.csv",
        "/series/",
        "/series/search/",
        "/specimens/",
    ]
    assert {page: b"Secret" in client.get(page).content for page in lists} == dict.fromkeys(
        lists, sees
    )
    for name, inputs in requests.items():
        answer = client.post(
            "/api/v1/calculations", {"calculator": name, "inputs": inputs}, "application/json"
        )
        assert answer.status_code == (202 if sees else 422)
    guess = {"calculator": "notch", "inputs": example("notch", material="Secre")}
    assert (
        b"Secret alloy" in client.post("/api/v1/calculations", guess, "application/json").content
    ) == sees


@pytest.mark.parametrize("who", EVERYONE[:5])
@pytest.mark.parametrize("visibility", SEES)
def test_only_editors_change_a_record(client, people, lab, visibility, who):
    share(visibility)
    client.force_login(people[who])
    may_edit = who in EDITS[visibility]
    forms = [("material-edit", lab.material), ("specimen-edit", lab.specimen)]
    forms += [(name, lab.series) for name in ("series-edit", "series-import", "specimen-add")]
    for name, record in forms:
        assert client.post(reverse(name, args=[record.pk])).status_code == (
            200 if may_edit else 404
        )
    assert client.post(reverse("photograph-add", args=[lab.specimen.pk])).status_code == (
        302 if may_edit else 404
    )
    for kind in ("photograph", "specimen", "series", "material"):
        record = getattr(lab, kind)
        client.post(reverse("record-delete", args=[kind, record.pk]))
        record.refresh_from_db()
        assert bool(record.deleted) == may_edit


@pytest.mark.parametrize(
    ("who", "visibility"), [("editor", "lab"), ("manager", "public"), ("owner", "public")]
)
def test_only_the_owner_or_a_manager_publishes(client, people, lab, who, visibility):
    client.force_login(people[who])
    address = reverse("series-edit", args=[lab.series.pk])
    assert (
        client.post(address, form_data(client.get(address), visibility="public")).status_code == 302
    )
    assert Series.objects.get().visibility == visibility


def test_a_public_series_does_not_give_away_its_private_material(client, lab):
    Series.objects.update(visibility="public")
    for page in (
        "/series/",
        lab.series.get_absolute_url(),
        reverse("series-export", args=[lab.series.pk, "csv"]),
    ):
        assertNotContains(client.get(page), "Secret alloy")
    assertNotContains(client.get("/series/?q=alloy"), "Secret lives")


@pytest.mark.parametrize(
    ("kind", "field"), [("material", "notes"), ("series", "operator"), ("specimen", "finish")]
)
def test_the_second_of_two_editors_is_told_and_loses_nothing(client, people, lab, kind, field):
    record = getattr(lab, kind)
    address = reverse(f"{kind}-edit", args=[record.pk])
    client.force_login(people["owner"])
    opened = client.get(address)
    client.post(address, form_data(opened, **{field: "first"}))

    client.force_login(people["editor"])
    page = client.post(address, form_data(opened, **{field: "second"}))
    assertContains(page, "Someone saved this while you were editing")
    assertContains(page, "— → first")
    record.refresh_from_db()
    assert getattr(record, field) == "first"

    client.post(address, form_data(page))
    record.refresh_from_db()
    assert getattr(record, field) == "second"
    assert [change.user.username for change in Change.objects.all()] == ["editor", "owner"]


@pytest.mark.parametrize("kind", ["material", "series", "specimen", "photograph"])
def test_deletion_can_be_undone(client, people, lab, kind):
    record = getattr(lab, kind)
    client.force_login(people["editor"])
    page = client.post(reverse("record-delete", args=[kind, record.pk]), follow=True)
    assert client.get(record.get_absolute_url()).status_code == 404
    assertContains(page, restore := reverse("record-restore", args=[kind, record.pk]))
    client.post(restore)
    assert client.get(record.get_absolute_url()).status_code == 200
    assert [change.action for change in Change.objects.all()] == ["restored", "deleted"]


def test_a_manager_chooses_the_members_and_a_lab_keeps_one(client, people, lab):
    address = reverse("lab", args=[lab.lab.pk])

    def member(name):
        return reverse("member", args=[lab.lab.pk, Membership.objects.get(user=people[name]).pk])

    client.force_login(people["editor"])
    assert client.post(address, {"username": "outsider", "role": "view"}).status_code == 403
    assert client.post(member("editor"), {"role": "manage"}).status_code == 403
    client.force_login(people["manager"])
    assertContains(client.post(address, {"username": "nobody", "role": "view"}), "Nobody has")
    client.post(address, {"username": "outsider", "role": "view"})
    client.post(member("viewer"), {"remove": ""})
    assertContains(client.post(member("manager"), {"remove": ""}, follow=True), "needs a manager")
    assert [
        Series.objects.visible_to(people[name]).exists() for name in ("outsider", "viewer")
    ] == [True, False]
