"""Every route, by every kind of user. A route without a rule fails."""

import re
from dataclasses import asdict
from datetime import timedelta
from html import unescape
from uuid import UUID

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver
from django.utils import timezone
from django.utils.regex_helper import normalize

from calculations import jobs
from calculations.api import new_records
from calculations.calculators import CALCULATORS
from calculations.models import SignalImport, ValidationRun
from exercises.course import submissions
from exercises.exchange import exercise_files
from exercises.models import Course, Exercise
from fatigueweb.accounts.models import Token
from materials.models import Lab, Material, Upload
from materials.readers.signals.channels import Channel
from tests.exercises.actions import publish
from tests.helpers import example

HOSTILE = "SECRET<img src=x onerror=\"alert('1')\"></script>"
ALL = {
    "visitor",
    "student",
    "other student",
    "viewer",
    "editor",
    "outsider",
    "instructor",
    "other instructor",
}
SIGNED_IN, NOBODY = ALL - {"visitor"}, set()
LAB, EDITOR, TEACHER = {"viewer", "editor"}, {"editor"}, {"instructor"}
STUDENTS = {"student", "other student"}
RULES = [
    (
        ALL,
        """home calculator sketch open-file units plotly health materials material-search
        materials-export series-list series-search specimens load-histories load-search sign-in
        sign-out sign-up password-reset password-mailed password-set admin:login admin:logout
        api:openapi-json api:openapi-view api:list_calculators api:read_calculator
        api:create_calculation help introduction unit-help method validation language
        api:list_materials api:list_series api:list_histories""",
    ),
    (
        SIGNED_IN,
        """my-calculations courses material-add series-add load-add import signal-upload
        labs deleted account password-change api:list_calculations api:create_material
        api:create_series api:create_history""",
    ),
    (
        LAB,
        """material material-copy material-diagrams series series-export series-diagram
        specimen photograph load-history load-export load-diagram load-detail lab result
        result-panel result-print result-json result-table result-cycles sweep compare adopt
        compare-conventions api:read_calculation api:read_material api:read_series
        result-figure api:list_specimens api:read_history api:list_samples""",
    ),
    (
        EDITOR,
        """material-edit series-edit series-import specimen-add specimen-edit photograph-add
        load-edit import-preview signal-import record-delete record-restore result-cancel
        result-rename result-delete token-revoke api:cancel_calculation import-diagram""",
    ),
    (NOBODY, "member api:api-root"),  # the first is the manager's own membership
    (TEACHER | {"other instructor"}, "course-add exercise-new"),
    (TEACHER | STUDENTS, "course exercise exercise-read exercise-picture"),
    (STUDENTS, "exercise-marking exercise-solution exercise-practice"),
    (
        TEACHER,
        """course-edit course-copy course-marks course-export course-people course-student
        course-instructor course-exercises exercise-preview exercise-edit exercise-check
        exercise-discard exercise-problem exercise-export exercise-duplicate exercise-delete
        exercise-student exercise-mark-again""",
    ),
]
ALLOWED = {name: roles for roles, names in RULES for name in names.split()}


def routes(patterns=None, prefix="", space=""):
    for entry in patterns or get_resolver().url_patterns:
        pattern = prefix + entry.pattern.regex.pattern.lstrip("^")
        if isinstance(entry, URLResolver):
            yield from routes(
                entry.url_patterns, pattern, f"{entry.namespace}:" if entry.namespace else space
            )
        else:
            yield f"{space}{entry.name}", "/" + normalize(pattern)[0][0]


