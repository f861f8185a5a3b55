"""From Kt, through the notch sensitivity, to Kf."""

from calculations.engine.paths import join_path
from calculations.engine.working import Working
from calculations.solvers import notch_sensitivity as solver
from calculations.subjects.shared.conventions import NORTON, SHIGLEY
from calculations.subjects.stress_life.metal import Metal
from notation.dimensions import NUMBER, ROOT_LENGTH, STRESS
from notation.messages import Term, _

NeuberData = solver.NeuberTable | solver.NeuberCubic

# Kt, q and Kf by load.
SYMBOLS = {
    "bending": ("K_t", "q", "K_f"),
    "axial": ("K_t,ax", "q_ax", "K_f,ax"),
    "torsion": ("K_ts", "q_s", "K_fs"),
}
KT_LABEL = _("Stress-concentration factor")
KF_LABEL = _("Fatigue notch factor")


def neuber_data(metal: Metal, load: str) -> NeuberData | None:
    if metal.family == "aluminium":
        return (
            solver.ANNEALED_ALUMINIUM_TABLE if metal.annealed else solver.HARDENED_ALUMINIUM_TABLE
        )
    if not metal.is_steel:
        return None
    if metal.rules.neuber_cubics:
        return solver.STEEL_TORSION_CUBIC if load == "torsion" else solver.STEEL_CUBIC
    return solver.STEEL_TORSION_TABLE if load == "torsion" else solver.STEEL_TABLE


def notch_factor_steps(
    work: Working, metal: Metal, load: str, kt: Term, radius: float | None, suffix: str
) -> Term:
    """Kf for one load. The keys are q and kf, followed by `suffix` if there is one."""
    q = _sensitivity(work, metal, load, radius, suffix, matters=kt > 1)
    key = join_path("kf", suffix)
    kf = work.line(
        key, KF_LABEL, SYMBOLS[load][2], solver.fatigue_notch_factor(kt, q), NUMBER,
        "1 + q * (kt - 1)", q=q, kt=kt, source=SHIGLEY,
    )  # fmt: skip
    if kf > kt:
        text = _("K_f = {kf} exceeds K_t = {kt}, which a notch alone cannot cause.")
        work.warn(f"given.{key}", text, kf=kf, kt=kt)
    return kf


def _sensitivity(
    work: Working, metal: Metal, load: str, radius: float | None, suffix: str, matters: bool
) -> Term:
    key = join_path("q", suffix)
    head = key, _("Notch sensitivity"), SYMBOLS[load][1]
    matters = matters and not (work.is_given(key) or work.is_given(join_path("kf", suffix)))
    if metal.family == "grey-iron":
        note = _("Graphite flakes already notch grey iron.")
        return work.line(*head, solver.GREY_IRON_SENSITIVITY, source=SHIGLEY, note=note)
    if radius is None:
        return work.line(*head, 1.0, note=_("Without a notch radius, the cautious q = 1 is used."))
    data = neuber_data(metal, load)
    if data is None:
        if matters:
            work.warn(key, _("There are no sensitivity data for this metal; q = 1 is cautious."))
        return work.line(*head, 1.0)
    constant_key = join_path("neuber_constant", suffix)
    if matters and metal.sut not in data.strengths:
        work.warn(
            constant_key,
            _("Neuber's constant is known for S_ut from {low} to {high}; the end value is used."),
            low=Term(data.strengths.low, STRESS),
            high=Term(data.strengths.high, STRESS),
        )
    if isinstance(data, solver.NeuberCubic):
        source, note = SHIGLEY, _("From the cubic fit to S_ut.")
    elif data.shift:
        source, note = NORTON, _("Interpolated in the table at S_ut + 20 ksi, as for torsion.")
    else:
        source, note = NORTON, _("Interpolated in the table by S_ut.")
    constant = work.line(
        constant_key, _("Neuber's constant"), "√a",
        data.constant(data.strengths.nearest(metal.sut)), ROOT_LENGTH, source=source, note=note,
    )  # fmt: skip
    return work.line(
        *head, solver.neuber_sensitivity(radius, constant), NUMBER, "1 / (1 + a / sqrt(r))",
        a=constant, r=radius, source=source,
    )  # fmt: skip


def given_notch_steps(work: Working, metal: Metal, load: str, radius: float | None) -> Term | None:
    """Kf for a part whose notch is known only by a given Kt or Kf; None if it has neither."""
    if not (work.is_given("kt") or work.is_given("kf")):
        if radius is not None:
            work.warn("notch_radius", _("A notch radius has no effect until K_t is given."))
        return None
    work.section(_("Notch"))
    if not work.is_given("kt"):
        return work.line("kf", KF_LABEL, SYMBOLS[load][2], None)
    kt = work.line("kt", KT_LABEL, SYMBOLS[load][0], None)
    return notch_factor_steps(work, metal, load, kt, radius, suffix="")
