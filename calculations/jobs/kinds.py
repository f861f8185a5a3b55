"""What each kind of job does. Apps above this one add theirs to KINDS."""

from collections.abc import Callable
from typing import Any

from calculations import reference_cases, signal_imports
from calculations.engine.working import Progress
from calculations.models import Calculation, SignalImport, ValidationRun
from calculations.studies import runnables
from materials.catalogue import Copied

# The work itself writes nothing. It returns a function that stores what it found and gives the
# job's own new fields; that runs in one transaction with the job's end, so it counts only once.
Store = Callable[[], dict[str, Any]]


class OutdatedError(Exception):
    """Raised by a store whose work rests on something that has changed: the job runs again."""


def _calculate(job: Calculation, progress: Progress) -> Store:
    report = runnables()[job.calculator].solve(job.inputs, Copied(job.records), progress).to_json()
    return lambda: {"report": report}


def _validate(run: ValidationRun, progress: Progress) -> Store:
    values = reference_cases.solve_all(progress)
    return lambda: {"values": values}


KINDS: dict[Any, Callable[[Any, Progress], Store]] = {
    Calculation: _calculate,
    SignalImport: signal_imports.prepare,
    ValidationRun: _validate,
}
