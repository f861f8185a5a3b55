"""Growth laws. Each `rate` is written once: Python runs it, and Numba compiles it for `kernel`.

So keep to what Numba can compile, and list any helper in HELPERS. Only Walker's law, the two with
Newman's closure and the short-crack pair see the compressive part of a cycle.

Every `rate` takes the same arguments, and uses those that it needs: ΔK in MPa·√m, the ratio
R = Kmin/Kmax, which must be under 1, the crack in mm and the range of nominal stress in MPa. It
returns m/cycle. Thresholds and toughnesses are in MPa·√m, and C is for those units.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.solvers.arrays import Array
from calculations.solvers.ranges import Range

FASTEST = 1.0  # m/cycle, for the laws that have a pole at the toughness
ELBER_RATIOS = Range(-0.1, 0.7)
NASGRO_LEAST_RATIO = -2.0
_INTRINSIC_CRACK = 0.0381  # mm


class ParisLaw(NamedTuple):
    """Paris's law, da/dN = C ΔK^m.

    It describes the middle of the curve: it ignores R, and does not quicken near fracture.
    """

    c: float
    m: float
    threshold: float = 0.0

    def rate(self, k_range: float, ratio: float = 0, crack: float = 0, stress: float = 0) -> float:
        """The growth C ΔK^m in m/cycle, or 0 up to the threshold.

        >>> f"{ParisLaw(c=1e-11, m=3).rate(k_range=10):.3g}"
        '1e-08'
        """
        return self.c * k_range**self.m if k_range > self.threshold else 0.0


class Walker(NamedTuple):
    """Walker's law, da/dN = C (ΔK/(1 − R)^(1 − γ))^m, whose C is that at R = 0.

    For a negative R, γ is `gamma_in_compression`, whose default of 0 ignores the compressive part.
    """

    c: float
    m: float
    gamma: float
    gamma_in_compression: float = 0.0
    threshold: float = 0.0

    def rate(self, k_range: float, ratio: float = 0, crack: float = 0, stress: float = 0) -> float:
        """The growth in m/cycle, or 0 while the tensile part of ΔK is within the threshold.

        >>> f"{Walker(c=1e-11, m=3, gamma=0.5).rate(k_range=10, ratio=0.75):.3g}"
        '8e-08'
        """
        if k_range / max(1.0, 1 - ratio) <= self.threshold:
            return 0.0
        gamma = self.gamma if ratio >= 0 else self.gamma_in_compression
        return self.c * (k_range * (1 - ratio) ** (gamma - 1)) ** self.m


class Forman(NamedTuple):
    """Forman's law, da/dN = C ΔK^m/((1 − R) Kc − ΔK), which is known at second hand.

    Its C is not that of Paris's law.
    """

    c: float
    m: float
    toughness: float
    threshold: float = 0.0

    def rate(self, k_range: float, ratio: float = 0, crack: float = 0, stress: float = 0) -> float:
        """The growth in m/cycle: 0 up to the threshold, and FASTEST once Kmax reaches Kc.

        >>> f"{Forman(c=1e-9, m=3, toughness=60).rate(k_range=10, ratio=0.5):.3g}"
        '5e-08'
        """
        if k_range <= self.threshold:
            return 0.0
        margin = (1 - ratio) * self.toughness - k_range
        return self.c * k_range**self.m / margin if margin > 0 else FASTEST


def open_share(ratio: float, stress_range: float, opening_stress: float) -> float:
    """Elber's U, the share of a cycle's range for which the crack is open.

    If the opening stress is NaN, U = 0.5 + 0.4 R, and no less than 0. That was fitted to 2024-T3
    aluminium for R from −0.1 to 0.7, which is not checked here. Otherwise U = (Smax − Sop)/ΔS, held
    between 0 and 1, with stresses in MPa.

    >>> open_share(ratio=0.5, stress_range=100, opening_stress=math.nan)
    0.7
    >>> open_share(ratio=0, stress_range=100, opening_stress=25)
    0.75
    """
    if math.isnan(opening_stress):
        return max(0.5 + 0.4 * ratio, 0.0)
    return min(max(1 / (1 - ratio) - opening_stress / stress_range, 0.0), 1.0)


class Elber(NamedTuple):
    """Elber's law, da/dN = C (U ΔK)^m, with U from `open_share` and the opening stress in MPa."""

    c: float
    m: float
    opening_stress: float = math.nan
    threshold: float = 0.0

    def rate(self, k_range: float, ratio: float = 0, crack: float = 0, stress: float = 0) -> float:
        """The growth in m/cycle, or 0 while the whole ΔK is within the threshold.

        With an opening stress it needs the stress range too.

        >>> f"{Elber(c=1e-11, m=3).rate(k_range=20, ratio=0):.3g}"
        '1e-08'
        """
        if k_range <= self.threshold:
            return 0.0
        return self.c * (open_share(ratio, stress, self.opening_stress) * k_range) ** self.m


