import os

import pytest
from django.db import transaction
from django.test import Client
from django.utils import translation
from hypothesis import HealthCheck, settings

from calculations import jobs
from materials.builtin import load_built_in_materials
from materials.builtin_series import load_built_in_series
from tests.services import MissingServiceError

EXAMPLES = 100  # for each property test
QUICK_EXAMPLES = 10


def pytest_configure(config):
    examples = QUICK_EXAMPLES if config.option.quick else EXAMPLES
    settings.register_profile(
        "seeded",
        derandomize=True,
        deadline=None,
        database=None,
        max_examples=int(os.environ.get("FATIGUEWEB_EXAMPLES", examples)),
        suppress_health_check=[HealthCheck.too_slow, HealthCheck.filter_too_much],
    )
    settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if call.excinfo and call.excinfo.errisinstance(MissingServiceError):
        report.outcome, report.longrepr = "skipped", (*item.location[:2], str(call.excinfo.value))
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"CI allows no skip: {report.longrepr}"
    return report


@pytest.fixture
def library(db):
    load_built_in_materials()


@pytest.fixture
def published(library):
    load_built_in_series()


@pytest.fixture
def sent(monkeypatch, library):
    """The ids of the jobs sent. None runs until the test runs it."""
    ids = []
    monkeypatch.setattr(jobs.sending, "send", lambda job_id, queue: ids.append(job_id))
    monkeypatch.setattr(transaction, "on_commit", lambda action: action())
    return ids


@pytest.fixture
def worker(monkeypatch, sent):
    """Jobs run as soon as they are sent."""
    monkeypatch.setattr(jobs.sending, "send", jobs.run)


@pytest.fixture
def student(django_user_model, client):
    user = django_user_model.objects.create_user("student", password="a long passphrase")
    client.force_login(user)
    return user


@pytest.fixture
def person(django_user_model, db):
    """Makes a signed-in client, with its account as `.user`."""

    def make(name, **fields):
        client = Client()
        client.user = django_user_model.objects.create_user(name, **fields)
        client.force_login(client.user)
        return client

    return make


@pytest.fixture(autouse=True)
def _english_afterwards():
    """A request leaves its language active in the thread."""
    yield
    translation.deactivate()
