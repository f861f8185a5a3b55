"""Following a theory in which the order of loads matters, block by block and repeat by repeat."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Generic, TypeVar

from calculations.solvers.damage.curve import ENDLESS
from calculations.solvers.damage.programme import Outcome, Programme, UnsuitedError

Level = TypeVar("Level")

_EXACT_BLOCKS = 3000  # followed one by one before any repeat is skipped
_EVENNESS = 1.06  # the most that the harm of a repeat may change across a skip
_MOST_TRIALS = 30_000
_DRAWN_POINTS = 150


class Theory(ABC, Generic[Level]):
    """A theory of damage in which a part's condition is one number, its state, which only rises.

    A new part has the state `start`. What the state and a level hold is each theory's own affair.
    """

    start: float = 0.0

    @abstractmethod
    def level(self, stress: float) -> Level:
        """What the other methods need to know of a fully reversed amplitude in MPa."""

    @abstractmethod
    def life_left(self, level: Level, state: float) -> float:
        """Cycles to failure at this level; infinite if it does no harm."""

    @abstractmethod
    def advance(self, level: Level, state: float, cycles: float) -> float:
        """The state after fewer cycles than are left."""

    def damage(self, level: Level, state: float) -> float:
        """The damage, from 0 to 1.

        Unless a theory has its own measure it is the share of the level's life that is used, which
        is 0 at a level that does no harm.
        """
        new = self.life_left(level, self.start)
        return max(1 - self.life_left(level, state) / new, 0) if new < math.inf else 0.0


@dataclass
class _Passage(Generic[Level]):
    """The programme as a theory sees it. Neighbouring blocks of one stress are one block."""

    theory: Theory[Level]
    blocks: list[tuple[Level, float]]

    def run(self, state: float) -> tuple[float, float | None]:
        """The state after one pass; and the cycles into it at which the part fails, if it does."""
        done, life_left, advance = 0.0, self.theory.life_left, self.theory.advance
        for level, cycles in self.blocks:
            left = life_left(level, state)
            if cycles >= left:
                return state, done + left
            if left < math.inf:
                state = advance(level, state, cycles)
            done += cycles
        return state, None

    def shares(self, state: float) -> float:
        """The sum of each block's cycles over those that are left at its level."""
        return sum(cycles / self.theory.life_left(level, state) for level, cycles in self.blocks)


