"""Whether the greatest load yields or breaks the part at once, cold and at its temperature."""

import math
from dataclasses import dataclass, replace

from calculations.engine.failures import Failure
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.solvers.marin import GREY_IRON_IN_COMPRESSION
from calculations.solvers.sections import von_mises
from calculations.subjects.shared.conventions import SHIGLEY, SHIGLEY_SHAFTS
from calculations.subjects.stress_life.metal import Metal
from calculations.subjects.stress_life.safety import factor_of_safety
from calculations.subjects.stress_life.stresses import Nominal, StressCycle
from notation.dimensions import STRESS, TEMPERATURE
from notation.messages import Message, Term, _, say

PEAK_STRESS = Step(
    "peak_stress", label=_("Peak stress"), symbol="σ′_peak", dimension=STRESS, role=Role.STRESS
)
YIELD_SAFETY = replace(factor_of_safety("yield"), source=SHIGLEY_SHAFTS)
RUPTURE_SAFETY = factor_of_safety("rupture")
HOT_RATIO = Step(
    "hot.ratio",
    label=_("Strength when hot over strength at room temperature"),
    symbol="k_hot",
    role=Role.RATIO,
    source=SHIGLEY,
    note=_("From the table for steels, and at most 1. It changes no factor of the textbook's."),
)
HOT_YIELD_SAFETY = replace(
    YIELD_SAFETY, key="hot.yield", label=_("Yield at temperature"), symbol="n_y,T"
)
HOT_RUPTURE_SAFETY = replace(
    RUPTURE_SAFETY, key="hot.rupture", label=_("Breaking at temperature"), symbol="n_u,T"
)

# The least S_y over S_ut of each family, in its softest state.
_LEAST_YIELD_RATIOS = {"steel": 0.5, "iron": 0.5, "titanium": 0.6, "stainless-steel": 0.3}
_LEAST_YIELD_RATIO_OF_ALL = 0.2


@dataclass(frozen=True)
class Peak:
    """Von Mises stresses: the greatest of all, and that where the normal stress is tensile."""

    stress: Term
    in_tension: float
    is_shear: bool = False  # and so judged against the ultimate shear strength


@dataclass(frozen=True)
class FirstLoading:
    peak: Peak
    rupture: Term
    yielding: Term | None
    hot_rupture: Term | None
    hot_yielding: Term | None


def first_loading_steps(
    work: Working, metal: Metal, cycle: StressCycle, ultimate: Term, celsius: float
) -> FirstLoading:
    """`ultimate` is in the stress of the cycle, which may be a shear."""
    work.section(_("First loading"))
    peak = _combined_peak(work, cycle) if cycle.loads else _single_peak(work, cycle)
    yielding = None
    if metal.sy is not None:
        yielding = _over_peak(work, YIELD_SAFETY, metal.sy, peak.stress)
    rupture = _rupture_step(work, metal, ultimate, peak)
    hot_rupture, hot_yielding = _hot_steps(work, metal, peak, rupture, celsius)
    return FirstLoading(peak, rupture, yielding, hot_rupture, hot_yielding)


def _single_peak(work: Working, cycle: StressCycle) -> Peak:
    amplitude, [mean] = cycle.amplitude, cycle.means_for_yield
    value, formula = amplitude + abs(mean), "a + abs(m)" if mean < 0 else "a + m"
    if cycle.is_maximum_given and mean == cycle.mean >= 0:
        value, formula = cycle.maximum, "high"
    is_shear = cycle.letter == "τ"
    if is_shear:
        value, formula = math.sqrt(3) * value, f"sqrt(3) * ({formula})"
    stress = work.step(PEAK_STRESS, value, formula=formula, a=amplitude, m=mean, high=cycle.maximum)
    return Peak(stress, stress if mean >= 0 else max(stress + 2 * mean, 0), is_shear)


def _combined_peak(work: Working, cycle: StressCycle) -> Peak:
    def greatest(nominal: Nominal | None, sign: int = 1) -> float:
        return (nominal.kf or 1) * (nominal.amplitude + sign * nominal.mean) if nominal else 0.0

    loads = cycle.loads
    bending, shear = greatest(loads.get("bending")), greatest(loads.get("torsion"))
    tension, compression = (bending + greatest(loads.get("axial"), sign) for sign in (1, -1))
    terms: dict[str, float] = {}
    parts = {}
    for load, nominal in loads.items():
        mean = f"abs(m_{load})" if nominal.mean < 0 else f"m_{load}"
        parts[load] = f"k_{load} * (a_{load} + {mean})"
        terms[f"k_{load}"] = nominal.kf or Term(1.0)
        terms |= {f"a_{load}": nominal.amplitude, f"m_{load}": nominal.mean}
    formula = " + ".join(part for load, part in parts.items() if load != "torsion")
    if "torsion" in loads:
        formula = f"sqrt(({formula})**2 + 3 * ({parts['torsion']})**2)"
    stress = work.step(
        PEAK_STRESS,
        von_mises(max(tension, compression), shear),
        formula=formula,
        terms=terms,
        source=SHIGLEY_SHAFTS,
        note=_("The greatest normal and shear stresses together, at the worse fibre."),
    )
    return Peak(stress, stress if tension >= compression else von_mises(max(tension, 0), shear))


