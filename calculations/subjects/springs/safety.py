"""The factors of safety at one place in a helical spring."""

import math
from dataclasses import dataclass, replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.figures import add_fatigue_diagrams
from calculations.subjects.springs.strength import WireEndurance
from calculations.subjects.stress_life.safety import Safety, factor_of_safety, safety_steps
from calculations.subjects.stress_life.stresses import StressCycle, lettered, ratio_steps
from calculations.subjects.stress_life.tables import criteria_table
from notation.dimensions import STRESS
from notation.messages import Message, Term, _

SINES_SAFETY = replace(
    factor_of_safety("sines"),
    source=SHIGLEY_SPRINGS,
    note=_("Sines finds that a mean shear stress does no harm."),
)
PEAK_STRESS = Step(
    "peak_stress", label=_("Peak stress"), symbol="σ_peak", dimension=STRESS, role=Role.STRESS
)
YIELD_SAFETY = replace(factor_of_safety("yield"), source=SHIGLEY_SPRINGS)


@dataclass(frozen=True, kw_only=True)
class WireSafety:
    """`place` is named if the spring has several, and `prefix` then opens the keys of its steps."""

    criteria: Safety
    endurance: WireEndurance | None
    ultimate: Term
    peak: Term
    against_yield: Term
    place: Message | None
    prefix: str


def wire_safety_steps(
    work: Working,
    cycle: StressCycle,
    *,
    endurance: WireEndurance | None,
    allowable: Term,
    ultimate: Term,
    load_line: str,
    place: Message | None = None,
) -> WireSafety:
    """The strengths are in shear or in bending, as the cycle is."""
    cycle = ratio_steps(work, cycle)
    a, m = cycle.amplitude, cycle.mean
    peak = work.step(
        lettered(PEAK_STRESS, cycle.letter),
        cycle.maximum,
        formula="high" if cycle.is_maximum_given else "m + a",
        m=m,
        a=a,
        high=cycle.maximum,
    )
    against_yield = work.step(
        YIELD_SAFETY, allowable / peak, formula="S / peak", S=allowable, peak=peak
    )
    curves = endurance.curves if endurance else {}
    safety = WireSafety(
        criteria=safety_steps(work, cycle, curves, allowable, load_line),
        endurance=endurance,
        ultimate=ultimate,
        peak=peak,
        against_yield=against_yield,
        place=place,
        prefix=work.full_key(""),
    )
    if endurance and cycle.letter == "τ":
        safety.criteria.factors["sines"] = _sines_step(work, safety, endurance.sines_amplitude)
    return safety


def _sines_step(work: Working, safety: WireSafety, limit: Term) -> Term:
    amplitude = safety.criteria.cycle.amplitude
    factor = limit / amplitude if amplitude else math.inf
    breaking = safety.ultimate / safety.peak
    if safety.criteria.load_line == "proportional" and breaking < factor and not work.is_lenient:
        return work.step(
            SINES_SAFETY,
            breaking,
            formula="S / peak",
            S=safety.ultimate,
            peak=safety.peak,
            note=_("The wire would break before its amplitude reached Sines's limit."),
        )
    formula = "S / a" if amplitude else ""
    return work.step(SINES_SAFETY, factor, formula=formula, S=limit, a=amplitude)


def show_wire_safety(work: Working, safety: WireSafety, criterion: str) -> None:
    """Add the table and diagrams for one place."""
    if not work.detailed:
        return
    work.tables.append(criteria_table(work, criterion, safety.criteria, title=safety.place))
    if safety.endurance:
        add_fatigue_diagrams(work, safety.criteria, criterion, safety.place)
