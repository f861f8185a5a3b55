"""Which earlier steps each step uses, as the terms of its formula say, and what follows."""

import math
from collections.abc import Callable, Collection, Mapping

from calculations.engine.report import WorkedStep
from calculations.engine.working import Working
from notation.messages import Term

_FUNCTIONS = {
    "sqrt": math.sqrt,
    "log": math.log10,
    "ln": math.log,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "pi": math.pi,
    "abs": abs,
    "min": min,
    "max": max,
}
# From the inside units to the coherent system of N, mm, s and tonne.
_COHERENT = {
    "moment": 1e3,
    "intensity": 1e3**0.5,
    "growth_rate": 1e3,
    "mass": 1e-3,
    "density": 1e-12,
    "power": 1e3,
    "surface_energy": 1e-3,
}
_Scale = Callable[[Term], float]
# A law of physics holds in coherent units, and a fitted one in the units that it was fitted in.
_SCALES: tuple[_Scale, ...] = (lambda term: _COHERENT.get(term.dimension.key, 1), lambda term: 1)


class Dependence:
    """Of a detailed working. `uses` gives, for each step, the earlier step behind each term."""

    def __init__(self, work: Working) -> None:
        self.steps: dict[str, WorkedStep] = {}
        self.uses: dict[str, dict[str, str]] = {}
        for step in (step for section in work.sections for step in section.steps):
            sources = {name: self._source_of(term) for name, term in step.terms.items()}
            self.uses.setdefault(step.key, {name: key for name, key in sources.items() if key})
            self.steps.setdefault(step.key, step)

    def _source_of(self, term: Term) -> str | None:
        """The step itself or, for a copy under another symbol, the latest of that very value."""
        equal = [
            step
            for step in self.steps.values()
            if step.value == term and step.value.dimension is term.dimension
        ]
        if same := [step for step in equal if step.value is term]:
            return same[-1].key
        return equal[-1].key if equal and term not in (0, 1, math.inf) else None

    def sources(self, key: str, not_past: Collection[str] = ()) -> set[str]:
        """Every step that this one rests on, but for those that lie behind one in `not_past`."""
        found: set[str] = set()
        waiting = [key]
        while waiting:
            new = set(self.uses.get(waiting.pop(), {}).values()) - found
            found |= new
            waiting += [source for source in new if source not in not_past]
        return found

    def by_formulas(self, key: str, instead: Mapping[str, float]) -> float | None:
        """The step as someone would find it who puts other values into the same formulas.

        Unlike the calculator, they heed no range and no limit. None if the arithmetic fails.
        """
        changed: dict[str, float] = {}
        needed = self.sources(key, not_past=instead) | {key}
        for step in (step for step in self.steps.values() if step.key in needed):
            terms = {
                name: changed[source]
                for name, source in self.uses[step.key].items()
                if source in changed
            }
            if step.key in instead and step.key != key:
                changed[step.key] = instead[step.key]
            elif terms:
                if (value := _with_terms(step, terms)) is None:
                    return None
                changed[step.key] = value
        return changed.get(key)


def _with_terms(step: WorkedStep, changed: Mapping[str, float]) -> float | None:
    for scale in _SCALES:
        as_worked = _evaluated(step, {}, scale)
        if as_worked is not None and math.isclose(as_worked, step.value, rel_tol=1e-6):
            return _evaluated(step, changed, scale)
    return None


def _evaluated(step: WorkedStep, changed: Mapping[str, float], scale: _Scale) -> float | None:
    terms = {name: changed.get(name, term) * scale(term) for name, term in step.terms.items()}
    try:
        # A formula is a constant of the source, never a user's text.
        value = float(eval(step.formula, {"__builtins__": {}, **_FUNCTIONS}, terms))
    except (ArithmeticError, ValueError, TypeError, NameError):
        return None
    return None if math.isnan(value) else value / scale(step.value)
