"""Finding the size at which a factor of safety meets its target."""

import math
from collections.abc import Callable, Iterable
from functools import cache


def first_safe_size(
    safety: Callable[[float], float], target: float, sizes: Iterable[float]
) -> float | None:
    """Go through `sizes` from an unsafe one, and refine where the target is first met.

    `safety` gives the factor of safety at a size. Sizes must be positive, in any one unit, and may
    rise or fall. The answer is None if the first size is safe already, or none is. Otherwise it is
    found by Brent's method on the logarithms, and lies on the safe side.

    >>> round(first_safe_size(safety=lambda size: size**2, target=9, sizes=[1, 2, 4, 8]), 6)
    3.0
    """
    from scipy.optimize import brentq

    @cache
    def margin(log_size: float) -> float:
        return math.log(min(max(safety(math.exp(log_size)) / target, 1e-9), 1e9))

    unsafe = None
    for log_size in map(math.log, sizes):
        if margin(log_size) < 0:
            unsafe = log_size
        elif unsafe is None:
            return None
        else:
            root = brentq(margin, unsafe, log_size, xtol=1e-11)
            return math.exp(root + math.copysign(1e-10, log_size - unsafe))
    return None


def least_scale(safety: Callable[[float], float], target: float) -> float | None:
    """The least scale at which a part that grows safer as it grows meets the target.

    `safety` gives the factor of safety at a scale. The search runs from 1/1024 to 1024 times the
    part's size, and gives None if the answer is not within that.

    >>> round(least_scale(safety=lambda scale: 0.25 * scale**3, target=2), 6)
    2.0
    """
    start, safety = 0, cache(safety)
    while start > -10 and safety(2.0**start) >= target:
        start -= 1
    return first_safe_size(safety, target, (2.0**power for power in range(start, 11)))