def follow(
    theory: Theory[Level], programme: Programme, tick: Callable[[], None] = lambda: None
) -> Outcome:
    """Apply a theory to the blocks in order, and then to repeats of them until the part fails.

    Damage stops at 1, in the block where the part fails, and the last repeat counts by its share of
    cycles. Repeats are skipped where their harm changes slowly. `tick` is called now and then, and
    may raise to stop the work.

    It raises UnsuitedError where the theory does, and with the reason "endless" if 30,000 trial
    passes do not reach the end, or if the harm of a pass is lost in rounding.
    """
    stresses, counts = programme.stresses.tolist(), programme.cycles.tolist()
    if not stresses or not max(stresses):
        return Outcome()
    level_at = cache(theory.level)
    outcome = _as_given(theory, level_at, programme)
    merged: list[tuple[Level, float]] = []
    for i, (stress, cycles) in enumerate(zip(stresses, counts, strict=True)):
        before = merged.pop()[1] if i and stress == stresses[i - 1] else 0
        merged.append((level_at(stress), before + cycles))
    top, total = level_at(max(stresses)), programme.total
    if len(merged) == 1:
        life = theory.life_left(top, theory.start)
        outcome.repeats = life / total
        shares = [i / 20 for i in range(1, 20)] if life < math.inf else []
        visited = [(x * life / total, theory.advance(top, theory.start, x * life)) for x in shares]
    else:
        outcome.repeats, visited = _repeats(_Passage(theory, merged), total, tick)
    if programme.is_counted:
        outcome.total_cycles = outcome.repeats * total
        if outcome.repeats > 10:
            drawn = [(0.0, theory.start), *visited[:: len(visited) // _DRAWN_POINTS + 1]]
            outcome.path = [(n * total, theory.damage(top, state), state) for n, state in drawn]
            outcome.path += [(outcome.total_cycles, 1, math.inf)] * (outcome.repeats < math.inf)
        elif outcome.failing_block is None:
            outcome.path += [(n * total, theory.damage(top, s), s) for n, s in visited[1:]]
            outcome.path.append((outcome.total_cycles, 1, math.inf))
    return outcome


def follow_once(theory: Theory[Level], programme: Programme) -> Outcome:
    """As `follow`, but through the blocks only once, so that `repeats` is not worked out."""
    if not programme.stresses.max(initial=0):
        return Outcome()
    return _as_given(theory, cache(theory.level), programme)


def _as_given(
    theory: Theory[Level], level_at: Callable[[float], Level], programme: Programme
) -> Outcome:
    stresses, counts = programme.stresses.tolist(), programme.cycles.tolist()
    outcome, top = Outcome(path=[(0, 0, theory.start)]), level_at(max(stresses))
    state = entry = theory.start
    done = entered = 0.0
    points = max(_DRAWN_POINTS // len(stresses), 1)
    for i, (stress, cycles) in enumerate(zip(stresses, counts, strict=True)):
        level, runs_on = level_at(stress), i == len(stresses) - 1 and not programme.is_counted
        if not i or stress != stresses[i - 1]:
            entry, entered = state, done
        end = entered + theory.life_left(level, entry)
        outcome.lives_left.append(end - done)
        fails = done + cycles >= end
        if end < math.inf:
            # A history's levels change at every cycle, so its damage is told at the highest.
            gauge = top if programme.is_counted else level
            span = end - done if fails or runs_on else cycles
            for at in (done + span * j / points for j in range(points)):
                then = theory.advance(level, entry, at - entered) if at > entered else entry
                outcome.path.append((at, theory.damage(gauge, then), then))
            state = math.inf if fails else theory.advance(level, entry, done + cycles - entered)
            harm = 1.0 if fails else theory.damage(gauge, state)
            outcome.damage = harm or outcome.damage
        done += cycles
        outcome.damages.append(outcome.damage)
        outcome.states.append(state)
        if fails or (runs_on and end < math.inf):
            outcome.total_cycles, outcome.failing_block = end, i + 1 if fails else None
            outcome.path.append((end, 1, math.inf))
            break
        outcome.path.append((done, outcome.damage, state))
    if programme.is_counted and outcome.failing_block is None:
        outcome.damage = theory.damage(top, state)
    outcome.path = [*outcome.path[: -1 : len(outcome.path) // 400 + 1], outcome.path[-1]]
    return outcome


def _repeats(
    passage: _Passage[Level], total: float, tick: Callable[[], None]
) -> tuple[float, list[tuple[float, float]]]:
    """Repeats to failure, and the state at some on the way.

    Where the rise of the state per repeat changes slowly, repeats are skipped: the rise is taken as
    linear in the state between two trial passes, for which their number has a closed form.
    """
    state, repeats, skip, trials = passage.theory.start, 0.0, 4.0, 0
    visited: list[tuple[float, float]] = []
    after, failure = passage.run(state)
    while failure is None:
        tick()
        rise, trials = after - state, trials + 1
        if not rise > 0:
            if passage.shares(state) * ENDLESS > total:  # there is harm, but rounding loses it
                raise UnsuitedError("endless", 0)
            return math.inf, visited
        if trials > _MOST_TRIALS:
            raise UnsuitedError("endless", 0)
        skip = min(skip, repeats / 4)
        if skip < 3 or trials * len(passage.blocks) < _EXACT_BLOCKS:
            state, repeats, skip = after, repeats + 1, skip * 1.3 + 0.5
            after, failure = passage.run(state)
        else:
            target = state + skip * rise
            beyond, fails_there = passage.run(target)
            ratio = (beyond - target) / rise
            # In an immense life rounding makes the rise ragged, so patience wears thin.
            evenness = _EVENNESS ** max(trials / 2000, 1) ** 4
            if fails_there is not None or not 1 / evenness < ratio < evenness:
                if repeats + skip == repeats:
                    return repeats, visited
                skip /= 2.5
                continue
            is_even = abs(ratio - 1) < 1e-9
            repeats += skip if is_even else math.log(ratio) / math.log1p((ratio - 1) / skip)
            state, after = target, beyond
            skip *= min(0.7 * math.log(evenness) / max(abs(math.log(ratio)), 1e-9), 2)
        visited.append((repeats, state))
    return repeats + failure / total, visited