class McEvily(NamedTuple):
    """McEvily's law, da/dN = C (ΔK − ΔKth)² (1 + ΔK/(Kc − Kmax))."""

    c: float
    toughness: float
    threshold: float = 0.0

    def rate(self, k_range: float, ratio: float = 0, crack: float = 0, stress: float = 0) -> float:
        """The growth in m/cycle: 0 up to the threshold, and FASTEST once Kmax reaches Kc.

        >>> f"{McEvily(c=1e-10, toughness=60, threshold=5).rate(k_range=15, ratio=0.5):.3g}"
        '1.5e-08'
        """
        if k_range <= self.threshold:
            return 0.0
        margin = self.toughness - k_range / (1 - ratio)
        if margin <= 0:
            return FASTEST
        return self.c * (k_range - self.threshold) ** 2 * (1 + k_range / margin)


def newman_coefficients(constraint: float, flow_share: float) -> tuple[float, float]:
    """The coefficients A0 and A1 of Newman's opening function, as NASGRO uses it.

        A0 = (0.825 − 0.34 α + 0.05 α²) cos(π s/2)^(1/α)
        A1 = (0.415 − 0.071 α) s

    The constraint α runs from 1, in plane stress, to 3. The share s is Smax over the flow stress,
    under 1 and usually 0.3. Neither is checked here.

    >>> [round(a, 3) for a in newman_coefficients(constraint=2.5, flow_share=0.3)]
    [0.275, 0.071]
    """
    at_rest = 0.825 - 0.34 * constraint + 0.05 * constraint**2
    a0 = at_rest * math.cos(math.pi * flow_share / 2) ** (1 / constraint)
    return a0, (0.415 - 0.071 * constraint) * flow_share


def newman_opening(a0: float, a1: float, ratio: float) -> float:
    """Newman's opening function f, the opening K over Kmax, at the stress ratio R.

    From R = 0 to 1 it is the greater of R and A0 + A1 R + A2 R² + A3 R³, with A3 = 2 A0 + A1 − 1
    and A2 = 1 − A0 − A1 − A3. From R = −2 to 0 it is A0 + A1 R; that line is extended for a lower
    R.

    >>> a0, a1 = newman_coefficients(constraint=2.5, flow_share=0.3)
    >>> [round(newman_opening(a0=a0, a1=a1, ratio=ratio), 4) for ratio in (-1, 0, 0.5)]
    [0.2033, 0.2745, 0.5212]
    """
    if ratio < 0:
        return a0 + a1 * ratio
    a3 = 2 * a0 + a1 - 1
    return max(ratio, a0 + ratio * (a1 + ratio * (1 - a0 - a1 - a3 + ratio * a3)))


class ElberNewman(NamedTuple):
    """Elber's law with Newman's (1984) closure: da/dN = C (U ΔK)^m, with U = (1 − f)/(1 − R).

    f is `newman_opening`, with `a0` and `a1` from `newman_coefficients`. Compression beyond R = −2
    is dropped.
    """

    c: float
    m: float
    a0: float
    a1: float
    threshold: float = 0.0

    def rate(self, k_range: float, ratio: float = 0, crack: float = 0, stress: float = 0) -> float:
        """The growth in m/cycle, or 0 while the tensile part of ΔK is within the threshold.

        >>> f"{ElberNewman(c=1e-11, m=3, a0=0.25, a1=0.05).rate(k_range=25, ratio=-1):.3g}"
        '1e-08'
        """
        if k_range / max(1.0, 1 - ratio) <= self.threshold:
            return 0.0
        opening = newman_opening(self.a0, self.a1, max(ratio, NASGRO_LEAST_RATIO))
        return self.c * ((1 - opening) * k_range / (1 - ratio)) ** self.m


