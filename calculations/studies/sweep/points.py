"""Solving the problem at each point of the range."""

import copy
from dataclasses import dataclass, field
from typing import Any

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.paths import set_path
from calculations.engine.working import Working
from calculations.studies.sweep.inputs import SweepInputs
from calculations.subjects.shared.figures import spread
from notation.messages import Message, Term, say


@dataclass
class Point:
    at: Term
    results: dict[str, Term] = field(default_factory=dict)
    refusal: tuple[str, Message] | None = None
    warnings: list[Message] = field(default_factory=list)

    @property
    def reasons(self) -> dict[str, Message]:
        """Why it was refused or is in doubt, by the key of each message."""
        return {m.key: m for m in ([self.refusal[1]] if self.refusal else self.warnings)}


def solve_points(sweep: SweepInputs, work: Working) -> tuple[list[Point], dict[str, Message]]:
    """The points, and the labels of the calculator's results."""
    calculator, request = CALCULATORS[sweep.calculator], _request_to_vary(sweep)
    values = spread(sweep.end("start"), sweep.end("stop"), int(sweep.points), sweep.logarithmic)
    points = []
    labels: dict[str, Message] = {}
    for done, value in enumerate(values):
        work.progress(done / len(values))
        point = Point(Term(float(f"{value:.12g}"), sweep.varied.dimension))
        points.append(point)
        _move_to(point.at, request, sweep)
        try:
            # One run in detail gives the results their labels.
            run = calculator.run(calculator.validate(request, sweep.catalogue), detailed=not labels)
        except InputError as refused:
            point.refusal = next(iter(refused.errors.items()))
            continue
        labels = labels or result_labels(run)
        point.results = _wanted_results(run, sweep.results)
        point.warnings = [w.message for w in run.warnings if isinstance(w.message, Message)]
    return points, labels


def _request_to_vary(sweep: SweepInputs) -> dict[str, Any]:
    """A copy of the problem's inputs, in which a list that was left to its default can vary."""
    request = copy.deepcopy(sweep.inputs)
    if getattr(sweep.checked, "material", None):
        request["material"].pop("sources", None)
    name = sweep.vary.partition(".")[0]
    if name not in request and isinstance(default := getattr(sweep.checked, name), list):
        request[name] = list(map(float, default))
    return request


def _move_to(value: Term, request: dict[str, Any], sweep: SweepInputs) -> None:
    set_path(request, sweep.vary, float(value))
    material = getattr(sweep.checked, "material", None)
    if material and sweep.yield_follows:
        entered = material.ultimate if sweep.vary == "material.sut" else material.hardness
        request["material"]["sy"] = material.sy / entered * value


def _wanted_results(run: Working, wanted: list[str]) -> dict[str, Term]:
    """A name such as "safety" asks for every "safety.…" too."""
    families = tuple(f"{name}." for name in wanted)
    return {
        key: result
        for key, result in run.values.items()
        if (key in wanted or key.startswith(families)) and isinstance(result, Term)
    }


def result_labels(run: Working) -> dict[str, Message]:
    steps = {
        step.key: say("{label} {symbol}", label=step.label, symbol=say(step.value.symbol))
        for section in run.sections
        for step in section.steps
    }
    return steps | {key: say(label) for key, label in run.labels.items()}
