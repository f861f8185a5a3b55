"""Life on the S-N line, through an equivalent fully reversed stress."""

import math
from dataclasses import dataclass, replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.criteria import (
    LimitCurve,
    equivalent_reversed,
    morrow_equivalent,
    walker_equivalent,
)
from calculations.solvers.sn_line import LOW_CYCLE, SNLine
from calculations.subjects.shared.conventions import SHIGLEY
from calculations.subjects.shared.following import or_infinite
from calculations.subjects.stress_life.metal import Metal
from calculations.subjects.stress_life.morrow import strength_coefficient_step
from calculations.subjects.stress_life.safety import NAMES
from calculations.subjects.stress_life.stresses import StressCycle
from notation.dimensions import CYCLES, STRESS
from notation.messages import Term, _, say

LIFE_NAMES = NAMES | {"swt": _("Smith-Watson-Topper"), "morrow": _("Morrow"), "walker": _("Walker")}

STRENGTH_AT_DESIGN_LIFE = Step(
    "strength_at_design_life",
    label=_("Fatigue strength at the design life"),
    symbol="S_f",
    dimension=STRESS,
    role=Role.STRENGTH,
)

_REVERSED_FORMULAS = {
    "line": "a / (1 - m / S)",
    "parabola": "a / (1 - (m / S)**2)",
    "ellipse": "a / sqrt(1 - (m / S)**2)",
    "smith-dolan": "a * (S + m) / (S - m)",
}


@dataclass(frozen=True)
class Life:
    reversed_stress: Term
    cycles: Term


def life_steps(
    work: Working,
    cycle: StressCycle,
    line: SNLine,
    curves: dict[str, LimitCurve],
    *,
    metal: Metal,
    walker_exponent: float | None,
    broken: bool,
) -> dict[str, Life]:
    """A life for each of `curves`, in their order, then by the rules that give no factor.

    A part is `broken` if it does not bear the first load.
    """
    work.section(_("Life"))
    lives = {}

    def add_life(name: str, stress: Term) -> None:
        lives[name] = Life(stress, _cycles(work, name, line, stress, broken))

    for name, curve in curves.items():
        add_life(name, _reversed_by_curve(work, name, cycle, curve))
    add_life("swt", _reversed_by_peak(work, "swt", cycle, None))
    if coefficient := strength_coefficient_step(work, metal, in_shear=cycle.letter == "τ"):
        add_life("morrow", _reversed_by_morrow(work, cycle, coefficient))
    if walker_exponent:
        add_life("walker", _reversed_by_peak(work, "walker", cycle, walker_exponent))
    _warn_off_the_line(work, line, lives)
    return lives


def _reversed_stress_by(method: str, letter: str) -> Step:
    return Step(
        f"reversed_stress.{method}",
        label=say(_("Equivalent reversed stress, by {method}"), method=say(LIFE_NAMES[method])),
        symbol=f"{letter}_rev",
        dimension=STRESS,
        role=Role.AMPLITUDE,
    )


def _life_by(method: str) -> Step:
    return Step(
        f"life.{method}",
        label=say(_("Life, by {method}"), method=say(LIFE_NAMES[method])),
        symbol="N",
        dimension=CYCLES,
        role=Role.LIFE,
    )


def _reversed_by_curve(work: Working, name: str, cycle: StressCycle, curve: LimitCurve) -> Term:
    stress = equivalent_reversed(curve.shape, cycle.amplitude, cycle.mean, curve.strength)
    formula, note = _REVERSED_FORMULAS[curve.shape], None
    if cycle.mean < 0:
        formula, note = "a", _("A compressive mean counts as zero.")
    elif stress == math.inf:
        formula, note = "", _("The mean stress alone is past this limit.")
    return work.step(
        _reversed_stress_by(name, cycle.letter),
        stress,
        formula=formula,
        a=cycle.amplitude,
        m=cycle.mean,
        S=curve.strength,
        source=SHIGLEY,
        note=note,
    )


def _reversed_by_morrow(work: Working, cycle: StressCycle, coefficient: Term) -> Term:
    stress = morrow_equivalent(cycle.amplitude, cycle.mean, coefficient)
    return work.step(
        _reversed_stress_by("morrow", cycle.letter),
        stress,
        formula="a / (1 - m / S)" if stress < math.inf else "",
        a=cycle.amplitude,
        m=cycle.mean,
        S=coefficient,
        source="Morrow (1968)",
        note=None if stress < math.inf else _("The mean stress alone is past this limit."),
    )


