"""Second opinions on how far the whole load can grow, where the factor answers another question."""

import math

from calculations.engine.failures import Failure
from calculations.engine.working import Working
from calculations.solvers.sizing import least_scale
from calculations.subjects.stress_life.findings import Assessment
from notation.dimensions import SAFETY
from notation.messages import Term, _, say


def overload_opinions(work: Working, assessment: Assessment) -> None:
    safety = assessment.deciding
    if safety.load_line != "proportional":
        if assessment.factor == math.inf:
            _on_the_proportional_line(work, assessment)
    elif assessment.metal.residual_stress < 0 and assessment.factor >= 1:
        _with_the_residual_held(work, assessment)


def _on_the_proportional_line(work: Working, assessment: Assessment) -> None:
    """An infinite factor on a stress that is zero would meet any required one."""
    safety = assessment.deciding
    value = safety.curve_for(assessment.criterion).safety(safety.cycle.amplitude, safety.cycle.mean)
    factor = Term(min(value, assessment.first_loading.rupture), SAFETY)
    work.result("second_opinions.proportional", factor)
    work.findings.second_opinion(
        Failure.FATIGUE,
        factor,
        say(_("If the whole load grows in proportion, n = {n}."), n=factor),
        about="load_line",
        gist=say(_("But on the whole load, n = {n}."), n=factor),
    )


def _with_the_residual_held(work: Working, assessment: Assessment) -> None:
    """The textbook's factor scales the whole mean, but peening does not grow with the load."""
    curve, cycle = assessment.deciding.curve_for(assessment.criterion), assessment.deciding.cycle
    mean_at = cycle.mean_at_overload
    if mean_at is None or not cycle.amplitude:
        return
    scale = least_scale(lambda s: curve.safety(cycle.amplitude / s, mean_at(1 / s)), target=1)
    if scale is None or 1 / scale >= assessment.factor:
        return
    factor = Term(1 / scale, SAFETY)
    work.result("second_opinions.residual_held", factor)
    text = _("The residual stress does not grow with the load. With it held, n = {n}.")
    work.findings.second_opinion(
        Failure.FATIGUE,
        factor,
        say(text, n=factor),
        about="residual_stress",
        gist=say(_("But with the residual stress held, n = {n}."), n=factor),
    )
