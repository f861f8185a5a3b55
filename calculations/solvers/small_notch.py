"""The fatigue limit of a part with a notch too small for Kt to act in full. Sizes are in mm."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

MURAKAMI_LARGEST_DEFECT = 1.0  # √area
MURAKAMI_LEAST_HARDNESS = 70


@dataclass(frozen=True)
class Notch:
    """A notch's root radius ρ and depth in mm, and its elastic Kt."""

    radius: float
    depth: float
    kt: float


def lukas_limit(plain_limit: float, notch: Notch, length: float) -> float:
    """The notched fatigue limit σ0 √(1 + 4.5 l0/ρ)/Kt in MPa, by Lukáš et al. (1986).

    σ0 is the plain limit at R = −1 in MPa, which the result never exceeds. The length l0, in mm, is
    the longest crack that stops in a plain specimen. The formula is meant for Kt up to 4, which is
    not checked here.

    >>> notch = Notch(radius=0.2, depth=0.2, kt=2.67)
    >>> round(lukas_limit(plain_limit=220, notch=notch, length=0.1), 1)
    148.5
    """
    return plain_limit * min(1, math.sqrt(1 + 4.5 * length / notch.radius) / notch.kt)


def harmless_radius(kt: float, length: float) -> float:
    """The radius ρ0 = 4.5 l0/(Kt² − 1) under which a notch does no harm, by Lukáš's formula.

    It and l0 are in mm. It is infinite unless Kt is above 1.

    >>> round(harmless_radius(kt=2, length=0.1), 3)
    0.15
    """
    return 4.5 * length / (kt**2 - 1) if kt > 1 else math.inf


def fit_lukas_length(
    plain_limit: float, notches: Sequence[Notch], limits: Sequence[float]
) -> float | None:
    """Lukáš's l0 in mm, by least squares on the logarithms of the notches' tested limits in MPa.

    The search runs from 10⁻⁵ to 100 mm, and gives None if the tests do not bound l0 within that.
    """
    from scipy.optimize import minimize_scalar

    def misfit(log_length: float) -> float:
        length = math.exp(log_length)
        pairs = zip(notches, limits, strict=True)
        return sum(math.log(lukas_limit(plain_limit, n, length) / s) ** 2 for n, s in pairs)

    # The misfit is flat wherever every notch is harmless, so a search needs a place to start.
    trials = np.linspace(math.log(1e-5), math.log(100), 161).tolist()
    misfits = [misfit(trial) for trial in trials]
    best = misfits.index(min(misfits))
    if misfits[best] >= min(misfits[0], misfits[-1]):
        return None
    bounds = trials[best - 1], trials[best + 1]
    return math.exp(minimize_scalar(misfit, bounds=bounds, options={"xatol": 1e-10}).x)


def groove_root_area(depth: float) -> float:
    """Murakami's √area for a long, shallow groove: √10 times its depth, both in mm.

    >>> round(groove_root_area(depth=0.2), 3)
    0.632
    """
    return math.sqrt(10) * depth


def murakami_limit(hardness: float, root_area: float, ratio: float = -1) -> float:
    """Murakami and Endo's fatigue limit for a surface defect, as an amplitude in MPa.

        σw = 1.43 (HV + 120)/(√area)^(1/6) · ((1 − R)/2)^(0.226 + 10⁻⁴ HV)

    The hardness is Vickers, and the stress ratio R is under 1. `root_area` is in mm, though the
    formula takes µm. It holds up to √area = 1 mm, from 70 HV up, and while the result is under the
    plain limit; none of these is checked here.

    >>> round(murakami_limit(hardness=165.6, root_area=groove_root_area(depth=0.2)), 1)
    139.4
    """
    reversed_limit = 1.43 * (hardness + 120) / math.pow(1000 * root_area, 1 / 6)
    return reversed_limit * math.pow((1 - ratio) / 2, 0.226 + 1e-4 * hardness)


def murakami_threshold(hardness: float, root_area: float) -> float:
    """Murakami and Endo's threshold at R = −1, ΔKth = 3.3·10⁻³ (HV + 120) (√area)^(1/3).

    The result is in MPa·√m. The arguments and their ranges are those of `murakami_limit`.

    >>> round(murakami_threshold(hardness=180, root_area=1), 2)
    9.9
    """
    return 3.3e-3 * (hardness + 120) * math.pow(1000 * root_area, 1 / 3)


