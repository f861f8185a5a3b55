"""The range that the small-notch models give, and the doubts about it."""

import math

from calculations.engine.report import Verdict
from calculations.engine.working import Working
from calculations.solvers.small_notch import Notch
from calculations.subjects.small_notches.theories import NEUBER, PETERSON, Model
from notation.dimensions import STRESS
from notation.messages import Term, _, say


def warn_of_shape(work: Working, notch: Notch, models: list[Model]) -> None:
    """The last of the `models` is Kt in full."""
    elliptic = 1 + 2 * math.sqrt(notch.depth / notch.radius)  # Inglis, in a wide body
    if notch.kt < elliptic / 2:
        text = _("A small notch of this depth and radius has a K_t near {kt}. Check yours.")
        work.warn("notch.kt", text, kt=round(elliptic, 1))
    if notch.kt > 4 and _any_by_sensitivity(models):
        text = _(
            "So sharp a notch acts as a crack, and Neuber's and Peterson's limits may be far too "
            "high."
        )
        work.warn("notch.radius", text)
    for model in models[:-1]:
        if model.limit < 0.99 * models[-1].limit:
            text = _(
                "{name} gives less than K_t in full, which no notch can. This one is too blunt "
                "for it."
            )
            work.warn(f"{model.key}.limit", text, name=say(model.name))


def verdict(chosen: list[Model], models: list[Model], plain: Term) -> Verdict:
    """The range of the `chosen` models, beside Kt in full, which is the last of all `models`."""
    low, high = (Term(min(end(m.limit for m in chosen), plain), STRESS) for end in (min, max))
    text = _("The notched fatigue limit is {low} to {high}.")
    if high < 1.005 * low:
        text = _("The notched fatigue limit is about {low}.")
    detail = _("The plain limit is {plain}, and K_t in full would give {elastic}.")
    details = [say(detail, plain=plain, elastic=models[-1].limit)]
    if not _any_by_sensitivity(models):
        details.append(say(_("Neuber's and Peterson's limits need a steel, or their constants.")))
    return Verdict("neutral", say(text, low=low, high=high), list(details))


def _any_by_sensitivity(models: list[Model]) -> bool:
    return any(model.key in (NEUBER.key, PETERSON.key) for model in models)
