"""From Kt, through the notch sensitivity, to Kf."""

from dataclasses import dataclass, replace

from calculations.engine.paths import join_path
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import notch_sensitivity as solver
from calculations.subjects.shared.conventions import NORTON, SHIGLEY
from calculations.subjects.stress_life.metal import Metal
from notation.dimensions import ROOT_LENGTH, STRESS
from notation.messages import Message, Term, _

NeuberData = solver.NeuberTable | solver.NeuberCubic

STRESS_CONCENTRATION = Step(
    "kt", label=_("Stress-concentration factor"), symbol="K_t", role=Role.STRESS_CONCENTRATION
)
NEUBER_CONSTANT = Step(
    "neuber_constant",
    label=_("Neuber's constant"),
    symbol="√a",
    dimension=ROOT_LENGTH,
    role=Role.CONSTANT,
)
NOTCH_SENSITIVITY = Step("q", label=_("Notch sensitivity"), symbol="q", role=Role.NOTCH_SENSITIVITY)
NOTCH_FACTOR = Step(
    "kf", label=_("Fatigue notch factor"), symbol="K_f", role=Role.NOTCH_FACTOR, source=SHIGLEY
)

_SYMBOLS = {
    "bending": {"kt": "K_t", "q": "q", "kf": "K_f"},
    "axial": {"kt": "K_t,ax", "q": "q_ax", "kf": "K_f,ax"},
    "torsion": {"kt": "K_ts", "q": "q_s", "kf": "K_fs"},
}


def under_load(step: Step, load: str) -> Step:
    """Kt, q or Kf, with the symbol that it has in bending, axial load or torsion."""
    return replace(step, symbol=_SYMBOLS[load][step.key])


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


@dataclass(frozen=True)
class LeastFactor:
    """What Kf may not fall under, and the note that says why."""

    kf: float
    note: Message


def sensitivity_at(metal: Metal, load: str, radius: float) -> float:
    """The q of the working, for any radius and without its steps."""
    if metal.family == "grey-iron":
        return solver.GREY_IRON_SENSITIVITY
    data = neuber_data(metal, load)
    if data is None:
        return 1.0
    return solver.neuber_sensitivity(radius, data.constant(data.strengths.nearest(metal.sut)))


def notch_factor_steps(
    work: Working,
    metal: Metal,
    load: str,
    kt: Term,
    *,
    radius: float | None,
    suffix: str = "",
    least: LeastFactor | None = None,
) -> Term:
    """Kf for one load. The keys are q and kf, followed by `suffix` if there is one."""
    q = _sensitivity(work, metal, load, radius, suffix, matters=kt > 1)
    step, value = under_load(NOTCH_FACTOR, load).of(suffix), solver.fatigue_notch_factor(kt, q)
    if least and least.kf > value * (1 + 1e-9):
        floor, formula = Term(least.kf, symbol="K_f,min"), "max(1 + q * (kt - 1), least)"
        return work.step(step, floor, formula=formula, q=q, kt=kt, least=floor, note=least.note)
    kf = work.step(step, value, formula="1 + q * (kt - 1)", q=q, kt=kt)
    if kf > kt:
        text = _("K_f = {kf} exceeds K_t = {kt}, which a notch alone cannot cause.")
        work.warn(f"given.{step.key}", text, kf=kf, kt=kt)
    return kf


def _sensitivity(
    work: Working, metal: Metal, load: str, radius: float | None, suffix: str, *, matters: bool
) -> Term:
    step = under_load(NOTCH_SENSITIVITY, load).of(suffix)
    matters = matters and not (work.is_given(step.key) or work.is_given(join_path("kf", suffix)))
    if metal.family == "grey-iron":
        note = _("Graphite flakes already notch grey iron.")
        return work.step(step, solver.GREY_IRON_SENSITIVITY, source=SHIGLEY, note=note)
    if radius is None:
        return work.step(step, 1.0, note=_("Without a notch radius, the cautious q = 1 is used."))
    data = neuber_data(metal, load)
    if data is None:
        if matters:
            text = _("There are no sensitivity data for this metal; q = 1 is cautious.")
            work.warn(step.key, text)
        return work.step(step, 1.0)
    if metal.is_steel:
        work.could_be_read(step, lambda: _steel_sensitivities(metal.sut, load, radius))
    constant_step = NEUBER_CONSTANT.of(suffix)
    if matters and metal.sut not in data.strengths:
        work.warn(
            constant_step.key,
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
    sut = data.strengths.nearest(metal.sut)
    constant = work.step(constant_step, data.constant(sut), source=source, note=note)
    return work.step(
        step,
        solver.neuber_sensitivity(radius, constant),
        formula="1 / (1 + a / sqrt(r))",
        a=constant,
        r=radius,
        source=source,
    )


def _steel_sensitivities(sut: float, load: str, radius: float) -> list[float]:
    """By Norton's table and by Shigley's cubic, which are two fits of one chart."""
    fits: tuple[NeuberData, ...] = (solver.STEEL_TABLE, solver.STEEL_CUBIC)
    if load == "torsion":
        fits = (solver.STEEL_TORSION_TABLE, solver.STEEL_TORSION_CUBIC)
    constants = (fit.constant(sut) for fit in fits if sut in fit.strengths)
    return [solver.neuber_sensitivity(radius, constant) for constant in constants]


def given_notch_steps(work: Working, metal: Metal, load: str, radius: float | None) -> Term | None:
    """Kf for a part whose notch is known only by a given Kt or Kf; None if it has neither."""
    if not (work.is_given("kt") or work.is_given("kf")):
        if radius is not None:
            text = _("A notch radius has no effect until K_t is given.")
            work.doubt("notch_radius", text, gist=_("But the notch is left out."), reach=3)
        return None
    work.section(_("Notch"))
    if not work.is_given("kt"):
        return work.step(under_load(NOTCH_FACTOR, load), None)
    kt = work.step(under_load(STRESS_CONCENTRATION, load), None)
    return notch_factor_steps(work, metal, load, kt, radius=radius)
