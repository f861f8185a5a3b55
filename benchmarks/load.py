"""A class of 200 at once, through gunicorn, PostgreSQL, Redis and workers, beside a long crack job.

.venv/bin/python -m benchmarks.load [SECONDS]

Each student is signed in, and does what the page does. Half calculate and half send an answer. The
students run on the same cores as the site.
"""

import http.client
import random
import re
import statistics
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from html import unescape
from typing import Any
from urllib.parse import urlencode

import psutil

from benchmarks import classroom
from benchmarks.round_trip import NOTCH_FORM
from tests import api_client, services

STUDENTS, PAUSE = 200, 10
LONG_JOB = {
    "geometry": {"kind": "centre-crack", "width": 200},
    "law": {"kind": "paris", "c": 1e-11, "m": 3},
    "stress": {"min": 0, "max": 8},
    "initial_crack": 1,
    "toughness": 100,
    "every_cycle": True,
}
_CSRF = "x" * 32


class Browser:
    def __init__(self, port: int, session: str = "") -> None:
        self.port, self.cookie = port, f"sessionid={session}; csrftoken={_CSRF}"

    def fetch(self, path: str, form: dict[str, Any] | None = None) -> tuple[int, str]:
        headers = {"Cookie": self.cookie, "X-CSRFToken": _CSRF, "HX-Request": "true"}
        headers["Content-Type"] = "application/x-www-form-urlencoded"
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request("POST" if form else "GET", path, urlencode(form or {}), headers)
        with connection.getresponse() as response:
            status, text = response.status, response.read().decode()
        connection.close()
        assert status < 400, status
        return status, text

    def calculate(self) -> None:
        moment = {"bending.amplitude": random.randrange(200, 600)}
        panel = self.fetch("/calculate/notch/", NOTCH_FORM | moment)[1]
        while poll := re.search(r'hx-get="([^"]+)" hx-trigger="load delay:(\d+)ms', panel):
            time.sleep(int(poll[2]) / 1000)
            panel = self.fetch(unescape(poll[1]))[1]
        assert 'class="report"' in panel

    def answerer(self, exercise: Any, sheet: Any) -> Callable[[], None]:
        path, chance = exercise.get_absolute_url(), random.Random(sheet.pk)
        tries = [classroom.flawed_answers(exercise, sheet, chance) for _try in range(60)]
        remaining = enumerate(tries, 1)
        self.fetch(path)  # as a student reads it before answering

        def answer() -> None:
            number, typed = next(remaining)
            typed["se"] = str(100 + number)  # or a flawless try would end the exercise
            form = {f"answer:{key}": text for key, text in typed.items()} | {"attempt": str(number)}
            page = self.fetch(path, form)[1]
            if poll := re.search(r'hx-get="([^"]+)" hx-trigger="load delay:(\d+)ms', page):
                time.sleep(int(poll[2]) / 1000)
                while self.fetch(poll[1])[0] == 204:
                    time.sleep(1)
                page = self.fetch(path)[1]
            assert re.search(rf"Attempt {number}: [\d.]+ /", page)

        return answer

    def do_nothing(self) -> None:
        task_id, waited = self.fetch("/send/")[1], 0.0
        while True:
            time.sleep(delay := min(max(waited / 2, 0.02), 1))
            waited += delay
            if self.fetch(f"/poll/{task_id}/")[1] == "SUCCESS":
                return


def drive(actions: list[Callable[[], None]], pause: float, seconds: float) -> tuple[float, float]:
    """Prints the figures, and returns the 95th percentile in seconds and the rate."""
    times: list[float] = []
    faults: list[Exception] = []
    started, chance = time.monotonic(), random.Random(1)

    def student(action: Callable[[], None], due: float) -> None:
        while max(due, time.monotonic()) < started + seconds:
            time.sleep(max(due - time.monotonic(), 0))
            began = time.monotonic()
            try:
                action()
                times.append(time.monotonic() - began)
            except Exception as fault:
                faults.append(fault)
            due += pause

    with ThreadPoolExecutor(len(actions)) as pool:
        for action in actions:
            pool.submit(student, action, started + chance.uniform(0, pause))
    slowest, rate = statistics.quantiles(times, n=20)[-1], len(times) / (time.monotonic() - started)
    print(
        f"  {len(times)} results, {rate:.1f} a second, {len(faults)} errors {faults[:1] or ''}; "
        f"median {1000 * statistics.median(times):.0f} ms, 95th percentile {1000 * slowest:.0f} ms"
    )
    return slowest, rate


def both_ways(actions: list[Callable[[], None]], seconds: float) -> tuple[float, float]:
    """The class's 95th percentile, and the rate of 24 students who never pause."""
    return drive(actions, PAUSE, seconds)[0], drive(actions[:24], 0, 15)[1]


def keep_a_long_job(site: services.Site, ended: threading.Event) -> None:
    while not ended.is_set():
        job_id = api_client.submit(site.url, "crack-growth", LONG_JOB)
        while not ended.wait(1) and api_client.read(site.url, job_id)["status"] != "done":
            pass


def print_memory(site: services.Site) -> None:
    for name in ("web", "worker"):
        top = psutil.Process(site.parts[name].process.pid)
        used = [p.memory_full_info() for p in (top, *top.children(recursive=True))]
        each = ", ".join(f"{memory.rss / 1e6:.0f}" for memory in used)
        print(f"  {name}: {each} MB resident; {sum(m.pss for m in used) / 1e6:.0f} MB together")


def students_of(site: services.Site) -> list[Callable[[], None]]:
    classroom.connect_to(site)
    from django.test import Client

    exercise, sheets = classroom.published_exercise("rotating-shaft", STUDENTS)
    actions = []
    for number, sheet in enumerate(sheets):
        (client := Client()).force_login(sheet.enrolment.user)
        browser = Browser(site.parts["web"].port, client.cookies["sessionid"].value)
        actions.append(browser.answerer(exercise, sheet) if number % 2 else browser.calculate)
    return actions


def bare_site(site: services.Site, stack: ExitStack) -> Browser:
    port, module = services.free_port(), "benchmarks.bare_site"
    web = [
        part.replace("fatigueweb.wsgi", module)
        for part in services.compose_command("web", port=port)
    ]
    worker = [sys.executable, "-m", "celery", "-A", module, "worker", "--concurrency=2"]
    stack.enter_context(services.Service(worker, site.environment))
    stack.enter_context(services.Service(web, site.environment, port))
    (browser := Browser(port)).do_nothing()
    return browser


def main() -> None:
    seconds, ended = float(sys.argv[1]) if sys.argv[1:] else 120, threading.Event()
    with services.full_stack() as site, ExitStack() as stack:
        actions = students_of(site)
        threading.Thread(target=keep_a_long_job, args=[site, ended], daemon=True).start()
        stack.callback(ended.set)
        print("Fatigueweb: the class, then without pauses")
        ours = both_ways(actions, seconds)
        print_memory(site)
        print("A bare view and an empty task, beside the same long job")
        bare = both_ways(STUDENTS * [bare_site(site, stack).do_nothing], min(seconds, 30))
    print(f"{ours[0] / bare[0]:.1f} × the bare 95th percentile; {ours[1] / bare[1]:.2f} × its rate")


if __name__ == "__main__":
    main()
