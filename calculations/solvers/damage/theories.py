"""Theories of damage in which the order of loads matters.

Stresses are fully reversed amplitudes in MPa. N is the curve's life at a stress, n the cycles
applied there, and r = n/N the share used. `sequence.follow` applies a theory to a programme.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from calculations.solvers.damage.curve import Points, SNCurve, at_stress
from calculations.solvers.damage.programme import UnsuitedError
from calculations.solvers.damage.sequence import Theory

Pair = tuple[float, float]
Triple = tuple[float, float, float]


@dataclass
class _PowerCurve(Theory[Pair]):
    """D = (n/N)^m, with m by level. The state is ln D, as D itself can underflow."""

    curve: SNCurve
    start = -math.inf

    def life_left(self, level: Pair, state: float) -> float:
        """The cycles left, N (1 − D^(1/m)); infinite at a level that does no harm."""
        life, exponent = level
        return life if life == math.inf else -life * math.expm1(state / exponent)

    def advance(self, level: Pair, state: float, cycles: float) -> float:
        """The state ln D after n more cycles, which make the damage (D^(1/m) + n/N)^m."""
        life, exponent = level
        return exponent * math.log(math.exp(state / exponent) + cycles / life)


@dataclass
class MarcoStarkey(_PowerCurve):
    """Marco and Starkey (1954): D = r^m, and D carries over at a change of level.

    `exponents` has rows of (stress, m), which are interpolated, and held level beyond their ends.

    >>> curve = SNCurve(points=[(100, 320_000), (200, 10_000)])
    >>> theory = MarcoStarkey(curve=curve, exponents=[(100, 2), (200, 1)])
    >>> state = theory.advance(level=theory.level(stress=200), state=theory.start, cycles=2500)
    >>> round(theory.life_left(level=theory.level(stress=100), state=state))
    160000
    """

    exponents: Points

    def level(self, stress: float) -> Pair:
        """The life N and the exponent m at a stress in MPa."""
        return self.curve.life(stress), at_stress(self.exponents, stress)

    def damage(self, level: Pair, state: float) -> float:
        """The damage D = r^m, which is the same at every level."""
        return math.exp(state)


@dataclass
class MansonHalford(_PowerCurve):
    """Manson and Halford (1981): the used share r becomes r^((N₁/N₂)^β) at a new level.

    The `exponent` β is their 0.4 unless given. It is 0 or more, and 0 gives Miner's rule.

    >>> theory = MansonHalford(curve=SNCurve(points=[(100, 320_000), (200, 10_000)]))
    >>> state = theory.advance(level=theory.level(stress=200), state=theory.start, cycles=625)
    >>> round(theory.life_left(level=theory.level(stress=100), state=state))
    160000
    """

    exponent: float = 0.4

    def level(self, stress: float) -> Pair:
        """The life N and the exponent m = N^β at a stress in MPa."""
        life = self.curve.life(stress)
        return life, life**self.exponent


@dataclass
class MansonRotation(Theory[Pair]):
    """Manson's rule: the S-N line turns about a point, to pass through the life that is left.

    That point is at Np = `pivot` cycles. At state s, a life N has become N (N/Np)^−s. The knee
    keeps its life, so the limit falls. For two levels, r₂ = (1 − r₁)^(log(N₂/Np)/log(N₁/Np)).

    >>> theory = MansonRotation(curve=SNCurve(points=[(100, 1e5), (200, 1e4)]), pivot=1e3)
    >>> state = theory.advance(level=theory.level(stress=200), state=theory.start, cycles=5000)
    >>> round(theory.life_left(level=theory.level(stress=100), state=state))
    25000
    """

    curve: SNCurve
    pivot: float = 1e3

    def __post_init__(self) -> None:
        self._knee = self.curve.knee * (1 - 1e-12)

    def level(self, stress: float) -> Pair:
        """The life N at a stress in MPa, on the line extended below the limit, and ln(N/Np).

        It raises UnsuitedError, with the reason "pivot", unless the life is beyond the pivot.
        """
        life = self.curve.life(stress, self.curve.slope)
        if life <= self.pivot:
            raise UnsuitedError("pivot", stress)
        return life, math.log(life / self.pivot)

    def life_left(self, level: Pair, state: float) -> float:
        """The cycles left, N (N/Np)^−s; infinite while that is not under the life of the knee."""
        life, reach = level
        left = life * math.exp(-state * reach) if life < math.inf else life
        return left if left < self._knee else math.inf

    def advance(self, level: Pair, state: float, cycles: float) -> float:
        """The state after n more cycles, which add −ln(1 − n/left)/ln(N/Np) to it."""
        return state - math.log1p(-cycles / self.life_left(level, state)) / level[1]

    def damage(self, level: Pair, state: float) -> float:
        """The share of the level's life that is used, 1 − (N/Np)^−s."""
        return -math.expm1(-state * level[1]) if level[0] < math.inf else 0.0


