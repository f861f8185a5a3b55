"""Working a problem again, with a student's values or mistakes in it."""

import copy
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from calculations.engine.dependence import Dependence
from calculations.engine.errors import InputError
from calculations.engine.mistakes import Mistake
from calculations.engine.paths import set_path
from calculations.engine.stand_ins import Scaled, Unchecked
from calculations.engine.steps import Role
from calculations.engine.working import Progress, Working
from exercises.problem.definition import Definition, Question, Values
from exercises.problem.solving import solve
from notation.dimensions import NUMBER
from notation.messages import Term

Steps = Mapping[str, float | Scaled]
# A student's zero or 1e99 can break what a calculator takes for granted, in any of these ways.
_DEAD_ENDS = (
    InputError,
    ArithmeticError,
    AssertionError,
    LookupError,
    RuntimeError,
    TypeError,
    ValueError,
)


@dataclass(frozen=True)
class Way:
    """One way in which a student may have worked: steps and inputs that are not the solution's."""

    steps: Steps = field(default_factory=dict)
    inputs: Mapping[str, Any] = field(default_factory=dict)

    def with_steps(self, steps: Steps) -> "Way":
        return replace(self, steps={**self.steps, **steps})

    def with_mistakes(self, *mistakes: Mistake) -> "Way":
        """They prevail, as a value that was stated rightly can still be misused further on."""
        steps, inputs = dict(self.steps), dict(self.inputs)
        for mistake in mistakes:
            steps |= mistake.steps
            inputs |= mistake.inputs
        return Way(steps, inputs)


class Reworking:
    """One variant. Raises InputError if it has no solution."""

    def __init__(self, definition: Definition, values: Values, progress: Progress) -> None:
        self.definition, self.values, self.progress = definition, values, progress
        self.inputs = definition.inputs_with(values)
        self._checked = definition.solver.validate(self.inputs)
        self.solution = definition.solver.run(self._checked, False, progress)
        self._worked: dict[str, Working | None] = {}
        # A size that was sought is found last, though the working is written out for it.
        in_order = sorted(self.solution.values, key=self.is_size)
        self.places = {key: place for place, key in enumerate(in_order)}

    def role(self, key: str) -> Role | None:
        return self.solution.roles.get(key)

    def is_size(self, key: str) -> bool:
        return self.role(key) is Role.REQUIRED_SIZE

    def orders(self, questions: Sequence[Question]) -> Iterator[list[Question]]:
        """The working's own; then, if any of them can be worked backwards, that way too."""
        forwards = sorted(questions, key=lambda question: self.places[question.key])
        yield forwards
        places: dict[str, float] = dict(self.places)
        asked = {question.key for question in questions}
        for key in asked & self.solution.reversals.keys():
            for later in self.solution.reversals[key].later:
                places[later] = min(places[later], self.places[key] - 0.5)
        backwards = sorted(forwards, key=lambda question: places[question.key])
        if backwards != forwards:
            yield backwards

    def before(self, key: str) -> list[str]:
        """The steps that come before it, but for those whose values the problem gives."""
        return [
            other
            for other, place in self.places.items()
            if place < self.places[key] and self.role(other) and other not in self.given
        ]

    @cached_property
    def given(self) -> set[str]:
        return {key for key, step in self.dependence.steps.items() if step.given}

    @cached_property
    def dependence(self) -> Dependence:
        return Dependence(solve(self.definition, self.values))

    def value(self, key: str, way: Way) -> float | None:
        """What the step comes to, if it can be reached at all."""
        return next(self._by_calculator(key, way), None)

    def values_of(self, key: str, way: Way) -> Iterator[float]:
        """By the calculator, which holds a result to what a real part can do, and by the bare
        formulas, as a student who trusts an absurd value would go on. Also backwards, if the
        way holds a later step that it could follow from.
        """
        yield from self._by_calculator(key, way)
        numbers = {name: v for name, v in way.steps.items() if not isinstance(v, Scaled)}
        is_plain = not way.inputs and len(numbers) == len(way.steps) and key not in numbers
        if is_plain and (value := self.dependence.by_formulas(key, numbers)) is not None:
            yield value
        reversal = self.solution.reversals.get(key)
        if reversal and not numbers.keys().isdisjoint(reversal.later):
            later = [numbers.get(step, self.value(step, way)) for step in reversal.later]
            if None not in later:
                yield reversal.rule(*later)

    def is_moved_by(self, key: str, way: Way) -> bool:
        return set(self.values_of(key, way)) != {self.solution.values[key]}

    def working(self, way: Way) -> Working:
        """To its end; or the solution, if that way leads nowhere."""
        return self._run(way, is_lenient=False) or self._run(way, is_lenient=True) or self.solution

    def _by_calculator(self, key: str, way: Way) -> Iterator[float]:
        for is_lenient in (False, True):
            work = self._run(way, is_lenient=is_lenient, until=key)
            value = work.values.get(key) if work else None
            if isinstance(value, float) and not math.isnan(value):
                yield value

    def _run(self, way: Way, *, is_lenient: bool, until: str = "") -> Working | None:
        if not (way.steps or way.inputs):
            return self.solution
        name = repr((way, is_lenient, until))
        if name not in self._worked:
            self.progress(0)
            instead = {key: self._stand_in(key, v, is_lenient) for key, v in way.steps.items()}
            try:
                with np.errstate(all="ignore"):
                    self._worked[name] = self.definition.solver.run(
                        self._inputs_for(way), False, self.progress, instead, until
                    )
            except _DEAD_ENDS:
                self._worked[name] = None
        return self._worked[name]

    def _stand_in(self, key: str, value: float | Scaled, is_lenient: bool) -> Term | Scaled:
        right = self.solution.values.get(key, Term(0, NUMBER))
        if isinstance(value, Scaled):
            if key not in self.given:
                return replace(value, is_unchecked=is_lenient)
            value = value.factor * right
        return (Unchecked if is_lenient else Term)(value, right.dimension, right.symbol)

    def _inputs_for(self, way: Way) -> Any:
        if not way.inputs:
            return self._checked
        inputs = copy.deepcopy(self.inputs)
        for path, value in way.inputs.items():
            set_path(inputs, path, value)
        return self.definition.solver.validate(inputs)
