"""A growth law's constants in the inside units, and its rate for one cycle."""

import math
from typing import Any

import numpy as np

from calculations.engine.working import Working
from calculations.solvers.cracks import laws
from calculations.solvers.cracks.problem import Loading
from calculations.subjects.cracks.growth import law_inputs as inputs
from calculations.subjects.shared.material import MaterialValues
from calculations.subjects.shared.strengths import cite
from notation.dimensions import CRACK, GROWTH_RATE, INTENSITY, NUMBER
from notation.messages import Message, Term, _, say
from notation.units import conversion

SOURCES = {
    laws.ParisLaw: "Paris and Erdogan (1963)",
    laws.Walker: "Walker (1970)",
    laws.Forman: "Forman, Kearney and Engle (1967)",
    laws.Elber: "Elber (1971)",
    laws.McEvily: "McEvily and Groeger (1977)",
    laws.Nasgro: "NASGRO 3 reference manual",
    laws.RateTable: "",
    laws.ShortCrack: "Miller, Brown and Hobson",
}
_BARSOM = "Barsom (1971)"
_USUAL_RATES = (1e-10, 1e-4)  # m/cycle at 20 MPa·√m, from the slowest steels to magnesium
_ONE = Term(1, INTENSITY)


def _coefficient(work: Working, law: inputs.WithCoefficient, power: float, source: str) -> Term:
    scales = conversion(law.rate_unit, GROWTH_RATE)[0], conversion(law.k_unit, INTENSITY)[0]
    return work.line(
        "paris_c" if law.kind == "paris" else "c", _("Coefficient, as a rate"), "C",
        laws.convert_constant(law.c, power, *scales), GROWTH_RATE, source=source, note=say(
            _("For K in units of {one}, from C = {c} in {rate_unit} with ΔK in {k_unit}."),
            one=_ONE, c=law.c, rate_unit=law.rate_unit, k_unit=law.k_unit,
        ),
    )  # fmt: skip


def paris_steps(work: Working, law: inputs.Paris, source: str) -> laws.ParisLaw:
    work.section(_("Growth law"))
    c = _coefficient(work, law, law.m, source or SOURCES[laws.ParisLaw])
    _warn_of_unusual_rate(work, "law.c", laws.ParisLaw(c, law.m))
    return laws.ParisLaw(c, law.m, law.threshold or 0.0)


def law_steps(
    work: Working,
    law: inputs.GrowthLaw,
    material: MaterialValues | None,
    toughness: float,
    loading: Loading,
) -> laws.Law:
    if material and material.paris_c and law.kind != "material":
        text = _("This material has measured Paris constants, which you can choose here.")
        work.warn("law.kind", text)
    constants: dict[str, Any] = {"threshold": getattr(law, "threshold", None)}
    if isinstance(law, inputs.Paris):
        return paris_steps(work, law, "")
    if isinstance(law, inputs.Barsom):
        constants |= {"c": laws.BARSOM[law.steel].c, "m": laws.BARSOM[law.steel].m}
        return paris_steps(work, inputs.Paris.model_validate(constants), _BARSOM)
    if isinstance(law, inputs.MaterialLaw):
        assert material
        constants = {"c": material.paris_c, "m": material.paris_m, "threshold": material.threshold}
        source = cite(work, material, "paris_c")
        return paris_steps(work, inputs.Paris.model_validate(constants), source)
    work.section(_("Growth law"))
    found = _other_law(work, law, toughness, constants["threshold"] or 0.0, loading)
    if not isinstance(found, laws.ShortCrack):
        about = "law.points" if isinstance(found, laws.RateTable) else "law.c"
        _warn_of_unusual_rate(work, about, found)
    return found


def _other_law(
    work: Working, law: inputs.GrowthLaw, toughness: float, threshold: float, loading: Loading
) -> laws.Law:
    match law:
        case inputs.Walker():
            c = _coefficient(work, law, law.m, "")
            return laws.Walker(c, law.m, law.gamma, law.gamma_in_compression, threshold)
        case inputs.Forman():
            return laws.Forman(_coefficient(work, law, law.m - 1, ""), law.m, toughness, threshold)
        case inputs.Elber():
            opening = math.nan if law.opening_stress is None else law.opening_stress
            return laws.Elber(_coefficient(work, law, law.m, ""), law.m, opening, threshold)
        case inputs.McEvily():
            return laws.McEvily(_coefficient(work, law, 2, ""), toughness, threshold)
        case inputs.Nasgro():
            c = _coefficient(work, law, law.n, "")
            closure = laws.newman_coefficients(law.alpha, law.flow_share)
            return laws.Nasgro(c, law.n, law.p, law.q, toughness, threshold, law.cth, *closure)
        case inputs.RateTable():
            log_ranges, log_rates = np.log(np.array(law.points, float)).T.copy()
            return laws.RateTable(log_ranges, log_rates, threshold)
    assert isinstance(law, inputs.ShortCrack)
    per_stress = law.strain_range / (float((loading.highs - loading.lows).max()) or 1)
    return laws.ShortCrack(law.b, law.alpha, law.barrier, law.q, law.beta, law.c0, per_stress)


