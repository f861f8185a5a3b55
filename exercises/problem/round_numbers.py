"""A problem in round numbers of a course's units, rather than what a conversion leaves."""

import math
from collections.abc import Callable
from typing import Any

from calculations.engine.fields import Number
from calculations.engine.paths import set_path
from calculations.subjects.shared.material import MATERIAL
from exercises.problem.definition import Definition, Variation
from exercises.problem.editable_inputs import editables_of
from notation.dimensions import TEMPERATURE, Dimension, System
from notation.units import to_inside, to_shown

_Rounding = Callable[[float, Dimension], float]  # of a number as it is shown


def in_round_us_numbers(definition: Definition) -> Definition:
    """For a starter: three figures in inches and pounds, and tens of °F."""

    def short(shown: float, dimension: Dimension) -> float:
        return round(shown, -1) if dimension is TEMPERATURE else float(f"{shown:.3g}")

    return _rounded(definition, "us", short)


def without_long_numbers(definition: Definition, system: System) -> Definition:
    """Three figures, or whole degrees, for each number that six figures cannot give exactly."""

    def short(shown: float, dimension: Dimension) -> float:
        if math.isclose(shown, float(f"{shown:.6g}"), rel_tol=1e-10):
            return shown
        return round(shown) if dimension is TEMPERATURE else float(f"{shown:.3g}")

    return _rounded(definition, system, short)


def _rounded(definition: Definition, system: System, short: _Rounding) -> Definition:
    editables = editables_of(definition.solver, definition.inputs)
    inputs = definition.inputs_with({})
    followed = {path for v in definition.variations if v.follows for path in (v.path, v.follows)}

    def rounded(path: str, value: Any) -> Any:
        if isinstance(value, dict):  # a material, whose strengths are inputs too
            return {name: rounded(f"{path}.{name}", inner) for name, inner in value.items()}
        spec = editables[path].spec if path in editables else None
        if not isinstance(spec, Number) or spec.dimension.si == spec.dimension.us:
            return value
        dimension = spec.dimension
        shown = to_shown(value, dimension, system)
        new = short(shown, dimension)
        return value if new == shown else to_inside(new, dimension.unit(system), dimension)

    for path in editables.keys() - followed:
        if editables[path].spec is not MATERIAL:
            set_path(inputs, path, rounded(path, editables[path].value))
    variations = [
        v if v.follows else Variation(path=v.path, values=[rounded(v.path, x) for x in v.options])
        for v in definition.variations
    ]
    return definition.model_copy(update={"inputs": inputs, "variations": variations})
