"""Paris constants from tests: from lives alone, or from readings of a growing crack."""

import math
from collections.abc import Sequence

import numpy as np

from calculations.solvers.cracks.geometry import CrackGeometry, stress_intensity
from calculations.solvers.cracks.laws import ParisLaw
from calculations.solvers.ranges import Range
from calculations.solvers.sections import round_area
from calculations.solvers.sn_fit import Line

EXPONENTS = Range(0.5, 15)


def crack_from_fracture_area(final_area: float, diameter: float, nominal_diameter: float) -> float:
    """The critical crack in mm, from the area of the final fracture in mm² and diameters in mm.

    The rest of the section is taken as a half circle, of radius √(2 (π d²/4 − A)/π), which is then
    scaled to the nominal diameter (Pertúz, Berríos and Puchi, 2000). The final area A must not
    exceed the section.

    >>> round(crack_from_fracture_area(final_area=12.329, diameter=6.25, nominal_diameter=6.35), 2)
    3.47
    """
    return (
        math.sqrt(2 * (round_area(diameter) - final_area) / math.pi) * nominal_diameter / diameter
    )


def paris_lives(
    geometry: CrackGeometry,
    law: ParisLaw,
    stresses: Sequence[float],
    initial: float,
    finals: Sequence[float],
) -> list[float]:
    """The cycles N = ∫ da/(C ΔK^m) from the initial crack to each final one, in mm.

    Each stress, in MPa, is the one that gives ΔK, and ΔK must stay above the law's threshold. The
    integral is by a fixed Gauss rule in log a, so that the lives are smooth in m for the fit.

    >>> from calculations.solvers.cracks.geometry import ConstantFactor
    >>> part, law = ConstantFactor(value=1), ParisLaw(c=1e-11, m=3)
    >>> round(paris_lives(geometry=part, law=law, stresses=[100], initial=1, finals=[4])[0])
    567904
    """
    nodes, weights = np.polynomial.legendre.leggauss(32)
    lives = []
    for stress, final in zip(stresses, finals, strict=True):
        half = math.log(final / initial) / 2
        cracks = (initial * np.exp(half * (1 + nodes))).tolist()
        slownesses = [a / 1000 / law.rate(stress_intensity(geometry, stress, a)) for a in cracks]
        lives.append(float(half * weights @ slownesses))
    return lives


def fit_to_lives(
    geometry: CrackGeometry,
    stresses: Sequence[float],
    initial: float,
    finals: Sequence[float],
    lives: Sequence[float],
) -> ParisLaw:
    """The law nearest to `lives` by least squares (Pertúz, Berríos and Puchi, 2000).

    Stresses are in MPa, cracks in mm and lives in cycles, and C is for m/cycle and MPa·√m. Lives
    are proportional to 1/C, so the best C for each m has a closed form. The search for m runs from
    0.5 to 15, and stops at an end without warning if the best lies beyond it.
    """
    from scipy.optimize import minimize_scalar

    wanted = np.array(lives)

    def best_for(m: float) -> tuple[float, float]:
        at_unit_c = np.array(paris_lives(geometry, ParisLaw(1, m), stresses, initial, finals))
        size = at_unit_c.max()
        scale = (at_unit_c / size) @ wanted / np.sum((at_unit_c / size) ** 2)
        return float(size / scale), float(
            np.sum((scale * at_unit_c / size / wanted.max() - wanted / wanted.max()) ** 2)
        )

    bounds = (EXPONENTS.low, EXPONENTS.high)
    m = float(
        minimize_scalar(
            lambda m: best_for(m)[1], bounds=bounds, method="bounded", options={"xatol": 1e-7}
        ).x
    )
    return ParisLaw(best_for(m)[0], m)


def secant_rates(cycles: Sequence[float], cracks: Sequence[float]) -> list[tuple[float, float]]:
    """The (crack, rate) at the middle of each interval, by the secant method of ASTM E647.

    The rate is Δa/ΔN in m/cycle, for cracks in mm. The cycles must rise.

    >>> secant_rates(cycles=[0, 1000], cracks=[10, 12])
    [(11.0, 2e-06)]
    """
    intervals = zip(cycles, cycles[1:], cracks, cracks[1:], strict=False)
    return [((a0 + a1) / 2, (a1 - a0) / (n1 - n0) / 1000) for n0, n1, a0, a1 in intervals]


def polynomial_rates(cycles: Sequence[float], cracks: Sequence[float]) -> list[tuple[float, float]]:
    """The (crack, rate) from a parabola through each seven readings, at the middle one (ASTM E647).

    The parabola is fitted by least squares, and gives both the crack in mm and the rate in m/cycle.
    The first and last three readings get no rate, so fewer than seven give none.

    >>> [(crack, rate)] = polynomial_rates(
    ...     cycles=range(0, 7000, 1000), cracks=[10, 11, 14, 19, 26, 35, 46]
    ... )
    >>> f"{crack:.3g} mm, {rate:.3g} m/cycle"
    '19 mm, 6e-06 m/cycle'
    """
    found = []
    for middle in range(3, len(cycles) - 3):
        window = np.array(cycles[middle - 3 : middle + 4]) - cycles[middle]
        span = window[-1] - window[0]
        powers = np.vander(window / span, 3, increasing=True)
        crack, slope, _curvature = np.linalg.lstsq(powers, cracks[middle - 3 : middle + 4])[0]
        found.append((float(crack), float(slope / span / 1000)))
    return found


def bent_ends(
    k_ranges: Sequence[float], rates: Sequence[float]
) -> tuple[float | None, float | None]:
    """The ΔK under which the rates fall away to a threshold, and that over which they run away.

    Each is in MPa·√m, or None if that end is straight. A line of log da/dN on log ΔK is fitted to
    the middle three fifths of the span of log ΔK, or of the points if that holds under four. An
    end is bent if its last point, its last three or its last tenth lie beyond that line by a factor
    of 2, and by more than scatter explains at 99.9 %. Under six points, neither end can be told.

    >>> k_ranges = [4, 5, 7, 10, 14, 20, 28, 40]
    >>> bent_ends(k_ranges=k_ranges, rates=[1e-11 * k**3 / (9 if k < 5 else 1) for k in k_ranges])
    (5.0, None)
    """
    from scipy.special import stdtrit

    order = np.lexsort((rates, k_ranges))
    k = np.asarray(k_ranges, float)[order]
    x, y = np.log10(k), np.log10(rates)[order]
    middle = np.abs(x - (x[0] + x[-1]) / 2) <= 0.3 * (x[-1] - x[0])
    if len(np.unique(x[middle])) < 4:
        places = np.arange(len(x))
        middle = np.minimum(places, places[::-1]) >= max(len(x) // 5, 1)
    if len(np.unique(x[middle])) < 4:
        return None, None
    line = Line.through(x[middle], y[middle])
    reach = float(stdtrit(line.count - 2, 0.999)) * line.s
    above = y - line.a - line.b * x

    def straight_from(inwards: slice, sign: int) -> float | None:
        beyond, logs = sign * above[inwards], x[inwards]
        for count in (1, 3, max(len(x) // 10, 1)):
            error = math.hypot(count**-0.5, line.leverage(float(logs[:count].mean())))
            if beyond[:count].mean() > max(math.log10(2), reach * error):
                return float(k[inwards][np.argmax(beyond <= max(line.s, 0.01))])
        return None

    return straight_from(slice(None), -1), straight_from(slice(None, None, -1), 1)