def _warn_of_unusual_rate(work: Working, about: str, law: laws.Law) -> None:
    bare: Any = law._replace(threshold=0.0)
    if hasattr(bare, "toughness"):
        bare = bare._replace(toughness=max(bare.toughness, 40))
    if isinstance(bare, laws.Elber):
        bare = bare._replace(opening_stress=math.nan)
    at_20 = Term(bare.rate(20.0, 0.0, 10.0, 100.0), GROWTH_RATE)
    if not _USUAL_RATES[0] <= at_20 <= _USUAL_RATES[1]:
        text = _("These constants give {rate} at ΔK = {k}, unlike any usual metal. Check units.")
        work.warn(about, text, rate=at_20, k=Term(20, INTENSITY))


def rate_step(
    work: Working, law: laws.Law, unit_k: float, low: float, high: float, crack: Term
) -> Term:
    value = laws.cycle_rate(law, unit_k, low, high, crack)
    head = "initial_rate", _("Growth rate"), "(da/dN)_0", value, GROWTH_RATE
    if not 0 < value < laws.FASTEST or unit_k < 0:
        return work.line(*head, note=None if value else _("This cycle does not drive the crack."))
    stress, ratio = laws.opening_cycle(low, high, laws.sees_compression(law))
    formula, terms, note = _formula(law, unit_k * stress, ratio, crack, stress)
    return work.line(*head, formula, source=SOURCES[type(law)], note=note, **terms)


def _formula(
    law: laws.Law, k_range: float, ratio: float, crack: Term, stress: float
) -> tuple[str, dict[str, float], Message | None]:
    terms: dict[str, float] = {
        "dK": Term(k_range, INTENSITY, "ΔK"),
        "Kmax": Term(k_range / (1 - ratio), INTENSITY, "K_max"),
        "Kth": Term(law.threshold, INTENSITY, "ΔK_th"),
        "Kc": Term(getattr(law, "toughness", 0), INTENSITY, "K_c"),
        "C": getattr(law, "c", 0),
        "m": getattr(law, "m", 0),
        "R": ratio,
        "one": _ONE,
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


def warn_of_law_range(
    work: Working, law: laws.Law, loading: Loading, least_k: float, most_k: float
) -> None:
    """`least_k` and `most_k` are K for each MPa, at its lowest and highest along the path."""
    opens = loading.ranges > 0
    if not opens.any():
        return
    ratios = np.maximum(loading.lows[opens], -3 * loading.highs[opens]) / loading.highs[opens]
    weights = loading.counts[opens] * (loading.ranges[opens] / loading.ranges.max()) ** 3

    def matters(chosen: Any) -> bool:
        return bool(weights @ chosen > 0.05 * weights.sum())

    is_fitted = isinstance(law, laws.Elber) and math.isnan(law.opening_stress)
    if is_fitted and matters((ratios > laws.ELBER_RATIOS.high) | (ratios < laws.ELBER_RATIOS.low)):
        work.warn("law.kind", _("Elber fitted U to 2024-T3 for R from −0.1 to 0.7 only."))
    if isinstance(law, laws.Nasgro) and matters(ratios < laws.NASGRO_LEAST_RATIO):
        work.warn("law.kind", _("NASGRO holds down to R = −2; deeper compression is dropped."))
    if isinstance(law, laws.RateTable):
        first, last = (Term(math.exp(law.log_ranges[i]), INTENSITY) for i in (0, -1))
        lowest = least_k * loading.ranges[opens]
        is_short = law.threshold < 0.999 * first and matters(lowest < 0.999 * first)
        if is_short or most_k * loading.ranges.max() > 1.001 * last:
            text = _("Your curve runs from {low} to {high}; it is extended beyond that.")
            work.warn("law.points", text, low=first, high=last)


def warn_of_ratio(work: Working, law: inputs.GrowthLaw, low: float, high: float) -> None:
    if law.kind == "barsom" and high > 0 and low / high > 0.5:
        work.warn("law.kind", _("Barsom's constants are for R near 0. At this R growth is faster."))


def fitted_law_steps(work: Working, law: laws.ParisLaw, source: str, note: str) -> None:
    work.line("m", _("Exponent"), "m", law.m, source=source, note=note)
    units = _("For da/dN in m/cycle and ΔK in MPa·√m.")
    work.line("c", _("Coefficient"), "C", law.c, source=source, note=units)
    _warn_of_unusual_rate(work, "c", law)
    if not 1.5 <= law.m <= 8:
        work.warn(
            "m", _("Metals have exponents from about 2 to 7. Check the data and their units.")
        )


def law_sentence(law: laws.ParisLaw) -> Message:
    return say(_("C = {c} and m = {m}, in m/cycle with MPa·√m."), c=law.c, m=law.m)
