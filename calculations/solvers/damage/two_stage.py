"""A short crack by Brown and Hobson, da/dN = A (d − a), and then a long one by Paris."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calculations.solvers.cracks.critical import critical_crack
from calculations.solvers.cracks.geometry import RoundBarSurfaceCrack, stress_intensity
from calculations.solvers.cracks.laws import ParisLaw
from calculations.solvers.damage.curve import Array, SNCurve
from calculations.solvers.damage.programme import UnsuitedError
from calculations.solvers.damage.sequence import Theory


class Stages(NamedTuple):
    """The two stages of growth at one stress, with sizes in mm.

    The crack turns long at `transition`, and breaks the bar at `critical`. A reserve is the Paris
    life at 1 MPa from a size on, so a cycle of S MPa takes S^m of it.
    """

    transition: float
    coefficient: float  # A, per cycle
    critical: float
    transition_reserve: float
    critical_reserve: float
    wear: float  # the reserve that one cycle takes
    long_from: float = 0.0


_HARMLESS = Stages(
    transition=0, coefficient=0, critical=0, transition_reserve=0, critical_reserve=0, wear=0
)


@dataclass
class TwoStageCrack(Theory[Stages]):
    """A crack in a bar in bending: short by Brown and Hobson, and then long by Paris.

    It grows from `start` at da/dN = A (d − a), where d is the `barrier`; sizes are in mm. From the
    transition a*, where the two rates are equal, it grows at C K^m until K reaches the `toughness`
    in MPa·√m. K is taken on the stress amplitude, with Toribio's factor. The model follows a thesis
    of the Universidad Central de Venezuela on AISI 4340.

    While the crack is short the state is its size. Once long it stays long, and the state is the
    barrier plus the logarithm of the fall in its reserve.

    `anchors` are two stresses or more above the limit, whose A gives that of the levels below it.
    Stresses under `slight` make a crack long for good only from `long_from` on. Otherwise one such
    cycle would make it long at a size where Paris hardly moves it, and would lengthen life.
    """

    curve: SNCurve
    bar: RoundBarSurfaceCrack
    law: ParisLaw
    toughness: float
    barrier: float
    start: float = 0.001
    anchors: list[float] = field(default_factory=list)
    transitions: dict[float, float] = field(default_factory=dict)  # by stress, where given
    slight: float = 0.0
    long_from: float = 0.0

    def _rate(self, stress: float, crack: float) -> float:
        """In mm per cycle."""
        return 1000 * self.law.c * math.pow(stress_intensity(self.bar, stress, crack), self.law.m)

    @cached_property
    def _table(self) -> tuple[Array, Array]:
        """ln a and ln of the reserve. It runs past the bar, so that no reserve is zero."""
        sizes = np.linspace(math.log(self.start), math.log(2 * self.bar.diameter), 1500)
        per_log = np.array([a / self._rate(1, a) for a in np.exp(sizes).tolist()])
        # Exact where the integrand is exponential in ln a, as it nearly is.
        fall = np.diff(np.log(per_log))
        pieces = np.diff(sizes) * per_log[:-1] * np.where(fall, np.expm1(fall), 1)
        pieces /= np.where(fall, fall, 1)
        return sizes[:-1], np.log(np.cumsum(pieces[::-1])[::-1])

    @cached_property
    def _full_reserve(self) -> float:
        return self._reserve(self.start)

    def _reserve(self, crack: float) -> float:
        return math.exp(np.interp(math.log(crack), *self._table))

    def crack(self, state: float) -> float:
        """The size of the crack at this state, in mm."""
        if state < self.barrier:
            return state
        sizes, reserves = self._table
        return math.exp(np.interp(state - self.barrier - reserves[0], -reserves, sizes))

    def _stages(self, stress: float, transition: float, critical: float) -> Stages:
        return Stages(
            transition=transition,
            coefficient=self._rate(stress, transition) / (self.barrier - transition),
            critical=critical,
            transition_reserve=self._reserve(transition),
            critical_reserve=self._reserve(critical),
            wear=stress**self.law.m,
            long_from=self.long_from if stress < self.slight else 0,
        )

    def level(self, stress: float) -> Stages:
        """The stages at an amplitude in MPa.

        Unless the transition is given, it is the one at which the two stages add up to the curve's
        life. Below the limit, A comes from a log-log line through the anchors, and the transition
        from the equal rates.

        It raises UnsuitedError with the reason "toughness" if the bar breaks before the crack
        passes the barrier, and "calibration" if no transition gives the curve's life.
        """
        from scipy.optimize import brentq

        if stress <= 0 or self._rate(stress, self.barrier) < 1e-25:
            return _HARMLESS
        critical = min(critical_crack(self.bar, stress, self.toughness), self.bar.diameter)
        if critical <= self.barrier:
            raise UnsuitedError("toughness", stress)
        given = [a for s, a in self.transitions.items() if math.isclose(s, stress, rel_tol=1e-4)]
        if given:
            return self._stages(stress, given[0], critical)
        ends, life = (self.start, self.barrier * (1 - 1e-9)), self.curve.life(stress)
        if life < math.inf:

            def excess(a: float) -> float:
                return self.life_left(self._stages(stress, a, critical), self.start) - life

            if not excess(ends[0]) > 0 > excess(ends[1]):
                raise UnsuitedError("calibration", stress)
        else:
            coefficient = math.exp(np.polyval(self._trend, math.log(stress)).clip(-200, 200))

            def excess(a: float) -> float:
                return coefficient * (self.barrier - a) - self._rate(stress, a)

            if not excess(ends[0]) > 0 > excess(ends[1]):
                return self._stages(stress, ends[excess(ends[0]) > 0], critical)
        return self._stages(stress, brentq(excess, *ends, xtol=1e-12), critical)

    @cached_property
    def _trend(self) -> Array:
        if any(self.curve.life(stress) == math.inf for stress in self.anchors):
            raise UnsuitedError("calibration", min(self.anchors))
        coefficients = [max(self.level(stress).coefficient, 1e-99) for stress in self.anchors]
        return np.polyfit(np.log(self.anchors), np.log(coefficients), 1)

    def _split(self, level: Stages, state: float) -> tuple[float, float]:
        """The cycles for which the crack stays short, and the reserve with which it is long."""
        if state >= self.barrier:
            return 0, self._full_reserve * math.exp(self.barrier - state)
        if state >= level.transition:
            return 0, self._reserve(state)
        gaps = (self.barrier - state) / (self.barrier - level.transition)
        return math.log(gaps) / level.coefficient, level.transition_reserve

    def life_left(self, level: Stages, state: float) -> float:
        """The cycles left: ln((d − a)/(d − a*))/A while short, plus the Paris life to fracture."""
        if not level.wear:
            return math.inf
        short, reserve = self._split(level, state)
        return short + max(reserve - level.critical_reserve, 0) / level.wear

    def advance(self, level: Stages, state: float, cycles: float) -> float:
        """The state after n more cycles.

        A short crack's gap to the barrier shrinks by the factor exp(−A n), and a long crack's
        reserve falls by n S^m.
        """
        short, reserve = self._split(level, state)
        if cycles < short:
            return state - (self.barrier - state) * math.expm1(-level.coefficient * cycles)
        growth = -math.log1p(-(cycles - short) * level.wear / reserve)
        if state >= self.barrier:
            return state + growth
        long = self.barrier + math.log(self._full_reserve / reserve) + growth
        crack = self.crack(long)
        return max(crack, state) if crack < level.long_from else long
