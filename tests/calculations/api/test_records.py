import subprocess
import sys
from datetime import timedelta

import jsonschema_rs
import pytest
from django.utils import timezone

from calculations import jobs
from calculations.calculators import CALCULATORS
from calculations.models import Calculation
from tests import services
from tests.helpers import FILELESS_CASES, example

NOTCH = {"calculator": "notch", "inputs": example("notch")}


def post(client, route, body):
    return client.post(f"/api/v1/{route}", body, "application/json")


@pytest.mark.parametrize("name", CALCULATORS)
def test_a_calculators_schema_accepts_its_example_and_cases(client, name):
    described = client.get(f"/api/v1/calculators/{name}").json()
    schema = jsonschema_rs.validator_for(described["inputs"])
    cases = [c["inputs"] for c in FILELESS_CASES if c["calculator"] == name and "expect" in c]
    for inputs in (described["example"], *cases):
        schema.validate(inputs)
    assert not schema.is_valid(described["example"] | {"colour": "red"})


def test_pages_cover_a_list_once(client, library):
    found, address = [], "/api/v1/materials?q=steel&limit=7"
    while address:
        page = client.get(address).json()
        found, address = found + page["items"], page["next"]
    assert len({material["id"] for material in found}) == len(found) == page["count"] > 14
    assert next(m for m in found if m["name"] == "AISI 1020 CD")["properties"]["sut"] == 470


def test_records_are_added_read_back_and_used(client, student, worker):
    material = post(
        client, "materials", {"designation": "Heat 12", "family": "steel", "sut": "100 ksi"}
    ).json()
    assert (material["properties"]["sut"], material["visibility"]) == (
        pytest.approx(689.476),
        "private",
    )
    rows = [{"stress": 400, "cycles": 82_000}, {"stress": 300, "cycles": 1e7, "runout": True}]
    series = post(
        client, "series", {"name": "S", "kind": "life", "material": material["id"], "rows": rows}
    ).json()
    assert [
        s["values"] for s in client.get(f"/api/v1/series/{series['id']}/specimens").json()["items"]
    ] == rows
    astm = [-2, 1, -3, 5, -1, 3, -4, 4, -2]  # E1049's example: four cycles, the largest of range 9
    signal = post(client, "histories", {"name": "H", "unit": "MPa", "samples": astm}).json()
    assert client.get(f"/api/v1/histories/{signal['id']}/samples?offset=7").json()["items"] == [
        4,
        -2,
    ]
    job = post(
        client,
        "calculations",
        {"calculator": "rainflow", "inputs": {"history": signal["reference"]}},
    )
    results = client.get(job["Location"]).json()["results"]
    assert (results["cycles"], results["max_range"]) == (4, 9)


@pytest.mark.parametrize(
    ("route", "body", "at"),
    [
        ("materials", {"designation": "X", "family": "steel", "sut": "3 mm"}, "sut"),
        (
            "series",
            {"name": "S", "kind": "life", "rows": [{"stress": 1, "cycles": 2}, {"stress": 1}]},
            "rows.1.cycles",
        ),
        ("histories", {"name": "H", "samples": [1, None]}, "samples.1"),
        ("histories", {"name": "H\0", "samples": [1, 2]}, "request"),
    ],
)
def test_a_bad_record_is_refused_by_its_path(client, student, route, body, at):
    assert list(post(client, route, body).json()["errors"]) == [at]
    assert client.get(f"/api/v1/{route}").json()["count"] == 0


def test_another_sites_form_cannot_act_for_a_signed_in_user(client, student, sent):
    job = post(client, "calculations", NOTCH)["Location"]
    assert client.post(f"{job}/cancel").status_code == 403
    assert (
        client.post(
            "/api/v1/histories", '{"name": "H", "samples": [1, 2]}', "text/plain"
        ).status_code
        == 401
    )
    assert client.post(f"{job}/cancel", {}, "application/json").json()["status"] == "cancelled"


@pytest.mark.parametrize(("name", "box"), [("rainflow", "history"), ("sn-fit", "specimens")])
def test_the_api_reads_no_path_on_the_server(client, sent, tmp_path, name, box):
    (table := tmp_path / "lives.csv").write_text("stress,cycles\n400,1000\n300,9000\n200,90000\n")
    assert (
        post(
            client, "calculations", {"calculator": name, "inputs": {box: {"file": str(table)}}}
        ).status_code
        == 422
    )


def test_one_user_is_limited_but_a_class_behind_one_address_is_not(client, person, sent):
    assert {post(client, "calculations", NOTCH).status_code for _ in range(400)} == {202}
    ana = person("ana")
    assert [post(ana, "calculations", NOTCH).status_code for _ in range(201)] == [*200 * [202], 429]
    assert post(person("ben"), "calculations", NOTCH).status_code == 202


def test_only_visitors_old_results_expire(sent, student):
    for owner in (None, student):
        jobs.submit(CALCULATORS["notch"], NOTCH["inputs"], owner)
    Calculation.objects.update(created=timezone.now() - timedelta(days=31))
    recent = jobs.submit(CALCULATORS["notch"], NOTCH["inputs"])
    jobs.upkeep.drop_expired()
    assert set(Calculation.objects.all()) == {recent, student.calculations.get()}


def test_schemathesis_finds_no_server_error_and_no_undeclared_answer(tmp_path):
    with services.full_stack() as site:
        token = services.token_for("tester", site.environment)
        options = [
            "--checks=not_a_server_error,status_code_conformance,response_schema_conformance"
        ]
        options += [
            "--max-examples=40",
            "--seed=1",
            f"--header=Authorization: Bearer {token}",
        ]
        command = [
            sys.executable,
            "-m",
            "schemathesis.cli",
            "run",
            f"{site.url}/api/v1/openapi.json",
            *options,
        ]
        run = subprocess.run(
            command,
            cwd=tmp_path,
            env=site.environment | {"no_proxy": "*"},
            capture_output=True,
            text=True,
        )
    assert run.returncode == 0, run.stdout + run.stderr
    assert "passed" in run.stdout
