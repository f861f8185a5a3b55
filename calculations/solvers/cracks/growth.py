"""Growing a crack to its end: by integration where a pass adds little, else cycle by cycle."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from calculations.solvers.cracks.geometry import unit_intensities
from calculations.solvers.cracks.integration import Node, between, integrate, point_after
from calculations.solvers.cracks.laws import cycle_rate
from calculations.solvers.cracks.problem import Point, Problem

Tick = Callable[[Point], None]

MOST_POINTS = 600
_SLOW_PASS, _SLOW_RETARDED_PASS = 0.03, 0.01  # the most that an averaged pass adds to the crack
_CHEAP_STEPS = 2e6  # retarded cycles that are stepped without looking for a quicker way
_COUNTLESS = 1e6  # passes, beyond which it does not matter where in one the part fails


@dataclass(frozen=True)
class Growth:
    """A crack's path, of at most MOST_POINTS points, and what ended it.

    `ends_by` is "fracture", "yield", "size", "geometry" or "threshold". The path of a crack that
    stops at the threshold ends where it does, though its life is infinite.
    """

    path: list[Point]
    ends_by: str

    @property
    def cycles(self) -> float:
        """The life, as the cycles survived; infinite if the crack stops growing."""
        return math.inf if self.ends_by == "threshold" else self.path[-1].cycles

    @property
    def final(self) -> Point:
        """The last point of the path."""
        return self.path[-1]


def grow(problem: Problem, tick: Tick = lambda point: None) -> Growth:
    """Grow a crack to its end, for the life N = ∫ da/(da/dN).

    One row of load is integrated throughout, without Numba. A spectrum is integrated at its mean
    rate while a pass adds under 3 % to the crack, or 1 % or less with retardation. Its first pass,
    and those from there to the end, are stepped through in order. `tick` is called often with the
    latest point; it raises to stop the work.

    >>> from calculations.solvers.cracks import geometry, laws, problem
    >>> part, law = geometry.ConstantFactor(value=1), laws.ParisLaw(c=1e-11, m=3)
    >>> loading = problem.Loading.of((0, 100, 1))
    >>> growth = grow(Problem(geometry=part, law=law, loading=loading, initial=1, toughness=60))
    >>> growth.ends_by, round(growth.final.crack, 1), round(growth.cycles, -2)
    ('fracture', 114.6, 1029700.0)
    """
    if len(problem.loading.counts) > 1:
        return _under_a_spectrum(problem, tick)
    start = problem.start
    if ends_by := problem.ending(start.crack, start.half_length):
        return Growth([start], ends_by)
    low, high = problem.loading.trough, problem.loading.peak

    def rates(crack: float, half_length: float) -> tuple[float, float]:
        deep, surface = unit_intensities(problem.geometry, crack, half_length)
        return (
            1000 * cycle_rate(problem.law, deep, low, high, crack),
            surface and 1000 * cycle_rate(problem.law, surface, low, high, crack),
        )

    nodes, ends_by = integrate(problem, rates, start, 1e-8, tick=tick)
    return _finished(problem, _filled_in(nodes), ends_by)


def step_every_cycle(problem: Problem, tick: Tick = lambda point: None) -> Growth:
    """Grow a crack to its end one cycle at a time, with no short cut. This loads Numba.

    It never returns for a crack that stops, so ask `grow` first. `tick` is as for `grow`.
    """
    from calculations.solvers.cracks.stepping import Stepper

    path = [problem.start]
    return _finished(problem, path, Stepper(problem, tick, merging=False).run(math.inf, path))


def _under_a_spectrum(problem: Problem, tick: Tick) -> Growth:
    from calculations.solvers.cracks.stepping import Stepper

    stepper, path = Stepper(problem, tick, merging=True), [problem.start]
    per_pass = problem.loading.cycles
    if problem.retardation:
        work = max(per_pass, len(problem.loading.counts))
        slow, burst = min(_SLOW_RETARDED_PASS, work / _CHEAP_STEPS), max(50, _CHEAP_STEPS // work)
    else:
        slow, burst = _SLOW_PASS, 50
    ends_by = stepper.run(1, path)  # the first pass meets no earlier overload
    while not ends_by:
        nodes: list[Node] = []
        if not problem.ending(*stepper.point[1:]):
            nodes, ends_by = integrate(
                problem,
                rates=stepper.mean_rates,
                start=stepper.point,
                tolerance=1e-6,
                fastest=slow / per_pass,
                tick=tick,
            )
        if len(nodes) > 1 or ends_by == "threshold":
            passes = nodes[-1].point.cycles / per_pass
            if ends_by == "threshold" or (ends_by and passes > _COUNTLESS):
                return _finished(problem, path + _filled_in(nodes), ends_by)
            whole = (math.floor(passes) - bool(ends_by)) * per_pass
            if whole > stepper.point.cycles:
                path += [point for point in _filled_in(nodes) if point.cycles < whole]
                stepper.move_to(point_after(nodes, whole))
        ends_by = stepper.run(burst, path)
    return _finished(problem, path, ends_by)


def _filled_in(nodes: list[Node]) -> list[Point]:
    path = [nodes[0].point]
    for before, after in pairwise(nodes):
        if after.point.crack > 1.08 * before.point.crack:
            path += [between(before, after, part) for part in (1 / 3, 2 / 3)]
        path.append(after.point)
    return path


def _finished(problem: Problem, path: list[Point], ends_by: str) -> Growth:
    """The last cycle may have carried the crack past the size at which it was to stop."""
    last = path[-1]
    largest = problem.geometry.cracks.high if last.half_length == path[0].half_length else math.inf
    last = last._replace(crack=min(last.crack, problem.final, max(largest, problem.initial)))
    stride = math.ceil(len(path) / (MOST_POINTS - 1))
    return Growth([*path[:-1:stride], last], ends_by)
