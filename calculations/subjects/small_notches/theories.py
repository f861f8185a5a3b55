"""Each model of a small notch: its steps for the user's notch, and its limit for any other."""

from collections.abc import Callable
from dataclasses import dataclass

from calculations.engine.working import Working
from calculations.solvers import notch_sensitivity as sensitivity
from calculations.solvers import small_notch as solver
from calculations.solvers.small_notch import Barriers, Notch
from calculations.subjects.shared.conventions import NORTON
from calculations.subjects.shared.material import STEELS
from calculations.subjects.small_notches.inputs import Micromechanical, Murakami, SmallNotchInputs
from notation.dimensions import CRACK, INTENSITY, LENGTH, NUMBER, ROOT_LENGTH, STRESS
from notation.messages import RefusalError, Term, _, say

_LIMIT = _("Fatigue limit")
_MICRON = Term(0.001, CRACK)
_MURAKAMI = "Murakami and Endo (1986)"
_NAVARRO = "Navarro and de los Rios (1988); Vallellano, Navarro and Domínguez (2000)"


@dataclass(frozen=True)
class Model:
    key: str
    name: str
    limit: Term
    limit_for: Callable[[Notch], float]


def tested_notches(inputs: SmallNotchInputs) -> tuple[list[Notch], list[float]]:
    """In order of radius. One with no depth is a semicircular groove."""
    rows = sorted(inputs.tests.rows if inputs.tests else [], key=lambda row: row["radius"])
    notches = [Notch(row["radius"], row.get("depth", row["radius"]), row["kt"]) for row in rows]
    return notches, [row["limit"] for row in rows]


def lukas(work: Working, inputs: SmallNotchInputs, plain: Term, notch: Notch) -> Model:
    assert inputs.lukas
    work.section(_("Lukáš"))
    length = inputs.lukas.nonpropagating_length
    if inputs.tests and (fitted := solver.fit_lukas_length(plain, *tested_notches(inputs))):
        fitted = work.line(
            "lukas.fitted_length", _("l_0 that fits the tests best"), "l_0", fitted, CRACK,
            note=_("By least squares on the logarithm of the limit."),
        )  # fmt: skip
        length = length or fitted
    if not length:
        text = _("These tests do not fix it: none lies between the plain limit and that over K_t.")
        raise RefusalError("lukas.nonpropagating_length", text)
    limit = work.line(
        "lukas.limit", _LIMIT, "S_L", solver.lukas_limit(plain, notch, length), STRESS,
        "min(S0, S0 / kt * sqrt(1 + 4.5 * l0 / r))", S0=plain, kt=notch.kt, l0=length,
        r=notch.radius, source="Lukáš, Kunz, Weiss and Stickler (1986)",
    )  # fmt: skip
    harmless = work.line(
        "lukas.harmless_radius", _("Largest notch that does no harm"), "ρ_0",
        solver.harmless_radius(notch.kt, length), CRACK,
        "4.5 * l0 / (kt**2 - 1)" if notch.kt > 1 else "", l0=length, kt=notch.kt,
    )  # fmt: skip
    work.highlight(_("Harmless below"), harmless)
    if notch.kt > 4:
        text = _("Lukáš's formula is for blunt notches, with K_t up to about 4.")
        work.warn("lukas.limit", text)
    return Model("lukas", _("Lukáš"), limit, lambda n: solver.lukas_limit(plain, n, length))


def murakami(work: Working, constants: Murakami, ratio: float, plain: Term, notch: Notch) -> Model:
    work.section(_("Murakami"))
    hardness = Term(constants.hardness, NUMBER, "HV")
    size = work.line(
        "murakami.root_area", _("Size of the defect"), "√area",
        constants.root_area or solver.groove_root_area(notch.depth), CRACK,
        "" if constants.root_area else "sqrt(10) * h", h=notch.depth,
    )  # fmt: skip
    limit = work.line(
        "murakami.limit", _LIMIT, "S_M", solver.murakami_limit(hardness, size, ratio), STRESS,
        "k * (HV + 120) / (x / one)**(1 / 6)"
        + " * ((1 - R) / 2)**(0.226 + HV / 10000)" * (ratio != -1),
        k=Term(1.43, STRESS), HV=hardness, x=size, one=_MICRON, R=ratio, source=_MURAKAMI,
    )  # fmt: skip
    work.line(
        "murakami.threshold", _("Threshold at R = −1"), "ΔK_th",
        solver.murakami_threshold(hardness, size), INTENSITY,
        "k * (HV + 120) * (x / one)**(1 / 3)", k=Term(3.3e-3, INTENSITY), HV=hardness, x=size,
        one=_MICRON, source=_MURAKAMI,
    )  # fmt: skip
    largest = Term(solver.MURAKAMI_LARGEST_DEFECT, CRACK)
    for applies, text in (
        (size > largest, _("Murakami's formula holds for a √area of up to {size}.")),
        (hardness < solver.MURAKAMI_LEAST_HARDNESS, _("Murakami's formula holds from 70 HV up.")),
        (limit > plain, _("Murakami's value is above the plain limit, which no notch can raise.")),
    ):
        if applies:
            work.warn("murakami.limit", text, size=largest)

    def limit_for(other: Notch) -> float:
        return solver.murakami_limit(hardness, solver.groove_root_area(other.depth), ratio)

    return Model("murakami", _("Murakami"), limit, limit_for)