@pytest.fixture
def world(person, worker, monkeypatch):
    """The clients by role, and what fills each address. Every private name is hostile."""
    monkeypatch.setattr("exercises.problem.variants.POOL", 3)
    ValidationRun.objects.create(pk=UUID(int=1))  # as if a worker were at it
    clients = {
        role: person(role.replace(" ", "-"), is_instructor="instructor" in role)
        for role in SIGNED_IN
    }
    users = {role: client.user for role, client in clients.items()}
    editor, lab = users["editor"], Lab.objects.create(name=HOSTILE)
    manager = lab.memberships.create(user=person("manager").user, role="manage")
    for role, may in (("viewer", "view"), ("editor", "edit")):
        lab.memberships.create(user=users[role], role=may)
    material = new_records.add_material(
        manager.user,
        {"designation": HOSTILE, "family": "steel", "sut": 600, "sy": 450, "source": HOSTILE},
    )
    rows = [
        {"identifier": HOSTILE, "stress": s, "cycles": (9000 / s) ** 4} for s in (300, 400, 500)
    ]
    series = new_records.add_series(manager.user, {"name": HOSTILE, "kind": "life", "rows": rows})
    load = new_records.add_history(
        manager.user, {"name": HOSTILE, "unit": "MPa", "samples": [0, 9, -4, 7]}
    )
    for record in (material, series, load):
        record.lab, record.visibility = lab, "lab"
        record.save()
    specimen = series.specimens.first()
    job = jobs.submit(CALCULATORS["notch"], example("notch", material=material.reference), editor)
    counted = jobs.submit(CALCULATORS["rainflow"], {"history": load.reference}, editor)
    type(job).objects.update(name=HOSTILE)
    Token.issue(editor, HOSTILE)

    course = Course.objects.create(name=HOSTILE)
    course.instructors.add(users["instructor"])
    starter = exercise_files.starters()["rotating-shaft"]
    worded = starter.model_validate(
        starter.stored() | {"wording": {"en": {"title": HOSTILE, "statement": HOSTILE}}}
    )
    exercise = publish(
        exercise_files.add_exercise(course, worded, b"\x89PNG\r\n\x1a\n"), users["instructor"]
    )
    Exercise.objects.update(due_at=timezone.now() - timedelta(days=1))
    enrolments = {
        role: course.enrolments.create(user=users[role], name=f"{HOSTILE} of {role}.")
        for role in STUDENTS
    }
    sheet = submissions.sheet_for(exercise, enrolments["student"])
    sheet.comment = f"{HOSTILE} of student."
    sheet.save()
    channels = [asdict(Channel(HOSTILE))]
    ids = {
        "material_id": material.pk,
        "record_id": material.pk,
        "kind": "material",
        "series_id": series.pk,
        "specimen_id": specimen.pk,
        "history_id": load.pk,
        "lab_id": lab.pk,
        "member_id": manager.pk,
        "photograph_id": specimen.photographs.create(
            caption=HOSTILE, content=b"x", content_type="image/png"
        ).pk,
        "upload_id": Upload.objects.create(
            owner=editor, name=HOSTILE, content=b"stress,cycles\n1,2", kind="life"
        ).pk,
        "job_id": job.pk,
        "name": "notch",
        "number": 0,
        "ending": "csv",
        "token_id": editor.tokens.get().pk,
        "course_id": course.pk,
        "exercise_id": exercise.pk,
        "enrolment_id": enrolments["student"].pk,
        "user_id": users["instructor"].pk,
        "picture_id": exercise.definition.picture,
    }
    other_jobs = {
        "result-cycles": counted.pk,
        "adopt": jobs.submit(CALCULATORS["sn-fit"], {"specimens": series.reference}, editor).pk,
        "exercise-new": jobs.submit(CALCULATORS["notch"], example("notch")).pk,
        "signal-import": SignalImport.objects.create(
            owner=editor, file_name=HOSTILE, channels=channels, choices={"channel": 0}
        ).pk,
    }
    return clients | {"visitor": Client()}, ids, other_jobs


def ask(client, method, address):
    """Leaves nothing changed."""
    cookies = client.cookies.copy()
    with transaction.atomic():
        if method == "GET":
            response = client.get(address)
        elif address.startswith("/api/"):
            response = client.post(address, {}, "application/json")
        else:
            response = client.post(
                address,
                {"remove": "", "kind": "life", "offer": 0, "material": Material.objects.first().pk},
            )
        body = response.getvalue() if response.streaming else response.content
        transaction.set_rollback(True)
    client.cookies = type(client.cookies)(cookies)
    return response, body.decode(errors="replace")


def is_let_in(response):
    to_sign_in = re.match(r"/(accounts/sign-in|admin/login)/", response.get("Location", ""))
    return response.status_code not in (401, 403, 404, 405) and not to_sign_in


def methods_of(name):
    """The API has a name for each method of an address."""
    if not name.startswith("api:"):
        return ("GET", "POST")
    return ("POST",) if name.startswith(("api:create", "api:cancel")) else ("GET",)


@pytest.mark.slow
def test_every_route_by_every_role(world):
    (clients, ids, other_jobs), faults, seen = world, [], set()
    for name, template in routes():
        seen.add(name)
        allowed = ALLOWED.get(name, NOBODY if name.startswith("admin:") else None)
        assert allowed is not None, f"the route {name} has no rule"
        values = dict.fromkeys(re.findall(r"%\((\w+)\)s", template), 1) | ids
        address = template % (
            values | {"job_id": other_jobs.get(name, ids["job_id"]), "app_label": "auth"}
        )
        for role, client in clients.items():
            answers = [ask(client, method, address) for method in methods_of(name)]
            if any(is_let_in(response) for response, _ in answers) != (role in allowed):
                faults.append(
                    f"{role} at {name}: {[response.status_code for response, _ in answers]}"
                )
            for response, body in answers:
                is_page = response.get("Content-Type", "").startswith("text/html")
                checks = {
                    "a leak": role in ("visitor", "outsider", "other instructor")
                    and "SECRET" in body,
                    "a classmate's work": role == "other student"
                    and " of student." in unescape(body),
                    "markup from a name": is_page and "<img src=x" in body,
                    "inline script": is_page
                    and re.search(r'<script(?![^>]*(src=|application/json))|<[^>]+ on\w+="', body),
                    "no policy": "script-src 'self';" not in response["Content-Security-Policy"],
                    "a name in a header": re.search(
                        "[<>]", response.get("Content-Disposition", "")
                    ),
                }
                faults += [f"{role} at {name}: {fault}" for fault, found in checks.items() if found]
    assert not faults, "\n".join(faults)
    assert ALLOWED.keys() <= seen
