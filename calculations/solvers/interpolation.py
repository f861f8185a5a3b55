"""Reading tables and polynomials. For one value these are several times quicker than NumPy."""

from collections.abc import Mapping, Sequence
from itertools import pairwise


def neighbours(table: Mapping[float, float], x: float) -> tuple[float, float]:
    """The two keys that x lies between or, beyond the table, the two at the nearer end.

    The table needs two keys or more, in ascending order.

    >>> neighbours(table={0: 10, 2: 20, 4: 0}, x=3)
    (2, 4)
    """
    pairs = list(pairwise(table))
    return next((pair for pair in pairs if x <= pair[1]), pairs[-1])


def interpolate(table: Mapping[float, float], x: float) -> float:
    """The value at x on the straight line between its neighbours in the table.

    The keys must ascend. Beyond them, the first or last line is extended.

    >>> interpolate(table={0: 10, 2: 20, 4: 0}, x=3)
    10.0
    """
    left, right = neighbours(table, x)
    return table[left] + (table[right] - table[left]) * (x - left) / (right - left)


def polynomial(coefficients: Sequence[float], x: float) -> float:
    """The sum c₀ + c₁ x + c₂ x² + …, with the constant term first.

    >>> polynomial(coefficients=(1, 2, 3), x=10)
    321.0
    """
    total = 0.0
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total
