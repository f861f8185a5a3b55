"""The inputs of each calculator and study, as the API describes them."""

from tools.releases.browsing import Person
from tools.releases.interface import schemas


def describe() -> dict[str, str]:
    visitor, found = Person(), {}
    for item in visitor.get("/api/v1/calculators").json()["items"]:
        schema = visitor.get(f"/api/v1/calculators/{item['name']}").json()["inputs"]
        found[item["name"]] = "calculator"
        found.update(schemas.entries(item["name"], schema, components={}))
    return found
