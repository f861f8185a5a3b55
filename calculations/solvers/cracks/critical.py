"""The crack sizes at which a part fractures or yields."""

import math
from collections.abc import Callable

from calculations.solvers.cracks.geometry import CrackGeometry, stress_intensity

_SMALLEST_CRACK, _LARGEST_CRACK = 1e-30, 1e30  # mm: brackets for the searches
_SCAN = 16  # sizes tried between corners, as K can rise and then fall


def critical_crack(
    geometry: CrackGeometry, stress: float, toughness: float, start: float = 0.0
) -> float:
    """The first size from `start`, in mm, at which K = F S √(π a) reaches the toughness.

    The nominal stress is in MPa and the toughness in MPa·√m. The size is infinite beyond the
    geometry's range, and 0 short of it. If K is already at the toughness at `start`, the search
    begins at the smallest crack instead.

    >>> from calculations.solvers.cracks.geometry import ConstantFactor
    >>> round(critical_crack(geometry=ConstantFactor(value=1), stress=100, toughness=60), 1)
    114.6
    """
    return _first_crack(
        geometry, lambda a: stress_intensity(geometry, stress, a) - toughness, start
    )


def yield_crack(geometry: CrackGeometry, stress: float, sy: float) -> float:
    """The size in mm at which the whole remaining section yields, for stresses in MPa.

    There the nominal stress is Sy times the geometry's `yield_stress_ratio`. The size is infinite
    if that does not happen within the geometry's range, and 0 if it does at the smallest crack.

    >>> from calculations.solvers.cracks.geometry import CentreCrack
    >>> round(yield_crack(geometry=CentreCrack(width=100), stress=100, sy=400), 6)
    37.5
    """
    return _first_crack(geometry, lambda a: stress - sy * geometry.yield_stress_ratio(a), 0.0)


def first_yield_crack(geometry: CrackGeometry, stress: float, sy: float) -> float:
    """As `yield_crack`, but where the section starts to yield, by its `first_yield_ratio`.

    >>> from calculations.solvers.cracks.geometry import EdgeCrackInBending
    >>> round(first_yield_crack(geometry=EdgeCrackInBending(width=100), stress=100, sy=400), 6)
    50.0
    """
    return _first_crack(geometry, lambda a: stress - sy * geometry.first_yield_ratio(a), 0.0)


def _first_crack(geometry: CrackGeometry, excess: Callable[[float], float], start: float) -> float:
    from scipy.optimize import brentq

    before = max(geometry.cracks.low, _SMALLEST_CRACK)
    if start > before and excess(start) < 0:
        before = start
    if excess(before) >= 0:
        return 0.0
    for corner in (*geometry.corners, min(geometry.cracks.high, _LARGEST_CRACK)):
        first = before
        for i in range(1, _SCAN + 1) if corner > before else ():
            size = first + (corner - first) * i / _SCAN
            if excess(size) >= 0:
                if excess(math.exp(math.log(size))) <= 0:  # the root, to within rounding
                    return size
                bounds = math.log(before), math.log(size)
                if excess(math.exp(bounds[0])) >= 0:
                    return before
                return math.exp(brentq(lambda x: excess(math.exp(x)), *bounds, xtol=1e-13))
            before = size
    return math.inf
