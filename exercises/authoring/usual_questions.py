"""A first choice of the steps to ask, for the instructor to change."""

from collections.abc import Collection
from fnmatch import fnmatchcase

from calculations.engine.dependence import Dependence
from calculations.engine.fields import Number
from calculations.engine.steps import Role
from calculations.engine.working import Working
from exercises.problem.definition import Definition, Question
from exercises.problem.editable_inputs import editables_of
from exercises.problem.roles import CHART_READINGS
from exercises.problem.solving import Askable, askable, solve

_MOST_USUAL = 12


def usual_questions(problem: Definition) -> list[Question]:
    """What the result leads with, the values that its first check is worked from, and the chart
    readings behind them. Raises InputError.
    """
    work = solve(problem, {})
    stated = _stated_steps(problem)
    steps = {key: step for key, step in askable(work).items() if key not in stated}
    highlighted = {(term, term.dimension.key) for _label, term in work.highlights if term}
    chosen = {
        key
        for key, step in steps.items()
        if step.role is Role.REQUIRED_SIZE
        or (step.value, step.value.dimension.key) in highlighted
        or any(fnmatchcase(key, pattern) for pattern in problem.solver.usually_asked)
    }
    leading = work.findings.checks[0].about if work.findings.checks else ""
    if leading in steps and steps[leading].role in (Role.SAFETY, Role.LIFE):
        dependence = Dependence(work)
        sources = dependence.uses.get(leading, {}).values()
        chosen |= {leading, *(k for k in sources if dependence.steps[k].formula and work.values[k])}
    chosen = chosen or set(list(steps)[-3:])
    chosen |= {step.key for step in readings_behind(work, chosen)}
    return [step.question() for key, step in steps.items() if key in chosen][-_MOST_USUAL:]


def _stated_steps(problem: Definition) -> set[str]:
    """Those that only repeat an input, under its own symbol."""
    inputs = {
        (editable.spec.symbol, editable.value)
        for editable in editables_of(problem.solver, problem.inputs).values()
        if isinstance(editable.spec, Number)
    }
    return {
        step.key
        for section in solve(problem, {}).sections
        for step in section.steps
        if not step.formula and (step.value.symbol, step.value) in inputs
    }


def readings_behind(work: Working, keys: Collection[str]) -> list[Askable]:
    """The chart readings that these steps rest on, but not the parts of which one is made."""
    steps, dependence = askable(work), Dependence(work)
    readings = {key for key, step in steps.items() if step.role in CHART_READINGS}
    others = [key for key in keys if key not in readings]
    used = set().union(*(dependence.sources(key, not_past=readings) for key in others))
    return [
        step
        for key, step in steps.items()
        # One with no formula and no other fit is a constant, or an input.
        if key in readings & used and (dependence.steps[key].formula or key in work.other_readings)
    ]
