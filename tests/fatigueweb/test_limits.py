"""Too much of anything is refused clearly, by a server whose memory is capped."""

import http.client
import json
import sys

import pytest

from tests import api_client, services
from tests.helpers import example

CAP = "import resource; resource.setrlimit(resource.RLIMIT_DATA, (1_500_000_000,) * 2)"
CAPPED = [sys.executable, "-c", f"{CAP}; from fatigueweb.cli import main; main()"]


@pytest.fixture(scope="module")
def site():
    if sys.platform != "linux":
        pytest.skip("only Linux enforces a cap on memory")
    with services.serving(CAPPED, OPENBLAS_NUM_THREADS="1") as site:
        yield site


def request(calculator, **inputs):
    return json.dumps({"calculator": calculator, "inputs": inputs}).encode()


EXCESSES = {
    "bytes": (lambda: b" " * 13_000_000, 413, "12 MB"),
    "nesting": (lambda: b"[" * 21 + b"]" * 21, 422, "20 levels"),
    "endless nesting": (lambda: b"[" * 1_000_000, 422, "not JSON"),
    "digits": (lambda: b"1" * 1_000_000, 422, "not JSON"),
    "samples": (lambda: request("rainflow", history=[1] * 2_000_000), 422, "history"),
    "rows": (lambda: request("shaft", **example("shaft", forces=[{}] * 100_000)), 422, "rows"),
    "names": (lambda: request("notch", **{f"x{n}": 1 for n in range(200_000)}), 422, "errors"),
    "unit": (
        lambda: request("notch", **example("notch", temperature="9 K**9**9**9")),
        422,
        "temperature",
    ),
}


@pytest.mark.parametrize("name", EXCESSES)
def test_an_excess_is_refused_briefly_and_the_server_goes_on(site, name):
    body, expected, said = EXCESSES[name]
    status, answer = api_client.fetch(
        f"{site.url}/api/v1/calculations", body(), Content_Type="application/json"
    )
    assert (status, said in answer.decode(), len(answer) < 10_000) == (expected, True, True)
    assert (
        api_client.wait_for(site.url, api_client.submit(site.url, "notch", example("notch")))[
            "status"
        ]
        == "done"
    )


def test_the_largest_signal_that_a_request_may_hold_is_counted(site):
    job_id = api_client.submit(site.url, "rainflow", {"history": [0, 1] * 500_000})
    assert api_client.wait_for(site.url, job_id)["results"]["cycles"] == 499_999.5


def test_a_huge_upload_is_refused_before_it_is_sent(site):
    connection = http.client.HTTPConnection("127.0.0.1", site.parts["web"].port, timeout=30)
    connection.request("POST", "/loads/upload/", headers={"Content-Length": "600000000"})
    assert connection.getresponse().status == 413


@pytest.mark.django_db
def test_only_a_signed_in_user_may_send_a_large_signal(client, person):
    def upload(sender, address):
        return sender.generic(
            "POST", address, b"--x--", "multipart/form-data; boundary=x", CONTENT_LENGTH="40000000"
        )

    assert upload(client, "/loads/upload/").status_code == 413
    assert upload(person("ana"), "/import/").status_code == 413
