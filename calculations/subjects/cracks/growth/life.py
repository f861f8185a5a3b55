"""From a crack and its load to its life, and to when it should be inspected."""

import math
from dataclasses import replace

from calculations.engine.working import Working
from calculations.solvers.cracks import laws
from calculations.solvers.cracks.critical import critical_crack, yield_crack
from calculations.solvers.cracks.geometry import unit_intensities
from calculations.solvers.cracks.growth import Growth, Tick, grow, step_every_cycle
from calculations.solvers.cracks.problem import Loading, Point, Problem
from calculations.solvers.cracks.retardation import Retardation
from calculations.solvers.cracks.tip import ZONE_DIVISORS, plastic_zone
from calculations.subjects.cracks import shapes
from calculations.subjects.cracks.geometry_factor import GEOMETRY_FACTOR, factor_steps
from calculations.subjects.cracks.growth.inputs import (
    CrackGrowthInputs,
    Retarding,
    Wheeler,
    Willenborg,
)
from calculations.subjects.cracks.growth.laws import rate_step
from calculations.subjects.cracks.stress_intensity import critical_crack_step
from notation.dimensions import CYCLES, INTENSITY, LENGTH, NUMBER, STRESS
from notation.messages import Message, RefusalError, Term, _, say

MOST_STEPPED = 2e9  # cycles, which take about two minutes


def initial_steps(work: Working, shape: shapes.Cracked, problem: Problem) -> Problem:
    """A given range, F or ΔK scales the load that drives growth, but not the one that breaks."""
    loading, crack = problem.loading, Term(problem.initial, LENGTH, "a_0")
    is_one = len(loading.counts) == 1
    work.section(
        _("At the initial crack") if is_one else _("The largest cycle, at the initial crack")
    )
    row = int(loading.ranges.argmax())
    low, high = Term(loading.lows[row], STRESS, "σ_min"), Term(loading.highs[row], STRESS, "σ_max")
    stress_range = work.line(
        "stress_range", _("Stress range that opens the crack"), "Δσ", loading.ranges[row],
        STRESS, "high - low" if low >= 0 else "max(high, 0)", high=high, low=low,
        note=None if low >= 0 else _("The compressive part only presses the faces together."),
    )  # fmt: skip
    factor = factor_steps(work, shape, crack, replace(GEOMETRY_FACTOR, key="initial_factor"))[0]
    k_range = work.line(
        "initial_k_range", _("Stress-intensity range"), "ΔK_0",
        factor * stress_range * math.sqrt(math.pi * crack / 1000), INTENSITY,
        "F * s * sqrt(pi * a)", F=factor, s=stress_range, a=crack,
    )  # fmt: skip
    unit_k = unit_intensities(problem.geometry, crack, problem.start.half_length)[0]
    own = unit_k * loading.ranges[row]
    scale = k_range / own if own and not math.isclose(k_range, own) else 1.0
    rate_step(work, problem.law, unit_k, scale * low, scale * high, crack)
    if scale == 1:
        return problem
    return replace(
        problem, loading=loading.scaled(scale), toughness=problem.toughness * scale,
        sy=problem.sy * scale,
    )  # fmt: skip


def retardation_steps(
    work: Working, inputs: CrackGrowthInputs, problem: Problem, sy: Term | None
) -> Problem:
    if not isinstance(model := inputs.retardation, Retarding):
        return problem
    if len(problem.loading.counts) == 1:
        work.warn("retardation.kind", _("Under one amplitude there is no overload to retard."))
        return problem
    strength = model.sy or sy
    assert strength
    unit_k = max(unit_intensities(problem.geometry, *problem.start[1:]))
    k = Term(max(unit_k * problem.loading.peak, 1e-9), INTENSITY, "K_max")
    zone = work.line(
        "overload_zone", _("Plastic zone of the highest peak"), "z_ol",
        plastic_zone(k, strength, model.constraint), LENGTH,
        f"1 / ({ZONE_DIVISORS[model.constraint]} * pi) * (K / sy)**2", K=k, sy=strength,
        source="Wheeler (1972)" if isinstance(model, Wheeler) else "Gallagher and Hughes (1974)",
        note=_("Programs differ on this rule. Constants fitted with another do not hold here."),
        unconfirmed=isinstance(model, Willenborg),
    )  # fmt: skip
    exponent = model.exponent if isinstance(model, Wheeler) else 0.0
    shutoff = model.shutoff_ratio if isinstance(model, Willenborg) else 0.0
    return replace(problem, retardation=Retardation(zone / k**2, exponent, shutoff))


