"""What a statement can quote besides the inputs that vary: defaults, tables and constants."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

from django.utils.translation import gettext

from calculations.engine.calculator import Calculator
from calculations.engine.errors import InputError
from calculations.engine.fields import Inputs, specs_of
from calculations.engine.lab_data import LabData
from calculations.engine.lab_table import LabTable
from calculations.engine.paths import join_path
from calculations.engine.report import WorkedStep
from calculations.subjects.loads.history import Signal
from exercises.problem.definition import Definition
from exercises.problem.solving import solve
from exercises.problem.statements import Grid
from materials.change_log import shown
from notation.dimensions import DENSITY, MODULUS, System
from notation.messages import RefusalError, say
from notation.text import html, precise

_CONSTANT = "constant."


class Quotes(Mapping[str, str | Grid]):
    """By path. The problem is solved for its constants only if one of them is wanted."""

    def __init__(
        self, calculator: Calculator, inputs: dict[str, Any], system: System, texts: dict[str, str]
    ) -> None:
        self._problem, self._system = Definition(calculator=calculator.name, inputs=inputs), system
        self._inputs: dict[str, str | Grid] = {**texts, **grids_of(calculator, inputs, system)}

    @cached_property
    def _constants(self) -> dict[str, str]:
        with suppress(InputError):
            steps = constants_of(self._problem)
            return {path: precise(step.value, self._system) for path, step in steps.items()}
        return {}

    def __getitem__(self, path: str) -> str | Grid:
        return self._constants[path] if is_constant(path) else self._inputs[path]

    def __iter__(self) -> Iterator[str]:
        return iter([*self._inputs, *self._constants])

    def __len__(self) -> int:
        return len(self._inputs) + len(self._constants)


def is_constant(path: str) -> bool:
    return path.startswith(_CONSTANT)


def constants_of(problem: Definition) -> dict[str, WorkedStep]:
    """The moduli and densities that the working looks up, by the path that quotes them.

    In an analysis of tests they are answers instead. Raises InputError.
    """
    return {
        _CONSTANT + step.key: step
        for section in ([] if problem.solver.is_analysis else solve(problem, {}).sections)
        for step in section.steps
        if step.value.dimension in (MODULUS, DENSITY) and not (step.formula or step.given)
    }


def grids_of(calculator: Calculator, inputs: dict[str, Any], system: System) -> dict[str, Grid]:
    """Each table or signal among the inputs, by its path."""
    with suppress(InputError, RefusalError):
        return dict(_grids(calculator.validate(inputs), "", system))
    return {}


def _grids(inputs: Inputs, path: str, system: System) -> Iterator[tuple[str, Grid]]:
    for name, value in inputs:
        spec, place = specs_of(type(inputs)).get(name), join_path(path, name)
        if isinstance(value, Inputs):
            yield from _grids(value, place, system)
        elif isinstance(value, list):
            for index, row in enumerate(value):
                if isinstance(row, Inputs):
                    yield from _grids(row, join_path(place, index), system)
        elif isinstance(value, LabData) and isinstance(spec, LabTable):
            columns = [c for c in spec.columns if any(c.key in row for row in value.rows)]
            rows = [
                [precise(shown(c, row.get(c.key)), system) for c in columns] for row in value.rows
            ]
            yield place, Grid([html(say(column.label)) for column in columns], rows)
        elif isinstance(value, Signal):
            samples = "; ".join(precise(float(sample), system) for sample in value.read())
            unit = f" ({value.unit})" if value.unit else ""
            yield place, Grid([gettext("Signal") + unit], [[samples]])
