"""How an overload slows the cycles that follow it. Numba compiles these for `kernel`.

`zone` is a cycle's own plastic zone, and `ahead` is what is left of the stored overload's. A cycle
is retarded while its zone is the smaller; otherwise it becomes the stored overload.
"""

import math
from typing import NamedTuple


class Retardation(NamedTuple):
    """A model of retardation: Willenborg's if it has a `shutoff` ratio, and otherwise Wheeler's.

    A cycle's plastic zone is `zone_at_unit_k` times Kmax², with K in MPa·√m. Wheeler's `exponent`
    is fitted to tests, and holds only for the rule for the zone that it was fitted with. An
    overload of more than `shutoff` times a cycle's Kmax stops its growth. Willenborg's original
    model, with φ = 1, has a `shutoff` of 2 and `is_original`, which leaves the threshold out of φ.
    """

    zone_at_unit_k: float = 0.0  # mm
    exponent: float = 0.0
    shutoff: float = 0.0
    is_original: bool = False


def wheeler_factor(zone: float, ahead: float, exponent: float) -> float:
    """Wheeler's factor on da/dN, (zone/ahead)^w, with both lengths in mm and the exponent w.

    It is for a retarded cycle only, whose zone is above zero and under `ahead`.

    >>> round(wheeler_factor(zone=1, ahead=4, exponent=1.5), 9)
    0.125
    """
    return math.exp(exponent * math.log(zone / ahead))  # quicker than a power


def willenborg_ratio(
    ratio: float, zone: float, ahead: float, threshold_share: float, shutoff: float
) -> float:
    """The effective R of the generalised Willenborg model; −∞ if the crack no longer opens.

    It is (R − ρ)/(1 − ρ), where ρ = Kr/Kmax = φ (√(ahead/zone) − 1), with both lengths in mm. In
    φ = (1 − ΔKth/ΔK)/(Rso − 1), `threshold_share` is ΔKth/ΔK and counts as 1 at most, and the
    shut-off ratio Rso must be above 1. It is for a retarded cycle only. A law without R, such as
    Paris's, is then given the part of the lowered cycle that is above zero. The model is known at
    second hand.

    With Kmax = 1, an overload of 1.5 that has just passed takes 0.5 from both ends of the cycle:

    >>> willenborg_ratio(ratio=0.25, zone=1, ahead=1.5**2, threshold_share=0, shutoff=2)
    -0.5
    """
    reduction = max(1 - threshold_share, 0.0) / (shutoff - 1) * (math.sqrt(ahead / zone) - 1)
    return (ratio - reduction) / (1 - reduction) if reduction < 1 else -math.inf