@dataclass
class DoubleLinear(Theory[Pair]):
    """Grover and Manson: Miner's sum for starting a crack (state 0 to 1), then for growing it.

    The part fails at state 2. Growth takes P N^p cycles, where the `coefficient` P is above 0 and
    the `exponent` p is from 0 to 1. Unless given they are Manson's (1966), 14 and 0.6.
    """

    curve: SNCurve
    coefficient: float = 14.0
    exponent: float = 0.6

    def level(self, stress: float) -> Pair:
        """The cycles to start a crack, N − Np, and to grow it, Np = P N^p, at a stress in MPa.

        A short life is all growth: up to about 730 cycles, with Manson's constants. Up to the limit
        both are infinite.

        >>> theory = DoubleLinear(curve=SNCurve.through(stress=100, life=1e5, slope=5))
        >>> [round(cycles) for cycles in theory.level(stress=100)]
        [86000, 14000]
        """
        life = self.curve.life(stress)
        if life == math.inf:
            return life, life
        growing = min(self.coefficient * math.pow(life, self.exponent), life)
        return life - growing, growing

    def life_left(self, level: Pair, state: float) -> float:
        """The cycles left: the rest of the present phase, and all of growth if that is to come."""
        starting, growing = level
        return (1 - state) * starting + growing if state < 1 else (2 - state) * growing

    def advance(self, level: Pair, state: float, cycles: float) -> float:
        """The state after more cycles, each of which adds one over the life of its phase."""
        starting, growing = level
        to_start = max(1 - state, 0) * starting
        if cycles < to_start:
            return state + cycles / starting
        return max(state, 1) + (cycles - to_start) / growing


@dataclass
class IbrahimMiller(Theory[Triple]):
    """Ibrahim and Miller (1980). The state is the crack over the final one, a/af.

    The crack grows evenly to aI at the share rI of life, and then exponentially, as
    a/af = (aI/af)^((1 − r)/(1 − rI)). Its size carries over at a change of level. `fractions` has
    rows of (stress, rI), with rI between 0 and 1. `cracks` has rows of (stress, aI), in mm like
    `final_crack`, and smaller than it.

    >>> curve = SNCurve.through(stress=100, life=1e5, slope=5)
    >>> theory = IbrahimMiller(curve, fractions=[(100, 0.5)], cracks=[(100, 0.01)], final_crack=1)
    >>> round(theory.advance(level=theory.level(stress=100), state=0, cycles=75_000), 6)
    0.1
    """

    curve: SNCurve
    fractions: Points
    cracks: Points
    final_crack: float

    def level(self, stress: float) -> Triple:
        """The life N, the share rI and the ratio aI/af at a stress in MPa."""
        started = at_stress(self.cracks, stress) / self.final_crack
        return self.curve.life(stress), at_stress(self.fractions, stress), started

    @staticmethod
    def _used(level: Triple, state: float) -> float:
        _life, fraction, started = level
        if state <= started:
            return fraction * state / started
        return 1 - (1 - fraction) * math.log(state) / math.log(started)

    def life_left(self, level: Triple, state: float) -> float:
        """The cycles left, N (1 − r), where r is the share that gives this crack at this level."""
        return level[0] if level[0] == math.inf else level[0] * (1 - self._used(level, state))

    def advance(self, level: Triple, state: float, cycles: float) -> float:
        """The ratio a/af after n more cycles, which add n/N to the share used."""
        life, fraction, started = level
        used = self._used(level, state) + cycles / life
        if used <= fraction:
            return started * used / fraction
        return math.pow(started, (1 - used) / (1 - fraction))

    def damage(self, level: Triple, state: float) -> float:
        """The damage D = a/af, which is the state itself."""
        return state


