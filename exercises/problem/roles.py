"""What a step's role means for an exercise: its tolerance, and the values that it cannot have."""

import math

from calculations.engine.steps import Role

CHART_READINGS = frozenset(
    {Role.STRESS_CONCENTRATION, Role.NOTCH_SENSITIVITY, Role.GEOMETRY_FACTOR, Role.CHART_READING}
)

_TOLERANCES: dict[Role | None, float] = {
    **dict.fromkeys(CHART_READINGS, 0.05),
    Role.LIFE: 0.1,  # which turns a small error in stress into a large one
    Role.REQUIRED_SIZE: 0.01,  # in which 1 % is 3 % of the stress
}
_NEVER_NEGATIVE = (
    Role.AMPLITUDE,
    Role.LIFE,
    Role.SAFETY,
    Role.DAMAGE,
    Role.GROWTH_RATE,
    Role.COUNT,
)
_POSITIVE = (
    Role.GEOMETRY_FACTOR,
    Role.CURVATURE_FACTOR,
    Role.MARIN_FACTOR,
    Role.RANGE,
    Role.STRENGTH,
    Role.SIZE,
    Role.REQUIRED_SIZE,
    Role.MASS,
    Role.STIFFNESS,
    Role.FREQUENCY,
)
_BOUNDS: dict[Role | None, tuple[float, float]] = {
    **dict.fromkeys(_NEVER_NEGATIVE, (0, math.inf)),
    **dict.fromkeys(_POSITIVE, (math.ulp(0), math.inf)),
    Role.STRESS_CONCENTRATION: (1, math.inf),
    Role.NOTCH_FACTOR: (1, math.inf),
    Role.NOTCH_SENSITIVITY: (0, 1),
}


def usual_tolerance(role: Role | None) -> float:
    return _TOLERANCES.get(role, 0.02)


def is_possible(role: Role | None, value: float) -> bool:
    """Whether any problem could have such a value at a step of this role.

    >>> is_possible(Role.NOTCH_FACTOR, 0.9), is_possible(Role.MEAN, -1e9)
    (False, True)
    """
    if value == math.inf:
        return role in (Role.LIFE, Role.SAFETY)
    least, most = _BOUNDS.get(role, (-math.inf, math.inf))
    return least <= value <= most
