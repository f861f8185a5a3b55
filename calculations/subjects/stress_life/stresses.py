"""From nominal stresses to the one stress cycle that the criteria judge."""

import math
from dataclasses import dataclass

from calculations.engine.working import Working
from calculations.solvers.notch_sensitivity import norton_mean_factor
from calculations.solvers.sections import von_mises
from calculations.subjects.shared.conventions import NORTON, SHIGLEY
from calculations.subjects.shared.cycle import Cycle
from calculations.subjects.stress_life.metal import Metal
from notation.dimensions import NUMBER, STRESS
from notation.messages import Term, _

AMPLITUDE_LABEL = _("Stress amplitude")
MEAN_LABEL = _("Mean stress")
_UNRELAXED_LABEL = _("Mean stress before the notch yields")


@dataclass(frozen=True)
class Nominal:
    """The nominal stress from one load, and its Kf if there is a notch."""

    amplitude: Term
    mean: Term
    kf: Term | None = None


@dataclass(frozen=True)
class StressCycle:
    """`yield_means` replace `mean` for yield, where a notch relaxes or another fibre is at risk."""

    amplitude: Term
    mean: Term
    letter: str = "σ"
    yield_means: tuple[Term, ...] = ()

    @property
    def means_for_yield(self) -> tuple[Term, ...]:
        return self.yield_means or (self.mean,)


def cycle_steps(
    work: Working, cycle: Cycle, key: str, letter: str, subscript: str = ""
) -> tuple[Term, Term]:
    """The amplitude and mean of a load, as `key`.amplitude and `key`.mean."""
    terms = {"high": cycle.high, "low": cycle.low} if cycle.min is not None else {}
    terms = {
        name: Term(value, value.dimension, value.symbol.replace(cycle.letter, letter, 1))
        for name, value in terms.items()
    }
    amplitude = work.line(
        f"{key}.amplitude", _("Amplitude"), f"{letter}_a{subscript}", cycle.alternating,
        cycle.dimension, "(high - low) / 2" if terms else "", source="", note=None, **terms,
    )  # fmt: skip
    mean = work.line(
        f"{key}.mean", _("Mean"), f"{letter}_m{subscript}", cycle.midrange,
        cycle.dimension, "(high + low) / 2" if terms else "", source="", note=None, **terms,
    )  # fmt: skip
    return amplitude, mean


def single_load_steps(work: Working, metal: Metal, load: str, nominal: Nominal) -> StressCycle:
    """A shear mean counts by its size, and a normal one keeps its sign."""
    as_von_mises = load == "torsion" and metal.rules.torsion_by_von_mises
    letter = "σ′" if as_von_mises else "τ" if load == "torsion" else "σ"

    def local(key: str, label: str, subscript: str, stress: Term, factor: Term | None) -> Term:
        value, formula, terms = float(stress), "stress", {"stress": stress}
        if load == "torsion" and stress < 0:
            value, formula = -value, "abs(stress)"
        if factor is not None:
            value, formula, terms = factor * value, f"kf * {formula}", terms | {"kf": factor}
        if as_von_mises:
            value, formula = math.sqrt(3) * value, f"sqrt(3) * {formula}"
        return work.line(
            key, label, f"{letter}_{subscript}", value, STRESS, formula,
            source=NORTON if as_von_mises else "", note=None, **terms,
        )  # fmt: skip

    amplitude = local("stress_amplitude", AMPLITUDE_LABEL, "a", nominal.amplitude, nominal.kf)
    kfm = _mean_factor(work, metal, load, nominal, "kfm")
    mean = yield_mean = local("stress_mean", MEAN_LABEL, "m", nominal.mean, kfm)
    if kfm != nominal.kf:
        yield_mean = local("yield_mean", _UNRELAXED_LABEL, "m,y", nominal.mean, nominal.kf)
    return _with_ratios(work, StressCycle(amplitude, mean, letter, (yield_mean,)))


