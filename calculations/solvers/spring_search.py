"""Every compression spring of a given rate, in given wire sizes, with its margins."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from calculations.solvers import helical_springs as springs
from calculations.solvers.criteria import LimitCurve, Shape, equivalent_reversed
from calculations.solvers.marin import ULTIMATE_SHEAR_RATIO
from calculations.solvers.ranges import OutOfRangeError, at_most
from calculations.solvers.spring_wire import WIRES, ZIMMERLI_LARGEST_WIRE, zimmerli_point

# Quarter turns over the usual range.
ACTIVE_COILS = [quarter / 4 for quarter in range(12, 61)]


@dataclass(frozen=True)
class Duty:
    """What a compression spring must do: its rate in N/mm, between two forces in N.

    `ends` is a key of `helical_springs.ENDS`, and `criterion` is "gerber", "goodman" or "sines".
    `alpha` is the seating's column constant, or None for a guided spring.

    The rate and the greatest force must be positive, and the least force from zero to the greatest,
    or it raises OutOfRangeError. An unknown end or criterion raises ValueError.
    """

    rate: float
    least_force: float
    greatest_force: float
    ends: str = "squared-ground"
    peened: bool = False
    criterion: str = "gerber"
    alpha: float | None = 0.5

    def __post_init__(self) -> None:
        if not (self.rate > 0 and self.greatest_force > 0):
            raise OutOfRangeError("the rate and the greatest force must be positive")
        if not 0 <= self.least_force <= self.greatest_force:
            raise OutOfRangeError("the least force must be from zero to the greatest")
        if self.ends not in springs.ENDS:
            raise ValueError(f"unknown ends {self.ends!r}")
        if self.criterion not in ("gerber", "goodman", "sines"):
            raise ValueError(f"unknown criterion {self.criterion!r}")


@dataclass(frozen=True)
class Candidate:
    """One spring, with sizes in mm, its rate in N/mm, its surge frequency in Hz and mass in kg.

    `safety` is the factor against fatigue, and `solid_safety` the allowable stress over that at
    solid length. The mass includes the dead coils.
    """

    wire: str
    wire_diameter: float
    outer_diameter: float
    active_coils: float
    free_length: float
    solid_length: float
    rate: float
    safety: float
    solid_safety: float
    stability: float  # the deflection that buckles it, over the working one
    surge_frequency: float
    mass: float
    is_beyond_zimmerli: bool  # his test stress is above the wire's ultimate

    @property
    def inner_diameter(self) -> float:
        """The outer diameter less two wires, in mm."""
        return self.outer_diameter - 2 * self.wire_diameter

    @property
    def index(self) -> float:
        """The spring index C = D/d, on the mean diameter of the coil."""
        return self.outer_diameter / self.wire_diameter - 1


def candidates(duty: Duty, wire: str, sizes: list[float]) -> Iterator[Candidate]:
    """The springs of the duty's rate with an index of 4 to 12, by Shigley, chapter 10.

    Each wire size, in mm, is tried with 3 to 15 active coils in quarter turns; sizes outside the
    wire's range are passed over. The coil is D = (d⁴ G/(8 k Na))^(1/3), with the outer diameter
    rounded to four figures. Each spring closes solid 15 % above the greatest force. Unsafe springs
    are yielded too.

    Fatigue is judged with Bergsträsser's factor and Zimmerli's data, on a proportional load line.
    The factor is at most Ssu over the peak stress. Those data are for steel wire up to 10 mm, so
    larger sizes are passed over too, and any other metal raises OutOfRangeError.
    """
    data, ends = WIRES[wire], springs.ENDS[duty.ends]
    if not data.is_steel:
        raise OutOfRangeError(f"Zimmerli's data are for steel, and {wire} is not one")
    covered = [d for d in sizes if d in data.diameters and at_most(d, ZIMMERLI_LARGEST_WIRE)]
    one_end_free = duty.alpha == springs.SEATS["clamped-free"]
    for d in covered:
        young, shear = data.elastic_moduli(d)
        a, m = data.strength_constants(d)
        sut = a / d**m
        for active in ACTIVE_COILS:
            exact = math.cbrt(d**4 * shear / (8 * duty.rate * active))
            coil = float(f"{exact + d:.4g}") - d
            if coil / d not in springs.USUAL_INDEXES:
                continue
            rate = springs.axial_rate(d, coil, active, shear)
            solid = ends.solid_length(d, active + ends.dead_coils)
            travel = springs.LEAST_OVERRUN * duty.greatest_force / rate
            free = _round_up(solid + max(travel, 1e-6 * solid))  # or a tiny travel is lost
            per_newton = springs.shear_stress(1, coil, d, springs.bergstraesser_factor(coil / d))
            buckling = math.inf
            if duty.alpha:
                stable = springs.stable_length(coil, duty.alpha, young, shear)
                buckling = springs.buckling_deflection(free, stable, young, shear)
            solid_stress = per_newton * rate * (free - solid)
            mass = springs.active_mass(d, coil, active, data.density)
            yield Candidate(
                wire=wire,
                wire_diameter=d,
                outer_diameter=coil + d,
                active_coils=active,
                free_length=free,
                solid_length=solid,
                rate=rate,
                safety=_fatigue_safety(duty, per_newton, ULTIMATE_SHEAR_RATIO * sut),
                solid_safety=data.allowables.compression * sut / solid_stress,
                stability=buckling * rate / duty.greatest_force,
                surge_frequency=springs.surge_frequency(rate, mass, one_end_free),
                mass=mass * (active + ends.dead_coils) / active,
                is_beyond_zimmerli=sum(zimmerli_point(duty.peened)) > ULTIMATE_SHEAR_RATIO * sut,
            )


def _fatigue_safety(duty: Duty, stress_per_newton: float, ssu: float) -> float:
    amplitude = stress_per_newton * (duty.greatest_force - duty.least_force) / 2
    mean = stress_per_newton * (duty.greatest_force + duty.least_force) / 2
    tested = zimmerli_point(duty.peened)
    breaking = ssu / (amplitude + mean)
    if duty.criterion == "sines":
        return min(tested[0] / amplitude, breaking) if amplitude else breaking
    shape: Shape = "line" if duty.criterion == "goodman" else "parabola"
    curve = LimitCurve(shape, equivalent_reversed(shape, *tested, ssu), ssu)
    return min(curve.safety(amplitude, mean), breaking)


def _round_up(length: float) -> float:
    """To four figures."""
    decimals = 3 - math.floor(math.log10(length))
    return round(math.ceil(length * 10.0**decimals) / 10.0**decimals, decimals)
