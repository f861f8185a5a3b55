"""Each theory's damage and life, written out as steps."""

import math
from dataclasses import replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.damage.linear import linear_sum
from calculations.solvers.damage.programme import Programme
from calculations.solvers.damage.theories import Henry
from calculations.solvers.damage.two_stage import TwoStageCrack
from calculations.subjects.damage.load import WorkedBlock
from calculations.subjects.damage.trial import Prediction
from notation.dimensions import CYCLES, HOURS
from notation.messages import Term, _

DAMAGE = Step("damage", label=_("Damage"), symbol="D", role=Role.DAMAGE)
DAMAGE_PER_REPEAT = Step(
    "damage_per_repeat",
    label=_("Damage of each repeat"),
    symbol="D_r",
    role=Role.DAMAGE,
    note=_("As the history repeats, its half cycles close."),
)
REPEATS = Step(
    "repeats", label=_("Repeats of the whole load to failure"), symbol="B", role=Role.LIFE
)
LIFE_OF_HISTORY = Step(
    "total_cycles", label=_("Cycles to failure"), symbol="N_f", dimension=CYCLES, role=Role.LIFE
)
LIFE_OF_BLOCKS = replace(LIFE_OF_HISTORY, label=_("Cycles to failure, if the last block runs on"))
LIFE_IN_HOURS = Step(
    "hours", label=_("Hours to failure"), symbol="t_f", dimension=HOURS, role=Role.LIFE
)
_SECONDS_IN_HOUR = 3600

# What each theory means by damage, and its source.
_RULES = {
    "miner": (
        _("The sum of n/N. Nothing counts at or below the limit."),
        "Palmgren (1924); Miner (1945)",
    ),
    "miner_elementary": (_("The sum of n/N, with the slope k carried on below the limit."), ""),
    "miner_haibach": (
        _("The sum of n/N, with the slope 2k − 1 below the limit."),
        "Haibach (1970)",
    ),
    "manson_halford": (
        _("The used share of life r becomes r to the power (N_1/N_2)^β at each new level."),
        "Manson and Halford (1981)",
    ),
    "manson_double_linear": (
        _(
            "The used share of life. Growing a crack takes P·Nᵖ cycles, and starting it "
            "the rest; each has its own sum."
        ),
        "Grover (1960); Manson (1966)",
    ),
    "manson_rotation": (
        _(
            "The used share of life. After each block the line turns about the pivot, through "
            "the life that is left."
        ),
        "Manson, Nachtigall and Freche (1961)",
    ),
    "henry": (_("The share by which the fatigue limit has fallen."), "Henry (1955)"),
    "marin": (_("The sum of n/N, each times S/S_max to the power q."), "Marin (1962)"),
    "marco_starkey": (
        _("n/N to the power m of each level; D carries over to the next."),
        "Marco and Starkey (1954)",
    ),
    "ibrahim_miller": (
        _("The crack over the final crack; its size carries over."),
        "Ibrahim and Miller (1980)",
    ),
    "two_stage_crack": (
        _("The used share of life. The crack grows by da/dN = A (d − a), and from a* on by Paris."),
        "Hobson, Brown and de los Rios (1986)",
    ),
}


def outcome_steps(
    work: Working,
    name: str,
    prediction: Prediction,
    programme: Programme,
    blocks: list[WorkedBlock],
    *,
    duration: Term | None,
) -> None:
    """`blocks` are the steps of the blocks, if they are written out. `duration` is a signal's."""
    outcome = prediction.outcome
    rule, source = _RULES[name]
    summed = {f"r{i}": block.share for i, block in enumerate(blocks)} if name == "miner" else {}
    with work.under(name):
        damage = work.step(
            DAMAGE,
            prediction.as_given.damage,
            formula=" + ".join(summed),
            terms=summed,
            source=source,
            note=rule,
        )
        is_linear = prediction.theory is None
        if is_linear and prediction.single_pass:
            damage = work.step(DAMAGE_PER_REPEAT, outcome.damage)
        own_repeats = outcome.repeats
        if is_linear:
            own_repeats = 1 / damage if damage else math.inf
        repeats = work.step(
            REPEATS,
            own_repeats,
            formula="1 / D" if damage and is_linear else "",
            D=damage,
            note=DAMAGE_PER_REPEAT.note if prediction.single_pass and not is_linear else None,
        )
        life = work.step(
            LIFE_OF_HISTORY if programme.is_counted else LIFE_OF_BLOCKS,
            _total_cycles(prediction, programme, blocks, damage=damage, repeats=repeats),
        )
        if duration:
            work.step(
                LIFE_IN_HOURS,
                repeats * duration / _SECONDS_IN_HOUR,
                formula="B * T / 3600" if repeats < math.inf else "",
                B=repeats,
                T=duration,
            )
        remaining = Term(max(life - programme.total, 0), CYCLES)
        work.result("remaining_cycles", remaining, label=_("Life left"), role=Role.LIFE)
        if not programme.is_counted:
            _results_by_block(work, prediction)


def _total_cycles(
    prediction: Prediction,
    programme: Programme,
    blocks: list[WorkedBlock],
    *,
    damage: float,
    repeats: float,
) -> float:
    """The theory's own, unless a step that it rests on was given."""
    outcome, lives = prediction.outcome, prediction.lives
    if programme.is_counted:
        if repeats == outcome.repeats:
            return outcome.total_cycles
        is_finite = 0 < outcome.repeats < math.inf
        return repeats * (outcome.total_cycles / outcome.repeats if is_finite else programme.total)
    if lives is None:
        return outcome.total_cycles  # a damage alone does not tell the state of such a theory
    last_life = float(lives[-1])
    if blocks and last_life == blocks[-1].spent_life:
        last_life = blocks[-1].life
    if damage == outcome.damage and last_life == lives[-1]:
        return outcome.total_cycles
    # The last block runs on, or is cut short, until the sum is 1.
    extra = (1 - damage) * last_life if damage != 1 else 0.0
    if extra >= -programme.cycles[-1]:
        return programme.total + extra
    if not 0 < outcome.damage / damage < math.inf:
        return programme.total / damage
    return linear_sum(programme, lives * (outcome.damage / damage)).total_cycles


def no_life(work: Working, name: str, *, is_timed: bool) -> None:
    """The results of a theory, for a load that breaks the part at once."""
    with work.under(name):
        work.result(DAMAGE.key, Term(1), label=_("Damage"), role=Role.DAMAGE)
        work.result(REPEATS.key, Term(0), label=_("Repeats"), role=Role.LIFE)
        work.result(LIFE_OF_HISTORY.key, Term(0, CYCLES), label=_("Life"), role=Role.LIFE)
        work.result("remaining_cycles", Term(0, CYCLES), label=_("Life left"), role=Role.LIFE)
        if is_timed:
            work.result(
                LIFE_IN_HOURS.key, Term(0, HOURS), label=_("Hours to failure"), role=Role.LIFE
            )


def _results_by_block(work: Working, prediction: Prediction) -> None:
    outcome, theory = prediction.outcome, prediction.theory
    work.result("failing_block", outcome.failing_block)
    work.result("damages", outcome.damages)
    work.result("lives_left", outcome.lives_left)
    unbroken = [state for state in outcome.states if state < math.inf]
    if isinstance(theory, Henry):
        work.result("limits", [theory.curve.limit * (1 - state) for state in unbroken])
    elif isinstance(theory, TwoStageCrack):
        work.result("cracks", [theory.crack(state) for state in unbroken])
