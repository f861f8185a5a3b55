"""The fatigue and yield check of one place in a helical spring."""

import math
from dataclasses import replace

from calculations.engine.figures import Figure
from calculations.engine.report import Verdict
from calculations.engine.working import Working
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.wire import WireEndurance
from calculations.subjects.stress_life import figures as fatigue_figures
from calculations.subjects.stress_life.findings import yield_sentence
from calculations.subjects.stress_life.safety import NAMES, Safety, safety_steps
from calculations.subjects.stress_life.stresses import StressCycle, ratio_steps
from calculations.subjects.stress_life.tables import criteria_table
from notation.dimensions import SAFETY
from notation.messages import Message, Term, _, say


def wire_safety_steps(
    work: Working,
    cycle: StressCycle,
    endurance: WireEndurance | None,
    allowable: Term,
    load_line: str,
) -> Safety:
    ratio_steps(work, cycle)
    safety = safety_steps(work, cycle, endurance.curves if endurance else {}, allowable, load_line)
    if endurance and cycle.letter == "τ":
        limit, amplitude = endurance.sines_amplitude, cycle.amplitude
        safety.factors["sines"] = work.line(
            "safety.sines", NAMES["sines"], "n", limit / amplitude if amplitude else math.inf,
            SAFETY, "S / a" if amplitude else "", S=limit, a=amplitude, source=SHIGLEY_SPRINGS,
            note=_("Sines finds that a mean shear stress does no harm."),
        )  # fmt: skip
    return safety


def show_wire_safety(
    work: Working, safety: Safety, criterion: str, place: Message | None = None
) -> None:
    """Add the table and diagrams for one place, named if the spring has several."""
    if not work.detailed:
        return
    work.tables.append(criteria_table(work, criterion, safety, title=place))
    if not safety.curves:
        return
    drawn = criterion if criterion in safety.curves else "gerber"  # Sines has no curve
    ultimate = safety.curves[drawn].strength
    figures: list[Figure] = [fatigue_figures.master_diagram(safety, drawn, ultimate, None)]
    if not work.figures:  # the first place is the weakest
        figures.append(fatigue_figures.haigh_diagram(safety, drawn))
    for figure in figures:
        title = say("{place}: {title}", place=place, title=figure.title) if place else None
        work.figures.append(
            replace(figure, key=work.full_key(figure.key), title=title or figure.title)
        )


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
