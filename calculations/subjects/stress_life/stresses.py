"""From nominal stresses to the one stress cycle that the criteria judge."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.notch_sensitivity import norton_mean_factor
from calculations.solvers.sections import von_mises
from calculations.subjects.shared.conventions import NORTON, SHIGLEY
from calculations.subjects.shared.cycle import Cycle
from calculations.subjects.stress_life.metal import Metal
from calculations.subjects.stress_life.residual import Surface, warn_of_torsion_alone
from notation.dimensions import STRESS
from notation.messages import Term, _

# These take the letter of their stress, σ, σ′ or τ; see `lettered`.
STRESS_AMPLITUDE = Step(
    "stress_amplitude",
    label=_("Stress amplitude"),
    symbol="σ_a",
    dimension=STRESS,
    role=Role.AMPLITUDE,
)
MEAN_STRESS = Step(
    "stress_mean", label=_("Mean stress"), symbol="σ_m", dimension=STRESS, role=Role.MEAN
)
UNRELAXED_MEAN = Step(
    "yield_mean",
    label=_("Mean stress before the notch yields"),
    symbol="σ_m,y",
    dimension=STRESS,
    role=Role.MEAN,
)
LOAD_MEAN = Step(
    "load_mean",
    label=_("Mean stress from the loads alone"),
    symbol="σ_m,L",
    dimension=STRESS,
    role=Role.MEAN,
)
OPPOSITE_MEAN = Step(
    "opposite_mean",
    label=_("Mean stress at the opposite fibre, for the yield check"),
    symbol="σ_m,opp",
    dimension=STRESS,
    role=Role.MEAN,
)
MAXIMUM_STRESS = Step(
    "stress_max", label=_("Maximum stress"), symbol="σ_max", dimension=STRESS, role=Role.STRESS
)
MINIMUM_STRESS = Step(
    "stress_min", label=_("Minimum stress"), symbol="σ_min", dimension=STRESS, role=Role.STRESS
)

STRESS_RATIO = Step("stress_ratio", label=_("Stress ratio"), symbol="R", role=Role.RATIO)
AMPLITUDE_RATIO = Step("amplitude_ratio", label=_("Amplitude ratio"), symbol="A", role=Role.RATIO)
MEAN_NOTCH_FACTOR = Step(
    "kfm",
    label=_("Notch factor on the mean stress"),
    symbol="K_fm",
    role=Role.MEAN_NOTCH_FACTOR,
    source=NORTON,
)


@dataclass(frozen=True)
class Nominal:
    """The nominal stress from one load, and its Kf if there is a notch."""

    amplitude: Term
    mean: Term
    kf: Term | None = None


@dataclass(frozen=True)
class StressCycle:
    """`yield_means` replace `mean` for yield, where a notch relaxes or another fibre is at risk.

    `loads` are those that were combined into it, if there are several. With a residual stress,
    `mean_at_overload` gives the mean when the loads are so many times as great. `extremes` are the
    steps for its maximum and minimum, once they are worked.
    """

    amplitude: Term
    mean: Term
    letter: str = "σ"
    yield_means: tuple[Term, ...] = ()
    loads: dict[str, Nominal] = field(default_factory=dict)
    mean_at_overload: Callable[[float], float] | None = None
    extremes: tuple[Term, Term] | None = None

    @property
    def maximum(self) -> Term:
        if self.extremes:
            return self.extremes[0]
        return Term(self.mean + self.amplitude, STRESS, f"{self.letter}_max")

    @property
    def is_maximum_given(self) -> bool:
        return self.maximum != self.mean + self.amplitude

    @property
    def mean_by_maximum(self) -> float:
        """For a rule that is written with the maximum and the amplitude."""
        return self.maximum - self.amplitude if self.is_maximum_given else self.mean

    @property
    def mean_by_minimum(self) -> Term:
        """For a rule that is written with the minimum and the amplitude."""
        if not self.extremes or self.extremes[1] == self.mean - self.amplitude:
            return self.mean
        return Term(self.extremes[1] + self.amplitude, STRESS, self.mean.symbol)

    @property
    def means_for_yield(self) -> tuple[Term, ...]:
        return self.yield_means or (self.mean,)


def lettered(step: Step, letter: str) -> Step:
    """A step of σ, for a shear stress τ or a von Mises stress σ′."""
    return replace(step, symbol=step.symbol.replace("σ", letter))


def cycle_steps(
    work: Working, cycle: Cycle, key: str, letter: str, subscript: str = ""
) -> tuple[Term, Term]:
    """The amplitude and mean of a load, as `key`.amplitude and `key`.mean."""
    amplitude = Step(
        f"{key}.amplitude",
        label=_("Amplitude"),
        symbol=f"{letter}_a{subscript}",
        dimension=cycle.dimension,
        role=Role.AMPLITUDE,
    )
    mean = Step(
        f"{key}.mean",
        label=_("Mean"),
        symbol=f"{letter}_m{subscript}",
        dimension=cycle.dimension,
        role=Role.MEAN,
    )
    if cycle.min is None:
        return work.step(amplitude, cycle.alternating), work.step(mean, cycle.midrange)
    high, low = (
        Term(extreme, extreme.dimension, extreme.symbol.replace(cycle.letter, letter, 1))
        for extreme in (cycle.high, cycle.low)
    )
    return (
        work.step(amplitude, cycle.alternating, formula="(high - low) / 2", high=high, low=low),
        work.step(mean, cycle.midrange, formula="(high + low) / 2", high=high, low=low),
    )


def single_load_steps(work: Working, metal: Metal, load: str, nominal: Nominal) -> StressCycle:
    """A shear mean counts by its size, and a normal one keeps its sign."""
    as_von_mises = load == "torsion" and metal.rules.torsion_by_von_mises
    letter = "σ′" if as_von_mises else "τ" if load == "torsion" else "σ"

    def local(step: Step, stress: Term, factor: Term | None) -> Term:
        value, formula, terms = float(stress), "stress", {"stress": stress}
        if load == "torsion" and stress < 0:
            value, formula = -value, "abs(stress)"
        if factor is not None:
            value, formula, terms = factor * value, f"kf * {formula}", terms | {"kf": factor}
        if as_von_mises:
            value, formula = math.sqrt(3) * value, f"sqrt(3) * {formula}"
        source = NORTON if as_von_mises else ""
        return work.step(lettered(step, letter), value, formula=formula, terms=terms, source=source)

    amplitude = local(STRESS_AMPLITUDE, nominal.amplitude, nominal.kf)
    kfm = _mean_factor(work, MEAN_NOTCH_FACTOR, metal, load, nominal)
    has_residual = metal.residual_stress and load != "torsion"
    mean = yield_mean = local(LOAD_MEAN if has_residual else MEAN_STRESS, nominal.mean, kfm)
    if kfm != nominal.kf:
        yield_mean = local(UNRELAXED_MEAN, nominal.mean, nominal.kf)
    mean_at_overload = None
    if has_residual:
        surface = Surface(metal=metal, amplitude=amplitude, mean=mean)
        mean, mean_at_overload = surface.mean_step(work, MEAN_STRESS), surface.mean_at
    else:
        warn_of_torsion_alone(work, metal)
    cycle = StressCycle(amplitude, mean, letter, (yield_mean,), mean_at_overload=mean_at_overload)
    return ratio_steps(work, cycle)


def combined_load_steps(work: Working, metal: Metal, loads: dict[str, Nominal]) -> StressCycle:
    """Von Mises stresses at the worse extreme fibre, with the amplitudes taken as in phase."""
    rules = metal.rules
    divisor = rules.axial_factor if rules.divides_combined_axial else 1.0
    factors = {load: nominal.kf or Term(1.0) for load, nominal in loads.items()}
    amplitudes = {load: nominal.amplitude for load, nominal in loads.items()}
    means = {load: nominal.mean for load, nominal in loads.items()}
    letter = "σ′" if "torsion" in loads else "σ"

    note = None
    if amplitudes.get("axial") and divisor != 1:
        note = _("The axial part is divided by its load factor, here and in the yield check.")
    combined = _combine(amplitudes, factors, axial_divisor=divisor)
    amplitude = work.step(
        lettered(STRESS_AMPLITUDE, letter),
        combined.value,
        formula=combined.formula,
        terms=combined.terms,
        source=SHIGLEY,
        note=note,
        unconfirmed=amplitudes.get("axial") and not rules.is_axial_rule_confirmed,
    )

    def mean_step(step: Step, kf: dict[str, Term], fibre: int) -> Term:
        value, formula, terms = _combine(means, kf, fibre=fibre)
        return work.step(
            lettered(step, letter), value, formula=formula, terms=terms, source=SHIGLEY
        )

    mean_factors = dict(factors)
    for load, nominal in loads.items():
        kfm = _mean_factor(work, MEAN_NOTCH_FACTOR.of(load), metal, load, nominal)
        if kfm is not None:
            mean_factors[load] = kfm
    # Bending means are sizes, so the compressed fibre has the larger stress under a thrust.
    under_thrust = means.get("bending", 0) > 0 > means.get("axial", 0)
    fibre = -1 if under_thrust and "torsion" in loads else 1
    mean = mean_step(LOAD_MEAN if metal.residual_stress else MEAN_STRESS, mean_factors, fibre)
    for_yield = [mean if mean_factors == factors else mean_step(UNRELAXED_MEAN, factors, fibre)]
    if under_thrust and fibre == 1:
        for_yield.append(mean_step(OPPOSITE_MEAN, factors, fibre=-1))
    mean_at_overload = None
    if metal.residual_stress:
        surface = _stretched_surface(metal, loads, mean_factors)
        mean = surface.mean_step(work, lettered(MEAN_STRESS, letter))
        mean_at_overload = surface.mean_at
    cycle = StressCycle(amplitude, mean, letter, tuple(for_yield), loads, mean_at_overload)
    return ratio_steps(work, cycle)


def _stretched_surface(
    metal: Metal, loads: dict[str, Nominal], mean_factors: dict[str, Term]
) -> Surface:
    """The fibre that bending stretches."""
    amplitudes = {load: (n.kf or 1) * n.amplitude for load, n in loads.items()}
    means = {load: mean_factors[load] * nominal.mean for load, nominal in loads.items()}
    bending, axial = means.get("bending", 0.0), means.get("axial", 0.0)
    return Surface(
        metal=metal,
        amplitude=amplitudes.get("bending", 0) + amplitudes.get("axial", 0),
        mean=Term(axial + bending, STRESS, "σ_m,n"),
        shear_amplitude=amplitudes.get("torsion", 0),
        shear_mean=means.get("torsion"),
        compression=bending - axial if axial < 0 else 0,
    )


class _Combined(NamedTuple):
    value: float
    formula: str
    terms: dict[str, Term]


def _combine(
    stresses: dict[str, Term], kf: dict[str, Term], *, fibre: int = 1, axial_divisor: float = 1.0
) -> _Combined:
    """The stress of all the loads together. `fibre` is −1 on the side that bending compresses."""
    local = {load: kf[load] * stress for load, stress in stresses.items()}
    normal = fibre * local.get("bending", 0) + local.get("axial", 0) / axial_divisor
    parts = []
    if "axial" in stresses:
        parts.append("k_axial * axial" + (f" / {axial_divisor}" if axial_divisor != 1 else ""))
    if "bending" in stresses:
        parts.append("k_bending * bending")
    formula = (" + " if fibre > 0 else " - ").join(parts)
    terms = stresses | {f"k_{load}": factor for load, factor in kf.items()}
    if "torsion" not in stresses:
        return _Combined(normal, formula, terms)
    formula = f"sqrt(({formula})**2 + 3 * (k_torsion * torsion)**2)"
    return _Combined(von_mises(normal, local["torsion"]), formula, terms)


def _mean_factor(
    work: Working, step: Step, metal: Metal, load: str, nominal: Nominal
) -> Term | None:
    """The factor on the mean stress: Kf, unless Norton's rule lets the notch yield."""
    if nominal.kf is None or metal.sy is None or not metal.rules.relaxes_mean or not nominal.mean:
        return nominal.kf
    in_shear = load == "torsion"
    sy = Term(metal.sy / math.sqrt(3), STRESS, "S_sy") if in_shear else metal.sy
    if nominal.amplitude + abs(nominal.mean) > sy:
        text = _("The whole section yields, not just the notch, so K_fm and the life are unsafe.")
        work.warn(step.key, text)
    return work.step(
        replace(step, symbol=nominal.kf.symbol.replace("_f", "_fm")),
        norton_mean_factor(nominal.kf, nominal.amplitude, nominal.mean, sy),
        formula="min(kf, max((sy - kf * a) / abs(m), 0))",
        kf=nominal.kf,
        sy=sy,
        a=nominal.amplitude,
        m=nominal.mean,
        unconfirmed=nominal.kf * nominal.amplitude > sy,
    )


