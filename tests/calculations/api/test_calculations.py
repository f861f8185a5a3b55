import json
import uuid

import pytest

from calculations import jobs
from calculations.models import Calculation
from tests.helpers import FILELESS_CASES, example

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("sent")]
ROUTE = "/api/v1/calculations"


def post(client, body):
    return client.post(ROUTE, body, "application/json")


def test_a_calculation_is_accepted_then_answered(client):
    case = next(case for case in FILELESS_CASES if case["id"] == "no-mean-gerber")
    accepted = post(client, {"calculator": case["calculator"], "inputs": case["inputs"]})
    assert accepted.status_code == 202
    assert client.get(accepted["Location"]).json()["status"] == "queued"

    jobs.run(accepted.json()["id"])
    answer = client.get(f"{ROUTE}/{accepted.json()['id']}").json()
    assert (answer["status"], answer["warnings"]) == ("done", [])
    assert answer["verdict"]["level"] == "safe"
    assert answer["verdict"]["headline"].startswith("Infinite life")
    assert answer["results"]["safety"]["gerber"] == pytest.approx(2.5)
    assert answer["results"]["life"]["gerber"] is None


@pytest.mark.parametrize(
    "case", [c for c in FILELESS_CASES if "refuses" in c], ids=lambda case: case["id"]
)
def test_bad_input_is_refused_at_once(client, case):
    refused = post(client, {"calculator": case["calculator"], "inputs": case["inputs"]})
    assert refused.status_code == 422
    assert [path.split(".")[0] for path in refused.json()["errors"]] == [case["refuses"]]
    assert not Calculation.objects.exists()


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"{",
        b"[]",
        b"\xff\xfe\x00",
        b'{"calculator": []}',
        b'{"calculator": "notch"}',
        b'{"calculator": "notch", "inputs": {"temperature": NaN, "\\ud800": 1}}',
        b'{"calculator": "notch", "inputs": {"material": "\\u0000"}}',
    ],
)
def test_a_malformed_body_is_refused(client, body):
    refused = post(client, body)
    assert refused.status_code == 422
    assert refused.json()["errors"]


@pytest.mark.parametrize("job_id", [uuid.UUID(int=1), "1"])
def test_an_unknown_id_is_not_found(client, job_id):
    assert client.get(f"{ROUTE}/{job_id}").status_code == 404


def test_a_request_that_another_site_could_forge_gets_no_owner(client, student):
    body = json.dumps({"calculator": "notch", "inputs": example("notch")})
    forged, genuine = client.post(ROUTE, body, "text/plain"), post(client, body)
    assert Calculation.objects.get(pk=forged.json()["id"]).owner is None
    assert Calculation.objects.get(pk=genuine.json()["id"]).owner == student
