"""Marking one submission: each step against the right value, then against the student's own."""

import copy
import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from calculations.engine.errors import InputError
from calculations.engine.paths import set_path
from calculations.engine.working import Progress
from exercises.marking import mistakes
from exercises.marking.answers import Answer
from exercises.marking.mistakes import Mistake
from exercises.problem.definition import Definition, Question, Values
from notation.dimensions import CYCLES, LENGTH, System
from notation.messages import Term, _, say, to_json

Outcome = Literal["right", "carried", "wrong", "blank"]

_PLAUSIBLE, _PLAUSIBLE_LIFE = 2, 30  # the most that an unexplained answer is out by, as a factor
_RECOGNISED, _CERTAIN = 0.02, 0.004  # how nearly a mistake must give the answer
# When a size is sought, the other steps depend on it, and cannot be held while it is found.
_FREE_OF_SIZE = {
    "sut",
    "sy",
    "strength_ratio",
    "kt",
    "q",
    "kf",
    "se_prime",
    "marin",
    "se",
    "loads",
    "modulus",
}
_SIZES = ("required_diameter", "required_width", "required_thickness")
_ALL_THE_SAME = say(_("Every answer is the same number, so none is marked."))


@dataclass(frozen=True)
class Mark:
    outcome: Outcome
    points: float = 0.0
    mistake: Mistake | None = None

    def stored(self) -> dict[str, Any]:
        named = self.mistake and {"kind": self.mistake.kind, "text": to_json(self.mistake.message)}
        return {"outcome": self.outcome, "points": self.points, "mistake": named}


def miss(value: float, target: Any) -> float:
    """How far out a value is, as a share of its target."""
    if not isinstance(target, float):
        return math.inf
    if math.inf in (value, target) or abs(target) < 1e-12:
        return 0.0 if value == target or (abs(value) < 1e-9 and target < 1) else math.inf
    return abs(value - target) / abs(target)


def is_within(value: float, target: Any, question: Question) -> bool:
    return miss(value, target) <= question.tolerance * (1 + 1e-9)


def mark(
    definition: Definition,
    values: Values,
    answers: dict[str, Answer],
    system: System,
    progress: Progress = lambda share: None,
    *,
    also_right: Mapping[str, float] | None = None,
) -> dict[str, Any]:
    """The stored marks, by question. Raises InputError if the variant has no solution."""
    marker, earlier = _Marker(definition, values, system, progress), also_right or {}
    numbers = [answers[q.key].number for q in definition.questions if q.key in answers]
    marks = {
        q.key: marker.mark(q, answers.get(q.key), earlier.get(q.key)) for q in definition.questions
    }
    is_flawless = all(mark.outcome in ("right", "blank") for mark in marks.values())
    if len(numbers) > 2 and len(set(numbers)) == 1 and not is_flawless:
        guess = Mark("wrong", mistake=Mistake("same", _ALL_THE_SAME))
        marks |= {key: guess for key in marks if key in answers}
    return {key: mark.stored() for key, mark in marks.items()}


