"""The fatigue and yield check of one place in a helical spring."""

import math
from dataclasses import replace

from calculations.engine.working import Working
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.figures import add_fatigue_diagrams
from calculations.subjects.springs.strength import WireEndurance
from calculations.subjects.stress_life.safety import Safety, factor_of_safety, safety_steps
from calculations.subjects.stress_life.stresses import StressCycle, ratio_steps
from calculations.subjects.stress_life.tables import criteria_table
from notation.messages import Message, Term, _

SINES_SAFETY = replace(
    factor_of_safety("sines"),
    source=SHIGLEY_SPRINGS,
    note=_("Sines finds that a mean shear stress does no harm."),
)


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
        safety.factors["sines"] = _sines_step(work, endurance.sines_amplitude, cycle.amplitude)
    return safety


def _sines_step(work: Working, limit: Term, amplitude: Term) -> Term:
    if not amplitude:
        return work.step(SINES_SAFETY, math.inf)
    return work.step(SINES_SAFETY, limit / amplitude, formula="S / a", S=limit, a=amplitude)


def show_wire_safety(
    work: Working, safety: Safety, criterion: str, place: Message | None = None
) -> None:
    """Add the table and diagrams for one place, named if the spring has several."""
    if not work.detailed:
        return
    work.tables.append(criteria_table(work, criterion, safety, title=place))
    if safety.curves:
        add_fatigue_diagrams(work, safety, criterion, place)
