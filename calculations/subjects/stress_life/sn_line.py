"""The S-N line of a part, from its strength at 1000 cycles down to its endurance limit."""

import math
from dataclasses import replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import sn_line
from calculations.solvers.marin import SpecimenRule
from calculations.subjects.shared.following import or_infinite
from calculations.subjects.stress_life.metal import Metal
from notation.dimensions import CYCLES, STRESS, STRESS_IN_MPA
from notation.messages import RefusalError, Term, _

STRENGTH_FRACTION = Step(
    "f",
    label=_("Share of the ultimate strength that lasts 1000 cycles"),
    symbol="f",
    role=Role.CHART_READING,
)
_NOT_READ = replace(STRENGTH_FRACTION, role=Role.CONSTANT)  # a book's fixed value, or from tests
LOW_CYCLE_STRENGTH = Step(
    "sn.sm", label=_("Strength at 1000 cycles"), symbol="S_m", dimension=STRESS, role=Role.STRENGTH
)
LIFE_AT_LIMIT = Step(
    "sn.cycles", label=_("Life at S_e"), symbol="N_e", dimension=CYCLES, role=Role.LIFE
)
EXPONENT = Step("sn.b", label=_("Exponent of the line S = a·Nᵇ"), symbol="b", role=Role.CONSTANT)
COEFFICIENT = Step(
    "sn.a", label=_("Coefficient of the line"), symbol="a", dimension=STRESS, role=Role.CONSTANT
)


def fraction_step(work: Working, metal: Metal, loading: str, specimen: float) -> Term:
    """`specimen` is the endurance limit of a polished specimen."""
    rules, step = metal.rules, STRENGTH_FRACTION
    if metal.measured and metal.measured.has_curve:
        return metal.measured.fraction_step(work, _NOT_READ, metal.sut, loading)
    if rules.fraction == "fixed" or not metal.is_steel:
        if rules.fraction != "fixed":
            work.warn("f", _("Shigley's f is for steels; Norton's value is used for this metal."))
        is_axial = loading == "axial"
        return work.step(
            _NOT_READ, 0.75 if is_axial else 0.9, source=rules.source, unconfirmed=is_axial
        )
    work.could_be_read(step, lambda: _published_fractions(metal.sut, specimen))
    newer = rules.fraction == "shigley-11"
    strengths = sn_line.FRACTION_11_STRENGTHS if newer else sn_line.FRACTION_10_STRENGTHS
    if metal.sut < strengths.low:
        return work.step(step, 0.9, source=rules.source)
    if metal.sut not in strengths:
        text = _("The curve for f ends at S_ut = {limit}, so f is uncertain.")
        work.warn("f", text, limit=Term(strengths.high, STRESS))
    if newer:
        sut = Term(strengths.nearest(metal.sut), STRESS_IN_MPA, metal.sut.symbol)
        return work.step(
            step,
            sn_line.fraction_shigley_11(sut),
            formula="1.06 - 4.1e-4 * S + 1.5e-7 * S**2",
            S=sut,
            source=rules.source,
            note=_("S_ut in MPa."),
        )
    return work.step(
        step,
        sn_line.fraction_shigley_10(metal.sut, specimen),
        formula="true / sut * 2000 ** (-log(true / specimen) / log(2e6))",
        true=Term(metal.sut + 345, STRESS, "σ′_F"),
        sut=metal.sut,
        specimen=Term(specimen, STRESS, "S′_e"),
        source=rules.source,
        note=_("σ′_F is S_ut plus 345 MPa (50 ksi)."),
    )


def _published_fractions(sut: float, specimen: float) -> list[float]:
    """Shigley's chart of f, by the formula of each edition that reaches this strength."""
    fractions = [sn_line.fraction_shigley_10(sut, specimen)]
    if sut <= sn_line.FRACTION_11_STRENGTHS.high:
        fractions.append(sn_line.fraction_shigley_11(sut))
    return fractions


def line_steps(
    work: Working, metal: Metal, rule: SpecimenRule, *, se: Term, ultimate: Term, fraction: Term
) -> sn_line.SNLine:
    source = metal.rules.source
    sm = work.step(
        LOW_CYCLE_STRENGTH,
        fraction * ultimate,
        formula="f * S",
        f=fraction,
        S=ultimate,
        source=source,
    )
    # A measured curve may start above the ultimate strength, which then cuts it off.
    ceiling = math.inf if metal.measured and metal.measured.has_curve else ultimate
    if (not se < min(sm, ultimate) or sm >= ceiling) and not work.is_lenient:
        text = _(
            "The S-N line must fall from the ultimate strength, {ultimate}, through "
            "S_m = {sm} at 1000 cycles to S_e = {se}."
        )
        raise RefusalError(_input_at_fault(work), text, ultimate=ultimate, sm=sm, se=se)
    cycles = work.step(LIFE_AT_LIMIT, rule.cycles, source=source)
    b = work.step(
        EXPONENT,
        or_infinite(work, lambda: sn_line.slope(sm, se, cycles)),
        formula="log(se / sm) / (log(N) - 3)",
        se=se,
        sm=sm,
        N=cycles,
        source=source,
    )
    a = work.step(
        COEFFICIENT,
        or_infinite(work, lambda: sn_line.coefficient(sm, b)),
        formula="sm / 1000**b",
        sm=sm,
        b=b,
        source=source,
    )
    line = sn_line.SNLine(
        a=a,
        b=b,
        limit=se,
        limit_cycles=cycles,
        ultimate=ultimate,
        has_knee=rule.has_knee,
        bends_to_ultimate=metal.rules.fraction != "fixed" and ceiling < math.inf,
    )
    if work.is_lenient:
        return line
    if line.low_cycle_strength >= ceiling:
        text = _("This line is above the ultimate strength, {ultimate}, at 1000 cycles.")
        raise RefusalError("given.sn.a", text, ultimate=ultimate)
    at_limit = Term(a * cycles**b, STRESS)
    if abs(at_limit / se - 1) > 0.02:
        text = _("The given S-N line reaches {reached} at {cycles}, where S_e is {se}.")
        work.warn("given.sn", text, reached=at_limit, cycles=cycles, se=se)
    return line


def _input_at_fault(work: Working) -> str:
    for key in ("se", "sn.sm", "f", "se_prime"):
        if work.is_given(key):
            return f"given.{key}"
    return "given" if work.given else "material"
