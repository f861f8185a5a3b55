"""The theories side by side, in all and block by block."""

from calculations.engine.report import Row, Table
from calculations.solvers.damage.programme import Programme
from calculations.subjects.damage.theories import Prediction
from calculations.subjects.damage.theory_inputs import THEORY_NAMES
from notation.dimensions import CYCLES
from notation.messages import Term, _, say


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
