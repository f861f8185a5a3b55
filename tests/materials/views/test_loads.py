import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from pytest_django.asserts import assertContains, assertNotContains

from calculations import jobs
from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.models import Calculation, FilePart, SignalImport
from materials import samples
from materials.models import Lab, LoadHistory, SampleChunk, Series
from tests.materials.posting import form_data
from tests.materials.recordings import npy, read, rpc3, signal

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("student")]
KNEE = {"limit": 100, "knee_cycles": 1e6, "slope": 5}
GAPPED = b"time,Secret <b>load</b> (kN)\n0,10\n1,-10\n2,NaN\n3,10\n"


def upload(client, content, name="rig.csv"):
    return client.post("/loads/upload/", {"file": SimpleUploadedFile(name, content)}, follow=True)


def choose(client, page, **changes):
    return client.post(page.request["PATH_INFO"], form_data(page, **changes), follow=True)


def downloaded(client, address):
    return b"".join(client.get(address).streaming_content)


def test_a_gap_stores_nothing_until_it_is_joined(client, worker, student):
    page = choose(client, upload(client, GAPPED), scale="20")
    assertContains(page, "Line 4")
    assert not LoadHistory.objects.exists()

    assertNotContains(choose(client, page, join="on"), "<b>load")
    history = LoadHistory.objects.get()
    assert (history.size, history.unit, history.scale, history.joined) == (3, "kN", 20, 1)
    assert not FilePart.objects.exists()
    inputs = {"history": history.reference, "curve": KNEE, "theories": {"miner": {}}}
    job = jobs.submit(CALCULATORS["damage"], inputs, student)
    job.refresh_from_db()
    assert job.report["results"]["miner"]["repeats"] == pytest.approx(1e6 / 2**5)


def test_a_file_that_is_cut_off_stores_nothing(client):
    assertContains(upload(client, rpc3(np.ones((9, 2)))[:-3], "rig.rsp"), "cut off")
    assert not SignalImport.objects.exists()


def test_a_long_signal_comes_back_whole_and_its_plot_keeps_every_peak(client, worker, monkeypatch):
    monkeypatch.setattr(samples, "CHUNK", 2**12)
    monkeypatch.setattr(samples, "BUCKET", 2**3)
    noise = np.random.default_rng(0).normal(size=30_001)
    spikes = {1: 50, 4096: -60, 4097: 55, 17_777: 70, 30_001: -80}
    noise[np.array(list(spikes)) - 1] = list(spikes.values())
    choose(client, upload(client, npy(noise), "noise.npy"))
    number = LoadHistory.objects.get().pk
    assert SampleChunk.objects.count() == 8
    assert read(downloaded(client, f"/loads/{number}/export.csv"))[0] == noise.tolist()

    whole = client.get(f"/diagrams/load/{number}/detail/").json()
    assert len(whole["x"]) <= 2002
    assert spikes.items() <= dict(zip(whole["x"], whole["y"], strict=True)).items()
    close = client.get(f"/diagrams/load/{number}/detail/?from=4000&to=4200").json()
    assert close["y"] == noise[3999:4200].tolist()


def test_every_cycle_downloads_though_the_page_shows_the_largest(client, worker):
    job = jobs.submit(CALCULATORS["rainflow"], {"history": [(-1) ** i * i for i in range(1001)]})
    assertContains(client.get(job.get_absolute_url()), "the 300 largest")
    ranges, _unit = read(downloaded(client, f"/results/{job.pk}/cycles.csv"), "Range")
    assert ranges == list(range(1, 2000, 2))


def test_an_import_is_stored_once_and_not_after_it_is_cancelled(client, sent):
    page = upload(client, b"1\n5\n2")
    assertContains(choose(client, page), "Waiting for a worker")
    client.post(page.request["PATH_INFO"], {"cancel": ""})
    jobs.run(sent[0])
    assert not LoadHistory.objects.exists()

    choose(client, page)
    SignalImport.objects.update(overdue_at=timezone.now())
    jobs.resend_overdue()
    for job_id in sent:
        jobs.run(job_id)
    assert (len(sent), LoadHistory.objects.count()) == (3, 1)


