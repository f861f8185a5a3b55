"""Toribio's crack in a round bar, worked again at its other point and by Dowling's factor."""

from dataclasses import replace

from calculations.engine.failures import Failure
from calculations.engine.working import Working
from calculations.solvers.cracks.factors import HALF_ROUND
from calculations.subjects.cracks import shapes
from calculations.subjects.cracks.fracture.critical_state import CrackState, solve_again
from calculations.subjects.cracks.fracture.findings import what_was_sought
from calculations.subjects.cracks.fracture.inputs import FractureInputs
from calculations.subjects.shared.following import as_lenient_as, is_entered
from notation.messages import RefusalError, _, say

_WORST = "worst_point"
_SETTLED_BY = ("factor", "k", "safety", "critical_stress")  # any of these, given, replaces Toribio


def worst_point_steps(work: Working, inputs: FractureInputs, state: CrackState) -> CrackState:
    """The state that is judged: the one shown, unless the front's other point is worse."""
    bar = _bar(work, inputs, state)
    if bar is None or not _if_worse(work, state, bar.at_other_point()):
        return state
    prefix = f"{_WORST}."
    given = {k.removeprefix(prefix): v for k, v in work.given.items() if k.startswith(prefix)}
    other = Working(as_lenient_as(work, given), work.detailed)
    worst = solve_again(other, state, bar.at_other_point())
    work.include(other, _WORST, say(_("The worst point of the front")))
    text = _("K is higher at the other point of the front, so the verdict goes by that one.")
    work.warn("geometry.point", text)
    return replace(worst, prefix=prefix)


def ask_dowling(work: Working, inputs: FractureInputs, state: CrackState) -> None:
    bar = _bar(work, inputs, state)
    if bar is None or bar.front != "semicircular":
        return
    opinion = _if_worse(work, state, shapes.ConstantFactor(factor=HALF_ROUND))
    if opinion is None:
        return
    text = _("Dowling gives a semicircular crack F = 0.728, which is above Toribio's. {outcome}")
    work.findings.second_opinion(
        Failure.FRACTURE,
        opinion.safety,
        say(text, outcome=what_was_sought(opinion)),
        about=f"{state.prefix}factor",
        holds=None if opinion.safety else False,
        gist=None if opinion.safety else say(_("But Dowling's factor gives a higher K.")),
    )


def _bar(work: Working, inputs: FractureInputs, state: CrackState) -> shapes.RoundBarSurface | None:
    is_settled = any(is_entered(work, inputs, key) for key in _SETTLED_BY)
    return None if is_settled else shapes.by_toribio(state.shape)


def _if_worse(work: Working, state: CrackState, shape: shapes.Cracked) -> CrackState | None:
    """The same question put to another shape, if that has the higher K."""
    crack = state.covered_crack
    if shape.solver().factor(crack) <= state.shape.solver().factor(crack):
        return None
    try:
        return solve_again(work.scratch(as_lenient_as(work, {})), state, shape)
    except RefusalError:  # a critical crack was given, and the formula has none
        return None
