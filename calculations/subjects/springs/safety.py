"""The fatigue and yield check of one place in a helical spring."""

import math
from dataclasses import replace

from calculations.engine.figures import Figure
from calculations.engine.working import Working
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.strength import WireEndurance
from calculations.subjects.stress_life import figures as fatigue_figures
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
