"""What the theories say of one programme: their steps, tables and verdict."""

import math

from calculations.engine.report import Row, Table, Verdict
from calculations.engine.working import Working
from calculations.solvers.damage.programme import Programme
from calculations.solvers.damage.theories import Henry
from calculations.solvers.damage.two_stage import TwoStageCrack
from calculations.subjects.damage.inputs import THEORY_NAMES
from calculations.subjects.damage.theories import Prediction
from notation.dimensions import CYCLES, NUMBER
from notation.messages import Message, Term, _, say

MOST_WRITTEN = 20  # blocks whose steps are written out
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
        _("The used share of life r becomes r to the power (N_1/N_2)^0.4 at each new level."),
        "Manson and Halford (1981)",
    ),
    "manson_double_linear": (
        _(
            "The used share of life. Growing a crack takes 14 N^0.6 cycles, and starting it "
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
    work: Working, name: str, prediction: Prediction, programme: Programme, shares: list[Term]
) -> None:
    """`shares` are the steps n/N of the blocks, where those are written out."""
    outcome, theory, (rule, source) = prediction.outcome, prediction.theory, _RULES[name]
    terms = {f"r{i}": share for i, share in enumerate(shares)} if name == "miner" else {}
    with work.under(name):
        harm = work.line(
            "damage",
            _("Damage"),
            "D",
            outcome.damage,
            NUMBER,
            " + ".join(terms),
            source=source,
            note=rule,
            **terms,
        )
        label = _("Repeats of the whole load to failure")
        work.line(
            "repeats",
            label,
            "B",
            outcome.repeats,
            NUMBER,
            "1 / D" if harm and not theory else "",
            D=harm,
        )
        label = (
            _("Cycles to failure")
            if programme.is_counted
            else _("Cycles to failure, if the last block runs on")
        )
        total = work.line("total_cycles", label, "N_f", outcome.total_cycles, CYCLES)
        work.result(
            "remaining_cycles", Term(max(total - programme.total, 0), CYCLES), _("Life left")
        )
        if programme.is_counted:
            return
        work.result("failing_block", outcome.failing_block)
        work.result("damages", outcome.damages)
        work.result("lives_left", outcome.lives_left)
        whole = [state for state in outcome.states if state < math.inf]
        if isinstance(theory, Henry):
            work.result("limits", [theory.curve.limit * (1 - state) for state in whole])
        elif isinstance(theory, TwoStageCrack):
            work.result("cracks", [theory.crack(state) for state in whole])


def comparison(predictions: dict[str, Prediction], programme: Programme) -> Table:
    rows = []
    for number, (name, prediction) in enumerate(predictions.items()):
        outcome = prediction.outcome
        left = Term(max(outcome.total_cycles - programme.total, 0), CYCLES)
        cells = [
            say(THEORY_NAMES[name]),
            Term(outcome.damage),
            Term(outcome.repeats),
            Term(outcome.total_cycles, CYCLES),
            left,
        ]
        block = [] if programme.is_counted else [str(outcome.failing_block or "—")]
        rows.append(Row([*cells, *block], leading=not number))  # type: ignore[list-item]
    titles = [_("Theory"), _("Damage"), _("Repeats"), _("Life"), _("Life left")]
    note = _(
        "Repeats are of the whole history. Each theory measures damage in its own way, so "
        "compare their lives."
    )
    if not programme.is_counted:
        titles.append(_("Fails in block"))
        note = _(
            "Repeats are of the whole programme; life is with the last block "
            "running on. Each theory "
            "measures damage in its own way, so compare their lives."
        )
    return Table(say(_("The theories side by side")), [*map(say, titles)], rows, say(note))


def by_block(predictions: dict[str, Prediction], size: int) -> list[Table]:
    def table(title: str, columns: list[list[Term]]) -> Table:
        rows = [
            Row(
                [
                    str(block + 1),
                    *(column[block] if block < len(column) else None for column in columns),
                ]
            )
            for block in range(size)
        ]
        return Table(
            say(title), [say(_("Block")), *(say(THEORY_NAMES[name]) for name in predictions)], rows
        )

    outcomes = [prediction.outcome for prediction in predictions.values()]
    return [
        table(_("Damage after each block"), [[Term(d) for d in o.damages] for o in outcomes]),
        table(
            _("Cycles left at each block's amplitude, as it starts"),
            [[Term(n, CYCLES) for n in o.lives_left] for o in outcomes],
        ),
    ]


def verdict(predictions: dict[str, Prediction], programme: Programme) -> Verdict:
    """The first theory leads, and any other that fails the part makes it a caution."""
    outcomes = {name: prediction.outcome for name, prediction in predictions.items()}
    name, leading = next(iter(outcomes.items()))
    failing = [other for other, outcome in outcomes.items() if outcome.failing_block]
    if not leading.failing_block:
        text = (
            _("{theory}: D = {damage}. The load can run {repeats} times.")
            if leading.damage
            else _("{theory}: this load does no damage.")
        )
    elif programme.is_counted:
        text = _("{theory}: the part fails before the history ends. D = {damage}.")
    else:
        text = _("{theory}: the part fails in block {block}, after {life}. D = {damage}.")
    values: dict[str, Message | float | str] = {
        "theory": say(THEORY_NAMES[name]),
        "damage": _rounded(leading.damage),
        "repeats": _rounded(leading.repeats),
        "block": str(leading.failing_block),
        "life": Term(leading.total_cycles, CYCLES),
    }
    details: list[Message | float | str | None] = []
    least, most = (pick(outcomes, key=lambda other: outcomes[other].repeats) for pick in (min, max))
    if outcomes[least].repeats < outcomes[most].repeats:
        details.append(
            say(
                _("The theories give from {least} repeats ({first}) to {most} ({second})."),
                least=_rounded(outcomes[least].repeats), first=say(THEORY_NAMES[least]),
                most=_rounded(outcomes[most].repeats), second=say(THEORY_NAMES[most]),
            )
        )  # fmt: skip
    if failing and len(outcomes) > 1:
        spread = _("By {count} of the {all}, the part does not last one run.")
        details.append(say(spread, count=len(failing), all=len(outcomes)))
    return Verdict(
        "unsafe" if name in failing else "caution" if failing else "neutral",
        say(text, **values),
        details,
    )


def _rounded(value: float) -> float:
    """Three figures, unless that would carry it to 1."""
    short = float(f"{value:.3g}")
    return value if short == 1 else short
