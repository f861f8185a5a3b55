"""Following a crack through its cycles in order. Importing this module loads Numba."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from calculations.solvers.cracks import kernel
from calculations.solvers.cracks.geometry import unit_intensities
from calculations.solvers.cracks.laws import sees_compression
from calculations.solvers.cracks.problem import Array, Point, Problem
from calculations.solvers.cracks.retardation import Retardation

# The share by which the crack grows while K is taken as a straight line: within 10⁻⁶ of the curve.
_STRETCH, _LAST_STRETCH = 0.004, 1e-4
_BUDGET = 1_000_000  # steps between two looks at the clock
_ENDINGS = {kernel.FRACTURE: "fracture", kernel.YIELD: "yield"}


def _floats(values: Any) -> Any:
    """So that whole numbers do not have the kernel compiled again."""
    return type(values)(*(v if isinstance(v, np.ndarray) else float(v) for v in values))


class Stepper:
    """A crack that is taken through its cycles in order; `point` is where it has got to.

    K is taken as straight over each 0.4 % of growth. With `merging`, equal cycles are taken
    together while they add under 10⁻⁵ of the crack; without, one at a time however little they add.
    `tick` is called often with the latest point, and raises to stop the work.
    """

    def __init__(self, problem: Problem, tick: Callable[[Point], None], merging: bool) -> None:
        self.problem, self.tick, self.merging = problem, tick, merging
        loading = problem.loading
        self._fixed = (
            _floats(problem.law),
            _floats(problem.retardation or Retardation()),
            sees_compression(problem.law),
            loading.lows,
            loading.highs,
            loading.counts,
        )
        self._before_row = np.cumsum(loading.counts) - loading.counts
        self._state = np.zeros(kernel.STATE_SIZE)
        self.point = problem.start

    def mean_rates(self, crack: float, half_length: float) -> tuple[float, float]:
        """The growth of a and c in mm a cycle, over a pass of a load that has long been repeating.

        The crack is held at these sizes, in mm, throughout the pass.
        """
        # The highest peak is never retarded, so a pass that starts from it needs no earlier one.
        state, peak = np.zeros(kernel.STATE_SIZE), int(self.problem.loading.highs.argmax())
        state[kernel.ROW] = peak
        if self.problem.retardation:
            self._finish_frozen(state, crack, half_length)
        state[: kernel.AHEAD] = 0
        self._finish_frozen(state, crack, half_length)
        deeper, longer = state[kernel.GROWN : kernel.AHEAD] / self.problem.loading.cycles
        return float(deeper), float(longer)

    def _finish_frozen(self, state: Array, crack: float, half_length: float) -> None:
        deep, surface = unit_intensities(self.problem.geometry, crack, half_length)
        lines, limits = (deep, 0.0, 0.0, surface, 0.0, 0.0), (math.inf,) * 4
        while not state[kernel.PASSES]:
            kernel.advance(
                *self._fixed,
                state=state,
                sizes=(crack, half_length),
                lines=lines,
                limits=limits,
                last_pass=1.0,
                budget=_BUDGET,
                frozen=True,
                merging=True,
            )
            self.tick(self.point)

    def move_to(self, point: Point) -> None:
        """Jump to the start of a pass, with the overload that the one before would have left."""
        self._state[:] = 0
        self._finish_frozen(self._state, point.crack, point.half_length)
        self._state[kernel.PASSES] = round(point.cycles / self.problem.loading.cycles)
        self.point = point

    def run(self, passes: float, path: list[Point]) -> str:
        """Step through this many passes, adding points to `path` on the way.

        It returns why growth ended: "fracture", "yield", "size" or "geometry", or "" if it did not.
        It does not notice a crack that has stopped.
        """
        problem, state = self.problem, self._state
        last_pass, marked = float(state[kernel.PASSES] + passes), self.point.cycles
        while state[kernel.PASSES] < last_pass:
            _cycles, crack, half_length = self.point
            deeper, longer = self._stretch(crack, half_length)
            limits = problem.toughness, problem.yield_stress(crack, half_length), deeper, longer
            state[kernel.GROWN : kernel.AHEAD] = 0
            outcome = kernel.advance(
                *self._fixed,
                state=state,
                sizes=(crack, half_length),
                lines=self._lines(crack, half_length, deeper, longer),
                limits=tuple(map(float, limits)),
                last_pass=last_pass,
                budget=_BUDGET,
                frozen=False,
                merging=self.merging,
            )
            row, done, whole, deeper, longer = state[: kernel.AHEAD].tolist()
            cycles = whole * problem.loading.cycles + float(self._before_row[int(row)]) + done
            self.point = Point(cycles, crack + deeper, half_length + longer)
            ends_by = _ENDINGS.get(outcome) or problem.bound(*self.point[1:])
            if ends_by or self.point.crack > 1.003 * path[-1].crack or cycles > 1.01 * marked:
                path.append(self.point)
                marked = cycles
            if ends_by:
                return ends_by
            self.tick(self.point)
        return ""

    def _stretch(self, crack: float, half_length: float) -> tuple[float, float]:
        """Shorter near the end, and stopping at the requested size, a corner or the range's end."""
        problem, share = self.problem, _STRETCH
        if problem.ending(crack, half_length):
            share /= 4
        else:
            while share > _LAST_STRETCH and problem.ending(
                crack * (1 + share), half_length * (1 + share)
            ):
                share /= 2
        stops = [problem.final, problem.next_corner(crack), problem.geometry.cracks.high]
        room = min((stop - crack for stop in stops if stop > crack), default=math.inf)
        return float(min(share * crack, room + 1e-12 * crack)), share * half_length

    def _lines(
        self, crack: float, half_length: float, deeper: float, longer: float
    ) -> tuple[float, ...]:
        geometry = self.problem.geometry
        deep, surface = unit_intensities(geometry, crack, half_length)
        by_depth = unit_intensities(geometry, crack + deeper, half_length)
        by_length = (
            unit_intensities(geometry, crack, half_length + longer) if surface else (deep, 0)
        )
        return (
            *(deep, (by_depth[0] - deep) / deeper, (by_length[0] - deep) / longer),
            *(surface, (by_depth[1] - surface) / deeper, (by_length[1] - surface) / longer),
        )