def threshold_share(ratio: Array) -> Array:
    """A steel's threshold at each ratio R, over its threshold at R = 0.1 and below.

    It is (1 − 0.85 R)/0.915 for R from 0.1 to 1, from Barsom's ΔKth = 7 (1 − 0.85 R) MPa·√m, which
    is known at second hand.

    >>> threshold_share(ratio=np.array([-1, 0.1, 0.8])).round(3).tolist()
    [1.0, 1.0, 0.35]
    """
    return np.minimum((1 - 0.85 * ratio) / 0.915, 1.0)


def nasgro_threshold(law: "Nasgro", ratio: float, crack: float) -> float:
    """The threshold in MPa·√m in the form of NASGRO's version 3, for a crack in mm.

        ΔKth = ΔK0 √(a/(a + 0.0381 mm))/((1 − f)/((1 − A0) (1 − R)))^(1 + Cth R)

    It holds for R from −2 up to 1, which is not checked here. Version 4's ΔK1 is not ΔK0.

    >>> law = Nasgro(c=1e-11, m=3, p=1, q=1, toughness=80, threshold=4, cth=2, a0=0.25, a1=0.07)
    >>> round(nasgro_threshold(law=law, ratio=0, crack=0.0381), 3)
    2.828
    """
    closed = (1 - newman_opening(law.a0, law.a1, ratio)) / ((1 - law.a0) * (1 - ratio))
    small = math.sqrt(crack / (crack + _INTRINSIC_CRACK))
    return law.threshold * small / closed ** (1 + law.cth * ratio)


class Nasgro(NamedTuple):
    """The NASGRO equation, with Newman's opening function f.

        da/dN = C ((1 − f) ΔK/(1 − R))^m (1 − ΔKth/ΔK)^p/(1 − Kmax/Kc)^q

    `threshold` is ΔK0 and `cth` is Cth in `nasgro_threshold`. `a0` and `a1` come from
    `newman_coefficients`. Compression beyond R = −2 is dropped.
    """

    c: float
    m: float
    p: float
    q: float
    toughness: float
    threshold: float
    cth: float
    a0: float
    a1: float

    def rate(self, k_range: float, ratio: float = 0, crack: float = 0, stress: float = 0) -> float:
        """The growth in m/cycle: 0 up to the threshold, and FASTEST once Kmax reaches Kc.

        The threshold depends on the crack, and vanishes if that is left at 0.

        >>> law = Nasgro(c=1e-11, m=3, p=1, q=1, toughness=80, threshold=0, cth=2, a0=0.25, a1=0.07)
        >>> f"{law.rate(k_range=40, ratio=0, crack=10):.3g}"
        '5.4e-07'
        """
        k_max = k_range / (1 - ratio)
        if k_max >= self.toughness:
            return FASTEST
        bounded = max(ratio, NASGRO_LEAST_RATIO)
        above = 1 - nasgro_threshold(self, bounded, crack) / (k_max * (1 - bounded))
        if above <= 0:
            return 0.0
        effective = (1 - newman_opening(self.a0, self.a1, bounded)) * k_max
        return self.c * effective**self.m * above**self.p / (1 - k_max / self.toughness) ** self.q


class RateTable(NamedTuple):
    """Measured rates, as the natural logarithms of ΔK in MPa·√m and of da/dN in m/cycle.

    It needs two rows or more, by ascending ΔK, and ignores R.
    """

    log_ranges: NDArray[np.float64]
    log_rates: NDArray[np.float64]
    threshold: float = 0.0

    def rate(self, k_range: float, ratio: float = 0, crack: float = 0, stress: float = 0) -> float:
        """The growth in m/cycle, straight on log-log axes between the rows and beyond the ends.

        It is 0 up to the threshold, and at most 1 m/cycle.

        >>> table = RateTable(log_ranges=np.log([10, 100]), log_rates=np.log([1e-8, 1e-5]))
        >>> f"{table.rate(k_range=20):.3g}"
        '8e-08'
        """
        if k_range <= self.threshold:
            return 0.0
        x, xs, ys, i = math.log(k_range), self.log_ranges, self.log_rates, 1
        while i < len(xs) - 1 and xs[i] < x:
            i += 1
        return math.exp(min(ys[i] + (ys[i] - ys[i - 1]) * (x - xs[i]) / (xs[i] - xs[i - 1]), 0.0))


