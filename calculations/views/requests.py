"""Requests for the pages to work from: a stored one, a row's link, or a file."""

from typing import Any
from uuid import UUID

from django.http import Http404, HttpRequest

from calculations.calculators import CALCULATORS
from calculations.engine.calculator import Calculator
from calculations.models import Calculation, Status
from calculations.studies import STUDIES
from calculations.studies.problem import CALCULATOR
from calculations.views.access import readable_job
from materials.catalogue import Copied, Stored
from notation.messages import RefusalError


def job_by_id(request: HttpRequest, text: str) -> Calculation:
    try:
        return readable_job(request, UUID(text))
    except ValueError:
        raise Http404 from None


def problem_of(request: HttpRequest, job: Calculation) -> tuple[Calculator, dict[str, Any]]:
    """The calculator and inputs of a job or, for a study, of the problem that it studies.

    If the material has changed since, its values at the time replace its name.
    """
    name, inputs = job.calculator, job.inputs
    if name in STUDIES:
        name, inputs = CALCULATOR.check(job.inputs["calculator"], None), job.inputs["inputs"]
    if isinstance(material := inputs.get("material"), str):
        then = Copied(job.records).material(material.strip())
        try:
            unchanged = Stored(request.user).material(material) == then
        except RefusalError:
            unchanged = False
        inputs = inputs if unchanged else inputs | {"material": then}
    return CALCULATORS[name], inputs


def request_of(request: HttpRequest, job: Calculation) -> dict[str, Any]:
    """With the values of records that another installation would not have, signals apart."""

    def standalone(value: Any, key: str = "") -> Any:
        if isinstance(value, dict) and value.keys() == {"series"}:
            value = f"#{value['series']}"
        if isinstance(value, dict) and value.keys() == {"history"} and key:
            value = f"#{value['history']}"
        if isinstance(value, dict):
            return {name: standalone(item, name) for name, item in value.items()}
        if isinstance(value, list):
            return [standalone(item) for item in value]
        if isinstance(value, str) and key == "material" and "#" in value:
            return Copied(job.records).material(value.strip())
        history = job.records["history"].get(value.strip()) if isinstance(value, str) else None
        if history and key == "blocks":
            return history["blocks"]
        series = job.records["series"].get(value.strip()) if isinstance(value, str) else None
        return series["rows"] if series else value

    inputs = problem_of(request, job)[1]
    if job.calculator in STUDIES:
        inputs = job.inputs | {"inputs": inputs}
    return {"calculator": job.calculator, "inputs": standalone(inputs)}


def linked_inputs(
    request: HttpRequest, job: Calculation, row: str, calculator: Calculator
) -> dict[str, Any]:
    """What the row "table.row" of a job's report opens."""
    tables = job.load_report().tables if job.status == Status.DONE else []
    links = {f"{t}.{r}": x.link for t, table in enumerate(tables) for r, x in enumerate(table.rows)}
    link = links.get(row)
    if link is None or link.calculator != calculator.name:
        raise Http404
    inputs = problem_of(request, job)[1]
    return {name: inputs[name] for name in link.shared if name in inputs} | link.inputs
