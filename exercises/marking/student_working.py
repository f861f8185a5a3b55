"""Following one student through a problem, step by step in the order in which it is worked."""

import math
from collections.abc import Callable, Iterator, Mapping

from calculations.engine.mistakes import Mistake
from calculations.engine.stand_ins import Scaled
from calculations.engine.steps import Role
from exercises.marking.answers import Answer
from exercises.marking.closeness import is_within, miss
from exercises.marking.diagnosis import best_explanation
from exercises.marking.following import follows, follows_from_charts, published_readings
from exercises.marking.readings import Basis, Reading, count_slips
from exercises.marking.reworking import Reworking, Way
from exercises.problem.definition import Question
from exercises.problem.roles import can_follow, is_a_trace, is_possible
from notation.dimensions import System

_MOST_DIAGNOSED = 4  # unexplained slips; after them a sheet is guesswork, and names cost time


class StudentWorking:
    """`readings` grows as `read` is called for each answered question, in the working's order."""

    def __init__(self, problem: Reworking, answers: Mapping[str, Answer], system: System) -> None:
        self.problem, self.answers, self.system = problem, answers, system
        self.readings: dict[str, Reading] = {}
        # Where the steps are written out for the size that was found, they depend on it.
        sought = problem.solution.keys_of(Role.REQUIRED_SIZE)
        first = next(iter(problem.solution.roles), None)
        self.size_key = first if first in sought else None
        typed = answers.get(self.size_key or "")
        self.own_size = typed.value if typed and 0 < typed.value < math.inf else None

    def read(self, question: Question, also_right: float | None) -> None:
        key, value = question.key, self.answers[question.key].value
        right, role = self.problem.solution.values[key], self.problem.role(key)
        right = 0.0 if is_a_trace(role, right) else right
        if is_within(value, right, question) or is_within(value, also_right, question):
            reading = Reading(value, Basis.SOLUTION)
        elif any(is_within(value, fit, question) for fit in published_readings(self.problem, key)):
            reading = Reading(value, Basis.RIGHT_VALUES)
        else:
            reading = self._followed(question, value) or self._slip(key)
        if not reading.is_right and is_possible(role, right):
            reading.is_possible = is_possible(role, value)
        self.readings[key] = reading

    def _followed(self, question: Question, value: float) -> Reading | None:
        if not can_follow(self.problem.role(question.key), value):
            return None
        for basis, held, mistakes in self._accounts():
            for way, is_at_own_size in self._ways(question.key, held):
                way = way.with_mistakes(*mistakes)
                if follows(self.problem, question, value, way) or follows_from_charts(
                    self.problem, question, value, way, self.answers
                ):
                    return Reading(value, basis, is_at_own_size=is_at_own_size)
        return None

    def _accounts(self) -> Iterator[tuple[Basis, list[str], list[Mistake]]]:
        """The answers, and the mistakes, that the student may have gone on with."""
        yield Basis.RIGHT_VALUES, self._keys(lambda reading: reading.is_right), []
        possible = self._keys(lambda reading: reading.is_possible)
        wrong = [key for key in possible if not self.readings[key].is_right]
        made = [r.mistake for r in self.readings.values() if r.mistake and r.is_possible]
        if wrong:
            yield Basis.OWN_VALUES, possible, []
            yield Basis.OWN_VALUES, possible, made
            # Right values may be rounded in their boxes alone, and a wrong one only miscopied.
            yield Basis.OWN_VALUES, wrong, []
            for miscopied in self._keys(lambda reading: reading.basis is Basis.NOTHING):
                yield Basis.OWN_VALUES, [key for key in possible if key != miscopied], []
        if len(possible) < len(self.readings):
            yield Basis.IMPOSSIBLE_VALUE, list(self.readings), []

    def _keys(self, is_wanted: Callable[[Reading], bool]) -> list[str]:
        return [key for key, reading in self.readings.items() if is_wanted(reading)]

    def _ways(self, key: str, held: list[str]) -> Iterator[tuple[Way, bool]]:
        """With those answers, at each size that the student may have used; and if it is theirs."""
        way = Way({step: self.readings[step].value for step in held})
        if self.problem.is_size(key):
            yield self._searching(held), False
        elif self.size_key is None:
            yield way, False
        else:
            yield self._at_size(way, None), False
            if self.own_size:
                yield self._at_size(way, self.own_size), True
            else:
                yield self._searching(held), False

    def _at_size(self, way: Way, size: float | None) -> Way:
        if self.size_key is None:
            return way
        return way.with_steps({self.size_key: size or self.problem.solution.values[self.size_key]})

    def _searching(self, held: list[str]) -> Way:
        """A stress cannot be held while a size is sought, but its error can, as a factor."""
        steps: dict[str, float | Scaled] = {}
        earlier = Way()
        for key in held:
            reading = self.readings[key]
            # The factor of safety is what the search aims at.
            if self.problem.role(key) not in (Role.SAFETY, Role.LIFE, Role.REQUIRED_SIZE):
                sizes = [None, self.own_size] if reading.is_right else [self.own_size]
                found = [self.problem.value(key, self._at_size(earlier, size)) for size in sizes]
                nearest = min(found, key=lambda value: miss(reading.value, value))
                steps[key] = Scaled(reading.value / nearest) if nearest else reading.value
            earlier = earlier.with_steps({key: reading.value})
        return Way(steps)

    def _slip(self, key: str) -> Reading:
        answer, possible = self.answers[key], self._keys(lambda reading: reading.is_possible)
        if self.problem.is_size(key):
            way = self._searching(possible)
        else:
            held = Way({step: self.readings[step].value for step in possible})
            way = self._at_size(held, self.own_size)
        own = self.problem.value(key, way)
        is_measurable = own and math.isfinite(own) and math.isfinite(answer.value)
        slip = Reading(answer.value, Basis.NOTHING)
        if own and is_measurable:
            slip.factor = answer.value / own
        if count_slips(self.readings.values()) < _MOST_DIAGNOSED:
            slip.mistake = best_explanation(self.problem, key, answer, way, self.system)
        return slip
