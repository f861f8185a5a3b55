"""The rate of growth in one cycle, as each law writes it."""

import math
from typing import NamedTuple

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.cracks import laws
from calculations.subjects.cracks.growth.laws import SOURCES, UNIT_K
from notation.dimensions import CRACK, GROWTH_RATE, INTENSITY, NUMBER
from notation.messages import Message, Term, _, say

INITIAL_RATE = Step(
    "initial_rate",
    label=_("Growth rate"),
    symbol="(da/dN)_0",
    dimension=GROWTH_RATE,
    role=Role.GROWTH_RATE,
)


# Their formulas hold at any ΔK: a threshold only cuts them off, and they have no pole.
POWER_LAWS = (laws.ParisLaw, laws.Walker, laws.Elber, laws.ElberNewman)
_CRAWL = 1e-60  # slows a law enough that the solver's limit on a rate is not met


class CrackCycle(NamedTuple):
    """One cycle of nominal stress, on a crack that has a K of `unit_k` for each MPa."""

    low: float
    high: float
    crack: Term
    unit_k: float


def rate_steps(work: Working, law: laws.Law, cycle: CrackCycle) -> laws.Law:
    """Gives the law. A rate that is given scales it at every size of the crack."""
    low, high, crack, unit_k = cycle
    own = laws.cycle_rate(law, unit_k, low, high, crack)
    has_formula = 0 < own < laws.FASTEST and unit_k >= 0
    if work.is_lenient and own == laws.FASTEST and isinstance(law, POWER_LAWS):
        own = laws.cycle_rate(quickened(law, _CRAWL), unit_k, low, high, crack) / _CRAWL
        has_formula = unit_k >= 0
    if has_formula:
        rate = _rate_step(work, law, cycle, own)
    else:
        idle = _("This cycle does not drive the crack.")
        rate = work.step(INITIAL_RATE, own, note=None if own else idle)
    return quickened(law, rate / own) if own and 0 < rate != own else law


def quickened(law: laws.Law, factor: float) -> laws.Law:
    """The law whose rates are so many times as great."""
    if isinstance(law, laws.RateTable):
        return law._replace(log_rates=law.log_rates + math.log(factor))
    if isinstance(law, laws.ShortCrack):
        return law._replace(b=factor * law.b, q=factor * law.q, c0=factor * law.c0)
    return law._replace(c=factor * law.c)


def _rate_step(work: Working, law: laws.Law, cycle: CrackCycle, rate: float) -> Term:
    low, high, crack, unit_k = cycle
    stress, ratio = laws.opening_cycle(low, high, laws.sees_compression(law))
    formula, terms, note = _formula(law, unit_k * stress, ratio, crack, stress)
    return work.step(
        INITIAL_RATE, rate, formula=formula, terms=terms, source=SOURCES[type(law)], note=note
    )


def _formula(
    law: laws.Law, k_range: float, ratio: float, crack: Term, stress: float
) -> tuple[str, dict[str, float], Message | None]:
    """The law's formula, its terms and its note."""
    terms: dict[str, float] = {
        "dK": Term(k_range, INTENSITY, "ΔK"),
        "Kmax": Term(k_range / (1 - ratio), INTENSITY, "K_max"),
        "Kth": Term(law.threshold, INTENSITY, "ΔK_th"),
        "Kc": Term(getattr(law, "toughness", 0), INTENSITY, "K_c"),
        "C": getattr(law, "c", 0),
        "m": getattr(law, "m", 0),
        "R": ratio,
        "one": UNIT_K,
    }
    whole = say(_("This law takes the whole range of K, with its compressive part."))
    note = whole if ratio < 0 else None
    match law:
        case laws.Walker():
            gamma = Term(law.gamma if ratio >= 0 else law.gamma_in_compression, NUMBER, "γ")
            return "C * (dK / (one * (1 - R)**(1 - g)))**m", terms | {"g": gamma}, note
        case laws.Forman():
            return "C * (dK / one)**m * one / ((1 - R) * Kc - dK)", terms, None
        case laws.Elber():
            share = laws.open_share(ratio, stress, law.opening_stress)
            note = say(_("U is the share of the range for which the crack is open."))
            return "C * (U * dK / one)**m", terms | {"U": share}, note
        case laws.ElberNewman():
            opening = laws.newman_opening(law.a0, law.a1, max(ratio, laws.NASGRO_LEAST_RATIO))
            note = say(_("f is Newman's opening ratio at this R."))
            return "C * ((1 - f) / (1 - R) * dK / one)**m", terms | {"f": opening}, note
        case laws.McEvily():
            return "C * ((dK - Kth) / one)**2 * (1 + dK / (Kc - Kmax))", terms, None
        case laws.Nasgro():
            ratio = max(ratio, laws.NASGRO_LEAST_RATIO)
            terms |= {
                "f": laws.newman_opening(law.a0, law.a1, ratio),
                "dK": Term(terms["Kmax"] * (1 - ratio), INTENSITY, "ΔK"),
                "Kth": Term(laws.nasgro_threshold(law, ratio, crack), INTENSITY, "ΔK_th"),
            }
            formula = "C * ((1 - f) * Kmax / one)**m * (1 - Kth / dK)**p / (1 - Kmax / Kc)**q"
            note = say(_("f is Newman's opening ratio at this R."))
            return formula, terms | {"p": law.p, "q": law.q}, note
        case laws.RateTable():
            return "", {}, say(_("Interpolated in your curve, on logarithmic scales."))
        case laws.ShortCrack():
            strain = Term(law.strain_per_stress * stress, NUMBER, "Δγ")
            terms = {"B": law.b, "alpha": law.alpha, "d": law.barrier, "Q": law.q, "g": strain}
            terms |= {"beta": law.beta, "C0": Term(law.c0, GROWTH_RATE, "C_0")}
            formula = "max(B * g**alpha * (d - a), Q * g**beta * a - C0)"
            return formula, terms | {"a": Term(crack, CRACK, "a")}, None
    return "C * (dK / one)**m", terms, None
