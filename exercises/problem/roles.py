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
# These can be differences, which leave a trace where they should leave nothing.
_MAY_CANCEL = (Role.AMPLITUDE, Role.MEAN, Role.LOAD, Role.STRESS, Role.DEFORMATION, Role.RATIO)
TRACE = 1e-12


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


def is_a_trace(role: Role | None, value: float) -> bool:
    """Whether it would be 0, but for the computer's rounding.

    >>> is_a_trace(Role.MEAN, 0.1 + 0.2 - 0.3), is_a_trace(Role.GROWTH_RATE, 5e-13)
    (True, False)
    """
    return role in _MAY_CANCEL and abs(value) < TRACE


def can_follow(role: Role | None, value: float) -> bool:
    """An answer of 0 or ∞ shows no working, so it follows only where a real part could have it."""
    return value not in (0, math.inf) or (role is not Role.SAFETY and is_possible(role, value))
