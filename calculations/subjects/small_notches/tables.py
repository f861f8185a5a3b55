"""The small-notch models side by side, and against tests."""

import numpy as np

from calculations.engine.report import Row, Table
from calculations.engine.working import Working
from calculations.solvers.small_notch import Notch
from calculations.subjects.small_notches.theories import Model
from notation.dimensions import CRACK, NUMBER, PERCENT, STRESS
from notation.messages import Term, _, say


def models_table(models: list[Model], plain: Term) -> Table:
    rows = [
        Row(
            [say(model.name), model.limit, Term(plain / model.limit, NUMBER)],
            [f"{model.key}.limit"],
        )
        for model in models
    ]
    titles = (_("Model"), _("Fatigue limit"), "K_f")
    return Table(say(_("The models side by side")), [say(title) for title in titles], rows)


def error_table(
    work: Working, models: list[Model], notches: list[Notch], limits: list[float]
) -> Table:
    """Also records each model's predictions and its mean error as results."""
    errors = []
    for model in models:
        predicted = [model.limit_for(notch) for notch in notches]
        errors.append([100 * (p / tested - 1) for p, tested in zip(predicted, limits, strict=True)])
        work.result(f"{model.key}.predicted", predicted)
        work.result(f"{model.key}.mean_error", Term(float(np.mean(np.abs(errors[-1]))), PERCENT))
    rows = [
        Row(
            [
                Term(notch.radius, CRACK),
                Term(notch.kt, NUMBER),
                Term(tested, STRESS),
                *(Term(round(column[i], 1), PERCENT) for column in errors),
            ]
        )
        for i, (notch, tested) in enumerate(zip(notches, limits, strict=True))
    ]
    means = [Term(round(work.values[f"{model.key}.mean_error"], 1), PERCENT) for model in models]
    rows.append(Row([say(_("Mean size of error")), None, None, *means], leading=True))
    titles = (_("Notch radius"), "K_t", _("Tested"), *(model.name for model in models))
    note = say(_("A positive error is on the unsafe side."))
    return Table(say(_("Error of each model")), [say(title) for title in titles], rows, note)
