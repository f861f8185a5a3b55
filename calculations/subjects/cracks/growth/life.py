"""The life of a growing crack, and how often it should be inspected."""

import math
from dataclasses import replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.cracks import laws
from calculations.solvers.cracks.problem import Loading
from calculations.subjects.cracks import shapes
from calculations.subjects.cracks.growth.inputs import CrackGrowthInputs
from calculations.subjects.cracks.growth.loading import CYCLES_IN_SIGNAL
from calculations.subjects.cracks.growth.outcome import Outcome
from calculations.subjects.cracks.growth.rate import INITIAL_RATE, POWER_LAWS, quickened
from calculations.subjects.cracks.growth.runs import Runs
from notation.dimensions import CYCLES, LENGTH, STRESS
from notation.messages import Term, _, say

LIFE = Step("cycles", label=_("Cycles of growth"), symbol="N", dimension=CYCLES, role=Role.LIFE)
PASSES = Step("passes", label=_("Passes of the load"), symbol="B", role=Role.LIFE)
UNRETARDED_LIFE = Step(
    "unretarded_cycles",
    label=_("Life without retardation"),
    symbol="N_u",
    dimension=CYCLES,
    role=Role.LIFE,
)
RMS_RANGE = Step(
    "rms_range",
    label=_("Root mean square of the ranges"),
    symbol="Δσ_rms",
    dimension=STRESS,
    role=Role.RANGE,
)
RMS_LIFE = Step(
    "rms_cycles",
    label=_("Life by Barsom's estimate"),
    symbol="N_rms",
    dimension=CYCLES,
    role=Role.LIFE,
    source="Barsom (1976)",
    note=_("As if every cycle had that range. It ignores order."),
)
UNDETECTABLE_LIFE = Step(
    "undetectable_cycles",
    label=_("Until the crack can be found"),
    symbol="N_d",
    dimension=CYCLES,
    role=Role.LIFE,
)
INSPECTION_INTERVAL = Step(
    "inspection_interval",
    label=_("Inspection interval"),
    symbol="N_i",
    dimension=CYCLES,
    role=Role.LIFE,
)
_USUAL_RATE = 1e-6  # m/cycle


def life_steps(work: Working, shape: shapes.Cracked, runs: Runs) -> Term:
    loading = runs.problem.loading
    life = _life_step(work, shape, runs)
    if len(loading.counts) != 1:
        per_pass = Term(work.values[CYCLES_IN_SIGNAL.key], CYCLES, "n")
        formula = "N / n" if life < math.inf else ""
        work.step(PASSES, life / per_pass, formula=formula, N=life, n=per_pass)
    if runs.unretarded:
        work.step(UNRETARDED_LIFE, runs.unretarded.cycles)
    if runs.rms:
        low, high = loading.root_mean_square()
        stress_range, cycles = work.step(RMS_RANGE, high - low), runs.rms.cycles
        if 0 < high - low != stress_range:
            steady = Loading.of((low, high, 1)).scaled(stress_range / (high - low))
            cycles = runs.grow(replace(runs.problem, loading=steady, peak=loading.peak)).cycles
        work.step(RMS_LIFE, cycles)
    return life


def _life_step(work: Working, shape: shapes.Cracked, runs: Runs) -> Term:
    problem, cycles = runs.problem, runs.main.cycles
    if not 0 < cycles < math.inf:
        return work.step(LIFE, cycles)
    if len(problem.loading.counts) != 1 or runs.every_cycle:
        note = _("The cycles act in their order, and the load repeats until growth ends.")
        return work.step(LIFE, cycles, note=note)
    a0 = Term(problem.initial, LENGTH, "a_0")
    af = Term(runs.main.final.crack, LENGTH, "a_f")
    if isinstance(shape, shapes.ConstantFactor) and isinstance(problem.law, laws.ParisLaw):
        return _closed_form_step(work, problem.law, a0, af)
    rate = work.values[INITIAL_RATE.key]
    if work.is_lenient and isinstance(problem.law, POWER_LAWS) and rate > _USUAL_RATE:
        # The solver limits a rate and a student does not, so a slower crack is grown and scaled.
        slowing = _USUAL_RATE / rate
        cycles = slowing * runs.grow(replace(problem, law=quickened(problem.law, slowing))).cycles
    note = _("By numerical integration, with F changing as the crack grows.")
    return work.step(LIFE, cycles, formula="integral(1 / rate, a, a0, af)", a0=a0, af=af, note=note)


def _closed_form_step(work: Working, law: laws.ParisLaw, a0: Term, af: Term) -> Term:
    """From the initial rate, so that the life follows a rate that is given."""
    rate = work.values[INITIAL_RATE.key]
    power, log_growth = law.m / 2 - 1, math.log(af / a0)
    if power:
        integral = -math.expm1(-power * log_growth) / power
        formula = "a0 / ((m / 2 - 1) * v) * (1 - (a0 / af)**(m / 2 - 1))"
    else:
        integral, formula = log_growth, "a0 / v * ln(af / a0)"
    return work.step(
        LIFE,
        a0 / 1000 / rate * integral,
        formula=formula,
        m=law.m,
        v=rate,
        a0=a0,
        af=af,
        note=_("The integral of da/(C ΔKᵐ), which has a closed form when F is constant."),
    )


def inspection_steps(
    work: Working, inputs: CrackGrowthInputs, runs: Runs, outcome: Outcome
) -> None:
    found, life = inputs.detectable_crack, outcome.life
    if found is None or not 0 < life < math.inf:
        return
    work.section(_("Inspection"))
    if found >= outcome.crack:
        text = _("Growth ends before the crack can be found, so inspection cannot keep it safe.")
        work.warn("detectable_crack", text)
        return
    hidden = 0.0
    if found > inputs.initial_crack:
        hidden = min(runs.grow(replace(outcome.problem, final=found)).cycles, life)
    note = None if hidden else _("It can be found already.")
    unseen = work.step(UNDETECTABLE_LIFE, hidden, note=note)
    interval = work.step(
        INSPECTION_INTERVAL,
        max(life - unseen, 0) / inputs.life_factor,
        formula="(N - Nd) / X",
        N=life,
        Nd=unseen,
        X=inputs.life_factor,
    )
    work.highlight(_("Inspect every"), interval)
    text = _("Inspect at least every {interval} for a crack of {size}.")
    work.findings.remark(say(text, interval=interval, size=found))
