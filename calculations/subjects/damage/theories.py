"""Setting up each theory of damage from its constants, and running it."""

import math
from typing import Any

import numpy as np

from calculations.engine.fields import listing, spec_at, value_at
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.arrays import Array
from calculations.solvers.damage import linear, theories
from calculations.solvers.damage.programme import Programme, UnsuitedError
from calculations.solvers.damage.sequence import Theory
from calculations.solvers.damage.two_stage import TwoStageCrack
from calculations.subjects.damage import theory_inputs
from calculations.subjects.damage.theory_inputs import THEORY_NAMES
from calculations.subjects.damage.trial import NotRun, Prediction, Trial
from calculations.subjects.damage.two_stage_crack import two_stage_steps, warn_if_slowed
from notation.dimensions import CYCLES, STRESS
from notation.messages import Term, _, say

HENRY_CONSTANT = Step(
    "henry.k0", label=_("Constant"), symbol="k_0", dimension=STRESS, role=Role.CONSTANT
)
HALFORD_EXPONENT = Step(
    "manson_halford.exponent", label=_("Exponent"), symbol="β", role=Role.CONSTANT
)
GROWTH_COEFFICIENT = Step(
    "manson_double_linear.coefficient", label=_("Coefficient"), symbol="P", role=Role.CONSTANT
)
GROWTH_EXPONENT = Step(
    "manson_double_linear.exponent", label=_("Exponent"), symbol="p", role=Role.CONSTANT
)

_NO_LIFE = 1e-200  # cycles, for a life that a student's values bring to nothing
_NEEDS = {
    "marin": ("q",),
    "marco_starkey": ("exponents",),
    "ibrahim_miller": ("final_crack", "initiation_fractions", "initiation_cracks"),
    "two_stage_crack": ("diameter", "toughness", "barrier", "law.c", "law.m"),
}
_UNSUITED = {
    "pivot": _("At {stress} the life is not beyond the pivot. Lower the pivot."),
    "endless": _("Each repeat does too little harm for its life to be followed."),
    "toughness": _("At {stress} the bar would break before the crack passed the barrier."),
    "calibration": _(
        "No size between the initial crack and the barrier gives the curve's life at {stress}."
    ),
}


def predict(work: Working, trial: Trial, name: str, constants: Any) -> Prediction | NotRun:
    """The steps of the theory's constants go into the working, in a section of its own."""
    missing = [path for path in _NEEDS.get(name, ()) if value_at(constants, path) in (None, [])]
    if missing:
        labels = [say(getattr(spec_at(constants, path), "label", "")) for path in missing]
        return NotRun(say(_("It needs: {constants}."), constants=listing(labels)), missing)
    work.section(THEORY_NAMES[name])
    if name != "marin" and not name.startswith("miner"):
        return _predict_in_order(work, trial, name, constants)

    def lives_in(programme: Programme) -> Array:
        if name == "marin":
            lives = linear.marin_lives(trial.curve, programme.stresses, constants.q)
        else:
            lives = linear.miner_lives(trial.curve, programme.stresses, name)
        return np.maximum(lives, _NO_LIFE) if work.is_lenient else lives

    once, lives = trial.single_pass, lives_in(trial.programme)
    return Prediction(
        linear.linear_sum(trial.programme, lives),
        single_pass=linear.linear_sum(once, lives_in(once)) if once else None,
        lives=lives,
    )


def _predict_in_order(
    work: Working, trial: Trial, name: str, constants: Any
) -> Prediction | NotRun:
    try:
        theory = _set_up(work, trial, name, constants)
        if isinstance(theory, NotRun):
            return theory
        outcome, single_pass = trial.follow(theory), trial.follow_single_pass(theory)
        if isinstance(theory, TwoStageCrack) and not trial.programme.is_counted:
            warn_if_slowed(work, trial, theory, outcome)
    except UnsuitedError as unsuited:
        return NotRun(say(_UNSUITED[unsuited.reason], stress=Term(unsuited.stress, STRESS)), [])
    except (ArithmeticError, ValueError):
        if not work.is_lenient:
            raise
        return NotRun(say(_("With these values a later step has no answer.")), [])
    return Prediction(outcome, theory, single_pass)