def _reversed_by_peak(work: Working, name: str, cycle: StressCycle, gamma: float | None) -> Term:
    peak = cycle.maximum
    formula, note = "peak**(1 - g) * a**g" if gamma else "sqrt(peak * a)", None
    if peak <= 0:
        formula, note = "", _("A cycle with no tension does no damage by this rule.")
    return work.step(
        _reversed_stress_by(name, cycle.letter),
        walker_equivalent(cycle.amplitude, cycle.mean_by_maximum, gamma or 0.5),
        formula=formula,
        peak=peak,
        a=cycle.amplitude,
        g=gamma or 0.5,
        note=note,
        source="Walker (1970)" if gamma else "Smith, Watson and Topper (1970)",
    )


def _cycles(work: Working, name: str, line: SNLine, stress: Term, broken: bool) -> Term:
    step = _life_by(name)
    if work.is_lenient:
        return _cycles_by_basquin(work, name, line, stress)
    if broken:
        return work.step(step, 0, note=_("The stress reaches the static strength."))
    cycles = line.life(stress)
    if cycles < 1:
        note = _("The part bears the first load, but this stress is above the whole S-N line.")
        return work.step(step, 1, note=note)
    if cycles == math.inf:
        note = _("The equivalent stress is not above S_e.")
        return work.step(step, cycles, note=note)
    if line.bends_to_ultimate and cycles < LOW_CYCLE:
        return work.step(
            step,
            cycles,
            formula="(s / S)**(3 / log(sm / S))",
            s=stress,
            S=line.ultimate,
            sm=Term(line.low_cycle_strength, STRESS, "S_m"),
            source=SHIGLEY,
        )
    return work.step(step, cycles, formula="(s / a)**(1 / b)", s=stress, a=line.a, b=line.b)


def _cycles_by_basquin(work: Working, name: str, line: SNLine, stress: Term) -> Term:
    """The line carried on past the ultimate strength, as a student would carry it.

    One who has a factor of safety goes by that to tell whether the life is infinite.
    """
    step, safety = _life_by(name), work.values.get(work.full_key(f"safety.{name}"))
    is_safe = stress <= line.limit
    if safety is not None and work.is_given(f"safety.{name}"):
        is_safe = safety >= 1
    if stress <= 0 or (line.has_knee and is_safe):
        return work.step(step, math.inf, note=_("The equivalent stress is not above S_e."))
    cycles = or_infinite(work, lambda: math.pow(stress / line.a, 1 / line.b))
    return work.step(step, cycles, formula="(s / a)**(1 / b)", s=stress, a=line.a, b=line.b)


def _warn_off_the_line(work: Working, line: SNLine, lives: dict[str, Life]) -> None:
    for name, life in lives.items():
        if life.cycles < LOW_CYCLE:
            work.warn(
                f"life.{name}",
                _(
                    "A life under 1000 cycles is outside the stress-life method: the metal "
                    "yields in every cycle, and a strain-life analysis is needed."
                ),
            )
        elif not line.has_knee and life.cycles > line.limit_cycles:
            text = _("A life beyond {limit} extends the S-N line past its data.")
            work.warn(f"life.{name}", text, limit=Term(line.limit_cycles, CYCLES))


def design_strength_step(work: Working, line: SNLine, design_life: float) -> Term:
    if work.is_lenient and design_life >= LOW_CYCLE:
        line = replace(line, ultimate=math.inf)
    step, strength = STRENGTH_AT_DESIGN_LIFE, or_infinite(work, lambda: line.strength(design_life))
    if design_life < LOW_CYCLE:
        text = _("Under 1000 cycles the stress-life method is only a rough guide.")
        work.doubt("design_life", text, reach=1.3)
        note = _("From the S-N curve below 1000 cycles, and at most the ultimate strength.")
        return work.step(step, strength, note=note)
    if design_life > line.limit_cycles and not line.has_knee:
        text = _("A life beyond {limit} extends the S-N line past its data.")
        work.warn("design_life", text, limit=Term(line.limit_cycles, CYCLES))
    if design_life >= line.limit_cycles and line.has_knee:
        return work.step(step, strength, formula="se", se=line.limit)
    return work.step(step, strength, formula="a * N**b", a=line.a, N=design_life, b=line.b)
