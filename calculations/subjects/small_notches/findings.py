"""The range that the small-notch models give, and the doubts about it."""

import math

from calculations.engine.working import Working
from calculations.solvers.small_notch import Notch
from calculations.subjects.small_notches.theories import NEUBER, OUT_OF_RANGE, PETERSON, Model
from notation.dimensions import STRESS
from notation.messages import Term, _, say


def doubt_the_shape(work: Working, notch: Notch, models: list[Model]) -> None:
    """The last of the `models` is Kt in full."""
    elliptic = 1 + 2 * math.sqrt(notch.depth / notch.radius)  # Inglis, in a wide body
    if notch.kt < elliptic / 2:
        text = _("A small notch of this depth and radius has a K_t near {kt}. Check yours.")
        work.doubt("notch.kt", text, gist=_("But K_t seems too low."), kt=round(elliptic, 1))
    if notch.kt > 4 and _any_by_sensitivity(models):
        text = _(
            "So sharp a notch acts as a crack, and Neuber's and Peterson's limits may be far too "
            "high."
        )
        if _any_by_sensitivity(_leading(models)):
            work.doubt("notch.radius", text, gist=OUT_OF_RANGE)
        else:
            work.warn("notch.radius", text)
    for model in models[:-1]:
        if model.limit < 0.99 * models[-1].limit:
            text = _(
                "{name} gives less than K_t in full, which no notch can. This one is too blunt "
                "for it."
            )
            work.warn(f"{model.key}.limit", text, name=say(model.name))


def doubt_the_ratio(
    work: Working, ratio: float, models: list[Model], plain: Term, sut: Term | None
) -> None:
    if ratio == -1:
        return
    text = _("Only Murakami's formula allows for the load ratio; the others are for R = −1.")
    if [model.key for model in _leading(models)] == ["murakami"]:
        work.warn("load_ratio", text)
    else:
        work.doubt("load_ratio", text, gist=OUT_OF_RANGE)
    peak = Term(plain * max(2, -2 * ratio) / (1 - ratio), STRESS)
    if sut and peak >= sut:
        text = _(
            "At this load ratio, an amplitude of {plain} has a peak of {peak}, which passes "
            "S_ut. The plain limit must be an amplitude, measured at this ratio."
        )
        gist = _("But the plain limit seems too high.")
        work.doubt("plain_limit", text, gist=gist, plain=plain, peak=peak)


def conclude(work: Working, models: list[Model], plain: Term) -> None:
    """The range of the leading models, beside Kt in full, which is the last of the `models`."""
    limits = [model.limit for model in _leading(models)]
    low, high = (Term(min(end(limits), plain), STRESS) for end in (min, max))
    text = _("The notched fatigue limit is {low} to {high}.")
    if high < 1.005 * low:
        text = _("The notched fatigue limit is about {low}.")
    bounds = _("The plain limit is {plain}, and K_t in full would give {elastic}.")
    work.findings.conclude(
        say(text, low=low, high=high), say(bounds, plain=plain, elastic=models[-1].limit)
    )
    if not _any_by_sensitivity(models):
        work.findings.remark(_("Neuber's and Peterson's limits need a steel, or their constants."))


def _leading(models: list[Model]) -> list[Model]:
    """Those made for small notches; or else those by notch sensitivity; or else Kt in full."""
    made_for_them = [model for model in models[:-1] if not _any_by_sensitivity([model])]
    return made_for_them or models[:-1] or models


def _any_by_sensitivity(models: list[Model]) -> bool:
    return any(model.key in (NEUBER.key, PETERSON.key) for model in models)