def _set_up(work: Working, trial: Trial, name: str, constants: Any) -> Theory[Any] | NotRun:
    curve = trial.curve

    def by_stress(key: str) -> list[tuple[float, float]]:
        table = sorted((stress, value) for stress, value in getattr(constants, key))
        harmful = trial.harmful_levels
        if harmful and not 0.99 * table[0][0] <= harmful[0] <= harmful[-1] <= 1.01 * table[-1][0]:
            text = _(
                "{theory}: some amplitudes lie beyond the levels given, and take the "
                "nearest one's constants."
            )
            work.warn(f"theories.{name}.{key}", text, theory=say(THEORY_NAMES[name]))
        return table

    match constants:
        case theory_inputs.MansonHalford():
            return theories.MansonHalford(curve, work.step(HALFORD_EXPONENT, constants.exponent))
        case theory_inputs.DoubleLinear():
            return theories.DoubleLinear(
                curve,
                coefficient=work.step(GROWTH_COEFFICIENT, constants.coefficient),
                exponent=work.step(GROWTH_EXPONENT, constants.exponent),
            )
        case theory_inputs.MansonRotation():
            return theories.MansonRotation(curve, constants.pivot_cycles)
        case theory_inputs.MarcoStarkey():
            return theories.MarcoStarkey(curve, by_stress("exponents"))
        case theory_inputs.IbrahimMiller():
            fractions, sizes = by_stress("initiation_fractions"), by_stress("initiation_cracks")
            return theories.IbrahimMiller(curve, fractions, sizes, constants.final_crack or 0)
        case theory_inputs.Henry():
            return _henry_steps(work, trial, constants)
    return two_stage_steps(work, trial, constants)


def _henry_steps(
    work: Working, trial: Trial, constants: theory_inputs.Henry
) -> Theory[Any] | NotRun:
    curve = trial.curve
    if not curve.limit:
        return NotRun(say(_("It needs a curve with a fatigue limit.")), ["curve.limit"])
    harmful = trial.harmful_levels
    if constants.per_level:
        if trial.programme.is_counted and len(harmful) > 1:
            text = _(
                "Henry: k_0 per level nears zero just above the limit, which can cut a "
                "history's life far too short."
            )
            work.warn("theories.henry.per_level", text)
        return theories.Henry(curve, theories.henry_by_level(curve, harmful))
    if constants.k0:
        k0 = work.step(HENRY_CONSTANT, constants.k0)
    elif (fitted := theories.henry_constant(curve)) is not None:
        note = _("From the line of ln N on ln(S − S_e) through the tested points.")
        k0 = work.step(HENRY_CONSTANT, fitted, note=note)
    else:
        text = _("Without tested points it needs k_0, or k_0 taken at each level.")
        return NotRun(say(text), ["k0"])
    _warn_if_hyperbola_strays(work, trial, k0)
    return theories.Henry(curve, lambda stress: k0)


def _warn_if_hyperbola_strays(work: Working, trial: Trial, k0: float) -> None:
    curve = trial.curve
    lives = {stress: k0 / (stress - curve.limit) for stress in trial.harmful_levels}
    ratios = {stress: life / curve.life(stress) for stress, life in lives.items()}
    worst = max(ratios, key=lambda stress: abs(math.log(ratios[stress] + 1e-300)), default=0)
    if worst and not 0.8 < ratios[worst] < 1.25:
        text = _(
            "Henry's hyperbola gives {own} at {stress}, where the curve gives {life}, so life "
            "jumps after the first block. Taking k_0 at each level avoids that."
        )
        own, life = Term(lives[worst], CYCLES), Term(curve.life(worst), CYCLES)
        work.warn("henry.k0", text, own=own, stress=Term(worst, STRESS), life=life)
