"""Each model of a small notch: its steps for the user's notch, and its limit for any other."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import notch_sensitivity as sensitivity
from calculations.solvers import small_notch as solver
from calculations.solvers.small_notch import Barriers, Notch
from calculations.subjects.shared.conventions import NORTON
from calculations.subjects.shared.material import STEELS
from calculations.subjects.small_notches.inputs import Micromechanical, Murakami, SmallNotchInputs
from calculations.subjects.stress_life.notch_factor import NEUBER_CONSTANT, NOTCH_SENSITIVITY
from notation.dimensions import CRACK, INTENSITY, LENGTH, NUMBER, STRESS, Dimension
from notation.messages import RefusalError, Term, _, say

OUT_OF_RANGE = _("But a model is outside its range.")

_MICRON = Term(0.001, CRACK)
_MURAKAMI = "Murakami and Endo (1986)"
_NAVARRO = "Navarro and de los Rios (1988); Vallellano, Navarro and Domínguez (2000)"


def notched_limit(model: str, symbol: str, source: str = "") -> Step:
    return Step(
        f"{model}.limit",
        label=_("Fatigue limit"),
        symbol=symbol,
        dimension=STRESS,
        role=Role.STRENGTH,
        source=source,
    )


FITTED_LENGTH = Step(
    "lukas.fitted_length",
    label=_("l_0 that fits the tests best"),
    symbol="l_0",
    dimension=CRACK,
    role=Role.CONSTANT,
    note=_("By least squares on the logarithm of the limit."),
)
LUKAS_LIMIT = notched_limit("lukas", "S_L", source="Lukáš, Kunz, Weiss and Stickler (1986)")
HARMLESS_RADIUS = Step(
    "lukas.harmless_radius",
    label=_("Largest notch that does no harm"),
    symbol="ρ_0",
    dimension=CRACK,
    role=Role.SIZE,
)

DEFECT_SIZE = Step(
    "murakami.root_area",
    label=_("Size of the defect"),
    symbol="√area",
    dimension=CRACK,
    role=Role.SIZE,
)
MURAKAMI_LIMIT = notched_limit("murakami", "S_M", source=_MURAKAMI)
MURAKAMI_THRESHOLD = Step(
    "murakami.threshold",
    label=_("Threshold at R = −1"),
    symbol="ΔK_th",
    dimension=INTENSITY,
    role=Role.STRENGTH,
    source=_MURAKAMI,
)

INTRINSIC_CRACK = Step(
    "micromechanical.intrinsic_crack",
    label=_("Intrinsic crack"),
    symbol="a_0",
    dimension=CRACK,
    role=Role.SIZE,
    source=_NAVARRO,
)
LONGEST_CRACK = Step(
    "micromechanical.longest_crack",
    label=_("Longest crack that stops"),
    symbol="a",
    dimension=CRACK,
    role=Role.SIZE,
    note=_("Of the barriers at a = i·D/2, for odd i, the one that takes the most stress."),
)
BARRIER_STRENGTH = Step(
    "micromechanical.plain_stress",
    label=_("Stress that passes it, when plain"),
    symbol="S_i",
    dimension=STRESS,
    role=Role.STRENGTH,
)
MICROMECHANICAL_LIMIT = notched_limit("micromechanical", "S_N", source=_NAVARRO)

NEUBER_ROOT = replace(NEUBER_CONSTANT, key="neuber.constant")
PETERSON_LENGTH = Step(
    "peterson.length", label=_("Peterson's length"), symbol="a", dimension=CRACK, role=Role.CONSTANT
)
ELASTIC_LIMIT = replace(notched_limit("elastic", "S_t"), label=_("With K_t in full"))


@dataclass(frozen=True)
class Model:
    """`limit` is for the user's notch, and `limit_for` gives that of any other."""

    key: str
    name: str
    limit: Term
    limit_for: Callable[[Notch], float]


@dataclass(frozen=True)
class SensitivityRule:
    """A formula for q from the root radius r and a constant c of the material."""

    key: str
    name: str
    limit_symbol: str
    formula: str
    radius_dimension: Dimension
    q_for: Callable[[float, float], float]


NEUBER = SensitivityRule(
    key="neuber",
    name=_("Neuber"),
    limit_symbol="S_Neu",
    formula="1 / (1 + c / sqrt(r))",
    radius_dimension=LENGTH,
    q_for=sensitivity.neuber_sensitivity,
)
PETERSON = SensitivityRule(
    key="peterson",
    name=_("Peterson"),
    limit_symbol="S_Pet",
    formula="1 / (1 + c / r)",
    radius_dimension=CRACK,
    q_for=sensitivity.peterson_sensitivity,
)


def tested_notches(inputs: SmallNotchInputs) -> tuple[list[Notch], list[float]]:
    """The notches and their limits, by radius. One with no depth is a semicircular groove."""
    rows = sorted(inputs.tests.rows if inputs.tests else [], key=lambda row: row["radius"])
    notches = [Notch(row["radius"], row.get("depth") or row["radius"], row["kt"]) for row in rows]
    return notches, [row["limit"] for row in rows]


