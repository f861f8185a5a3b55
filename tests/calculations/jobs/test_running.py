import uuid
from dataclasses import replace
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from pytest_django.asserts import assertContains, assertNotContains

from calculations import jobs
from calculations.calculators import CALCULATORS
from calculations.models import Calculation
from fatigueweb import __version__
from materials.models import Material
from tests.helpers import example

pytestmark = pytest.mark.django_db


@pytest.fixture
def job(sent):
    return jobs.submit(CALCULATORS["notch"], example("notch"))


@pytest.fixture
def meanwhile(monkeypatch):
    """Have something happen while the notch calculator is at work."""

    def arrange(event):
        notch = CALCULATORS["notch"]

        def work_out(inputs, work):
            event(work)
            notch.work_out(inputs, work)

        monkeypatch.setitem(CALCULATORS, "notch", replace(notch, work_out=work_out))

    return arrange


def run(job):
    jobs.run(job.pk)
    job.refresh_from_db()
    return job


def make_overdue(**state):
    Calculation.objects.update(overdue_at=timezone.now() - timedelta(seconds=1), **state)


def test_a_job_uses_the_material_as_it_was_when_submitted(job):
    Material.objects.update(sut=2000)
    assert run(job).report["results"]["sut"] == 470
    assert job.version == __version__


def test_a_message_delivered_twice_runs_once(job):
    assert run(run(job)).attempts == 1


def test_a_crash_is_shown_on_the_page_without_its_details(job, meanwhile, client, caplog):
    meanwhile(lambda work: {}["a secret"])
    assert run(job).status == "failed"
    page = client.get(job.get_absolute_url())
    assertContains(page, "fault in the program")
    assertNotContains(page, "a secret")
    assert "a secret" in caplog.text
    assert "calculation" in client.get(f"/api/v1/calculations/{job.pk}").json()["errors"]


def test_a_worker_that_lost_its_lease_writes_nothing(job, meanwhile):
    meanwhile(lambda work: Calculation.objects.update(lease=uuid.uuid4()))
    assert (run(job).status, job.report) == ("running", None)


def test_only_overdue_jobs_are_sent_again(job, sent):
    jobs.resend_overdue()
    assert sent == [job.pk]
    make_overdue(status="running", attempts=1)
    jobs.resend_overdue()
    assert sent == [job.pk, job.pk]
    assert run(job).status == "done"


def test_a_job_that_keeps_dying_is_given_up(job, client):
    make_overdue(status="running", attempts=jobs.running.MOST_ATTEMPTS)
    jobs.resend_overdue()
    assertContains(client.get(job.get_absolute_url()), "interrupted several times")


def test_a_cancelled_job_stops_at_its_next_heartbeat(job, meanwhile, monkeypatch, client):
    monkeypatch.setattr(jobs.running, "HEARTBEAT", 0)

    def cancel_half_way(work):
        work.progress(0.5)
        assertContains(client.get(reverse("result-panel", args=[job.pk])), 'value="50"')
        client.post(reverse("result-cancel", args=[job.pk]))
        work.progress(0.6)

    meanwhile(cancel_half_way)
    assert (run(job).status, job.progress, job.report) == ("cancelled", 0.5, None)


def test_a_job_past_the_time_limit_fails(job, meanwhile, monkeypatch):
    monkeypatch.setattr(jobs.running, "TIME_LIMIT", -1)
    meanwhile(lambda work: work.progress(0.1))
    assert run(job).load_errors() == {"calculation": jobs.running.TOO_LONG}


def test_a_long_wait_is_explained(job, client):
    panel = client.get(reverse("result-panel", args=[job.pk]), {"waited": 9000})
    assertContains(panel, "No worker has taken this yet")


@pytest.mark.parametrize(("visitor", "status"), [("browser:1", "queued"), ("address:1", "done")])
def test_a_persons_quick_jobs_take_turns_but_an_addresses_do_not(sent, visitor, status):
    first, second = (
        jobs.submit(CALCULATORS["notch"], example("notch"), visitor=visitor) for _ in "12"
    )
    Calculation.objects.filter(pk=first.pk).update(status="running")
    assert run(second).status == status
