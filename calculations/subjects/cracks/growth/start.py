"""The largest cycle at the initial crack, and the plastic zone that retards the rest."""

import math
from dataclasses import replace
from typing import NamedTuple

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.cracks.geometry import unit_intensities
from calculations.solvers.cracks.problem import Problem
from calculations.solvers.cracks.retardation import Retardation
from calculations.solvers.cracks.tip import ZONE_DIVISORS, plastic_zone
from calculations.subjects.cracks import shapes
from calculations.subjects.cracks.geometry_factor import GEOMETRY_FACTOR, factor_steps, given_scale
from calculations.subjects.cracks.growth.inputs import (
    CrackGrowthInputs,
    Retarding,
    Wheeler,
    Willenborg,
)
from calculations.subjects.cracks.growth.rate import POWER_LAWS, CrackCycle, rate_steps
from calculations.subjects.cracks.stress_intensity import intensity_step
from notation.dimensions import INTENSITY, LENGTH, STRESS
from notation.messages import Term, _

OPENING_RANGE = Step(
    "stress_range",
    label=_("Stress range that opens the crack"),
    symbol="Δσ",
    dimension=STRESS,
    role=Role.RANGE,
)
INITIAL_FACTOR = replace(GEOMETRY_FACTOR, key="initial_factor")
INITIAL_K_RANGE = Step(
    "initial_k_range",
    label=_("Stress-intensity range"),
    symbol="ΔK_0",
    dimension=INTENSITY,
    role=Role.RANGE,
)
OVERLOAD_ZONE = Step(
    "overload_zone",
    label=_("Plastic zone of the highest peak"),
    symbol="z_ol",
    dimension=LENGTH,
    role=Role.SIZE,
    note=_("Programs differ on this rule. Constants fitted with another do not hold here."),
)


class Start(NamedTuple):
    """A given range, F or ΔK scales the load that drives growth. Only F moves the fracture too."""

    problem: Problem
    load_scale: float
    factor_scale: float


def initial_steps(work: Working, shape: shapes.Cracked, problem: Problem) -> Start:
    loading, crack = problem.loading, Term(problem.initial, LENGTH, "a_0")
    is_one = len(loading.counts) == 1
    work.section(
        _("At the initial crack") if is_one else _("The largest cycle, at the initial crack")
    )
    row = int(loading.ranges.argmax())
    low, high = Term(loading.lows[row], STRESS, "σ_min"), Term(loading.highs[row], STRESS, "σ_max")
    stress_range = _opening_range_step(work, loading.ranges[row], low, high)
    deepest, *_surface = factor_steps(work, shape, crack, INITIAL_FACTOR)
    k_range = intensity_step(work, INITIAL_K_RANGE, deepest, stress_range, crack)
    unit_k = unit_intensities(problem.geometry, crack, problem.start.half_length)[0]
    computed = unit_k * loading.ranges[row]
    scale = k_range / computed if computed and not math.isclose(k_range, computed) else 1.0
    law = problem.law
    if work.is_lenient and isinstance(law, POWER_LAWS) and k_range <= law.threshold < computed:
        law = law._replace(threshold=0.0)  # a student may go on with the law, or stop the crack
    law = rate_steps(work, law, CrackCycle(scale * low, scale * high, crack, unit_k))
    own_factor = problem.geometry.factors(crack, problem.start.half_length)[0]
    factor_scale = given_scale(deepest, own_factor)
    scaled = replace(
        problem,
        law=law,
        loading=loading if scale == 1 else loading.scaled(scale),
        toughness=problem.toughness * scale / factor_scale,
        sy=problem.sy * scale,
    )
    return Start(scaled, load_scale=scale, factor_scale=factor_scale)


def _opening_range_step(work: Working, opening: float, low: Term, high: Term) -> Term:
    if low >= 0:
        return work.step(OPENING_RANGE, opening, formula="high - low", high=high, low=low)
    note = _("The compressive part only presses the faces together.")
    return work.step(OPENING_RANGE, opening, formula="max(high, 0)", high=high, note=note)


def retardation_steps(
    work: Working, inputs: CrackGrowthInputs, problem: Problem, sy: Term | None
) -> Problem:
    if not isinstance(model := inputs.retardation, Retarding):
        return problem
    if len(problem.loading.counts) == 1:
        work.warn("retardation.kind", _("Under one amplitude there is no overload to retard."))
        return problem
    # With no other yield strength, the step S_y is the model's own.
    has_other = inputs.sy or (inputs.material and inputs.material.sy)
    strength = (model.sy or sy) if has_other else sy
    assert strength
    unit_k = max(unit_intensities(problem.geometry, *problem.start[1:]))
    k = Term(max(unit_k * problem.loading.peak, 1e-9), INTENSITY, "K_max")
    zone = work.step(
        OVERLOAD_ZONE,
        plastic_zone(k, strength, model.constraint),
        formula=f"1 / ({ZONE_DIVISORS[model.constraint]} * pi) * (K / sy)**2",
        K=k,
        sy=strength,
        source="Wheeler (1972)" if isinstance(model, Wheeler) else "Gallagher and Hughes (1974)",
        unconfirmed=isinstance(model, Willenborg),
    )
    return replace(problem, retardation=_retardation(model, zone_at_unit_k=zone / k**2))


def _retardation(model: Wheeler | Willenborg, zone_at_unit_k: float) -> Retardation:
    if isinstance(model, Wheeler):
        return Retardation(zone_at_unit_k, exponent=model.exponent)
    if model.shutoff_ratio is None:
        return Retardation(zone_at_unit_k, shutoff=2, is_original=True)
    return Retardation(zone_at_unit_k, shutoff=model.shutoff_ratio)
