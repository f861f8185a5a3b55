"""Every accepted job ends once, rightly, within a minute of recovery, and pages keep answering."""

import json
import math
import os
import signal
import subprocess
import time
from contextlib import ExitStack, suppress

import psutil
import psycopg
import pytest
import redis
from celery import Celery

from tests import api_client, services
from tests.helpers import CASES

SHOULDER = next(case for case in CASES if case["id"] == "shoulder-1020-cd")


def crack(stress):
    """Stepped cycle by cycle: some seconds at 20 MPa, and a minute or more at 8."""
    return {
        "geometry": {"kind": "constant-factor"},
        "law": {"kind": "paris", "c": 1e-11, "m": 3},
        "stress": {"min": 0, "max": stress},
        "initial_crack": 1,
        "final_crack": 25,
        "toughness": 100,
        "every_cycle": True,
    }


LIFE = 2 * (0.001**-0.5 - 0.025**-0.5) / (1e-11 * (20 * math.sqrt(math.pi)) ** 3)


@pytest.fixture(scope="module")
def stack():
    with services.own_postgres() as (postgres, url):
        wait_until(lambda: is_answering(url))
        with services.full_stack(url) as site:
            site.parts["postgres"] = postgres
            yield site


@pytest.fixture
def site(stack):
    api_client.wait_until_healthy(stack.url)
    return stack


def is_answering(url):
    with suppress(psycopg.OperationalError), psycopg.connect(url):
        return True


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def query(site, sql, *values):
    with psycopg.connect(site.environment["DATABASE_URL"]) as database:
        return database.execute(sql, values).fetchall()


def row(site, job_id, columns="attempts, finished"):
    return query(site, f"SELECT {columns} FROM calculations_calculation WHERE id = %s", job_id)[0]


def quick_job(site):
    return api_client.submit(site.url, "notch", SHOULDER["inputs"])


def running_job(site, stress=20):
    job_id = api_client.submit(site.url, "crack-growth", crack(stress))
    wait_until(lambda: api_client.read(site.url, job_id)["status"] == "running")
    return job_id


def assert_right(site, *job_ids):
    deadline = time.monotonic() + 60
    for job_id in job_ids:
        answer = api_client.wait_for(site.url, job_id, deadline - time.monotonic(), pause=0.1)
        assert answer["status"] == "done", answer
        if answer["calculator"] == "notch":
            life = SHOULDER["expect"]["life.goodman"]
            assert answer["results"]["life"]["goodman"] == pytest.approx(life, rel=1e-3)
        else:
            assert answer["results"]["cycles"] == pytest.approx(LIFE, rel=1e-3)


def health(site):
    status, body = api_client.fetch(f"{site.url}/health/")
    return status, json.loads(body)


def cancel(site, job_id, token):
    api_client.fetch(
        f"{site.url}/api/v1/calculations/{job_id}/cancel", b"", Authorization=f"Bearer {token}"
    )


def test_the_containers_health_checks_pass(site):
    for name in ("web", "worker"):
        command = services.compose_command(name, "healthcheck", "test", port=site.parts["web"].port)
        assert (
            subprocess.call(command, env=site.environment | {"no_proxy": "*"}, cwd=services.ROOT)
            == 0
        )


def test_a_worker_is_killed_in_mid_job(site):
    interrupted = running_job(site)
    site.parts["worker"].kill()
    waiting = quick_job(site)
    wait_until(lambda: health(site)[1]["workers"] == {"quick": 0, "long": 0})
    assert api_client.read(site.url, waiting)["status"] == "queued"
    site.parts["worker"].start()
    assert_right(site, interrupted, waiting)
    assert [row(site, job)[0] for job in (interrupted, waiting)] == [2, 1]


@pytest.mark.parametrize("fault", ["stopped", "frozen"])
def test_redis_is_away(site, fault):
    broker = site.parts["redis"]
    broker.kill() if fault == "stopped" else broker.signal(signal.SIGSTOP)
    try:
        accepted = [quick_job(site) for _ in range(5)]
        assert api_client.fetch(f"{site.url}/materials/")[0] == 200
        status, found = health(site)
        assert (status, found["broker"]) == (503, "down")
        time.sleep(6)
    finally:
        broker.start() if fault == "stopped" else broker.signal(signal.SIGCONT)
    assert_right(site, *accepted)
    assert {row(site, job)[0] for job in accepted} == {1}


def test_redis_is_emptied(site):
    site.parts["worker"].signal(signal.SIGSTOP)
    try:
        accepted = [quick_job(site) for _ in range(5)]
        redis.from_url(site.environment["REDIS_URL"]).flushall()
    finally:
        site.parts["worker"].signal(signal.SIGCONT)
    assert_right(site, *accepted)


def test_postgresql_is_restarted(site):
    interrupted, postgres = running_job(site), site.parts["postgres"]
    postgres.process.send_signal(signal.SIGQUIT)  # no checkpoint, as in a crash
    postgres.process.wait()
    try:
        status, page = api_client.fetch(f"{site.url}/materials/")
        assert (status, b"database is not answering" in page) == (503, True)
        assert api_client.fetch(f"{site.url}/")[0] == 200
        assert health(site)[1]["database"] == "down"
        time.sleep(8)
    finally:
        postgres.start()
    wait_until(lambda: is_answering(site.environment["DATABASE_URL"]))
    assert_right(site, interrupted, quick_job(site))


def test_a_message_is_delivered_again(site):
    assert_right(site, finished := quick_job(site))
    before, running = row(site, finished), running_job(site)
    with Celery(broker=site.environment["REDIS_URL"], set_as_current=False) as sender:
        for job_id, queue in 3 * [(finished, "quick"), (running, "long")]:
            sender.send_task("calculations.run", [job_id, queue], queue=f"fatigueweb.{queue}")
    assert_right(site, running)
    assert (row(site, finished), row(site, running)[0]) == (before, 1)


def test_a_job_that_crashes_its_process_is_given_up(site):
    job_id = running_job(site, stress=8)
    for attempt in (1, 2, 3):
        wait_until(lambda attempt=attempt: row(site, job_id)[0] == attempt)
        for queue_worker in psutil.Process(site.parts["worker"].process.pid).children():
            if "--queue=long" in queue_worker.cmdline():
                for process in queue_worker.children():
                    os.kill(process.pid, signal.SIGKILL)
    answer = api_client.wait_for(site.url, job_id, pause=0.2)
    assert "interrupted several times" in answer["errors"]["calculation"]
    assert_right(site, running_job(site))


def test_one_users_long_jobs_hold_up_neither_quick_ones_nor_other_users(site):
    token = services.token_for("hog", site.environment)
    hogs = [api_client.submit(site.url, "crack-growth", crack(8), token)]
    wait_until(lambda: row(site, hogs[0], "status") == ("running",))
    hogs += [api_client.submit(site.url, "crack-growth", crack(8), token) for _ in range(5)]
    with ExitStack() as afterwards:
        for job_id in hogs:
            afterwards.callback(cancel, site, job_id, token)
        assert_right(site, quick_job(site), running_job(site))
        assert sorted(row(site, job, "status")[0] for job in hogs) == [*5 * ["queued"], "running"]


def test_the_embedded_server_is_killed_and_restarted():
    with services.serving() as site:
        assert_right(site, *[quick_job(site) for _ in range(12)])
        accepted = [running_job(site), api_client.submit(site.url, "crack-growth", crack(20))]
        site.parts["web"].kill()
        site.parts["web"].start()
        assert_right(site, *accepted)
