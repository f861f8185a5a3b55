"""Filling a new site with something of every kind, as its users would."""

import json
import logging
import lzma
from importlib import import_module

from django.apps import apps

from calculations.models import ValidationRun
from tools.releases.browsing import wait_until
from tools.releases.filling import accounts, course, lab, results
from tools.releases.folder import Release
from tools.releases.visits import VISITOR, visit_everything


def record(folder: str) -> None:
    import_module("fatigueweb.wsgi")  # starts what a server runs beside its pages
    logging.getLogger("django.request").setLevel(logging.ERROR)  # tables are counted up to a 404
    release, people = Release(folder), accounts.sign_up()
    technician, instructor = people["technician"], people["instructor"]
    records = lab.fill(technician, colleague=instructor)
    request = results.fill(technician, visitor=people[VISITOR], records=records)
    taught, exercise = course.fill(instructor, students=[people["student1"], people["student2"]])
    people[VISITOR].read("/validation/")
    wait_until(ValidationRun.objects.filter(status="done").exists)
    _require_rows_of_every_model()

    release.request_file.write_bytes(technician.get(request).content)
    release.exercise_file.write_bytes(instructor.get(exercise).content)
    access = {
        "passwords": {"instructor": accounts.PASSWORD},  # checking one is slow by design
        "tokens": {"technician": technician.token},
        "course": {"address": taught, "instructor": "instructor"},
    }
    release.access.write_text(json.dumps(access, indent=1) + "\n")
    visits = visit_everything(people, owner="technician")
    release.visits.write_bytes(lzma.compress(json.dumps(visits).encode()))


def _require_rows_of_every_model() -> None:
    """Of the libraries' models, axes' logs are switched off. Only an upgrade makes a recheck."""
    empty = [
        model._meta.label
        for model in apps.get_models(include_auto_created=True)
        if model._meta.app_label != "axes"
        and model._meta.label != "exercises.Recheck"
        and not model._base_manager.exists()
    ]
    assert not empty, f"Add to tools/releases/filling whatever makes rows of {empty}"
