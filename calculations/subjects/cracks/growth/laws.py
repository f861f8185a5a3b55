"""A growth law's constants in the inside units, whether given or fitted to tests."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.cracks import laws
from calculations.solvers.cracks.problem import Loading
from calculations.subjects.cracks.growth import law_inputs
from calculations.subjects.shared.following import or_infinite
from calculations.subjects.shared.material import MaterialValues
from calculations.subjects.shared.strengths import cite
from notation.dimensions import ANGLE, GROWTH_RATE, INTENSITY
from notation.messages import Message, Term, _, say
from notation.units import conversion

SOURCES = {
    laws.ParisLaw: "Paris and Erdogan (1963)",
    laws.Walker: "Walker (1970)",
    laws.Forman: "Forman, Kearney and Engle (1967)",
    laws.Elber: "Elber (1971)",
    laws.ElberNewman: "Elber (1971); Newman (1984)",
    laws.McEvily: "McEvily and Groeger (1977)",
    laws.Nasgro: "NASGRO 3 reference manual",
    laws.RateTable: "",
    laws.ShortCrack: "Miller, Brown and Hobson",
}
_BARSOM = "Barsom (1971)"
_NEWMAN = "Newman (1984)"
_USUAL_RATES = (1e-10, 1e-4)  # m/cycle at 20 MPa·√m, from the slowest steels to magnesium

# A law takes K over this, so that its coefficient is a rate whatever the exponent.
UNIT_K = Term(1, INTENSITY)

COEFFICIENT = Step(
    "c", label=_("Coefficient, as a rate"), symbol="C", dimension=GROWTH_RATE, role=Role.CONSTANT
)
PARIS_COEFFICIENT = replace(COEFFICIENT, key="paris_c")
OPENING_AT_ZERO = Step(
    "closure_a0",
    label=_("Opening ratio at R = 0"),
    symbol="A_0",
    role=Role.CONSTANT,
    source=_NEWMAN,
)
OPENING_SLOPE = Step(
    "closure_a1", label=_("Its slope with R"), symbol="A_1", role=Role.CONSTANT, source=_NEWMAN
)
FITTED_EXPONENT = Step("m", label=_("Exponent"), symbol="m", role=Role.CONSTANT)
FITTED_COEFFICIENT = Step(
    "c",
    label=_("Coefficient"),
    symbol="C",
    role=Role.CONSTANT,
    note=_("For da/dN in m/cycle and ΔK in MPa·√m."),
)


def _coefficient_step(
    work: Working, law: law_inputs.WithCoefficient, power: float, source: str = ""
) -> Term:
    """`power` is that of K in the law."""
    rate_scale = conversion(law.rate_unit, GROWTH_RATE)[0]
    k_scale = conversion(law.k_unit, INTENSITY)[0]
    text = _("For K in units of {one}, from C = {c} in {rate_unit} with ΔK in {k_unit}.")
    return work.step(
        PARIS_COEFFICIENT if law.kind == "paris" else COEFFICIENT,
        laws.convert_constant(law.c, power, rate_scale, k_scale),
        source=source,
        note=say(text, one=UNIT_K, c=law.c, rate_unit=law.rate_unit, k_unit=law.k_unit),
    )


def paris_steps(work: Working, law: law_inputs.Paris, source: str = "") -> laws.ParisLaw:
    work.section(_("Growth law"))
    c = _coefficient_step(work, law, law.m, source or SOURCES[laws.ParisLaw])
    _warn_of_unusual_rate(work, "law.c", laws.ParisLaw(c, law.m))
    return laws.ParisLaw(c, law.m, law.threshold or 0.0)


def law_steps(
    work: Working,
    law: law_inputs.GrowthLaw,
    material: MaterialValues | None,
    toughness: float,
    loading: Loading,
) -> laws.Law:
    if material and material.paris_c and law.kind != "material":
        text = _("This material has measured Paris constants, which you can choose here.")
        work.warn("law.kind", text)
    constants: dict[str, Any] = {"threshold": getattr(law, "threshold", None)}
    if isinstance(law, law_inputs.Paris):
        return paris_steps(work, law)
    if isinstance(law, law_inputs.Barsom):
        constants |= {"c": laws.BARSOM[law.steel].c, "m": laws.BARSOM[law.steel].m}
        return paris_steps(work, law_inputs.Paris.model_validate(constants), _BARSOM)
    if isinstance(law, law_inputs.MaterialLaw):
        assert material
        constants = {"c": material.paris_c, "m": material.paris_m, "threshold": material.threshold}
        source = cite(work, material, "paris_c")
        return paris_steps(work, law_inputs.Paris.model_validate(constants), source)
    work.section(_("Growth law"))
    found = _other_law_steps(work, law, toughness, constants["threshold"] or 0.0, loading)
    if not isinstance(found, laws.ShortCrack):
        about = "law.points" if isinstance(found, laws.RateTable) else "law.c"
        _warn_of_unusual_rate(work, about, found)
    return found


def _other_law_steps(
    work: Working, law: law_inputs.GrowthLaw, toughness: float, threshold: float, loading: Loading
) -> laws.Law:
    match law:
        case law_inputs.Walker():
            c = _coefficient_step(work, law, law.m)
            return laws.Walker(c, law.m, law.gamma, law.gamma_in_compression, threshold)
        case law_inputs.Forman():
            c = _coefficient_step(work, law, law.m - 1)
            return laws.Forman(c, law.m, toughness, threshold)
        case law_inputs.Elber(closure="newman"):
            c = _coefficient_step(work, law, law.m)
            at_zero, slope = _closure_steps(work, law)
            return laws.ElberNewman(c=c, m=law.m, a0=at_zero, a1=slope, threshold=threshold)
        case law_inputs.Elber():
            opening = math.nan if law.opening_stress is None else law.opening_stress
            return laws.Elber(_coefficient_step(work, law, law.m), law.m, opening, threshold)
        case law_inputs.McEvily():
            return laws.McEvily(_coefficient_step(work, law, 2), toughness, threshold)
        case law_inputs.Nasgro():
            c = _coefficient_step(work, law, law.n)
            a0, a1 = laws.newman_coefficients(law.alpha, law.flow_share)
            return laws.Nasgro(
                c=c,
                m=law.n,
                p=law.p,
                q=law.q,
                toughness=toughness,
                threshold=threshold,
                cth=law.cth,
                a0=a0,
                a1=a1,
            )
        case law_inputs.RateTable():
            log_ranges, log_rates = np.log(np.array(law.points, float)).T.copy()
            return laws.RateTable(log_ranges, log_rates, threshold)
    assert isinstance(law, law_inputs.ShortCrack)
    return _short_crack_law(law, loading)


def _closure_steps(work: Working, law: law_inputs.Elber) -> tuple[Term, Term]:
    a0, a1 = laws.newman_coefficients(law.alpha, law.flow_share)
    terms = {"al": law.alpha, "s": law.flow_share, "right": Term(90, ANGLE)}
    at_zero = "(0.825 - 0.34 * al + 0.05 * al**2) * cos(right * s)**(1 / al)"
    return (
        work.step(OPENING_AT_ZERO, a0, formula=at_zero, terms=terms),
        work.step(OPENING_SLOPE, a1, formula="(0.415 - 0.071 * al) * s", terms=terms),
    )


def _short_crack_law(law: law_inputs.ShortCrack, loading: Loading) -> laws.ShortCrack:
    per_stress = law.strain_range / (float((loading.highs - loading.lows).max()) or 1)
    return laws.ShortCrack(
        b=law.b,
        alpha=law.alpha,
        barrier=law.barrier,
        q=law.q,
        beta=law.beta,
        c0=law.c0,
        strain_per_stress=per_stress,
    )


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


def fitted_law_steps(
    work: Working,
    law: laws.ParisLaw,
    source: str,
    note: str,
    *,
    best_coefficient: Callable[[float], float],
) -> None:
    """`best_coefficient` is the C that fits best with an exponent that is given."""
    m = work.step(FITTED_EXPONENT, law.m, source=source, note=note)
    c = law.c if m == law.m else or_infinite(work, lambda: best_coefficient(m))
    work.step(FITTED_COEFFICIENT, c, source=source)
    _warn_of_unusual_rate(work, "c", law)
    if not 1.5 <= law.m <= 8:
        work.warn(
            "m", _("Metals have exponents from about 2 to 7. Check the data and their units.")
        )


def law_sentence(law: laws.ParisLaw) -> Message:
    return say(_("C = {c} and m = {m}, in m/cycle with MPa·√m."), c=law.c, m=law.m)