def ratio_steps(work: Working, cycle: StressCycle) -> StressCycle:
    """The cycle with the other ways to state it. A ratio with nothing to divide by is null."""
    a, m = cycle.amplitude, cycle.mean
    high = work.step(lettered(MAXIMUM_STRESS, cycle.letter), m + a, formula="m + a", m=m, a=a)
    low = work.step(lettered(MINIMUM_STRESS, cycle.letter), m - a, formula="m - a", m=m, a=a)
    extremes = (MAXIMUM_STRESS, MINIMUM_STRESS)
    work.could_follow(STRESS_AMPLITUDE, extremes, lambda high, low: (high - low) / 2)
    work.could_follow(MEAN_STRESS, extremes, lambda high, low: (high + low) / 2)
    for step, top, bottom in ((STRESS_RATIO, low, high), (AMPLITUDE_RATIO, a, m)):
        if abs(bottom) > 1e-12 * abs(top):
            work.step(step, top / bottom, formula="x / y", x=top, y=bottom)
        else:
            work.result(step.key, None)
    return replace(cycle, extremes=(high, low))


def highlight_stresses(work: Working, cycle: StressCycle) -> None:
    work.highlight(STRESS_AMPLITUDE.label, cycle.amplitude)
    work.highlight(MEAN_STRESS.label, cycle.mean)