class ShortCrack(NamedTuple):
    """Miller, Brown and Hobson: the faster of B Δγ^α (d − a) and Q Δγ^β a − C0.

    The first dies out at the barrier, which a crack would never reach by it alone. So the second
    takes over where they cross, and the crack stops if the second is not positive at the barrier.

    The shear strain range Δγ is `strain_per_stress`, in 1/MPa, times the whole stress range. B and
    Q are per cycle, the barrier d is in mm, and C0 is in m/cycle.
    """

    b: float
    alpha: float
    barrier: float
    q: float
    beta: float
    c0: float
    strain_per_stress: float
    threshold: float = 0.0

    def rate(self, k_range: float, ratio: float = 0, crack: float = 0, stress: float = 0) -> float:
        """The growth in m/cycle, from the crack in mm and the stress range in MPa.

        It is 0 where neither rate is positive. ΔK, R and `threshold` play no part: short cracks
        grow below the threshold of long ones, and C0 stands for it.

        >>> law = ShortCrack(b=1, alpha=2, barrier=0.1, q=0.1, beta=2, c0=0, strain_per_stress=1e-5)
        >>> f"{law.rate(k_range=0, crack=0.02, stress=1000):.3g}"
        '8e-09'
        """
        strain = self.strain_per_stress * stress
        within_grain = self.b * strain**self.alpha * (self.barrier - crack) / 1000
        return max(within_grain, self.q * strain**self.beta * crack / 1000 - self.c0, 0.0)


Law = ParisLaw | Walker | Forman | Elber | ElberNewman | McEvily | Nasgro | RateTable | ShortCrack

# Barsom's upper bounds at R = 0.
BARSOM = {
    "ferritic-pearlitic": ParisLaw(6.89e-12, 3.0),
    "martensitic": ParisLaw(1.36e-10, 2.25),
    "austenitic-stainless": ParisLaw(5.61e-12, 3.25),
}


def sees_compression(law: Law) -> bool:
    """Whether the law is given the compressive part of a cycle, and so a ratio R under 0."""
    return isinstance(law, Walker | ElberNewman | Nasgro | ShortCrack)


def opening_cycle(low: float, high: float, compression: bool) -> tuple[float, float]:
    """The range and the ratio R that a law is given, for a cycle of stress in MPa or of K.

    Without `compression` the low end is raised to zero. Both are 0 if the crack stays shut.

    >>> opening_cycle(low=-50.0, high=100.0, compression=True)
    (150.0, -0.5)
    >>> opening_cycle(low=-50.0, high=100.0, compression=False)
    (100.0, 0.0)
    """
    if high <= 0:
        return 0.0, 0.0
    least = low if compression else max(low, 0.0)
    return high - least, least / high


def opening_range(minimum: float, maximum: float) -> float:
    """The range without its compressive part, which only presses the faces together.

    It is max(Smax, 0) − max(Smin, 0), in the unit of its arguments.

    >>> opening_range(minimum=-50, maximum=100)
    100.0
    """
    return opening_cycle(minimum, maximum, False)[0]


def cycle_rate(law: Law, unit_k: float, low: float, high: float, crack: float) -> float:
    """The growth in m/cycle under a cycle of nominal stress in MPa, for a crack in mm.

    `unit_k` is the point's K for each MPa, in √m. Where it is negative, compression opens the
    crack. The rate is 0 if the crack stays shut or the stress is steady, and at most FASTEST.

    >>> law = ParisLaw(c=1e-11, m=3)
    >>> f"{cycle_rate(law=law, unit_k=0.1, low=-100, high=100, crack=3):.3g}"
    '1e-08'
    """
    if unit_k < 0:
        unit_k, low, high = -unit_k, -high, -low
    stress, ratio = opening_cycle(low, high, sees_compression(law))
    if ratio >= 1 or unit_k * stress <= 0:
        return 0.0
    return min(law.rate(unit_k * stress, ratio, crack, stress), FASTEST)


def convert_constant(c: float, power: float, rate_scale: float, k_scale: float) -> float:
    """The coefficient for m/cycle and MPa·√m, C · rate_scale/k_scale^power.

    The rate goes as K to this power. The scales are the old unit of rate in m/cycle, and the old
    unit of K in MPa·√m. Barsom's constant for ferritic-pearlitic steel, from inches and ksi·√in:

    >>> f"{convert_constant(c=3.6e-10, power=3, rate_scale=0.0254, k_scale=1.098843):.3g}"
    '6.89e-12'
    """
    return c * rate_scale / math.pow(k_scale, power)


HELPERS = (open_share, newman_opening, nasgro_threshold, opening_cycle)
