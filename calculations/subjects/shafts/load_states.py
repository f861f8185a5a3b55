"""The states of load between which a shaft swings, each held by its bearings."""

from calculations.engine.working import Working
from calculations.solvers.beam import Grid
from calculations.subjects.shafts import sites, stiffness
from calculations.subjects.shafts.bending import BentShaft, respond
from calculations.subjects.shafts.inputs import ShaftInputs
from calculations.subjects.shafts.loads import Loads, load_steps
from calculations.subjects.shafts.parts import FLUCTUATING
from calculations.subjects.shafts.reactions import reaction_steps
from calculations.subjects.shafts.weights import weight_steps
from calculations.subjects.shared.strengths import modulus_step
from notation.messages import _


def bend(work: Working, shaft: ShaftInputs) -> BentShaft:
    work.section(_("Stiffness and mass"))
    grid = Grid.through(sites.stations(shaft))
    rigidity = stiffness.rigidity_along(shaft, grid, modulus_step(work, shaft.material))
    density = stiffness.density_step(work, shaft.density, shaft.material.family)
    weights = weight_steps(work, shaft, density) if shaft.include_weights else Loads()
    states = [
        respond(grid, loads, rigidity, shaft.supports)
        for loads in _load_states(work, shaft, weights)
    ]
    return BentShaft(shaft, grid, rigidity, density, states)


def _load_states(work: Working, shaft: ShaftInputs, weights: Loads) -> list[Loads]:
    """As entered, then wherever a gear or pulley goes slack, and last at the minimum."""
    entered = _in_equilibrium(work, shaft, weights, at_minimum=False)
    if all(row.ratio == 1 for _path, row in shaft.rows(*FLUCTUATING)):
        return [entered]
    with work.under("minimum"):
        least = _in_equilibrium(work, shaft, weights, at_minimum=True)
    ends = zip(entered.torques, least.torques, strict=True)
    shares = {high / (high - low) for (_at, high), (_at, low) in ends if high * low < 0}
    slack = [
        _in_equilibrium(Working(detailed=False), _part_way(shaft, share), weights, at_minimum=True)
        for share in sorted(shares)
    ]
    return [entered, *slack, least]


def _in_equilibrium(
    work: Working, shaft: ShaftInputs, weights: Loads, *, at_minimum: bool
) -> Loads:
    loads = load_steps(work, shaft, at_minimum=at_minimum)
    loads.forces["y"] += weights.forces["y"]
    loads.spread = weights.spread
    work.section(_("Reactions at the minimum load") if at_minimum else _("Reactions"))
    reaction_steps(work, shaft, loads)
    return loads


def _part_way(shaft: ShaftInputs, share: float) -> ShaftInputs:
    """The same shaft with loads that swing only `share` of the way to their minimum."""
    rows = {
        name: [
            row.model_copy(update={"ratio": 1 + share * (row.ratio - 1)})
            for row in getattr(shaft, name)
        ]
        for name in FLUCTUATING
    }
    return shaft.model_copy(update=rows)
