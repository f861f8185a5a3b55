"""From the material and its service to the endurance limit and the S-N line."""

import math
from dataclasses import dataclass

from calculations.engine.working import Working
from calculations.solvers import marin, sn_line
from calculations.subjects.shared.conventions import SHIGLEY
from calculations.subjects.stress_life.marin_factors import Size, marin_steps
from calculations.subjects.stress_life.measured_strength import Measured
from calculations.subjects.stress_life.metal import Metal
from calculations.subjects.stress_life.service import Service
from calculations.subjects.stress_life.temperature import warn_of_extremes
from notation.dimensions import CYCLES, NUMBER, STRESS, STRESS_IN_MPA
from notation.messages import RefusalError, Term, _

_MEASURED_METAL = marin.SpecimenRule(0, 0, 1e6, has_knee=True)

_HIGHEST_FATIGUE_RATIO = 0.7


@dataclass(frozen=True)
class Strengths:
    """What a stress is judged against: shear strengths when the stress is shear."""

    se: Term
    ultimate: Term
    sy: Term | None
    line: sn_line.SNLine
    measured: Measured | None


def endurance_steps(
    work: Working, service: Service, metal: Metal, loading: str, size: Size
) -> Strengths:
    work.section(_("Endurance limit"))
    warn_of_extremes(work, service.temperature, metal.is_steel, metal.heat_is_in_sut)
    rule = _specimen_rule(work, metal)
    label = _("Endurance limit of the part") if rule.has_knee else _("Fatigue strength of the part")
    if work.is_given("se"):
        specimen = (
            _specimen_limit(work, metal, rule)
            if work.is_given("se_prime") or metal.measured
            else None
        )
        se = work.line("se", label, "S_e", None, STRESS)
    else:
        specimen = _specimen_limit(work, metal, rule)
        factors = marin_steps(work, service, metal, loading, size)
        product = float(specimen)
        for factor in factors.values():
            product *= factor
        se = work.line(
            "se", label, "S_e", product, STRESS, " * ".join([*factors, "specimen"]),
            source=metal.rules.source, note=None, specimen=specimen, **factors,
        )  # fmt: skip
    if metal.measured and specimen and specimen > _HIGHEST_FATIGUE_RATIO * metal.sut:
        text = _(
            "The measured fatigue strength is too near S_ut, or above it. Are these this "
            "material's tests?"
        )
        work.warn("se_prime", text)
    in_shear = loading == "torsion" and not metal.rules.torsion_by_von_mises
    ultimate, sy = _shear_strengths(work, metal) if in_shear else (metal.sut, metal.sy)
    work.section(_("S-N line"))
    fraction = _fraction(work, metal, loading, specimen or rule.limit(metal.sut))
    line = _line(work, metal, rule, se, ultimate, fraction)
    return Strengths(se, ultimate, sy, line, metal.measured)


def _specimen_rule(work: Working, metal: Metal) -> marin.SpecimenRule:
    rule = {
        "steel": marin.STEEL,
        "stainless-steel": marin.STEEL,
        "grey-iron": metal.rules.iron,
        "iron": metal.rules.iron,
        "aluminium": marin.ALUMINIUM,
        "copper": marin.COPPER,
    }.get(metal.family)
    if metal.measured:
        return metal.measured.rule(rule)
    if rule is not None:
        return rule
    if not (work.is_given("se") or work.is_given("se_prime")):
        raise RefusalError(
            "material",
            _(
                "The endurance limit of this metal cannot be estimated from its strength. "
                "Give a measured S′_e or S_e among the intermediate values."
            ),
        )
    work.warn("sn.cycles", _("The S-N line is assumed to level off at 10⁶ cycles, as for steel."))
    return _MEASURED_METAL


def _specimen_limit(work: Working, metal: Metal, rule: marin.SpecimenRule) -> Term:
    label = _("Limit of a polished specimen")
    if metal.measured:
        return metal.measured.limit_step(work, label, rule)
    return work.line(
        "se_prime", label, "S′_e",
        None if rule is _MEASURED_METAL else rule.limit(metal.sut), STRESS,
        f"min({rule.ratio} * sut, cap)", sut=metal.sut, cap=Term(rule.cap, STRESS),
        source=metal.rules.source,
        note=None if rule.has_knee else _("At 5×10⁸ cycles: this alloy has no endurance limit."),
    )  # fmt: skip


def _shear_strengths(work: Working, metal: Metal) -> tuple[Term, Term | None]:
    ultimate = ultimate_shear_step(work, metal.sut, SHIGLEY)
    if metal.sy is None:
        return ultimate, None
    return ultimate, work.line(
        "ssy", _("Shear yield strength"), "S_sy", marin.YIELD_SHEAR_RATIO * metal.sy, STRESS,
        f"{marin.YIELD_SHEAR_RATIO} * sy", sy=metal.sy, source=SHIGLEY,
    )  # fmt: skip


