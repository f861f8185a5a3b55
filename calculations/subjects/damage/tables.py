"""The theories side by side, in all and block by block."""

from calculations.engine.figures import Text
from calculations.engine.report import Row, Table
from calculations.solvers.damage.programme import Programme
from calculations.subjects.damage.theory_inputs import THEORY_NAMES
from calculations.subjects.damage.trial import Prediction
from notation.dimensions import CYCLES, HOURS
from notation.messages import Term, _, say


def comparison_table(
    predictions: dict[str, Prediction], programme: Programme, duration: Term | None
) -> Table:
    titles = [_("Theory"), _("Damage"), _("Repeats"), _("Life"), _("Life left")]
    if programme.is_counted:
        note = _(
            "Repeats are of the whole history. Each theory measures damage in its own way, so "
            "compare their lives."
        )
    else:
        titles.append(_("Fails in block"))
        note = _(
            "Repeats are of the whole programme; life is with the last block running on. Each "
            "theory measures damage in its own way, so compare their lives."
        )
    if duration:
        titles.append(_("Hours to failure"))
    rows = []
    for index, (name, prediction) in enumerate(predictions.items()):
        outcome = prediction.outcome
        cells: list[Text] = [
            say(THEORY_NAMES[name]),
            Term(prediction.as_given.damage),
            Term(outcome.repeats),
            Term(outcome.total_cycles, CYCLES),
            Term(max(outcome.total_cycles - programme.total, 0), CYCLES),
        ]
        if not programme.is_counted:
            cells.append(str(outcome.failing_block or "—"))
        if duration:
            cells.append(Term(outcome.repeats * duration / 3600, HOURS))
        rows.append(Row(cells, leading=index == 0))
    return Table(say(_("The theories side by side")), [*map(say, titles)], rows, say(note))


def block_tables(predictions: dict[str, Prediction], blocks: int) -> list[Table]:
    theories = [say(THEORY_NAMES[name]) for name in predictions]

    def table(title: str, columns: list[list[Term]]) -> Table:
        rows = []
        for block in range(blocks):
            # A theory's column ends with the block in which it fails the part.
            cells = [column[block] if block < len(column) else None for column in columns]
            rows.append(Row([str(block + 1), *cells]))
        return Table(say(title), [say(_("Block")), *theories], rows)

    outcomes = [prediction.outcome for prediction in predictions.values()]
    damages = [[Term(damage) for damage in outcome.damages] for outcome in outcomes]
    lives_left = [[Term(life, CYCLES) for life in outcome.lives_left] for outcome in outcomes]
    return [
        table(_("Damage after each block"), damages),
        table(_("Cycles left at each block's amplitude, as it starts"), lives_left),
    ]
