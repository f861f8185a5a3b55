"""Growing the crack, with the other growths that its life is compared with."""

import math
from dataclasses import replace
from functools import cached_property

from calculations.engine.working import Working
from calculations.solvers.cracks import laws
from calculations.solvers.cracks.critical import critical_crack
from calculations.solvers.cracks.geometry import unit_intensities
from calculations.solvers.cracks.growth import Growth, Tick, grow, step_every_cycle
from calculations.solvers.cracks.problem import Loading, Point, Problem
from notation.dimensions import CYCLES
from notation.messages import RefusalError, Term, _

MOST_STEPPED = 2e9  # cycles, which take about two minutes


class Runs:
    """The growths that one calculation needs, which share its progress bar."""

    def __init__(self, work: Working, problem: Problem, every_cycle: bool) -> None:
        self.work, self.problem, self.shown = work, problem, 0.0
        self.unretarded: Growth | None = None
        self.rms: Growth | None = None
        self.every_cycle = every_cycle
        room = 0.05 if every_cycle else 0.9
        if problem.retardation:
            self.unretarded = self.grow(replace(problem, retardation=None), room / 4)
        self.main = self.grow(problem, room)
        if len(problem.loading.counts) > 1 and not isinstance(problem.law, laws.ShortCrack):
            steady = Loading.of((*problem.loading.root_mean_square(), 1))
            self.rms = grow(replace(problem, loading=steady, peak=problem.loading.peak))
        if every_cycle and 0 < self.main.cycles < math.inf:
            self.main = self._stepped(self.main.cycles)

    @cached_property
    def unit_ks(self) -> list[float]:
        """The highest K on the front for each MPa, at each point of the main growth."""
        part = self.problem.geometry
        return [max(unit_intensities(part, at.crack, at.half_length)) for at in self.main.path]

    def grow(self, problem: Problem, until: float = 0.99) -> Growth:
        return grow(problem, self._tick(until))

    def _tick(self, until: float) -> Tick:
        start, problem = self.shown, self.problem
        critical = critical_crack(problem.geometry, problem.loading.peak, problem.toughness)
        last = min(critical, problem.final, problem.geometry.cracks.high, 1e3 * problem.initial)
        span = max(math.log(max(last, problem.initial) / problem.initial), 1e-9)

        def tick(point: Point) -> None:
            share = min(math.log(point.crack / problem.initial) / span, 1)
            self.shown = max(self.shown, start + (until - start) * share)
            self.work.progress(self.shown)

        return tick

    def _stepped(self, life: float) -> Growth:
        if life > MOST_STEPPED:
            text = _("The life is about {life}. No more than {most} are stepped one by one.")
            raise RefusalError(
                "every_cycle", text, life=Term(life, CYCLES), most=Term(MOST_STEPPED, CYCLES)
            )
        self.shown = 0.95
        return step_every_cycle(
            self.problem, lambda point: self.work.progress(0.05 + 0.9 * min(point.cycles / life, 1))
        )