def micromechanical(
    work: Working, constants: Micromechanical, diameter: float | None, plain: Term, notch: Notch
) -> tuple[Model, Barriers]:
    work.section(_("Navarro-de los Rios"))
    with work.under("micromechanical"):
        a0 = work.line(
            "intrinsic_crack", _("Intrinsic crack"), "a_0",
            solver.intrinsic_crack(constants.threshold, plain), CRACK, "1 / pi * (K / S0)**2",
            K=constants.threshold, S0=plain, source=_NAVARRO,
        )  # fmt: skip
        barriers = Barriers(plain, constants.grain_size, a0, constants.exponent)
        crack = work.line(
            "longest_crack", _("Longest crack that stops"), "a", barriers.strongest(notch), CRACK,
            note=_("Of the barriers at a = i·D/2, for odd i, the one that takes the most stress."),
        )  # fmt: skip
        stress = work.line(
            "plain_stress", _("Stress that passes it, when plain"), "S_i", barriers.plain(crack),
            STRESS, "S0 * sqrt(a0) / (a**f + a0**f - (D / 2)**f)**(1 / (2 * f))"
            if crack > constants.grain_size / 2 else "S0",
            S0=plain, a0=a0, a=crack, f=constants.exponent, D=constants.grain_size,
        )  # fmt: skip
        along = solver.notch_coordinate(notch, crack)
        limit = work.line(
            "limit", _LIMIT, "S_N", barriers.notched(notch, crack) * stress / barriers.plain(crack),
            STRESS,
            "Si / kt * sqrt(a / (lam * sqrt(h * r)) + a * (kt - 1)**2 / (h * sqrt(1 + lam**2)))",
            Si=stress, kt=notch.kt, a=crack, lam=Term(along, NUMBER, "λ"), h=notch.depth,
            r=notch.radius, source=_NAVARRO, note=_("λ places the tip in the field of the notch."),
        )  # fmt: skip
        if diameter and diameter / 2 - notch.depth < 5 * notch.depth:
            text = _("This model needs a core under the notch of at least five times its depth.")
            work.warn("limit", text)
        if a0 < constants.grain_size / 2:
            text = _("The intrinsic crack is within one grain. Check the threshold and grain size.")
            work.warn("intrinsic_crack", text)
        if limit > 1.01 * plain:
            work.warn("limit", _("This K_t is too low for a notch of this depth and radius."))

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
        q = ("1 / (1 + c / sqrt(r))", root, sensitivity.neuber_sensitivity)
        models.append(_by_sensitivity(work, "neuber", _("Neuber"), plain, notch, *q))
    if length := _peterson_length(work, inputs, sut):
        rule = ("1 / (1 + c / r)", length, sensitivity.peterson_sensitivity)
        models.append(_by_sensitivity(work, "peterson", _("Peterson"), plain, notch, *rule))
    limit = work.line(
        "elastic.limit", _("With K_t in full"), "S_t", plain / notch.kt, STRESS, "S0 / kt",
        S0=plain, kt=notch.kt,
    )  # fmt: skip
    return [*models, Model("elastic", _("K_t in full"), limit, lambda other: plain / other.kt)]


def _neuber_constant(work: Working, inputs: SmallNotchInputs, sut: Term | None) -> Term | None:
    head = "neuber.constant", _("Neuber's constant"), "√a"
    if inputs.neuber_constant:
        return work.line(*head, inputs.neuber_constant, ROOT_LENGTH)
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
        work.warn(head[0], text, low=low, high=high)
    return work.line(
        *head, table.constant(table.strengths.nearest(sut)), ROOT_LENGTH, source=NORTON
    )


def _peterson_length(work: Working, inputs: SmallNotchInputs, sut: Term | None) -> Term | None:
    head = "peterson.length", _("Peterson's length"), "a"
    if inputs.peterson_length:
        return work.line(*head, inputs.peterson_length, CRACK)
    if not (inputs.material and sut and inputs.material.family in STEELS):
        return None
    strengths = sensitivity.PETERSON_STRENGTHS
    if sut not in strengths:
        text = _("Peterson's length is fitted to steels from {low} to {high}.")
        work.warn(head[0], text, low=Term(strengths.low, STRESS), high=Term(strengths.high, STRESS))
    return work.line(
        *head, sensitivity.peterson_length(sut), CRACK, "k * (top / sut)**1.8",
        k=Term(0.0254, CRACK), top=Term(2070, STRESS), sut=sut, source="Peterson (1959)",
    )  # fmt: skip


def _by_sensitivity(
    work: Working,
    key: str,
    name: str,
    plain: Term,
    notch: Notch,
    formula: str,
    constant: Term,
    q_for: Callable[[float, float], float],
) -> Model:
    q = work.line(
        f"{key}.q", say(_("Notch sensitivity, by {name}"), name=say(name)), "q",
        q_for(notch.radius, constant), NUMBER, formula, c=constant,
        r=Term(notch.radius, LENGTH if key == "neuber" else CRACK, "ρ"),
    )  # fmt: skip
    limit = work.line(
        f"{key}.limit",
        _LIMIT,
        f"S_{name[:3]}",
        plain / sensitivity.fatigue_notch_factor(notch.kt, q),
        STRESS,
        "S0 / (1 + q * (kt - 1))",
        S0=plain,
        q=q,
        kt=notch.kt,
    )

    def limit_for(other: Notch) -> float:
        return plain / sensitivity.fatigue_notch_factor(other.kt, q_for(other.radius, constant))

    return Model(key, name, limit, limit_for)
