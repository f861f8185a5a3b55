"""Each theory's errors, and its life and damage for each specimen."""

from calculations.engine.report import Row, Table
from calculations.solvers.damage.programme import Outcome
from calculations.subjects.damage.block_tests.scores import Score
from calculations.subjects.damage.theory_inputs import THEORY_NAMES
from notation.dimensions import CYCLES
from notation.messages import Term, _, say

_SCORE_TITLES = {
    "mean_ratio": _("Mean ratio"),
    "scatter_factor": _("Scatter factor"),
    "within_2": _("Within ×2"),
    "within_3": _("Within ×3"),
    "too_long": _("Too long"),
    "no_failure": _("No failure"),
    "mean_damage": _("Mean damage"),
}


def errors_table(ranked: dict[str, Score]) -> Table:
    rows = []
    for index, (name, score) in enumerate(ranked.items()):
        cells = [Term(getattr(score, key)) for key in _SCORE_TITLES]
        rows.append(Row([say(THEORY_NAMES[name]), *cells], leading=index == 0))
    note = _(
        "The ratio is predicted over tested life, so above 1 is unsafe. Its mean is geometric, "
        "and the scatter factor is its root mean square on a logarithmic scale; both leave out "
        "the tests for which a theory predicts no failure. Damage is at the tested failure."
    )
    titles = [say(_("Theory")), *map(say, _SCORE_TITLES.values())]
    return Table(say(_("Errors")), list(titles), rows, say(note))


def lives_table(
    specimens: list[str], tested: list[float], outcomes: dict[str, list[Outcome]]
) -> Table:
    rows = []
    for index, specimen in enumerate(specimens):
        lives = [tested[index], *(found[index].total_cycles for found in outcomes.values())]
        rows.append(Row([specimen, *(Term(life, CYCLES) for life in lives)]))
    theories = [say(THEORY_NAMES[name]) for name in outcomes]
    return Table(say(_("Lives")), [say(_("Specimen")), say(_("Tested")), *theories], rows)


def damage_table(specimens: list[str], outcomes: dict[str, list[Outcome]]) -> Table:
    rows = [
        Row([specimen, *(Term(found[index].damage) for found in outcomes.values())])
        for index, specimen in enumerate(specimens)
    ]
    return Table(
        title=say(_("Damage at the tested failure")),
        columns=[say(_("Specimen")), *(say(THEORY_NAMES[name]) for name in outcomes)],
        rows=rows,
        note=say(_("A perfect theory would give 1. Only the sums go on past it.")),
    )
