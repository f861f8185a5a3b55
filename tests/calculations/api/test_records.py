import pytest

from tests.calculations.api.posting import post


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


def test_a_new_record_names_the_reading_of_an_unlisted_unit(client, student):
    added = post(client, "materials", {"designation": "X", "family": "steel", "sut": "6000 atm"})
    [warning] = added.json()["warnings"]
    assert "read as “standard atmosphere”" in warning
