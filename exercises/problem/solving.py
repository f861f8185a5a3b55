"""Solving one variant, and listing what can be asked of it."""

import json
import time
from dataclasses import dataclass
from functools import lru_cache

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.working import Progress, Working
from exercises.problem.definition import Definition, Question, Values
from notation.dimensions import CYCLES
from notation.messages import Message, Term, _, say

SLOWEST = 5  # seconds for one variant; marking solves it dozens of times
_CHART_READINGS = ("kt", "q", "factor", "initial_factor")
_USUALLY_ASKED = (
    "kt",
    "q",
    "kf",
    "stress_amplitude",
    "stress_mean",
    "se",
    "rate",
    "factor",
    "k",
    "initial_k_range",
    "critical_crack",
    "cycles",
    "safety",
)


@dataclass(frozen=True)
class Askable:
    key: str
    heading: Message | None
    label: Message
    value: Term
    is_step: bool = True

    @property
    def names(self) -> list[str]:
        return self.key.split(".")

    @property
    def is_chart_reading(self) -> bool:
        return any(name in _CHART_READINGS for name in self.names)

    def question(self) -> Question:
        """With its default tolerance. A life turns a small error in stress into a large one."""
        tolerance = (
            0.1 if self.value.dimension is CYCLES else 0.05 if self.is_chart_reading else 0.02
        )
        is_size = self.key.startswith("required_")  # in which 1 % is 3 % of the stress
        return Question(key=self.key, tolerance=0.01 if is_size else tolerance)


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
            heading = section.title
            if step.key.startswith("critical."):  # where that is belongs to the answer
                title = heading.values.get("title")
                heading = say("{part}. {title}", part=say(_("Critical section")), title=title)
            if not step.given:
                found[step.key] = Askable(step.key, heading, step.label, step.value)
    for key, label in work.labels.items():
        if isinstance(value := work.values[key], Term):
            found.setdefault(key, Askable(key, say(_("Results")), say(label), value, False))
    return dict(sorted(found.items(), key=lambda item: "required_" in item[0]))


def usual_questions(work: Working) -> list[Question]:
    """A first choice of steps, for the instructor to change."""
    leading = work.values.get("criterion", "goodman")
    chosen = []
    for step in askable(work).values():
        names = step.names[1:] if step.names[0] == "critical" else step.names
        is_usual = names[0] in _USUALLY_ASKED and (
            names[0] != "safety" or names[1:] in ([], [leading])
        )
        is_final = names[0].startswith("required_") or names in (
            ["life", leading],
            ["miner", "damage"],
        )
        if (is_usual and step.value) or is_final:
            chosen.append(step)
    return [step.question() for step in (chosen or list(askable(work).values())[-3:])[:12]]
