"""How far a fitted Walker exponent can be trusted, and where to use it."""

import math

import numpy as np

from calculations.engine.failures import Failure
from calculations.engine.lab_table import is_notched
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.walker_fit import collapse_test
from calculations.subjects.lab.sn_fit.findings import differ_in_loading
from calculations.subjects.lab.sn_fit.inputs import SNFitInputs
from calculations.subjects.lab.sn_fit.series import Pool
from calculations.subjects.lab.sn_fit.walker import EXPONENT, Walker
from notation.dimensions import FRACTION
from notation.messages import Term, _, say

_ROUNDING = 1e-6
_WIDEST_INTERVAL = 0.3  # which is 23 % of the equivalent stress at R = 0
_SMALL_GAP = 1.5  # in life: many tests can prove a difference too small to matter
_FAR = 3  # standard deviations

COLLAPSE = Step(
    "walker.collapse.f",
    label=_("One line against a line for each"),
    symbol="F",
    role=Role.STATISTIC,
)


def review_walker(work: Working, walker: Walker, inputs: SNFitInputs) -> bool:
    """Whether the series lie on the one line, as far as can be told."""
    collapses = _collapse_step(work, walker, inputs.confidence)
    _review_exponent(work, walker, inputs.confidence)
    _review_runouts(work, walker)
    _review_conditions(work, walker, inputs.sut)
    if 0 < walker.gamma <= 1:
        text = _(
            "To design with γ, type it as “Walker exponent” in Stress-life, or in Cumulative "
            "damage with Walker's correction for the mean."
        )
        work.findings.remark(text)
    return collapses


def _collapse_step(work: Working, walker: Walker, confidence: float) -> bool:
    failures = walker.failures
    equivalents = walker.fit.equivalent(failures.stress, failures.ratios.each)
    test = collapse_test(equivalents, failures.cycles, failures.series, confidence)
    work.result("walker.collapse", None)
    if test is None:
        text = _("There are too few series or tests to check that they fall on Walker's one line.")
        work.findings.leave_out(Failure.VALIDITY, text)
        return True
    is_proved = True
    if test.f is not None:
        text = _(
            "The series differ if F passes {limit}, at {confidence}. Their own lines lie within "
            "a factor of {gap} in life of Walker's."
        )
        note = say(text, limit=test.critical, confidence=Term(confidence, FRACTION), gap=test.gap)
        is_proved = work.step(COLLAPSE, test.f, note=note) > test.critical
    holds = not (is_proved and test.gap > _SMALL_GAP)
    work.result("walker.collapse.critical", test.critical)
    work.result("walker.collapse.gap", test.gap)
    work.result("walker.collapse.holds", holds)
    if not holds:
        text = _(
            "The series do not fall on one line: a series' own line is up to {gap} times longer "
            "or shorter in life than Walker's. Prefer each series' own curve."
        )
        gist = _("But one exponent does not suit all these tests.")
        work.doubt(EXPONENT.key, text, gist=gist, gap=float(f"{test.gap:.2g}"))
    return holds


def _review_exponent(work: Working, walker: Walker, confidence: float) -> None:
    if not -_ROUNDING <= walker.gamma <= 1 + _ROUNDING:
        text = _(
            "Walker's exponent lies from 0 to 1. Above 1 a tensile mean would help, and below 0 a "
            "larger amplitude would, at the same maximum. Check the load ratios, and that every "
            "stress is an amplitude."
        )
        work.doubt(EXPONENT.key, text, gist=_("But γ is outside 0 to 1."))
    if walker.interval:
        low, high = walker.interval
        text = _("The {confidence} interval of γ is {low} to {high}, from {n} failures.")
        level, count = Term(confidence, FRACTION), walker.fit.count
        work.findings.remark(say(text, confidence=level, low=low, high=high, n=count))
    if walker.interval is None or np.ptp(walker.interval) > _WIDEST_INTERVAL:
        text = _(
            "These tests do not settle Walker's exponent. Test more specimens, or at load ratios "
            "that lie further apart."
        )
        work.doubt(EXPONENT.key, text, gist=_("But γ is poorly known."))


def _review_runouts(work: Working, walker: Walker) -> None:
    runouts, fit = Pool.of(walker.series, runouts=True), walker.fit
    work.result("walker.runouts", len(runouts.stress))
    if not len(runouts.stress):
        return
    text = _("Walker's fit leaves the run-outs out, and its diagrams show them open: {n}.")
    work.warn(EXPONENT.key, text, n=len(runouts.stress))
    # Near a fatigue limit run-outs always outlast a straight line. Higher up they should not.
    log_stress = np.log10(fit.equivalent(runouts.stress, runouts.ratios.each))
    expected = fit.a + fit.b * log_stress
    allowed = max(_FAR * fit.s if fit.count > 3 else 0, math.log10(_SMALL_GAP))
    outlasting = (expected < fit.y_mean) & (np.log10(runouts.cycles) > expected + allowed)
    for place in np.unique(runouts.series[outlasting]):
        text = _(
            "{name}: run-outs far outlasted Walker's line, at equivalent stresses that broke "
            "other specimens early."
        )
        gist = _("But the run-outs contradict this curve.")
        work.doubt(EXPONENT.key, text, gist=gist, name=walker.series[place].label)


def _review_conditions(work: Working, walker: Walker, sut: float | None) -> None:
    """γ is the effect of the mean stress only if nothing else differs between the series."""
    fitted = [walker.series[place] for place in np.unique(walker.failures.series)]
    kts = {row["kt"] for one in fitted for row in one.tests.rows if "kt" in row}
    notches = {is_notched(one.tests) for one in fitted}
    if differ_in_loading(fitted) or len(kts) > 1 or len(notches) > 1:
        text = _(
            "The series differ in their loading or their notch, so γ holds that effect as well "
            "as that of the mean stress."
        )
        work.doubt(EXPONENT.key, text, gist=_("But γ compares unlike tests."))
    for one in fitted:
        if one.ratios.assumed:
            text = _("{name}: where no load ratio is stated, Walker's fit takes R = −1.")
            work.warn(one.path, text, name=one.name)
    if sut and np.any(walker.failures.means + walker.failures.stress > sut):
        text = _(
            "Some tests have a maximum stress above the ultimate strength. Check that their "
            "stresses are amplitudes."
        )
        work.doubt("sut", text, gist=_("But some tests pass the ultimate strength."))