def ending_steps(
    work: Working,
    shape: shapes.Cracked,
    problem: Problem,
    peak: Term,
    toughness: Term,
    sy: Term | None,
) -> tuple[Problem, dict[str, float]]:
    """Also the sizes given for fracture or yield, which then stand in for the strengths."""
    work.section(_("End of growth"))
    if isinstance(shape, shapes.SurfaceCrack):
        return problem, {}  # its shape at the end is known only once it has grown
    given: dict[str, float] = {}
    size = critical_crack(problem.geometry, peak, toughness, problem.initial)
    size = critical_crack_step(work, shape, size, peak, toughness)
    if work.is_given("critical_crack"):
        problem, given["fracture"] = replace(problem, toughness=math.inf), size
    if sy is not None:
        size = work.line(
            "yield_crack", _("Crack at which the section yields"), "a_y",
            yield_crack(problem.geometry, peak, sy), LENGTH,
            note=_("The part's size is unknown, so only the nominal stress is compared with S_y.")
            if problem.geometry.largest_crack == math.inf
            else _("Where the highest load makes all that is left of the section plastic."),
        )  # fmt: skip
        if work.is_given("yield_crack"):
            problem, given["yield"] = replace(problem, sy=math.inf), size
    return replace(problem, final=min(problem.final, math.inf, *given.values())), given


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


def life_steps(work: Working, shape: shapes.Cracked, runs: Runs) -> Term:
    problem, growth = runs.problem, runs.main
    law, is_one = problem.law, len(problem.loading.counts) == 1
    head = "cycles", _("Cycles of growth"), "N"
    sizes = {
        "a0": Term(problem.initial, LENGTH, "a_0"),
        "af": Term(growth.final.crack, LENGTH, "a_f"),
    }
    if not 0 < growth.cycles < math.inf:
        life = work.line(*head, growth.cycles, CYCLES)
    elif not is_one or runs.every_cycle:
        note = _("The cycles act in their order, and the load repeats until growth ends.")
        life = work.line(*head, growth.cycles, CYCLES, note=note)
    elif isinstance(shape, shapes.ConstantFactor) and isinstance(law, laws.ParisLaw):
        rate, a0, af = work.values["initial_rate"], *sizes.values()
        e, growth_ratio = law.m / 2 - 1, math.log(af / a0)
        life = work.line(
            *head, a0 / 1000 / rate * (-math.expm1(-e * growth_ratio) / e if e else growth_ratio),
            CYCLES, "a0 / ((m / 2 - 1) * v) * (1 - (a0 / af)**(m / 2 - 1))" if e
            else "a0 / v * ln(af / a0)", m=law.m, v=rate, source="", **sizes,
            note=_("The integral of da/(C ΔKᵐ), which has a closed form when F is constant."),
        )  # fmt: skip
    else:
        life = work.line(
            *head, growth.cycles, CYCLES, "integral(1 / rate, a, a0, af)", source="", **sizes,
            note=_("By numerical integration, with F changing as the crack grows."),
        )  # fmt: skip
    if not is_one:
        per_pass = Term(problem.loading.cycles, CYCLES, "n")
        work.line(
            "passes", _("Passes of the load"), "B", life / per_pass, NUMBER,
            "N / n" if life < math.inf else "", N=life, n=per_pass,
        )  # fmt: skip
    if runs.unretarded:
        label = _("Life without retardation")
        work.line("unretarded_cycles", label, "N_u", runs.unretarded.cycles, CYCLES)
    if runs.rms:
        low, high = problem.loading.root_mean_square()
        work.line("rms_range", _("Root mean square of the ranges"), "Δσ_rms", high - low, STRESS)
        work.line(
            "rms_cycles", _("Life by Barsom's estimate"), "N_rms", runs.rms.cycles, CYCLES,
            source="Barsom (1976)", note=_("As if every cycle had that range. It ignores order."),
        )  # fmt: skip
    return life


def inspection_steps(
    work: Working, inputs: CrackGrowthInputs, runs: Runs, life: Term
) -> Message | None:
    found = inputs.detectable_crack
    if found is None or not 0 < life < math.inf:
        return None
    work.section(_("Inspection"))
    if found >= runs.main.final.crack:
        text = _("Growth ends before the crack can be found, so inspection cannot keep it safe.")
        work.warn("detectable_crack", text)
        return None
    hidden = 0.0
    if found > inputs.initial_crack:
        hidden = min(runs.grow(replace(runs.problem, final=found)).cycles, life)
    unseen = work.line(
        "undetectable_cycles", _("Until the crack can be found"), "N_d", hidden, CYCLES,
        note=None if hidden else _("It can be found already."),
    )  # fmt: skip
    interval = work.line(
        "inspection_interval", _("Inspection interval"), "N_i",
        max(life - unseen, 0) / inputs.life_factor, CYCLES, "(N - Nd) / X", N=life, Nd=unseen,
        X=inputs.life_factor,
    )  # fmt: skip
    work.highlight(_("Inspect every"), interval)
    text = _("Inspect at least every {interval} for a crack of {size}.")
    return say(text, interval=interval, size=found)