def _over_peak(work: Working, step: Step, strength: Term, peak: Term) -> Term:
    if not peak:
        return work.step(step, math.inf)
    return work.step(step, strength / peak, formula="S / peak", S=strength, peak=peak)


def _rupture_step(work: Working, metal: Metal, ultimate: Term, peak: Peak) -> Term:
    if peak.is_shear:
        shear = Term(peak.stress / math.sqrt(3), STRESS, "τ_peak")
        return _over_peak(work, RUPTURE_SAFETY, ultimate, shear)
    if metal.family != "grey-iron" or peak.in_tension >= peak.stress:
        return _over_peak(work, RUPTURE_SAFETY, ultimate, peak.stress)
    if GREY_IRON_IN_COMPRESSION * peak.in_tension > peak.stress:
        step = replace(RUPTURE_SAFETY, note=_("Grey iron breaks first on the side in tension."))
        return _over_peak(work, step, ultimate, Term(peak.in_tension, STRESS, "σ′_t"))
    return work.step(
        RUPTURE_SAFETY,
        GREY_IRON_IN_COMPRESSION * ultimate / peak.stress,
        formula=f"{GREY_IRON_IN_COMPRESSION} * S / peak",
        S=ultimate,
        peak=peak.stress,
        note=_("Grey iron is stronger in compression."),
        unconfirmed=True,
    )


def _hot_steps(
    work: Working, metal: Metal, peak: Peak, rupture: Term, celsius: float
) -> tuple[Term | None, Term | None]:
    """The factors against breaking and yielding, where heat makes them less than the textbook's."""
    if not metal.is_steel or celsius <= marin.ROOM_TEMPERATURE:
        return None, None
    in_table = marin.TABLE_TEMPERATURES.nearest(celsius)
    if celsius > in_table:
        text = _("The table of hot strength ends at {limit}; the steel is weaker still above it.")
        reason = say(text, limit=Term(in_table, TEMPERATURE))
        work.cannot_check(Failure.RUPTURE, "temperature", reason, is_decisive=True)
    value = min(marin.strength_ratio_table(in_table), 1.0)
    # Shigley's rule lets a warm steel be a little stronger than a cold one.
    if peak.stress == 0 or (value == 1 and metal.sut <= metal.cold_sut):
        return None, None
    ratio = work.step(HOT_RATIO, value)
    # A student works both factors, even from a ratio that does not lower them.
    least = min(ratio, value) if work.is_lenient else ratio
    hot_rupture = hot_yielding = None
    if least * metal.cold_sut < metal.sut:
        hot_rupture = work.step(
            HOT_RUPTURE_SAFETY,
            rupture * ratio * metal.cold_sut / metal.sut,
            formula="n * k * cold / used" if metal.heat_is_in_sut else "n * k",
            n=rupture,
            k=ratio,
            cold=metal.cold_sut,
            used=metal.sut,
        )
    if metal.cold_sy is not None and least < 1:
        hot_yielding = work.step(
            HOT_YIELD_SAFETY,
            ratio * metal.cold_sy / peak.stress,
            formula="k * S / peak",
            k=ratio,
            S=metal.cold_sy,
            peak=peak.stress,
        )
    return hot_rupture, hot_yielding


def yield_sentence(factor: Term) -> Message:
    if factor < 1:
        return say(_("Yields on the first cycle: n_y = {n}."), n=factor)
    return say(_("No yielding: n_y = {n}."), n=factor)


def _rupture_sentence(factor: Term) -> Message:
    if factor <= 1:
        return say(_("Fails on the first load: n_u = {n}."), n=factor)
    return say(_("It bears the first load: n_u = {n}."), n=factor)


def check_first_loading(work: Working, metal: Metal, first: FirstLoading, celsius: float) -> None:
    hot = say(_("At {temperature}"), temperature=Term(celsius, TEMPERATURE))
    for step, factor, place in (
        (YIELD_SAFETY, first.yielding, None),
        (HOT_YIELD_SAFETY, first.hot_yielding, hot),
    ):
        if factor is not None:
            sentence = yield_sentence(factor)
            work.findings.check(Failure.YIELD, factor, sentence, about=step.key, place=place)
    for step, factor, place in (
        (RUPTURE_SAFETY, first.rupture, None),
        (HOT_RUPTURE_SAFETY, first.hot_rupture, hot),
    ):
        if factor is not None:
            sentence = _rupture_sentence(factor)
            work.findings.check(
                Failure.RUPTURE, factor, sentence, about=step.key, place=place, holds=factor > 1
            )
    if first.yielding is None:
        _without_yield_strength(work, metal, first)


def least_yield_ratio(family: str) -> float:
    return _LEAST_YIELD_RATIOS.get(family, _LEAST_YIELD_RATIO_OF_ALL)


def _without_yield_strength(work: Working, metal: Metal, first: FirstLoading) -> None:
    if metal.family == "grey-iron":
        work.findings.leave_out(
            Failure.YIELD, _("Grey iron is brittle: it breaks without yielding.")
        )
        return
    least_ratio = least_yield_ratio(metal.family)
    softest = least_ratio * metal.cold_sut * work.values.get(work.full_key(HOT_RATIO.key), 1)
    text = _("Without S_y, yielding is not checked, and the criteria that need it are left out.")
    could_yield = work.findings.required_safety * first.peak.stress > softest
    work.cannot_check(Failure.YIELD, "material.sy", say(text), is_decisive=could_yield)