def ultimate_shear_step(work: Working, sut: Term, source: str) -> Term:
    return work.line(
        "ssu", _("Ultimate shear strength"), "S_su", marin.ULTIMATE_SHEAR_RATIO * sut, STRESS,
        f"{marin.ULTIMATE_SHEAR_RATIO} * sut", sut=sut, source=source,
    )  # fmt: skip


def _fraction(work: Working, metal: Metal, loading: str, specimen: float) -> Term:
    rules = metal.rules
    head = "f", _("Share of the ultimate strength that lasts 1000 cycles"), "f"
    if metal.measured and metal.measured.has_curve:
        return metal.measured.fraction_step(work, head[1], metal.sut, loading)
    if rules.fraction == "fixed" or not metal.is_steel:
        if rules.fraction != "fixed":
            work.warn("f", _("Shigley's f is for steels; Norton's value is used for this metal."))
        is_axial = loading == "axial"
        return work.line(
            *head, 0.75 if is_axial else 0.9, source=rules.source, unconfirmed=is_axial
        )
    newer = rules.fraction == "shigley-11"
    strengths = sn_line.FRACTION_11_STRENGTHS if newer else sn_line.FRACTION_10_STRENGTHS
    if metal.sut < strengths.low:
        return work.line(*head, 0.9, source=rules.source)
    if metal.sut not in strengths:
        text = _("The curve for f ends at S_ut = {limit}, so f is uncertain.")
        work.warn("f", text, limit=Term(strengths.high, STRESS))
    if newer:
        sut = Term(strengths.nearest(metal.sut), STRESS_IN_MPA, metal.sut.symbol)
        return work.line(
            *head, sn_line.fraction_shigley_11(sut), NUMBER, "1.06 - 4.1e-4 * S + 1.5e-7 * S**2",
            S=sut, source=rules.source, note=_("S_ut in MPa."),
        )  # fmt: skip
    return work.line(
        *head, sn_line.fraction_shigley_10(metal.sut, specimen), NUMBER,
        "true / sut * 2000 ** (-log(true / specimen) / log(2e6))",
        true=Term(metal.sut + 345, STRESS, "σ′_F"), sut=metal.sut,
        specimen=Term(specimen, STRESS, "S′_e"),
        source=rules.source, note=_("σ′_F is S_ut plus 345 MPa (50 ksi)."),
    )  # fmt: skip


def _line(
    work: Working, metal: Metal, rule: marin.SpecimenRule, se: Term, ultimate: Term, fraction: Term
) -> sn_line.SNLine:
    source = metal.rules.source
    sm = work.line(
        "sn.sm", _("Strength at 1000 cycles"), "S_m", fraction * ultimate, STRESS, "f * S",
        f=fraction, S=ultimate, source=source,
    )  # fmt: skip
    # A measured curve may start above the ultimate strength, which then cuts it off.
    ceiling = math.inf if metal.measured and metal.measured.has_curve else ultimate
    if not se < min(sm, ultimate) or sm >= ceiling:
        culprits = ("se", "sn.sm", "f", "se_prime")
        raise RefusalError(
            next(
                (f"given.{key}" for key in culprits if work.is_given(key)),
                "given" if work.given else "material",
            ),
            _(
                "The S-N line must fall from the ultimate strength, {ultimate}, through "
                "S_m = {sm} at 1000 cycles to S_e = {se}."
            ),
            ultimate=ultimate,
            sm=sm,
            se=se,
        )
    cycles = work.line("sn.cycles", _("Life at S_e"), "N_e", rule.cycles, CYCLES, source=source)
    b = work.line(
        "sn.b", _("Exponent of the line S = a·Nᵇ"), "b", sn_line.slope(sm, se, cycles), NUMBER,
        "log(se / sm) / (log(N) - 3)", se=se, sm=sm, N=cycles, source=source,
    )  # fmt: skip
    a = work.line(
        "sn.a", _("Coefficient of the line"), "a", sn_line.coefficient(sm, b), STRESS,
        "sm / 1000**b", sm=sm, b=b, source=source,
    )  # fmt: skip
    line = sn_line.SNLine(
        a,
        b,
        se,
        cycles,
        ultimate,
        rule.has_knee,
        metal.rules.fraction != "fixed" and ceiling < math.inf,
    )
    if line.low_cycle_strength >= ceiling:
        text = _("This line is above the ultimate strength, {ultimate}, at 1000 cycles.")
        raise RefusalError("given.sn.a", text, ultimate=ultimate)
    at_limit = Term(a * cycles**b, STRESS)
    if abs(at_limit / se - 1) > 0.02:
        text = _("The given S-N line reaches {reached} at {cycles}, where S_e is {se}.")
        work.warn("given.sn", text, reached=at_limit, cycles=cycles, se=se)
    return line
