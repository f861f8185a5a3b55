"""Toribio's crack in a round bar, grown again at its other point and by Dowling's factor."""

from dataclasses import replace

from calculations.engine.working import Working
from calculations.solvers.cracks.factors import HALF_ROUND
from calculations.solvers.cracks.geometry import RoundBarSurfaceCrack
from calculations.subjects.cracks import shapes
from calculations.subjects.cracks.growth.findings import doubt_life
from calculations.subjects.cracks.growth.inputs import CrackGrowthInputs
from calculations.subjects.cracks.growth.life import LIFE
from calculations.subjects.cracks.growth.outcome import Outcome
from calculations.subjects.cracks.growth.runs import Runs
from calculations.subjects.shared.following import is_entered
from notation.dimensions import LENGTH
from notation.messages import Term, _

WORST_LIFE = replace(
    LIFE,
    key="worst_point.cycles",
    label=_("Life at the worst point of the front"),
    symbol="N_w",
    note=_("The same growth, with K taken at the other point."),
)
# Any of these, given, replaces Toribio.
_SETTLED_BY = ("initial_factor", "initial_k_range", "initial_rate", "critical_crack", "cycles")


def worst_point_step(
    work: Working, inputs: CrackGrowthInputs, runs: Runs, shown: Outcome
) -> Outcome:
    """The outcome that is judged: the one shown, unless the front's other point is worse."""
    bar = _bar(work, inputs)
    if bar is None:
        return shown
    part, other = bar.solver(), bar.at_other_point().solver()
    if all(
        other.factor(size) <= part.factor(size) for size in (shown.problem.initial, shown.crack)
    ):
        return shown
    problem = replace(shown.problem, geometry=other)
    growth = runs.grow(problem)
    if growth.cycles > shown.growth.cycles:
        return shown
    text = _("K is higher at the other point of the front, so the verdict goes by that one.")
    work.warn("geometry.point", text)
    return Outcome(
        problem=problem,
        growth=growth,
        cause=growth.ends_by,
        crack=Term(max(growth.final.crack, problem.initial), LENGTH, "a_f"),
        life=work.step(WORST_LIFE, growth.cycles),
        key=WORST_LIFE.key,
    )


def ask_dowling(work: Working, inputs: CrackGrowthInputs, runs: Runs, outcome: Outcome) -> None:
    bar, part = _bar(work, inputs), outcome.problem.geometry
    if bar is None or bar.front != "semicircular":
        return
    assert isinstance(part, RoundBarSurfaceCrack)
    doubt_life(
        work,
        outcome.life,
        runs.grow(replace(outcome.problem, geometry=replace(part, least_factor=HALF_ROUND))).cycles,
        about="initial_factor",
        text=_(
            "Dowling gives a semicircular crack F = 0.728, which is above Toribio's. "
            "With it the life is {life}."
        ),
        gist=_("But by Dowling's factor the life is {life}."),
    )


def _bar(work: Working, inputs: CrackGrowthInputs) -> shapes.RoundBarSurface | None:
    is_settled = any(is_entered(work, inputs, key) for key in _SETTLED_BY)
    return None if is_settled else shapes.by_toribio(inputs.geometry)
