"""Rules that add up shares of life, whatever their order: Palmgren-Miner and Marin."""

import math

import numpy as np

from calculations.solvers.damage.curve import Array, SNCurve
from calculations.solvers.damage.programme import Outcome, Programme


def miner_lives(curve: SNCurve, stresses: Array, rule: str = "miner") -> Array:
    """The lives in cycles for Palmgren and Miner's sum, at amplitudes in MPa.

    The rules differ below the limit. There "miner" finds no harm, "miner_elementary" goes on with
    the curve's slope k, and "miner_haibach" with 2k − 1.

    >>> curve = SNCurve.through(stress=100, life=1e6, slope=5, limit=100)
    >>> miner_lives(curve=curve, stresses=np.array([50.0]), rule="miner_haibach").round().tolist()
    [512000000.0]
    """
    below = {"miner": None, "miner_elementary": curve.slope, "miner_haibach": 2 * curve.slope - 1}
    return curve.lives(stresses, below[rule])


def marin_lives(curve: SNCurve, stresses: Array, q: float) -> Array:
    """The lives N (Smax/S)^q in cycles, which make Miner's sum Marin's, Σ (n/N)(S/Smax)^q.

    Smax is the highest of the amplitudes, in MPa. Those up to the limit do no harm.

    >>> curve = SNCurve.through(stress=100, life=1e6, slope=3)
    >>> marin_lives(curve=curve, stresses=np.array([100.0, 200]), q=1).round().tolist()
    [2000000.0, 125000.0]
    """
    lives = curve.lives(stresses)
    harmful = np.isfinite(lives)
    with np.errstate(over="ignore"):
        lives[harmful] *= (stresses.max(initial=0) / stresses[harmful]) ** q
    return lives


def linear_sum(programme: Programme, lives: Array) -> Outcome:
    """Palmgren and Miner's damage D = Σ n/N, for the life N of each block in cycles.

    The part fails at D = 1, but the sum goes on past it, and the programme repeats 1/D times. A
    programme that is not counted from a history needs at least one block.

    >>> blocks = Programme(stresses=np.array([700.0, 400]), cycles=np.array([4000.0, 1000]))
    >>> linear_sum(programme=blocks, lives=np.array([1e4, 5e5])).total_cycles
    304000.0
    """
    sums = np.cumsum(programme.cycles / lives)
    damage = float(sums[-1]) if len(sums) else 0.0
    outcome = Outcome(damage, repeats=1 / damage if damage else math.inf)
    block = min(int(np.searchsorted(sums, 1)), len(sums) - 1)
    outcome.failing_block = block + 1 if damage >= 1 else None
    if programme.is_counted:
        if damage:
            whole = math.ceil(outcome.repeats * (1 - 1e-12)) - 1
            rest = min(max(1 - whole * damage, 0), damage)
            last = int(np.searchsorted(sums, rest))
            spare = (sums[last] - rest) * lives[last] if sums[last] > rest else 0
            outcome.total_cycles = whole * programme.total + float(
                programme.cycles[: last + 1].sum() - spare
            )
            outcome.path = [(0, 0, 0), (outcome.total_cycles, 1, 1)]
            if whole < 10:  # so few repeats that the course of each one shows
                marks = np.linspace(0, len(sums) - 1, 40).astype(int)
                ends, harms = np.cumsum(programme.cycles)[marks].tolist(), sums[marks].tolist()
                outcome.path[1:1] = [
                    (repeat * programme.total + end, harm + repeat * damage, 0)
                    for repeat in range(whole + 1)
                    for end, harm in zip(ends, harms, strict=True)
                    if harm + repeat * damage < 1
                ]
        return outcome
    before, ends = [0.0, *sums.tolist()], [0.0, *np.cumsum(programme.cycles).tolist()]
    outcome.damages = outcome.states = before[1:]
    outcome.lives_left = [
        (1 - used) * life if used < 1 else 0.0
        for used, life in zip(before, lives.tolist(), strict=False)
    ]
    outcome.total_cycles = ends[block] + outcome.lives_left[block]
    outcome.path = [(ends[i], before[i], before[i]) for i in range(block + 1)]
    is_finite = outcome.total_cycles < math.inf
    outcome.path.append((outcome.total_cycles, 1, 1) if is_finite else (ends[-1], damage, damage))
    return outcome
