"""What a series of lives shows, and whether its curves may stand for the material."""

import numpy as np

from calculations.engine.lab_data import LabData
from calculations.engine.lab_table import is_notched
from calculations.engine.working import Working
from calculations.solvers.random_limit import RandomLimit
from calculations.solvers.sn_fit import CensoredLine
from calculations.subjects.lab.ratios import Ratios, doubt_mixed_ratios
from calculations.subjects.lab.sn_fit.inputs import SNFitInputs
from calculations.subjects.lab.sn_fit.lives import FLATTEST_SLOPE, Basquin, Lives
from calculations.subjects.lab.sn_fit.series import Series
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


def headline(basquin: Basquin, tested: Series, walker: Message | None) -> Message:
    """`walker` is the sentence that gives Walker's exponent, which then leads."""
    if walker is None:
        text = _("Basquin: S = A·Nᵇ, with A = {A} and b = {b}.")
        return say(text, A=basquin.coefficient, b=basquin.exponent)
    text = _("{walker} The first series, at {condition}, has S = A·Nᵇ with A = {A} and b = {b}.")
    return say(
        text, walker=walker, condition=tested.condition, A=basquin.coefficient, b=basquin.exponent
    )


def conclude(work: Working, lives: Lives, answer: Message, limit: RandomLimit | Message) -> None:
    """`limit` is the fit of a random fatigue limit, or why there is none."""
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
    work.findings.conclude(answer, counts, of_limit)


def doubt_unlike_conditions(work: Working, notched: Series, plain: Series) -> None:
    """K_f is the effect of the notch only if nothing else differs between the two series."""
    gist = _("But K_f compares tests that were loaded differently.")
    of_notched, of_plain = notched.ratios.common, plain.ratios.common
    if of_notched is None or of_plain is None:
        if notched.held_stress != plain.held_stress or notched.held_stress is None:
            text = _(
                "The plain specimens were tested at {plain}, and the notched ones at {notched}. "
                "So K_f may hold the effect of the mean stress as well as that of the notch."
            )
            work.doubt(
                "kf.coefficient", text, gist=gist, plain=plain.condition, notched=notched.condition
            )
    elif Ratios(np.array([of_notched, of_plain])).common is None:
        text = _(
            "The plain specimens were tested at R = {plain}, and the notched ones at R = "
            "{notched}. So K_f holds the effect of the mean stress as well as that of the notch."
        )
        work.doubt("kf.coefficient", text, gist=gist, plain=of_plain, notched=of_notched)
    if differ_in_loading([notched, plain]):
        text = _(
            "The two series differ in their loading, so K_f holds that effect as well as that "
            "of the notch."
        )
        work.doubt("kf.coefficient", text, gist=gist)


def review_other_series(work: Working, one: Series) -> None:
    """One that gives no curve of its own is named, and the rest go on."""
    if one.ratios.common is None and one.held_stress is None:
        doubt_mixed_ratios(work, one.ratios, path=one.path)
    if one.lives:
        doubt_unmarked_runouts(work, one.lives)
    elif one.is_unsound:
        text = _(
            "{name}: the lives hardly shorten as the stress rises, so they are left out of every "
            "fit. Check the columns."
        )
        work.doubt(one.path, text, gist=_("But a series is left out."), name=one.label)
    elif one.runout.all():
        text = _("{name}: no specimen failed, so these tests are plotted but not fitted.")
        work.warn(one.path, text, name=one.label)
    else:
        text = _(
            "{name}: the failures are at one stress level, so they have no curve of their own."
        )
        work.warn(one.path, text, name=one.label)


def warn_of_mixed_loadings(work: Working, series: list[Series]) -> None:
    if differ_in_loading(series):
        text = _("These series differ in their loading, and are plotted with no conversion.")
        work.warn("others", text)


def differ_in_loading(series: list[Series]) -> bool:
    return len({one.tests.loading for one in series if one.tests.loading}) > 1


def why_not_offered(inputs: SNFitInputs, lives: Lives) -> Message | None:
    """Only plain specimens under a fully reversed load give the material's own curve."""
    if inputs.plain or (inputs.kt or 1) > 1 or is_notched(inputs.specimens):
        text = _("These specimens are notched, so their curve is not offered as the material's.")
        return say(text)
    if not Ratios.of(inputs.specimens, inputs.ratio).are_fully_reversed:
        return say(_("Only a fully reversed curve is offered as the material's."))
    if lives.is_slope_lost(inputs.confidence):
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