def test_a_history_is_shared_like_any_record(client, worker, student, django_user_model):
    lab, other = Lab.objects.create(name="Bench"), django_user_model.objects.create_user("other")
    lab.memberships.create(user=student, role="manage")
    page = upload(client, GAPPED)
    choose(client, page, join="on", name="Secret", visibility="lab", lab=lab.pk)
    history = LoadHistory.objects.get()
    job = jobs.submit(CALCULATORS["rainflow"], {"history": history.reference}, student)
    addresses = [
        *(f"/loads/{history.pk}/{ending}" for ending in ("", "export.csv")),
        *(f"/diagrams/load/{history.pk}/{ending}" for ending in ("", "detail/")),
        *(f"/results/{job.pk}/{ending}" for ending in ("", "cycles.csv", "request.json")),
    ]

    client.force_login(other)
    assert {client.get(a).status_code for a in (*addresses, page.request["PATH_INFO"])} == {404}
    for listing in ("/loads/", "/loads/search/"):
        assertNotContains(client.get(listing), "Secret")
    with pytest.raises(InputError):
        jobs.submit(CALCULATORS["rainflow"], {"history": {"history": history.pk}}, other)

    lab.memberships.create(user=other, role="view")
    assert {client.get(address).status_code for address in addresses} == {200}
    assertContains(client.get("/loads/search/?kind=signal&q=secr"), "Secret")
    assert client.get(f"/loads/{history.pk}/edit/").status_code == 404
    assert client.post(f"/delete/load/{history.pk}/").status_code == 404


def test_a_programme_is_typed_edited_deleted_and_restored(client, worker, student):
    page = client.get("/loads/add/")
    assertContains(
        choose(client, page, name="Duty", table="Amplitude\tCycles\n200\t5"), "with their units"
    )
    table = "Amplitud (MPa)\tMedia (MPa)\tCiclos\n200\t0\t3125\n50\t\t9"
    shown = choose(client, page, name="Duty", table=table)
    assertContains(shown, "?blocks=Duty")
    history = LoadHistory.objects.get()
    assertContains(client.get(f"/diagrams/load/{history.pk}/"), "Block programme")
    jobs.submit(CALCULATORS["damage"], {"blocks": "Duty", "curve": KNEE}, student)

    editing = client.get(f"/loads/{history.pk}/edit/")
    choose(client, editing, table="Amplitude (MPa)\tCycles\n300\t1")
    assertContains(choose(client, editing, name="Late"), "Someone saved this")
    job = Calculation.objects.get()
    assert job.report["results"]["miner"]["damage"] == pytest.approx(0.1)
    assert (
        client.get(f"/results/{job.pk}/request.json").json()["inputs"]["blocks"][0]["cycles"]
        == 3125
    )

    assertContains(client.post(f"/delete/load/{history.pk}/", follow=True), "Duty")
    assert client.get(history.get_absolute_url()).status_code == 404
    assertContains(client.post(f"/restore/load/{history.pk}/", follow=True), "restored")


def test_only_the_built_in_block_tests_open_with_their_own_curve(client, published, student):
    ours = Series.objects.create(name="Ours", kind="blocks", owner=student)
    for series, has_curve in ((Series.objects.get(built_in="blocks-4340"), True), (ours, False)):
        page = client.get("/calculate/damage-tests/", {"tests": series.reference})
        assert ("207680" in page.text, page.context["runs_at_once"]) == (has_curve, has_curve)


def test_the_import_asks_and_the_signal_keeps_what_was_inferred(client, worker, student):
    load = [12, 96, -44, 131, -9999, 18, 77, -102, 35]
    rows = (f"{i / 8},{gauge},{x}" for i, x in enumerate(load) for gauge in ("<i>top", "bottom"))
    page = upload(client, "\n".join(["Time (s),Gauge,Stress (MPa)", *rows]).encode())
    assertContains(page, "The signal seems to be “Stress (MPa)”")
    page = choose(client, page)
    assertContains(page, "&lt;i&gt;top; bottom")
    page = choose(client, page, group="bottom")
    assertContains(page, "code for no reading")
    assert not LoadHistory.objects.exists()

    page = choose(client, page, codes="drop")
    assertContains(page, "Only the group “bottom” was read")
    assertNotContains(page, "<i>top")
    history = LoadHistory.objects.get()
    assert (history.size, history.sampling_rate) == (8, 8)
    job = jobs.submit(CALCULATORS["rainflow"], {"history": history.reference}, student)
    assertContains(client.get(job.get_absolute_url()), "Sample 5 is -9999")
    described = client.get(f"/api/v1/histories/{history.pk}").json()
    assert described["sampling_rate"] == 8
    assert "-9999" in described["reading"][-1]


@pytest.mark.parametrize(("language", "typed"), [("en", "204.125"), ("es", "204,125")])
def test_a_sampling_rate_is_edited_exported_and_read_back(client, worker, language, typed):
    choose(client, upload(client, b"1\n5\n2"))
    number = LoadHistory.objects.get().pk
    client.cookies["django_language"] = language
    choose(client, client.get(f"/loads/{number}/edit/"), sampling_rate=typed)
    found = signal(downloaded(client, f"/loads/{number}/export.csv"))
    assert (found.values, found.rate) == ([1, 5, 2], 204.125)