@dataclass
class Henry(Theory[Triple]):
    """Henry (1955). The state is the share by which the limit E has fallen from E₀.

    A new part has the curve's life, and a damaged one k₀ (E/E₀)/(S − E). `k0` gives that constant
    in MPa·cycles. The curve must have a limit above zero.

    >>> curve = SNCurve.through(stress=200, life=1e4, slope=5, limit=100)
    >>> theory = Henry(curve=curve, k0=lambda stress: 1e6)
    >>> round(theory.advance(level=theory.level(stress=200), state=0, cycles=5000), 3)
    0.333
    """

    curve: SNCurve
    k0: Callable[[float], float]  # by stress

    def level(self, stress: float) -> Triple:
        """The ratio S/E₀, the curve's life and k₀/E₀, at a stress S in MPa."""
        return (
            stress / self.curve.limit,
            self.curve.life(stress),
            self.k0(stress) / self.curve.limit,
        )

    def life_left(self, level: Triple, state: float) -> float:
        """The curve's life if the part is new, else k₀ (E/E₀)/(S − E); infinite up to S = E."""
        stress, life, k = level
        if not state:
            return life
        return k * (1 - state) / (stress - 1 + state) if stress - 1 + state > 0 else math.inf

    def advance(self, level: Triple, state: float, cycles: float) -> float:
        """The state once the limit has fallen to S u/((S − E)/E + u), with u = 1 − n/left."""
        # E′ = S u/((S − E)/E + u) with u = 1 − n/N, arranged so that a slight fall is not lost.
        used, limit, excess = cycles / self.life_left(level, state), 1 - state, level[0] - 1 + state
        return state + used * excess / (excess / limit + 1 - used)

    def damage(self, level: Triple, state: float) -> float:
        """The damage D = 1 − E/E₀, which is the state itself."""
        return state


def henry_constant(curve: SNCurve) -> float | None:
    """Henry's k₀, as exp of the intercept of ln N on ln(S − E₀) over the tested points.

    S must be in MPa, as the slope is not held at −1. The rule follows a thesis of the Universidad
    Central de Venezuela on AISI 4340, and may give lives well under the curve. The answer is None
    unless the curve is tested, with two points or more above its limit.

    >>> points = [(614, 207_680), (694, 73_950), (820, 24_775)]
    >>> round(henry_constant(curve=SNCurve(points=points, limit=591.5, is_tested=True)))
    3554644
    """
    above = [(stress - curve.limit, life) for stress, life in curve.points if stress > curve.limit]
    if not curve.is_tested or len(above) < 2:
        return None
    excesses, lives = np.log(above).T
    return math.exp(min(np.polyfit(excesses, lives, 1)[1], 100))


def henry_by_level(curve: SNCurve, stresses: list[float]) -> Callable[[float], float]:
    """Henry's k₀ = N (S − E₀) in MPa·cycles as a function of stress, which keeps life continuous.

    Under the lowest of `stresses` that is above the limit, k₀ is that level's. If none is above the
    limit, twice the limit stands in.

    >>> curve = SNCurve.through(stress=200, life=1e4, slope=5, limit=100)
    >>> k0 = henry_by_level(curve=curve, stresses=[90, 200])
    >>> round(k0(200)), round(k0(90))
    (1000000, 1000000)
    """
    lowest = min((s for s in stresses if s > curve.limit), default=2 * curve.limit)
    return lambda stress: curve.life(max(stress, lowest)) * (max(stress, lowest) - curve.limit)