def lukas(work: Working, inputs: SmallNotchInputs, plain: Term, notch: Notch) -> Model:
    assert inputs.lukas
    work.section(_("Lukáš"))
    length = inputs.lukas.nonpropagating_length
    if inputs.tests and (fitted := solver.fit_lukas_length(plain, *tested_notches(inputs))):
        fitted = work.step(FITTED_LENGTH, fitted)
        length = length or fitted
    if not length:
        text = _("These tests do not fix it: none lies between the plain limit and that over K_t.")
        raise RefusalError("lukas.nonpropagating_length", text)
    limit = work.step(
        LUKAS_LIMIT,
        solver.lukas_limit(plain, notch, length),
        formula="min(S0, S0 / kt * sqrt(1 + 4.5 * l0 / r))",
        S0=plain,
        kt=notch.kt,
        l0=length,
        r=notch.radius,
    )
    harmless = work.step(
        HARMLESS_RADIUS,
        solver.harmless_radius(notch.kt, length),
        formula="4.5 * l0 / (kt**2 - 1)" if notch.kt > 1 else "",
        l0=length,
        kt=notch.kt,
    )
    work.highlight(_("Harmless below"), harmless)
    if notch.kt > 4:
        text = _("Lukáš's formula is for blunt notches, with K_t up to about 4.")
        work.doubt(LUKAS_LIMIT.key, text, gist=OUT_OF_RANGE)
    return Model("lukas", _("Lukáš"), limit, lambda n: solver.lukas_limit(plain, n, length))


def murakami(work: Working, constants: Murakami, ratio: float, plain: Term, notch: Notch) -> Model:
    work.section(_("Murakami"))
    hardness = Term(constants.hardness, NUMBER, "HV")
    if constants.root_area:
        note = _("Other notches, drawn or tested, keep this ratio of √area to depth.")
        size = work.step(DEFECT_SIZE, constants.root_area, note=note)
    else:
        size = work.step(
            DEFECT_SIZE, solver.groove_root_area(notch.depth), formula="sqrt(10) * h", h=notch.depth
        )
    formula = "k * (HV + 120) / (x / one)**(1 / 6)"
    if ratio != -1:
        formula += " * ((1 - R) / 2)**(0.226 + HV / 10000)"
    limit = work.step(
        MURAKAMI_LIMIT,
        solver.murakami_limit(hardness, size, ratio),
        formula=formula,
        k=Term(1.43, STRESS),
        HV=hardness,
        x=size,
        one=_MICRON,
        R=ratio,
    )
    work.step(
        MURAKAMI_THRESHOLD,
        solver.murakami_threshold(hardness, size),
        formula="k * (HV + 120) * (x / one)**(1 / 3)",
        k=Term(3.3e-3, INTENSITY),
        HV=hardness,
        x=size,
        one=_MICRON,
    )
    largest = Term(solver.MURAKAMI_LARGEST_DEFECT, CRACK)
    if size > largest:
        text = _("Murakami's formula holds for a √area of up to {size}.")
        work.doubt(MURAKAMI_LIMIT.key, text, gist=OUT_OF_RANGE, size=largest)
    if hardness < solver.MURAKAMI_LEAST_HARDNESS:
        text = _("Murakami's formula holds from 70 HV up.")
        work.doubt(MURAKAMI_LIMIT.key, text, gist=OUT_OF_RANGE)
    if limit > plain:
        text = _("Murakami's value is above the plain limit, which no notch can raise.")
        work.warn(MURAKAMI_LIMIT.key, text)

    def limit_for(other: Notch) -> float:
        return solver.murakami_limit(hardness, size * other.depth / notch.depth, ratio)

    return Model("murakami", _("Murakami"), limit, limit_for)