def combined_load_steps(work: Working, metal: Metal, loads: dict[str, Nominal]) -> StressCycle:
    """Von Mises stresses at the worse extreme fibre, with the amplitudes taken as in phase."""
    rules = metal.rules
    divisor = rules.axial_factor if rules.divides_combined_axial else 1.0
    factors = {load: nominal.kf or Term(1.0) for load, nominal in loads.items()}
    amplitudes = {load: nominal.amplitude for load, nominal in loads.items()}
    means = {load: nominal.mean for load, nominal in loads.items()}
    letter = "σ′" if "torsion" in loads else "σ"

    def total(
        key: str, label: str, subscript: str, stresses: dict[str, Term], kf: dict[str, Term],
        fibre: int = 1, axial_divisor: float = 1.0, note: str | None = None,
    ) -> Term:  # fmt: skip
        local = {load: kf[load] * stress for load, stress in stresses.items()}
        normal = fibre * local.get("bending", 0) + local.get("axial", 0) / axial_divisor
        parts = []
        if "axial" in stresses:
            parts.append("k_axial * axial" + (f" / {axial_divisor}" if axial_divisor != 1 else ""))
        if "bending" in stresses:
            parts.append("k_bending * bending")
        value, formula = normal, (" + " if fibre > 0 else " - ").join(parts)
        if "torsion" in stresses:
            value = von_mises(normal, local["torsion"])
            formula = f"sqrt(({formula})**2 + 3 * (k_torsion * torsion)**2)"
        terms = stresses | {f"k_{load}": factor for load, factor in kf.items()}
        return work.line(
            key, label, f"{letter}_{subscript}", value, STRESS, formula,
            source=SHIGLEY, note=note, **terms,
            unconfirmed=key == "stress_amplitude" and bool(stresses.get("axial"))
            and not rules.is_axial_rule_confirmed,
        )  # fmt: skip

    note = None
    if amplitudes.get("axial") and divisor != 1:
        note = _("The axial part is divided by its load factor, here and in the yield check.")
    amplitude = total(
        "stress_amplitude", AMPLITUDE_LABEL, "a", amplitudes, factors, 1, divisor, note
    )
    mean_factors = dict(factors)
    for load, nominal in loads.items():
        if (kfm := _mean_factor(work, metal, load, nominal, f"kfm.{load}")) is not None:
            mean_factors[load] = kfm
    # Bending means are sizes, so the compressed fibre has the larger stress under a thrust.
    under_thrust = means.get("bending", 0) > 0 > means.get("axial", 0)
    fibre = -1 if under_thrust and "torsion" in loads else 1
    mean = total("stress_mean", MEAN_LABEL, "m", means, mean_factors, fibre)
    for_yield = [mean]
    if mean_factors != factors:
        for_yield = [total("yield_mean", _UNRELAXED_LABEL, "m,y", means, factors, fibre)]
    if under_thrust and fibre == 1:
        label = _("Mean stress at the opposite fibre, for the yield check")
        for_yield.append(total("opposite_mean", label, "m,opp", means, factors, -1))
    return _with_ratios(work, StressCycle(amplitude, mean, letter, tuple(for_yield)))


def _mean_factor(work: Working, metal: Metal, load: str, nominal: Nominal, key: str) -> Term | None:
    """The factor on the mean stress: Kf, unless Norton's rule lets the notch yield."""
    if nominal.kf is None or metal.sy is None or not metal.rules.relaxes_mean or not nominal.mean:
        return nominal.kf
    in_shear = load == "torsion"
    sy = Term(metal.sy / math.sqrt(3), STRESS, "S_sy") if in_shear else metal.sy
    if nominal.amplitude + abs(nominal.mean) > sy:
        text = _("The whole section yields, not just the notch, so K_fm and the life are unsafe.")
        work.warn(key, text)
    return work.line(
        key, _("Notch factor on the mean stress"), nominal.kf.symbol.replace("_f", "_fm"),
        norton_mean_factor(nominal.kf, nominal.amplitude, nominal.mean, sy), NUMBER,
        "min(kf, max((sy - kf * a) / abs(m), 0))",
        kf=nominal.kf, sy=sy, a=nominal.amplitude, m=nominal.mean, source=NORTON,
        unconfirmed=nominal.kf * nominal.amplitude > sy,
    )  # fmt: skip


def _with_ratios(work: Working, cycle: StressCycle) -> StressCycle:
    ratio_steps(work, cycle)
    return cycle


def ratio_steps(work: Working, cycle: StressCycle) -> None:
    """The other ways to state a cycle. A ratio with nothing to divide by is null."""
    a, m = cycle.amplitude, cycle.mean
    high = work.line(
        "stress_max", _("Maximum stress"), f"{cycle.letter}_max", m + a, STRESS, "m + a", m=m, a=a
    )
    low = work.line(
        "stress_min", _("Minimum stress"), f"{cycle.letter}_min", m - a, STRESS, "m - a", m=m, a=a
    )
    for key, label, symbol, top, bottom in (
        ("stress_ratio", _("Stress ratio"), "R", low, high),
        ("amplitude_ratio", _("Amplitude ratio"), "A", a, m),
    ):
        if abs(bottom) > 1e-12 * abs(top):
            work.line(key, label, symbol, top / bottom, NUMBER, "x / y", x=top, y=bottom)
        else:
            work.result(key, None)
