"""Setting up each theory of damage from its constants, and running it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from calculations.engine.fields import listing, spec_at, value_at
from calculations.engine.working import Working
from calculations.solvers.cracks.geometry import TORIBIO_TESTED_DEPTH, RoundBarSurfaceCrack
from calculations.solvers.damage import linear, theories
from calculations.solvers.damage.curve import SNCurve
from calculations.solvers.damage.programme import Outcome, Programme, UnsuitedError
from calculations.solvers.damage.sequence import Theory, follow
from calculations.solvers.damage.two_stage import TwoStageCrack
from calculations.subjects.cracks.growth import law_inputs
from calculations.subjects.cracks.growth.laws import paris_steps
from calculations.subjects.damage import theory_inputs
from calculations.subjects.damage.theory_inputs import THEORY_NAMES
from notation.dimensions import CRACK, CYCLES, NUMBER, STRESS
from notation.messages import Message, Term, _, say

_MOST_LEVELS = 12  # whose constants are written out
_SLIGHT = 0.8  # of the limit; the two-stage model was tested down to 0.97 of it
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


@dataclass(frozen=True)
class Lack:
    """Why a theory was not run; `missing` names the inputs that it wants."""

    reason: Message
    missing: list[str]


@dataclass(frozen=True)
class Prediction:
    outcome: Outcome
    theory: Theory[Any] | None = None


@dataclass
class Trial:
    """One programme on one curve."""

    work: Working
    curve: SNCurve
    programme: Programme
    tick: Callable[[], None]

    @cached_property
    def gathered(self) -> Programme:
        return self.programme.gathered(self.curve)

    @cached_property
    def levels(self) -> list[float]:
        return [stress for stress in np.unique(self.gathered.stresses).tolist() if stress]

    def predict(self, name: str, constants: Any) -> Prediction | Lack:
        """The steps of its constants go into the working, in a section of its own."""
        if missing := [
            path for path in _NEEDS.get(name, ()) if value_at(constants, path) in (None, [])
        ]:
            labels = [say(getattr(spec_at(constants, path), "label", "")) for path in missing]
            return Lack(say(_("It needs: {constants}."), constants=listing(labels)), missing)
        self.work.section(THEORY_NAMES[name])
        stresses = self.programme.stresses
        if name == "marin":
            return Prediction(
                linear.linear_sum(
                    self.programme, linear.marin_lives(self.curve, stresses, constants.q)
                )
            )
        if name.startswith("miner"):
            return Prediction(
                linear.linear_sum(self.programme, linear.miner_lives(self.curve, stresses, name))
            )
        try:
            theory = self._theory(name, constants)
            if isinstance(theory, Lack):
                return theory
            outcome = follow(theory, self.gathered, self.tick)
            if isinstance(theory, TwoStageCrack) and not self.programme.is_counted:
                self._warn_if_slowed(theory, outcome)
            return Prediction(outcome, theory)
        except UnsuitedError as unsuited:
            return Lack(say(_UNSUITED[unsuited.reason], stress=Term(unsuited.stress, STRESS)), [])

    def _theory(self, name: str, constants: Any) -> Theory[Any] | Lack:
        curve = self.curve
        match constants:
            case theory_inputs.MansonRotation():
                return theories.MansonRotation(curve, constants.pivot_cycles)
            case theory_inputs.MarcoStarkey():
                return theories.MarcoStarkey(curve, self._table(name, constants, "exponents"))
            case theory_inputs.IbrahimMiller():
                fractions = self._table(name, constants, "initiation_fractions")
                sizes = self._table(name, constants, "initiation_cracks")
                return theories.IbrahimMiller(curve, fractions, sizes, constants.final_crack or 0)
            case theory_inputs.Henry():
                return self._henry(constants)
            case theory_inputs.TwoStageCrack():
                return self._two_stage(constants)
        return (
            theories.MansonHalford(curve)
            if name == "manson_halford"
            else theories.DoubleLinear(curve)
        )

    def _table(self, name: str, constants: Any, key: str) -> list[tuple[float, float]]:
        table = sorted((stress, value) for stress, value in getattr(constants, key))
        harmful = [stress for stress in self.levels if stress > self.curve.limit]
        if harmful and not 0.99 * table[0][0] <= harmful[0] <= harmful[-1] <= 1.01 * table[-1][0]:
            text = _(
                "{theory}: some amplitudes lie beyond the levels given, and take the "
                "nearest one's constants."
            )
            self.work.warn(f"theories.{name}.{key}", text, theory=say(THEORY_NAMES[name]))
        return table

    def _henry(self, constants: theory_inputs.Henry) -> Theory[Any] | Lack:
        curve, work = self.curve, self.work
        if not curve.limit:
            return Lack(say(_("It needs a curve with a fatigue limit.")), ["curve.limit"])
        harmful = [stress for stress in self.levels if stress > curve.limit]
        if constants.per_level:
            if self.programme.is_counted and len(harmful) > 1:
                text = _(
                    "Henry: k_0 per level nears zero just above the limit, which can cut a "
                    "history's life far too short."
                )
                work.warn("theories.henry.per_level", text)
            return theories.Henry(curve, theories.henry_by_level(curve, harmful))
        if (value := constants.k0 or theories.henry_constant(curve)) is None:
            return Lack(
                say(_("Without tested points it needs k_0, or k_0 taken at each level.")), ["k0"]
            )
        note = (
            None
            if constants.k0
            else _("From the line of ln N on ln(S − S_e) through the tested points.")
        )
        k0 = work.line("henry.k0", _("Constant"), "k_0", value, STRESS, note=note)
        ratios = {stress: k0 / (stress - curve.limit) / curve.life(stress) for stress in harmful}
        worst = max(ratios, key=lambda stress: abs(math.log(ratios[stress] + 1e-300)), default=0)
        if worst and not 0.8 < ratios[worst] < 1.25:
            work.warn(
                "henry.k0",
                _(
                    "Henry's hyperbola gives {own} at {stress}, where the curve "
                    "gives {life}, so life "
                    "jumps after the first block. Taking k_0 at each level avoids that."
                ),
                own=Term(k0 / (worst - curve.limit), CYCLES), stress=Term(worst, STRESS),
                life=Term(curve.life(worst), CYCLES),
            )  # fmt: skip
        return theories.Henry(curve, lambda stress: k0)

    def _two_stage(self, constants: theory_inputs.TwoStageCrack) -> Theory[Any]:
        curve, work = self.curve, self.work
        with work.under("two_stage_crack"):
            law = paris_steps(work, law_inputs.Paris.model_construct(**dict(constants.law)), "")
        anchors = [
            stress for stress, _life in curve.points if stress > curve.limit and curve.is_tested
        ]
        floor = curve.limit or curve.points[0][0]
        theory = TwoStageCrack(
            curve, RoundBarSurfaceCrack(constants.diameter or 0), law, constants.toughness or 0,
            constants.barrier or 0, float(constants.initial_crack),
            anchors if len(anchors) > 1 else [floor * share for share in (1.05, 1.2, 1.4)],
            {stress: float(crack) for stress, crack in constants.transition_cracks},
        )  # fmt: skip
        work.section(THEORY_NAMES["two_stage_crack"])
        if not self.levels:
            return theory
        if len(self.levels) <= _MOST_LEVELS:
            for index, stress in enumerate(self.levels):
                with work.under(f"two_stage_crack.levels.{index}"):
                    self._stage_steps(theory, stress)
        top = theory.level(self.levels[-1])
        if top.critical > TORIBIO_TESTED_DEPTH * theory.bar.diameter:
            text = _(
                "Two-stage crack: the critical crack is deeper than Toribio's "
                "factor was tested for."
            )
            work.warn("theories.two_stage_crack.diameter", text)
        slight = math.inf if self.programme.is_counted else _SLIGHT * floor
        return replace(theory, slight=slight, long_from=top.transition)

    def _warn_if_slowed(self, theory: TwoStageCrack, stated: Outcome) -> None:
        cautious = follow(replace(theory, slight=math.inf), self.gathered, self.tick)
        if (
            stated.repeats > 1.2 * cautious.repeats
            or stated.total_cycles > 1.15 * cautious.total_cycles
        ):
            text = _(
                "Two-stage crack: a low level makes the crack long early, which slows it. If it "
                "could be short again, it would give {repeats} repeats and {life}."
            )
            life = Term(cautious.total_cycles, CYCLES)
            self.work.warn("two_stage_crack.repeats", text, repeats=cautious.repeats, life=life)

    def _stage_steps(self, theory: TwoStageCrack, stress: float) -> None:
        stages, at, work = theory.level(stress), Term(stress, STRESS), self.work
        work.result("amplitude", at)
        if any(math.isclose(stress, given, rel_tol=1e-4) for given in theory.transitions):
            note = _("As given.")
        elif stress > self.curve.limit:
            note = _("So that the two stages together last the curve's life.")
        else:
            note = _("Where the two rates are equal, with A from the line of log A on log S.")
        label = say(_("At {stress}: the crack is long from"), stress=at)
        work.line("transition_crack", label, "a*", stages.transition, CRACK, note=note)
        work.line(
            "coefficient", _("Short-crack coefficient, per cycle"), "A", stages.coefficient, NUMBER
        )
        work.line("critical_crack", _("Critical crack"), "a_c", stages.critical, CRACK)


def warn_of_lacks(work: Working, lacks: dict[str, Lack]) -> None:
    for name, lack in lacks.items():
        work.result(name, {"missing": lack.missing})
        text = _("{theory} was not run. {reason}")
        work.warn(f"theories.{name}", text, theory=say(THEORY_NAMES[name]), reason=lack.reason)