def micromechanical(
    work: Working, constants: Micromechanical, diameter: float | None, plain: Term, notch: Notch
) -> tuple[Model, Barriers]:
    work.section(_("Navarro-de los Rios"))
    a0 = work.step(
        INTRINSIC_CRACK,
        solver.intrinsic_crack(constants.threshold, plain),
        formula="1 / pi * (K / S0)**2",
        K=constants.threshold,
        S0=plain,
    )
    barriers = Barriers(plain, constants.grain_size, a0, constants.exponent)
    crack = work.step(LONGEST_CRACK, barriers.strongest(notch))
    formula = "S0"
    if crack > constants.grain_size / 2:
        formula = "S0 * sqrt(a0) / (a**f + a0**f - (D / 2)**f)**(1 / (2 * f))"
    stress = work.step(
        BARRIER_STRENGTH,
        barriers.plain(crack),
        formula=formula,
        S0=plain,
        a0=a0,
        a=crack,
        f=constants.exponent,
        D=constants.grain_size,
    )
    along = solver.notch_coordinate(notch, crack)
    formula = "Si / kt * sqrt(a / (lam * sqrt(h * r)) + a * (kt - 1)**2 / (h * sqrt(1 + lam**2)))"
    limit = work.step(
        MICROMECHANICAL_LIMIT,
        barriers.notched(notch, crack) * stress / barriers.plain(crack),
        formula=formula,
        Si=stress,
        kt=notch.kt,
        a=crack,
        lam=Term(along, NUMBER, "λ"),
        h=notch.depth,
        r=notch.radius,
        note=_("λ places the tip in the field of the notch."),
    )
    if diameter and diameter / 2 - notch.depth < 5 * notch.depth:
        text = _("This model needs a core under the notch of at least five times its depth.")
        work.doubt(MICROMECHANICAL_LIMIT.key, text, gist=OUT_OF_RANGE)
    if a0 < constants.grain_size / 2:
        text = _("The intrinsic crack is within one grain. Check the threshold and grain size.")
        work.doubt(INTRINSIC_CRACK.key, text, gist=OUT_OF_RANGE)
    if limit > 1.01 * plain:
        text = _("This K_t is too low for a notch of this depth and radius.")
        work.doubt(MICROMECHANICAL_LIMIT.key, text, gist=_("But K_t seems too low."))

    def limit_for(other: Notch) -> float:
        return barriers.notched(other, barriers.strongest(other))

    return Model("micromechanical", _("Navarro-de los Rios"), limit, limit_for), barriers


def textbook_models(
    work: Working, inputs: SmallNotchInputs, sut: Term | None, plain: Term, notch: Notch
) -> list[Model]:
    """Neuber's and Peterson's where their constants are known, and Kt in full."""
    work.section(_("By notch sensitivity"))
    models = []
    if root := _neuber_constant(work, inputs, sut):
        models.append(_by_sensitivity(work, NEUBER, root, plain, notch))
    if length := _peterson_length(work, inputs, sut):
        models.append(_by_sensitivity(work, PETERSON, length, plain, notch))
    limit = work.step(ELASTIC_LIMIT, plain / notch.kt, formula="S0 / kt", S0=plain, kt=notch.kt)
    return [*models, Model("elastic", _("K_t in full"), limit, lambda other: plain / other.kt)]


def _neuber_constant(work: Working, inputs: SmallNotchInputs, sut: Term | None) -> Term | None:
    if inputs.neuber_constant:
        return work.step(NEUBER_ROOT, inputs.neuber_constant)
    material = inputs.material
    if not (material and sut and material.family in (*STEELS, "aluminium")):
        return None
    table = sensitivity.STEEL_TABLE
    if material.family == "aluminium":
        soft, hard = sensitivity.ANNEALED_ALUMINIUM_TABLE, sensitivity.HARDENED_ALUMINIUM_TABLE
        table = soft if material.annealed else hard
    if sut not in table.strengths:
        text = _("Neuber's constant is known for S_ut from {low} to {high}; the end value is used.")
        low, high = Term(table.strengths.low, STRESS), Term(table.strengths.high, STRESS)
        work.warn(NEUBER_ROOT.key, text, low=low, high=high)
    return work.step(NEUBER_ROOT, table.constant(table.strengths.nearest(sut)), source=NORTON)


def _peterson_length(work: Working, inputs: SmallNotchInputs, sut: Term | None) -> Term | None:
    if inputs.peterson_length:
        return work.step(PETERSON_LENGTH, inputs.peterson_length)
    if not (inputs.material and sut and inputs.material.family in STEELS):
        return None
    strengths = sensitivity.PETERSON_STRENGTHS
    if sut not in strengths:
        text = _("Peterson's length is fitted to steels from {low} to {high}.")
        work.warn(
            PETERSON_LENGTH.key,
            text,
            low=Term(strengths.low, STRESS),
            high=Term(strengths.high, STRESS),
        )
    return work.step(
        PETERSON_LENGTH,
        sensitivity.peterson_length(sut),
        formula="k * (top / sut)**1.8",
        k=Term(0.0254, CRACK),
        top=Term(2070, STRESS),
        sut=sut,
        source="Peterson (1959)",
    )


def _by_sensitivity(
    work: Working, rule: SensitivityRule, constant: Term, plain: Term, notch: Notch
) -> Model:
    label = say(_("Notch sensitivity, by {name}"), name=say(rule.name))
    q = work.step(
        replace(NOTCH_SENSITIVITY, key=f"{rule.key}.q", label=label),
        rule.q_for(notch.radius, constant),
        formula=rule.formula,
        c=constant,
        r=Term(notch.radius, rule.radius_dimension, "ρ"),
    )
    limit = work.step(
        notched_limit(rule.key, rule.limit_symbol),
        plain / sensitivity.fatigue_notch_factor(notch.kt, q),
        formula="S0 / (1 + q * (kt - 1))",
        S0=plain,
        q=q,
        kt=notch.kt,
    )

    def limit_for(other: Notch) -> float:
        other_q = rule.q_for(other.radius, constant)
        return plain / sensitivity.fatigue_notch_factor(other.kt, other_q)

    return Model(rule.key, rule.name, limit, limit_for)
