"""What a caller of the API may not do."""

import pytest

from tests.calculations.api.posting import post
from tests.helpers import example

NOTCH = {"calculator": "notch", "inputs": example("notch")}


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


@pytest.mark.slow
def test_one_user_is_limited_but_a_class_behind_one_address_is_not(client, person, sent):
    assert {post(client, "calculations", NOTCH).status_code for _ in range(400)} == {202}
    ana = person("ana")
    assert [post(ana, "calculations", NOTCH).status_code for _ in range(201)] == [*200 * [202], 429]
    assert post(person("ben"), "calculations", NOTCH).status_code == 202