class _Marker:
    """Follows a student through the questions, keeping their values and the mistakes they made."""

    def __init__(
        self, definition: Definition, values: Values, system: System, progress: Progress
    ) -> None:
        self.solver, self.system, self.progress = definition.solver, system, progress
        self.inputs = definition.inputs_with(values)
        self.checked = self.solver.validate(self.inputs)
        self.right = self.solver.run(self.checked, False, progress).values
        sought = (key for key in _SIZES if key in self.right and "size_for" in self.inputs)
        self.size_key = next(sought, None)
        self.carried: dict[str, Term] = {}
        self.made: list[Mistake] = []

    def mark(self, question: Question, answer: Answer | None, also_right: float | None) -> Mark:
        key = question.key
        right = self.right.get(key)
        if answer is None or not isinstance(right, Term):
            return Mark("blank")
        if any(is_within(answer.value, target, question) for target in (right, also_right)):
            self._carry(key, answer)
            return Mark("right", question.points)
        own = self._working([]) or self.right
        persistent = self._working(self.made) if self.made else own
        # 0 and 1 follow too easily from other guesses.
        if answer.number not in (0, 1) and any(
            is_within(answer.value, values.get(key), question) for values in (own, persistent)
        ):
            self._carry(key, answer)
            return Mark("carried", question.points)
        mistake = self._diagnose(key, answer, own)
        is_explained = mistake is not None and not mistake.is_made_once
        if mistake and is_explained:
            self.made.append(mistake)
        if is_explained or self._is_plausible(key, answer, own.get(key, right)):
            self._carry(key, answer)
        return Mark("wrong", mistake=mistake)

    def _carry(self, key: str, answer: Answer) -> None:
        right = self.right[key]
        if math.isfinite(answer.value) and (
            not self.size_key or key.split(".")[0] in _FREE_OF_SIZE
        ):
            self.carried[key] = Term(answer.value, right.dimension, right.symbol)

    def _is_plausible(self, key: str, answer: Answer, own: Any) -> bool:
        names = key.split(".")
        if answer.number in (0, 1) or ("q" in names and answer.value > 1):
            return False
        if answer.value < 1 and ("kt" in names or "kf" in names):
            return False
        most = _PLAUSIBLE_LIFE if self.right[key].dimension is CYCLES else _PLAUSIBLE
        return any(
            isinstance(target, float) and target and 1 / most <= answer.value / target <= most
            for target in (own, self.right[key])
        )

    def _working(
        self, made: list[Mistake], size: float | None = None, until: str = ""
    ) -> dict[str, Any]:
        """With the student's values and these mistakes; empty if that leads nowhere."""
        steps = {key: value for mistake in made for key, value in mistake.steps.items()}
        if size and self.size_key:
            steps[self.size_key] = Term(size, LENGTH)
        changes = {path: value for mistake in made for path, value in mistake.inputs.items()}
        try:
            checked = self.checked
            if changes:
                inputs = copy.deepcopy(self.inputs)
                for path, value in changes.items():
                    set_path(inputs, path, value)
                checked = self.solver.validate(inputs)
            # A value that was stated rightly can still be misused further on.
            return self.solver.run(
                checked, False, self.progress, self.carried | steps, until
            ).values
        except (InputError, ArithmeticError, ValueError):
            return {}

    def _diagnose(self, key: str, answer: Answer, own: dict[str, Any]) -> Mistake | None:
        """The first mistake that gives the answer all but exactly, or else the nearest."""
        if not math.isfinite(answer.value):
            return None
        scale = 4 if self.right[key].dimension is CYCLES else 1
        nearest, least = None, scale * _RECOGNISED
        for mistake, value in self._candidates(key, answer, own):
            # One that changes next to nothing here explains nothing.
            if miss(value, own.get(key)) > _CERTAIN and (out := miss(answer.value, value)) < least:
                nearest, least = mistake, out
                if out <= scale * _CERTAIN:
                    break
        return nearest

    def _candidates(
        self, key: str, answer: Answer, own: dict[str, Any]
    ) -> Iterator[tuple[Mistake, float]]:
        def recomputed() -> Iterator[tuple[Mistake, float]]:
            for mistake in mistakes.likely_mistakes(self.inputs, own):
                if isinstance(value := self._with_mistake(key, mistake, answer, own), float):
                    yield mistake, value

        right = own.get(key)
        slips = mistakes.unit_slips(answer, right, self.system) if isinstance(right, Term) else ()
        return itertools.chain(mistakes.other_criteria(key, own), recomputed(), slips)

    def _with_mistake(self, key: str, mistake: Mistake, answer: Answer, own: dict[str, Any]) -> Any:
        """The step's value; or None where that is sure to be far off, and slow to find."""
        if key != self.size_key:
            earlier = itertools.takewhile(key.__ne__, own)
            if not mistake.inputs and mistake.steps.keys().isdisjoint((key, *earlier)):
                return None
            return self._working([mistake], own.get(self.size_key or ""), key).get(key)
        # If the mistake led to this size, the size meets the target when the mistake is made.
        trial, target = self._working([mistake], answer.value), self.inputs["size_for"]
        criterion = mistake.inputs.get("size_for.criterion") or target.get("criterion")
        name = criterion or trial.get("criterion")
        factor = trial.get(f"safety_at_design_life.{name}", trial.get(f"safety.{name}"))
        if miss(target["safety"], factor) > 5 * _RECOGNISED:
            return None
        return self._working([mistake], until=key).get(key)