@dataclass(frozen=True)
class Barriers:
    """Navarro and de los Rios: a crack must pass grain boundaries at a = i D/2, for odd i.

    `plain_limit` is σ0 at R = −1, in MPa. The grain size D and the intrinsic crack a0 are in mm,
    and the exponent f shapes the curve between short and long cracks. The core of a notched bar
    should be five notch depths or more, which is not checked here.

    >>> barriers = Barriers(plain_limit=200, grain=0.04, intrinsic_crack=0.1, exponent=1)
    >>> round(barriers.plain(crack=0.32), 1)
    100.0
    >>> round(barriers.notched(notch=Notch(radius=1, depth=1, kt=3), crack=1), 1)
    43.2
    """

    plain_limit: float
    grain: float
    intrinsic_crack: float
    exponent: float

    def plain(self, crack: float) -> float:
        """The Kitagawa-Takahashi curve: the stress in MPa that drives a crack past a barrier.

        It is σ0 √a0/(a^f + a0^f − (D/2)^f)^(1/(2f)) for a crack of a mm, and σ0 up to a = D/2.
        """
        a0, f = self.intrinsic_crack, self.exponent
        relative = (crack / a0) ** f + 1 - (self.grain / 2 / a0) ** f
        return self.plain_limit / math.pow(max(relative, 1), 1 / (2 * f))

    def notched(self, notch: Notch, crack: float) -> float:
        """The nominal stress in MPa that drives a crack of a mm, from a notch, past a barrier.

            σ(a) (√a/Kt) √(1/(λ β) + (Kt − 1)²/(α √(1 + λ²)))

        Here σ(a) is `plain`, α is the notch's depth, β = √(α ρ), and λ is `notch_coordinate`.
        """
        along, width = notch_coordinate(notch, crack), math.sqrt(notch.depth * notch.radius)
        field = 1 / (along * width) + (notch.kt - 1) ** 2 / (notch.depth * math.hypot(1, along))
        return self.plain(crack) * math.sqrt(crack * field) / notch.kt

    def strongest(self, notch: Notch) -> float:
        """The crack in mm whose barrier takes the highest stress: the longest that can stop.

        `notched` at this crack is the fatigue limit. The search reaches about 50 times the sum of
        the notch's depth and a0.
        """

        def stress(index: int) -> float:
            return self.notched(notch, self.grain * (index + 0.5))

        farthest = 50 * (notch.depth + self.intrinsic_crack) / self.grain + 2
        indices = sorted({round(x) - 1 for x in np.geomspace(1, farthest, 120).tolist()})
        while True:
            best = indices.index(max(indices, key=stress))
            low, high = indices[max(best - 1, 0)], indices[min(best + 1, len(indices) - 1)]
            if high - low <= 2:
                return self.grain * (indices[best] + 0.5)
            indices = sorted({low + (high - low) * i // 8 for i in range(9)})


def intrinsic_crack(threshold: float, plain_limit: float) -> float:
    """The crack a0 = (Kth/σ0)²/π in mm at which the long-crack threshold meets the plain limit.

    Both are amplitudes: Kth in MPa·√m and σ0 in MPa. The geometry factor is taken as 1.

    >>> round(intrinsic_crack(threshold=6, plain_limit=220), 3)
    0.237
    """
    return 1000 * (threshold / plain_limit) ** 2 / math.pi


def notch_coordinate(notch: Notch, crack: float) -> float:
    """Navarro and de los Rios's λ, which places the crack's tip on the ellipses around a notch.

    It is (X² − α²)/(α √(X² − α² + β²) + β X), for a notch of depth α and radius ρ, with β = √(α ρ)
    and X = α + a. The sizes are in mm, and λ has no unit.

    >>> notch_coordinate(notch=Notch(radius=1, depth=1, kt=3), crack=1)
    0.75
    """
    depth, width_squared = notch.depth, notch.depth * notch.radius
    beyond = crack * (2 * depth + crack)
    return beyond / (
        depth * math.sqrt(beyond + width_squared) + math.sqrt(width_squared) * (depth + crack)
    )
