"""Solving one variant, and listing what can be asked of it."""

import json
import time
from dataclasses import dataclass
from functools import lru_cache

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.steps import Role
from calculations.engine.working import Progress, Working
from exercises.problem.definition import Definition, Question, Values
from exercises.problem.roles import usual_tolerance
from notation.messages import Message, Term, _, say

SLOWEST = 5  # seconds for one variant; marking solves it dozens of times


@dataclass(frozen=True)
class Askable:
    key: str
    heading: Message | None
    label: Message
    value: Term
    role: Role | None = None

    def question(self) -> Question:
        return Question(key=self.key, tolerance=usual_tolerance(self.role))


def within_time() -> Progress:
    deadline = time.thread_time() + SLOWEST

    def tick(share: float) -> None:
        if time.thread_time() > deadline:
            raise InputError({"inputs": say(_("This problem takes too long to be an exercise."))})

    return tick


def solve(definition: Definition, values: Values) -> Working:
    """In full detail, and shared between callers, who must not change it. Raises InputError."""
    return _solved(definition.calculator, json.dumps(definition.inputs_with(values)))


@lru_cache(maxsize=256)
def _solved(name: str, inputs: str) -> Working:
    calculator = CALCULATORS[name]
    return calculator.run(calculator.validate(json.loads(inputs)), progress=within_time())


def askable(work: Working) -> dict[str, Askable]:
    """In the order in which a student works: a size that was sought comes last."""
    found = {}
    for section in work.sections:
        for step in section.steps:
            assert isinstance(step.label, Message)
            assert isinstance(section.title, Message)
            heading = work.discreet_titles.get(step.key, section.title)
            if not step.given:
                role = work.roles.get(step.key)
                found[step.key] = Askable(step.key, heading, step.label, step.value, role)
    for key, label in work.labels.items():
        if isinstance(value := work.values[key], Term):
            result = Askable(key, say(_("Results")), say(label), value, work.roles.get(key))
            found.setdefault(key, result)
    return dict(sorted(found.items(), key=lambda item: item[1].role is Role.REQUIRED_SIZE))
