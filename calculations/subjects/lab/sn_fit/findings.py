"""What a series of lives shows, and whether its curves may stand for the material."""

import numpy as np

from calculations.engine.lab_table import LabData, is_notched
from calculations.engine.working import Working
from calculations.solvers.random_limit import RandomLimit
from calculations.solvers.sn_fit import CensoredLine
from calculations.subjects.lab.sn_fit.inputs import SNFitInputs
from calculations.subjects.lab.sn_fit.lives import FLATTEST_SLOPE, Basquin, Lives, Series
from notation.dimensions import CYCLES, STRESS
from notation.messages import Message, Term, _, say


def doubt_unmarked_runouts(work: Working, lives: Lives) -> None:
    longest = lives.failures.max()
    if longest >= 1e6 and longest % 1e5 == 0 and np.sum(lives.failures == longest) > 1:
        text = _(
            "Several specimens count as failing at exactly {life}. If they were stopped, "
            "say so here."
        )
        gist = _("But some of the failures may be run-outs.")
        work.doubt("runout_at", text, gist=gist, life=Term(longest, CYCLES))


def conclude(work: Working, lives: Lives, basquin: Basquin, limit: RandomLimit | Message) -> None:
    """`limit` is the fit of a random fatigue limit, or why there is none."""
    text = _("Basquin: S = A·Nᵇ, with A = {A} and b = {b}.")
    headline = say(text, A=basquin.coefficient, b=basquin.exponent)
    counts = say(
        _("Failures: {failures}, from {shortest} to {longest}. Run-outs: {runouts}."),
        failures=lives.line.count,
        runouts=int(lives.runout.sum()),
        shortest=Term(lives.failures.min(), CYCLES),
        longest=Term(lives.failures.max(), CYCLES),
    )
    if isinstance(limit, RandomLimit):
        median = Term(limit.median_limit, STRESS)
        of_limit = say(_("The median fatigue limit is {limit}."), limit=median)
    else:
        of_limit = say(_("No random fatigue limit is fitted: {reason}."), reason=limit)
    work.findings.conclude(headline, counts, of_limit)


def doubt_unlike_conditions(work: Working, notched: Series, plain: Series) -> None:
    """K_f is the effect of the notch only if nothing else differs between the two series."""
    gist = _("But K_f compares tests that were loaded differently.")
    if notched.ratio != plain.ratio:
        text = _(
            "The plain specimens were tested at R = {plain}, and the notched ones at R = "
            "{notched}. So K_f holds the effect of the mean stress as well as that of the notch."
        )
        work.doubt("kf.coefficient", text, gist=gist, plain=plain.ratio, notched=notched.ratio)
    if _differ_in_loading([notched, plain]):
        text = _(
            "The two series differ in their loading, so K_f holds that effect as well as that "
            "of the notch."
        )
        work.doubt("kf.coefficient", text, gist=gist)


def warn_of_mixed_loadings(work: Working, series: list[Series]) -> None:
    if _differ_in_loading(series):
        text = _("These series differ in their loading, and are plotted with no conversion.")
        work.warn("others", text)


def _differ_in_loading(series: list[Series]) -> bool:
    return len({one.loading for one in series if one.loading}) > 1


def why_not_offered(inputs: SNFitInputs, tested: Series) -> Message | None:
    """Only plain specimens under a fully reversed load give the material's own curve."""
    if inputs.plain or (inputs.kt or 1) > 1 or is_notched(inputs.specimens):
        text = _("These specimens are notched, so their curve is not offered as the material's.")
        return say(text)
    if tested.ratio != -1:
        return say(_("Only a fully reversed curve is offered as the material's."))
    if tested.lives.is_slope_lost(inputs.confidence):
        return say(_("A curve with so uncertain a slope is not offered as the material's."))
    return None


def offer_curves(
    work: Working, tests: LabData, lives: Lives, censored: CensoredLine | None
) -> None:
    curves = {_("the Basquin curve"): lives.basquin}
    if censored and censored.b <= FLATTEST_SLOPE:
        curves[_("the maximum-likelihood curve")] = Basquin.from_life_line(censored.a, censored.b)
    for label, curve in curves.items():
        work.offer(
            label,
            tests,
            sn_coefficient=curve.coefficient,
            sn_exponent=curve.exponent,
            sn_shortest=lives.failures.min(),
            sn_longest=lives.failures.max(),
        )
