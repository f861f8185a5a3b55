"""Results of every calculator and study, and calculations that ended without one."""

from typing import Any

from calculations.calculators import CALCULATORS
from calculations.models import Calculation
from tools.releases.browsing import Person, id_in


def fill(person: Person, visitor: Person, records: dict[str, str]) -> str:
    """Returns the address of a request file, which holds the values of the lab's material."""
    own, pages = _own_inputs(records), {}
    for name, calculator in CALCULATORS.items():
        pages[name] = _calculate(person, name, calculator.example | own.get(name, {}))
        person.post(f"{pages[name]}rename/", {"name": f"Cálculo de {name}"})
    # The results above used the material as it was before this.
    person.post(f"{pages['staircase']}adopt/", {"offer": 0, "material": id_in(records["material"])})

    problem = {"calculator": "notch", "inputs": CALCULATORS["notch"].example}
    varied = {"vary": "geometry.radius", "start": 1, "stop": 4, "points": 7, "results": ["safety"]}
    _calculate(person, "sweep", problem | varied)
    comparison = person.outcome_of(id_in(person.post(f"{pages['stress-life']}textbooks/")))
    assert comparison["status"] == "done", comparison
    overheated = CALCULATORS["notch"].example | {"temperature": 590, "convention": "norton"}
    _calculate(person, "notch", overheated, status="failed")
    _cancel_one(person)
    visitor.outcome_of(id_in(visitor.fill_in("/calculate/machine-moment/", {"stress": "61 ksi"})))

    offered = {item["name"] for item in person.get("/api/v1/calculators").json()["items"]}
    done = set(Calculation.objects.filter(status="done").values_list("calculator", flat=True))
    assert done == offered, f"Add a result of {offered - done}"
    return f"{pages['notch']}request.json"


def _own_inputs(records: dict[str, str]) -> dict[str, dict[str, Any]]:
    """What takes the place of an example's, so that results hold copies of the lab's records."""
    return {
        "notch": {"material": records["material"]},
        "rainflow": {"history": records["signal"]},
        "damage": {"blocks": records["programme"]},
        "sn-fit": {"specimens": records["life"]},
        "staircase": {"tests": records["staircase"]},
        "tensile-test": {"curve": records["tension"]},
        "paris-from-sn": {"levels": records["fracture-surface"]},
        "growth-rate-fit": {"readings": records["crack"]},
        "damage-tests": {"tests": records["blocks"]},
        "small-notch": {"tests": records["notch-limit"]},
    }


def _calculate(person: Person, name: str, inputs: dict[str, Any], status: str = "done") -> str:
    job = person.send_json("calculations", {"calculator": name, "inputs": inputs})
    outcome = person.outcome_of(job["id"])
    assert outcome["status"] == status, outcome
    return str(job["page"])


def _cancel_one(person: Person) -> None:
    """A life of many millions of cycles, taken one by one, leaves time to cancel it."""
    slow = {
        "geometry": {"kind": "centre-crack", "width": 200},
        "initial_crack": 0.5,
        "toughness": 80,
        "stress": {"min": 0, "max": 12},
        "law": {"kind": "paris", "c": 6.9e-12, "m": 3},
        "every_cycle": True,
    }
    job = person.send_json("calculations", {"calculator": "crack-growth", "inputs": slow})
    assert person.send_json(f"calculations/{job['id']}/cancel", {})["status"] == "cancelled"
