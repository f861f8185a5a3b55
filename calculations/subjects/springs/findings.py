"""The verdict on the stresses in a helical spring."""

from calculations.engine.report import Verdict
from calculations.subjects.stress_life.findings import yield_sentence
from calculations.subjects.stress_life.safety import NAMES, Safety
from notation.messages import Message, _, say


def spring_verdict(safety: Safety, criterion: str, life: Message | None = None) -> Verdict:
    """`life` is the number of cycles that the wire's data hold for, if not for ever."""
    yields, on_yield = safety.factors["langer"] < 1, yield_sentence(safety.factors["langer"])
    if criterion not in safety.factors:
        unchecked = say(_("Fatigue is not checked: this wire has no endurance data."))
        if yields:
            return Verdict("unsafe", on_yield, [unchecked])
        return Verdict("caution", unchecked, [on_yield])
    factor = safety.factors[criterion]
    by = say(_("n = {n} by {criterion}"), n=factor, criterion=say(NAMES[criterion]))
    if life is None:
        text = _("Infinite life. {by}.") if factor >= 1 else _("Fatigue failure is likely. {by}.")
    else:
        text = (
            _("It lasts at least {life}. {by}.")
            if factor >= 1
            else _("It falls short of {life}. {by}.")
        )
    fatigue = say(text, by=by, life=life)
    if yields:
        return Verdict("unsafe", on_yield, [say(_("Fatigue alone: {verdict}"), verdict=fatigue)])
    return Verdict("safe" if factor >= 1 else "unsafe", fatigue, [on_yield])
