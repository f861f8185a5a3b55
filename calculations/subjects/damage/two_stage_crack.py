"""The theory of a crack that is short and then long: its stages at each level, and its doubts."""

import math
from dataclasses import replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.cracks.geometry import TORIBIO_TESTED_DEPTH, RoundBarSurfaceCrack
from calculations.solvers.damage.programme import Outcome
from calculations.solvers.damage.two_stage import TwoStageCrack
from calculations.subjects.cracks import stress_intensity
from calculations.subjects.cracks.growth import law_inputs
from calculations.subjects.cracks.growth.laws import paris_steps
from calculations.subjects.damage import theory_inputs
from calculations.subjects.damage.theory_inputs import THEORY_NAMES
from calculations.subjects.damage.trial import Trial
from notation.dimensions import CRACK, CYCLES, STRESS
from notation.messages import Term, _, say

_MOST_LEVELS = 12  # whose constants are written out
_SLIGHT = 0.8  # of the limit; the model was tested down to 0.97 of it

SHORT_CRACK_COEFFICIENT = Step(
    "coefficient", label=_("Short-crack coefficient, per cycle"), symbol="A", role=Role.CONSTANT
)
CRITICAL_CRACK = replace(stress_intensity.CRITICAL_CRACK, dimension=CRACK)


def transition_crack(stress: Term) -> Step:
    label = say(_("At {stress}: the crack is long from"), stress=stress)
    return Step("transition_crack", label=label, symbol="a*", dimension=CRACK, role=Role.SIZE)


def two_stage_steps(
    work: Working, trial: Trial, constants: theory_inputs.TwoStageCrack
) -> TwoStageCrack:
    curve = trial.curve
    with work.under("two_stage_crack"):
        law = paris_steps(work, law_inputs.Paris.model_construct(**dict(constants.law)), "")
    tested = [stress for stress, _life in curve.points if stress > curve.limit and curve.is_tested]
    floor = curve.limit or curve.points[0][0]
    theory = TwoStageCrack(
        curve=curve,
        bar=RoundBarSurfaceCrack(constants.diameter or 0),
        law=law,
        toughness=constants.toughness or 0,
        barrier=constants.barrier or 0,
        start=float(constants.initial_crack),
        anchors=tested if len(tested) > 1 else [floor * share for share in (1.05, 1.2, 1.4)],
        transitions={stress: float(crack) for stress, crack in constants.transition_cracks},
    )
    work.section(THEORY_NAMES["two_stage_crack"])
    if not trial.levels:
        return theory
    if len(trial.levels) <= _MOST_LEVELS:
        for index, stress in enumerate(trial.levels):
            with work.under(f"two_stage_crack.levels.{index}"):
                theory = _stage_steps(work, theory, stress)
    top = theory.level(trial.levels[-1])
    if top.critical > TORIBIO_TESTED_DEPTH * theory.bar.diameter:
        text = _(
            "Two-stage crack: the critical crack is deeper than Toribio's factor was tested for."
        )
        work.warn("theories.two_stage_crack.diameter", text)
    slight = math.inf if trial.programme.is_counted else _SLIGHT * floor
    return replace(theory, slight=slight, long_from=top.transition)


def _stage_steps(work: Working, theory: TwoStageCrack, stress: float) -> TwoStageCrack:
    """Gives the theory, with any transition that was given."""
    stages, amplitude = theory.level(stress), Term(stress, STRESS)
    work.result("amplitude", amplitude)
    if any(math.isclose(stress, given, rel_tol=1e-4) for given in theory.transitions):
        note = _("As given.")
    elif stress > theory.curve.limit:
        note = _("So that the two stages together last the curve's life.")
    else:
        note = _("Where the two rates are equal, with A from the line of log A on log S.")
    transition = work.step(transition_crack(amplitude), stages.transition, note=note)
    if transition != stages.transition and theory.start < transition < theory.barrier:
        theory = replace(theory, transitions={stress: transition} | _others(theory, stress))
        stages = theory.level(stress)
    work.step(SHORT_CRACK_COEFFICIENT, stages.coefficient)
    work.step(CRITICAL_CRACK, stages.critical)
    return theory


def _others(theory: TwoStageCrack, stress: float) -> dict[float, float]:
    return {level: crack for level, crack in theory.transitions.items() if level != stress}


def warn_if_slowed(work: Working, trial: Trial, theory: TwoStageCrack, stated: Outcome) -> None:
    cautious = trial.follow(replace(theory, slight=math.inf))
    if (
        stated.repeats > 1.2 * cautious.repeats
        or stated.total_cycles > 1.15 * cautious.total_cycles
    ):
        text = _(
            "Two-stage crack: a low level makes the crack long early, which slows it. If it "
            "could be short again, it would give {repeats} repeats and {life}."
        )
        life = Term(cautious.total_cycles, CYCLES)
        could_fail = trial.harmful_levels and cautious.repeats < 1 <= stated.repeats
        work.doubt(
            "two_stage_crack.repeats",
            text,
            is_decisive=bool(could_fail),
            repeats=cautious.repeats,
            life=life,
        )
